# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/hmsemi,hm1623-bus.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Lines shared by HM1623 LED and key controllers

maintainers:
  - The segdisp project <segdisp@example.org>

description:
  The HM1623 and those of its relatives that have an STB line can share CLK, DIN
  and DOUT, as long as each has its own STB.

properties:
  compatible:
    const: hmsemi,hm1623-bus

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

  dout-gpios:
    description:
      Key data from the chips, active high. Without it, keys are read on
      din-gpios. The line that is read is open drain and needs a pull-up.
    maxItems: 1

patternProperties:
  "^display@[0-9a-f]+$":
    description: A chip, as in hmsemi,hm1623.yaml.
    type: object
    additionalProperties: true

    properties:
      compatible:
        contains:
          enum:
            - hmsemi,hm1623
            - titanmec,tm1618
            - titanmec,tm1620
            - titanmec,tm1628
            - titanmec,tm1638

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

    hm1623-bus {
        compatible = "hmsemi,hm1623-bus";
        #address-cells = <1>;
        #size-cells = <0>;
        clk-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>;
        din-gpios = <&gpio 13 GPIO_PULL_UP>;

        display@0 {
            compatible = "hmsemi,hm1623";
            reg = <0>;
            stb-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
        };

        display@1 {
            compatible = "hmsemi,hm1623";
            reg = <1>;
            stb-gpios = <&gpio 12 GPIO_ACTIVE_LOW>;
        };
    };
