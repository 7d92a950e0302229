# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/holtek,ht162x-bus.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Lines shared by HT162x segment LCD controllers

maintainers:
  - The segdisp project <segdisp@example.org>

description:
  Any mix of HT1621, HT1622 and HT1623 chips can share WR, DATA and RD, as long
  as each has a CS line of its own.

properties:
  compatible:
    const: holtek,ht162x-bus

  "#address-cells":
    const: 1

  "#size-cells":
    const: 0

  wr-gpios:
    description: Write clock, active low.
    maxItems: 1

  data-gpios:
    description: Data in both directions, active high.
    maxItems: 1

  rd-gpios:
    description: Read clock, active low. It must reach every chip.
    maxItems: 1

patternProperties:
  "^display@[0-9a-f]+$":
    description: A chip, as in holtek,ht1621.yaml.
    type: object
    additionalProperties: true

    properties:
      compatible:
        contains:
          enum:
            - holtek,ht1621
            - holtek,ht1622
            - holtek,ht1623

    required:
      - compatible
      - reg

required:
  - compatible
  - "#address-cells"
  - "#size-cells"
  - wr-gpios
  - data-gpios

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    ht162x-bus {
        compatible = "holtek,ht162x-bus";
        #address-cells = <1>;
        #size-cells = <0>;
        wr-gpios = <&gpio 27 GPIO_ACTIVE_LOW>;
        data-gpios = <&gpio 22 GPIO_ACTIVE_HIGH>;

        display@0 {
            compatible = "holtek,ht1621";
            reg = <0>;
            cs-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
        };

        display@1 {
            compatible = "titanmec,tm1622", "holtek,ht1622";
            reg = <1>;
            cs-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;
        };
    };
