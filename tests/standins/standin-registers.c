// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes RAM behave like hardware registers. Each property holds pairs of cells:
 *
 *	test,presets		an address, and its value at power-up
 *	test,self-clearing	an address, and the bits that never read back
 *	test,lost		an address, and how many bytes a suspend clears
 *
 * Writes are logged in the format of the regmap_reg_write tracepoint.
 */

#include <linux/mm.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "standin-registers.h"
#include "standin.h"

static u32 clearing_address, clearing_bits;

void standin_write(u32 value, size_t size, void __iomem *reg)
{
	u32 page = PFN_PHYS(vmalloc_to_pfn((void __force *)reg));
	u32 offset = offset_in_page(reg);

	if (page + offset == clearing_address)
		value &= ~clearing_bits;

	if (size == sizeof(u16))
		__raw_writew(value, reg);
	else
		__raw_writel(value, reg);
	pr_info("regmap_reg_write: @%x reg=%x val=%x\n", page, offset, value);
}
EXPORT_SYMBOL_GPL(standin_write);

static int registers_fill(u32 address, u32 size, u32 value)
{
	void __iomem *regs = ioremap(address, size);
	u32 offset;

	if (!regs)
		return -ENOMEM;

	for (offset = 0; offset < size; offset += sizeof(u32))
		writel(value, regs + offset);
	iounmap(regs);

	return 0;
}

static bool registers_pair(struct device *dev, const char *name, int n, u32 *first, u32 *second)
{
	return !of_property_read_u32_index(dev->of_node, name, 2 * n, first) &&
	       !of_property_read_u32_index(dev->of_node, name, 2 * n + 1, second);
}

static int registers_lose(struct device *dev)
{
	u32 address, size;

	if (!registers_pair(dev, "test,lost", 0, &address, &size))
		return 0;

	return registers_fill(address, size, 0);
}

static struct dev_pm_domain registers_domain = {
	.ops.resume_early = registers_lose,
};

static int registers_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	u32 address, value;
	int ret = 0, n;

	dev->pm_domain = &registers_domain;
	registers_pair(dev, "test,self-clearing", 0, &clearing_address, &clearing_bits);

	for (n = 0; !ret && registers_pair(dev, "test,presets", n, &address, &value); n++)
		ret = registers_fill(address, sizeof(u32), value);

	return ret;
}

STANDIN_DRIVER("registers", registers_probe);

MODULE_DESCRIPTION("What registers do and RAM does not");
MODULE_LICENSE("GPL");
