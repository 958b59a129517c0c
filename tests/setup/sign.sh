#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Fetch what `make sign` needs of Debian 12 for arm64 into the cache's folder NAME, unless that is
# done: its kernel, the headers to build against, and a disk that has never been booted.
# Usage: sign.sh NAME

# shellcheck source=tests/setup/lib.sh
. "$(dirname "$0")/lib.sh"

folder=$cache/$1
root=$folder/root
PATH=$PATH:/usr/sbin:/sbin

system=(linux-image-arm64 initramfs-tools systemd-sysv udev apt busybox-static zstd
	prometheus-node-exporter)
application=(qml-qt6 qml6-module-qtquick qml6-module-qtquick-window
	qml6-module-qtqml-workerscript qt6-qpa-plugins)
for_our_packages=(dkms libdrm-tests cpp device-tree-compiler python3 python3-libfdt
	python3-webencodings)
# The first boot runs the installation scripts of these. The others count as installed already.
configured=" base-files initramfs-tools prometheus-node-exporter systemd udev "
disk_modules=(virtio_mmio virtio_blk crc32c_generic ext4)
board_modules=(autofs4 binfmt_misc fixed lm75 mxsfb)

merge_usr() {
	local name

	for name in bin lib sbin; do
		cp -aln "$root/$name" "$root/usr"
		rm -r "${root:?}/$name"
		ln -s "usr/$name" "$root/$name"
	done
}

tell_dpkg() {
	local dpkg=$root/var/lib/dpkg control name state file

	mkdir -p "$dpkg"/{info,triggers,updates}
	echo 1 >"$dpkg/info/format"
	echo initramfs-tools >"$dpkg/triggers/update-initramfs"
	for control in "$root"/.control/*; do
		name=$(sed -n 's/^Package: //p' "$control/control")
		! grep -qx 'Multi-Arch: same' "$control/control" || name=$name:arm64
		: >"$dpkg/info/$name.list"
		state=installed
		if [[ $configured == *" $name "* ]]; then
			state=unpacked
			cp "$control/postinst" "$dpkg/info/$name.postinst"
		fi
		printf '%s\nStatus: install ok %s\n\n' "$(cat "$control/control")" $state
	done >"$dpkg/status"
	for file in passwd group; do
		cp "$root/usr/share/base-passwd/$file.master" "$root/etc/$file"
	done
	ln -s mawk "$root/usr/bin/awk"
	ln -s which.debianutils "$root/usr/bin/which"
}

# with_dependencies MODULE...: their files, in the order for loading
with_dependencies() {
	modprobe -C /dev/null -d "$root" -S "$release" -a --show-depends "$@" |
		awk '$1 == "insmod" && !seen[$2]++ { print $2 }'
}

# Under emulation, depmod and update-initramfs would take many minutes over all the modules.
prune_modules() {
	depmod -b "$root" "$release"
	with_dependencies "${disk_modules[@]}" "${board_modules[@]}" >"$folder/kept"
	find "$root/lib/modules/" -name '*.ko' | grep -vxFf "$folder/kept" | xargs -d '\n' rm
	find "$root/lib/modules/" -type d -empty -delete
	depmod -b "$root" "$release"
}

# It only mounts the disk, and serves until the sign has made an initramfs of its own.
first_initramfs() {
	local tree=$folder/initramfs module

	mkdir -p "$tree"/{dev,disk}
	cp "$root/bin/busybox" "$tree"
	{
		echo '#!/busybox sh'
		for module in $(with_dependencies "${disk_modules[@]}"); do
			cp "$module" "$tree"
			echo "/busybox insmod /${module##*/}"
		done
		echo '/busybox mount -t devtmpfs none /dev; /busybox mount -t ext4 /dev/vda /disk'
		echo '/busybox mount --move /dev /disk/dev'
		# shellcheck disable=SC2016
		echo 'exec /busybox switch_root /disk "${start:-/sbin/init}"'
	} >"$tree/init"
	chmod +x "$tree/init"
	(cd "$tree" && find . | cpio --quiet -o -H newc -R 0:0) >"$folder/initrd"
	rm -r "$tree"
}

lock "$1"
[ ! -e "$folder/release" ] || exit 0
rm -rf "$folder"
need_room 4000
unpack bookworm arm64 "$root" system "${system[@]}" "${application[@]}" "${for_our_packages[@]}"
merge_usr
release=$(ls "$root/lib/modules")
unpack bookworm arm64 "$folder/headers" alone "linux-headers-$release" \
	"linux-headers-${release%-arm64}-common"
unpack bookworm "$(dpkg --print-architecture)" "$folder/headers" alone "linux-kbuild-${release%.*}"

say "Making the sign's disk"
tell_dpkg
prune_modules
first_initramfs
cp "$root/boot/vmlinuz-$release" "$folder/vmlinuz"
rm -rf "$root"/.control "$root"/usr/share/{doc,info,locale,man}/* "$root"/usr/lib/linux-image-*
cp "$top/tests/guest/sign/start" "$root/usr/sbin/start-test"
fakeroot mke2fs -q -t ext4 -E root_owner=0:0,lazy_itable_init=0 -d "$root" "$folder/unbooted.img" 2G
rm -rf "$root"
echo "$release" >"$folder/release"
