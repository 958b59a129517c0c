/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What older kernels lack in the driver core and the basic library
 */

#ifndef __COMPAT_CORE_H__
#define __COMPAT_CORE_H__

#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/string_helpers.h>

/* Older kernels define this macro only with CONFIG_OF. */
#ifndef for_each_property_of_node
#define for_each_property_of_node(np, p) for ((p) = (np)->properties; (p); (p) = (p)->next)
#endif

/* The kernel has no stub of of_find_all_nodes() for !CONFIG_OF. */
#ifndef CONFIG_OF
#define of_find_all_nodes(prev) ((struct device_node *)NULL)
#endif

#ifndef HAVE_OF_PROPERTY_PRESENT
#define of_property_present of_property_read_bool
#endif

#ifndef HAVE_STR_ON_OFF
#define str_on_off(on) ((on) ? "on" : "off")
#endif

#ifndef pm_sleep_ptr
#define pm_sleep_ptr(ops) (IS_ENABLED(CONFIG_PM_SLEEP) ? (ops) : NULL)
#endif

#ifndef DEFINE_SIMPLE_DEV_PM_OPS
#define DEFINE_SIMPLE_DEV_PM_OPS(name, down, up)		\
	const struct dev_pm_ops name = {			\
		.suspend = (down), .resume = (up),		\
		.freeze = (down), .thaw = (up),			\
		.poweroff = (down), .restore = (up),		\
	}
#endif

/* Wraps the void @function as @name, with this kernel's signature of platform_driver.remove. */
#ifdef HAVE_VOID_PLATFORM_REMOVE
#define COMPAT_DEFINE_REMOVE(name, function) \
	static void name(struct platform_device *pdev) { function(pdev); }
#else
#define COMPAT_DEFINE_REMOVE(name, function) \
	static int name(struct platform_device *pdev) { function(pdev); return 0; }
#endif

#ifndef HAVE_GET_DEV_FROM_FWNODE
#undef get_dev_from_fwnode
static inline struct device *get_dev_from_fwnode(struct fwnode_handle *fwnode)
{
	return get_device(fwnode->dev);
}
#endif

#ifndef HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#endif
