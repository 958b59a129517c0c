# No illegal mode is accepted behind the drivers that make their own connector.
#: boards s370+rk3288 s370+stm32
#: only 6.12
#: hook sorted-modes
#: unchecked
#: allow no pinctrl handle|does not provide bus format|Please fix bridge driver|Disabling all crtc's
check_modes
