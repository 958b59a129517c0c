/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __EXTRAS_SPLASH_H__
#define __EXTRAS_SPLASH_H__

#include <linux/types.h>

struct device;

bool splash_stop_converter(struct device *dev, const char *blon, const char *vbl);

#endif
