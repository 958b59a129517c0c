# SPDX-License-Identifier: GPL-2.0-only
# The S850 may not start in the cold. Weston waits for the hotplug event, and then shows its picture.
#: boards s850+codec+ambient
#: with desktop kiosk
#: application weston
#: no-console As docs/boot-logo.md advises.
#: held vcc-to-signal signal-to-light
#: allow panel: too cold
touch_screen
ambient -25000; sleep 3
CLIENT=true start_application weston --shell=$with-shell.so; sleep 5
running; expect too-cold status; stays_dark
expect 0 pin vcc; expect disconnected cat /sys/class/drm/card0-LVDS-1/status

ambient 20000; lit
/applications/client weston-simple-damage &
keeps_flipping 2; shows_new_frames; innolux-pid-health
