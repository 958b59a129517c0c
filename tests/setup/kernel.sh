#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Fetch and build one of the virtual board's kernels, unless the cache has it.
# Usage: kernel.sh 5.10|6.1|6.12|6.12-debug|7.3 [source]
#        [LINUX_CONFIG=FILE] kernel.sh NAME /PATH/TO/TREE

# shellcheck source=tests/setup/lib.sh
. "$(dirname "$0")/lib.sh"

name=$1
tree=
[[ ${2:-} != /* ]] || tree=$2
version=${name%-debug}
source=$cache/linux-source-$version
build=$cache/kernel-$name
configs=("$top/tests/setup/config/board.config")
[[ $version != 6.12 && -z $tree ]] || configs+=("$top/tests/setup/config/applications.config")
[ "$name" = "$version" ] || configs+=("$top/tests/setup/config/debug.config")
[ "${name%%.*}" != 5 ] || configs+=("$top/tests/setup/config/linux-5.config")
[ -z "$tree" ] || configs+=("$top/tests/setup/config/own.config" ${LINUX_CONFIG:+"$LINUX_CONFIG"})
[ -f "${configs[-1]}" ] || die "LINUX_CONFIG=${configs[-1]} is not a file"

case $version in
5.10) suite=bullseye ;;
6.1) suite=bookworm ;;
6.12) suite=trixie ;;
7.3) suite=trixie-backports ;;
*) [ -n "$tree" ] || die "no kernel $name; there are 5.10, 6.1, 6.12, 6.12-debug and 7.3" ;;
esac

# KCFLAGS saves compile time, and changes no code. -ftrack-macro-expansion=0 causes false warnings,
# hence -w. Setting CC bypasses some vendors' compiler wrapper, which needs "python".
kmake() {
	make -C "$source" O="$build" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- \
		CC=aarch64-linux-gnu-gcc \
		KCFLAGS="-pipe -ftrack-macro-expansion=0 -w" "$@"
}

# Kconfig silently drops an option whose dependencies are unmet.
check_config() {
	local option complain=die

	# A vendor may have changed what an option depends on.
	[ -z "$tree" ] || complain=say
	grep -h '^CONFIG_' "${configs[@]}" | while IFS= read -r option; do
		grep -qx "$option" "$build/.config" ||
			grep -qx "# ${option%%=*} is not set" "${configs[@]}" ||
			! grep -rqxE "(menu)?config $(expr "$option" : 'CONFIG_\(.*\)=')" \
				--include='Kconfig*' "$source" ||
			"$complain" "kernel $name did not take $option"
	done
}

progress() {
	local start=$SECONDS files=0 line

	while IFS= read -r line; do
		case $line in "  CC "*) files=$((files + 1)) ;; *) continue ;; esac
		((files % 100)) || echo "    $files files compiled, $((SECONDS - start)) s" >&2
	done
}

# Backports and unstable drop a version when the next comes.
fetch_source() {
	local arch have

	arch=$(dpkg --print-architecture)
	need_room 2500
	have=$(offered "$suite" "$arch" linux-source- | nearest "$version")
	[ -n "$have" ] || die "$suite has no source of Linux"
	[ "$have" = "$version" ] || say "Linux $version has left $suite; taking $have in its place"
	rm -rf "$source.tmp"
	unpack "$suite" "$arch" "$source.tmp" alone "linux-source-$have"
	say "Unpacking Linux $have: under a minute"
	tar -C "$source.tmp" -I 'xz -T0' -xf "$source.tmp/usr/src/linux-source-$have.tar.xz"
	mv "$source.tmp/linux-source-$have" "$source"
	rm -rf "$source.tmp"
}

# Kbuild refuses O= for a tree that has been built in, so copy the tree without its build output.
copy_source() {
	[ -d "$source" ] || { need_room 2500 && say "Copying $tree: under a minute"; }
	rsync -a --delete --exclude='.*.cmd' --exclude='*.[oa]' --exclude='*.ko' --exclude=/.git \
		--exclude='/.config*' --exclude=/include/config --exclude='/include/generated' \
		--exclude='/arch/*/include/generated' --exclude='*.lex.c' --exclude='*.tab.[ch]' \
		--exclude='*.lds' --exclude='/vmlinux*' --exclude='/.tmp_*' "$tree/" "$source"
}

lock "source-$version"
if [ -n "$tree" ]; then
	copy_source
elif [ ! -d "$source" ]; then
	fetch_source
fi
[ "${2:-}" != source ] || exit 0
unlock

lock "kernel-$name"
# Kbuild warns of every module that is built by another compiler than its kernel was.
wanted=$({ LC_ALL=C aarch64-linux-gnu-gcc --version; grep -h CONFIG_ "${configs[@]}"; } | sha256sum)
unset MAKEFLAGS MAKELEVEL KDIR INSTALL_MOD_PATH
if [ "$(cat "$build/.built" 2>/dev/null)" != "$wanted" ]; then
	need_room 400
	say "Building Linux $name in $build, once: 800 to 1000 files," \
		"about $((1 + 10 / $(nproc))) min"
	mkdir -p "$build"
	logged "$build/log" kmake tinyconfig
	cat "${configs[@]}" >>"$build/.config"
	logged "$build/log" kmake olddefconfig
	check_config
elif [ -z "$tree" ]; then
	exit 0
fi
# A compiler that was killed leaves an empty object, which make takes for a finished one.
find "$build" -name '*.o' -empty -delete
kmake -j"$(nproc)" Image modules 2>&1 | tee "$build/log" | progress || {
	# With several jobs, the cause is seldom among the last lines.
	grep -m 20 -E 'error:|ERROR:|undefined reference|No rule to make' "$build/log" >&2 ||
		tail -n 40 "$build/log" >&2
	die "the build failed (the whole log is $build/log)"
}
echo "$wanted" >"$build/.built"
