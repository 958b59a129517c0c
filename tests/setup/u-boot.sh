#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Build U-Boot's sandbox from Debian's source, unless the cache has it.

# shellcheck source=tests/setup/lib.sh
. "$(dirname "$0")/lib.sh"

source=$cache/u-boot
config=$top/tests/setup/config/u-boot.config
watcher=$top/tests/u-boot/watch-pins.c

fetch_source() (
	lock apt-trixie-source
	need_room 600
	say "Fetching U-Boot's source (trixie)"
	update_lists trixie source
	rm -rf "$source.tmp"
	mkdir -p "$source.tmp/tree"
	cd "$source.tmp" || exit
	logged log private_apt trixie source source --tar-only --download-only u-boot
	tar -C tree --strip-components=1 -xf u-boot_*.orig.tar.*[z2]
	mv tree "$source"
	rm -rf "$source.tmp"
)

# The watcher is linked in around the function that runs each command. Nothing else changes.
umake() {
	make -C "$source" --assume-old=tools NO_SDL=1 NO_PYTHON=1 KCFLAGS="-O1 -g0 -w" \
		PLATFORM_LIBS="-lrt -Wl,--wrap=cmd_process" "$@"
}

lock u-boot
wanted=$(cat "$config" "$watcher" | sha256sum)
[ "$(cat "$source/.built" 2>/dev/null)" != "$wanted" ] || exit 0
[ -d "$source" ] || fetch_source

say "Building U-Boot's sandbox in $source, once: about a minute"
unset MAKEFLAGS MAKELEVEL
cp "$config" "$source/configs/panel_defconfig"
cp "$watcher" "$source/cmd"
grep -q watch-pins "$source/cmd/Makefile" || echo 'obj-y += watch-pins.o' >>"$source/cmd/Makefile"
logged "$source/log" umake panel_defconfig
logged "$source/log" umake -j"$(nproc)" u-boot
echo "$wanted" >"$source/.built"
