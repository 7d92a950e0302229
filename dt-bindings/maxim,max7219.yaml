# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/maxim,max7219.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: MAX7219 and MAX7221 LED controllers

maintainers:
  - The segdisp project <segdisp@example.org>

description: |
  A controller for eight digits, or a chain of them, driven through GPIOs. A cell
  is <GRID SEG>. GRID is 8 x chip + DIG, where chip 0 is nearest to the host. SEG
  is the bit of the digit's register:

    7      6  5  4  3  2  1  0
    point  a  b  c  d  e  f  g

  The GPIO flags named here are those of a direct connection. A chain that shares
  CLK and DIN with others is a child of a maxim,max7219-bus node, which holds
  those two.

properties:
  compatible:
    enum:
      - maxim,max7219
      - maxim,max7221

  cs-gpios:
    description:
      LOAD or CS, active low. Give it no pull, since each rise makes the chip
      obey whatever it holds.
    maxItems: 1

  clk-gpios:
    description: Clock, active high.
    maxItems: 1

  din-gpios:
    description: Data to the first chip, active high.
    maxItems: 1

  "#daisy-chained-devices":
    description: The number of chips, each with its DOUT on the DIN of the next.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 8
    default: 1

  write-clock-hz:
    maximum: 10000000
    default: 500000

  default-brightness:
    description: 0 is off, and 1 to 16 are the chip's intensity steps.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 16
    default: 8

  max-brightness:
    description:
      The highest step that the board allows. A default-brightness above it is
      lowered.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 16
    default: 16

required:
  - compatible
  - cs-gpios

allOf:
  - $ref: segment-display.yaml#
  - $ref: "#/$defs/cells-max7219"

  - if:
      required:
        - reg
    then:
      properties:
        clk-gpios: false
        din-gpios: false
    else:
      required:
        - clk-gpios
        - din-gpios

unevaluatedProperties: false

$defs:
  cells-max7219:
    patternProperties:
      "^digits(-[1-9][0-9]*)?$":
        patternProperties:
          "^digit@":
            patternProperties:
              "^(segments|point|colon)$":
                items:
                  items:
                    - maximum: 63
                    - maximum: 7
      "^leds$":
        patternProperties:
          "^led@":
            properties:
              reg:
                items:
                  items:
                    - maximum: 63
                    - maximum: 7

examples:
  - |
    // Two chips, with one digit on DIG7 of the second
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "maxim,max7219";
        cs-gpios = <&gpio 8 GPIO_ACTIVE_LOW>;
        clk-gpios = <&gpio 11 GPIO_ACTIVE_HIGH>;
        din-gpios = <&gpio 10 GPIO_ACTIVE_HIGH>;
        #daisy-chained-devices = <2>;

        digits {
            #address-cells = <1>;
            #size-cells = <0>;

            digit@0 {
                reg = <0>;
                segments = <15 6>, <15 5>, <15 4>, <15 3>, <15 2>, <15 1>, <15 0>;
                point = <15 7>;
            };
        };
    };
