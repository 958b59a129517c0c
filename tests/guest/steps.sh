# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034
# The words that scenarios are written in. docs/virtual-board.md lists them.

tree=/sys/firmware/devicetree/base
panel=/sys/devices/platform/panel
light=/sys/class/backlight/panel
drivers=/sys/bus/platform/drivers
ldb_control=0x6ff10128
lines="vcc vbl blon err sellvds ld_en stereo tx_power tx_run htpdn lockn tx_vesa tx_swap"

log() {
	echo "<6>$*" >/dev/kmsg
}

fail() {
	echo "$*" >&2
	exit 1
}

# --- What must be true

# expect WANTED COMMAND...: the command prints exactly that.
expect() {
	local wanted="$1" got

	shift
	got=$("$@") || true
	[ "$got" = "$wanted" ] || fail "'$*' gives '$got', not '$wanted'"
}

# soon WANTED COMMAND...: it does within ten seconds.
soon() {
	local wanted="$1" tries=100

	shift
	while [ "$("$@" 2>/dev/null)" != "$wanted" ] && [ $((tries -= 1)) -gt 0 ]; do
		sleep 0.1
	done
	expect "$wanted" "$@"
}

refused() {
	! "$@" 2>/dev/null || fail "'$*' was not refused"
}

# The kernel log since the last `forget`
logged() {
	dmesg | grep -Eq -- "$1" || fail "not logged: $1"
}

count_logged() {
	dmesg | grep -Ec -- "$1" || true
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
	expect 0 count_logged "gpio_value: $(($(cat /tmp/gpio-base) + line)) set 1"
}

# Every output is low, and no supply is held.
all_off() {
	local name

	soon off state converter
	for name in blon sellvds ld_en stereo; do
		expect 0 pin $name
	done
	expect 0 holders
}

# Nothing of ours ran in two seconds.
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

# --- Looking

find_line() {
	local each

	line=0
	for each in $lines; do
		[ "$each" != "$1" ] || return 0
		line=$((line + 1))
	done
	fail "no line $1"
}

pin() {
	local value

	find_line "$1"
	read -r value <"$(echo /sys/devices/platform/expander/gpiochip*/sim_gpio$line/value)"
	echo "$value"
}

field() {
	local key value

	while read -r key value; do
		[ "$key" != "$2:" ] || echo "$value"
	done <"$1"
}

state() {
	field /sys/kernel/debug/panel/state "$1"
}

link() {
	field /sys/kernel/debug/encoder/link "$1"
}

# How often the panel and the encoder have enabled a regulator and not disabled it
holders() {
	awk '$1 ~ /^(panel|encoder)-/ { n += $2 } END { print n + 0 }' \
		/sys/kernel/debug/regulator/regulator_summary
}

# wakeups SECONDS [PATTERN]: how many timers and works of our modules ran in that time.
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

# grab NAME [WIRES]: keep the frame that the controller scans out, and the link's description.
# WIRES lists the transmitter's output that reaches each input of the panel.
grab() {
	local size pitch

	size=$(devmem 0x6ff00200)
	pitch=$(($(devmem 0x6ff00208) & 0xffff))
	dd if=/dev/mem of="/out/$1.frame" bs=1M iflag=skip_bytes,count_bytes status=none \
		skip=$(($(devmem 0x6ff0020c))) count=$((pitch * (size >> 16)))
	{
		echo "width: $((size & 0xffff))"
		echo "pitch: $pitch"
		echo "wires: ${2:-}"
		cat /sys/kernel/debug/encoder/link 2>/dev/null || true
	} >"/out/$1.link"
	log "vboard: grabbed $1"
}

# --- Doing

# Each of these leaves the panel at a moment of its life that bad things can happen in.
moments="waiting supplying arming shining darkening stopping"
waiting() { on; off; on & sleep 0.5; }
supplying() { on; sleep 0.05; }
arming() { on; sleep 0.4; }
shining() { on; lit; }
darkening() { shining; off & sleep 0.1; }
stopping() { shining; off; }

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

# drive LINE LEVEL: an input of the board, which the judge is told of.
drive() {
	local base pull=pull-down

	find_line "$1"
	read -r base </tmp/gpio-base
	[ "$2" = 0 ] || pull=pull-up
	log "innolux-pid: line $((base + line)) $2"
	echo $pull >"$(echo /sys/devices/platform/expander/gpiochip*/sim_gpio$line/pull)"
}

# coldplug [COMPATIBLE]: load modules by modalias alone, as udev does.
# shellcheck disable=SC2120
coldplug() {
	local aliases

	aliases=$(grep -h "^of:.*C${1:-}" /sys/bus/platform/devices/*/modalias | sort -u)
	# shellcheck disable=SC2086
	modprobe -qa $aliases || true
}

load_drivers() {
	local name

	coldplug
	soon /dev/dri/card0 ls /dev/dri/card0

	# A line that is freed falls to its pull; the boot loader's part is over.
	for name in blon tx_run; do
		find_line $name
		put pull-down "$(echo /sys/devices/platform/expander/gpiochip*/sim_gpio$line/pull)"
	done
}

unbind() {
	put "$1" "/sys/bus/platform/devices/$1/driver/unbind"
}

rebind() {
	put "$1" /sys/bus/platform/drivers_probe
}

suspend() {
	put 0 /sys/class/rtc/rtc0/wakealarm
	put +3 /sys/class/rtc/rtc0/wakealarm
	put freeze /sys/power/state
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
	local file

	find /sys/kernel/debug/gcov -name '*.gcda' 2>/dev/null | while read -r file; do
		cat "$file" >"/out/${file##*/}"
	done
	tar -c -C /out . >/dev/vport0p1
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
