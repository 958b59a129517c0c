/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_CONTROL_H__
#define __INNOLUX_PID_CONTROL_H__

#include "panel.h"

/*
 * How long after VCC a timing controller may take to lower HTPDN or to answer on I2C.
 * Assumed, from public TV firmware for related panels, which waits up to 1200 ms.
 */
#define INNOLUX_PID_STARTUP_MS	1500

static inline ktime_t innolux_pid_ready_by(struct innolux_pid *pid)
{
	return ktime_add_ms(pid->sequence.on_at, INNOLUX_PID_STARTUP_MS);
}

void innolux_pid_control_init(struct innolux_pid *pid);
void innolux_pid_control_start(struct innolux_pid *pid, const struct innolux_pid_delays *delays);
void innolux_pid_control_stop(struct innolux_pid *pid);
void innolux_pid_commands_done(struct innolux_pid_i2c *i2c);
struct innolux_pid_sequence innolux_pid_snapshot(struct innolux_pid *pid);

/*
 * After changing an input of the sequence, call one of these with the panel's lock held. The
 * two that wait drop the lock while they sleep.
 */
void innolux_pid_update(struct innolux_pid *pid);
void innolux_pid_wait_prepared(struct innolux_pid *pid);
void innolux_pid_wait_stopped(struct innolux_pid *pid);

/* Call these without the panel's lock. */
void innolux_pid_set_reason(struct innolux_pid *pid, unsigned int reason, bool set);
void innolux_pid_halt(struct innolux_pid *pid, unsigned int reason);
void innolux_pid_wait_dark(struct innolux_pid *pid);
ktime_t innolux_pid_rested_at(struct innolux_pid *pid);
void innolux_pid_wait_off_time(struct innolux_pid *pid);

#endif
