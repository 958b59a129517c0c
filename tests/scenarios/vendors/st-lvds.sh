# ST's LVDS driver starts the signal before it prepares the panel, and ends the signal after it
# unprepares the panel. It also refuses to give up its CRTC, even at power-off. No panel driver can
# fix that: see docs/driving.md.
#: boards s370+stm32
#: only 6.12
#: broken vcc-to-signal signal-off-to-vcc-off all-off
#: held signal-to-light dark-to-signal-off
#: allow bridge does not provide bus format|Please fix bridge driver|Disabling all crtc's
on; lit
kms dpms 0; all_off
kms dpms 1; lit
