// SPDX-License-Identifier: GPL-2.0-only
/* This module's copy of what all three use. Kbuild cannot link one object into several modules. */

#include "../keeper.c"
#include "panel-gpio.c"
#include "panel-supply.c"
