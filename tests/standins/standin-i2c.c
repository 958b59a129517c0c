// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C bus on which every address reaches the same 256 registers. "test,ones" and "test,zeros"
 * each give a register, and a mask of its bits that always read as 1, or as 0.
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "standin.h"

struct register_file {
	struct i2c_adapter adapter;
	u8 values[256];
	u8 next;
	u32 ones[2];
	u32 zeros[2];
};

static int register_file_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct register_file *file = container_of(adapter, struct register_file, adapter);
	struct i2c_msg *msg;
	unsigned int i;

	for (msg = msgs; msg < msgs + count; msg++) {
		file->values[file->ones[0] & 0xff] |= file->ones[1];
		file->values[file->zeros[0] & 0xff] &= ~file->zeros[1];

		for (i = 0; i < msg->len; i++) {
			if (msg->flags & I2C_M_RD)
				msg->buf[i] = file->values[file->next++];
			else if (i)
				file->values[file->next++] = msg->buf[i];
			else
				file->next = msg->buf[0];
		}
	}

	return count;
}

static u32 register_file_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm register_file_algorithm = {
	.master_xfer = register_file_xfer,
	.functionality = register_file_functionality,
};

static int register_file_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct register_file *file = devm_kzalloc(dev, sizeof(*file), GFP_KERNEL);

	if (!file)
		return -ENOMEM;

	of_property_read_u32_array(dev->of_node, "test,ones", file->ones, 2);
	of_property_read_u32_array(dev->of_node, "test,zeros", file->zeros, 2);

	strscpy(file->adapter.name, KBUILD_MODNAME, sizeof(file->adapter.name));
	file->adapter.owner = THIS_MODULE;
	file->adapter.algo = &register_file_algorithm;
	file->adapter.dev.parent = dev;
	file->adapter.dev.of_node = dev->of_node;

	return devm_i2c_add_adapter(dev, &file->adapter);
}

STANDIN_DRIVER("i2c", register_file_probe);

MODULE_DESCRIPTION("An I2C bus with a file of registers at every address");
MODULE_LICENSE("GPL");
