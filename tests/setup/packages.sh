#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Install the Debian packages that are missing for some kinds of work.
# Usage: packages.sh board|test|sign|lint|deb|patches|release...

# shellcheck source=tests/setup/lib.sh
. "$(dirname "$0")/lib.sh"

declare -A packages=(
	[board]="bc bison cpio device-tree-compiler flex gcc gcc-aarch64-linux-gnu kmod libc6-dev
		libc6-dev-arm64-cross perl python3 python3-libfdt python3-matplotlib python3-numpy
		python3-pil python3-webencodings qemu-system-arm rsync xz-utils"
	[sign]="e2fsprogs git"
	[test]="python3-hypothesis python3-pytest gtkwave edid-decode sigrok-cli bzip2
		git python3-pip python3-setuptools python3-venv python3-wheel u-boot-tools"
	[lint]="flake8 git mypy shellcheck sparse"
	[deb]="build-essential debhelper dh-dkms dh-python fakeroot python3 rsync"
	[patches]="ed git python3"
	[release]="chromium chromium-driver dkms gcc-arm-linux-gnueabihf libdrm-tests libelf1 lintian
		man-db python3-git python3-ply python3-ruamel.yaml python3-selenium systemd"
)

[[ " $* " != *" board "* ]] || need_debian

missing=()
for kind; do
	for package in ${packages[$kind]}; do
		[ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
			missing+=("$package")
	done
done
[ ${#missing[@]} != 0 ] || exit 0

command -v apt-get >/dev/null || need_debian
root=()
[ "$(id -u)" = 0 ] || root=(sudo)
say "Installing, in a minute or two: ${missing[*]}"
lock packages
# An installation that was cut off blocks every later one.
[ -z "$(dpkg --audit)" ] || logged "$cache/apt.log" "${root[@]}" dpkg --configure -a
# An unreachable apt source should not stop an installation from the other sources.
"${root[@]}" apt-get update >"$cache/apt.log" 2>&1 || say "apt-get update failed; going on"
logged "$cache/apt.log" "${root[@]}" env DEBIAN_FRONTEND=noninteractive \
	apt-get install -y --no-install-recommends "${missing[@]}"
