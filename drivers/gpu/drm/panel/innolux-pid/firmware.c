// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waiting for the file of I2C commands of an Innolux PID panel
 *
 * Without its file a panel defers its probe, so that no transmitter can start.
 * The kernel does not retry probes when a file system is mounted, so this file does.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/firmware.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/workqueue.h>

#include "i2c.h"

#define INNOLUX_PID_FILE_POLL_MS	1000

/* A panel whose file was missing. It stays on the list until the module is unloaded. */
struct innolux_pid_waiter {
	struct list_head node;
	struct device *dev;
	struct delayed_work work;
	bool logged;
};

static LIST_HEAD(innolux_pid_waiters);
static DEFINE_MUTEX(innolux_pid_waiters_lock);

static void innolux_pid_probe_again(struct work_struct *work)
{
	struct innolux_pid_waiter *waiter = container_of(work, typeof(*waiter), work.work);

	if (device_attach(waiter->dev) < 0)
		dev_dbg(waiter->dev, "not probed\n");
}

static struct innolux_pid_waiter *innolux_pid_find_waiter(struct device *dev, bool add)
{
	struct innolux_pid_waiter *waiter;

	guard(mutex)(&innolux_pid_waiters_lock);

	list_for_each_entry(waiter, &innolux_pid_waiters, node)
		if (waiter->dev == dev)
			return waiter;

	waiter = add ? kzalloc(sizeof(*waiter), GFP_KERNEL) : NULL;
	if (waiter) {
		waiter->dev = get_device(dev);
		INIT_DELAYED_WORK(&waiter->work, innolux_pid_probe_again);
		list_add(&waiter->node, &innolux_pid_waiters);
	}

	return waiter;
}

/* Call this from the probe. If it fails, the probe is retried a second later. */
int innolux_pid_firmware_request(const struct firmware **fw, const char *name, struct device *dev)
{
	int ret = request_firmware_direct(fw, name, dev);
	struct innolux_pid_waiter *waiter = innolux_pid_find_waiter(dev, ret);

	if (!waiter)
		return ret;

	if (ret && !waiter->logged)
		dev_warn(dev, "firmware-name: cannot load %s: %d; waiting for it\n", name, ret);
	waiter->logged = ret;
	if (!ret)
		return 0;

	queue_delayed_work(system_freezable_wq, &waiter->work,
			   msecs_to_jiffies(INNOLUX_PID_FILE_POLL_MS));

	return dev_err_probe(dev, -EPROBE_DEFER, "firmware-name: waiting for %s\n", name);
}

/* Call this once the driver is unregistered. */
void innolux_pid_firmware_exit(void)
{
	struct innolux_pid_waiter *waiter, *next;

	list_for_each_entry_safe(waiter, next, &innolux_pid_waiters, node) {
		cancel_delayed_work_sync(&waiter->work);
		put_device(waiter->dev);
		kfree(waiter);
	}
}
