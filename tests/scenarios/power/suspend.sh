# SPDX-License-Identifier: GPL-2.0-only
# Suspend at each point of the sequence: everything is off before the system sleeps, and a display
# that was on comes back at the resume.
#: boards s370+ldb+inverted s350+vbyone+floating v500+lvds4 s850+vbyone s370+lvds2+phys
#: boards s750+codec+switch s370+ldb+always-on+floating
#: kernels 5.10
#: quick s370+ldb+inverted
#: held all-off
open_card
for moment in $moments; do
	$moment; sleep_and_wake; wait
	case $moment in
	darkening | stopping) stays_dark 1 ;;
	*) lit; off ;;
	esac
	all_off
done
