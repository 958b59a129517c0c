# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/bridge/thine,thcv217.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: V-by-One HS and multi-link LVDS transmitters without registers

maintainers:
  - innolux-pid developers <innolux-pid@example.org>

description:
  A transmitter that turns a parallel video bus into lanes of V-by-One HS, or into
  one, two or four links of LVDS, and that is set up by straps alone. The THCV217
  has two lanes, for a pixel clock of up to 170 MHz. The THC63LVD827 has two links
  of 24 bits, for up to 174 MHz. Wider links take an FPGA design, whether that
  sends by itself or feeds several chips in step.

properties:
  compatible:
    oneOf:
      - items:
          - enum:
              - thine,thcv217
          - const: vbyone-encoder
      - items:
          - enum:
              - thine,thc63lvd827
          - const: lvds-multilink-encoder
      - items:
          - description: The FPGA design of a board
            pattern: '^(?!thine,)[a-z0-9-]+,[a-z0-9-]+$'
          - enum:
              - lvds-multilink-encoder
              - vbyone-encoder

  power-supply: true

  powerdown-gpios:
    maxItems: 1

  hpd-gpios:
    description: HTPDN, where active means that a receiver is there
    maxItems: 1

  lock-gpios:
    description: LOCKN, where active means that the receiver has locked
    maxItems: 1

  vesa-select-gpios:
    description: The format strap, where active means VESA and inactive JEIDA
    maxItems: 1

  swap-gpios:
    description:
      A strap that, when active, exchanges the first link with the second, and the
      third with the fourth
    maxItems: 1

  phys:
    description: One for each link, in the order of the ports
    minItems: 1
    maxItems: 4

  pad-lines:
    type: boolean
    description:
      The transmitter holds data enable for the whole width of the panel's raster,
      and fills what the source has not sent with black. Only an FPGA can do that.

  ports:
    $ref: /schemas/graph.yaml#/properties/ports

    properties:
      port@0:
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        description: The parallel input

        properties:
          endpoint:
            $ref: /schemas/media/video-interfaces.yaml#
            unevaluatedProperties: false

            properties:
              bus-width:
                enum: [24, 30]
                default: 24

              pclk-sample:
                description: The edge of the pixel clock that the transmitter is strapped for

      port@1:
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        description: The V-by-One output, or the first LVDS link

        properties:
          endpoint:
            $ref: /schemas/media/video-interfaces.yaml#
            unevaluatedProperties: false

            properties:
              data-lanes:
                description:
                  For each lane of the receiver, the lane of the transmitter that
                  is wired to it, counted from 0
                minItems: 1
                maxItems: 8
                uniqueItems: true
                items:
                  maximum: 7

    patternProperties:
      '^port@[2-4]$':
        $ref: /schemas/graph.yaml#/properties/port
        description: The further LVDS links

    required:
      - port@0
      - port@1

    dependencies:
      port@3: [port@2, port@4]
      port@4: [port@3]

required:
  - compatible
  - ports

allOf:
  - if:
      properties:
        compatible:
          contains:
            const: vbyone-encoder
    then:
      properties:
        phys: false
        swap-gpios: false
        vesa-select-gpios: false
        ports:
          properties:
            port@1:
              properties:
                endpoint:
                  required: [data-lanes]
          patternProperties:
            '^port@[2-4]$': false
    else:
      properties:
        hpd-gpios: false
        lock-gpios: false

  - if:
      properties:
        compatible:
          contains:
            const: thine,thcv217
    then:
      properties:
        pad-lines: false
        ports:
          properties:
            port@1:
              properties:
                endpoint:
                  properties:
                    data-lanes:
                      maxItems: 2

  - if:
      properties:
        compatible:
          contains:
            const: thine,thc63lvd827
    then:
      properties:
        pad-lines: false
        phys: false
        swap-gpios: false
        ports:
          properties:
            port@0:
              properties:
                endpoint:
                  properties:
                    bus-width:
                      const: 24
          patternProperties:
            '^port@[34]$': false

additionalProperties: false

examples:
  - |
    /* V-by-One */
    #include <dt-bindings/gpio/gpio.h>

    encoder {
        compatible = "thine,thcv217", "vbyone-encoder";
        power-supply = <&encoder_supply>;
        powerdown-gpios = <&gpio 8 GPIO_ACTIVE_LOW>;
        hpd-gpios = <&gpio 9 GPIO_ACTIVE_LOW>;
        lock-gpios = <&gpio 10 GPIO_ACTIVE_LOW>;

        ports {
            #address-cells = <1>;
            #size-cells = <0>;

            port@0 {
                reg = <0>;

                endpoint {
                    bus-width = <30>;
                    remote-endpoint = <&display_out>;
                };
            };

            port@1 {
                reg = <1>;

                endpoint {
                    data-lanes = <0 1>;
                    remote-endpoint = <&panel_in0>;
                };
            };
        };
    };

  - |
    /* Two links of LVDS */
    #include <dt-bindings/gpio/gpio.h>

    encoder {
        compatible = "thine,thc63lvd827", "lvds-multilink-encoder";
        power-supply = <&encoder_supply>;
        powerdown-gpios = <&gpio 8 GPIO_ACTIVE_LOW>;
        /* MAP is low for VESA. */
        vesa-select-gpios = <&gpio 11 GPIO_ACTIVE_LOW>;

        ports {
            #address-cells = <1>;
            #size-cells = <0>;

            port@0 {
                reg = <0>;

                endpoint {
                    pclk-sample = <1>;
                    remote-endpoint = <&display_out>;
                };
            };

            port@1 {
                reg = <1>;

                endpoint {
                    remote-endpoint = <&panel_in0>;
                };
            };

            port@2 {
                reg = <2>;

                endpoint {
                    remote-endpoint = <&panel_in1>;
                };
            };
        };
    };

...
