# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/leds/backlight/innolux,s370aj1-le1-backlight.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Backlight converters of Innolux public information display panels

maintainers:
  - innolux-pid developers <innolux-pid@example.org>

description:
  The LED driver that is built into these panels. It must be switched on as
  supply, PWM, enable and off in the reverse order, with minimum delays. It has a
  node of its own where the panel is described by another binding, such as that
  of a chip which sends the video signal.

properties:
  compatible:
    enum:
      - innolux,s350aj1-le1-backlight
      - innolux,s370aj1-le1-backlight
      - innolux,s750dk1-k02-backlight
      - innolux,s850djj-t03-backlight

  power-supply:
    description: VBL, 24 V. The converter of the S350AJ1-LE1 runs from VCC instead.

  enable-gpios:
    description: BLON
    maxItems: 1

  pwms:
    description:
      E_PWM, at 150 to 170 Hz; the S370AJ1-LE1 takes up to 400 Hz. Without it the
      backlight is only on or off.
    maxItems: 1

  fault-gpios:
    description:
      ERR, where active means a fault. The output is an open collector that is
      low while all is well.
    maxItems: 1

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The first brightness, unless the boot loader has left the light on
    maximum: 100
    default: 100

  '#cooling-cells':
    const: 2

required:
  - compatible
  - enable-gpios

allOf:
  - if:
      properties:
        compatible:
          const: innolux,s350aj1-le1-backlight
    then:
      properties:
        fault-gpios: false

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    backlight {
        compatible = "innolux,s750dk1-k02-backlight";
        power-supply = <&vbl>;
        enable-gpios = <&gpio 2 GPIO_ACTIVE_HIGH>;
        fault-gpios = <&gpio 3 GPIO_ACTIVE_HIGH>;
        pwms = <&pwm 0 6250000 0>;
        #cooling-cells = <2>;
    };
