# SPDX-License-Identifier: GPL-2.0-only
# The life cycle of a panel behind NXP's own LDB driver. Needs LINUX= with NXP's kernel.
#: boards nxp-imx8mp-evk
#: needs DRM_IMX8MP_LDB
#: with cycle suspend reboot modes
#: hook sorted-modes
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off all-off
#: manual
# NXP's CRTC device has no device tree node, so coldplug does not load its driver.
coldplug; modprobe imx-lcdifv3-crtc; load_drivers
if [ $with = modes ]; then check_modes; lit; else live $with; fi
refuses_what_148500_khz_makes_illegal
