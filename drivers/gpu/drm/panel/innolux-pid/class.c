// SPDX-License-Identifier: GPL-2.0-only
/*
 * What user space sees of an Innolux PID panel: the backlight and cooling
 * devices, and debugfs
 */

#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/of.h>
#include <linux/seq_file.h>
#include <linux/thermal.h>

#include "backlight.h"
#include "class.h"
#include "power.h"

static int innolux_pid_update_status(struct backlight_device *bd)
{
	struct innolux_pid_user *user = bl_get_data(bd);
	bool on = bd->props.power == BACKLIGHT_POWER_ON;

	/*
	 * Not backlight_get_brightness(): the panel knows when there is a picture,
	 * and fbdev's blanking flag would outlast a hand-over to another client.
	 */
	innolux_pid_backlight_set_level(user->backlight, on ? bd->props.brightness : 0);

	return 0;
}

static int innolux_pid_get_brightness(struct backlight_device *bd)
{
	struct innolux_pid_user *user = bl_get_data(bd);

	return innolux_pid_backlight_get_level(user->backlight);
}

static const struct backlight_ops innolux_pid_backlight_ops = {
	.update_status = innolux_pid_update_status,
	.get_brightness = innolux_pid_get_brightness,
};

static int innolux_pid_get_max_state(struct thermal_cooling_device *cdev, unsigned long *state)
{
	struct innolux_pid_user *user = cdev->devdata;

	*state = innolux_pid_backlight_max_cooling(user->backlight);

	return 0;
}

static int innolux_pid_get_cur_state(struct thermal_cooling_device *cdev, unsigned long *state)
{
	struct innolux_pid_user *user = cdev->devdata;

	*state = innolux_pid_backlight_get_cooling(user->backlight);

	return 0;
}

static int innolux_pid_set_cur_state(struct thermal_cooling_device *cdev, unsigned long state)
{
	struct innolux_pid_user *user = cdev->devdata;

	if (state > innolux_pid_backlight_max_cooling(user->backlight))
		return -EINVAL;

	innolux_pid_backlight_set_cooling(user->backlight, state);

	return 0;
}

static const struct thermal_cooling_device_ops innolux_pid_cooling_ops = {
	.get_max_state = innolux_pid_get_max_state,
	.get_cur_state = innolux_pid_get_cur_state,
	.set_cur_state = innolux_pid_set_cur_state,
};

static int innolux_pid_state_show(struct seq_file *s, void *data)
{
	static const char * const stages[] = { "off", "supplied", "armed", "lit" };
	struct innolux_pid_user *user = s->private;
	enum innolux_pid_power_state power = innolux_pid_power_state(user->power);
	struct innolux_pid_delays delays = innolux_pid_power_delays(user->power);
	struct innolux_pid_backlight_status light;

	innolux_pid_backlight_status(user->backlight, &light);
	seq_printf(s, "model: %s\ndelays-ms: %u,%u,%u,%u,%u\n", user->model->name,
		   delays.vcc_to_signal_ms, delays.signal_to_light_ms, delays.dark_to_signal_off_ms,
		   delays.signal_off_to_vcc_off_ms, delays.vcc_off_ms);
	seq_printf(s, "powered: %d\ninherited: %d\npicture: %d\n", power != INNOLUX_PID_VCC_OFF,
		   power == INNOLUX_PID_VCC_INHERITED, light.picture);
	seq_printf(s, "converter: %s\nlevel: %u\nlocal-dimming: %d\ntrips: %u\n",
		   stages[light.converter.stage], light.converter.level,
		   light.converter.local_dimming, light.converter.trips);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(innolux_pid_state);

#ifdef OUT_OF_TREE
int innolux_pid_user_debugfs(struct innolux_pid_user *user, struct device *dev)
{
	return compat_debugfs_add(dev, "state", user, &innolux_pid_state_fops);
}
#else
void innolux_pid_user_debugfs(struct innolux_pid_user *user, struct dentry *root)
{
	debugfs_create_file("state", 0444, root, user, &innolux_pid_state_fops);
}
#endif

/* A panel without BLON has no backlight of its own to show. */
int innolux_pid_user_init(struct innolux_pid_user *user, struct device *dev)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_LINEAR,
		.max_brightness = user->backlight->max_level,
		.brightness = innolux_pid_backlight_get_level(user->backlight),
	};
	struct thermal_cooling_device *cdev;
	struct backlight_device *bd;

	if (!user->backlight->blon)
		return 0;

	bd = devm_backlight_device_register(dev, dev_name(dev), dev, user,
					    &innolux_pid_backlight_ops, &props);
	if (IS_ERR(bd))
		return dev_err_probe(dev, PTR_ERR(bd), "cannot register the backlight\n");

	if (!IS_ENABLED(CONFIG_THERMAL_OF) || !of_property_present(dev->of_node, "#cooling-cells"))
		return 0;

	cdev = devm_thermal_of_cooling_device_register(dev, 0, "innolux-pid", user,
						       &innolux_pid_cooling_ops);
	if (IS_ERR(cdev))
		return dev_err_probe(dev, PTR_ERR(cdev),
				     "#cooling-cells: cannot register the cooling device\n");

	return 0;
}
