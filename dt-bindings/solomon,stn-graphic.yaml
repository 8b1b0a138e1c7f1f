# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,stn-graphic.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Properties common to Solomon graphic STN LCD controllers

maintainers:
  - stnlcd maintainers <maintainers@users.noreply.stnlcd.example>

description: An offset plus the size may not pass the chip's last pad.

allOf:
  - $ref: solomon,stn-common.yaml#
  - $ref: stnlcd-graphic.yaml#

properties:
  solomon,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Columns of the glass, before rotation. The default is all from
      solomon,col-offset on.
    minimum: 1

  solomon,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Rows of the glass, before rotation; this sets the multiplex ratio. The
      default is all from solomon,com-offset on. On a monochrome chip, a 65th
      row is the icon row.
    minimum: 1

  solomon,col-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The lowest SEG pad wired to the glass, whatever the flips.
    default: 0

  solomon,com-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The lowest COM pad wired to the glass, whatever the flips.
    default: 0

  solomon,segment-remap:
    type: boolean
    description: The picture's first column lies on the highest wired SEG pad.

  solomon,com-invdir:
    type: boolean
    description: The picture's first row lies on the highest wired COM pad.

  solomon,external-regulator:
    type: boolean
    description:
      The drive voltage is regulated outside the chip, so that its contrast and
      gain have no effect.

  solomon,external-clock:
    type: boolean
    description: The display clock is fed to the chip from outside.

  solomon,no-hardware-scroll:
    type: boolean
    description: The start line must stay at 0.

additionalProperties: true
