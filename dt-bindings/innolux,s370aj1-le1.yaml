# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/innolux,s370aj1-le1.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Innolux public information display panels

maintainers:
  - innolux-pid developers <innolux-pid@example.org>

description:
  Signage panels that take V-by-One HS or several links of LVDS. All but the
  V500DK1-P01, which is an open cell, have a backlight converter built in. It is
  described here and not in a node of its own, since its sequence is bound up
  with the panel's.

properties:
  compatible:
    enum:
      - innolux,s350aj1-le1
      - innolux,s370aj1-le1
      - innolux,s750dk1-k02
      - innolux,s850djj-t03
      - innolux,v500dk1-p01

  power-supply:
    description: VCC, 12 V

  backlight-supply:
    description: VBL, the 24 V of the converter

  backlight-enable-gpios:
    description: BLON
    maxItems: 1

  pwms:
    description:
      E_PWM, at 150 to 170 Hz; the S370AJ1-LE1 takes up to 400 Hz. Without it the
      backlight is only on or off.
    maxItems: 1

  backlight-fault-gpios:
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

  data-mapping:
    description:
      The LVDS format. The default is VESA at the panel's full depth, as with
      SELLVDS left open.
    enum: [jeida-24, jeida-30, vesa-24, vesa-30]

  vesa-select-gpios:
    description: SELLVDS, where active means VESA
    maxItems: 1

  local-dimming-gpios:
    description: LD_EN, where active enables local dimming
    maxItems: 1

  stereo-gpios:
    description: 2D/3D, where active means 3D
    maxItems: 1

  innolux,ambient-zone:
    $ref: /schemas/types.yaml#/definitions/phandle
    description:
      The thermal zone that measures the ambient temperature. The panel must not
      be run below its minimum, nor lit above its maximum.

  innolux,delays-ms:
    description:
      The minimum delays that Innolux gives for this panel, in place of assumed ones.
    items:
      - description: VCC on to signal
        minimum: 1
        maximum: 10000
      - description: valid signal to light
        minimum: 1
        maximum: 10000
      - description: dark to signal off
        minimum: 1
        maximum: 10000
      - description: signal off to VCC off
        minimum: 1
        maximum: 10000
      - description: VCC off to VCC on
        minimum: 1
        maximum: 10000

  innolux,off-since-boot:
    type: boolean
    description:
      Nothing else switches VCC once the kernel has started, so if it is off,
      it has been so since then.

  innolux,i2c-bus:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The bus that SCL and SDA are on

  firmware-name:
    description: The file of I2C commands that the panel needs after each power-on
    maxItems: 1

  backlight: true
  panel-timing: true
  rotation: true

  port:
    description:
      The V-by-One input, or all LVDS inputs if the transmitter is told of its
      links in some other way.

  ports:
    description:
      One port for each LVDS link. With four, port n takes pixel n of every four.
    required:
      - port@0

required:
  - compatible
  - power-supply

oneOf:
  - required: [port]
  - required: [ports]

dependencies:
  '#cooling-cells': [backlight-enable-gpios]
  backlight-fault-gpios: [backlight-enable-gpios]
  backlight-supply: [backlight-enable-gpios]
  default-brightness: [backlight-enable-gpios]
  firmware-name: ['innolux,i2c-bus']
  innolux,i2c-bus: [firmware-name]
  pwms: [backlight-enable-gpios]

allOf:
  - $ref: panel-common.yaml#
  - $ref: /schemas/display/lvds-data-mapping.yaml#

  - not:
      required: [backlight, backlight-enable-gpios]

  - if:
      properties:
        compatible:
          enum:
            - innolux,s350aj1-le1
            - innolux,s750dk1-k02
            - innolux,s850djj-t03
    then:
      properties:
        data-mapping: false
        stereo-gpios: false
        vesa-select-gpios: false
        ports:
          patternProperties:
            '^port@[1-3]$': false

  - if:
      properties:
        compatible:
          enum:
            - innolux,s350aj1-le1
            - innolux,s370aj1-le1
            - innolux,s850djj-t03
    then:
      properties:
        firmware-name: false
        innolux,i2c-bus: false

  - if:
      properties:
        compatible:
          enum:
            - innolux,s350aj1-le1
    then:
      properties:
        backlight-fault-gpios: false
        backlight-supply: false
        local-dimming-gpios: false

  - if:
      properties:
        compatible:
          enum:
            - innolux,s370aj1-le1
    then:
      properties:
        local-dimming-gpios: false
        stereo-gpios: false
        data-mapping:
          enum: [jeida-24, vesa-24]

  - if:
      properties:
        compatible:
          const: innolux,s370aj1-le1
      required: [ports]
    then:
      $ref: /schemas/display/lvds-dual-ports.yaml#
      properties:
        ports:
          patternProperties:
            '^port@[23]$': false
          if:
            required: [port@1]
          then:
            oneOf:
              - properties:
                  port@0:
                    required: [dual-lvds-odd-pixels]
                  port@1:
                    required: [dual-lvds-even-pixels]
              - properties:
                  port@0:
                    required: [dual-lvds-even-pixels]
                  port@1:
                    required: [dual-lvds-odd-pixels]

  - if:
      properties:
        compatible:
          enum:
            - innolux,v500dk1-p01
    then:
      properties:
        backlight-enable-gpios: false
        data-mapping:
          enum: [jeida-24, jeida-30, vesa-30]
        ports:
          dependencies:
            port@1: [port@2]
            port@2: [port@3]
            port@3: [port@1]

additionalProperties: false

examples:
  - |
    /* Two links of LVDS, and a converter with its own supply */
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "innolux,s370aj1-le1";
        power-supply = <&vcc>;
        backlight-supply = <&vbl>;
        backlight-enable-gpios = <&gpio 2 GPIO_ACTIVE_HIGH>;
        pwms = <&pwm 0 6250000 0>;
        backlight-fault-gpios = <&gpio 3 GPIO_ACTIVE_HIGH>;
        data-mapping = "jeida-24";
        vesa-select-gpios = <&gpio 4 GPIO_ACTIVE_HIGH>;

        ports {
            #address-cells = <1>;
            #size-cells = <0>;

            port@0 {
                reg = <0>;
                dual-lvds-odd-pixels;

                endpoint {
                    remote-endpoint = <&encoder_out0>;
                };
            };

            port@1 {
                reg = <1>;
                dual-lvds-even-pixels;

                endpoint {
                    remote-endpoint = <&encoder_out1>;
                };
            };
        };
    };

  - |
    /* V-by-One, and a converter that runs from VCC */
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "innolux,s350aj1-le1";
        power-supply = <&vcc>;
        backlight-enable-gpios = <&gpio 2 GPIO_ACTIVE_HIGH>;
        pwms = <&pwm 0 6250000 0>;
        rotation = <90>;

        port {
            endpoint {
                remote-endpoint = <&encoder_out0>;
            };
        };
    };

...
