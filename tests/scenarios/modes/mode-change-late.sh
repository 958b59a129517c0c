# If the new mode is slow to come, or has become illegal, VCC is not kept for it.
#: boards s370+lvds2+adjuster s350+codec+adjuster
#: held no-signal vcc-off-time signal-off-to-vcc-off
#: allow bridge does not provide bus format|Please fix bridge driver
#: allow has become illegal|Skipping unprepare
knobs=/sys/module/standin_adjuster/parameters
on; lit; khz=0
for stall in 140 150 160 1000; do
	forget; put $stall $knobs/stall_ms
	retime $((khz += 400)); lit
done
logged "regulator_disable_complete: name=vcc"

forget; put 0 $knobs/stall_ms; put 50 $knobs/percent
retime 2000; stays_dark
off; put 100 $knobs/percent
