# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/sitronix,st7036.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7032i and ST7036 character LCD controllers

maintainers:
  - stnlcd maintainers <maintainers@users.noreply.stnlcd.example>

description:
  The ST7032i has up to two rows of 16 characters, on I2C at 0x3e. The ST7036
  has up to two rows of 20 or three of 16, on SPI with an RS line, I2C (at 0x3c
  to 0x3f) or a 6800 bus of eight or four lines. A module's compatible brings
  its size. The drive voltage is a multiple of the supply's, so the defaults of
  contrast, gain, bias and booster follow the rows and the voltage of
  vdd-supply, which without one is taken for 3.3 V.

properties:
  compatible:
    oneOf:
      - enum:
          - sitronix,st7032i
          - sitronix,st7036
      - items:
          - enum:
              - displayvisions,dogm081-a
              - displayvisions,dogm162-a
              - displayvisions,dogm163-a
          - const: sitronix,st7036

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Character cells in a row of the glass.
    minimum: 1
    maximum: 20
    default: 16

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows of the glass.
    minimum: 1
    maximum: 3
    default: 2

  sitronix,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The contrast register's start value.
    maximum: 63

  sitronix,regulator-ratio:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Register index of the voltage follower's gain.
    maximum: 7

  sitronix,bias:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Denominator of the bias ratio; 5 is 1/5.
    enum: [4, 5]

  sitronix,booster:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The charge pump's factor, or 0 to leave it off. It may only run from
      3.5 V or less.
    enum: [0, 2]

  sitronix,external-divider:
    type: boolean
    description: The drive voltage and its bias levels come from outside.

  sitronix,oscillator-khz:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The oscillator's frequency.
    enum: [360, 390, 425, 475, 540, 650, 810, 1020]
    default: 540

  sitronix,double-height:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      Which row is twice as high. Glass of two rows allows only top.
    enum: ['off', top, bottom]
    default: 'off'

  sitronix,icons:
    type: boolean
    description: The glass has an icon row.

  sitronix,glyphs:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The user glyphs that the module's maker has left the chip.
    enum: [0, 6, 8]
    default: 8

  sitronix,canvas:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      A block of cells that shows pixels instead of text. It takes one user
      glyph a cell, from the highest down.
    items:
      - description: The first column
        maximum: 19
      - description: The first row
        maximum: 2
      - description: The number of columns
        minimum: 1
        maximum: 8
      - description: The number of rows
        minimum: 1
        maximum: 3

required:
  - compatible

allOf:
  - $ref: stnlcd-text.yaml#

  # Inherited properties may only be narrowed under 'then'.
  - if:
      required: [compatible]
    then:
      properties:
        rotation: false

  - if:
      properties:
        compatible:
          contains:
            const: sitronix,st7032i
    then:
      properties:
        data-gpios: false
        rs-gpios: false
        display-width-chars:
          maximum: 16
        display-height-chars:
          maximum: 2
        sitronix,double-height:
          enum: ['off', top]
    else:
      properties:
        sitronix,oscillator-khz: false

  - if:
      required: [display-height-chars]
      properties:
        display-height-chars:
          const: 3
    then:
      properties:
        display-width-chars:
          maximum: 16

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3e {
            compatible = "sitronix,st7032i";
            reg = <0x3e>;
            display-width-chars = <8>;
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "displayvisions,dogm163-a", "sitronix,st7036";
            reg = <0>;
            spi-max-frequency = <250000>;
            rs-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        };
    };
