/* SPDX-License-Identifier: GPL-2.0-only */
/* Older kernels have str_on_off() in string_helpers.h. */
#include <linux/string_helpers.h>
