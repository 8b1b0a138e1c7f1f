# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/holtek,ht1621.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Holtek HT1621 and SD0418 segment LCD controllers

maintainers:
  - stnlcd maintainers <maintainers@users.noreply.stnlcd.example>

description:
  The HT1621 drives 32 SEG pads on up to four commons. The SD0418, whose
  datasheet names no maker, speaks the same protocol but bonds only SEG 0 to 5,
  13 to 19 and 26 to 30. A segment's number is 4 * SEG + COM; see
  dt-bindings/display/stnlcd-segments.h.

properties:
  compatible:
    enum:
      - holtek,ht1621
      - sd0418

  data-gpios:
    description: The DATA pin.
    maxItems: 1

  wr-gpios:
    description: The /WR clock, normally active low.
    maxItems: 1

  holtek,bias:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Denominator of the bias ratio.
    enum: [2, 3]
    default: 3

  holtek,commons:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number of commons that the glass has.
    enum: [2, 3, 4]
    default: 4

  segment-map:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      Eight cells a digit, digits from left to right. They are the numbers of
      segments a to g and of the point on the digit's right, or 255 for one
      that the glass lacks. No segment may appear twice. Without a map the
      glass is a matrix of one column a bonded SEG and one row a COM.
    minItems: 8
    maxItems: 256
    items:
      anyOf:
        - maximum: 127
        - const: 255

  segment14-map:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      In place of segment-map, for 14-segment digits. Fifteen cells a digit,
      for a to f, g1, g2 and h to m as in the kernel's map_to_14segment.h, and
      for the point.
    minItems: 15
    maxItems: 480
    items:
      anyOf:
        - maximum: 127
        - const: 255

  colon-map:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: For each digit of the map, the colon on its right, or 255.
    minItems: 1
    maxItems: 32
    items:
      anyOf:
        - maximum: 127
        - const: 255

  enable-gpios: false
  rotation: false

  '#address-cells':
    const: 1

  '#size-cells':
    const: 0

patternProperties:
  '^led@[0-7]?[0-9a-f]$':
    type: object
    $ref: /schemas/leds/common.yaml#
    description: A symbol on the glass.

    properties:
      reg:
        description: The segment's number.
        items:
          - maximum: 127

    required:
      - reg

    unevaluatedProperties: false

required:
  - compatible

dependencies:
  cs-gpios: [data-gpios]
  data-gpios: [wr-gpios, cs-gpios]
  wr-gpios: [data-gpios]

oneOf:
  - required: [reg]
  - required: [data-gpios]

allOf:
  - $ref: stnlcd-common.yaml#
  - if:
      required: [segment14-map]
    then:
      properties:
        segment-map: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/display/stnlcd-segments.h>
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "holtek,ht1621";
        data-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 23 GPIO_ACTIVE_LOW>;
        cs-gpios = <&gpio 22 GPIO_ACTIVE_LOW>;
        segment-map = <STNLCD_MAP_6DIGIT(STNLCD_HT1621_PAD)>;
        #address-cells = <1>;
        #size-cells = <0>;

        led@18 {
            reg = <STNLCD_SEGMENT(6, 0)>;
            function = "battery";
            function-enumerator = <1>;
        };
    };
  - |
    #include <dt-bindings/display/stnlcd-segments.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "sd0418";
            reg = <0>;
            spi-max-frequency = <125000>;
            holtek,commons = <3>;
            segment-map = <STNLCD_SEGMENT(1, 0) STNLCD_SEGMENT(2, 0)
                           STNLCD_SEGMENT(2, 1) STNLCD_SEGMENT(1, 2)
                           STNLCD_SEGMENT(0, 1) STNLCD_SEGMENT(0, 0)
                           STNLCD_SEGMENT(1, 1) STNLCD_NO_SEGMENT>;
        };
    };
