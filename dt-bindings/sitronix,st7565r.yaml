# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/sitronix,st7565r.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7565R and ST7567, and UltraChip UC1701 LCD controllers

maintainers:
  - stnlcd maintainers <maintainers@users.noreply.stnlcd.example>

description: |
  Monochrome controllers for up to 132x64 pixels and an icon row. The ST7567A
  and ST7567S have I2C, at 0x3c to 0x3f. The plain ST7567 goes as
  sitronix,st7567a.

  A module's compatible brings the size, offset, orientation and drive that its
  maker gives for the bottom view. Without one, the driver chooses whichever of
  contrast, gain and bias the node leaves out, to suit the duty and VCI. Beside
  a named contrast and gain, the bias has the larger denominator.

properties:
  compatible:
    oneOf:
      - enum:
          - sitronix,st7565r
          - sitronix,st7567a
          - sitronix,st7567s
          - ultrachip,uc1701x
      - items:
          - enum:
              - displayvisions,dogm128-6
              - displayvisions,dogm132-5
              - newhaven,nhd-c12832a1z
          - const: sitronix,st7565r
      - items:
          - const: pimoroni,gfx-hat
          - const: sitronix,st7567a
      - items:
          - const: displayvisions,dogs102-6
          - const: ultrachip,uc1701x

  vci-supply:
    description:
      The booster's input, which the sheets call VDD2. Unless it tells its
      voltage, 3.3 V is assumed. It is on only while the logic supply is.

  sitronix,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Columns of the glass. The default is all from sitronix,col-offset on.
    minimum: 1
    maximum: 132

  sitronix,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Rows of the glass. The default is all from sitronix,com-offset on. At a
      duty of 65, a 65th row is the icon row.
    minimum: 1
    maximum: 65

  sitronix,col-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The lowest SEG pad wired to the glass, whatever the flips.
    maximum: 131
    default: 0

  sitronix,com-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The first of the scanned rows that is wired to the glass. At a duty of 65,
      the glass may go on at COM0 after COM63.
    maximum: 63
    default: 0

  sitronix,duty:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The rows that the chip's pins select, with the icon row. The default is
      the fewest that cover the glass.
    enum: [33, 49, 53, 55, 65]

  sitronix,segment-remap:
    type: boolean
    description:
      Mirror the picture left to right. Without a module, its first column then
      lies on the highest wired SEG pad.

  sitronix,com-invdir:
    type: boolean
    description:
      Mirror the picture top to bottom. Without a module, its first row then
      lies on the last wired COM pad.

  sitronix,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The contrast register's start value.
    maximum: 63

  sitronix,regulator-ratio:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Register index of the voltage regulator's gain.
    maximum: 7

  sitronix,bias:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Denominator of the bias ratio. It is 7 or 9 at a duty of 65, 5 or 6 at
      33, and otherwise 6 or 8.
    minimum: 5
    maximum: 9

  sitronix,booster:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The booster's factor, or 0 if the boosted voltage comes from outside. On
      the ST7565R it must be the one that the capacitors are wired for.
    enum: [0, 2, 3, 4, 5, 6, 7]

  sitronix,line-inversion:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Reverse the drive every so many rows, or every frame if 0. The plain
      ST7567 cannot do this.
    maximum: 32
    default: 0

  sitronix,temperature-coefficient:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      How fast the drive voltage falls with temperature, in ppm/K.
    enum: [500, 1100]
    default: 1100

  sitronix,external-regulator:
    type: boolean
    description:
      The drive voltage is regulated outside the chip.

  sitronix,external-divider:
    type: boolean
    description:
      The drive voltage and its bias levels come from outside the chip.

  sitronix,external-gain:
    type: boolean
    description:
      IRS is low, and resistors outside the chip set the regulator's gain.

  sitronix,external-clock:
    type: boolean
    description:
      The display clock is fed to the chip from outside. Pins choose that, so
      this only describes the board.

  sitronix,icons:
    type: boolean
    description:
      An icon row is wired to COMS.

  sitronix,inverted:
    type: boolean
    description:
      Show a negative picture.

  sitronix,all-pixels-on:
    type: boolean
    description:
      Drive every pixel from the start, to test the glass.

  sitronix,no-hardware-scroll:
    type: boolean
    description:
      Scroll by redrawing, and leave the start line alone.

required:
  - compatible

allOf:
  - $ref: stnlcd-graphic.yaml#

  - if:
      properties:
        compatible:
          contains:
            const: sitronix,st7565r
    then:
      properties:
        sitronix,booster:
          maximum: 6
    else:
      properties:
        sitronix,duty:
          enum: [33, 49, 55, 65]
        sitronix,external-gain: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - sitronix,st7567a
              - sitronix,st7567s
    then:
      properties:
        sitronix,booster:
          enum: [0, 4, 5]

  - if:
      properties:
        compatible:
          contains:
            const: ultrachip,uc1701x
    then:
      properties:
        sitronix,booster:
          enum: [0, 7]
    else:
      properties:
        sitronix,temperature-coefficient: false

  - if:
      properties:
        compatible:
          contains:
            const: sitronix,st7567a
    then:
      properties:
        sitronix,line-inversion: true
    else:
      properties:
        sitronix,line-inversion: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - pimoroni,gfx-hat
              - sitronix,st7565r
              - ultrachip,uc1701x
    then:
      required: [dc-gpios]

  # The icon row is either icons or the picture's last row.
  - if:
      required: ['sitronix,icons']
    then:
      properties:
        sitronix,height:
          maximum: 64

  # A stage outside the chip replaces those before it too.
  - if:
      anyOf:
        - required: ['sitronix,external-regulator']
        - required: ['sitronix,external-divider']
    then:
      properties:
        sitronix,booster:
          const: 0
      required: ['sitronix,booster']

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "displayvisions,dogs102-6", "ultrachip,uc1701x";
            reg = <0>;
            spi-max-frequency = <8000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            rotation = <180>;
        };
    };
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3f {
            compatible = "sitronix,st7567s";
            reg = <0x3f>;
            sitronix,width = <128>;
            sitronix,com-invdir;
        };
    };
