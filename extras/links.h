/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __EXTRAS_LINKS_H__
#define __EXTRAS_LINKS_H__

#include <linux/delay.h>
#include <linux/device.h>

/*
 * Call this before linking a consumer to @dev, one of our own devices. Others can find it from
 * the last steps of its probe on. A link made then, for a consumer that is already bound, never
 * becomes active, and so would not unbind that consumer.
 */
static inline void extras_wait_for_probe(struct device *dev)
{
	while (READ_ONCE(dev->links.status) == DL_DEV_PROBING)
		usleep_range(1000, 2000);
}

#endif
