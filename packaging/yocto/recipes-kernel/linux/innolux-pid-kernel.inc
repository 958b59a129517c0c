# SPDX-License-Identifier: GPL-2.0-only
# The options that the modules need. Require this from the .bbappend of your kernel's recipe.

FILESEXTRAPATHS:prepend := "${INNOLUX_PID_LAYER}/recipes-kernel/linux/files:"
SRC_URI += "file://innolux-pid.cfg"
