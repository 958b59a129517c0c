// SPDX-License-Identifier: GPL-2.0-only
/*
 * Making every display suspend and shut down before our supplies do
 *
 * A display disables its supply when it is suspended or shut down, so the display must go first.
 * No device link sees to that, and a supply does not know which display it serves.
 */

#include <linux/platform_device.h>
#include <linux/reboot.h>
#include <linux/suspend.h>

#include "connector.h"
#include "order.h"

static struct device_driver *innolux_pid_supplies;

/* Making a device link moves its consumer behind its supplier, and that order outlasts the link. */
static int innolux_pid_order_display(struct device *dev, void *supply)
{
	struct device_link *link = NULL;

	if (device_for_each_child(dev, NULL, innolux_pid_is_card))
		link = device_link_add(dev, supply, DL_FLAG_STATELESS);
	if (link)
		device_link_del(link);

	return 0;
}

static int innolux_pid_order_displays(struct device *supply, void *unused)
{
	return bus_for_each_dev(&platform_bus_type, NULL, supply, innolux_pid_order_display);
}

static int innolux_pid_system_event(struct notifier_block *nb, unsigned long event, void *data)
{
	return notifier_from_errno(driver_for_each_device(innolux_pid_supplies, NULL, NULL,
							  innolux_pid_order_displays));
}

static struct notifier_block innolux_pid_pm_notifier = {
	.notifier_call = innolux_pid_system_event,
};

static struct notifier_block innolux_pid_reboot_notifier = {
	.notifier_call = innolux_pid_system_event,
};

/* From now on, all displays go down before the devices of the driver @supplies. */
void innolux_pid_order_start(struct device_driver *supplies)
{
	innolux_pid_supplies = supplies;
	register_pm_notifier(&innolux_pid_pm_notifier);
	register_reboot_notifier(&innolux_pid_reboot_notifier);
}

void innolux_pid_order_stop(void)
{
	unregister_reboot_notifier(&innolux_pid_reboot_notifier);
	unregister_pm_notifier(&innolux_pid_pm_notifier);
}
