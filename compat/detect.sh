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
has() {
	echo "$options" | grep -Eq "^#define CONFIG_$1(_MODULE)? "
}

missing=
for option in GPIOLIB REGULATOR PWM BACKLIGHT_CLASS_DEVICE DRM DRM_KMS_HELPER DRM_PANEL \
	DRM_PANEL_BRIDGE VIDEOMODE_HELPERS; do
	has $option || missing="$missing CONFIG_$option"
done
[ -z "$missing" ] || refuse "lacks$missing"

"$@" -fsyntax-only -DTRY_BASELINE "$probes" 2>/dev/null ||
	refuse "is too old: it needs linux/cleanup.h and kunit/visibility.h, as in a recent 6.1"

# A kernel for PCs builds the modules all the same, so that one package installs everywhere.
has OF || echo "innolux-pid: Linux $release lacks CONFIG_OF, so the modules will find no panel" >&2

sed -n 's/^#ifdef TRY_\(HAVE_.*\)/\1/p' "$probes" | while read -r feature; do
	if "$@" -fsyntax-only "-DTRY_$feature" "$probes" 2>/dev/null; then
		echo "#define $feature"
	fi
done >"$output.tmp"
mv "$output.tmp" "$output"
