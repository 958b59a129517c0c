// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel's sysfs attributes. Upstream accepts none without an open-source user.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include <drm/drm_crtc.h>
#include <drm/drm_drv.h>

#include "ambient.h"
#include "connector.h"
#include "parts.h"
#include "status.h"

/* The parts that some attributes need, as a resource of the panel's device */
struct innolux_pid_attributes {
	struct innolux_pid_connector *wrapper;
	struct innolux_pid_ambient *ambient;
};

static void innolux_pid_attributes_release(struct device *dev, void *res)
{
}

static struct innolux_pid_attributes *dev_to_attributes(struct device *dev)
{
	return devres_find(dev, innolux_pid_attributes_release, NULL, NULL);
}

/*
 * kstrtobool() would not do, because it reads only the first letter, and takes "nonsense" for
 * no.
 */
static int innolux_pid_parse_switch(const char *buf)
{
	static const char * const values[] = { "0", "1" };

	return sysfs_match_string(values, buf);
}

static ssize_t visible_area_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct innolux_pid *pid = dev_get_drvdata(dev);

	return sysfs_emit(buf, "0 0 %u %u\n", pid->board.model->visible_width,
			  pid->board.model->visible_height);
}
static DEVICE_ATTR_RO(visible_area);

static ssize_t local_dimming_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct innolux_pid *pid = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", innolux_pid_backlight_get_local_dimming(pid->backlight));
}

static ssize_t local_dimming_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct innolux_pid *pid = dev_get_drvdata(dev);
	int on = innolux_pid_parse_switch(buf);

	if (on < 0)
		return on;

	innolux_pid_backlight_set_local_dimming(pid->backlight, on);

	return count;
}
static DEVICE_ATTR_RW(local_dimming);

static bool innolux_pid_is_stereo(struct innolux_pid *pid)
{
	return READ_ONCE(pid->power.stereo.level);
}

/* The strap is set at power-on, so it cannot change while the driver has VCC on. */
static int innolux_pid_set_stereo(struct innolux_pid *pid, bool on)
{
	unsigned long tables = innolux_pid_2d_tables(pid->board.model);
	struct innolux_pid_sequence seq;

	guard(mutex)(&pid->lock);

	seq = innolux_pid_snapshot(pid);
	if (seq.want >= INNOLUX_PID_WANT_POWER ||
	    (innolux_pid_has_vcc(&seq) && seq.state != INNOLUX_PID_S_INHERITED))
		return -EBUSY;

	WRITE_ONCE(pid->power.stereo.level, on);
	WRITE_ONCE(pid->tables, on ? ~tables : tables);

	return 0;
}

static ssize_t stereo_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", innolux_pid_is_stereo(dev_get_drvdata(dev)));
}

struct innolux_pid_stereo_request {
	struct innolux_pid *pid;
	bool on;
};

/* The client's mode would become illegal, so its display must be off, and not merely dark. */
static int innolux_pid_change_stereo(struct drm_connector *connector,
				     struct drm_modeset_acquire_ctx *ctx, void *data)
{
	struct innolux_pid_stereo_request *request = data;
	bool was_on = innolux_pid_is_stereo(request->pid);
	int ret;

	if (connector->state->crtc && connector->state->crtc->state->active)
		return -EBUSY;

	ret = innolux_pid_set_stereo(request->pid, request->on);
	if (ret)
		return ret;

	return request->on == was_on ? 0 : INNOLUX_PID_MODES_CHANGED;
}

static ssize_t stereo_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct innolux_pid_connector *wrapper = dev_to_attributes(dev)->wrapper;
	int on = innolux_pid_parse_switch(buf);
	struct innolux_pid_stereo_request request = { .pid = dev_get_drvdata(dev), .on = on };
	int ret;

	if (on < 0)
		return on;

	ret = innolux_pid_connector_call(wrapper, innolux_pid_change_stereo, &request);
	if (ret == -ENODEV)
		ret = innolux_pid_set_stereo(request.pid, on);

	return ret ? ret : count;
}
static DEVICE_ATTR_RW(stereo);

static ssize_t backlight_fault_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct innolux_pid *pid = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", innolux_pid_backlight_status(pid->backlight).fault);
}
static DEVICE_ATTR_RO(backlight_fault);

static ssize_t too_cold_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	innolux_pid_ambient_update(dev_to_attributes(dev)->ambient);

	return sysfs_emit(buf, "%d\n", innolux_pid_is_cold(dev_get_drvdata(dev)));
}
static DEVICE_ATTR_RO(too_cold);

static ssize_t ambient_temp_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int mc = READ_ONCE(dev_to_attributes(dev)->ambient->mc);

	return mc == THERMAL_TEMP_INVALID ? -ENODATA : sysfs_emit(buf, "%d\n", mc);
}
static DEVICE_ATTR_RO(ambient_temp);

static ssize_t connector_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return innolux_pid_connector_show_name(dev_to_attributes(dev)->wrapper, buf);
}
static DEVICE_ATTR_RO(connector);

static ssize_t shown_by_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct drm_device *drm = innolux_pid_connector_get_drm(dev_to_attributes(dev)->wrapper);
	enum innolux_pid_want want = innolux_pid_snapshot(dev_get_drvdata(dev)).want;
	const char *who = "nobody";

	if (want == INNOLUX_PID_WANT_SPLASH)
		who = "boot-loader";
	else if (want > INNOLUX_PID_WANT_SPLASH)
		who = drm && READ_ONCE(drm->master) ? "application" : "console";
	drm_dev_put(drm);

	return sysfs_emit(buf, "%s\n", who);
}
static DEVICE_ATTR_RO(shown_by);

static struct attribute *innolux_pid_attrs[] = {
	&dev_attr_visible_area.attr,
	&dev_attr_local_dimming.attr,
	&dev_attr_stereo.attr,
	&dev_attr_backlight_fault.attr,
	&dev_attr_too_cold.attr,
	&dev_attr_ambient_temp.attr,
	&dev_attr_connector.attr,
	&dev_attr_shown_by.attr,
	NULL
};

static umode_t innolux_pid_attr_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	struct device *dev = kobj_to_dev(kobj);
	struct innolux_pid *pid = dev_get_drvdata(dev);
	/* Whether each attribute is there, in the order of innolux_pid_attrs[] */
	const bool present[] = {
		pid->board.model->visible_width,
		gpiod_count(dev, "local-dimming") > 0,
		gpiod_count(dev, "stereo") > 0,
		gpiod_count(dev, "backlight-fault") > 0,
		of_property_present(dev->of_node, "innolux,ambient-zone"),
		of_property_present(dev->of_node, "innolux,ambient-zone"),
		true,
		true,
	};

	return present[n] ? attr->mode : 0;
}

static const struct attribute_group innolux_pid_group = {
	.attrs = innolux_pid_attrs,
	.is_visible = innolux_pid_attr_visible,
};

const struct attribute_group *innolux_pid_groups[] = {
	&innolux_pid_group,
	&innolux_pid_status_group,
	NULL
};

/* Makes the attributes of @dev work, until it is unbound. */
int innolux_pid_attributes_add(struct device *dev, struct innolux_pid_connector *wrapper,
			       struct innolux_pid_ambient *ambient)
{
	struct innolux_pid_attributes *attributes;

	attributes = devres_alloc(innolux_pid_attributes_release, sizeof(*attributes), GFP_KERNEL);
	if (!attributes)
		return -ENOMEM;

	attributes->wrapper = wrapper;
	attributes->ambient = ambient;
	devres_add(dev, attributes);

	return 0;
}
