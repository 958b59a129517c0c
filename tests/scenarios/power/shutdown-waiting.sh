# SPDX-License-Identifier: GPL-2.0-only
# A start that is waiting for the off time ends when the system goes down.
#: boards s370+lvds2 s750+vbyone
#: held all-off
#: hook no-late-start
open_card
finish poweroff waiting
