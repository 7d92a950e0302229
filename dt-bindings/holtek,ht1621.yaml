# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/holtek,ht1621.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Holtek HT1621, HT1622 and HT1623 segment LCD controllers

maintainers:
  - The segdisp project <segdisp@example.org>

description: |
  LCD controllers with a serial interface of their own, driven through GPIOs.
  Each also has a tone output, and a watchdog and a time base that share the
  IRQ pin. A cell is <SEG COM>.

    HT1621  32 SEG x 2, 3 or 4 COM
    HT1622  32 SEG x 8 COM
    HT1623  48 SEG x 8 COM

  The GPIO flags named here are those of a direct connection. An inverting
  level shifter flips them. A chip that shares WR, DATA and RD with others is a
  child of a holtek,ht162x-bus node, which holds those three.

properties:
  compatible:
    oneOf:
      - enum:
          - holtek,ht1621
          - holtek,ht1622
          - holtek,ht1623
      - items:
          - enum:
              - gmic,ht1621b
              - msksemi,ht1621
              - titanmec,tm1621
          - const: holtek,ht1621
      - items:
          - enum:
              - msksemi,msht1622
              - titanmec,tm1622
          - const: holtek,ht1622
      - items:
          - const: msksemi,msht1623
          - const: holtek,ht1623

  cs-gpios:
    description: Chip select, active low.
    maxItems: 1

  wr-gpios:
    description: Write clock, active low.
    maxItems: 1

  data-gpios:
    description: Data in both directions, active high.
    maxItems: 1

  rd-gpios:
    description: Read clock, active low. Most modules do not bring it out.
    maxItems: 1

  irq-gpios:
    description:
      Output of the watchdog and the time base, active low. It is open drain
      and needs a pull-up.
    maxItems: 1

  write-clock-hz:
    description: The chip allows 150 kHz at 3 V, and 300 kHz at 5 V.
    minimum: 10000
    maximum: 300000
    default: 150000

  read-clock-hz:
    description: The chip allows 75 kHz at 3 V, and 150 kHz at 5 V.
    minimum: 10000
    maximum: 150000
    default: 75000

  holtek,bias:
    description: The glass wants 1/2 or 1/3 bias.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [2, 3]
    default: 3

  holtek,commons:
    description: The number of COM pins that the glass uses.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [2, 3, 4]
    default: 4

  holtek,clock-source:
    description:
      The on-chip RC oscillator, a 32.768 kHz crystal, or a clock fed to OSCI.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [rc, crystal, external]
    default: rc

  holtek,buzzer:
    description: A piezo is fitted on BZ.
    type: boolean

  "#pwm-cells":
    description: The tone output, as channel 0 with a period of 250 or 500 us.
    const: 3

  watchdog:
    description:
      The watchdog is in use. Without irq-gpios, IRQ is taken to drive a reset
      circuit.
    type: object
    $ref: /schemas/watchdog/watchdog.yaml#
    additionalProperties: false

    properties:
      timeout-sec:
        minimum: 1
        default: 15

      holtek,action:
        description: What the system does when IRQ reports a bite.
        $ref: /schemas/types.yaml#/definitions/string
        enum: [reboot, panic, notify]
        default: reboot

required:
  - compatible
  - cs-gpios

dependencies:
  "#pwm-cells": [ "holtek,buzzer" ]

allOf:
  - $ref: segment-display.yaml#

  - if:
      required:
        - reg
    then:
      properties:
        wr-gpios: false
        data-gpios: false
        rd-gpios: false
    else:
      required:
        - wr-gpios
        - data-gpios

  - if:
      not:
        required:
          - irq-gpios
    then:
      properties:
        watchdog:
          properties:
            holtek,action: false

  - if:
      properties:
        compatible:
          contains:
            const: holtek,ht1621
    then:
      $ref: "#/$defs/cells-32x4"
    else:
      properties:
        holtek,bias: false
        holtek,commons: false

  - if:
      properties:
        compatible:
          contains:
            const: holtek,ht1622
    then:
      $ref: "#/$defs/cells-32x8"
      properties:
        holtek,clock-source:
          enum: [rc, external]

  - if:
      properties:
        compatible:
          contains:
            const: holtek,ht1623
    then:
      $ref: "#/$defs/cells-48x8"

unevaluatedProperties: false

$defs:
  cells-32x4:
    patternProperties:
      "^digits(-[1-9][0-9]*)?$":
        patternProperties:
          "^digit@":
            patternProperties:
              "^(segments|point|colon)$":
                items:
                  items:
                    - maximum: 31
                    - maximum: 3
      "^leds$":
        patternProperties:
          "^led@":
            properties:
              reg:
                items:
                  items:
                    - maximum: 31
                    - maximum: 3

  cells-32x8:
    patternProperties:
      "^digits(-[1-9][0-9]*)?$":
        patternProperties:
          "^digit@":
            patternProperties:
              "^(segments|point|colon)$":
                items:
                  items:
                    - maximum: 31
                    - maximum: 7
      "^leds$":
        patternProperties:
          "^led@":
            properties:
              reg:
                items:
                  items:
                    - maximum: 31
                    - maximum: 7

  cells-48x8:
    patternProperties:
      "^digits(-[1-9][0-9]*)?$":
        patternProperties:
          "^digit@":
            patternProperties:
              "^(segments|point|colon)$":
                items:
                  items:
                    - maximum: 47
                    - maximum: 7
      "^leds$":
        patternProperties:
          "^led@":
            properties:
              reg:
                items:
                  items:
                    - maximum: 47
                    - maximum: 7

examples:
  - |
    // The PDC-6X1 module: six digits and a battery gauge
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "holtek,ht1621";
        cs-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
        wr-gpios = <&gpio 27 GPIO_ACTIVE_LOW>;
        data-gpios = <&gpio 22 GPIO_ACTIVE_HIGH>;
        label = "lcd";

        digits {
            #address-cells = <1>;
            #size-cells = <0>;

            digit@0 {
                reg = <0>;
                segments = <10 3>, <10 2>, <10 1>, <11 0>, <11 1>, <11 3>, <11 2>;
            };

            digit@1 {
                reg = <1>;
                segments = <8 3>, <8 2>, <8 1>, <9 0>, <9 1>, <9 3>, <9 2>;
            };

            digit@2 {
                reg = <2>;
                segments = <6 3>, <6 2>, <6 1>, <7 0>, <7 1>, <7 3>, <7 2>;
                point = <4 0>;
            };

            digit@3 {
                reg = <3>;
                segments = <4 3>, <4 2>, <4 1>, <5 0>, <5 1>, <5 3>, <5 2>;
                point = <2 0>;
            };

            digit@4 {
                reg = <4>;
                segments = <2 3>, <2 2>, <2 1>, <3 0>, <3 1>, <3 3>, <3 2>;
                point = <0 0>;
            };

            digit@5 {
                reg = <5>;
                segments = <0 3>, <0 2>, <0 1>, <1 0>, <1 1>, <1 3>, <1 2>;
            };
        };

        leds {
            #address-cells = <2>;
            #size-cells = <0>;

            led@6,0 {
                reg = <6 0>;
                function = "battery";
                function-enumerator = <1>;
            };

            led@8,0 {
                reg = <8 0>;
                function = "battery";
                function-enumerator = <2>;
            };

            led@a,0 {
                reg = <10 0>;
                function = "battery";
                function-enumerator = <3>;
            };
        };
    };

  - |
    // An HT1622 with every pin wired
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "msksemi,msht1622", "holtek,ht1622";
        cs-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
        wr-gpios = <&gpio 27 GPIO_ACTIVE_LOW>;
        data-gpios = <&gpio 22 GPIO_ACTIVE_HIGH>;
        rd-gpios = <&gpio 23 GPIO_ACTIVE_LOW>;
        irq-gpios = <&gpio 24 (GPIO_ACTIVE_LOW | GPIO_PULL_UP)>;
        vdd-supply = <&vdd_3v3>;
        holtek,buzzer;
        #pwm-cells = <3>;

        watchdog {
            timeout-sec = <30>;
            holtek,action = "panic";
        };
    };
