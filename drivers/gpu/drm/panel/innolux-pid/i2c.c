// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sending the I2C commands to an Innolux PID panel
 *
 * The commands may take longer than a powered panel tolerates without a signal, so they are
 * sent after the signal has started. A work item sends them, so that no commit waits.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/firmware.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/string.h>

#include "i2c.h"

/* Both assumed */
#define INNOLUX_PID_COMMAND_TRIES	5
#define INNOLUX_PID_COMMAND_RETRY_MS	20

#define INNOLUX_PID_LOGGED_BYTES	16

static bool innolux_pid_matches(const u8 *got, const u8 *wanted, unsigned int len)
{
	const u8 *mask = wanted + len;
	unsigned int i;

	for (i = 0; i < len; i++)
		if ((got[i] ^ wanted[i]) & mask[i])
			return false;

	return true;
}

/* The adapter is held only for the transfer, because unbinding its driver waits for all holders. */
static int innolux_pid_bus_transfer(struct innolux_pid_i2c *i2c, struct i2c_msg *msgs, int count)
{
	struct i2c_adapter *adapter = of_get_i2c_adapter_by_node(i2c->bus);
	int ret;

	if (!adapter)
		return -ENODEV;

	ret = i2c_transfer(adapter, msgs, count);
	i2c_put_adapter(adapter);

	return ret;
}

/* Returns whether the command succeeded. The failure of the last try is logged. */
static bool innolux_pid_transfer(struct innolux_pid_i2c *i2c)
{
	const struct innolux_pid_record *record = i2c->command;
	struct i2c_msg msgs[INNOLUX_PID_MAX_MESSAGES] = {}, *last = msgs;
	u8 got[INNOLUX_PID_MAX_READ];
	char why[32 + 3 * INNOLUX_PID_LOGGED_BYTES];
	int ret;

	for (;; record = innolux_pid_record_after(record), last++) {
		last->addr = record->data[0] & ~INNOLUX_PID_JOINED;
		last->buf = (u8 *)record->data + 1;
		last->len = record->len - 1;
		if (!innolux_pid_record_joined(record))
			break;
	}
	if (record->type == INNOLUX_PID_READ) {
		last->flags = I2C_M_RD;
		last->buf = got;
		last->len /= 2;
	}

	ret = innolux_pid_bus_transfer(i2c, msgs, last - msgs + 1);
	if (ret != last - msgs + 1)
		snprintf(why, sizeof(why), "error %d", ret < 0 ? ret : -EIO);
	else if (last->flags && !innolux_pid_matches(got, record->data + 1, last->len))
		snprintf(why, sizeof(why), "wrong answer %*ph",
			 min_t(int, last->len, INNOLUX_PID_LOGGED_BYTES), got);
	else
		return true;

	/* All failures while the panel may still be starting count as one. */
	if (ktime_before(ktime_get_boottime(), i2c->ready_by))
		i2c->tries = 0;

	if (++i2c->tries == INNOLUX_PID_COMMAND_TRIES)
		dev_err(i2c->dev, "cannot light up: command %u, to address 0x%02x (%*ph): %s\n",
			i2c->cursor.number, msgs->addr,
			min_t(int, msgs->len, INNOLUX_PID_LOGGED_BYTES), i2c->command->data + 1,
			why);

	return false;
}

/* One jiffy is added, because part of the current one has already passed. */
static void innolux_pid_i2c_continue(struct innolux_pid_i2c *i2c, unsigned int ms)
{
	queue_delayed_work(system_freezable_wq, &i2c->work, ms ? msecs_to_jiffies(ms) + 1 : 0);
}

static void innolux_pid_send(struct work_struct *work)
{
	struct innolux_pid_i2c *i2c = container_of(work, struct innolux_pid_i2c, work.work);

	while (READ_ONCE(i2c->started)) {
		if (!i2c->tries)
			i2c->command = innolux_pid_next_command(&i2c->cursor);

		if (!i2c->command) {
			WRITE_ONCE(i2c->result, 0);
			i2c->done(i2c);
		} else if (i2c->command->type == INNOLUX_PID_WAIT) {
			innolux_pid_i2c_continue(i2c, innolux_pid_record_u16(i2c->command));
		} else if (innolux_pid_transfer(i2c)) {
			i2c->tries = 0;
			continue;
		} else if (i2c->tries < INNOLUX_PID_COMMAND_TRIES) {
			innolux_pid_i2c_continue(i2c, INNOLUX_PID_COMMAND_RETRY_MS);
		} else {
			WRITE_ONCE(i2c->result, -EIO);
			i2c->done(i2c);
		}
		return;
	}
}

/* Returns NULL for tables without a section in the file, which all get the same commands. */
static const struct innolux_pid_table *innolux_pid_section(struct innolux_pid_i2c *i2c,
							   const struct innolux_pid_table *table)
{
	return i2c->tables & BIT(table - i2c->model->tables) ? table : NULL;
}

/* Whether the panel already has the commands that a mode of @table needs */
bool innolux_pid_i2c_is_set_up(struct innolux_pid_i2c *i2c, const struct innolux_pid_table *table)
{
	return !i2c->bus ||
	       (!READ_ONCE(i2c->result) && i2c->cursor.table == innolux_pid_section(i2c, table));
}

/*
 * Call this with VCC on. The call starts to send the commands, unless they have been started
 * since the last stop. Returns 0 if the panel has the commands, -EINPROGRESS, or -EIO.
 */
int innolux_pid_i2c_send(struct innolux_pid_i2c *i2c, const struct innolux_pid_table *table,
			 ktime_t ready_by)
{
	if (innolux_pid_i2c_is_set_up(i2c, table))
		return 0;

	if (!i2c->started) {
		i2c->cursor = (struct innolux_pid_cursor){
			.next = (const void *)(i2c->file + INNOLUX_PID_FILE_HEADER_SIZE),
			.table = innolux_pid_section(i2c, table),
		};
		i2c->ready_by = ready_by;
		i2c->tries = 0;
		WRITE_ONCE(i2c->result, -EINPROGRESS);
		WRITE_ONCE(i2c->started, true);
		innolux_pid_i2c_continue(i2c, 0);
	}

	return READ_ONCE(i2c->result);
}

/* Returns when no transfer is in progress. */
void innolux_pid_i2c_stop(struct innolux_pid_i2c *i2c)
{
	if (!i2c->started)
		return;

	WRITE_ONCE(i2c->started, false);
	cancel_delayed_work_sync(&i2c->work);
}

/* Call this with the sending stopped, when the panel is about to lose VCC and its settings. */
void innolux_pid_i2c_reset(struct innolux_pid_i2c *i2c)
{
	WRITE_ONCE(i2c->result, -ENODATA);
}

static int innolux_pid_keep_file(struct innolux_pid_i2c *i2c, const struct firmware *fw)
{
	const char *error;
	size_t at;

	error = innolux_pid_file_check(i2c->model, fw->data, fw->size, &at, &i2c->tables);
	if (error)
		return dev_err_probe(i2c->dev, -EINVAL, "firmware-name: byte %zu: %s\n", at, error);

	i2c->file = devm_kmemdup(i2c->dev, fw->data, fw->size, GFP_KERNEL);

	return i2c->file ? 0 : -ENOMEM;
}

static void innolux_pid_put_bus(void *bus)
{
	of_node_put(bus);
}

/* Copies @fw and gets the bus, without touching it. @fw is NULL if there are no commands. */
int innolux_pid_i2c_init(struct innolux_pid_i2c *i2c, struct device *dev,
			 const struct innolux_pid_model *model, const struct firmware *fw,
			 void (*done)(struct innolux_pid_i2c *i2c))
{
	struct device_node *np __free(device_node) =
		of_parse_phandle(dev->of_node, "innolux,i2c-bus", 0);
	struct i2c_adapter *adapter;
	bool plain_i2c;
	int ret;

	i2c->dev = dev;
	i2c->model = model;
	i2c->done = done;
	innolux_pid_i2c_reset(i2c);
	INIT_DELAYED_WORK(&i2c->work, innolux_pid_send);

	if (!fw)
		return 0;
	if (!of_device_is_available(np))
		return dev_err_probe(dev, -EINVAL, "innolux,i2c-bus: must name an enabled bus\n");

	ret = innolux_pid_keep_file(i2c, fw);
	if (ret)
		return ret;

	adapter = of_get_i2c_adapter_by_node(np);
	if (!adapter)
		return dev_err_probe(dev, -EPROBE_DEFER, "innolux,i2c-bus: waiting for %pOF\n", np);

	plain_i2c = i2c_check_functionality(adapter, I2C_FUNC_I2C);
	i2c_put_adapter(adapter);
	if (!plain_i2c)
		return dev_err_probe(dev, -EINVAL, "innolux,i2c-bus: it can do only SMBus\n");

	i2c->bus = of_node_get(np);
	ret = devm_add_action_or_reset(dev, innolux_pid_put_bus, i2c->bus);
	if (ret)
		return dev_err_probe(dev, ret, "innolux,i2c-bus: cannot keep the bus\n");

	return 0;
}
