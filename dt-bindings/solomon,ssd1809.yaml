# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1809.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Solomon SSD1809 160x64 monochrome LCD controller

maintainers:
  - stnlcd maintainers <maintainers@users.noreply.stnlcd.example>

properties:
  compatible:
    const: solomon,ssd1809

  solomon,frame-divider:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The frame frequency register plus 1. The default is the one nearest to
      64 Hz, which is 6 at full height.
    minimum: 1
    maximum: 16

  solomon,half-frequency:
    type: boolean
    description: Halve the frame frequency.

  solomon,icon-mode:
    $ref: /schemas/types.yaml#/definitions/string
    description: The low-power mode in which only the icon row is driven.
    enum: [A, B, C, D]
    default: C

  solomon,regulated-converter:
    type: boolean
    description: Regulate the charge pump's output. This needs the booster.

  solomon,external-contrast:
    type: boolean
    description: Contrast is set by parts outside the chip.

  solomon,character-lines:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The glass has this many lines of 16 rows, with two blank rows between
      them. solomon,height, if given, must be 16 times as much.
    minimum: 1
    maximum: 3

required:
  - compatible
  - dc-gpios

allOf:
  - $ref: solomon,stn-graphic.yaml#

  # The limits of inherited properties, which may only be narrowed under 'then'.
  - if:
      required: [compatible]
    then:
      properties:
        solomon,width:
          maximum: 160
        solomon,height:
          maximum: 65
        solomon,col-offset:
          maximum: 159
        solomon,com-offset:
          maximum: 63
        solomon,contrast:
          maximum: 15
          default: 8
        solomon,bias:
          enum: [5, 7, 8, 9]
          default: 9
        solomon,booster:
          enum: [0, 2, 3, 4, 5]
          default: 4
        solomon,regulator-ratio: false
        solomon,temperature-coefficient:
          enum: [0, 3500]
          default: 0

  # The icon row is either icons or the picture's last row.
  - if:
      required: ['solomon,icons']
    then:
      properties:
        solomon,height:
          maximum: 64

  - if:
      required: ['solomon,regulated-converter']
    then:
      properties:
        solomon,booster:
          minimum: 2

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "solomon,ssd1809";
        data-gpios = <&gpio 0 GPIO_ACTIVE_HIGH>, <&gpio 1 GPIO_ACTIVE_HIGH>,
                     <&gpio 2 GPIO_ACTIVE_HIGH>, <&gpio 3 GPIO_ACTIVE_HIGH>,
                     <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>;
        dc-gpios = <&gpio 8 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 9 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 11 GPIO_ACTIVE_LOW>;
        reset-gpios = <&gpio 12 GPIO_ACTIVE_LOW>;
        solomon,contrast = <10>;
        solomon,icons;
        solomon,icon-mode = "B";
    };
