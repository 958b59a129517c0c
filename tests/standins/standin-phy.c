// SPDX-License-Identifier: GPL-2.0-only
/*
 * An LVDS PHY that logs what is asked of it
 */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/phy/phy.h>
#include <linux/platform_device.h>

#include "standin.h"

static int standin_phy_configure(struct phy *phy, union phy_configure_opts *opts)
{
#ifdef HAVE_PHY_LVDS_OPTIONS
	dev_info(phy->dev.parent, "%lu Hz, %u pairs of %u bits, follower %d\n",
		 opts->lvds.differential_clk_rate, opts->lvds.lanes,
		 opts->lvds.bits_per_lane_and_dclk_cycle, opts->lvds.is_slave);
#endif

	return 0;
}

static const struct phy_ops standin_phy_ops = {
	.configure = standin_phy_configure,
	.owner = THIS_MODULE,
};

static ssize_t counts_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct phy *phy = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d %d\n", phy->init_count, phy->power_count);
}
static DEVICE_ATTR_RO(counts);

static struct attribute *standin_phy_attrs[] = {
	&dev_attr_counts.attr,
	NULL
};

static const struct attribute_group standin_phy_group = {
	.attrs = standin_phy_attrs,
};

static int phy_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct phy *phy = devm_phy_create(dev, NULL, &standin_phy_ops);

	if (IS_ERR(phy))
		return PTR_ERR(phy);

	dev_set_drvdata(dev, phy);

	return devm_device_add_group(dev, &standin_phy_group) ?:
	       PTR_ERR_OR_ZERO(devm_of_phy_provider_register(dev, of_phy_simple_xlate));
}

STANDIN_DRIVER("phy", phy_probe);

MODULE_DESCRIPTION("An LVDS PHY that logs what is asked of it");
MODULE_LICENSE("GPL");
