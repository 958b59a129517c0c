#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Record what happens on an Innolux panel's pins, for `innolux-pid trace`.

usage() {
	cat <<EOF
Usage: sh record.sh [-n NODE] [-p | -w SECONDS | -c COMMAND] > capture.txt

Run as root on the board. It turns the panel's display off and on twice, and
writes the pins and their events to standard output. If the display has no frame
buffer device to blank, it needs libdrm's modetest.

  -c COMMAND  run this shell command instead, to turn the display off and on
  -w SECONDS  only wait, while you turn it off and on some other way
  -n NODE     the panel's node, such as /panel, if there are several
  -p          print which pin is which, and record nothing
EOF
}

tree=/sys/firmware/devicetree/base
newline='
'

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

# Small boards fork slowly, so these functions return their results in variables.

# Index the tree's phandle, *-supply and *backlight properties in $phandles, $supplies and
# $backlights. Each line has a property's value in hexadecimal, and the path of its node.
index_tree() {
	files=$(find "$tree" \( -name phandle -o -name '*-supply' -o -name '*backlight' \) -type f \
		-size 4c)
	# shellcheck disable=SC2046,SC2086
	set -- $(od -An -v -tx1 $files /dev/null)
	phandles=
	supplies=
	backlights=
	for file in $files; do
		case $file in
		*/phandle) phandles="$phandles$1$2$3$4 ${file%/*}$newline" ;;
		*backlight) backlights="$backlights$1$2$3$4 ${file%/*}$newline" ;;
		*) supplies="$supplies$1$2$3$4 ${file%/*}$newline" ;;
		esac
		shift 4
	done
}

# follow PROPERTY: set $phandle to the first cell of PROPERTY, and $node to the node that it names.
# Set $cells to the number of argument cells, and $cell1 to $cell3 to the first three.
follow() {
	[ -f "$1" ] || return 1
	# shellcheck disable=SC2046
	set -- $(od -An -v -tx1 "$1") 0 0 0 0 0 0 0 0 0 0 0 0
	cells=$(($# / 4 - 4))
	phandle=$1$2$3$4
	cell1=$((0x$5$6$7$8))
	cell2=$((0x$9${10}${11}${12}))
	cell3=$((0x${13}${14}${15}${16}))
	node=$tree${phandles#*"$phandle $tree"}
	node=${node%%"$newline"*}
}

# device_of DIRECTORY...: set $device to the first of these that belongs to $node.
device_of() {
	for device in "$@"; do
		link=$device/of_node
		[ -e "$link" ] || link=$device/device/of_node
		# shellcheck disable=SC3013
		[ "$link" -ef "$node" ] && return
	done
	return 1
}

# Set $base to the number that tracepoints give to the first line of the chip $device.
gpio_base() {
	found=
	for chip in /sys/class/gpio/gpiochip*; do
		# shellcheck disable=SC3013
		if [ "$chip/device" -ef "$device" ] || [ "$chip/device" -ef "$device/.." ]; then
			found="$found $chip"
		fi
	done
	# Of several chips under one parent, only debugfs tells which is which.
	[ -f "${found# }/base" ] && read -r base <"${found# }/base" && return
	base=$(sed -n "s/^${device##*/}: GPIOs \([0-9]*\)-.*/\1/p" /sys/kernel/debug/gpio 2>/dev/null)
	[ -n "$base" ]
}

# has_gpio PROPERTY: the kernel also takes "-gpio" for "-gpios".
has_gpio() {
	[ -f "$1" ] || [ -f "${1%s}" ]
}

# gpio_pin ROLE PROPERTY [1 if the role is the opposite of the property]
gpio_pin() {
	follow "$2" || follow "${2%s}" || return 0
	if device_of /sys/bus/gpio/devices/* && gpio_base; then
		# With three cells, the first is a bank of 32 lines.
		if [ "$cells" = 3 ]; then
			cell1=$((32 * cell1 + cell2))
			cell2=$cell3
		fi
		sense=
		[ $(((cell2 & 1) ^ ${3:-0})) = 0 ] || sense=" active-low"
		[ $((cell2 & 6)) != 2 ] || sense="$sense open-source"
		say "pin $1 gpio $((base + cell1))$sense"
	else
		warn "cannot number ${2#"$tree"}; is /sys/class/gpio there, or debugfs mounted?"
	fi
}

# Whether the regulator $node has no switch of its own, so that its vin-supply is the one to trace.
# Examples are a fuse, a filter, and our supply driver.
is_passive() {
	[ -f "$node/vin-supply" ] || return
	case $(tr -d '\0' <"$node/compatible") in
	regulator-fixed) [ ! -f "$node/gpio" ] && [ ! -f "$node/gpios" ] ;;
	regulator-gpio) [ ! -f "$node/enable-gpio" ] && [ ! -f "$node/enable-gpios" ] ;;
	*innolux,*-supply) true ;;
	*) false ;;
	esac
}

# is_enabled NODE: whether NODE and all its ancestors are enabled
is_enabled() {
	while [ "$1" != "$tree" ]; do
		[ ! -f "$1/status" ] || grep -q '^ok' "$1/status" || return
		set -- "${1%/*}"
	done
}

# Whether more than one enabled node uses the regulator $phandle
is_shared() {
	users=0
	others=$supplies
	while [ "${others#*"$phandle $tree"}" != "$others" ]; do
		others=${others#*"$phandle $tree"}
		! is_enabled "$tree${others%%"$newline"*}" || users=$((users + 1))
	done
	[ $users -gt 1 ]
}

regulator_pin() {
	follow "$2" || return 0
	while is_passive; do
		follow "$node/vin-supply"
	done
	device_of /sys/class/regulator/* || {
		warn "cannot find the regulator of ${2#"$tree"}"
		return
	}
	read -r name <"$device/name"
	say "pin $1 regulator $name"
	# A regulator that cannot tell its state is one that cannot be switched.
	state=fixed
	[ ! -f "$device/state" ] || read -r state <"$device/state"
	if [ -f "$node/regulator-always-on" ] || [ "$state" = fixed ]; then
		say "option $1 always-on"
	elif is_shared; then
		say "option $1 shared"
	fi
	[ "$state" = disabled ] && levels="$levels $1=0" || levels="$levels $1=1"
}

pwm_pin() {
	follow "$1" || return 0
	device_of /sys/class/pwm/* || {
		warn "cannot find the PWM of ${1#"$tree"}"
		return
	}
	# A controller that takes one cell has one channel, and the cell is the period.
	[ "$cells" != 1 ] || cell2=$cell1 cell1=0
	sense=
	[ $((cell3 & 1)) = 0 ] || sense=" inverted"
	say "pin pwm pwm ${device##*pwmchip}.$cell1 period=$cell2$sense"
}

# Set $block to the physical address of $node, which identifies a syscon's regmap in the trace.
syscon_address() {
	if device_of /sys/bus/platform/devices/*; then
		block=${device##*/}
		block=${block%%.*}
		return
	fi
	block=${node##*@}
	warn "${node#"$tree"} has no device; if its bus has ranges, correct the address $block"
}

# The RK628 sends V-by-One while GVI_SYS_CTRL0 enables that, and LVDS while its PHY is powered.
# rk628_pins CHIP gvi|lvds
rk628_pins() {
	node=$1
	device_of /sys/bus/i2c/devices/* || return 0
	if [ "$2" = gvi ]; then
		say "pin tx-enable register ${device##*/}:80000 mask=1"
	else
		say "pin tx-enable register ${device##*/}:90000 mask=1072693248 active-low"
	fi
}

transmitter_pins() {
	for link in "$panel"/port*/endpoint*/remote-endpoint "$panel"/ports/port*/*/remote-endpoint; do
		follow "$link" && break
	done || return 0
	transmitter=${node%/port*}
	transmitter=${transmitter%/ports}
	if follow "$transmitter/ti,oldi-io-ctrl"; then
		# The AM62's two OLDI transmitters each have a bit that powers them down.
		syscon_address
		say "pin tx-enable register $block:100 mask=3 active-low"
	elif grep -qs 'rockchip,rk628-gvi' "$transmitter/compatible"; then
		rk628_pins "${transmitter%/*}" gvi
	elif grep -qs 'rockchip,rk628-lvds' "$transmitter/compatible"; then
		rk628_pins "${transmitter%/*}" lvds
	elif grep -qs 'fsl,imx8mp-ldb' "$transmitter/compatible"; then
		# The LDB sends while a channel is enabled in the LVDS_CTRL register of its parent.
		block=${transmitter%/*}
		say "pin tx-enable register ${block##*@}:128 mask=3"
		# LDB_CTRL has a bit for each channel that sends JEIDA.
		say "pin tx-vesa register ${block##*@}:5c mask=320 active-low"
	elif grep -qs 'ti,sn65dsi8[34]' "$transmitter/compatible" &&
		has_gpio "$transmitter/enable-gpios"; then
		gpio_pin tx-enable "$transmitter/enable-gpios"
		# The SN65DSI8x's LVDS_FMT register has a bit for each channel that sends JEIDA.
		node=$transmitter
		! device_of /sys/bus/i2c/devices/* ||
			say "pin tx-vesa register ${device##*/}:18 mask=3 active-low"
	elif has_gpio "$transmitter/powerdown-gpios" || [ -f "$transmitter/power-supply" ]; then
		gpio_pin tx-enable "$transmitter/powerdown-gpios" 1
		regulator_pin tx-supply "$transmitter/power-supply"
	else
		warn "cannot see when ${transmitter#"$tree"} sends; rules on the signal will not be seen"
	fi
	gpio_pin tx-vesa "$transmitter/vesa-select-gpios"
	gpio_pin hpd "$transmitter/hpd-gpios"
	gpio_pin lock "$transmitter/lock-gpios"
}

# `innolux-pid record` narrows this to the models that it knows.
models='innolux,'

find_nodes() {
	find "$tree" -name compatible -exec grep -lE "$1" {} + | while read -r file; do
		! is_enabled "${file%/*}" || echo "${file%/*}"
	done
}

# Print the panel's node: the one with our compatible, or else the consumer of our backlight or
# supply, or else a panel-lvds node.
find_panel() {
	backlight=$(find_nodes "$models.*-backlight")
	supply=$(find_nodes "$models.*-supply")
	find_nodes "$models" | grep -vxF -e "${backlight:-none}" -e "${supply:-none}" && return
	if follow "$backlight/phandle"; then
		printf %s "$backlights" | sed -n "s/^$phandle //p"
	elif follow "$supply/phandle"; then
		printf %s "$supplies" | sed -n "s/^$phandle //p"
	else
		find_nodes panel-lvds
	fi
}

# read_cells PROPERTY SEPARATOR: set $numbers to its cells.
read_cells() {
	numbers=
	separator=$2
	# shellcheck disable=SC2046
	set -- $(od -An -v -tx1 "$1")
	while [ $# -ge 4 ]; do
		numbers=${numbers:+$numbers$separator}$((0x$1$2$3$4))
		shift 4
	done
}

# say_figures NODE: print the properties of NODE that the power rules depend on.
say_figures() {
	for name in pins data-mappings; do
		[ ! -f "$1/innolux,$name" ] ||
			say "figure innolux,$name $(tr '\0' ' ' <"$1/innolux,$name")"
	done
	for name in lvds-links vbyone-lanes bits-per-color delays-ms pwm-range-hz \
		duty-range-percent converter-delays-ms; do
		[ -f "$1/innolux,$name" ] || continue
		read_cells "$1/innolux,$name" ' '
		say "figure innolux,$name $numbers"
	done
}

say_model() {
	for node in "$panel" "$backlight" "$supply"; do
		[ -f "$node/compatible" ] || continue
		model=$(tr '\0' '\n' <"$node/compatible" | grep -E -m 1 "$models") || continue
		[ "${model#innolux,pid-}" = "$model" ] ||
			model=$(tr '\0' '\n' <"$node/compatible" | head -n 1)
		model=${model%-backlight}
		say "model ${model%-supply}"
		[ ! -f "$node/innolux,vcc-max-microvolt" ] || say_figures "$node"
		return
	done
	warn "${panel#"$tree"} does not name its model; give that to trace with --model"
}

pins() {
	levels=
	delays=default
	parameter=/sys/module/panel_innolux_pid/parameters/delays
	[ ! -f $parameter ] || read -r delays <$parameter

	say "capture 2"
	backlight=/none
	if follow "$panel/backlight" || follow "$panel/panel-backlight"; then
		backlight=$node
	fi
	supply=/none
	if follow "$panel/power-supply" || follow "$panel/panel-power-supply"; then
		supply=$node
	fi
	say_model
	for file in "$panel/innolux,delays-ms" "$supply/innolux,delays-ms"; do
		if [ "$delays" = default ] && [ -f "$file" ]; then
			read_cells "$file" ,
			delays=$numbers
		fi
	done
	[ "$delays" = default ] || say "delays $delays"
	if grep -qs 'rockchip,rk628' "$panel/compatible"; then
		regulator_pin vcc "$panel/panel-power-supply"
		output=lvds
		[ ! -d "$panel/rk628-gvi-out" ] && [ ! -d "$panel/rk628-gvi" ] || output=gvi
		rk628_pins "$panel" $output
	else
		regulator_pin vcc "$panel/power-supply"
		transmitter_pins
	fi
	gpio_pin sellvds "$panel/vesa-select-gpios"
	gpio_pin ld-en "$panel/local-dimming-gpios"
	gpio_pin stereo "$panel/stereo-gpios"
	if [ -d "$backlight" ]; then
		# A converter that runs from VCC has no supply of its own.
		cmp -s "$backlight/power-supply" "$panel"/*power-supply ||
			regulator_pin vbl "$backlight/power-supply"
		pwm_pin "$backlight/pwms"
		gpio_pin blon "$backlight/enable-gpios"
		gpio_pin blon "$backlight/gpios"
		gpio_pin err "$backlight/fault-gpios"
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

# Set $connector to the panel's DRM connector, and $card to the card's parent device. A panel under
# another driver has no connector attribute, so fall back to the only LVDS connector, or the only
# card.
find_display() {
	connector='' node=$panel
	device_of /sys/bus/platform/devices/* && read -r connector 2>/dev/null <"$device/connector"
	for pattern in 'card*-LVDS-*' 'card[0-9]'; do
		# shellcheck disable=SC2086
		set -- /sys/class/drm/$pattern
		[ -e "$device/connector" ] || [ -n "$connector" ] || [ $# != 1 ] || [ ! -e "$1" ] ||
			connector=${1##*/}
	done
	[ -n "$connector" ] || die "found no display that has the panel; use -c or -w"
	card=$(readlink -f "/sys/class/drm/${connector%%-*}/device")
	[ -d "$card/graphics" ] || command -v modetest >/dev/null ||
		die "the display has no frame buffer device; install modetest, or use -c or -w"
}

# Turn the display off and on twice, so that each edge of the second cycle follows a known level.
blank_cycles() {
	set -- "$card"/graphics/fb*/blank
	for blank in 4 0 4 0; do
		if [ -e "$1" ]; then
			echo $blank >"$1" || return
		elif [ $blank = 0 ]; then
			# modetest keeps the display on until its standard input ends.
			# -M keeps modetest from trying other cards.
			sleep 5 | modetest -M none -D "${card##*/}" -s "${connector#*-}:#0" || return
		fi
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

	echo 'reg == 0x128 || reg == 0x100 || reg == 0x5c || reg == 0x18 ||
		reg == 0x80000 || reg == 0x90000' \
		>$instance/events/regmap/regmap_reg_write/filter
	pins
	# The "boot" trace clock keeps counting during a suspend.
	echo boot >$instance/trace_clock && say "clock boot"
	for event in gpio/gpio_value gpio/gpio_direction pwm/pwm_apply regmap/regmap_reg_write \
		power/suspend_resume regulator/regulator_enable_complete \
		regulator/regulator_disable_complete; do
		echo 1 >$instance/events/$event/enable || warn "this kernel has no $event event"
	done
	# Newer kernels program some PWM controllers through the waveform API.
	for event in pwm/pwm_round_waveform_tohw pwm/pwm_write_waveform; do
		[ ! -d $instance/events/$event ] || echo 1 >$instance/events/$event/enable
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

index_tree 2>/dev/null
[ -z "$panel" ] || [ -f "$panel/compatible" ] ||
	die "the device tree has no node ${panel#"$tree"} with a compatible"
[ -n "$panel" ] || panel=$(find_panel 2>/dev/null)
[ -f "$panel/compatible" ] ||
	die "found no Innolux panel in the device tree, or several; name one with -n"
[ "$action" != blank_cycles ] || find_display

if [ -n "$action" ]; then
	record
else
	pins
fi
