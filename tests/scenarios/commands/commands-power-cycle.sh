# SPDX-License-Identifier: GPL-2.0-only
# Behind another driver's transmitter, each retry of the commands gets a power cycle. A client sees
# only late frames, and no commit of its own keeps the picture from coming back.
#: boards s750+codec+commands
#: with flip retrain remode blank
#: kernels 5.10 6.1 7.3
#: hook commands
#: held vcc-off-time signal-off-to-vcc-off
#: allow cannot light up: command
naks=/sys/module/standin_panel_chip/parameters/naks
put 100000 $naks; forget
on; soon commands-failed status
case $with in
flip) kms flip 600 ;;
retrain) kms retrain ;;
remode) kms modes | awk '{ $1 -= 1000; print; exit }' | kms remode ;;
blank) kms dpms 0; put 0 $naks; stays_dark 20; expect 0 pin vcc; expect off status; finish poweroff ;;
esac
sleep 10; expect 0 pin blon; expect commands-failed status
[ $with = remode ] || expect 1 cat $panel/fault_count
expect 0 kms property link-status
[ "$(count_logged "regulator_disable_complete: name=vcc")" -ge 2 ]
put 0 $naks; sleep 30; soon lit status
