# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/innolux,pid-panel.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Public information display panels that the device tree describes

maintainers:
  - innolux-pid developers <innolux-pid@example.org>

description: |
  A sibling of the panels of innolux,s370aj1-le1.yaml that the driver does not
  know. Its node is wired as theirs are, and also has the figures of its
  datasheet. The model's name is the part of the first compatible after the
  comma, in capitals. Only the out-of-tree modules implement this binding.

  A converter or a supply in a node of its own is wired as in
  innolux,s370aj1-le1-backlight.yaml or innolux,s370aj1-le1-supply.yaml. It has
  those of the figures that concern it.

  Each list of a minimum and a maximum must be in that order.

select:
  properties:
    compatible:
      contains:
        enum:
          - innolux,pid-backlight
          - innolux,pid-panel
          - innolux,pid-supply
  required:
    - compatible

properties:
  compatible:
    oneOf:
      - items:
          - pattern: '^[a-z0-9-]+,[a-z0-9][a-z0-9.+_-]{0,30}$'
          - const: innolux,pid-panel
      - items:
          - pattern: '^[a-z0-9-]+,[a-z0-9][a-z0-9.+_-]{0,30}-backlight$'
          - const: innolux,pid-backlight
      - items:
          - pattern: '^[a-z0-9-]+,[a-z0-9][a-z0-9.+_-]{0,30}-supply$'
          - const: innolux,pid-supply

  innolux,lvds-links:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number of LVDS links
    enum: [1, 2, 4]

  innolux,vbyone-lanes:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number of V-by-One lanes
    enum: [1, 2, 4, 8]

  innolux,bits-per-color:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The panel's depth
    enum: [8, 10]

  innolux,data-mappings:
    $ref: /schemas/types.yaml#/definitions/string-array
    description:
      The LVDS formats that the panel takes. The first is the default, and has
      the panel's depth. None is deeper. More than one needs the pin SELLVDS.
    minItems: 1
    maxItems: 4
    items:
      enum: [jeida-24, jeida-30, vesa-24, vesa-30]

  innolux,positive-syncs:
    type: boolean
    description: Both syncs are needed, and must be positive.

  width-mm:
    description: The width of what the panel shows
    minimum: 1
    maximum: 10000

  height-mm:
    description: The height of what the panel shows
    minimum: 1
    maximum: 10000

  innolux,visible-area:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      For a panel that shows only the top left part of its raster. The part
      must fit into the raster of each table.
    items:
      - description: The width in pixels
        minimum: 1
        maximum: 8192
      - description: The height in lines
        minimum: 1
        maximum: 8192

  innolux,pins:
    $ref: /schemas/types.yaml#/definitions/string-array
    description:
      The optional pins that the panel has. BLON stands for a converter, with
      E_PWM. VBL and ERR need BLON, and without VBL the converter runs from VCC.
      SELLVDS needs LVDS. SCL stands for the I2C bus.
    minItems: 1
    maxItems: 7
    items:
      enum: [BLON, VBL, ERR, SELLVDS, LD_EN, 2D/3D, SCL]

  innolux,delays-ms:
    description: The minimum delays of VCC, as in innolux,s370aj1-le1.yaml
    minItems: 5
    maxItems: 5
    items:
      minimum: 1
      maximum: 10000

  innolux,ambient-millicelsius:
    description:
      The ambient temperatures, each from -60 to 125 degrees. None is below the
      one before it, and the last is above the third.
    items:
      - description: The lowest for storage
      - description: The lowest for running
      - description: The lowest for a start
      - description: The highest for running

  innolux,vcc-max-microvolt:
    description: The absolute maximum of VCC
    minimum: 3000000
    maximum: 60000000

  innolux,vbl-max-microvolt:
    description: The absolute maximum of VBL
    minimum: 3000000
    maximum: 60000000

  innolux,pwm-range-hz:
    description: The lowest and the highest frequency of E_PWM
    minItems: 2
    maxItems: 2
    items:
      minimum: 50
      maximum: 50000

  innolux,duty-range-percent:
    description:
      The lowest and the highest duty cycle of E_PWM, which must differ. 100 is
      always allowed as well.
    minItems: 2
    maxItems: 2
    items:
      minimum: 1
      maximum: 100

  innolux,converter-delays-ms:
    description: The minimum delays of the converter
    items:
      - description: VBL on to PWM, which is Tr1 and TPWM
        minimum: 1
        maximum: 10000
      - description: PWM to BLON, which is Ton
        minimum: 1
        maximum: 10000
      - description: BLON low to PWM off, VBL off or BLON high; the longer of Toff and Ton1
        minimum: 1
        maximum: 10000
      - description: The rise and fall of BLON; the longer of Tr and Tf
        minimum: 1
        maximum: 10000

  innolux,led-life-hours:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The rated life of the backlight
    minimum: 1
    maximum: 500000

  timing-tables:
    type: object
    description: |
      One to 16 timing tables, which count pixels. A table's typical values are
      the mode that is offered, with positive syncs. That mode must be legal by
      its own table. hactive and vactive are single values from 1 to 8192, and
      hactive divides among the lanes or links. No porch or sync is above 65535,
      and the clock is from 1 MHz to 2 GHz. No minimum is above its typical
      value, and no maximum below. native-mode names the preferred table, which
      is not one for 3D; it may be left out if there is only one table.

      The node is not called display-timings, because that binding allows no
      further properties in a timing.

    additionalProperties: false

    properties:
      native-mode:
        $ref: /schemas/types.yaml#/definitions/phandle

    patternProperties:
      '^timing':
        type: object
        additionalProperties: false

        patternProperties:
          '^[hv]active$':
            $ref: /schemas/types.yaml#/definitions/uint32
            description: As in panel-timing.yaml
            minimum: 1
            maximum: 8192

          '^[hv](front-porch|sync-len|back-porch)$':
            $ref: /schemas/types.yaml#/definitions/uint32-array
            description: As in panel-timing.yaml
            minItems: 1
            maxItems: 3

        properties:
          clock-frequency:
            description: As in panel-timing.yaml

          label:
            description:
              The table's name, of 1 to 31 bytes, for messages and for the file of
              I2C commands. No two tables have the same.

          innolux,htotal-range:
            $ref: /schemas/types.yaml#/definitions/uint32-array
            description: In pixels. Both divide among the lanes or links.
            minItems: 2
            maxItems: 2
            items:
              minimum: 1
              maximum: 65535

          innolux,vtotal-range:
            $ref: /schemas/types.yaml#/definitions/uint32-array
            description: In lines
            minItems: 2
            maxItems: 2
            items:
              minimum: 1
              maximum: 65535

          innolux,frame-range-hz:
            minItems: 2
            maxItems: 2
            items:
              minimum: 1
              maximum: 500

          innolux,line-range-hz:
            minItems: 2
            maxItems: 2
            items:
              minimum: 1000
              maximum: 1000000

          innolux,stereo:
            type: boolean
            description:
              The table applies only while the pin 2D/3D is high. A panel has
              such a table if it has that pin, and only then.

        required:
          - label
          - clock-frequency
          - hactive
          - hfront-porch
          - hsync-len
          - hback-porch
          - vactive
          - vfront-porch
          - vsync-len
          - vback-porch
          - innolux,htotal-range
          - innolux,vtotal-range
          - innolux,frame-range-hz

required:
  - compatible

allOf:
  - if:
      properties:
        compatible:
          contains:
            const: innolux,pid-panel
    then:
      required:
        - power-supply
        - width-mm
        - height-mm
        - timing-tables
        - innolux,ambient-millicelsius
        - innolux,bits-per-color
        - innolux,delays-ms
        - innolux,vcc-max-microvolt
      oneOf:
        - required: ['innolux,lvds-links', 'innolux,data-mappings']
        - required: ['innolux,vbyone-lanes']
          properties:
            innolux,data-mappings: false

  - if:
      properties:
        compatible:
          contains:
            const: innolux,pid-backlight
    then:
      properties:
        innolux,pins:
          contains:
            const: BLON
      required:
        - enable-gpios
        - innolux,pins
        - innolux,vcc-max-microvolt

  - if:
      properties:
        compatible:
          contains:
            const: innolux,pid-supply
    then:
      required:
        - vin-supply
        - innolux,delays-ms
        - innolux,vcc-max-microvolt

  - if:
      properties:
        innolux,pins:
          contains:
            const: BLON
      required:
        - innolux,pins
    then:
      required:
        - innolux,converter-delays-ms
        - innolux,duty-range-percent
        - innolux,pwm-range-hz

  - if:
      properties:
        innolux,pins:
          contains:
            const: VBL
      required:
        - innolux,pins
    then:
      required:
        - innolux,vbl-max-microvolt

# The wiring
additionalProperties: true

examples:
  - |
    panel {
        compatible = "example,b290", "innolux,pid-panel";
        power-supply = <&vcc>;

        innolux,lvds-links = <2>;
        innolux,bits-per-color = <8>;
        innolux,data-mappings = "vesa-24";
        width-mm = <699>;
        height-mm = <131>;
        innolux,delays-ms = <25 600 200 10 1200>;
        innolux,ambient-millicelsius = <(-20000) 0 0 50000>;
        innolux,vcc-max-microvolt = <13500000>;

        timing-tables {
            timing0 {
                label = "60 Hz";
                clock-frequency = <50000000 52800000 56000000>;
                hactive = <1920>;
                hfront-porch = <0 88 480>;
                hsync-len = <0 44 480>;
                hback-porch = <0 148 480>;
                vactive = <360>;
                vfront-porch = <0 4 90>;
                vsync-len = <0 5 90>;
                vback-porch = <0 31 90>;
                innolux,htotal-range = <2100 2400>;
                innolux,vtotal-range = <380 450>;
                innolux,frame-range-hz = <57 63>;
            };
        };

        port {
            endpoint {
                remote-endpoint = <&lvds_out>;
            };
        };
    };
