// SPDX-License-Identifier: GPL-2.0-only
/*
 * The frame interrupt of an LCDIF whose registers are only RAM
 */

#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/of_irq.h>
#include <linux/platform_device.h>

#include "standin.h"

#define INT_STATUS_D0		0x24
#define INT_ENABLE_D0		0x28
#define VS_BLANK		BIT(2)
#define CTRLDESCL0_5		0x214
#define SHADOW_LOAD_EN		BIT(30)

#define FRAME_NS		(NSEC_PER_SEC / 60)

struct frame_clock {
	struct hrtimer timer;
	void __iomem *regs;
	int irq;
};

static enum hrtimer_restart frame_clock_tick(struct hrtimer *timer)
{
	struct frame_clock *clock = container_of(timer, struct frame_clock, timer);
	u32 layer = readl(clock->regs + CTRLDESCL0_5);

	if (layer & SHADOW_LOAD_EN)
		writel(layer & ~SHADOW_LOAD_EN, clock->regs + CTRLDESCL0_5);

	if (readl(clock->regs + INT_ENABLE_D0) & VS_BLANK) {
		writel(VS_BLANK, clock->regs + INT_STATUS_D0);
		irq_set_irqchip_state(clock->irq, IRQCHIP_STATE_PENDING, true);
	}

	hrtimer_forward_now(timer, FRAME_NS);

	return HRTIMER_RESTART;
}

static void frame_clock_stop(void *timer)
{
	hrtimer_cancel(timer);
}

static int frame_clock_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct device_node *lcdif __free(device_node) =
		of_parse_phandle(dev->of_node, "test,controller", 0);
	struct frame_clock *clock = devm_kzalloc(dev, sizeof(*clock), GFP_KERNEL);
	struct resource regs;

	if (!clock)
		return -ENOMEM;

	clock->irq = of_irq_get(lcdif, 0);
	if (clock->irq <= 0 || of_address_to_resource(lcdif, 0, &regs))
		return dev_err_probe(dev, -EINVAL, "test,controller: not an LCDIF\n");

	clock->regs = devm_ioremap(dev, regs.start, resource_size(&regs));
	if (!clock->regs)
		return -ENOMEM;

	hrtimer_setup(&clock->timer, frame_clock_tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	hrtimer_start(&clock->timer, FRAME_NS, HRTIMER_MODE_REL);

	return devm_add_action_or_reset(dev, frame_clock_stop, &clock->timer);
}

STANDIN_DRIVER("frame-clock", frame_clock_probe);

MODULE_DESCRIPTION("The frame interrupt of an LCDIF whose registers are only RAM");
MODULE_LICENSE("GPL");
