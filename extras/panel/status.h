/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_STATUS_H__
#define __INNOLUX_PID_STATUS_H__

#include <linux/bits.h>
#include <linux/sysfs.h>

#include "innolux-pid/converter.h"

struct device;
struct innolux_pid;
struct innolux_pid_backlight;

/* What other parts know, and the sequence does not */
#define INNOLUX_PID_NOTE_BAD_MODE	BIT(0)	/* The mode is illegal, or hidden. */
#define INNOLUX_PID_NOTE_SENSOR		BIT(1)	/* The ambient sensor cannot be read. */
#define INNOLUX_PID_NOTE_REFUSED	BIT(2)	/* A start was refused in the cold. */
#define INNOLUX_PID_NOTE_RETRYING	BIT(3)	/* The CRTC is off because VCC has failed. */
#define INNOLUX_PID_NOTE_CYCLING	BIT(4)	/* The I2C commands are getting a power cycle. */

extern const struct attribute_group innolux_pid_status_group;

int innolux_pid_status_add(struct device *dev, struct innolux_pid_backlight *bl,
			   struct innolux_pid *pid);
void innolux_pid_status_note(struct device *dev, unsigned int mask, unsigned int notes);
struct innolux_pid_converter_status innolux_pid_backlight_status(struct innolux_pid_backlight *bl);
void innolux_pid_announce(struct device *dev, const char *attribute, const char *value);

#endif
