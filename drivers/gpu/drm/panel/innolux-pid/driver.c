// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registering Innolux PID panels with the driver core and DRM
 */

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "link.h"
#include "panel.h"

static int innolux_pid_drm_prepare(struct drm_panel *panel)
{
	return innolux_pid_prepare(to_innolux_pid(panel), NULL);
}

static int innolux_pid_drm_enable(struct drm_panel *panel)
{
	innolux_pid_enable(to_innolux_pid(panel), panel->next_mode);

	return 0;
}

static int innolux_pid_drm_disable(struct drm_panel *panel)
{
	innolux_pid_disable(to_innolux_pid(panel), panel->next_mode);

	return 0;
}

/* This never fails, or DRM would skip the next prepare, which is what recovers the panel. */
static int innolux_pid_drm_unprepare(struct drm_panel *panel)
{
	innolux_pid_unprepare(to_innolux_pid(panel), panel->next_mode);

	return 0;
}

static const struct drm_panel_funcs innolux_pid_funcs = {
	.prepare = innolux_pid_drm_prepare,
	.enable = innolux_pid_drm_enable,
	.disable = innolux_pid_drm_disable,
	.unprepare = innolux_pid_drm_unprepare,
	.get_modes = innolux_pid_get_modes,
	.mode_valid = innolux_pid_mode_valid,
	.get_orientation = innolux_pid_get_orientation,
	.debugfs_init = innolux_pid_debugfs_init,
};

static int innolux_pid_platform_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct innolux_pid *pid;
	int ret;

	pid = devm_drm_panel_alloc(dev, struct innolux_pid, panel, &innolux_pid_funcs,
				   DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(pid))
		return dev_err_probe(dev, PTR_ERR(pid), "cannot allocate the panel\n");

	ret = innolux_pid_probe(pid, NULL, NULL);
	if (ret)
		return ret;

	ret = innolux_pid_link_offer(pid, innolux_pid_link_powered, innolux_pid_link_notify);
	if (ret) {
		innolux_pid_remove(pid);
		return ret;
	}

	if (device_property_present(dev, "innolux,ambient-zone"))
		dev_warn(dev, "innolux,ambient-zone: ignored; nothing stops a start in the cold\n");

	drm_panel_add(&pid->panel);

	return 0;
}

static void innolux_pid_platform_remove(struct platform_device *pdev)
{
	struct innolux_pid *pid = platform_get_drvdata(pdev);

	drm_panel_remove(&pid->panel);
	innolux_pid_remove(pid);
}

static void innolux_pid_platform_shutdown(struct platform_device *pdev)
{
	innolux_pid_shutdown(platform_get_drvdata(pdev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(innolux_pid_pm_ops, innolux_pid_suspend, innolux_pid_resume);

static struct platform_driver innolux_pid_driver = {
	.probe = innolux_pid_platform_probe,
	.remove = innolux_pid_platform_remove,
	.shutdown = innolux_pid_platform_shutdown,
	.driver = {
		.name = "panel-innolux-pid",
		.of_match_table = innolux_pid_of_match,
		.pm = pm_sleep_ptr(&innolux_pid_pm_ops),
	},
};

static void innolux_pid_unregister(struct platform_driver *driver)
{
	platform_driver_unregister(driver);
	innolux_pid_firmware_exit();
}
module_driver(innolux_pid_driver, platform_driver_register, innolux_pid_unregister);

MODULE_DESCRIPTION("Innolux public information display panels");
MODULE_LICENSE("GPL");
