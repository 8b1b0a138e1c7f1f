# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/stnlcd-graphic.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Wiring common to graphic STN LCD controllers

maintainers:
  - stnlcd maintainers <maintainers@users.noreply.stnlcd.example>

description: |
  The properties present choose the bus:

    4-wire SPI  reg, dc-gpios
    3-wire SPI  reg
    I2C         reg
    8080        data-gpios, dc-gpios, wr-gpios
    6800        data-gpios, dc-gpios, enable-gpios

allOf:
  - $ref: stnlcd-common.yaml#

properties:
  data-gpios:
    description: D0 to D7 of a parallel bus.
    minItems: 8
    maxItems: 8

  dc-gpios:
    description: The D/C pin, high for data and so normally active high.
    maxItems: 1

  wr-gpios:
    description: The write strobe of the 8080 bus, normally active low.
    maxItems: 1

  rd-gpios:
    description:
      The read strobe of the 8080 bus, normally active low. Without it the pin
      is tied high and the chip is never read.
    maxItems: 1

  rotation:
    enum: [0, 90, 180, 270]

  width-mm:
    maximum: 65535

  height-mm:
    maximum: 65535

  enable-gpios:
    description: The E strobe of the 6800 bus, normally active high.

  rw-gpios:
    description: R/W of the 6800 bus. Without it the chip is never read.
    maxItems: 1

dependencies:
  cs-gpios: [data-gpios]
  data-gpios: [dc-gpios]
  enable-gpios: [data-gpios]
  rd-gpios: [wr-gpios]
  rw-gpios: [enable-gpios]
  wr-gpios: [data-gpios]

oneOf:
  - required: [reg]
  - required: [wr-gpios]
  - required: [enable-gpios]

additionalProperties: true
