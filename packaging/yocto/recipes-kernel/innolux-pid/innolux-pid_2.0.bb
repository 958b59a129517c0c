# SPDX-License-Identifier: GPL-2.0-only

SUMMARY = "DRM drivers for Innolux signage panels"
DESCRIPTION = "A panel driver with its backlight, and a bridge for V-by-One and multi-link LVDS."
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://LICENSE;md5=b234ee4d69f5fce4486a80fdaf4a4263"

inherit module

# The sources are those of the checkout that this layer is part of.
FILESEXTRAPATHS:prepend := "${THISDIR}/../../../..:"
SRC_URI = "file://Kbuild;subdir=${BP} \
           file://LICENSE;subdir=${BP} \
           file://Makefile;subdir=${BP} \
           file://VERSION;subdir=${BP} \
           file://compat;subdir=${BP} \
           file://drivers;subdir=${BP} \
           file://extras;subdir=${BP} \
           file://include;subdir=${BP} \
           file://tools/innolux-pid-health;subdir=${BP} \
           file://tools/innolux_pid/record.sh;subdir=${BP}"

do_install:append() {
    install -D -m 0755 ${S}/tools/innolux-pid-health ${D}${bindir}/innolux-pid-health
    install -D -m 0755 ${S}/tools/innolux_pid/record.sh ${D}${datadir}/innolux-pid/record.sh
}

FILES:${PN} += "${bindir}/innolux-pid-health ${datadir}/innolux-pid"
