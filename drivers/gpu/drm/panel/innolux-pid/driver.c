// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registering Innolux PID panels with the driver core and DRM
 */

#include <linux/firmware.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "panel.h"

static int innolux_pid_drm_prepare(struct drm_panel *panel)
{
	struct innolux_pid *pid = to_innolux_pid(panel);

	return innolux_pid_prepare(pid, pid->board.model->delays);
}

static int innolux_pid_drm_enable(struct drm_panel *panel)
{
	struct innolux_pid *pid = to_innolux_pid(panel);

	innolux_pid_enable(pid, pid->board.table);

	return 0;
}

static int innolux_pid_drm_disable(struct drm_panel *panel)
{
	innolux_pid_disable(to_innolux_pid(panel), false);

	return 0;
}

/* This never fails, or DRM would skip the next prepare, which is what recovers the panel. */
static int innolux_pid_drm_unprepare(struct drm_panel *panel)
{
	innolux_pid_unprepare(to_innolux_pid(panel), false);

	return 0;
}

static const struct drm_panel_funcs innolux_pid_funcs = {
	.prepare = innolux_pid_drm_prepare,
	.enable = innolux_pid_drm_enable,
	.disable = innolux_pid_drm_disable,
	.unprepare = innolux_pid_drm_unprepare,
	.get_modes = innolux_pid_get_modes,
	.get_orientation = innolux_pid_get_orientation,
};

static int innolux_pid_platform_probe(struct platform_device *pdev)
{
	const struct firmware *commands = NULL;
	const struct innolux_pid_model *model;
	struct device *dev = &pdev->dev;
	struct innolux_pid *pid;
	const char *name;
	int ret;

	model = device_get_match_data(dev);
	if (!model)
		return dev_err_probe(dev, -ENODEV, "compatible: unknown model\n");

	pid = devm_drm_panel_alloc(dev, struct innolux_pid, panel, &innolux_pid_funcs,
				   DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(pid))
		return dev_err_probe(dev, PTR_ERR(pid), "cannot allocate the panel\n");

	if (!device_property_read_string(dev, "firmware-name", &name)) {
		ret = request_firmware(&commands, name, dev);
		if (ret)
			return dev_err_probe(dev, ret, "firmware-name: cannot load %s\n", name);
	}

	ret = innolux_pid_probe(pid, model, model->delays, commands);
	release_firmware(commands);
	if (ret)
		return ret;

	/* DRM does not tell a panel its mode, so all modes must suit the first one's commands. */
	pid->tables &= innolux_pid_i2c_tables_like(&pid->i2c, pid->board.table);

	ret = innolux_pid_link_offer(pid);
	if (ret) {
		innolux_pid_remove(pid);
		return ret;
	}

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

static const struct dev_pm_ops innolux_pid_pm_ops = {
	.suspend = innolux_pid_suspend,
	.resume = innolux_pid_resume,
	.freeze = innolux_pid_suspend,
	.thaw = innolux_pid_resume,
	.poweroff = innolux_pid_suspend,
	.restore = innolux_pid_restore,
};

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
module_platform_driver(innolux_pid_driver);

MODULE_DESCRIPTION("Innolux public information display panels");
MODULE_LICENSE("GPL");
