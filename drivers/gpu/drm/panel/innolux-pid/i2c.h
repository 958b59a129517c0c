/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_I2C_H__
#define __INNOLUX_PID_I2C_H__

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/workqueue.h>

#include "commands.h"

struct device;
struct device_node;
struct firmware;

/* The commands, and the progress of sending them */
struct innolux_pid_i2c {
	struct device *dev;
	const struct innolux_pid_model *model;
	/*
	 * Called when the commands have ended. The hook must not take a lock that is held
	 * around the functions below.
	 */
	void (*done)(struct innolux_pid_i2c *i2c);
	struct device_node *bus;	/* NULL if the device tree names none */
	const u8 *file;			/* A copy, so that no resume needs a file system */
	unsigned long tables;		/* A bit for each timing table that has a section */

	/*
	 * Sends the commands. While the work is queued it owns the members below, so there is
	 * no lock.
	 */
	struct delayed_work work;
	struct innolux_pid_cursor cursor;
	const struct innolux_pid_record *command;
	ktime_t ready_by;		/* Until then the panel may still be starting. */
	unsigned int tries;		/* How often this command has failed */
	int result;		/* Zero from when all commands have been sent until VCC goes off */
	bool started;			/* Clearing this tells the work to stop. */
};

int innolux_pid_i2c_init(struct innolux_pid_i2c *i2c, struct device *dev,
			 const struct innolux_pid_model *model, const struct firmware *fw,
			 void (*done)(struct innolux_pid_i2c *i2c));
bool innolux_pid_i2c_is_set_up(struct innolux_pid_i2c *i2c, const struct innolux_pid_table *table);
int innolux_pid_i2c_send(struct innolux_pid_i2c *i2c, const struct innolux_pid_table *table,
			 ktime_t ready_by);
void innolux_pid_i2c_stop(struct innolux_pid_i2c *i2c);
void innolux_pid_i2c_reset(struct innolux_pid_i2c *i2c);

/* A bit for each timing table that gets the same commands as @table */
static inline unsigned long innolux_pid_i2c_tables_like(struct innolux_pid_i2c *i2c,
							const struct innolux_pid_table *table)
{
	unsigned long bit = BIT(table - i2c->model->tables);

	return i2c->tables & bit ? bit : ~i2c->tables;
}

#endif
