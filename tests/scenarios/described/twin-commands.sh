# SPDX-License-Identifier: GPL-2.0-only
# A described panel takes its file of I2C commands, though the header holds only part of its name.
#: boards v500+lvds4+commands+twin-of-v500
#: hook commands
forget; on; lit; expect "w2@2a 1001 w3@2a 203004 w1@2a 10 +r1@2a 01" i2c_received
