# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034,SC2119,SC2120
# The steps that scenarios are written in. docs/virtual-board.md lists them.

tree=/sys/firmware/devicetree/base
panel=/sys/devices/platform/panel
light=/sys/class/backlight/panel
drivers=/sys/bus/platform/drivers
ldb_control=0x6ff10128
lines="vcc vbl blon err sellvds ld_en stereo tx_power tx_run htpdn lockn tx_vesa tx_swap"
# NAME=LINE for each pin that is not on its default GPIO line. init reads these from the device
# tree.
moved_lines=${moved_lines:-}
for expander in /sys/devices/platform/expander/gpiochip*; do
	[ ! -e "$expander/sim_gpio0" ] || break
done
for chip in /sys/devices/platform/expander/gpio/* /sys/devices/platform/expander/*/gpio/*; do
	[ ! -e "$chip/base" ] || read -r gpio_base <"$chip/base"
done

# Starting a process is slow on the debug kernel, so the common steps use only shell built-ins.
exec 4<>/tmp/never

sleep() {
	# shellcheck disable=SC3045
	read -r -t "$1" _ <&4 || true
}

# try COMMAND...: put what it prints in $got.
try() {
	"$@" >/tmp/got || true
	# shellcheck disable=SC3045
	IFS='' read -r -d '' got </tmp/got || true
	got=${got%"
"}
}

log() {
	echo "<6>$*" >/dev/kmsg
}

fail() {
	echo "$*" >&2
	exit 1
}

# --- What must be true

# expect WANTED COMMAND...: the command must print exactly WANTED.
expect() {
	local wanted="$1"

	shift
	try "$@"
	[ "$got" = "$wanted" ] || fail "'$*' gives '$got', not '$wanted'"
}

# soon WANTED COMMAND...: the command must print WANTED within ten seconds.
soon() {
	local wanted="$1" tries=100

	shift
	while try "$@" 2>/dev/null && [ "$got" != "$wanted" ]; do
		[ $((tries -= 1)) -gt 0 ] || fail "'$*' still gives '$got', not '$wanted'"
		sleep 0.1
	done
}

refused() {
	! "$@" 2>/dev/null || fail "'$*' was not refused"
}

# logged PATTERN: the kernel log since the last `forget` must match.
logged() {
	dmesg | grep -Eq -- "$1" || fail "not logged: $1"
}

count_logged() {
	dmesg | grep -Ec -- "$1" || true
}

# announced NAME=VALUE: `listen` must have logged this change once in /tmp/events, both from poll()
# and, if the kernel has sockets, from a uevent.
announced() {
	soon 1 grep -c "poll: ${1#*=}" /tmp/events
	[ ! -e /proc/net/netlink ] || soon 1 grep -c "/panel .*$1" /tmp/events
}

forget() {
	dmesg -c >/dev/null
}

lit() {
	soon 1 pin blon
}

stays_dark() {
	expect 0 pin blon
	forget
	sleep "${1:-2}"
	find_line blon
	expect 0 count_logged "gpio_value: $((gpio_base + line)) set 1"
}

# was_lowered LINE: the log must show that the line was driven low. Use this for a freed line, whose
# level returns to the pull-up that simulates the boot loader.
was_lowered() {
	find_line "$1"
	logged "gpio_value: $((gpio_base + line)) set 0"
}

# Wait until the converter is off. The upstream patches have no debugfs state, so with them wait out
# the converter's longest delay.
converter_off() {
	if [ -e /sys/kernel/debug/panel ]; then
		soon off state converter
	else
		sleep 0.4; expect 0 pin blon
	fi
}

# Every output is low, and no supply is enabled.
all_off() {
	local name

	converter_off
	[ ! -e $tree/backlight/enable-gpios ] || soon 0 pin vbl
	for name in blon sellvds ld_en stereo; do
		expect 0 pin $name
	done
	expect 0 supplies_enabled
}

has_our_bridge() {
	[ -e /sys/kernel/debug/encoder/link ]
}

# The cold must turn the converter off. VCC must go off too, but only behind our bridge.
dark_from_cold() {
	soon too-cold status; converter_off
	if has_our_bridge; then soon 0 pin vcc; else sleep 0.5; expect 1 pin vcc; fi
}

# No timer or work item of our modules may run for two seconds.
steady() {
	expect 0 wakeups 2
}

no_leaks() {
	[ -e /sys/kernel/debug/kmemleak ] || return 0
	sleep 6
	echo scan >/sys/kernel/debug/kmemleak
	echo scan >/sys/kernel/debug/kmemleak
	expect "" cat /sys/kernel/debug/kmemleak
}

# --- Reading the state

find_line() {
	local each

	for each in $moved_lines; do
		line=${each#*=}
		[ "${each%=*}" != "$1" ] || return 0
	done
	line=0
	for each in $lines; do
		[ "$each" != "$1" ] || return 0
		line=$((line + 1))
	done
	fail "no line $1"
}

first_line() {
	local value

	read -r value <"$1"
	echo "$value"
}

pin() {
	find_line "$1"
	first_line "$expander/sim_gpio$line/value"
}

field() {
	local key value

	while read -r key value; do
		[ "$key" != "$2:" ] || echo "$value"
	done <"$1"
}

# In the upstream patches, the bridge's debugfs file is under the connector.
debug_field() {
	local file=/sys/kernel/debug/$1

	[ -e "$file" ] || file=/sys/kernel/debug/dri/0/LVDS-1/${1#encoder/}
	field "$file" "$2"
}

status() {
	first_line $panel/status
}

state() {
	debug_field panel/state "$1"
}

link() {
	debug_field encoder/link "$1"
}

# Print the name of the transmitter's device, if there is one.
transmitter() {
	local device

	for device in /sys/bus/platform/devices/*encoder /sys/bus/i2c/devices/*-002d; do
		[ ! -e "$device" ] || echo "${device##*/}"
	done
}

# DRM creates /dev/dri/card0 before it can be opened, so also look for a connector.
has_card() {
	set -- /sys/class/drm/card0-*
	if [ ! -e /dev/dri/card0 ]; then
		echo 0
	elif [ -e "$1" ]; then
		echo 1
	else
		echo "only its node"
	fi
}

# Print the sum of the panel's and the encoder's regulator enable counts.
supplies_enabled() {
	awk '$1 ~ /^(panel|encoder)-/ { n += $2 } END { print n + 0 }' \
		/sys/kernel/debug/regulator/regulator_summary
}

# wakeups SECONDS [PATTERN]: print how many timers and work items of our modules ran in that time.
wakeups() {
	local tracer=/sys/kernel/tracing/instances/wakeups event

	echo 0 >/proc/sys/kernel/tracepoint_printk
	mkdir $tracer
	for event in timer/hrtimer_expire_entry workqueue/workqueue_execute_start; do
		echo 1 >$tracer/events/$event/enable
	done
	sleep "$1"
	echo 0 >$tracer/tracing_on
	grep -q frame_clock_tick $tracer/trace || fail "the timers were not traced"
	grep -Ec "function[= ](${2:-innolux_pid|mle_})" $tracer/trace || true
	rmdir $tracer
	echo 1 >/proc/sys/kernel/tracepoint_printk
}

# Kernels before 6.0 have an older display controller on the board.
has_mxsfb() {
	[ -e $drivers/mxsfb/6ff00000.display-controller ]
}

frame_address() {
	if has_mxsfb; then devmem 0x6ff00050; else devmem 0x6ff0020c; fi
}

# grab NAME [WIRES]: keep the frame that the controller scans out, and the link's description.
# WIRES lists the transmitter's output that reaches each input of the panel.
grab() {
	local size pitch

	if has_mxsfb; then
		size=$(devmem 0x6ff00030)
		pitch=$((4 * (size & 0xffff)))
	else
		size=$(devmem 0x6ff00200)
		pitch=$(($(devmem 0x6ff00208) & 0xffff))
	fi
	dd if=/dev/mem of="/out/$1.frame" bs=1M iflag=skip_bytes,count_bytes status=none \
		skip=$(($(frame_address))) count=$((pitch * (size >> 16)))
	{
		echo "width: $((size & 0xffff))"
		echo "pitch: $pitch"
		echo "wires: ${2:-}"
		cat /sys/kernel/debug/encoder/link 2>/dev/null || true
	} >"/out/$1.link"
	log "vboard: grabbed $1"
}

# --- Doing

# Each of these steps stops at a delicate point of the power sequence: in the off time, just after
# VCC, between PWM and BLON, lit, between BLON and the signal's end, and just after a turn-off.
moments="waiting supplying arming shining darkening stopping"
waiting() { on; off; on & sleep 0.5; }
supplying() { on; sleep 0.05; }
arming() { on; sleep 0.4; }
shining() { on; lit; }
darkening() { shining; off & sleep 0.1; }
stopping() { shining; off; }

# Every step of brightness, from the lowest up
sweep() {
	local level

	brightness 1; soon 1 state level
	log "vboard: sweep"
	for level in $(seq 2 100); do
		brightness "$level"; soon "$level" state level
	done
	log "vboard: swept"
}

# live cycle|suspend|unbind|reboot: the life-cycle tests that every transmitter must pass.
live() {
	local device moment

	on; lit; off; all_off
	case $1 in
	cycle)
		shining; forget; retime 400; lit
		expect 0 count_logged "regulator_disable_complete: name=.*vcc"
		kms dpms 0; all_off; kms dpms 1; lit
		;;
	suspend)
		for moment in arming shining; do
			$moment; sleep_and_wake; lit; off; all_off
		done
		;;
	unbind)
		for device in panel $(transmitter); do
			shining; close_card; unbind "$device"
			expect 0 has_card; expect 0 pin blon
			rebind; blank_console
		done
		shining
		;;
	reboot)
		finish reboot shining
		;;
	esac
}

# Try the modes in /legal and /illegal. A transmitter may refuse a legal mode for its own limits, so
# for legal modes check only that the panel logs no refusal.
check_modes() {
	local debug=/sys/module/drm/parameters/debug mode

	open_card
	kms test </illegal >/tmp/answers
	kms legacy </illegal >>/tmp/answers
	expect $((2 * $(wc -l </illegal))) grep -c refused /tmp/answers
	read -r mode </illegal
	echo "$mode" | refused kms set
	expect 0 pin vcc

	forget; put 4 $debug
	kms test </legal >/tmp/answers
	expect 0 count_logged " refuses [0-9]+x"
	echo 148500 1920 2008 2052 2200 1000 1084 1089 1125 5 | expect refused kms test
	put 0 $debug
	logged " refuses 1920x1000: "
	log "modes: $(wc -l </illegal) illegal; of $(wc -l </legal) legal ones," \
		"$(grep -c accepted /tmp/answers) taken"
	# shellcheck disable=SC2154
	case $board in
	*ldb | *codec | *rk3288) expect 0 grep -c refused /tmp/answers ;;
	*) grep -q accepted /tmp/answers ;;
	esac

	head -n 1 /legal | expect accepted kms legacy
}

# Both modes are legal at 60 Hz. At 148.5 MHz the first has 63.6 Hz, and the second 61.4.
refuses_what_148500_khz_makes_illegal() {
	echo 140000 1920 2008 2052 2076 1080 1084 1089 1125 5 | expect refused kms test
	echo 145000 1920 2008 2052 2150 1080 1084 1089 1125 5 | expect accepted kms test
}

put() {
	echo "$1" >"$2"
}

# The script holds the DRM device open, and so stays its master.
open_card() {
	[ -e /proc/self/fd/3 ] || exec 3<>/dev/dri/card0
}

close_card() {
	exec 3>&-
}

kms() {
	open_card
	/usr/bin/kms "$@"
}

on() {
	kms on "$@"
}

# retime KHZ: set the preferred mode with a clock KHZ lower. Fails if DRM sees no change of mode.
retime() {
	local clock rest

	open_card
	kms modes >"/tmp/modes$1"
	read -r clock rest <"/tmp/modes$1"
	echo "$((clock - $1)) $rest" | kms retime
}

off() {
	kms off
}

brightness() {
	[ -e $light ] || local light=/sys/class/backlight/backlight
	put "$1" $light/brightness
}

cooling() {
	put "$1" /sys/class/thermal/cooling_device0/cur_state
}

# The temperature around the panel, in millidegrees
ambient() {
	put "$1" /sys/module/standin_thermometer/parameters/millicelsius
}

# The messages that the panel's I2C chip has had since the last `forget`
i2c_received() {
	dmesg | sed -n 's/.*] chip: //p' | xargs
}

# drive LINE LEVEL: set an input of the board, and log the level for `trace`.
drive() {
	local pull="pull-down"

	find_line "$1"
	[ "$2" = 0 ] || pull="pull-up"
	log "innolux-pid: line $((gpio_base + line)) $2"
	echo $pull >"$expander/sim_gpio$line/pull"
}

# coldplug [COMPATIBLE]: load modules by modalias alone, as udev does.
# shellcheck disable=SC2120
coldplug() {
	local aliases

	aliases=$(cat /sys/bus/platform/devices/*/modalias /sys/bus/i2c/devices/*/modalias \
		2>/dev/null | grep "^of:.*C${1:-}") || return 0
	# shellcheck disable=SC2086
	modprobe -qa $aliases || true
}

# console 0|1: blank the frame buffer console, or bring it back.
console() {
	put $(($1 ? 0 : 4)) /sys/class/graphics/fb0/blank
}

# The console turns a new display on at once. Blank it, so that a scenario begins with it off.
blank_console() {
	soon 1 has_card
	read -r got </sys/module/drm_kms_helper/parameters/fbdev_emulation
	[ "$got" = Y ] || return 0
	soon 1 first_line /sys/class/vtconsole/vtcon1/bind
	console 0
	# A deferred probe may still be running, and ends with a hotplug event that unblanks.
	sleep 0.1
	console 0
	[ ! -e /sys/bus/platform/drivers/panel-innolux-pid/panel ] || converter_off
}

load_drivers() {
	local name

	coldplug
	blank_console

	# Remove the pull-ups that simulated the boot loader, or a freed line would go high again.
	for name in blon tx_run; do
		find_line $name
		put pull-down "$expander/sim_gpio$line/pull"
	done
}

unbind() {
	put "$1" /sys/bus/*/devices/"$1"/driver/unbind
}

# rebind [DEVICE...]: probe the devices; by default the panel, the transmitter and the display.
rebind() {
	local device bus

	[ $# != 0 ] || set -- panel "$(transmitter)" /sys/bus/platform/devices/*display*
	for device; do
		for bus in platform i2c; do
			put "${device##*/}" /sys/bus/$bus/drivers_probe 2>/dev/null || true
		done
	done
}

sleep_and_wake() {
	put 0 /sys/class/rtc/rtc0/wakealarm
	put +3 /sys/class/rtc/rtc0/wakealarm
	put freeze /sys/power/state
}

# stick LINE: on a board with quirks, writes to this output fail until "unstick".
stick() {
	# Only this event tells `trace` that a write has failed.
	put 1 /sys/kernel/tracing/events/gpio/gpio_direction/enable
	find_line "$1"
	put "$line" /sys/module/standin_quirks/parameters/stuck
}

unstick() {
	put -1 /sys/module/standin_quirks/parameters/stuck
}

# inject FAILURES [SKIP [FUNCTION]]: make calls of our modules fail.
inject() {
	local knobs=/sys/module/standin_fault/parameters

	[ -e $knobs ] || modprobe standin-fault
	put 0 $knobs/fail
	put "${3:- }" $knobs/only
	put "${2:-0}" $knobs/skip
	put "$1" $knobs/fail
}

injected() {
	grep -qx 0 /sys/module/standin_fault/parameters/fail
}

save_files() {
	local counts=/sys/kernel/debug/gcov

	[ ! -d $counts ] || find $counts -name '*.gcda' -print0 | xargs -0r cp --parents -t /out
	# On Linux 7.3 the virtio serial port does not work after a suspend, so rebind it.
	try first_line /sys/power/suspend_stats/success
	if [ "$got" != 0 ]; then
		unbind a000000.virtio
		rebind a000000.virtio
		sleep 0.1
	fi
	tar -c -C /out . >"$(echo /dev/vport*p1)"
}

# finish poweroff|reboot [STEP...]: end the scenario here, with the step as its last act.
finish() {
	local how="$1"

	shift
	save_files
	[ $# = 0 ] || "$@"
	log "vboard: passed"
	"$how" -f
}
