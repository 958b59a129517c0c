// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sending its I2C commands to an Innolux PID panel
 *
 * They may take longer than a powered panel may go without a signal, so they
 * are sent once that runs, and from a work item, so that no commit waits.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/firmware.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/string.h>

#include "firmware.h"
#include "i2c.h"

/* Both assumed */
#define INNOLUX_PID_COMMAND_TRIES	5
#define INNOLUX_PID_COMMAND_RETRY_MS	20

/* As many bytes of a message as the log shows */
#define INNOLUX_PID_SHOWN		16

static bool innolux_pid_matches(const u8 *got, const u8 *wanted, unsigned int len)
{
	const u8 *mask = wanted + len;
	unsigned int i;

	for (i = 0; i < len; i++)
		if ((got[i] ^ wanted[i]) & mask[i])
			return false;

	return true;
}

/* Returns whether the command went through. The failure of the last try is logged. */
static bool innolux_pid_transfer(struct innolux_pid_setup *setup)
{
	const struct innolux_pid_record *record = setup->command;
	struct i2c_msg msgs[INNOLUX_PID_MAX_MESSAGES] = {}, *last = msgs;
	u8 got[INNOLUX_PID_MAX_READ];
	char why[32 + 3 * INNOLUX_PID_SHOWN];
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

	ret = i2c_transfer(setup->bus, msgs, last - msgs + 1);
	if (ret != last - msgs + 1)
		snprintf(why, sizeof(why), "error %d", ret < 0 ? ret : -EIO);
	else if (last->flags && !innolux_pid_matches(got, record->data + 1, last->len))
		snprintf(why, sizeof(why), "wrong answer %*ph",
			 min_t(int, last->len, INNOLUX_PID_SHOWN), got);
	else
		return true;

	if (++setup->tries == INNOLUX_PID_COMMAND_TRIES)
		dev_err(setup->dev, "cannot light up: command %u, to address 0x%02x (%*ph): %s\n",
			setup->cursor.number, msgs->addr, min_t(int, msgs->len, INNOLUX_PID_SHOWN),
			setup->command->data + 1, why);

	return false;
}

/* The jiffy that has begun does not count. */
static void innolux_pid_go_on_after(struct innolux_pid_setup *setup, unsigned int ms)
{
	queue_delayed_work(system_freezable_wq, &setup->work, ms ? msecs_to_jiffies(ms) + 1 : 0);
}

static void innolux_pid_send(struct work_struct *work)
{
	struct innolux_pid_setup *setup = container_of(work, struct innolux_pid_setup, work.work);

	while (!READ_ONCE(setup->stopping)) {
		if (!setup->tries)
			setup->command = innolux_pid_next_command(&setup->cursor);

		if (!setup->command) {
			WRITE_ONCE(setup->sent, true);
			setup->done(setup, true);
		} else if (setup->command->type == INNOLUX_PID_WAIT) {
			innolux_pid_go_on_after(setup, innolux_pid_record_u16(setup->command));
		} else if (innolux_pid_transfer(setup)) {
			setup->tries = 0;
			continue;
		} else if (setup->tries < INNOLUX_PID_COMMAND_TRIES) {
			innolux_pid_go_on_after(setup, INNOLUX_PID_COMMAND_RETRY_MS);
		} else {
			setup->done(setup, false);
		}
		return;
	}
}

/* Tables that have no section all get the same commands. */
static const struct innolux_pid_table *innolux_pid_section(struct innolux_pid_setup *setup,
							   const struct innolux_pid_table *table)
{
	return table && setup->tables & BIT(table - setup->model->tables) ? table : NULL;
}

/* Whether the panel is set up for a mode of @table as it is */
bool innolux_pid_setup_holds(struct innolux_pid_setup *setup, const struct innolux_pid_table *table)
{
	return !setup->bus ||
	       (READ_ONCE(setup->sent) && setup->cursor.table == innolux_pid_section(setup, table));
}

/* To be called with VCC on. @table is NULL if the mode is not known. */
void innolux_pid_setup_start(struct innolux_pid_setup *setup, const struct innolux_pid_table *table)
{
	innolux_pid_setup_stop(setup);

	if (setup->tables && !table) {
		dev_err(setup->dev, "cannot light up: the display driver hides the mode\n");
		setup->done(setup, false);
	} else if (innolux_pid_setup_holds(setup, table)) {
		setup->done(setup, true);
	} else {
		setup->cursor = (struct innolux_pid_cursor){
			.next = (const void *)(setup->file + INNOLUX_PID_FILE_HEADER_SIZE),
			.table = innolux_pid_section(setup, table),
		};
		setup->tries = 0;
		WRITE_ONCE(setup->sent, false);
		WRITE_ONCE(setup->stopping, false);
		innolux_pid_go_on_after(setup, 0);
	}
}

/* Returns when the bus is left alone. */
void innolux_pid_setup_stop(struct innolux_pid_setup *setup)
{
	WRITE_ONCE(setup->stopping, true);
	cancel_delayed_work_sync(&setup->work);
}

/* VCC is about to go. */
void innolux_pid_setup_forget(struct innolux_pid_setup *setup)
{
	innolux_pid_setup_stop(setup);
	WRITE_ONCE(setup->sent, false);
}

static int innolux_pid_load(struct innolux_pid_setup *setup)
{
	struct device *dev = setup->dev;
	const struct firmware *fw;
	const char *name, *wrong;
	size_t at;
	int ret;

	ret = of_property_read_string(dev->of_node, "firmware-name", &name);
	if (ret || !*name)
		return dev_err_probe(dev, -EINVAL, "firmware-name: must name a file\n");

	ret = innolux_pid_firmware_request(&fw, name, dev);
	if (ret)
		return ret;

	wrong = innolux_pid_file_check(setup->model, fw->data, fw->size, &at, &setup->tables);
	if (!wrong)
		setup->file = devm_kmemdup(dev, fw->data, fw->size, GFP_KERNEL);
	release_firmware(fw);
	if (wrong)
		return dev_err_probe(dev, -EINVAL, "firmware-name: %s, byte %zu: %s\n", name, at,
				     wrong);

	return setup->file ? 0 : -ENOMEM;
}

static void innolux_pid_put_bus(void *bus)
{
	i2c_put_adapter(bus);
}

/* Gets the file and the bus, and touches neither the bus nor a pin. */
int innolux_pid_setup_init(struct innolux_pid_setup *setup, struct device *dev,
			   const struct innolux_pid_model *model,
			   void (*done)(struct innolux_pid_setup *setup, bool good))
{
	struct device_node *np __free(device_node) =
		of_parse_phandle(dev->of_node, "innolux,i2c-bus", 0);
	struct device *controller;
	int ret;

	setup->dev = dev;
	setup->model = model;
	setup->done = done;
	INIT_DELAYED_WORK(&setup->work, innolux_pid_send);

	if (!of_property_present(dev->of_node, "innolux,i2c-bus"))
		return 0;
	if (!of_device_is_available(np))
		return dev_err_probe(dev, -EINVAL, "innolux,i2c-bus: must name an enabled bus\n");

	ret = innolux_pid_load(setup);
	if (ret)
		return ret;

	setup->bus = of_get_i2c_adapter_by_node(np);
	if (!setup->bus)
		return dev_err_probe(dev, -EPROBE_DEFER, "innolux,i2c-bus: waiting for %pOF\n", np);

	ret = devm_add_action_or_reset(dev, innolux_pid_put_bus, setup->bus);
	if (ret)
		return dev_err_probe(dev, ret, "innolux,i2c-bus: cannot hold the bus\n");
	if (!i2c_check_functionality(setup->bus, I2C_FUNC_I2C))
		return dev_err_probe(dev, -EINVAL, "innolux,i2c-bus: it can do only SMBus\n");

	/* Or unbinding the controller would wait for ever for the adapter that we hold. */
	controller = setup->bus->dev.parent;
	if (controller && controller->driver &&
	    !device_link_add(dev, controller, DL_FLAG_AUTOREMOVE_CONSUMER))
		return dev_err_probe(dev, -EINVAL, "innolux,i2c-bus: cannot link to it\n");

	return 0;
}
