/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Sending its I2C commands to an Innolux PID panel
 */

#ifndef __INNOLUX_PID_I2C_H__
#define __INNOLUX_PID_I2C_H__

#include <linux/workqueue.h>

#include "commands.h"

struct device;
struct i2c_adapter;

/**
 * struct innolux_pid_i2c - the commands, and how far they have come
 * @dev: The panel's device.
 * @model: The panel.
 * @done: Told when the panel is set up, or cannot be. It must not wait for power's lock.
 * @bus: The bus on SCL and SDA; NULL if the board names none.
 * @file: A copy of the file, so that no resume needs a file system.
 * @tables: A bit for each timing table that has a section.
 * @work: Sends. The rest is its own while it is queued, so there is no lock.
 * @cursor: The place in @file.
 * @command: The one that is being tried.
 * @tries: How often it has failed.
 * @sent: All commands for the cursor's table have gone out since VCC came on.
 * @stopping: The work is to send no more.
 */
struct innolux_pid_i2c {
	struct device *dev;
	const struct innolux_pid_model *model;
	void (*done)(struct innolux_pid_i2c *i2c, bool good);
	struct i2c_adapter *bus;
	const u8 *file;
	unsigned long tables;

	struct delayed_work work;
	struct innolux_pid_cursor cursor;
	const struct innolux_pid_record *command;
	unsigned int tries;
	bool sent;
	bool stopping;
};

int innolux_pid_i2c_init(struct innolux_pid_i2c *i2c, struct device *dev,
			 const struct innolux_pid_model *model,
			 void (*done)(struct innolux_pid_i2c *i2c, bool good));
bool innolux_pid_i2c_is_set_up(struct innolux_pid_i2c *i2c,
			       const struct innolux_pid_table *table);
void innolux_pid_i2c_start(struct innolux_pid_i2c *i2c,
			   const struct innolux_pid_table *table);
void innolux_pid_i2c_stop(struct innolux_pid_i2c *i2c);
void innolux_pid_i2c_reset(struct innolux_pid_i2c *i2c);

#endif
