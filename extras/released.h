/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What our modules offer, and the exported series leaves out
 */

#ifndef __INNOLUX_PID_COMPAT_RELEASED_H__
#define __INNOLUX_PID_COMPAT_RELEASED_H__

#include <linux/debugfs.h>
#include <linux/device.h>

#include <drm/drm_bridge.h>

/* The exporter drops what the drivers have under this, and has the link only in its RFC. */
#define OUT_OF_TREE
#define HAVE_PANEL_LINK

struct innolux_pid_delays;
struct innolux_pid_model;

extern const struct attribute_group *innolux_pid_groups[];

void innolux_pid_report_fault(struct device *dev, bool fault);
void innolux_pid_report_cold(struct device *dev, bool cold);
struct innolux_pid_delays innolux_pid_get_delays(const struct innolux_pid_model *model);
void innolux_pid_link_consumers(struct device *dev, struct device *display);
void innolux_pid_stop_display(struct device *dev);

/* Some panels give no connector type, and DRM has none for V-by-One. */
#define devm_drm_panel_bridge_add(dev, panel) \
	devm_drm_panel_bridge_add_typed(dev, panel, DRM_MODE_CONNECTOR_LVDS)

static inline void compat_debugfs_remove(void *dir)
{
	debugfs_remove_recursive(dir);
}

/* A file in a folder of the device's own at the root, which is there without a display too */
static inline int compat_debugfs_add(struct device *dev, const char *name, void *data,
				     const struct file_operations *fops)
{
	struct dentry *dir = debugfs_create_dir(dev_name(dev), NULL);
	int ret;

	debugfs_create_file(name, 0444, dir, data, fops);
	ret = devm_add_action_or_reset(dev, compat_debugfs_remove, dir);

	return ret ? dev_err_probe(dev, ret, "cannot set up debugfs\n") : 0;
}

#endif
