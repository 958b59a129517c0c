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
 * Returns a managed folder at the root of debugfs, which exists even while there
 * is no display. Like the debugfs functions, this returns an error that those accept.
 */
static inline struct dentry *extras_debugfs_dir(struct device *dev)
{
	struct dentry *dir = debugfs_create_dir(dev_name(dev), NULL);
	int ret = devm_add_action_or_reset(dev, extras_debugfs_remove, dir);

	if (ret)
		dev_warn(dev, "cannot keep its folder in debugfs: %d\n", ret);

	return ret ? ERR_PTR(ret) : dir;
}

#endif
