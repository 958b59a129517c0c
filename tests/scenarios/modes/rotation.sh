# The orientation property is set behind a driver with its own connector, although that driver first
# asks for modes after it has registered the connector.
#: boards s370+rk3288+portrait
#: kernels 5.10
#: quick s370+rk3288+portrait
#: only 6.12
#: allow no pinctrl handle|the mode has become illegal
expect 3 kms property "panel orientation"
# The board's pixel clock is fixed at 148.5 MHz, which makes the device tree's timing too fast.
logged "the mode has become illegal: frame rate is 63.181 Hz"
on 1; lit
