// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a sign is doing, in one word, and what it has done since the probe
 *
 * Each step of the sequence ends by running the converter. So the converter's one event
 * shows every change of either, and this file only has to look at them.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/kobject.h>
#include <linux/spinlock.h>
#include <linux/string_helpers.h>

#include "innolux-pid/control.h"
#include "status.h"

/* The faults come last, in the order in which they count. */
enum innolux_pid_word {
	STATUS_OFF,
	STATUS_STARTING,
	STATUS_LIT,
	STATUS_DARK,
	STATUS_TOO_COLD,
	STATUS_POWER_FAULT,
	STATUS_COMMANDS_FAILED,
	STATUS_NO_LINK,
	STATUS_BACKLIGHT_FAULT,
	STATUS_TOO_HOT,
};

static const char * const innolux_pid_words[] = {
	[STATUS_OFF] = "off",
	[STATUS_STARTING] = "starting",
	[STATUS_LIT] = "lit",
	[STATUS_DARK] = "dark",
	[STATUS_TOO_COLD] = "too-cold",
	[STATUS_POWER_FAULT] = "power-fault",
	[STATUS_COMMANDS_FAILED] = "commands-failed",
	[STATUS_NO_LINK] = "no-link",
	[STATUS_BACKLIGHT_FAULT] = "backlight-fault",
	[STATUS_TOO_HOT] = "too-hot",
};

struct innolux_pid_status {
	struct device *dev;
	struct innolux_pid_backlight *bl;
	struct innolux_pid *pid;	/* NULL for a stand-alone converter */
	struct notifier_block listener;

	/* Written with the backlight's lock held */
	enum innolux_pid_word word;
	unsigned int power_cycles;
	unsigned int fault_count;
	bool vcc;
	bool err;
	unsigned int withheld;

	spinlock_t lock;	/* Protects the rest. */
	bool lit;
	ktime_t counted_at;
	ktime_t lit_for;	/* Until then */
};

/* Wakes poll() on @attribute, and sends a uevent with its name in capitals. */
void innolux_pid_announce(struct device *dev, const char *attribute, const char *value)
{
	char event[48], *env[] = { event, NULL };

	string_upper(event, attribute);
	snprintf(event + strlen(attribute), sizeof(event) - strlen(attribute), "=%s", value);

	sysfs_notify(&dev->kobj, NULL, attribute);
	kobject_uevent_env(&dev->kobj, KOBJ_CHANGE, env);
}

/* Returns STATUS_STARTING if a picture is asked for, and nothing keeps the panel from it. */
static enum innolux_pid_word innolux_pid_panel_word(struct innolux_pid_status *status)
{
	enum innolux_pid_word last = status->word;
	struct innolux_pid_sequence seq = innolux_pid_snapshot(status->pid);
	unsigned int reasons = seq.reasons;

	if (reasons & (INNOLUX_PID_ASLEEP | INNOLUX_PID_GOING_DOWN))
		return STATUS_OFF;
	if (seq.want < INNOLUX_PID_WANT_SPLASH) {
		if (!status->withheld)
			return STATUS_OFF;
		reasons = status->withheld;
	}
	if (reasons & INNOLUX_PID_COLD)
		return STATUS_TOO_COLD;
	if (reasons & INNOLUX_PID_POWER_FAULT)
		return STATUS_POWER_FAULT;
	if (reasons & INNOLUX_PID_COMMANDS_FAILED)
		return STATUS_COMMANDS_FAILED;
	if (reasons & (INNOLUX_PID_NO_RECEIVER | INNOLUX_PID_NO_SIGNAL) ||
	    READ_ONCE(status->pid->link_lost))
		return STATUS_NO_LINK;

	/* A fault lasts through its retries, until one of them brings a picture. */
	if (last >= STATUS_POWER_FAULT && last <= STATUS_NO_LINK && seq.failures)
		return last;

	return STATUS_STARTING;
}

static enum innolux_pid_word innolux_pid_light_word(struct innolux_pid_backlight *bl,
						    enum innolux_pid_word last)
{
	const struct innolux_pid_converter *conv = &bl->converter;
	bool lit = conv->status.stage == INNOLUX_PID_LIT;

	if (!READ_ONCE(bl->level))
		return conv->status.picture ? STATUS_DARK : STATUS_STARTING;
	if (conv->status.fault || conv->failed || ktime_get_boottime() < conv->restart_at)
		return STATUS_BACKLIGHT_FAULT;
	if (!innolux_pid_backlight_get_level(bl))
		return STATUS_TOO_HOT;
	if (lit && conv->status.picture)
		return STATUS_LIT;

	return last == STATUS_BACKLIGHT_FAULT && conv->status.trips ? last : STATUS_STARTING;
}

static enum innolux_pid_word innolux_pid_word(struct innolux_pid_status *status)
{
	enum innolux_pid_word word;

	if (status->pid)
		word = innolux_pid_panel_word(status);
	else
		word = innolux_pid_backlight_is_enabled(status->bl) ? STATUS_STARTING : STATUS_OFF;

	return word == STATUS_STARTING ? innolux_pid_light_word(status->bl, status->word) : word;
}

/* Call this with the spinlock held. The clock is one that stands still in a suspend. */
static void innolux_pid_count_light(struct innolux_pid_status *status)
{
	ktime_t now = ktime_get();

	if (status->lit)
		status->lit_for += now - status->counted_at;
	status->counted_at = now;
}

static bool innolux_pid_status_vcc(struct innolux_pid_status *status)
{
	struct innolux_pid_sequence seq = {};

	if (status->pid)
		seq = innolux_pid_snapshot(status->pid);

	return innolux_pid_has_vcc(&seq);
}

static int innolux_pid_status_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct innolux_pid_status *status = container_of(nb, typeof(*status), listener);
	struct innolux_pid_converter_status converter = status->bl->converter.status;
	bool vcc = innolux_pid_status_vcc(status);
	enum innolux_pid_word word = innolux_pid_word(status);

	spin_lock(&status->lock);
	innolux_pid_count_light(status);
	status->lit = converter.stage == INNOLUX_PID_LIT;
	spin_unlock(&status->lock);

	if (vcc && !status->vcc)
		WRITE_ONCE(status->power_cycles, status->power_cycles + 1);
	status->vcc = vcc;

	if (converter.fault != status->err && status->pid && status->bl->dev == status->dev)
		innolux_pid_announce(status->dev, "backlight_fault", converter.fault ? "1" : "0");
	status->err = converter.fault;

	if (word == status->word)
		return NOTIFY_OK;

	if (word >= STATUS_TOO_COLD)
		WRITE_ONCE(status->fault_count, status->fault_count + 1);
	WRITE_ONCE(status->word, word);
	innolux_pid_announce(status->dev, "status", innolux_pid_words[word]);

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

/* Names the @reasons for which DRM has the panel off although a client wants a picture. */
void innolux_pid_status_withhold(struct device *dev, unsigned int reasons)
{
	struct innolux_pid_status *status = dev_to_status(dev);

	guard(mutex)(&status->bl->lock);

	status->withheld = reasons;
	innolux_pid_status_event(&status->listener, 0, NULL);
}

static ssize_t status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct innolux_pid_status *status = dev_to_status(dev);
	enum innolux_pid_word word = READ_ONCE(status->word);

	/* BLON may have fallen in a run that has not ended yet. Such a run has no delay in it. */
	if (word == STATUS_LIT) {
		guard(mutex)(&status->bl->lock);
		word = status->word;
	}

	return sysfs_emit(buf, "%s\n", innolux_pid_words[word]);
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
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_status(dev)->power_cycles));
}
static DEVICE_ATTR_RO(power_cycles);

static ssize_t fault_count_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_status(dev)->fault_count));
}
static DEVICE_ATTR_RO(fault_count);

static struct attribute *innolux_pid_status_attrs[] = {
	&dev_attr_status.attr,
	&dev_attr_lit_seconds.attr,
	&dev_attr_power_cycles.attr,
	&dev_attr_fault_count.attr,
	NULL
};

static umode_t innolux_pid_status_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	if (attr == &dev_attr_power_cycles.attr && !dev_to_status(kobj_to_dev(kobj))->pid)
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
	status->vcc = innolux_pid_status_vcc(status);
	status->listener.notifier_call = innolux_pid_status_event;
	spin_lock_init(&status->lock);
	devres_add(dev, status);

	guard(mutex)(&bl->lock);

	raw_notifier_chain_register(&bl->listeners, &status->listener);
	innolux_pid_status_event(&status->listener, 0, NULL);

	return 0;
}
EXPORT_SYMBOL_GPL(innolux_pid_status_add);
