#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Make a root file system for the virtual board, unless the cache has it: Debian 12's essential
# packages for arm64, and those that are named. It is an initramfs, in the cache as NAME.cpio.
# Usage: debian.sh NAME PACKAGE...

# shellcheck source=tests/setup/lib.sh
. "$(dirname "$0")/lib.sh"

root=$cache/$1

# The packages' installation scripts are not run, because that takes minutes under emulation. But
# many programs and libraries are found through update-alternatives, so create those symlinks here.
link_alternatives() {
	local link target

	cat "$root"/.control/*/postinst | tr -s '\\[:space:]' ' ' |
		grep -oE -- '--install /[^ $]+ [^ ]+ /[^ $]+ [0-9]+' | sort -n -k 5 |
		while read -r _ link _ target _; do
			[ ! -d "$root${link%/*}" ] || ln -sfn "$target" "$root$link"
		done
}

lock "$1"
[ ! -e "$root.cpio" ] || exit 0
shift
rm -rf "$root"
trap 'rm -rf "$root"' EXIT
need_room 2000
unpack bookworm arm64 "$root" system "$@"
link_alternatives
cp "$root/usr/share/base-passwd/passwd.master" "$root/etc/passwd"
cp "$root/usr/share/base-passwd/group.master" "$root/etc/group"
rm -rf "$root"/.control "$root"/usr/share/{doc,info,locale,man} "$root/var/run"
ln -s /run "$root/var/run"
(cd "$root" && find . -print0 | cpio --quiet -0o -H newc -R 0:0) >"$root.tmp"
mv "$root.tmp" "$root.cpio"
