/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What Linux 7.3 has and older kernels lack. Every file gets this first, after
 * the HAVE_* macros from detect.sh.
 */

#ifndef __COMPAT_H__
#define __COMPAT_H__

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/pwm.h>
#include <linux/regulator/consumer.h>
#include <linux/thermal.h>

#include <drm/drm_atomic.h>
#include <drm/drm_bridge.h>
#include <drm/drm_connector.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#include <kunit/visibility.h>

#ifndef HAVE_GPIO_DEVICE_FIND_BY_FWNODE
static inline int compat_gpio_chip_matches(struct gpio_chip *chip, void *fwnode)
{
#ifdef CONFIG_OF_GPIO
	return chip->of_node == to_of_node((struct fwnode_handle *)fwnode);
#else
	return 0;
#endif
}

/* The result is good only for comparing with NULL, and has no reference. */
#define gpio_device_find_by_fwnode(fwnode) \
	((struct gpio_device *)gpiochip_find(fwnode, compat_gpio_chip_matches))
#define gpio_device_put(device) ((void)(device))
#endif

/*
 * Since Linux 6.15, which also added the function that is tested for here, a
 * controller that cannot report a direction draws a WARNING instead of only an
 * error code. Those kernels have no other way to recognise such a controller.
 */
#ifdef HAVE_GPIOD_MULTI_SET_VALUE
static inline int compat_gpiod_get_direction(struct gpio_desc *gpio)
{
	return gpiod_to_chip(gpio)->get_direction ? gpiod_get_direction(gpio) : -EOPNOTSUPP;
}

#define gpiod_get_direction compat_gpiod_get_direction
#endif

/* Older kernels lack it without CONFIG_OF. */
#ifndef for_each_property_of_node
#define for_each_property_of_node(np, p) for ((p) = (np)->properties; (p); (p) = (p)->next)
#endif

/* Many kernels have KUnit enabled. Only a build with the tests needs their exports. */
#ifndef COMPAT_KUNIT_EXPORTS
#undef EXPORT_SYMBOL_IF_KUNIT
#define EXPORT_SYMBOL_IF_KUNIT(...)
#endif

/* The namespace was a bare word before it was a string. */
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(ns) MODULE_INFO(import_ns, ns)

#ifndef BACKLIGHT_POWER_ON
#define BACKLIGHT_POWER_ON 0
#endif

/* For the initialiser of a struct platform_driver whose remove function returns nothing */
#ifdef HAVE_VOID_PLATFORM_REMOVE
#define COMPAT_PLATFORM_REMOVE(function) .remove = function
#else
#define COMPAT_PLATFORM_REMOVE(function) .remove_new = function
#endif

#ifndef HAVE_GET_DEV_FROM_FWNODE
#undef get_dev_from_fwnode
#define get_dev_from_fwnode(fwnode) get_device((fwnode)->dev)
#endif

#ifndef HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifndef HAVE_PWM_APPLY_MIGHT_SLEEP
#define pwm_apply_might_sleep pwm_apply_state
#endif

#ifndef HAVE_PWM_GET_STATE_HW
static inline int pwm_get_state_hw(struct pwm_device *pwm, struct pwm_state *state)
{
	if (!pwm->chip->ops->get_state)
		return -EOPNOTSUPP;

	return pwm->chip->ops->get_state(pwm->chip, pwm, state);
}
#endif

#ifndef HAVE_DEVM_OF_REGULATOR_GET
static inline void compat_regulator_put(void *regulator)
{
	regulator_put(regulator);
}

/* Only a device can ask for a supply here, so the node's own does. */
static inline struct regulator *devm_of_regulator_get(struct device *dev, struct device_node *np,
						      const char *id)
{
	struct platform_device *owner = of_find_device_by_node(np);
	struct regulator *regulator;
	int ret;

	if (!owner)
		return ERR_PTR(-ENODEV);

	regulator = regulator_get(&owner->dev, id);
	put_device(&owner->dev);
	if (IS_ERR(regulator))
		return regulator;

	ret = devm_add_action_or_reset(dev, compat_regulator_put, regulator);

	return ret ? ERR_PTR(ret) : regulator;
}
#endif

#ifndef HAVE_COOLING_DEVICE_ID
#define devm_thermal_of_cooling_device_register(dev, id, type, data, ops) \
	devm_thermal_of_cooling_device_register(dev, (dev)->of_node, type, data, ops)
#endif

/* The function drm_atomic_commit(), which the name of the type hides below */
static inline int compat_atomic_commit(void *state)
{
	return drm_atomic_commit(state);
}

#ifndef HAVE_DRM_ATOMIC_COMMIT
#define drm_atomic_commit drm_atomic_state
#define drm_atomic_commit_alloc drm_atomic_state_alloc
#define drm_atomic_commit_put drm_atomic_state_put
#endif

#ifndef MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG
#define MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG	0x1026
#define MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA	0x1027

static inline int compat_lvds_get_data_mapping(const struct device_node *np)
{
	if (of_property_match_string(np, "data-mapping", "vesa-30") == 0)
		return MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG;
	if (of_property_match_string(np, "data-mapping", "jeida-30") == 0)
		return MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA;

	return drm_of_lvds_get_data_mapping(np);
}

#define drm_of_lvds_get_data_mapping compat_lvds_get_data_mapping
#endif

#ifndef HAVE_DRM_OF_GET_PANEL_ORIENTATION
#define drm_of_get_panel_orientation of_drm_get_panel_orientation
#endif

/*
 * No header shows whether of_drm_find_panel() takes a reference: 7.3's does, and
 * 7.2's does not. So go by another change of 7.3. On a kernel that has only the
 * reference backported, an unbound panel's memory is not freed.
 */
#ifndef HAVE_BRIDGE_CREATE_STATE
#define drm_panel_put(panel) ((void)(panel))
#endif

#ifndef HAVE_OF_DRM_FIND_AND_GET_BRIDGE
#define of_drm_find_and_get_bridge of_drm_find_bridge
#define drm_bridge_put(bridge) ((void)(bridge))
#endif

#ifndef devm_drm_panel_alloc
#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) ({		\
	type *__new = devm_kzalloc(dev, sizeof(*__new), GFP_KERNEL);			\
	if (__new)									\
		drm_panel_init(&__new->member, dev, funcs, connector_type);		\
	__new ? __new : ERR_PTR(-ENOMEM); })
#endif

#ifndef devm_drm_bridge_alloc
#define devm_drm_bridge_alloc(dev, type, member, hooks) ({				\
	type *__new = devm_kzalloc(dev, sizeof(*__new), GFP_KERNEL);			\
	if (__new)									\
		__new->member.funcs = (hooks);						\
	__new ? __new : ERR_PTR(-ENOMEM); })
#endif

#endif
