/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_ORDER_H__
#define __INNOLUX_PID_ORDER_H__

struct device_driver;

void innolux_pid_order_start(struct device_driver *supplies);
void innolux_pid_order_stop(void);

#endif
