# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/regulator/innolux,s370aj1-le1-supply.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: VCC of Innolux public information display panels

maintainers:
  - innolux-pid developers <innolux-pid@example.org>

description:
  The VCC input of these panels. It must stay off for a minimum time, come on
  before the video signal, and go off after it. It has a node of its own where
  the driver of the transmitter does not see to that. Only the out-of-tree
  modules implement this binding.

properties:
  compatible:
    enum:
      - innolux,s350aj1-le1-supply
      - innolux,s370aj1-le1-supply
      - innolux,s750dk1-k02-supply
      - innolux,s850djj-t03-supply
      - innolux,v500dk1-p01-supply

  vin-supply:
    description:
      The switch of VCC. Nothing else may use it. Its off-on-delay-us should be
      10 ms more than the off time.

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

  regulator-name: true

required:
  - compatible
  - vin-supply

additionalProperties: false

examples:
  - |
    panel-supply {
        compatible = "innolux,s750dk1-k02-supply";
        vin-supply = <&vcc_switch>;
    };
