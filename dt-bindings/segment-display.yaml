# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/segment-display.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of segment display controllers

maintainers:
  - The segdisp project <segdisp@example.org>

description:
  A segment display controller has one bit of RAM, a cell, for each crossing of
  its two kinds of output pin. A cell is written as a pair of zero-based pin
  numbers, in the order that the chip's binding gives. The child nodes say which
  cell lights which part of the glass. A point, a colon and an icon may share a
  cell. A segment shares its cell only with other segments of its digit.

select: false

properties:
  reg:
    description: Tells apart the chips under a bus node. It is never sent.
    maxItems: 1

  label:
    description: The name of the display, unique in the system.
    pattern: "^[A-Za-z0-9_-]{1,24}$"

  vdd-supply: true

  write-clock-hz:
    description: The highest clock rate for writing that the wiring allows.
    minimum: 1000

  read-clock-hz:
    description: The highest clock rate for reading that the wiring allows.
    minimum: 1000

  default-message:
    description: Text for the first row to show until it is given another.
    $ref: /schemas/types.yaml#/definitions/string

  rotation:
    description:
      At 180, text is drawn for glass that hangs upside down. Cells are described
      as if it stood upright.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 180]
    default: 0

  retain-state-shutdown:
    description: The picture stays on when the system powers off or reboots.
    type: boolean

  leds:
    description: Icons, which are the parts of the glass that hold no text.
    type: object
    additionalProperties: false

    properties:
      "#address-cells":
        const: 2

      "#size-cells":
        const: 0

    patternProperties:
      "^led@[0-9a-f]+,[0-9a-f]+$":
        type: object
        $ref: /schemas/leds/common.yaml#
        unevaluatedProperties: false

        properties:
          reg:
            description:
              The icon's cell, or the cells of a bar in the order in which they
              light. If the first row has four digits and no colon, icons whose
              function is "colon" are also the colon in its middle.
            minItems: 1
            maxItems: 384

        required:
          - reg

    required:
      - "#address-cells"
      - "#size-cells"

patternProperties:
  "^digits(-[1-9][0-9]*)?$":
    description:
      A row of characters. The first is digits, and further ones are digits-1,
      digits-2 and so on.
    type: object
    additionalProperties: false

    properties:
      "#address-cells":
        const: 1

      "#size-cells":
        const: 0

    patternProperties:
      "^digit@[0-9a-f]+$":
        type: object
        additionalProperties: false

        properties:
          reg:
            description: The position in the row, from 0 at the left.
            maxItems: 1

          segments:
            description: |
              The cell of each segment. Without segment-names, the order is:

                 7: a b c d e f g
                14: a b c d e f g1 g2 h i j k l m
                16: as 14, where a and d are the left halves, and then the
                    right half of a and the right half of d

                 ---a---      ---a---
                |       |    |\  |  /|
                f       b    f h i j b
                |       |    |  \|/  |
                 ---g---      -g1 g2-
                |       |    |  /|\  |
                e       c    e k l m c
                |       |    |/  |  \|
                 ---d---      ---d---
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            items:
              minItems: 2
              maxItems: 2
            minItems: 1
            maxItems: 16

          segment-names:
            description:
              The name of each cell of segments, in any order. A segment that is
              not named is absent. Any of g1, g2 and h to m makes the position
              one of 14 segments, and any of a1, a2, d1 and d2 one of 16. There,
              a, d and g stand for both halves.
            minItems: 1
            maxItems: 16
            items:
              enum: [a, b, c, d, e, f, g, g1, g2, h, i, j, k, l, m, a1, a2, d1, d2]

          point:
            description: The cell of the decimal point after this digit.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            items:
              minItems: 2
              maxItems: 2
            maxItems: 1

          colon:
            description: The cell or cells of the colon after this digit.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            items:
              minItems: 2
              maxItems: 2
            minItems: 1
            maxItems: 2

        required:
          - reg
          - segments

        anyOf:
          - required:
              - segment-names
          - properties:
              segments:
                minItems: 7
                maxItems: 7
          - properties:
              segments:
                minItems: 14
                maxItems: 14
          - properties:
              segments:
                minItems: 16

    required:
      - "#address-cells"
      - "#size-cells"

additionalProperties: true
