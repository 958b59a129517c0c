/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Waiting for the file of I2C commands of an Innolux PID panel
 */

#ifndef __INNOLUX_PID_FIRMWARE_H__
#define __INNOLUX_PID_FIRMWARE_H__

struct device;
struct firmware;

int innolux_pid_firmware_request(const struct firmware **fw, const char *name, struct device *dev);
void innolux_pid_firmware_exit(void);

#endif
