# SPDX-License-Identifier: GPL-2.0-only
# The I2C bus, or a mux on it, can be unbound while the panel is lit. The panel stays lit, and the
# driver uses the bus again once it is back.
#: boards s750+vbyone+commands s750+vbyone+commands+i2c-mux
#: hook commands
case $board in *mux) bus=mux ;; *) bus=i2c-panel ;; esac
on; lit
(unbind $bus; echo unbound >/tmp/ended) &
soon unbound cat /tmp/ended
sleep 2; expect 1 pin blon
rebind $bus; off; forget
on; lit; expect "w2@2a 1001 w1@2a 10 +r1@2a 01" i2c_received
