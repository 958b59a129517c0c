#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Record what happens on an Innolux panel's pins, for `innolux-pid trace`.

usage() {
	cat <<EOF
Usage: sh record.sh [-n NODE] [-p | -w SECONDS | -c COMMAND] > capture.txt

Run as root on the board. It turns the display off and on twice, by blanking
/dev/fb0, and writes the pins and their events to standard output.

  -c COMMAND  run this shell command instead, to turn the display off and on
  -w SECONDS  only wait, while you turn it off and on some other way
  -n NODE     the panel's node, such as /panel, if there are several
  -p          print which pin is which, and record nothing
EOF
}

tree=/sys/firmware/devicetree/base

die() {
	echo "record: $*" >&2
	exit 2
}

warn() {
	echo "record: $*" >&2
}

say() {
	echo "innolux-pid: $*"
}

# cell FILE N: a 32-bit cell of a property, counted from 0.
cell() {
	bytes=$(od -An -v -tx1 -j $(($2 * 4)) -N 4 "$1" 2>/dev/null | tr -d ' \n')
	[ -n "$bytes" ] && echo $((0x$bytes))
}

strings_of() {
	tr '\0' '\n' <"$1"
}

# node_of FILE: the node that a property's first cell points to.
node_of() {
	[ -f "$1" ] || return 1
	wanted=$(head -c 4 "$1" | md5sum)
	echo "$phandles" | sed -n "s|^${wanted%% *}  \(.*\)/phandle\$|\1|p" | grep .
}

# device_of NODE DIRECTORY...: the first of these devices that belongs to the node.
device_of() {
	node=$1
	shift
	for device in "$@"; do
		for link in "$device/of_node" "$device/device/of_node"; do
			[ -e "$link" ] || continue
			[ "$(readlink -f "$link")" = "$node" ] && echo "$device" && return
			break
		done
	done
	return 1
}

# gpio_base DEVICE: the number that tracepoints give to a chip's first line.
gpio_base() {
	label=
	for file in /sys/class/gpio/*/base; do
		case $(readlink -f "${file%/base}/device") in
		"$(readlink -f "$1")") cat "$file" && return ;;
		"$(dirname "$(readlink -f "$1")")") label="$label $file" ;;
		esac
	done
	sed -n "s/^${1##*/}: GPIOs \([0-9]*\)-.*/\1/p" /sys/kernel/debug/gpio 2>/dev/null | grep . &&
		return
	# Only if its parent has no other chip
	[ -f "${label# }" ] && cat "${label# }"
}

# gpio_pin ROLE PROPERTY [1 if the role is the opposite of the property]
gpio_pin() {
	[ -f "$2" ] || return 0
	if chip=$(device_of "$(node_of "$2")" /sys/bus/gpio/devices/*) &&
		base=$(gpio_base "$chip"); then
		flags=$(cell "$2" 2)
		sense=
		[ $(((${flags:-0} & 1) ^ ${3:-0})) = 0 ] || sense=" active-low"
		say "pin $1 gpio $((base + $(cell "$2" 1)))$sense"
	else
		warn "cannot number ${2#"$tree"}; is debugfs mounted, or /sys/class/gpio there?"
	fi
}

regulator_pin() {
	[ -f "$2" ] || return 0
	node=$(node_of "$2")
	regulator=$(device_of "$node" /sys/class/regulator/*) || {
		warn "cannot find the regulator of ${2#"$tree"}"
		return
	}
	say "pin $1 regulator $(cat "$regulator/name")"
	# A regulator that cannot tell its state is one that cannot be switched.
	state=$(cat "$regulator/state" 2>/dev/null) || state=fixed
	if [ -f "$node/regulator-always-on" ] || [ "$state" = fixed ]; then
		say "option $1 always-on"
	elif [ "$(echo "$supplies" | grep -c "^$(md5sum <"$2" | cut -c 1-32) ")" -gt 1 ]; then
		say "option $1 shared"
	fi
	[ "$state" = disabled ] && levels="$levels $1=0" || levels="$levels $1=1"
}

pwm_pin() {
	[ -f "$1" ] || return 0
	chip=$(device_of "$(node_of "$1")" /sys/class/pwm/*) || {
		warn "cannot find the PWM of ${1#"$tree"}"
		return
	}
	flags=$(cell "$1" 3)
	sense=
	[ $((${flags:-0} & 1)) = 0 ] || sense=" inverted"
	say "pin pwm pwm ${chip##*pwmchip}.$(cell "$1" 1) period=$(cell "$1" 2)$sense"
}

# The i.MX8MP's LDB sends while a channel is enabled in its LVDS_CTRL register.
ldb_pin() {
	block=$(dirname "$1")
	say "pin tx-enable register ${block##*@}:128 mask=3"
}

transmitter_pins() {
	remote=$(node_of "$(find "$panel" -name remote-endpoint | sort | head -n 1)") || return 0
	transmitter=${remote%/port*}
	transmitter=${transmitter%/ports}
	if strings_of "$transmitter/compatible" | grep -qx 'fsl,imx8mp-ldb'; then
		ldb_pin "$transmitter"
	elif [ -f "$transmitter/powerdown-gpios" ] || [ -f "$transmitter/power-supply" ]; then
		gpio_pin tx-enable "$transmitter/powerdown-gpios" 1
		regulator_pin tx-supply "$transmitter/power-supply"
	else
		warn "cannot see when ${transmitter#"$tree"} sends; rules on the signal will not be seen"
	fi
	gpio_pin hpd "$transmitter/hpd-gpios"
	gpio_pin lock "$transmitter/lock-gpios"
}

# `innolux-pid record` narrows this to the models that it knows.
models='^innolux,'

find_panel() {
	find "$tree" -name compatible | while read -r file; do
		strings_of "$file" | grep -Eq "$models" || continue
		grep -qs disabled "${file%/*}/status" || echo "${file%/*}"
	done
}

pins() {
	phandles=$(find "$tree" -name phandle -exec md5sum {} +)
	supplies=$(find "$tree" -name '*-supply' -exec md5sum {} +)
	levels=
	say "capture 1"
	say "model $(strings_of "$panel/compatible" | grep -E "$models" | head -n 1)"
	delays=$(cat /sys/module/panel_innolux_pid/parameters/delays 2>/dev/null)
	[ "${delays:-default}" = default ] || say "delays $delays"

	regulator_pin vcc "$panel/power-supply"
	transmitter_pins
	gpio_pin sellvds "$panel/vesa-select-gpios"
	gpio_pin ld-en "$panel/local-dimming-gpios"
	gpio_pin stereo "$panel/stereo-gpios"
	if backlight=$(node_of "$panel/backlight"); then
		regulator_pin vbl "$backlight/power-supply"
		pwm_pin "$backlight/pwms"
		gpio_pin blon "$backlight/enable-gpios"
		gpio_pin blon "$backlight/gpios"
	else
		regulator_pin vbl "$panel/backlight-supply"
		pwm_pin "$panel/pwms"
		gpio_pin blon "$panel/backlight-enable-gpios"
		gpio_pin err "$panel/backlight-fault-gpios"
	fi
	for level in $levels; do
		say "level ${level%=*} ${level#*=}"
	done
}

# Twice, so that each edge of the second cycle follows a level that is known.
blank_cycles() {
	for blank in 4 0 4 0; do
		echo $blank >/sys/class/graphics/fb0/blank || return
		sleep 2
	done
}

record() {
	tracing=/sys/kernel/tracing
	[ -d $tracing/instances ] || mount -t tracefs tracefs $tracing ||
		die "cannot mount tracefs; the kernel needs CONFIG_FTRACE and its event tracing"

	# An instance of our own leaves other tracing as it is.
	instance=$tracing/instances/innolux-pid-$$
	mkdir $instance || die "cannot make $instance; run this as root"
	trap 'rmdir $instance' EXIT
	trap 'exit 2' HUP INT TERM

	echo boot >$instance/trace_clock
	echo 'reg == 0x128' >$instance/events/regmap/regmap_reg_write/filter
	pins
	for event in gpio/gpio_value pwm/pwm_apply regmap/regmap_reg_write power/suspend_resume \
		regulator/regulator_enable_complete regulator/regulator_disable_complete; do
		echo 1 >$instance/events/$event/enable || warn "this kernel has no $event event"
	done

	eval "$action" >&2 || die "could not turn the display off and on with: $action"
	echo "innolux-pid: end" >$instance/trace_marker
	echo 0 >$instance/tracing_on
	cat $instance/trace
}

action=blank_cycles
panel=
while getopts c:w:n:ph option; do
	case $option in
	c) action=$OPTARG ;;
	w) action="sleep $OPTARG" ;;
	n) panel=$tree/${OPTARG#/} ;;
	p) action= ;;
	h) usage && exit ;;
	*) usage >&2 && exit 2 ;;
	esac
done

[ -n "$panel" ] || panel=$(find_panel 2>/dev/null)
[ -f "$panel/compatible" ] ||
	die "found no Innolux panel in the device tree, or several; name one with -n"
[ "$action" != blank_cycles ] || [ -e /sys/class/graphics/fb0/blank ] ||
	die "there is no /dev/fb0 to blank; use -c or -w"

if [ -n "$action" ]; then
	record
else
	pins
fi
