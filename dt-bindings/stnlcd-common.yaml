# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/stnlcd-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Wiring common to STN LCD controllers

maintainers:
  - stnlcd maintainers <maintainers@users.noreply.stnlcd.example>

description:
  A display on SPI or I2C is a child of the controller. One on GPIOs is a
  platform node without reg. GPIO flags state the electrical polarity.

properties:
  reg:
    maxItems: 1

  spi-max-frequency:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The clock is the lower of this and the chip's limit.

  spi-cpha:
    type: boolean
    description:
      With neither this nor spi-cpol, a mode on the chip's sampling edge is
      used.

  spi-cpol:
    type: boolean
    description: See spi-cpha.

  spi-cs-high:
    type: boolean
    description: An inverter lies between the host and the chip select.

  cs-gpios:
    description: Chip select of a bus on GPIOs, normally active low.
    maxItems: 1

  reset-gpios:
    description: The reset pin, normally active low.
    maxItems: 1

  vdd-supply:
    description: The logic supply.

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The backlight behind the glass.

  label:
    description: A name for the display that is stable across boots.

additionalProperties: true
