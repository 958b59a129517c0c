/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __EXTRAS_KEEPER_H__
#define __EXTRAS_KEEPER_H__

#include <linux/types.h>

struct device;
struct platform_device;
struct platform_driver;

/* Turns off as much as is safe of the boot splash of a device that has no driver. */
typedef void (*keeper_end_t)(struct device *dev);

int keeper_register(struct platform_driver *driver, const char * const *ids,
		    keeper_end_t end_splash);
bool keeper_holds(struct device *dev, const char *id);
void keeper_release(struct device *dev, const char *id);
void keeper_release_in_commit(struct device *dev);
bool keeper_stop_transmitter(struct device *dev);
int keeper_try_probe(struct platform_device *pdev, int (*probe)(struct platform_device *pdev),
		     keeper_end_t end_splash);
void keeper_exit(void);

#endif
