# SPDX-License-Identifier: GPL-2.0-only
# NXP's own driver ends a splash's signal, and forces its clock on every mode. The panel driver
# allows for both.
#: boards s370+nxp-like+splash
#: manual
#: unchecked
#: allow bridge does not provide bus format|Please fix bridge driver|Unknown media bus format
put 148500 /sys/module/standin_adjuster/parameters/forced_khz
expect 1 pin blon
modprobe panel-innolux-pid
expect 0 pin blon

coldplug 'fsl,imx8mp-lcdif'; blank_console
refuses_what_148500_khz_makes_illegal
on; lit
