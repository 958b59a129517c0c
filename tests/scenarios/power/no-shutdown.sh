# SPDX-License-Identifier: GPL-2.0-only
# The display driver has no shutdown hook, and still all goes off in order.
#: boards s370+ldb s350+vbyone v500+codec
#: with shining arming waiting darkening
#: held all-off
modprobe standin-no-shutdown
open_card
finish poweroff "$with"
