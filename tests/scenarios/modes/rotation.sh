# A driver with a connector of its own first asks for modes when that is already registered.
#: boards s370+rk3288+portrait
#: kernels 5.10
#: quick s370+rk3288+portrait
#: only 6.12
#: allow no pinctrl handle|the mode has become illegal
expect 3 kms property "panel orientation"
# Its clock is fixed, and at that the board's own timing is too fast.
logged "the mode has become illegal: frame rate is 63.181 Hz"
on 1; lit
