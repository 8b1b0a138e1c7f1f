# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1803a.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Solomon SSD1803A character LCD controller

maintainers:
  - stnlcd maintainers <maintainers@users.noreply.stnlcd.example>

description:
  Up to four lines of 20 characters, on I2C (at 0x3c or 0x3d), SPI or a 6800
  bus of eight or four lines. A module's compatible brings its size, gain and
  contrast as the defaults.

properties:
  compatible:
    oneOf:
      - const: solomon,ssd1803a
      - items:
          - enum:
              - displayvisions,dogm204-a
              - displayvisions,dogs104-a
              - displayvisions,dogs164-a
          - const: solomon,ssd1803a

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Character cells in a line of the glass.
    minimum: 1
    maximum: 20
    default: 20

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Lines of the glass.
    minimum: 1
    maximum: 4
    default: 4

  rotation:
    description: 180 is the datasheet's top view.
    enum: [0, 180]

  solomon,oscillator-khz:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The oscillator's frequency.
    enum: [420, 460, 500, 540, 580, 620, 640, 680]
    default: 540

  solomon,rom:
    $ref: /schemas/types.yaml#/definitions/string
    description: The character ROM.
    enum: [A, B, C]
    default: A

  solomon,font-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Dots across a character cell.
    enum: [5, 6]
    default: 5

  solomon,double-height:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      Which rows are twice as high. Glass of two lines allows only top, and
      glass of three lines top and bottom.
    enum: ['off', top, middle, bottom, both]
    default: 'off'

  solomon,canvas:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      A block of at most eight cells that shows pixels instead of text. It takes
      one user glyph a cell, from the highest down.
    items:
      - description: The first column
        maximum: 19
      - description: The first row
        maximum: 3
      - description: The number of columns
        minimum: 1
        maximum: 8
      - description: The number of rows
        minimum: 1
        maximum: 4

required:
  - compatible

dependencies:
  rs-gpios: [data-gpios]

allOf:
  - $ref: solomon,stn-common.yaml#
  - $ref: stnlcd-text.yaml#

  # The limits of inherited properties, which may only be narrowed under 'then'.
  - if:
      required: [compatible]
    then:
      properties:
        solomon,contrast:
          maximum: 63
          default: 50
        solomon,bias:
          enum: [4, 5, 6, 7]
          default: 6
        solomon,booster:
          enum: [0, 3]
          default: 3
        solomon,regulator-ratio:
          maximum: 7
          default: 6
        solomon,temperature-coefficient:
          enum: [500, 1000, 1500, 2000]
          default: 500

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "displayvisions,dogs164-a", "solomon,ssd1803a";
            reg = <0x3c>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            rotation = <180>;
            solomon,canvas = <12 0 4 2>;
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "solomon,ssd1803a";
        data-gpios = <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 8 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 9 GPIO_ACTIVE_HIGH>;
        display-width-chars = <16>;
        display-height-chars = <2>;
        solomon,rom = "C";
    };
