/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_BACKOFF_H__
#define __INNOLUX_PID_BACKOFF_H__

#include <linux/ktime.h>
#include <linux/minmax.h>

/* The pause after a first failure, and the usual limit of later pauses. Both are our choice. */
#define INNOLUX_PID_FIRST_PAUSE_MS	1500U
#define INNOLUX_PID_MAX_RETRY_MS	60000U

/* Returns the time of the next try. The pause doubles with each of the @earlier failures. */
static inline ktime_t innolux_pid_backoff(ktime_t now, unsigned int earlier, unsigned int max_ms)
{
	return ktime_add_ms(now, min(INNOLUX_PID_FIRST_PAUSE_MS << min(earlier, 16U), max_ms));
}

#endif
