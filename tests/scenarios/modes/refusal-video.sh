# An illegal mode on the kernel's command line is not listed, and never reaches the panel.
#: boards s370+ldb s370+sn65dsi84
#: kernels 5.10 6.1 7.3
#: cmdline video=LVDS-1:1280x720@60
#: manual
#: allow User-defined mode not supported|failed to set|Failed to set
coldplug; soon 1 has_card; sleep 4
open_card
expect 4 eval 'kms modes | wc -l'
expect 0 grep -c 1280x720 /sys/kernel/debug/dri/0/state
on; lit
