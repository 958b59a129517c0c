// SPDX-License-Identifier: GPL-2.0-only
/*
 * The frame interrupt of a display controller whose registers are only RAM
 */

#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/of_irq.h>
#include <linux/platform_device.h>
#include <linux/sizes.h>

#include "standin.h"

#define FRAME_NS		(NSEC_PER_SEC / 60)

/**
 * struct controller - what happens to a controller's registers in each frame
 * @enable: The register that enables interrupts.
 * @shift: How far the bits of @enable are shifted left of those of @status.
 * @status: The interrupt status register.
 * @events: Those bits of @status that each frame raises.
 * @latch: The register that requests a load of the shadow registers.
 * @latch_bit: The request bit in @latch, which each frame clears; zero if there is none.
 * @faults: Two fault registers, zeroed in each frame, since RAM has no write-1-to-clear.
 * @standby: A register whose top bit stops the frames.
 * @running: Bits of @status that each frame raises while @enable is nonzero, except in standby.
 */
struct controller {
	u32 enable;
	u32 shift;
	u32 status;
	u32 events;
	u32 latch;
	u32 latch_bit;
	u32 faults;
	u32 standby;
	u32 running;
};

static const struct controller lcdif = { 0x28, 0, 0x24, BIT(2), 0x214, BIT(30) };
static const struct controller mxsfb = { 0x14, 4, 0x10, BIT(9) };
static const struct controller tidss = { 0x70, 0, 0x7c, GENMASK(1, 0), 0xa004, BIT(5), 0x58 };
static const struct controller vop = { 0x20, 4, 0x20, GENMASK(1, 0) };
/* The second video port of VOP2. A write to its enable register has only the changed bits. */
static const struct controller vop2 = {
	.enable = 0xb0, .status = 0xb8, .events = BIT(6), .latch_bit = GENMASK(2, 0),
	.standby = 0xd00, .running = BIT(5) | GENMASK(3, 2),
};

static const struct of_device_id controllers[] = {
	{ .compatible = "fsl,imx28-lcdif", .data = &mxsfb },
	{ .compatible = "fsl,imx8mp-lcdif", .data = &lcdif },
	{ .compatible = "fsl,imx8mp-lcdif2", .data = &lcdif },
	{ .compatible = "rockchip,rk3288-vop", .data = &vop },
	{ .compatible = "rockchip,rk3568-vop", .data = &vop2 },
	{ .compatible = "ti,am625-dss", .data = &tidss },
	{ }
};

struct frame_clock {
	struct hrtimer timer;
	const struct controller *controller;
	void __iomem *regs;
	int irq;
};

static enum hrtimer_restart frame_clock_tick(struct hrtimer *timer)
{
	struct frame_clock *clock = container_of(timer, struct frame_clock, timer);
	const struct controller *is = clock->controller;
	u32 enabled = readl(clock->regs + is->enable);
	u32 events = enabled >> is->shift & is->events;
	u32 latch = readl(clock->regs + is->latch);

	if (latch & is->latch_bit)
		writel(latch & ~is->latch_bit, clock->regs + is->latch);

	if (is->faults)
		memset_io(clock->regs + is->faults, 0, 2 * sizeof(u32));

	if (enabled && !(readl(clock->regs + is->standby) & BIT(31)))
		events |= is->running;

	if (events) {
		writel((is->status == is->enable ? enabled : 0) | events, clock->regs + is->status);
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
	struct device_node *np __free(device_node) =
		of_parse_phandle(dev->of_node, "test,controller", 0);
	const struct of_device_id *match = of_match_node(controllers, np);
	struct frame_clock *clock = devm_kzalloc(dev, sizeof(*clock), GFP_KERNEL);
	struct resource regs;

	if (!clock)
		return -ENOMEM;

	clock->irq = of_irq_get(np, 0);
	if (!match || clock->irq <= 0 || of_address_to_resource(np, 0, &regs))
		return dev_err_probe(dev, -EINVAL, "test,controller: not one that is known\n");

	clock->controller = match->data;
	clock->regs = devm_ioremap(dev, regs.start, SZ_64K);
	if (!clock->regs)
		return -ENOMEM;

	hrtimer_setup(&clock->timer, frame_clock_tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	hrtimer_start(&clock->timer, FRAME_NS, HRTIMER_MODE_REL);

	return devm_add_action_or_reset(dev, frame_clock_stop, &clock->timer);
}

STANDIN_DRIVER("frame-clock", frame_clock_probe);

MODULE_DESCRIPTION("The frame interrupt of a display controller whose registers are only RAM");
MODULE_LICENSE("GPL");
