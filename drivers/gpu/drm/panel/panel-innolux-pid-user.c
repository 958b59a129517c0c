// SPDX-License-Identifier: GPL-2.0-only
/*
 * What user space sees of an Innolux PID panel: the backlight and cooling
 * devices, attributes, debugfs and the module parameter
 */

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/thermal.h>

#include "panel-innolux-pid.h"

#define INNOLUX_PID_NUM_DELAYS		5
#define INNOLUX_PID_MAX_DELAY_MS	10000
#define INNOLUX_PID_COOLING_STATES	10U

/* Under the module's parameter lock */
static struct innolux_pid_delays innolux_pid_delays;
static bool innolux_pid_delays_given;

static int innolux_pid_delays_set(const char *text, const struct kernel_param *kp)
{
	unsigned int ms[INNOLUX_PID_NUM_DELAYS], i;
	char copy[48], *rest = copy, *field;

	if (sysfs_streq(text, "default")) {
		innolux_pid_delays_given = false;
		return 0;
	}

	if (strscpy(copy, text, sizeof(copy)) < 0)
		return -EINVAL;

	for (i = 0; i < ARRAY_SIZE(ms); i++) {
		field = strsep(&rest, ",");
		if (!field || kstrtouint(field, 10, &ms[i]))
			return -EINVAL;
		if (ms[i] > INNOLUX_PID_MAX_DELAY_MS)
			return -ERANGE;
	}
	if (rest)
		return -EINVAL;

	innolux_pid_delays = (struct innolux_pid_delays){ ms[0], ms[1], ms[2], ms[3], ms[4] };
	innolux_pid_delays_given = true;

	return 0;
}

static int innolux_pid_print_delays(char *buf, size_t size, const struct innolux_pid_delays *d)
{
	return scnprintf(buf, size, "%u,%u,%u,%u,%u\n", d->vcc_to_signal_ms, d->signal_to_light_ms,
			 d->dark_to_signal_off_ms, d->signal_off_to_vcc_off_ms, d->vcc_off_ms);
}

static int innolux_pid_delays_get(char *buf, const struct kernel_param *kp)
{
	if (!innolux_pid_delays_given)
		return scnprintf(buf, PAGE_SIZE, "default\n");

	return innolux_pid_print_delays(buf, PAGE_SIZE, &innolux_pid_delays);
}

static const struct kernel_param_ops innolux_pid_delays_ops = {
	.set = innolux_pid_delays_set,
	.get = innolux_pid_delays_get,
};
module_param_cb(delays, &innolux_pid_delays_ops, NULL, 0644);
MODULE_PARM_DESC(delays,
		 "Waits in ms: VCC to signal, signal to light, dark to signal off, that to VCC off, VCC off");

/* The parameter is read at each power-on, so that it never changes within a cycle. */
void innolux_pid_get_delays(struct innolux_pid *pid)
{
	kernel_param_lock(THIS_MODULE);
	pid->delays = innolux_pid_delays_given ? innolux_pid_delays : pid->model->delays;
	kernel_param_unlock(THIS_MODULE);
}

static unsigned int innolux_pid_cooling_states(const struct innolux_pid_backlight *bl)
{
	return min(bl->max_level, INNOLUX_PID_COOLING_STATES);
}

/* The user's level, or less if the cooling state says so; the last state is dark. */
unsigned int innolux_pid_capped_level(const struct innolux_pid_backlight *bl)
{
	unsigned int states = innolux_pid_cooling_states(bl);
	unsigned int cap = bl->max_level * (states - READ_ONCE(bl->cooling)) / states;

	return min(READ_ONCE(bl->level), cap);
}

static int innolux_pid_update_status(struct backlight_device *bd)
{
	struct innolux_pid *pid = bl_get_data(bd);

	/*
	 * Not backlight_get_brightness(): the panel knows when there is a picture,
	 * and fbdev's blanking flag would outlast a hand-over to another client.
	 */
	WRITE_ONCE(pid->backlight.level,
		   bd->props.power == BACKLIGHT_POWER_ON ? bd->props.brightness : 0);
	innolux_pid_backlight_kick(pid);

	return 0;
}

static int innolux_pid_get_brightness(struct backlight_device *bd)
{
	struct innolux_pid *pid = bl_get_data(bd);

	return innolux_pid_capped_level(&pid->backlight);
}

static const struct backlight_ops innolux_pid_backlight_ops = {
	.update_status = innolux_pid_update_status,
	.get_brightness = innolux_pid_get_brightness,
};

static int innolux_pid_get_max_state(struct thermal_cooling_device *cdev, unsigned long *state)
{
	struct innolux_pid *pid = cdev->devdata;

	*state = innolux_pid_cooling_states(&pid->backlight);

	return 0;
}

static int innolux_pid_get_cur_state(struct thermal_cooling_device *cdev, unsigned long *state)
{
	struct innolux_pid *pid = cdev->devdata;

	*state = READ_ONCE(pid->backlight.cooling);

	return 0;
}

static int innolux_pid_set_cur_state(struct thermal_cooling_device *cdev, unsigned long state)
{
	struct innolux_pid *pid = cdev->devdata;

	if (state > innolux_pid_cooling_states(&pid->backlight))
		return -EINVAL;

	WRITE_ONCE(pid->backlight.cooling, state);
	innolux_pid_backlight_kick(pid);

	return 0;
}

static const struct thermal_cooling_device_ops innolux_pid_cooling_ops = {
	.get_max_state = innolux_pid_get_max_state,
	.get_cur_state = innolux_pid_get_cur_state,
	.set_cur_state = innolux_pid_set_cur_state,
};

/* Not kstrtobool(), which reads only the first letter and takes "nonsense" for no. */
static int innolux_pid_parse_switch(const char *buf)
{
	static const char * const values[] = { "0", "1" };

	return sysfs_match_string(values, buf);
}

static ssize_t visible_area_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct innolux_pid *pid = dev_get_drvdata(dev);

	return sysfs_emit(buf, "0 0 %u %u\n", pid->model->visible_width,
			  pid->model->visible_height);
}
static DEVICE_ATTR_RO(visible_area);

static ssize_t local_dimming_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct innolux_pid *pid = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(pid->backlight.local_dimming));
}

static ssize_t local_dimming_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct innolux_pid *pid = dev_get_drvdata(dev);
	int on = innolux_pid_parse_switch(buf);

	if (on < 0)
		return on;

	WRITE_ONCE(pid->backlight.local_dimming, on);
	innolux_pid_backlight_kick(pid);

	return count;
}
static DEVICE_ATTR_RW(local_dimming);

static ssize_t stereo_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct innolux_pid *pid = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(pid->stereo));
}

static ssize_t stereo_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct innolux_pid *pid = dev_get_drvdata(dev);
	int on = innolux_pid_parse_switch(buf);
	bool busy;

	if (on < 0)
		return on;

	/* The lock is held only on the way up or down. */
	if (!mutex_trylock(&pid->power_lock))
		return -EBUSY;

	/* A panel that DRM has yet to take over gets its straps set when it does. */
	busy = pid->powered && !pid->inherited;
	if (!busy)
		WRITE_ONCE(pid->stereo, on);
	mutex_unlock(&pid->power_lock);

	return busy ? -EBUSY : count;
}
static DEVICE_ATTR_RW(stereo);

static ssize_t backlight_fault_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct innolux_pid *pid = dev_get_drvdata(dev);

	guard(mutex)(&pid->backlight.lock);

	return sysfs_emit(buf, "%d\n", pid->backlight.converter.fault);
}
static DEVICE_ATTR_RO(backlight_fault);

static struct attribute *innolux_pid_attrs[] = {
	&dev_attr_visible_area.attr,
	&dev_attr_local_dimming.attr,
	&dev_attr_stereo.attr,
	&dev_attr_backlight_fault.attr,
	NULL
};

static umode_t innolux_pid_attr_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	struct innolux_pid *pid = dev_get_drvdata(kobj_to_dev(kobj));
	/* In the order of innolux_pid_attrs[] */
	const bool present[] = {
		pid->model->visible_width, pid->backlight.ld_en, pid->stereo_pin,
		pid->backlight.err,
	};

	return present[n] ? attr->mode : 0;
}

static const struct attribute_group innolux_pid_group = {
	.attrs = innolux_pid_attrs,
	.is_visible = innolux_pid_attr_visible,
};

const struct attribute_group *innolux_pid_groups[] = {
	&innolux_pid_group,
	NULL
};

static int innolux_pid_state_show(struct seq_file *s, void *data)
{
	static const char * const stages[] = { "off", "supplied", "armed", "lit" };
	struct innolux_pid *pid = s->private;
	struct innolux_pid_backlight *bl = &pid->backlight;
	char delays[32];

	guard(mutex)(&bl->lock);

	innolux_pid_print_delays(delays, sizeof(delays), &pid->delays);
	seq_printf(s, "model: %s\ndelays-ms: %spowered: %d\ninherited: %d\npicture: %d\n",
		   pid->model->name, delays, READ_ONCE(pid->powered), READ_ONCE(pid->inherited),
		   bl->light_at != KTIME_MAX);
	seq_printf(s, "converter: %s\nlevel: %u\nlocal-dimming: %d\ntrips: %u\n",
		   stages[bl->converter.stage], bl->converter.level, bl->converter.local_dimming,
		   bl->converter.trips);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(innolux_pid_state);

static void innolux_pid_remove_debugfs(void *dir)
{
	debugfs_remove_recursive(dir);
}

static int innolux_pid_register_backlight(struct innolux_pid *pid)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_LINEAR,
		.max_brightness = pid->backlight.max_level,
		.brightness = pid->backlight.level,
	};
	struct thermal_cooling_device *cdev;
	struct device *dev = pid->dev;
	struct backlight_device *bd;

	bd = devm_backlight_device_register(dev, dev_name(dev), dev, pid,
					    &innolux_pid_backlight_ops, &props);
	if (IS_ERR(bd))
		return dev_err_probe(dev, PTR_ERR(bd), "cannot register the backlight\n");

	if (!IS_ENABLED(CONFIG_THERMAL_OF) || !of_property_present(dev->of_node, "#cooling-cells"))
		return 0;

	cdev = devm_thermal_of_cooling_device_register(dev, 0, "innolux-pid", pid,
						       &innolux_pid_cooling_ops);
	if (IS_ERR(cdev))
		return dev_err_probe(dev, PTR_ERR(cdev),
				     "#cooling-cells: cannot register the cooling device\n");

	return 0;
}

int innolux_pid_user_init(struct innolux_pid *pid)
{
	struct dentry *dir = debugfs_create_dir(dev_name(pid->dev), NULL);
	int ret;

	debugfs_create_file("state", 0444, dir, pid, &innolux_pid_state_fops);
	ret = devm_add_action_or_reset(pid->dev, innolux_pid_remove_debugfs, dir);
	if (ret)
		return dev_err_probe(pid->dev, ret, "cannot set up debugfs\n");

	return pid->backlight.blon ? innolux_pid_register_backlight(pid) : 0;
}
