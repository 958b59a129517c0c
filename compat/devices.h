/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What older kernels lack for backlights, regulators, cooling devices and PHYs
 */

#ifndef __COMPAT_DEVICES_H__
#define __COMPAT_DEVICES_H__

#include <linux/backlight.h>
#include <linux/phy/phy.h>
#include <linux/regulator/consumer.h>
#include <linux/thermal.h>

#ifndef BACKLIGHT_POWER_ON
#define BACKLIGHT_POWER_ON 0
#define BACKLIGHT_POWER_OFF 4
#endif

/* Older kernels have check_fb instead of controls_device. It takes an fb_info, not a device. */
#ifndef HAVE_BACKLIGHT_CONTROLS_DEVICE
struct compat_backlight_ops {
	int (*update_status)(struct backlight_device *bd);
	int (*get_brightness)(struct backlight_device *bd);
	bool (*controls_device)(struct backlight_device *bd, struct device *display);
	struct backlight_ops converted;
};

static inline int compat_check_fb(struct backlight_device *bd, struct fb_info *info)
{
	const struct compat_backlight_ops *ops = container_of(bd->ops, typeof(*ops), converted);

	return ops->controls_device(bd, info->device);
}

static inline struct backlight_device *
compat_backlight_register(struct device *dev, const char *name, struct device *parent, void *data,
			  const struct compat_backlight_ops *ops,
			  const struct backlight_properties *props)
{
	struct compat_backlight_ops *copy = devm_kmemdup(dev, ops, sizeof(*ops), GFP_KERNEL);

	if (!copy)
		return ERR_PTR(-ENOMEM);

	copy->converted.update_status = ops->update_status;
	copy->converted.get_brightness = ops->get_brightness;
	copy->converted.check_fb = ops->controls_device ? compat_check_fb : NULL;

	return devm_backlight_device_register(dev, name, parent, data, &copy->converted, props);
}

#define backlight_ops compat_backlight_ops
#define devm_backlight_device_register compat_backlight_register
#endif

#ifndef HAVE_DEVM_OF_REGULATOR_GET
/* Older kernels look up a supply only in a device's own node, so swap @np in for the call. */
static inline struct regulator *devm_of_regulator_get(struct device *dev, struct device_node *np,
						      const char *id)
{
	struct device_node *own = dev->of_node;
	struct regulator *regulator;

	dev->of_node = np;
	regulator = devm_regulator_get(dev, id);
	dev->of_node = own;

	return regulator;
}
#endif

#ifndef HAVE_COOLING_DEVICE_ID
#define devm_thermal_of_cooling_device_register(dev, id, type, data, ops) \
	devm_thermal_of_cooling_device_register(dev, (dev)->of_node, type, data, ops)
#endif

/* Older kernels have no LVDS options for PHYs, so treat every PHY as not configurable. */
#ifndef HAVE_PHY_LVDS_OPTIONS
union compat_phy_configure_opts {
	struct {
		unsigned int bits_per_lane_and_dclk_cycle;
		unsigned long differential_clk_rate;
		unsigned int lanes;
		bool is_slave;
	} lvds;
};

#define phy_configure_opts compat_phy_configure_opts
#define phy_configure(phy, opts) ((void)(opts), -EOPNOTSUPP)
#define phy_validate(phy, mode, submode, opts) ((void)(opts), -EOPNOTSUPP)
#endif

#endif
