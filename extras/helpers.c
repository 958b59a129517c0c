// SPDX-License-Identifier: GPL-2.0-only
/*
 * In the kernel's tree these helpers are modules of their own. Each of our modules has a
 * copy instead, so that it needs no other. A shared.c includes this file last.
 */

#include <linux/module.h>

#undef EXPORT_SYMBOL_GPL
#undef MODULE_DESCRIPTION
#undef MODULE_LICENSE
#define EXPORT_SYMBOL_GPL(...)
#define MODULE_DESCRIPTION(...)
#define MODULE_LICENSE(...)

#include "panel-gpio.c"
#include "panel-supply.c"
