#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Install as users do, on overlays of /etc, /usr and /var that vanish afterwards. No module
# is loaded here: those for the guest's kernel are left in WORK/package and WORK/clone.
# Usage: unshare --mount install.sh WORK DEBS HEADERS GUEST-KERNEL-BUILD

set -euxo pipefail
# The Makefile sets these, and users do not. With the prefix, py3compile leaves empty folders.
unset PYTHONPATH PYTHONPYCACHEPREFIX

top=$(cd "$(dirname "$0")/../.." && pwd)
work=$1 debs=$2 headers=$3 guest=$4
version=$(cat "$top/VERSION")
modules=(panel-innolux-pid multilink-encoder innolux-pid-backlight)

[ "$(readlink /proc/self/ns/mnt)" != "$(readlink /proc/$PPID/ns/mnt)" ]
mkdir "$work/layers"
mount -t tmpfs none "$work/layers"
# The packages must not reach the systemd that runs this machine, nor remake its initramfs.
mount -t tmpfs none /run
mount -t tmpfs none /boot
for folder in etc usr var; do
	layer=$work/layers/$folder
	mkdir "$layer" "$layer.work"
	mount -t overlay overlay -o "lowerdir=/$folder,upperdir=$layer,workdir=$layer.work" /$folder
done
cd "$work"
trap 'chown -R --reference="$work" package clone source root make.log || true' EXIT

cp -a "$headers"/usr/src/linux-* /usr/src/
cp -a "$headers"/usr/lib/linux-kbuild-* /usr/lib/
mkdir -p /lib/modules
cp -a "$headers"/lib/modules/* /lib/modules/
debian=$(basename "$headers"/lib/modules/*)
release=$(cat "$guest/include/config/kernel.release")

# for_guest NAME: have DKMS cross-build what it has been given, and keep the result.
for_guest() {
	mkdir -p "/lib/modules/$release" "$1"
	ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- dkms install "innolux-pid/$version" -k "$release" \
		-a arm64 --kernelsourcedir "$guest"
	cp "/lib/modules/$release"/updates/dkms/*.ko "$1"
}

leftovers() {
	find /etc /usr/{bin,libexec,src} /usr/share/{doc,man,innolux-pid} /lib/{modules,systemd,udev} \
		/var/lib \( -name '*innolux-pid*' -o -name '*multilink-encoder*' \) 2>/dev/null || true
}

: The packages
dpkg -i "$debs"/*.deb || { cat /var/lib/dkms/innolux-pid/*/build/make.log; exit 1; }
dkms install "innolux-pid/$version" -k "$debian"
for module in "${modules[@]}"; do
	grep -q "^alias of:.* ${module//-/_}$" "/lib/modules/$debian/modules.alias"
done
[ "$(modinfo -k "$debian" -F version panel-innolux-pid)" = "$version" ]
[ "$(systemctl is-enabled innolux-pid-{metrics.timer,application,dimming,rest} | xargs)" = \
	"enabled disabled disabled disabled" ]
[ -f /usr/share/doc/innolux-pid-dkms/docs/fleet.md ]
[ -f /usr/share/doc/innolux-pid/docs/tool.md ]
for_guest package
innolux-pid fit s370 --clock 140MHz | innolux-pid check s370 - | grep ' 140  1920 ' >/dev/null
innolux-pid trace "$top/tests/released/9c7f1f9/capture.txt" --html report.html >/dev/null
innolux-pid-health --help | grep self-test >/dev/null
sh /usr/share/innolux-pid/record.sh -h | grep capture.txt >/dev/null
for page in "$top"/docs/*.1; do
	man --warnings -l "$page" 2>&1 >/dev/null | (! grep .)
done
[ -n "$(leftovers)" ]
dpkg --purge innolux-pid innolux-pid-dkms
[ -z "$(leftovers)" ]

: A clone
git clone -q "file://$top" source
dkms add ./source
for_guest clone
dkms remove "innolux-pid/$version" --all

: "make and make modules_install, against Debian's headers"
kdir=/lib/modules/$debian/build
make -s -C source -j"$(nproc)" KDIR="$kdir" W=1 2>&1 | tee make.log
(! grep -i warning make.log)
make -s -C source modules_install KERNEL_SRC="$kdir" INSTALL_MOD_PATH="$work/root"
for module in "${modules[@]}"; do
	[ -n "$(find "root/lib/modules/$debian" -name "$module.ko*")" ]
done
make -s -C source clean KDIR="$kdir"
[ -z "$(git -C source status --porcelain --ignored)" ]

# refused TEXT: the build fails, with one line of ours that says so.
refused() {
	(! make -s -C source KDIR="$kdir" >make.log 2>&1)
	[ "$(grep -vc '^make' make.log)" = 1 ]
	grep "$1" make.log
}

: "Kernels that will not do"
: >/usr/src/linux-headers-"${debian%-amd64}"-common/include/linux/kernel_read_file.h
refused "is too old"
sed -i '/CONFIG_PWM 1/d' "$kdir/include/generated/autoconf.h"
refused "lacks CONFIG_PWM$"
