/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __COMPAT_DEVM_HELPERS_H__
#define __COMPAT_DEVM_HELPERS_H__

#include <linux/device.h>
#include <linux/workqueue.h>

static inline void compat_cancel_work(void *work)
{
	cancel_work_sync(work);
}

static inline int devm_work_autocancel(struct device *dev, struct work_struct *work,
				       work_func_t function)
{
	INIT_WORK(work, function);

	return devm_add_action(dev, compat_cancel_work, work);
}

static inline void compat_cancel_delayed_work(void *work)
{
	cancel_delayed_work_sync(work);
}

static inline int devm_delayed_work_autocancel(struct device *dev, struct delayed_work *work,
					       work_func_t function)
{
	INIT_DELAYED_WORK(work, function);

	return devm_add_action(dev, compat_cancel_delayed_work, work);
}

#endif
