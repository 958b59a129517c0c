# SPDX-License-Identifier: GPL-2.0-only
# The device tree examples light their panels, and so does a tree based on an older example.
#: boards bare+s350aj1-le1 bare+v500dk1-p01 bare+s750dk1-k02 bare+s850djj-t03
#: boards bare+s370aj1-le1 s750+vbyone+thcv217
#: held vcc-to-signal signal-to-light dark-to-signal-off all-off
# The datasheets of the S350 and the S850 allow HTPDN to be left open.
case $board in *s350* | *s850*) drive htpdn 1 ;; esac
on; lit
