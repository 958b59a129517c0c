/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __EXTRAS_DEBUGFS_H__
#define __EXTRAS_DEBUGFS_H__

#include <linux/debugfs.h>
#include <linux/device.h>

static inline void extras_debugfs_remove(void *dir)
{
	debugfs_remove_recursive(dir);
}

/*
 * Removes @dir when @dev is unbound. The drivers' folders are at the root of debugfs, so
 * that they exist even while there is no display.
 */
static inline int extras_debugfs_manage(struct device *dev, struct dentry *dir)
{
	int ret;

	ret = devm_add_action_or_reset(dev, extras_debugfs_remove, dir);
	if (ret)
		return dev_err_probe(dev, ret, "cannot keep its folder in debugfs\n");

	return 0;
}

#endif
