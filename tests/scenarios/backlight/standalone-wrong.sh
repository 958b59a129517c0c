# SPDX-License-Identifier: GPL-2.0-only
# A mistake in a stand-alone converter's node fails its probe, with a line that names the property.
#: boards s370+ldb+wrong-backlights
#: manual
#: unchecked
#: allow ^innolux-pid-backlight.* (error -|probe with driver|probe of)
modprobe innolux-pid-backlight
logged "no-blon: .*enable-gpios: missing"
logged "no-such-err: .*fault-gpios: not allowed; the S350AJ1-LE1 has no ERR pin"
logged "at-180-hz: .*pwms: a period of 5555555 ns given; the S850DJJ-T03 takes .*150 to 170 Hz"
expect 0 pin vbl
