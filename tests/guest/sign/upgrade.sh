# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2317
# A sign that runs the old release gets today's packages.

# shellcheck source=tests/guest/sign/common.sh
. /sign/common.sh

# A real board's drivers would be part of Debian's kernel, and its boot loader would run first.
add_board() {
	local ours

	cp -r standins "/lib/modules/$(uname -r)"
	depmod
	for ours in panel-innolux-pid multilink-encoder innolux-pid-backlight; do
		echo "softdep $ours pre: standin-gpio standin-quirks standin-boot-loader"
	done >/etc/modprobe.d/board.conf
	echo "softdep standin-panel-chip pre: standin-regulator" >>/etc/modprobe.d/board.conf
	printf '%s\n' fixed standin-{pwm,regulator} >>/etc/initramfs-tools/modules
	install -D -t /lib/firmware panel.bin
	install -D -t /etc/innolux-pid sign.qml
	modprobe -a standin-{gpio,quirks,regulator,pwm,frame-clock,thermometer,panel-chip,adjuster}
}

old_release_runs() {
	add_board
	within 60 lit status
	innolux-pid-health
	dkms status | grep 'innolux-pid/1\.0.*installed'
}

upgrade() {
	local version cycles

	version=$(<VERSION) cycles=$(<"$panel/power_cycles")
	manual "With DKMS"
	expect "innolux-pid/$version, $(uname -r), aarch64: installed" dkms status
	expect "$version" modinfo -F version panel-innolux-pid
	[ ! -e /usr/src/innolux-pid-1.0 ]
	expect lit status
	expect "$cycles" cat "$panel/power_cycles"
}

until_the_reboot() {
	expect "innolux-pid 1.0" innolux-pid-health --version
	scraped lit
	expect 1 metric 'info{version="1.0"}'
}

policies_are_disabled() {
	local unit

	for unit in application dimming rest; do
		expect disabled systemctl is-enabled innolux-pid-$unit
		expect inactive systemctl is-active innolux-pid-$unit
	done
}

check "the old release lights the panel" old_release_runs
check "apt upgrades it, and the panel stays lit" upgrade
check "the old driver is reported until the reboot" until_the_reboot
check "the application, the dimming and the rest come disabled" policies_are_disabled
reboot_sign
