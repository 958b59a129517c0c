/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_SUPPLY_H__
#define __INNOLUX_PID_SUPPLY_H__

#include "innolux-pid/sequence.h"

/*
 * How long a consumer has to stop its signal, or to enable the supply again. Our choice:
 * longer than the RK628's pause of 50 ms between two tries, and well under the 210 ms.
 */
#define INNOLUX_PID_LATE_OFF_MS	90

extern const struct innolux_pid_sequence_ops innolux_pid_supply_sequence_ops;

void innolux_pid_supply_request(struct innolux_pid_sequence *seq, bool on,
				const struct innolux_pid_delays *delays);
int innolux_pid_supply_register(void);
void innolux_pid_supply_unregister(void);

#endif
