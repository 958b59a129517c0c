# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the set-up scripts share: the cache, and Debian packages unpacked into it.

set -euo pipefail

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${INNOLUX_PID_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/innolux-pid}
export top cache
mkdir -p "$cache"

say() {
	echo "==> $*" >&2
}

die() {
	echo "${0##*/}: $*" >&2
	exit 1
}

# lock NAME: keep other runs out of that part of the cache until this one ends.
lock() {
	exec {held}>"$cache/.$1.lock"
	flock "$held"
}

# Let go of the last lock early.
unlock() {
	exec {held}>&-
}

# logged LOG COMMAND...: run quietly, and show the end of the log on failure.
logged() {
	local log=$1

	shift
	"$@" >"$log" 2>&1 && return
	tail -n 40 "$log" >&2
	die "failed: $* (the whole log is $log)"
}

# need_room MIB: fail unless the cache's file system has that much free space.
need_room() {
	local free

	free=$(df -Pm "$cache" | awk 'NR == 2 { print $4 }')
	[ "$free" -ge "$1" ] ||
		die "this needs $1 MiB in $cache, which has $free; make room, or set INNOLUX_PID_CACHE"
}

# Set $debian to this machine's release.
need_debian() {
	# shellcheck source=/dev/null
	debian=$(. /etc/os-release && echo "$ID ${VERSION_CODENAME:-}") || true
	case $debian in
	"debian bookworm" | "debian trixie") debian=${debian#* } ;;
	*) die "the virtual board needs Debian 12 or 13; docs/virtual-board.md has a way to get one" ;;
	esac
}

# mirror [-security]: print the URL of the Debian mirror that this machine's apt uses. Prefer a
# source whose origin is Debian; apt knows the origin only once it has fetched the lists.
# shellcheck disable=SC2016
mirror() {
	need_debian
	{
		apt-get indextargets --format '$(CODENAME) $(REPO_URI)' 'Origin: Debian'
		apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' 'Component: main'
	} | awk -v release="$debian${1:-}" '$1 == release && !seen++ { print $2 }'
}

# nearest VERSION: print the nearest kernel version on standard input. The newer one wins a tie.
nearest() {
	awk -F. -v wanted="$1" 'BEGIN { split(wanted, w, ".") }
		/^[0-9]+\.[0-9]+$/ { off = ($1 - w[1]) * 20 + $2 - w[2] - 0.1; print off * off, $0 }' |
		sort -g | sed -n '1s/.* //p'
}

# private_apt SUITE ARCH ARGUMENT...: run apt-get with a private state directory, in which no
# package is installed. The host's own apt state is not touched.
private_apt() {
	local state=$cache/apt/$1-$2 arch=$2

	shift 2
	apt-get -q -o Dir::State::lists="$state/lists" -o Dir::State::status="$state/status" \
		-o Dir::State::extended_states="$state/extended" -o Dir::Cache="$state/cache" \
		-o Dir::Etc::sourcelist="$state/sources.list" -o Dir::Etc::sourceparts=- \
		-o APT::Architecture="$arch" -o APT::Architectures="$arch" \
		-o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=1 "$@"
}

# update_lists SUITE ARCH: the caller holds the lock apt-SUITE-ARCH. ARCH may be "source".
update_lists() {
	local suite=$1 state=$cache/apt/$1-$2 main security kind=deb
	local key='[signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]'

	rm -rf "$state/cache"
	mkdir -p "$state/lists/partial" "$state/cache/archives/partial"
	: >"$state/status"
	[ -z "$(find "$state" -maxdepth 1 -name updated -mmin -5)" ] || return 0

	main=$(mirror) || exit
	[ -n "$main" ] || die "apt has no source for Debian's own packages"
	security=$(mirror -security)
	[ "$2" != source ] || kind="deb-src"
	echo "$kind $key $main $suite main" >"$state/sources.list"
	if [[ $security && $suite =~ ^(bookworm|trixie)$ ]]; then
		echo "$kind $key $security $suite-security main" >>"$state/sources.list"
	fi
	logged "$state/log" private_apt "$1" "$2" update
	touch "$state/updated"
}

# offered SUITE ARCH PREFIX: print the package names that begin with PREFIX, without the prefix.
offered() (
	lock "apt-$1-$2"
	update_lists "$1" "$2"
	/usr/lib/apt/apt-helper cat-file "$cache/apt/$1-$2"/lists/*_Packages* |
		sed -n "s/^Package: $3//p"
)

# unpack SUITE ARCH DIRECTORY alone|deps|system PACKAGE...
# "system" adds the essential packages, and keeps each package's control files under .control.
unpack() (
	local suite=$1 arch=$2 into=$3 how=$4 state=$cache/apt/$1-$2 deb

	shift 4
	lock "apt-$suite-$arch"
	say "Fetching $* ($suite, $arch)"
	update_lists "$suite" "$arch"
	mkdir -p "$into"
	[ "$how" != system ] || { mkdir "$into/.control" && set -- '?essential' "$@"; }
	if [ "$how" != alone ]; then
		logged "$state/log" private_apt "$suite" "$arch" install -y --download-only \
			--no-install-recommends "$@"
	else
		(cd "$state/cache/archives" &&
			logged "$state/log" private_apt "$suite" "$arch" download "$@")
	fi
	for deb in "$state"/cache/archives/*.deb; do
		dpkg-deb -x "$deb" "$into"
		[ "$how" != system ] || dpkg-deb -e "$deb" "$into/.control/${deb##*/}"
	done
	rm -rf "$state/cache"
)

# once DIRECTORY SUITE ARCH alone|deps PACKAGE...: unpack, unless that is done.
once() {
	local into=$1 suite=$2 arch=$3

	shift 3
	[ "$(cat "$into/.unpacked" 2>/dev/null)" != "$*" ] || return 0
	rm -rf "$into"
	need_room 600
	unpack "$suite" "$arch" "$into" "$@"
	echo "$*" >"$into/.unpacked"
}
