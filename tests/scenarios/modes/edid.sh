# SPDX-License-Identifier: GPL-2.0-only
# Through drm.edid_firmware, each EDID of `export` gives its panel's modes, and no illegal one.
#: boards socket
#: kernels 6.1 7.3
#: hook edids
#: cmdline drm.edid_firmware=edid/S370AJ1-LE1.bin
#: unchecked
#: manual
#: allow [Bb]ridge does not provide bus format|Please fix bridge driver|Unknown media bus format
coldplug; soon 1 has_card; open_card
# The connector has no hotplug detection, so force it on.
put on /sys/class/drm/card0-*/status
for file in /lib/firmware/edid/*.bin; do
	name=${file##*/}
	printf edid/%s $name >/sys/module/drm/parameters/edid_firmware
	kms modes >/out/${name%.bin}
done
