/* SPDX-License-Identifier: GPL-2.0-only */

#include <linux/export.h>

#define EXPORT_SYMBOL_IF_KUNIT(symbol) EXPORT_SYMBOL_GPL(symbol)
