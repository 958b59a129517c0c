# SPDX-License-Identifier: GPL-2.0-only
# The backlight is off while the link has no lock. The picture returns by itself with the lock.
#: boards s750+vbyone
#: needs NET
#: with interrupt polled
#: manual
#: held loss-to-dark hpd-first signal-to-light
#: allow lock lost|no link: (LOCKN|HTPDN) stays high
[ "$with" = interrupt ] || inject 3 0 gpiod_to_irq
load_drivers
listen >/tmp/events &
drive htpdn 1; drive lockn 1
on; stays_dark 0.5; expect 0 pin tx_run
drive htpdn 0; soon 1 pin tx_run; stays_dark 0.1
drive lockn 0; lit; expect 0 link losses
expect 0 grep -c "HOTPLUG=1 CONNECTOR=" /tmp/events

retrains=$(link retrains)
drive lockn 1
soon failed link state; soon 1 kms property link-status
expect 1 link losses; expect $((retrains + 3)) link retrains; expect 1 pin tx_run
soon 1 grep -c "HOTPLUG=1 CONNECTOR=" /tmp/events
[ "$with" = polled ] || steady
drive lockn 0; lit; soon 0 kms property link-status

# The cable is pulled, and put back long after.
drive htpdn 1; drive lockn 1
soon 0 pin tx_run; soon failed link state
drive htpdn 0; soon 1 pin tx_run
drive lockn 0; lit
off; all_off; steady
kill $!
