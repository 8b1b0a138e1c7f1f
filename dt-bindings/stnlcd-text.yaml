# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/stnlcd-text.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Wiring common to character LCD controllers

maintainers:
  - stnlcd maintainers <maintainers@users.noreply.stnlcd.example>

description:
  The 6800 bus of eight or four lines, which the HD44780 and all its relatives
  have.

allOf:
  - $ref: stnlcd-common.yaml#

properties:
  data-gpios:
    description: DB0 to DB7, or DB4 to DB7.
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  rs-gpios:
    description: The RS pin, high for data and so normally active high.
    maxItems: 1

  enable-gpios:
    description: The E strobe, normally active high.

  rw-gpios:
    description: R/W, normally active high. Without it the pin is tied low.
    maxItems: 1

dependencies:
  cs-gpios: [data-gpios]
  data-gpios: [rs-gpios, enable-gpios]
  enable-gpios: [data-gpios]
  rw-gpios: [data-gpios]

oneOf:
  - required: [reg]
  - required: [data-gpios]

additionalProperties: true
