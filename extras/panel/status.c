// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a sign is doing, in one word, and what it has done since the probe
 *
 * The status is worked out anew after each run of the converter, and whenever another part
 * has a note for it.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/kobject.h>
#include <linux/spinlock.h>
#include <linux/string_helpers.h>

#include "innolux-pid/control.h"
#include "status.h"

/* The faults come last. The first of them that applies is shown. */
enum innolux_pid_status_value {
	STATUS_OFF,
	STATUS_STARTING,
	STATUS_LIT,
	STATUS_DARK,
	STATUS_STUCK,
	STATUS_BAD_MODE,
	STATUS_TOO_COLD,
	STATUS_POWER_FAULT,
	STATUS_COMMANDS_FAILED,
	STATUS_NO_LINK,
	STATUS_BACKLIGHT_FAULT,
	STATUS_TOO_HOT,
	STATUS_SENSOR_FAULT,
};

static const char * const innolux_pid_status_names[] = {
	[STATUS_OFF] = "off",
	[STATUS_STARTING] = "starting",
	[STATUS_LIT] = "lit",
	[STATUS_DARK] = "dark",
	[STATUS_STUCK] = "stuck",
	[STATUS_BAD_MODE] = "bad-mode",
	[STATUS_TOO_COLD] = "too-cold",
	[STATUS_POWER_FAULT] = "power-fault",
	[STATUS_COMMANDS_FAILED] = "commands-failed",
	[STATUS_NO_LINK] = "no-link",
	[STATUS_BACKLIGHT_FAULT] = "backlight-fault",
	[STATUS_TOO_HOT] = "too-hot",
	[STATUS_SENSOR_FAULT] = "sensor-fault",
};

struct innolux_pid_status {
	struct device *dev;
	struct innolux_pid_backlight *bl;
	struct innolux_pid *pid;	/* NULL for a stand-alone converter */
	struct notifier_block listener;

	/* Written with the backlight's lock held */
	enum innolux_pid_status_value value;
	unsigned int notes;		/* INNOLUX_PID_NOTE_* flags */
	unsigned int counted;		/* A bit for each fault that is counted, and not over */
	unsigned int fault_count;
	bool err;

	spinlock_t lock;	/* Protects the rest. */
	bool lit;
	ktime_t counted_at;
	ktime_t lit_for;	/* The time with the light on, up to counted_at */
};

struct innolux_pid_converter_status innolux_pid_backlight_status(struct innolux_pid_backlight *bl)
{
	guard(mutex)(&bl->lock);

	return innolux_pid_converter_status(&bl->converter);
}

/* Wakes poll() on @attribute, and sends a uevent with its name in capitals. */
void innolux_pid_announce(struct device *dev, const char *attribute, const char *value)
{
	char event[48], *env[] = { event, NULL };

	string_upper(event, attribute);
	snprintf(event + strlen(attribute), sizeof(event) - strlen(attribute), "=%s", value);

	sysfs_notify(&dev->kobj, NULL, attribute);
	kobject_uevent_env(&dev->kobj, KOBJ_CHANGE, env);
}

/* The transmitter is tried again and again, and counts as stuck until its signal has ended. */
static bool innolux_pid_is_stuck(struct innolux_pid_status *status,
				 const struct innolux_pid_sequence *seq)
{
	if (status->bl->converter.failed || seq->state == INNOLUX_PID_S_STUCK)
		return true;

	return innolux_pid_may_have_signal(seq) && !seq->link_up &&
	       (READ_ONCE(status->pid->signal_stuck) || status->value == STATUS_STUCK);
}

/* Returns the status of a panel that DRM has off. A client may want a picture all the same. */
static enum innolux_pid_status_value innolux_pid_off_status(unsigned int notes)
{
	if (notes & INNOLUX_PID_NOTE_REFUSED)
		return STATUS_TOO_COLD;
	if (notes & INNOLUX_PID_NOTE_RETRYING)
		return STATUS_POWER_FAULT;

	return notes & INNOLUX_PID_NOTE_CYCLING ? STATUS_COMMANDS_FAILED : STATUS_OFF;
}

/* Returns STATUS_STARTING if a picture is asked for, and nothing keeps the panel from it. */
static enum innolux_pid_status_value
innolux_pid_panel_status(struct innolux_pid_status *status, const struct innolux_pid_sequence *seq)
{
	enum innolux_pid_status_value last = status->value;

	if (seq->reasons & (INNOLUX_PID_ASLEEP | INNOLUX_PID_GOING_DOWN))
		return STATUS_OFF;
	if (seq->want < INNOLUX_PID_WANT_SPLASH)
		return innolux_pid_off_status(status->notes);
	if (status->notes & INNOLUX_PID_NOTE_BAD_MODE)
		return STATUS_BAD_MODE;
	if (seq->reasons & INNOLUX_PID_COLD)
		return STATUS_TOO_COLD;
	if (seq->reasons & INNOLUX_PID_POWER_FAULT)
		return STATUS_POWER_FAULT;
	if (seq->reasons & INNOLUX_PID_COMMANDS_FAILED)
		return STATUS_COMMANDS_FAILED;
	if (seq->reasons & (INNOLUX_PID_NO_RECEIVER | INNOLUX_PID_NO_SIGNAL) ||
	    READ_ONCE(status->pid->link_lost))
		return STATUS_NO_LINK;

	/* A fault lasts through its retries, until one of them brings a picture. */
	if (last >= STATUS_POWER_FAULT && last <= STATUS_NO_LINK && seq->failures)
		return last;

	return STATUS_STARTING;
}

static enum innolux_pid_status_value innolux_pid_light_status(struct innolux_pid_backlight *bl,
							      enum innolux_pid_status_value last)
{
	const struct innolux_pid_converter *conv = &bl->converter;
	bool lit = conv->status.stage == INNOLUX_PID_LIT;

	if (!READ_ONCE(bl->level))
		return conv->status.picture ? STATUS_DARK : STATUS_STARTING;
	if (conv->status.fault || ktime_get_boottime() < conv->restart_at)
		return STATUS_BACKLIGHT_FAULT;
	if (!innolux_pid_backlight_get_level(bl))
		return STATUS_TOO_HOT;
	if (lit && conv->status.picture)
		return STATUS_LIT;

	return last == STATUS_BACKLIGHT_FAULT && conv->status.trips ? last : STATUS_STARTING;
}

/*
 * Returns the status, leaving a fault of the sensor aside. @seq is all zero for a
 * stand-alone converter.
 */
static enum innolux_pid_status_value
innolux_pid_current_status(struct innolux_pid_status *status,
			   const struct innolux_pid_sequence *seq)
{
	enum innolux_pid_status_value value = STATUS_OFF;

	if (innolux_pid_is_stuck(status, seq))
		return STATUS_STUCK;

	if (status->pid)
		value = innolux_pid_panel_status(status, seq);
	else if (innolux_pid_backlight_is_enabled(status->bl))
		value = STATUS_STARTING;

	return value == STATUS_STARTING ? innolux_pid_light_status(status->bl, status->value) :
					  value;
}

/*
 * Returns a bit for each fault that is known to be over. The cause of some faults can be
 * seen at any time. Only a picture shows that the other faults have ended, so turning the
 * display off does not end them.
 */
static unsigned int innolux_pid_faults_over(struct innolux_pid_status *status,
					    const struct innolux_pid_sequence *seq,
					    enum innolux_pid_status_value value)
{
	unsigned int over = value == STATUS_LIT || value == STATUS_DARK ? ~0U : 0;

	if (value != STATUS_STUCK)
		over |= BIT(STATUS_STUCK);
	if (value != STATUS_TOO_COLD && !(seq->reasons & INNOLUX_PID_COLD))
		over |= BIT(STATUS_TOO_COLD);
	if (innolux_pid_backlight_get_cap(status->bl))
		over |= BIT(STATUS_TOO_HOT);

	if (status->notes & INNOLUX_PID_NOTE_SENSOR)
		return over & ~BIT(STATUS_SENSOR_FAULT);

	return over | BIT(STATUS_SENSOR_FAULT);
}

/* Call this with the spinlock held. The clock is one that stands still in a suspend. */
static void innolux_pid_count_light(struct innolux_pid_status *status)
{
	ktime_t now = ktime_get();

	if (status->lit)
		status->lit_for += now - status->counted_at;
	status->counted_at = now;
}

static int innolux_pid_status_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct innolux_pid_status *status = container_of(nb, typeof(*status), listener);
	struct innolux_pid_converter_status converter = status->bl->converter.status;
	enum innolux_pid_status_value value;
	struct innolux_pid_sequence seq = {};

	spin_lock(&status->lock);
	innolux_pid_count_light(status);
	status->lit = converter.stage == INNOLUX_PID_LIT;
	spin_unlock(&status->lock);

	if (converter.fault != status->err && status->pid && status->bl->dev == status->dev)
		innolux_pid_announce(status->dev, "backlight_fault", converter.fault ? "1" : "0");
	status->err = converter.fault;

	if (status->pid)
		seq = innolux_pid_snapshot(status->pid);
	value = innolux_pid_current_status(status, &seq);
	status->counted &= ~innolux_pid_faults_over(status, &seq, value);

	/* While the sensor cannot be read, "too cold" and "too hot" are out of date. */
	if (status->notes & INNOLUX_PID_NOTE_SENSOR &&
	    (value <= STATUS_DARK || value == STATUS_TOO_COLD || value == STATUS_TOO_HOT))
		value = STATUS_SENSOR_FAULT;

	if (value > STATUS_DARK && !(status->counted & BIT(value))) {
		status->counted |= BIT(value);
		WRITE_ONCE(status->fault_count, status->fault_count + 1);
	}

	if (value != status->value) {
		WRITE_ONCE(status->value, value);
		innolux_pid_announce(status->dev, "status", innolux_pid_status_names[value]);
	}

	return NOTIFY_OK;
}

static void innolux_pid_status_release(struct device *dev, void *res)
{
	struct innolux_pid_status *status = res;

	guard(mutex)(&status->bl->lock);
	raw_notifier_chain_unregister(&status->bl->listeners, &status->listener);
}

static struct innolux_pid_status *dev_to_status(struct device *dev)
{
	return devres_find(dev, innolux_pid_status_release, NULL, NULL);
}

/* Clears the notes in @mask, sets @notes, and renews the status, if @dev has one yet. */
void innolux_pid_status_note(struct device *dev, unsigned int mask, unsigned int notes)
{
	struct innolux_pid_status *status = dev_to_status(dev);

	if (!status)
		return;

	guard(mutex)(&status->bl->lock);

	status->notes = (status->notes & ~mask) | notes;
	innolux_pid_status_event(&status->listener, 0, NULL);
}

static ssize_t status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct innolux_pid_status *status = dev_to_status(dev);
	enum innolux_pid_status_value value = READ_ONCE(status->value);

	/* BLON may have fallen in a run that has not ended yet. Such a run has no delay in it. */
	if (value == STATUS_LIT) {
		guard(mutex)(&status->bl->lock);
		value = status->value;
	}

	return sysfs_emit(buf, "%s\n", innolux_pid_status_names[value]);
}
static DEVICE_ATTR_RO(status);

static ssize_t lit_seconds_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct innolux_pid_status *status = dev_to_status(dev);
	ktime_t lit_for;

	spin_lock(&status->lock);
	innolux_pid_count_light(status);
	lit_for = status->lit_for;
	spin_unlock(&status->lock);

	return sysfs_emit(buf, "%lld\n", ktime_divns(lit_for, NSEC_PER_SEC));
}
static DEVICE_ATTR_RO(lit_seconds);

static ssize_t power_cycles_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", atomic_read(&dev_to_status(dev)->pid->power.cycles));
}
static DEVICE_ATTR_RO(power_cycles);

static ssize_t fault_count_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_status(dev)->fault_count));
}
static DEVICE_ATTR_RO(fault_count);

static ssize_t brightness_cap_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", innolux_pid_backlight_get_cap(dev_to_status(dev)->bl));
}
static DEVICE_ATTR_RO(brightness_cap);

static ssize_t rated_hours_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_status(dev)->bl->model->led_hours);
}
static DEVICE_ATTR_RO(rated_hours);

static struct attribute *innolux_pid_status_attrs[] = {
	&dev_attr_status.attr,
	&dev_attr_lit_seconds.attr,
	&dev_attr_power_cycles.attr,
	&dev_attr_fault_count.attr,
	&dev_attr_brightness_cap.attr,
	&dev_attr_rated_hours.attr,
	NULL
};

static umode_t innolux_pid_status_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	struct innolux_pid_status *status = dev_to_status(kobj_to_dev(kobj));

	if (attr == &dev_attr_power_cycles.attr && !status->pid)
		return 0;
	if (attr == &dev_attr_rated_hours.attr && !status->bl->model->led_hours)
		return 0;

	return attr->mode;
}

const struct attribute_group innolux_pid_status_group = {
	.attrs = innolux_pid_status_attrs,
	.is_visible = innolux_pid_status_visible,
};
EXPORT_SYMBOL_GPL(innolux_pid_status_group);

/* Makes the attributes of @dev work, until it is unbound. @pid is its panel, or NULL. */
int innolux_pid_status_add(struct device *dev, struct innolux_pid_backlight *bl,
			   struct innolux_pid *pid)
{
	struct innolux_pid_status *status;

	status = devres_alloc(innolux_pid_status_release, sizeof(*status), GFP_KERNEL);
	if (!status)
		return -ENOMEM;

	status->dev = dev;
	status->bl = bl;
	status->pid = pid;
	status->listener.notifier_call = innolux_pid_status_event;
	spin_lock_init(&status->lock);
	devres_add(dev, status);

	guard(mutex)(&bl->lock);

	raw_notifier_chain_register(&bl->listeners, &status->listener);
	innolux_pid_status_event(&status->listener, 0, NULL);

	return 0;
}
EXPORT_SYMBOL_GPL(innolux_pid_status_add);
