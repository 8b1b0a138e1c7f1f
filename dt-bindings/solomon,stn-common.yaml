# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,stn-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Properties common to Solomon STN LCD controllers

maintainers:
  - stnlcd maintainers <maintainers@users.noreply.stnlcd.example>

description: Each chip's binding gives the limits and defaults.

allOf:
  - $ref: stnlcd-common.yaml#

properties:
  enable-gpios:
    description: The E strobe of the 6800 bus, normally active high.

  rw-gpios:
    description:
      R/W of the 6800 bus, normally active high. Without it the pin is tied
      low and the chip is never read.
    maxItems: 1

  solomon,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The contrast register's start value.

  solomon,bias:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Denominator of the bias ratio; 9 is 1/9.

  solomon,booster:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The factor that the charge pump's capacitors are wired for, or 0 if the
      drive voltage is supplied from outside.

  solomon,regulator-ratio:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Register index of the voltage regulator's gain.

  solomon,external-divider:
    type: boolean
    description: The bias levels come from a divider outside the chip.

  solomon,temperature-coefficient:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How fast the drive voltage falls with temperature, in ppm/K.

  solomon,inverted:
    type: boolean
    description: The glass shows a negative picture.

  solomon,icons:
    type: boolean
    description: The glass has an icon row.

dependencies:
  rw-gpios: [enable-gpios]
  enable-gpios: [data-gpios]

additionalProperties: true
