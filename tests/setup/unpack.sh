#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Unpack a set of Debian packages into the cache, under the name of the set.
# Usage: unpack.sh guest|desktop|sid|headers|headers-11|promtool

# shellcheck source=tests/setup/lib.sh
. "$(dirname "$0")/lib.sh"

lock unpack
case $1 in
guest)
	once "$cache/$1" bookworm arm64 deps busybox-static libdrm-tests libdrm-dev
	;;
desktop)
	once "$cache/$1" bookworm arm64 deps weston libfreetype-dev fonts-dejavu-core
	;;
sid)
	once "$cache/$1" sid "$(dpkg --print-architecture)" deps dt-schema sparse yamllint
	;;
promtool)
	# Installing this package would start a server.
	once "$cache/$1" bookworm "$(dpkg --print-architecture)" alone prometheus
	;;
headers)
	once "$cache/$1" bookworm amd64 deps linux-headers-amd64
	;;
headers-11)
	once "$cache/$1" bullseye amd64 deps linux-headers-amd64
	;;
*)
	die "no set of packages is called $1"
	;;
esac
