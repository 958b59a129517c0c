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
#include <linux/kernel_read_file.h>
#include <linux/list.h>
#include <linux/log2.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>
#include <linux/workqueue.h>

#include "parts.h"

#define INNOLUX_PID_FILE_POLL_MS	1000

/* A panel whose file was missing. It stays on the list until the module is unloaded. */
struct innolux_pid_waiter {
	struct list_head node;
	struct device *dev;
	const char *name;
	struct delayed_work work;
	unsigned int polls;
	bool logged;
};

static LIST_HEAD(innolux_pid_waiters);
static DEFINE_MUTEX(innolux_pid_waiters_lock);

static bool innolux_pid_is_in_lib_firmware(const char *name)
{
	char *path __free(kfree) = kasprintf(GFP_KERNEL, "/lib/firmware/%s", name);
	void *data = NULL;

	if (!path ||
	    kernel_read_file_from_path_initns(path, 0, &data, INT_MAX, NULL, READING_FIRMWARE) < 0)
		return false;

	vfree(data);

	return true;
}

static void innolux_pid_poll_later(struct innolux_pid_waiter *waiter)
{
	queue_delayed_work(system_freezable_wq, &waiter->work,
			   msecs_to_jiffies(INNOLUX_PID_FILE_POLL_MS));
}

/*
 * Debian's firmware loader logs every failure. So the usual folder is polled without
 * it, and the loader is asked for its other sources at doubling intervals.
 */
static void innolux_pid_poll(struct work_struct *work)
{
	struct innolux_pid_waiter *waiter = container_of(work, typeof(*waiter), work.work);

	if (!is_power_of_2(++waiter->polls) && !innolux_pid_is_in_lib_firmware(waiter->name))
		innolux_pid_poll_later(waiter);
	else if (device_attach(waiter->dev) < 0)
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
		INIT_DELAYED_WORK(&waiter->work, innolux_pid_poll);
		list_add(&waiter->node, &innolux_pid_waiters);
	}

	return waiter;
}

/*
 * Call this from the probe. If the file is missing, the probe is retried later.
 * @fw gets NULL if the node names no file.
 */
int innolux_pid_firmware_request(struct device *dev, const struct firmware **fw)
{
	struct innolux_pid_waiter *waiter;
	const char *name;
	int ret;

	*fw = NULL;
	if (!of_property_present(dev->of_node, "firmware-name"))
		return 0;
	if (of_property_read_string(dev->of_node, "firmware-name", &name) || !*name)
		return dev_err_probe(dev, -EINVAL, "firmware-name: must name a file\n");

	ret = firmware_request_nowarn(fw, name, dev);
	waiter = innolux_pid_find_waiter(dev, ret);
	if (!waiter)
		return ret;

	if (ret && !waiter->logged)
		dev_warn(dev, "firmware-name: cannot load %s: %d; waiting for it\n", name, ret);
	waiter->logged = ret;
	if (!ret)
		return 0;

	waiter->name = name;
	innolux_pid_poll_later(waiter);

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
