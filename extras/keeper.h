/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __EXTRAS_KEEPER_H__
#define __EXTRAS_KEEPER_H__

struct device;
struct platform_driver;

int keeper_register(struct platform_driver *driver, const char * const *ids);
void keeper_release(struct device *dev);
void keeper_exit(void);

#endif
