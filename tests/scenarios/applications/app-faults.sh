# SPDX-License-Identifier: GPL-2.0-only
# A stock application notices neither a start in the cold, a cold spell, a hot spell nor ERR.
#: boards s370+ldb+ambient s370+sn65dsi84+ambient
#: with qt mpv gstreamer cage weston
#: application $with
#: held vcc-to-signal signal-to-light
#: allow panel: too (cold|hot)|reports a fault|keeps failing
goes_on_in_the_dark() { keeps_flipping; expect 0 pin blon; }
has_come_back() { shows_new_frames; expect lit status; expect 0 failed_flips; log "passed: $1"; }

ambient -25000; sleep 3
start_application $with
goes_on_in_the_dark; dark_from_cold
ambient 20000; has_come_back "a start in the cold"

ambient -25000; dark_from_cold; goes_on_in_the_dark
ambient 20000; has_come_back "a cold spell"

ambient 85000; soon too-hot status; converter_off; goes_on_in_the_dark
ambient 20000; has_come_back "a hot spell"

# The driver tries the converter again and again, so the panel is not dark throughout.
drive err 1; soon 1 cat $panel/backlight_fault; keeps_flipping
drive err 0; soon 0 cat $panel/backlight_fault; has_come_back ERR
grab whole
