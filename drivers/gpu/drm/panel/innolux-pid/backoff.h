/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_BACKOFF_H__
#define __INNOLUX_PID_BACKOFF_H__

#include <linux/minmax.h>

/* The pause after a first failure; our choice */
#define INNOLUX_PID_FIRST_PAUSE_MS	1500U

/* The pause before the next try. It doubles with each of the @earlier failures. */
static inline unsigned int innolux_pid_backoff_ms(unsigned int earlier, unsigned int max_ms)
{
	return min(INNOLUX_PID_FIRST_PAUSE_MS << min(earlier, 16U), max_ms);
}

#endif
