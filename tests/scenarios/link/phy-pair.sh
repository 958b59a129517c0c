# The i.MX8QM's first PHY starts both channels, but only if the second PHY has already been
# configured as its slave.
#: boards s370+lvds2+mixel
#: only 6.12
forget; on; lit
logged "regmap_reg_write: .*6ff60000 reg=4 val=18"
off
logged "regmap_reg_write: .*6ff60000 reg=8 val=18"
