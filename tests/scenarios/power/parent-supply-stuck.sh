# A supply goes off, but its parent refuses to. The driver must not disable the supply twice.
#: boards s370+lvds2+parent s370+lvds2+parent+fuse
#: held vcc-off-time
#: allow mains: failed to disable
on; lit
put 100 /sys/module/standin_regulator/parameters/refusals
off; all_off
expect 1 count_logged "mains: failed to disable"
expect 0 pin vcc; expect 0 pin vbl
on; lit; off; all_off
