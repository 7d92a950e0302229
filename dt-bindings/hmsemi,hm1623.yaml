# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/hmsemi,hm1623.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: HM1623 and related LED and key controllers

maintainers:
  - The segdisp project <segdisp@example.org>

description: |
  LED controllers with a serial interface of their own, driven through GPIOs.
  Most also scan keys. A cell is <GRID SEG> by the datasheet's pin numbers, less
  1, so GRID1 and SEG1 are <0 0>, and pins that a chip lacks leave gaps.

    Chip    Lines          Grids   SEG pins     Keys
    HM1623  STB, CLK, DIN  4 to 7  1-14         K1-K3 x KS1-KS10
    TM1618  STB, CLK, DIN  4 to 7  1-5, 12-14   K2 x KS1-KS5
    TM1620  STB, CLK, DIN  4 to 6  1-8, 13, 14  none
    TM1628  STB, CLK, DIN  4 to 7  1-10, 12-14  K1, K2 x KS1-KS10
    TM1637  CLK, DIO       6       1-8          K1, K2 x KS1-KS8, one at a time
    TM1638  STB, CLK, DIN  8       1-10         K1-K3 x KS1-KS8
    TM1640  CLK, DIO       16      1-8          none

  The GPIO flags named here are those of a direct connection. An inverting
  level shifter flips them. A chip that shares CLK, DIN and DOUT with others is
  a child of a hmsemi,hm1623-bus node, which holds those three.

properties:
  compatible:
    oneOf:
      - enum:
          - hmsemi,hm1623
          - titanmec,tm1618
          - titanmec,tm1620
          - titanmec,tm1628
          - titanmec,tm1637
          - titanmec,tm1638
          - titanmec,tm1640
      - items:
          - enum:
              - fdhisi,fd628
              - princeton,pt6964
              - wxicore,aip1628
          - const: titanmec,tm1628

  stb-gpios:
    description: Strobe, active low.
    maxItems: 1

  clk-gpios:
    description:
      Clock, active high. Chips that have no strobe may name the same GPIO, with
      the same flags.
    maxItems: 1

  din-gpios:
    description: Data to a chip that has a strobe, active high. It may be marked DIO.
    maxItems: 1

  dio-gpios:
    description:
      Data of a chip that has no strobe, active high. It is driven both ways,
      and released wherever a TM1637 answers.
    maxItems: 1

  dout-gpios:
    description:
      Key data from the chip, active high. Without it, keys are read on
      din-gpios. The line that is read is open drain and needs a pull-up.
    maxItems: 1

  write-clock-hz:
    description: By default 500000, but 25000 on a TM1637 and 250000 on a TM1640.
    maximum: 1000000

  read-clock-hz:
    description: By default 250000, but 3000 on a TM1637.
    maximum: 1000000

  hmsemi,grids:
    description:
      The number of grids to scan. Where there is a choice, each grid above 4
      takes the highest SEG pin that is left. The default is the fewest that hold
      every described cell, since that is the brightest, or the most if no cell
      is described.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 4
    maximum: 16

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
      The row is K - 1, and the column is KS - 1. Without a keymap, the keys are
      not read.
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

allOf:
  - $ref: segment-display.yaml#
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#

  - if:
      properties:
        compatible:
          contains:
            enum:
              - titanmec,tm1637
              - titanmec,tm1640
    then:
      properties:
        stb-gpios: false
        din-gpios: false
        dout-gpios: false
      required:
        - clk-gpios
        - dio-gpios
    else:
      $ref: "#/$defs/strobe"

  - if:
      properties:
        compatible:
          contains:
            enum:
              - hmsemi,hm1623
    then:
      $ref: "#/$defs/cells-hm1623"
      properties:
        hmsemi,grids:
          maximum: 7

  - if:
      properties:
        compatible:
          contains:
            enum:
              - titanmec,tm1618
    then:
      $ref: "#/$defs/cells-tm1618"
      properties:
        hmsemi,grids:
          maximum: 7
        linux,keymap:
          items:
            minimum: 0x01000000
            maximum: 0x010402ff

  - if:
      properties:
        compatible:
          contains:
            enum:
              - titanmec,tm1620
    then:
      $ref: "#/$defs/cells-tm1620"
      properties:
        hmsemi,grids:
          maximum: 6
        linux,keymap: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - titanmec,tm1628
    then:
      $ref: "#/$defs/cells-tm1628"
      properties:
        hmsemi,grids:
          maximum: 7
        linux,keymap:
          items:
            maximum: 0x010902ff

  - if:
      properties:
        compatible:
          contains:
            enum:
              - titanmec,tm1637
    then:
      $ref: "#/$defs/cells-tm1637"
      properties:
        hmsemi,grids:
          const: 6
        linux,keymap:
          items:
            maximum: 0x010702ff
        write-clock-hz:
          maximum: 250000
        read-clock-hz:
          maximum: 200000

  - if:
      properties:
        compatible:
          contains:
            enum:
              - titanmec,tm1638
    then:
      $ref: "#/$defs/cells-tm1638"
      properties:
        hmsemi,grids:
          const: 8
        linux,keymap:
          items:
            maximum: 0x020702ff

  - if:
      properties:
        compatible:
          contains:
            enum:
              - titanmec,tm1640
    then:
      $ref: "#/$defs/cells-tm1640"
      properties:
        hmsemi,grids:
          const: 16
        linux,keymap: false

unevaluatedProperties: false

$defs:
  strobe:
    properties:
      dio-gpios: false
    required:
      - stb-gpios
    if:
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

  cells-hm1623:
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

  cells-tm1618:
    patternProperties:
      "^digits(-[1-9][0-9]*)?$":
        patternProperties:
          "^digit@":
            patternProperties:
              "^(segments|point|colon)$":
                items:
                  items:
                    - maximum: 6
                    - enum: [0, 1, 2, 3, 4, 11, 12, 13]
      "^leds$":
        patternProperties:
          "^led@":
            properties:
              reg:
                items:
                  items:
                    - maximum: 6
                    - enum: [0, 1, 2, 3, 4, 11, 12, 13]

  cells-tm1620:
    patternProperties:
      "^digits(-[1-9][0-9]*)?$":
        patternProperties:
          "^digit@":
            patternProperties:
              "^(segments|point|colon)$":
                items:
                  items:
                    - maximum: 5
                    - enum: [0, 1, 2, 3, 4, 5, 6, 7, 12, 13]
      "^leds$":
        patternProperties:
          "^led@":
            properties:
              reg:
                items:
                  items:
                    - maximum: 5
                    - enum: [0, 1, 2, 3, 4, 5, 6, 7, 12, 13]

  cells-tm1628:
    patternProperties:
      "^digits(-[1-9][0-9]*)?$":
        patternProperties:
          "^digit@":
            patternProperties:
              "^(segments|point|colon)$":
                items:
                  items:
                    - maximum: 6
                    - enum: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13]
      "^leds$":
        patternProperties:
          "^led@":
            properties:
              reg:
                items:
                  items:
                    - maximum: 6
                    - enum: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13]

  cells-tm1637:
    patternProperties:
      "^digits(-[1-9][0-9]*)?$":
        patternProperties:
          "^digit@":
            patternProperties:
              "^(segments|point|colon)$":
                items:
                  items:
                    - maximum: 5
                    - maximum: 7
      "^leds$":
        patternProperties:
          "^led@":
            properties:
              reg:
                items:
                  items:
                    - maximum: 5
                    - maximum: 7

  cells-tm1638:
    patternProperties:
      "^digits(-[1-9][0-9]*)?$":
        patternProperties:
          "^digit@":
            patternProperties:
              "^(segments|point|colon)$":
                items:
                  items:
                    - maximum: 7
                    - maximum: 9
      "^leds$":
        patternProperties:
          "^led@":
            properties:
              reg:
                items:
                  items:
                    - maximum: 7
                    - maximum: 9

  cells-tm1640:
    patternProperties:
      "^digits(-[1-9][0-9]*)?$":
        patternProperties:
          "^digit@":
            patternProperties:
              "^(segments|point|colon)$":
                items:
                  items:
                    - maximum: 15
                    - maximum: 7
      "^leds$":
        patternProperties:
          "^led@":
            properties:
              reg:
                items:
                  items:
                    - maximum: 15
                    - maximum: 7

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

  - |
    // A TM1637 with one digit
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "titanmec,tm1637";
        clk-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>;
        dio-gpios = <&gpio 24 GPIO_PULL_UP>;

        digits {
            #address-cells = <1>;
            #size-cells = <0>;

            digit@0 {
                reg = <0>;
                segments = <0 0>, <0 1>, <0 2>, <0 3>, <0 4>, <0 5>, <0 6>;
            };
        };
    };
