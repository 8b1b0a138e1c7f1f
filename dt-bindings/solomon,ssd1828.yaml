# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1828.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Solomon SSD1828, SSD1850 and SSD1851 LCD controllers

maintainers:
  - stnlcd maintainers <maintainers@users.noreply.stnlcd.example>

description: |
  Three controllers with one core of commands:

    SSD1828   96x64, monochrome
    SSD1850  128x64, four grays
    SSD1851  128x80, four grays

  Gain and contrast together must keep the drive voltage within 12 V on the
  SSD1828 and 14.5 V on the others. The booster's factor times VCI should stay
  within 12 V and 15 V.

  The driver chooses whichever of solomon,contrast, solomon,regulator-ratio,
  solomon,bias and solomon,booster the node leaves out, within those limits.
  If the node names one of the first three, the others get the defaults below
  as long as the booster can supply the result. Otherwise they are worked out
  from the rows and VCI.

properties:
  compatible:
    enum:
      - solomon,ssd1828
      - solomon,ssd1850
      - solomon,ssd1851

  vci-supply:
    description:
      The booster's input, from VDD up to 3.6 V on the SSD1828 and 3.3 V on the
      others. Unless it tells its voltage, 3.3 V is assumed. If it has a switch
      and the logic supply can stay on, it should be regulator-always-on.

  solomon,external-gain:
    type: boolean
    description:
      INTRS is low, and resistors outside the chip set the regulator's gain. The
      drive voltage is then neither computed nor limited.

  solomon,external-reference:
    type: boolean
    description:
      REF is low, and the regulator's reference comes from outside the chip. The
      drive voltage is then neither computed nor limited.

  solomon,line-inversion:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Reverse the drive every so many rows, or every frame if 0. It must not
      divide the number of rows, the icon row included.
    oneOf:
      - const: 0
      - minimum: 3
        maximum: 33
    default: 0

  solomon,all-pixels-on:
    type: boolean
    description: Start with every pixel driven, as a test of the glass.

  solomon,frame-frequency:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Nominal frames a second.
    enum: [68, 73, 75, 80, 86, 90, 100]
    default: 75

  solomon,frame-divider:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The frame frequency register plus 1, or 0 for the datasheet's default.
    maximum: 8
    default: 0

  solomon,oscillator-khz:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The oscillator's frequency, or 0 for the datasheet's default.
    enum: [0, 59, 75, 94, 113]
    default: 0

  solomon,oscillator-trim:
    $ref: /schemas/types.yaml#/definitions/int32
    description: Correction of the oscillator's frequency, in percent.
    enum: [-9, -6, -3, 0, 3, 6, 9, 12]
    default: 0

  solomon,gray-palette:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      Pulse widths for white, light gray, dark gray and black, none above
      solomon,pwm-steps. Sixteen values give each level's four frames in turn.
      The default is 0 5 7 9, 0 7 10 12 or 0 10 13 15, by the number of steps.
    oneOf:
      - minItems: 4
        maxItems: 4
        items:
          maximum: 15
      - minItems: 16
        maxItems: 16
        items:
          maximum: 15

  solomon,pwm-steps:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The width of a full pulse.
    enum: [9, 12, 15]
    default: 9

  solomon,frc-frames:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number of frames over which a gray is averaged.
    enum: [3, 4]
    default: 3

  solomon,no-noise-reduction:
    type: boolean
    description: Turn the chip's noise reduction off.

  solomon,interface-lock:
    type: boolean
    description: The wiring is noisy; lock the interface between updates.

required:
  - compatible

allOf:
  - $ref: solomon,stn-graphic.yaml#

  # The limits of inherited properties, which may only be narrowed under 'then'.
  - if:
      required: [compatible]
    then:
      properties:
        solomon,height:
          minimum: 16
        solomon,contrast:
          maximum: 63
          default: 45
        solomon,bias:
          minimum: 4
        solomon,booster:
          enum: [0, 2, 3, 4, 5, 6]
          default: 4
        solomon,regulator-ratio:
          maximum: 7
          default: 4
        solomon,temperature-coefficient:
          default: 500

  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1828
    then:
      properties:
        solomon,width:
          maximum: 96
        solomon,col-offset:
          maximum: 95
        solomon,regulator-ratio:
          maximum: 5
        solomon,temperature-coefficient:
          enum: [100, 350, 500, 830]
        solomon,external-gain: false
        solomon,external-reference: false
        solomon,frame-divider: false
        solomon,oscillator-khz: false
        solomon,oscillator-trim: false
        solomon,gray-palette: false
        solomon,pwm-steps: false
        solomon,frc-frames: false
        solomon,no-noise-reduction: false
        solomon,interface-lock: false
    else:
      properties:
        solomon,width:
          maximum: 128
        solomon,col-offset:
          maximum: 127
        solomon,temperature-coefficient:
          enum: [500, 700]
        solomon,frame-frequency: false

  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1851
    then:
      properties:
        solomon,height:
          maximum: 80
        solomon,com-offset:
          maximum: 64
        solomon,bias:
          maximum: 10
          default: 10
    else:
      properties:
        solomon,height:
          maximum: 65
        solomon,com-offset:
          maximum: 48
        solomon,bias:
          maximum: 9
          default: 9
        solomon,booster:
          maximum: 5

  # Only a monochrome picture can use the icon row, and only in place of icons.
  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1850
    then:
      properties:
        solomon,height:
          maximum: 64

  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1828
      required: ['solomon,icons']
    then:
      properties:
        solomon,height:
          maximum: 64

  # The SSD1828 cannot run its booster without its regulator.
  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1828
      required: ['solomon,external-regulator']
    then:
      properties:
        solomon,booster:
          const: 0
      required: ['solomon,booster']

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "solomon,ssd1828";
            reg = <0>;
            spi-max-frequency = <8000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vdd-supply = <&lcd_3v3>;
            backlight = <&backlight>;
            label = "front";
            rotation = <90>;
            solomon,width = <91>;
            solomon,height = <36>;
            solomon,col-offset = <3>;
            solomon,com-offset = <14>;
        };

        /* 3-wire */
        display@1 {
            compatible = "solomon,ssd1850";
            reg = <1>;
            spi-max-frequency = <8000000>;
            reset-gpios = <&gpio 23 GPIO_ACTIVE_LOW>;
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "solomon,ssd1851";
        data-gpios = <&gpio 0 GPIO_ACTIVE_HIGH>, <&gpio 1 GPIO_ACTIVE_HIGH>,
                     <&gpio 2 GPIO_ACTIVE_HIGH>, <&gpio 3 GPIO_ACTIVE_HIGH>,
                     <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>;
        dc-gpios = <&gpio 8 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 9 GPIO_ACTIVE_LOW>;
        rd-gpios = <&gpio 10 GPIO_ACTIVE_LOW>;
        cs-gpios = <&gpio 11 GPIO_ACTIVE_LOW>;
        reset-gpios = <&gpio 12 GPIO_ACTIVE_LOW>;
        solomon,oscillator-khz = <94>;
        solomon,oscillator-trim = <(-3)>;
        solomon,pwm-steps = <15>;
        solomon,gray-palette = <0 10 13 15>;
    };
