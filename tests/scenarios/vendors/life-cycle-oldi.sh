# The life cycle of a panel behind the overlay for the AM625 SK. Linux 6.12 has no driver for its
# OLDI. The emulated clock is fixed, so the driver warns when it asks for its idle rate.
#: boards k3-am625-sk
#: only 7.3
#: with cycle suspend unbind reboot
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off vcc-off-time all-off
#: allow OLDI0 Clock rate 1039500000 differs over 5% from requested 25000000
live $with
