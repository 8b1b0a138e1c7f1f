# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/hit,hd44780u.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Hitachi HD44780U character LCD controller

maintainers:
  - stnlcd maintainers <maintainers@users.noreply.stnlcd.example>

description:
  Up to 80 characters, on a 6800 bus of eight or four lines, or on I2C behind a
  PCF8574 backpack (at 0x20 to 0x27, or 0x38 to 0x3f). The node then stands for
  the backpack too. Contrast is set by a resistor on the module.

properties:
  compatible:
    const: hit,hd44780u

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Character cells in a row of the glass.
    minimum: 1
    maximum: 40
    default: 16

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows of the glass.
    minimum: 1
    maximum: 4
    default: 2

  hit,contiguous-row:
    type: boolean
    description:
      Glass of 16x1 is one line of the chip. Most such glass is two lines of
      eight characters, side by side.

  hit,rom:
    $ref: /schemas/types.yaml#/definitions/string
    description: The character ROM that the chip was made with.
    enum: [A00, A02]
    default: A00

  hit,canvas:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      A block of at most eight cells that shows pixels instead of text. It takes
      one user glyph a cell, from the highest down.
    items:
      - description: The first column
        maximum: 39
      - description: The first row
        maximum: 3
      - description: The number of columns
        minimum: 1
        maximum: 8
      - description: The number of rows
        minimum: 1
        maximum: 4

  hit,backpack-pins:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The backpack's lines for RS, R/W, E, the light and DB4 to DB7, each line
      once. The default is P0 to P7 in that order.
    minItems: 8
    maxItems: 8
    items:
      maximum: 7

  hit,backlight-active-low:
    type: boolean
    description: The backpack's light is on while its line is low.

required:
  - compatible

dependencies:
  hit,backlight-active-low: [reg]
  hit,backpack-pins: [reg]
  rs-gpios: [data-gpios]

allOf:
  - $ref: stnlcd-text.yaml#

  # Inherited properties may only be narrowed under 'then'.
  - if:
      required: [compatible]
    then:
      properties:
        cs-gpios: false
        reset-gpios: false
        rotation: false

  - if:
      required: [display-height-chars]
      properties:
        display-height-chars:
          minimum: 3
    then:
      properties:
        display-width-chars:
          maximum: 20

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@27 {
            compatible = "hit,hd44780u";
            reg = <0x27>;
        };

        display@20 {
            compatible = "hit,hd44780u";
            reg = <0x20>;
            display-width-chars = <20>;
            display-height-chars = <4>;
            hit,backpack-pins = <6 5 4 7 0 1 2 3>;
            hit,backlight-active-low;
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "hit,hd44780u";
        data-gpios = <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 8 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 9 GPIO_ACTIVE_HIGH>;
        hit,rom = "A02";
    };
