#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Fetch and build one of the virtual board's kernels, unless the cache has it.
# Usage: kernel.sh 6.1|6.12|6.12-debug|7.3 [source]

# shellcheck source=tests/setup/lib.sh
. "$(dirname "$0")/lib.sh"

name=$1
version=${name%-debug}
source=$cache/linux-source-$version
build=$cache/kernel-$name
configs=("$top/tests/setup/config/board.config")
[ "$name" = "$version" ] || configs+=("$top/tests/setup/config/debug.config")

case $version in
6.1 | 6.12) suite=bookworm ;;
7.3) suite=trixie-backports ;;
*) die "no kernel $name; there are 6.1, 6.12, 6.12-debug and 7.3" ;;
esac

# The flags save compile time, and change no code. Untracked macros draw false warnings, hence -w.
kmake() {
	make -C "$source" O="$build" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- \
		KCFLAGS="-pipe -ftrack-macro-expansion=0 -w" "$@"
}

# Kconfig drops an option whose dependencies are unmet without a word.
check_config() {
	local option

	grep -h '^CONFIG_' "${configs[@]}" | while IFS= read -r option; do
		grep -qx "$option" "$build/.config" ||
			! grep -rqxE "(menu)?config $(expr "$option" : 'CONFIG_\(.*\)=')" \
				--include='Kconfig*' "$source" ||
			die "kernel $name did not take $option"
	done
}

progress() {
	local start=$SECONDS files=0 line

	while IFS= read -r line; do
		case $line in "  CC "*) files=$((files + 1)) ;; *) continue ;; esac
		((files % 100)) || echo "    $files files compiled, $((SECONDS - start)) s" >&2
	done
}

lock "source-$version"
if [ ! -d "$source" ]; then
	unpack "$suite" "$(dpkg --print-architecture)" "$source.tmp" alone "linux-source-$version"
	say "Unpacking Linux $version"
	tar -C "$source.tmp" -I 'xz -T0' -xf "$source.tmp/usr/src/linux-source-$version.tar.xz"
	mv "$source.tmp/linux-source-$version" "$source"
	rm -rf "$source.tmp"
fi
[ "${2:-}" != source ] || exit 0
unlock

lock "kernel-$name"
wanted=$(grep -h CONFIG_ "${configs[@]}" | sha256sum)
[ "$(cat "$build/.built" 2>/dev/null)" != "$wanted" ] || exit 0

say "Building Linux $name in $build, once: 800 to 1000 files"
unset MAKEFLAGS MAKELEVEL KDIR INSTALL_MOD_PATH
mkdir -p "$build"
logged "$build/log" kmake tinyconfig
cat "${configs[@]}" >>"$build/.config"
logged "$build/log" kmake olddefconfig
check_config
kmake -j"$(nproc)" Image modules 2>&1 | tee "$build/log" | progress || {
	tail -n 40 "$build/log" >&2
	die "the build failed (the whole log is $build/log)"
}
echo "$wanted" >"$build/.built"
