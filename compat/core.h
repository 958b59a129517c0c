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

/* Older kernels lack it without CONFIG_OF. */
#ifndef for_each_property_of_node
#define for_each_property_of_node(np, p) for ((p) = (np)->properties; (p); (p) = (p)->next)
#endif

/* For the initialiser of a struct platform_driver whose remove function returns nothing */
#ifdef HAVE_VOID_PLATFORM_REMOVE
#define COMPAT_PLATFORM_REMOVE(function) .remove = function
#else
#define COMPAT_PLATFORM_REMOVE(function) .remove_new = function
#endif

#ifndef HAVE_GET_DEV_FROM_FWNODE
#undef get_dev_from_fwnode
#define get_dev_from_fwnode(fwnode) get_device((fwnode)->dev)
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
