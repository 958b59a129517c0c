// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C bus with a made-up chip that runs from the panel's VCC. It has 256
 * registers, forgets them with the supply, takes time to start, and logs each message.
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>

#include "standin.h"

static unsigned int startup_ms = 130;
module_param(startup_ms, uint, 0644);
MODULE_PARM_DESC(startup_ms, "How long after VCC it begins to answer");

static unsigned int naks;
module_param(naks, uint, 0644);
MODULE_PARM_DESC(naks, "How many transfers are not acknowledged; counts down");

static unsigned int lies;
module_param(lies, uint, 0644);
MODULE_PARM_DESC(lies, "How many bytes are read inverted; counts down");

struct chip {
	struct i2c_adapter adapter;
	struct regulator *vcc;
	struct notifier_block notifier;
	ktime_t on_at;
	u8 values[256];
	u8 next;
};

static u8 chip_read(struct chip *chip)
{
	u8 value = chip->values[chip->next++];

	if (!lies)
		return value;
	lies--;

	return ~value;
}

static int chip_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct chip *chip = container_of(adapter, struct chip, adapter);
	struct i2c_msg *msg;
	unsigned int i;

	if (regulator_is_enabled(chip->vcc) <= 0) {
		pr_err("chip: the bus is driven with VCC off\n");
		return -ENXIO;
	}
	if (ktime_ms_delta(ktime_get_boottime(), chip->on_at) < startup_ms)
		return -ENXIO;
	if (naks) {
		naks--;
		pr_info("chip: NAK\n");
		return -ENXIO;
	}

	for (msg = msgs; msg < msgs + count; msg++) {
		for (i = 0; i < msg->len; i++) {
			if (msg->flags & I2C_M_RD)
				msg->buf[i] = chip_read(chip);
			else if (i)
				chip->values[chip->next++] = msg->buf[i];
			else
				chip->next = msg->buf[0];
		}
		pr_info("chip: %s%c%u@%02x %*phN\n", msg == msgs ? "" : "+",
			msg->flags & I2C_M_RD ? 'r' : 'w', msg->len, msg->addr, msg->len, msg->buf);
	}

	return count;
}

static u32 chip_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm chip_algorithm = {
	.master_xfer = chip_xfer,
	.functionality = chip_functionality,
};

static int chip_vcc_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct chip *chip = container_of(nb, struct chip, notifier);

	if (event & REGULATOR_EVENT_ENABLE)
		chip->on_at = ktime_get_boottime();
	if (event & REGULATOR_EVENT_DISABLE)
		memset(chip->values, 0, sizeof(chip->values));

	return NOTIFY_OK;
}

static int chip_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;

	/* Look the regulator up by name: a supply property would make the rail look shared. */
	chip->vcc = devm_regulator_get(dev, "vcc");
	if (IS_ERR(chip->vcc))
		return PTR_ERR(chip->vcc);

	chip->notifier.notifier_call = chip_vcc_event;
	strscpy(chip->adapter.name, KBUILD_MODNAME, sizeof(chip->adapter.name));
	chip->adapter.owner = THIS_MODULE;
	chip->adapter.algo = &chip_algorithm;
	chip->adapter.dev.parent = dev;
	chip->adapter.dev.of_node = dev->of_node;

	return devm_regulator_register_notifier(chip->vcc, &chip->notifier) ?:
	       devm_i2c_add_adapter(dev, &chip->adapter);
}

STANDIN_DRIVER("panel-chip", chip_probe);

MODULE_DESCRIPTION("An I2C chip that answers only while the panel's VCC is on");
MODULE_LICENSE("GPL");
