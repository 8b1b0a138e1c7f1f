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
  platform node without reg. GPIO flags state the electrical polarity, so
  reset-gpios is normally active low. SPI is clocked at the lower of
  spi-max-frequency and the chip's limit. With neither spi-cpha nor spi-cpol, a
  mode on the chip's sampling edge is used.

allOf:
  - $ref: /schemas/display/panel/panel-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

properties:
  reg:
    maxItems: 1

  spi-cpha: true
  spi-cpol: true

  cs-gpios:
    description: Chip select of a bus on GPIOs, normally active low.
    maxItems: 1

  vdd-supply:
    description: The logic supply.

  # A panel's supply, which here is vdd-supply.
  power-supply: false

additionalProperties: true
