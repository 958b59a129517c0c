/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __EXTRAS_LINKS_H__
#define __EXTRAS_LINKS_H__

#include <linux/device.h>
#include <linux/iopoll.h>

/* The last steps of a probe take milliseconds. The limit is our choice. */
#define EXTRAS_PROBE_TIMEOUT_US	(5 * USEC_PER_SEC)

/*
 * Call this before linking a consumer to @dev, which is one of our own devices. Other
 * drivers can find @dev during the last steps of its probe. A device link that is made
 * then, for a consumer that is already bound, never becomes active, and so would not unbind
 * that consumer. The wait is limited, because the caller may hold a lock that the probe
 * needs.
 */
static inline void extras_wait_for_probe(struct device *dev)
{
	enum dl_dev_state state;

	if (read_poll_timeout(READ_ONCE, state, state != DL_DEV_PROBING, 2000,
			      EXTRAS_PROBE_TIMEOUT_US, false, dev->links.status))
		dev_warn(dev, "its probe has not ended, so unbind the display before it\n");
}

#endif
