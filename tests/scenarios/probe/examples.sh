# SPDX-License-Identifier: GPL-2.0-only
# The examples that users copy light their panels, and so do the trees made from earlier ones.
#: boards bare+s350aj1-le1 bare+v500dk1-p01 bare+s750dk1-k02 bare+s850djj-t03
#: boards bare+s370aj1-le1 s750+vbyone+thcv217
#: held vcc-to-signal signal-to-light dark-to-signal-off all-off
# These two datasheets let HTPDN be open.
case $board in *s350* | *s850*) drive htpdn 1 ;; esac
on; lit
