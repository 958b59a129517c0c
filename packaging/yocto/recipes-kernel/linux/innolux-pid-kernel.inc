# SPDX-License-Identifier: GPL-2.0-only
# The options that the modules need. Require this from the .bbappend of your kernel's recipe.

FILESEXTRAPATHS:prepend := "${INNOLUX_PID_LAYER}/recipes-kernel/linux/files:"
SRC_URI += "file://innolux-pid.cfg"

# Only linux-yocto merges the fragments in SRC_URI by itself, and vendors' recipes do not.
do_configure:append() {
    ${S}/scripts/kconfig/merge_config.sh -m -O ${B} ${B}/.config \
        ${INNOLUX_PID_LAYER}/recipes-kernel/linux/files/innolux-pid.cfg
    oe_runmake -C ${S} O=${B} olddefconfig
}
