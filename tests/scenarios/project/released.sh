# The device trees of each release still light their panels, and get the same attributes and modes.
#: boards tests/released/9c7f1f9/s350.fdt tests/released/9c7f1f9/s370.fdt
#: boards tests/released/9c7f1f9/v500.fdt tests/released/9c7f1f9/s750.fdt
#: boards tests/released/9c7f1f9/s850.fdt
#: boards tests/released/c4f1541/s350-ambient.fdt tests/released/c4f1541/s370-ambient.fdt
#: boards tests/released/c4f1541/v500-commands.fdt tests/released/c4f1541/s750-commands.fdt
#: boards tests/released/c4f1541/s850-ambient.fdt
#: boards tests/released/5a86e0b/s350-standalone.fdt tests/released/5a86e0b/s850-standalone.fdt
#: boards tests/released/928ef7c/s370-supply.fdt tests/released/928ef7c/s750-delays.fdt
#: quick tests/released/9c7f1f9/s370.fdt
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off all-off
#: hook released
#: allow panel: too cold
delays=/sys/module/panel_innolux_pid/parameters/delays
case $board in *standalone*) light=/sys/class/backlight/backlight ;; esac
offered() {
	for file; do
		[ -f "$file" ] || continue
		echo "$(stat -c %a "$file") $file"
		sed "s|^|$file: |" "$file"
	done
}

on; lit
echo "the board's $(grep delays-ms /sys/kernel/debug/panel/state)" >/out/offered
off
put 30,1600,250,20,1300 $delays
on; lit; sleep 0.5
if [ -e $panel/too_cold ]; then
	offered $panel/too_cold >>/out/offered
	ambient -40000; dark_from_cold
	offered $panel/too_cold >>/out/offered
	ambient 20000; lit; sleep 0.5
fi
{
	offered $panel/backlight_fault $panel/local_dimming $panel/stereo $panel/visible_area \
		$panel/status $panel/fault_count \
		$light/brightness $light/actual_brightness $light/max_brightness $light/bl_power \
		$light/scale $light/type /sys/class/thermal/cooling_device0/type \
		/sys/class/thermal/cooling_device0/max_state \
		/sys/class/thermal/cooling_device0/cur_state $delays \
		/sys/kernel/debug/panel/state /sys/kernel/debug/encoder/link
	dmesg | sed -n 's/.*\(chip: .*\)/\1/p'
	stat -c "%a %n" $panel/lit_seconds $panel/power_cycles
	innolux-pid-health | sed 's/=[0-9]*/=/g'
	innolux-pid-health --prometheus | sed -n 's/^\(innolux_pid_.*\) .*/\1/p'
	kms modes
} >>/out/offered
off; all_off
put default $delays; expect default cat $delays
