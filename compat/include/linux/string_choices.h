/* SPDX-License-Identifier: GPL-2.0-only */
/* Before this header was split off, str_on_off() was here. */
#include <linux/string_helpers.h>
