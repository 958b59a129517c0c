# SPDX-License-Identifier: GPL-2.0-only
# The life cycle of a panel behind the overlays for the SN65DSI84. The DSI host is a stand-in.
#: boards imx8mm-verdin bcm2711-rpi-cm4-io
#: kernels 7.3
#: with cycle reboot
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off vcc-off-time all-off
#: held pwm-to-blon
case $board in *cm4*) clock=125000 ;; *) clock=148500 ;; esac
expect $clock eval 'kms modes | head -n 1 | cut -d" " -f1'
brightness 50; live $with
