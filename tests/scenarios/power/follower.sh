# SPDX-License-Identifier: GPL-2.0-only
# A panel follower is told each time VCC goes off or comes on, including when the cold is the cause.
#: boards s750+vbyone+follower+ambient
#: only 6.12 7.3
#: allow no link: HTPDN stays high|lock lost|too cold
told() { cat /sys/module/standin_follower/parameters/powered; }
on; lit; expect Y told
drive htpdn 1; drive lockn 1; soon 0 pin vcc; expect N told
drive htpdn 0; drive lockn 0; lit; expect Y told
ambient -5000; soon 0 pin vcc; sleep 1; expect N told
ambient 20000; lit; expect Y told
off; expect N told
