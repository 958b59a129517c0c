/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __EXTRAS_SPLASH_H__
#define __EXTRAS_SPLASH_H__

#include <linux/types.h>

struct device;
struct platform_device;

int splash_probe(struct platform_device *pdev, int (*probe)(struct platform_device *pdev),
		 void (*end_splash)(struct device *dev));
bool splash_stop_converter(struct device *dev, const char *blon, const char *vbl);

#endif
