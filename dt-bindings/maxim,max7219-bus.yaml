# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/maxim,max7219-bus.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Lines shared by MAX7219 LED controllers

maintainers:
  - The segdisp project <segdisp@example.org>

description:
  MAX7219s and MAX7221s, and chains of them, can share CLK and DIN, as long as
  each has its own LOAD.

properties:
  compatible:
    const: maxim,max7219-bus

  "#address-cells":
    const: 1

  "#size-cells":
    const: 0

  clk-gpios:
    description: Clock, active high.
    maxItems: 1

  din-gpios:
    description: Data to the chips, active high.
    maxItems: 1

patternProperties:
  "^display@[0-9a-f]+$":
    description: A chip or a chain, as in maxim,max7219.yaml.
    type: object
    additionalProperties: true

    properties:
      compatible:
        enum:
          - maxim,max7219
          - maxim,max7221

    required:
      - compatible
      - reg

required:
  - compatible
  - "#address-cells"
  - "#size-cells"
  - clk-gpios
  - din-gpios

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    max7219-bus {
        compatible = "maxim,max7219-bus";
        #address-cells = <1>;
        #size-cells = <0>;
        clk-gpios = <&gpio 11 GPIO_ACTIVE_HIGH>;
        din-gpios = <&gpio 10 GPIO_ACTIVE_HIGH>;

        display@0 {
            compatible = "maxim,max7219";
            reg = <0>;
            cs-gpios = <&gpio 8 GPIO_ACTIVE_LOW>;
        };

        display@1 {
            compatible = "maxim,max7221";
            reg = <1>;
            cs-gpios = <&gpio 7 GPIO_ACTIVE_LOW>;
        };
    };
