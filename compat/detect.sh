#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Find out what a kernel has by compiling each part of probes.c against it.
# Usage: detect.sh OUTPUT RELEASE COMPILER [FLAG...]

set -eu

output=$1
release=$2
shift 2
probes=$(dirname "$0")/probes.c

set -- "$@" -DMODULE -DKBUILD_MODNAME='"probe"' -DKBUILD_BASENAME='"probe"' \
	-Wno-error -Werror=implicit-function-declaration -Werror=incompatible-pointer-types

refuse() {
	echo "innolux-pid: Linux $release $*" >&2
	exit 1
}

options=$("$@" -E -dM -x c /dev/null)
missing=
for option in OF GPIOLIB REGULATOR PWM BACKLIGHT_CLASS_DEVICE DRM DRM_KMS_HELPER DRM_PANEL \
	DRM_PANEL_BRIDGE; do
	echo "$options" | grep -Eq "^#define CONFIG_$option(_MODULE)? " ||
		missing="$missing CONFIG_$option"
done

# A kernel for PCs may lack only the device tree. It can build the modules, so
# that one package installs everywhere, but has nothing for them to drive.
case $missing in
'') ;;
*CONFIG_DRM\ * | *CONFIG_DRM_* | *CONFIG_BACKLIGHT*) refuse "lacks$missing" ;;
*) echo "innolux-pid: Linux $release lacks$missing: the modules will drive no panel" >&2 ;;
esac

"$@" -fsyntax-only -DTRY_BASELINE "$probes" 2>/dev/null ||
	refuse "is too old: it needs linux/cleanup.h and kunit/visibility.h, as in a recent 6.1"

sed -n 's/^#ifdef TRY_\(HAVE_.*\)/\1/p' "$probes" | while read -r feature; do
	if "$@" -fsyntax-only "-DTRY_$feature" "$probes" 2>/dev/null; then
		echo "#define $feature"
	fi
done >"$output"
