# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/hmsemi,hm1623.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: HM1623 LED and key controller

maintainers:
  - The segdisp project <segdisp@example.org>

description: |
  An LED controller with a scanner for 3 x 10 keys and a serial interface of its
  own, driven through GPIOs. The TM1623, TM1628 and PT6964 speak the same
  protocol. A cell is <GRID SEG>, counted from 0, so GRID1 and SEG1 are <0 0>.

  The GPIO flags named here are those of a direct connection. An inverting
  level shifter flips them. A chip that shares CLK, DIN and DOUT with others is
  a child of a hmsemi,hm1623-bus node, which holds those three.

properties:
  compatible:
    const: hmsemi,hm1623

  stb-gpios:
    description: Strobe, active low.
    maxItems: 1

  clk-gpios:
    description: Clock, active high.
    maxItems: 1

  din-gpios:
    description: Data to the chip, active high.
    maxItems: 1

  dout-gpios:
    description:
      Key data from the chip, active high. Without it, keys are read on
      din-gpios. The line that is read is open drain and needs a pull-up.
    maxItems: 1

  write-clock-hz:
    maximum: 1000000
    default: 500000

  read-clock-hz:
    maximum: 1000000
    default: 250000

  hmsemi,grids:
    description:
      The number of grids to scan, which leaves 14, 13, 12 or 11 segments. The
      default is the fewest that hold every described cell, since that is the
      brightest, or 7 if no cell is described.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 4
    maximum: 7

  default-brightness:
    description: 0 is off, and 1 to 8 are the chip's duty steps.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 8
    default: 8

  max-brightness:
    description:
      The highest duty step that the board allows. A default-brightness above it
      is lowered.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 8
    default: 8

  linux,keymap:
    description:
      The row is K - 1, from 0 to 2, and the column is KS - 1, from 0 to 9.
      Without a keymap, the keys are not read.
    minItems: 1
    maxItems: 30
    items:
      maximum: 0x020902ff

  poll-interval:
    minimum: 1
    maximum: 10000
    default: 20

  debounce-delay-ms:
    description: How long a key must keep a new state before it counts.
    maximum: 10000
    default: 0

  autorepeat: true

required:
  - compatible
  - stb-gpios

allOf:
  - $ref: segment-display.yaml#
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#
  - $ref: "#/$defs/cells-7x14"

  - if:
      required:
        - reg
    then:
      properties:
        clk-gpios: false
        din-gpios: false
        dout-gpios: false
    else:
      required:
        - clk-gpios
        - din-gpios

unevaluatedProperties: false

$defs:
  cells-7x14:
    patternProperties:
      "^digits(-[1-9][0-9]*)?$":
        patternProperties:
          "^digit@":
            patternProperties:
              "^(segments|point|colon)$":
                items:
                  items:
                    - maximum: 6
                    - maximum: 13
      "^leds$":
        patternProperties:
          "^led@":
            properties:
              reg:
                items:
                  items:
                    - maximum: 6
                    - maximum: 13

examples:
  - |
    // The front panel of the Tanix TX3 Mini: a clock and six icons
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/leds/common.h>

    display {
        compatible = "hmsemi,hm1623";
        stb-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
        clk-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>;
        din-gpios = <&gpio 13 GPIO_ACTIVE_HIGH>;

        digits {
            #address-cells = <1>;
            #size-cells = <0>;

            digit@0 {
                reg = <0>;
                segments = <3 3>, <3 4>, <3 5>, <3 0>, <3 1>, <3 2>, <3 6>;
            };

            digit@1 {
                reg = <1>;
                segments = <2 3>, <2 4>, <2 5>, <2 0>, <2 1>, <2 2>, <2 6>;
                colon = <4 4>;
            };

            digit@2 {
                reg = <2>;
                segments = <1 3>, <1 4>, <1 5>, <1 0>, <1 1>, <1 2>, <1 6>;
            };

            digit@3 {
                reg = <3>;
                segments = <0 3>, <0 4>, <0 5>, <0 0>, <0 1>, <0 2>, <0 6>;
            };
        };

        leds {
            #address-cells = <2>;
            #size-cells = <0>;

            led@4,0 {
                reg = <4 0>;
                function = LED_FUNCTION_ALARM;
            };

            led@4,1 {
                reg = <4 1>;
                function = LED_FUNCTION_USB;
            };

            led@4,2 {
                reg = <4 2>;
                function = "play";
            };

            led@4,3 {
                reg = <4 3>;
                function = "pause";
            };

            led@4,5 {
                reg = <4 5>;
                function = LED_FUNCTION_LAN;
            };

            led@4,6 {
                reg = <4 6>;
                function = LED_FUNCTION_WLAN;
            };
        };
    };

  - |
    // Three keys, with DOUT on a pin of its own
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/input/input.h>

    display {
        compatible = "hmsemi,hm1623";
        stb-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
        clk-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>;
        din-gpios = <&gpio 13 GPIO_ACTIVE_HIGH>;
        dout-gpios = <&gpio 19 GPIO_PULL_UP>;
        linux,keymap = <MATRIX_KEY(0, 0, KEY_UP)>,
                       <MATRIX_KEY(0, 1, KEY_DOWN)>,
                       <MATRIX_KEY(1, 0, KEY_ENTER)>;
        debounce-delay-ms = <30>;
        autorepeat;
    };
