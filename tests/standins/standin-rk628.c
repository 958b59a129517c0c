// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C bus with as much of an RK628 as Rockchip's two drivers need, and the panel's V-by-One
 * receiver behind the chip. The register addresses and bits are from those drivers.
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>
#include <linux/xarray.h>

#include "standin.h"

#define GRF_DPHY0_STATUS	0x00064
#define DPHY_LOCKED		BIT(24)
#define GRF_SOC_VERSION		0x00200
#define VERSION_F		0x20230321
#define GVI_SYS_CTRL0		0x80000
#define GVI_ENABLED		BIT(0)
#define GVI_STATUS		0x8001c
#define GVI_LOCKED		0x40
/* In a write to a CRU register, the upper 16 bits are a write mask for the lower 16. */
#define CRU_BASE		0xc0000
#define CRU_SIZE		0x10000
#define CRU_PLLS_END		(CRU_BASE + 0x60)
#define CRU_PLL_SIZE		0x20
#define PLL_CON0		0x0
#define PLL_CON1		0x4
#define PLL_LOCKED		BIT(10)
/* Assumed reset values, chosen so that no divider is zero */
#define PLL_CON0_AT_RESET	0x1063
#define PLL_CON1_AT_RESET	0x1042

static unsigned int startup_ms = 50;
module_param(startup_ms, uint, 0644);
MODULE_PARM_DESC(startup_ms, "From VCC until the receiver can lock");

struct rk628 {
	struct i2c_adapter adapter;
	struct xarray registers;
	struct notifier_block vcc_notifier;
	ktime_t vcc_at;		/* When VCC came on; KTIME_MAX while it is off */
};

static u32 rk628_stored(struct rk628 *chip, u32 reg)
{
	return xa_to_value(xa_load(&chip->registers, reg));
}

static u32 rk628_read(struct rk628 *chip, u32 reg)
{
	bool ready = ktime_ms_delta(ktime_get_boottime(), READ_ONCE(chip->vcc_at)) >= startup_ms;

	if (reg == GRF_SOC_VERSION)
		return VERSION_F;
	if (reg == GRF_DPHY0_STATUS)
		return DPHY_LOCKED;
	if (reg == GVI_STATUS)
		return ready && rk628_stored(chip, GVI_SYS_CTRL0) & GVI_ENABLED ? GVI_LOCKED : 0;
	if (reg >= CRU_BASE && reg < CRU_PLLS_END && reg % CRU_PLL_SIZE == PLL_CON1)
		return rk628_stored(chip, reg) | PLL_LOCKED;

	return rk628_stored(chip, reg);
}

static int rk628_store(struct rk628 *chip, u32 reg, u32 value)
{
	return xa_err(xa_store(&chip->registers, reg, xa_mk_value(value), GFP_KERNEL));
}

static int rk628_write(struct rk628 *chip, u32 reg, u32 value)
{
	u32 mask = value >> 16;

	if (mask && reg >= CRU_BASE && reg < CRU_BASE + CRU_SIZE)
		value = (rk628_stored(chip, reg) & ~mask) | (value & mask);

	return rk628_store(chip, reg, value);
}

/* Register addresses and values are 32 bits, little-endian like the guest. */
static int rk628_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct rk628 *chip = container_of(adapter, struct rk628, adapter);
	u32 words[2];

	if (count == 1 && msgs->len == sizeof(words)) {
		memcpy(words, msgs->buf, sizeof(words));
		return rk628_write(chip, words[0], words[1]) ?: count;
	}
	if (count != 2 || msgs[0].len != sizeof(u32) || msgs[1].len != sizeof(u32))
		return -EINVAL;

	memcpy(words, msgs[0].buf, sizeof(u32));
	words[1] = rk628_read(chip, words[0]);
	memcpy(msgs[1].buf, &words[1], sizeof(u32));

	return count;
}

static u32 rk628_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm rk628_algorithm = {
	.master_xfer = rk628_xfer,
	.functionality = rk628_functionality,
};

static int rk628_vcc_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct rk628 *chip = container_of(nb, struct rk628, vcc_notifier);

	if (event & REGULATOR_EVENT_ENABLE)
		WRITE_ONCE(chip->vcc_at, ktime_get_boottime());
	if (event & REGULATOR_EVENT_DISABLE)
		WRITE_ONCE(chip->vcc_at, KTIME_MAX);

	return NOTIFY_OK;
}

static int rk628_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct rk628 *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	/* Look the regulator up by name: a supply property would make the rail look shared. */
	struct regulator *vcc = devm_regulator_get_optional(dev, "panel-vcc");
	u32 pll;
	int ret;

	if (!chip)
		return -ENOMEM;
	if (IS_ERR(vcc))
		return -EPROBE_DEFER;

	xa_init(&chip->registers);
	chip->vcc_at = KTIME_MAX;
	chip->vcc_notifier.notifier_call = rk628_vcc_event;
	ret = devm_regulator_register_notifier(vcc, &chip->vcc_notifier);

	for (pll = CRU_BASE; !ret && pll < CRU_PLLS_END; pll += CRU_PLL_SIZE)
		ret = rk628_store(chip, pll + PLL_CON0, PLL_CON0_AT_RESET) ?:
		      rk628_store(chip, pll + PLL_CON1, PLL_CON1_AT_RESET);
	if (ret)
		return ret;

	strscpy(chip->adapter.name, KBUILD_MODNAME, sizeof(chip->adapter.name));
	chip->adapter.owner = THIS_MODULE;
	chip->adapter.algo = &rk628_algorithm;
	chip->adapter.dev.parent = dev;
	chip->adapter.dev.of_node = dev->of_node;

	return devm_i2c_add_adapter(dev, &chip->adapter);
}

STANDIN_DRIVER("rk628", rk628_probe);

MODULE_DESCRIPTION("An I2C bus with an RK628 on it");
MODULE_LICENSE("GPL");
