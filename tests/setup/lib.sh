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

# mirror RELEASE: where this machine's apt gets that release of Debian.
mirror() {
	# shellcheck disable=SC2016
	apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' |
		awk -v release="$1" '$1 == release && !seen++ { print $2 } END { exit !seen }' ||
		die "apt has no source for $1; the virtual board needs Debian 12"
}

# private_apt SUITE ARCH ARGUMENT...: apt-get on a state of its own, which
# knows of no installed package and never touches the machine.
private_apt() {
	local state=$cache/apt/$1-$2 arch=$2

	shift 2
	apt-get -q -o Dir::State::lists="$state/lists" -o Dir::State::status="$state/status" \
		-o Dir::State::extended_states="$state/extended" -o Dir::Cache="$state/cache" \
		-o Dir::Etc::sourcelist="$state/sources.list" -o Dir::Etc::sourceparts=- \
		-o APT::Architecture="$arch" -o APT::Architectures="$arch" \
		-o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=1 "$@"
}

# unpack SUITE ARCH DIRECTORY alone|deps PACKAGE...
unpack() (
	local suite=$1 arch=$2 into=$3 how=$4 state=$cache/apt/$1-$2 deb main security
	local key='[signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]'

	shift 4
	lock "apt-$suite-$arch"
	say "Fetching $* ($suite, $arch)"
	rm -rf "$state/cache"
	mkdir -p "$state/lists/partial" "$state/cache/archives/partial" "$into"
	: >"$state/status"
	main=$(mirror bookworm)
	echo "deb $key $main $suite main" >"$state/sources.list"
	if [ "$suite" = bookworm ]; then
		security=$(mirror bookworm-security)
		echo "deb $key $security bookworm-security main" >>"$state/sources.list"
	fi
	logged "$state/log" private_apt "$suite" "$arch" update
	if [ "$how" = deps ]; then
		logged "$state/log" private_apt "$suite" "$arch" install -y --download-only \
			--no-install-recommends "$@"
	else
		(cd "$state/cache/archives" &&
			logged "$state/log" private_apt "$suite" "$arch" download "$@")
	fi
	for deb in "$state"/cache/archives/*.deb; do
		dpkg-deb -x "$deb" "$into"
	done
	rm -rf "$state/cache"
)

# once DIRECTORY SUITE ARCH alone|deps PACKAGE...: unpack, unless that is done.
once() {
	local into=$1 suite=$2 arch=$3

	shift 3
	[ "$(cat "$into/.unpacked" 2>/dev/null)" != "$*" ] || return 0
	rm -rf "$into"
	unpack "$suite" "$arch" "$into" "$@"
	echo "$*" >"$into/.unpacked"
}
