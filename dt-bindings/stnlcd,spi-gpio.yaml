# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/stnlcd,spi-gpio.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Write-only SPI on GPIO lines, with a clock limit

maintainers:
  - stnlcd maintainers <maintainers@users.noreply.stnlcd.example>

description:
  Like spi-gpio, but it has no input line, and each phase of the clock lasts
  at least as long as the peripheral's spi-max-frequency asks.

allOf:
  - $ref: /schemas/spi/spi-controller.yaml#

properties:
  compatible:
    const: stnlcd,spi-gpio

  sck-gpios:
    maxItems: 1

  mosi-gpios:
    maxItems: 1

required:
  - compatible
  - sck-gpios
  - mosi-gpios
  - cs-gpios

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        compatible = "stnlcd,spi-gpio";
        sck-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        mosi-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 22 GPIO_ACTIVE_LOW>;
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "solomon,ssd1809";
            reg = <0>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
        };
    };
