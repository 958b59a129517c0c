# A probe that defers must not have requested any GPIO, because a freed GPIO may become an input.
#: boards s370+lvds2+phys+splash+late-chip
#: with late-expander phy1
#: kernels 6.1 7.3
#: cmdline fw_devlink=off
#: manual
#: held dark-to-signal-off
unbind $with
forget; modprobe -a panel-innolux-pid multilink-encoder
refused ls /sys/devices/platform/encoder/driver
expect 0 count_logged "innolux-pid: line"
expect 1 pin blon; expect 1 pin tx_run
rebind $with; soon up link state
expect 1 pin blon
load_drivers
on; lit
