#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Find out what a kernel has by compiling each line of the file "features" against it.
# Usage: detect.sh OUTPUT RELEASE NEEDED-OPTIONS COMPILER [FLAG...]

set -eu

output=$1
release=$2
needed=$3
shift 3

set -- "$@" -DMODULE -DKBUILD_MODNAME='"probe"' -DKBUILD_BASENAME='"probe"' \
	-Wno-error -Werror=implicit-function-declaration -Werror=int-conversion

refuse() {
	echo "error: Linux $release $*" >&2
	exit 1
}

options=$("$@" -E -dM -x c /dev/null)
has() {
	echo "$options" | grep -Eq "^#define CONFIG_$1(_MODULE)? "
}

missing=
for option in $needed; do
	has "$option" || missing="$missing CONFIG_$option"
done
[ -z "$missing" ] || refuse "lacks$missing"

# program HEADER EXPRESSION: print a test program. Some headers compile only after linux/of.h and
# drm/drm_connector.h.
program() {
	cat <<-END
		#include <linux/of.h>
		#include <drm/drm_connector.h>
		#include <$1>
		#define HAS(s, member) offsetof(struct s, member)
		#define FITS(s, member, type) BUILD_BUG_ON_ZERO(!__same_type(((struct s *)0)->member, type))
		void probe(void) { (void)($2); }
	END
}

program linux/kernel_read_file.h kernel_read_file_from_path_initns |
	"$@" -fsyntax-only -x c - 2>/dev/null || refuse "is too old: the modules need 5.10 or later"

# Without CONFIG_OF, as on a PC, the modules still build, so that the package installs everywhere.
has OF || echo "note: Linux $release lacks CONFIG_OF, so the modules will find no device" >&2

grep ^HAVE_ "$(dirname "$0")/features" | while read -r feature header expression; do
	if program "$header" "$expression" | "$@" -fsyntax-only -x c - 2>/dev/null; then
		echo "#define $feature"
	fi
done >"$output.tmp"
mv "$output.tmp" "$output"
