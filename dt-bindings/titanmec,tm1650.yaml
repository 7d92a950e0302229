# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/titanmec,tm1650.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: TM1650 and related LED and key controllers

maintainers:
  - The segdisp project <segdisp@example.org>

description: |
  LED controllers with two lines, driven through GPIOs. Their frames look like
  I2C, but they answer many addresses, and so cannot be on an I2C bus. A cell is
  <GRID SEG>, where SEG 0 to 6 are the pins A to G, and SEG 7 is DP.

    Chip                   GRID 0  Grids  SEG     Brightness  Keys
    TM1650, FD650, AiP650  DIG1    4      0 to 7  0 to 8      DIG1-DIG4 x KI1-KI7
    FD655                  DIG0    5      0 to 6  0 to 3      none
    FD6551                 DIG0    5      0 to 6  0 to 8      none

  The three kinds have different control bytes, so none is a fallback for
  another. A TM1650's would switch off the current limit of an FD655.

properties:
  compatible:
    oneOf:
      - enum:
          - fdhisi,fd655
          - fdhisi,fd6551
          - titanmec,tm1650
      - items:
          - enum:
              - fdhisi,fd650
              - wxicore,aip650
          - const: titanmec,tm1650

  clk-gpios:
    description: Clock, active high. No other chip may have the same GPIO.
    maxItems: 1

  dio-gpios:
    description:
      Data, active high. It is driven both ways, and released wherever the chip
      answers.
    maxItems: 1

  write-clock-hz:
    maximum: 500000
    default: 100000

  read-clock-hz:
    maximum: 500000
    default: 100000

  default-brightness:
    description: 0 is off. The default is the highest step.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 8

  max-brightness:
    description:
      The highest step that the board allows. A default-brightness above it is
      lowered.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 8

  linux,keymap:
    description:
      The row is DIG - 1, and the column is KI - 1. The chip tells of one key at a
      time, or of KI1 and KI2 on the same DIG. Without a keymap, the keys are not
      read.
    minItems: 1
    maxItems: 28
    items:
      maximum: 0x030602ff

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
  - clk-gpios
  - dio-gpios

allOf:
  - $ref: segment-display.yaml#
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#

  - if:
      properties:
        compatible:
          contains:
            const: titanmec,tm1650
    then:
      $ref: "#/$defs/cells-tm1650"
    else:
      $ref: "#/$defs/cells-fd655"
      properties:
        linux,keymap: false

  - if:
      properties:
        compatible:
          contains:
            const: fdhisi,fd655
    then:
      properties:
        default-brightness:
          maximum: 3
        max-brightness:
          maximum: 3

unevaluatedProperties: false

$defs:
  cells-tm1650:
    patternProperties:
      "^digits(-[1-9][0-9]*)?$":
        patternProperties:
          "^digit@":
            patternProperties:
              "^(segments|point|colon)$":
                items:
                  items:
                    - maximum: 3
                    - maximum: 7
      "^leds$":
        patternProperties:
          "^led@":
            properties:
              reg:
                items:
                  items:
                    - maximum: 3
                    - maximum: 7

  cells-fd655:
    patternProperties:
      "^digits(-[1-9][0-9]*)?$":
        patternProperties:
          "^digit@":
            patternProperties:
              "^(segments|point|colon)$":
                items:
                  items:
                    - maximum: 4
                    - maximum: 6
      "^leds$":
        patternProperties:
          "^led@":
            properties:
              reg:
                items:
                  items:
                    - maximum: 4
                    - maximum: 6

examples:
  - |
    // One digit, and two keys on DIG1
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/input/input.h>

    display {
        compatible = "fdhisi,fd650", "titanmec,tm1650";
        clk-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>;
        dio-gpios = <&gpio 24 GPIO_PULL_UP>;
        linux,keymap = <MATRIX_KEY(0, 0, KEY_UP)>,
                       <MATRIX_KEY(0, 1, KEY_DOWN)>;

        digits {
            #address-cells = <1>;
            #size-cells = <0>;

            digit@0 {
                reg = <0>;
                segments = <0 0>, <0 1>, <0 2>, <0 3>, <0 4>, <0 5>, <0 6>;
                point = <0 7>;
            };
        };
    };
