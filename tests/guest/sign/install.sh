# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The first boot, which is cached: it finishes Debian's installation, and installs the old release.

set -ex
export PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive
mount -t sysfs none /sys
mount -t tmpfs none /run
ln -s /proc/self/fd /dev/fd
release=$(uname -r)

# Debian's installer would do these.
rm -rf /var/run /var/lock
echo sign >/etc/hostname
echo '/dev/vda / ext4 defaults 0 0' >/etc/fstab
touch /etc/shells
for kind in auth account password session; do
	echo "$kind required pam_unix.so" >/etc/pam.d/common-$kind
done
pwconv
grpconv
ldconfig
# udev's database of PCs' hardware would take long to compile.
rm /lib/udev/hwdb.d/*
dpkg --configure -a

# Compiling takes an hour under emulation, so the host has done it. DKMS does all the rest.
mkdir -p "/lib/modules/$release/build/include"
cat >"/lib/modules/$release/build/Makefile" <<'END'
modules:
	cp /sign/modules/$(notdir $(M:/build=))/*.ko $(M)
clean:
END
dpkg -i /sign/out/deb/*.deb
dkms status | grep installed

# An initramfs is remade only if there is one. It has no more modules than are asked for.
touch "/boot/initrd.img-$release"
printf '%s\n' MODULES=list COMPRESSLEVEL=1 RESUME=none FSTYPE=ext4 >/etc/initramfs-tools/conf.d/sign
printf '%s\n' virtio_mmio virtio_blk ext4 >>/etc/initramfs-tools/modules

cat >/etc/systemd/system/test.service <<'END'
[Unit]
After=multi-user.target
[Service]
ExecStart=/usr/sbin/start-test
StandardOutput=kmsg
SyslogIdentifier=test
[Install]
WantedBy=graphical.target
END
systemctl enable test.service
systemctl mask serial-getty@ttyAMA0.service

rm -r /sign/*/
sync
mount -o remount,ro /
echo '<6>sign: installed' >/dev/kmsg
busybox poweroff -f
