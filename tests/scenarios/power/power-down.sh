# SPDX-License-Identifier: GPL-2.0-only
# Power-off and reboot, at each moment of a turn-on and a turn-off.
#: boards s370+ldb+inverted s350+vbyone+floating
#: with waiting arming darkening stopping
#: held all-off
open_card
case $with in
arming | darkening) finish reboot "$with" ;;
*) finish poweroff "$with" ;;
esac
