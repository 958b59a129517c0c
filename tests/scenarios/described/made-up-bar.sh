# SPDX-License-Identifier: GPL-2.0-only
# The example panel of docs/adding-a-panel.md, built from that page's model file and wiring, has the
# features of the five built-in models.
#: boards b290+lvds2+ambient
#: quick b290+lvds2+ambient
#: kernels 5.10 6.1 7.3
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off vcc-off-time
#: held vbl-to-pwm pwm-to-blon blon-to-pwm-off pwm-frequency pwm-duty all-off
#: hook capture
#: allow too (cold|hot)
expect "52800 1920 360" eval 'kms modes | cut -d" " -f1,2,6'
brightness 50; on; lit; sleep 1
innolux-pid-health --expect-lit | grep "^panel: lit "
ambient -11000; dark_from_cold
ambient 20000; lit
off; close_card; console 1; lit
sh /record.sh >/out/capture.txt
grep -x "innolux-pid: model example,b290" /out/capture.txt
