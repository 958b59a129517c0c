// SPDX-License-Identifier: GPL-2.0-only
/*
 * This module's own copy of the files that it shares with the panel's module. Kbuild cannot
 * link one object into several modules.
 */

#include "../keeper.c"
#include "../names.c"
#include "../splash.c"
#include "../helpers.c"
