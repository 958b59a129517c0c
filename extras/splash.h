/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __EXTRAS_SPLASH_H__
#define __EXTRAS_SPLASH_H__

#include <linux/types.h>

struct device;
struct innolux_pid_model;

bool splash_stop_converter(struct device *dev, const struct innolux_pid_model *model,
			   const char *blon, const char *vbl, unsigned int dark_ms);

#endif
