// SPDX-License-Identifier: GPL-2.0-only
/* This module's copy of what the panel's has too. Kbuild cannot link one object into several. */

#include "../keeper.c"
#include "../names.c"
#include "../splash.c"
#include "../helpers.c"
