// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight and cooling class devices of Innolux PID panels
 */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/of.h>
#include <linux/thermal.h>

#include "backlight.h"

static int innolux_pid_update_status(struct backlight_device *bd)
{
	struct innolux_pid_backlight *bl = bl_get_data(bd);
	bool on = bd->props.power == BACKLIGHT_POWER_ON;

	innolux_pid_backlight_set_level(bl, on ? bd->props.brightness : 0);

	if (bl->owner->set_enabled && !bl->attached)
		bl->owner->set_enabled(bl, !backlight_is_blank(bd));

	return 0;
}

static int innolux_pid_get_brightness(struct backlight_device *bd)
{
	return innolux_pid_backlight_get_level(bl_get_data(bd));
}

/*
 * The frame buffer console knows nothing of the panel's picture, so it must not switch the
 * backlight. Then only backlight_enable() clears the blanking flag. That flag therefore
 * tells what the panel's driver wants, which bl_power, being open to user space, does not.
 */
static bool innolux_pid_controls_device(struct backlight_device *bd, struct device *display)
{
	return false;
}

static const struct backlight_ops innolux_pid_backlight_ops = {
	.update_status = innolux_pid_update_status,
	.get_brightness = innolux_pid_get_brightness,
	.controls_device = innolux_pid_controls_device,
};

/* Returns the converter behind @bd if that is a stand-alone one of ours, and otherwise NULL. */
struct innolux_pid_backlight *innolux_pid_class_standalone(struct backlight_device *bd)
{
	struct innolux_pid_backlight *bl;

	if (!bd || !bd->ops || bd->ops->update_status != innolux_pid_update_status)
		return NULL;

	bl = bl_get_data(bd);

	return bl->owner->set_enabled ? bl : NULL;
}

static int innolux_pid_get_max_state(struct thermal_cooling_device *cdev, unsigned long *state)
{
	*state = innolux_pid_backlight_max_cooling(cdev->devdata);

	return 0;
}

static int innolux_pid_get_cur_state(struct thermal_cooling_device *cdev, unsigned long *state)
{
	*state = innolux_pid_backlight_get_cooling(cdev->devdata);

	return 0;
}

static int innolux_pid_set_cur_state(struct thermal_cooling_device *cdev, unsigned long state)
{
	if (state > innolux_pid_backlight_max_cooling(cdev->devdata))
		return -EINVAL;

	innolux_pid_backlight_set_cooling(cdev->devdata, state);

	return 0;
}

static const struct thermal_cooling_device_ops innolux_pid_cooling_ops = {
	.get_max_state = innolux_pid_get_max_state,
	.get_cur_state = innolux_pid_get_cur_state,
	.set_cur_state = innolux_pid_set_cur_state,
};

/* A panel without BLON has no backlight of its own, and gets no class devices. */
int innolux_pid_class_register(struct innolux_pid_backlight *bl, struct device *dev)
{
	bool waits_for_enable = bl->owner->set_enabled && !innolux_pid_backlight_is_enabled(bl);
	const struct backlight_properties props = {
		.power = waits_for_enable ? BACKLIGHT_POWER_OFF : BACKLIGHT_POWER_ON,
		.state = waits_for_enable ? BL_CORE_FBBLANK : 0,
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_LINEAR,
		.max_brightness = innolux_pid_backlight_max_level(bl),
		.brightness = innolux_pid_backlight_get_level(bl),
	};
	struct thermal_cooling_device *cdev;
	struct backlight_device *bd;

	if (!innolux_pid_backlight_has_blon(bl))
		return 0;

	bd = devm_backlight_device_register(dev, dev_name(dev), dev, bl,
					    &innolux_pid_backlight_ops, &props);
	if (IS_ERR(bd))
		return dev_err_probe(dev, PTR_ERR(bd), "cannot register the backlight\n");
	bl->class_dev = bd;

	if (!IS_ENABLED(CONFIG_THERMAL_OF) || !of_property_present(dev->of_node, "#cooling-cells"))
		return 0;

	cdev = devm_thermal_of_cooling_device_register(dev, 0, "innolux-pid", bl,
						       &innolux_pid_cooling_ops);
	if (IS_ERR(cdev))
		return dev_err_probe(dev, PTR_ERR(cdev),
				     "#cooling-cells: cannot register the cooling device\n");

	return 0;
}
EXPORT_SYMBOL_GPL(innolux_pid_class_register);
