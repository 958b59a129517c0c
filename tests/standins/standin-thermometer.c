// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C bus with an LM75B on it, for mainline's driver to read
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "standin.h"

static int millicelsius = 20000;
module_param(millicelsius, int, 0644);
MODULE_PARM_DESC(millicelsius, "The temperature, in millidegrees Celsius");

static bool broken;
module_param(broken, bool, 0644);
MODULE_PARM_DESC(broken, "The temperature cannot be read");

static unsigned int failures;
module_param(failures, uint, 0644);
MODULE_PARM_DESC(failures, "How many readings fail; counts down");

/* Register 0 counts 1/256 of a degree. The others read as zero. */
static int thermometer_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	__be16 value = cpu_to_be16(millicelsius * 256 / 1000);

	if (count != 2 || msgs[1].len > sizeof(value))
		return count;

	if (msgs[0].buf[0])
		value = 0;
	else if (broken || (failures && failures--))
		return -ENXIO;
	memcpy(msgs[1].buf, &value, msgs[1].len);

	return count;
}

static u32 thermometer_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm thermometer_algorithm = {
	.master_xfer = thermometer_xfer,
	.functionality = thermometer_functionality,
};

static int thermometer_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct i2c_adapter *adapter = devm_kzalloc(dev, sizeof(*adapter), GFP_KERNEL);

	if (!adapter)
		return -ENOMEM;

	strscpy(adapter->name, KBUILD_MODNAME, sizeof(adapter->name));
	adapter->owner = THIS_MODULE;
	adapter->algo = &thermometer_algorithm;
	adapter->dev.parent = dev;
	adapter->dev.of_node = dev->of_node;

	return devm_i2c_add_adapter(dev, adapter);
}

STANDIN_DRIVER("thermometer", thermometer_probe);

MODULE_DESCRIPTION("An I2C bus with an LM75B on it");
MODULE_LICENSE("GPL");
