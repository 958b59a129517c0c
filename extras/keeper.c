// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeping the supplies of a boot splash on until a driver has probed
 *
 * 30 s after boot, the regulator core turns off every supply that nobody has enabled,
 * in any order. A probe may wait for longer, and while it waits for a supplier it is not
 * even called. So each supply gets a "keeper": a child device that waits for nothing else.
 *
 * Each module has a copy of this file, and so a keeper driver of its own.
 */

#include <linux/module.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/reboot.h>
#include <linux/regulator/consumer.h>

#include "keeper.h"
#include "panel-supply.h"

#define KEEPER_NAME	KBUILD_MODNAME "-keep"

/* A keeper's platform data */
struct keeper_task {
	const char *id;		/* The supply's name */
	keeper_end_t end_splash;
};

struct keeper {
	struct regulator *supply;
	bool pins_module;	/* Unloading the module would turn the supply off. */
};

static int keeper_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct keeper_task *task = dev_get_platdata(dev);
	struct keeper *keeper;
	int ret;

	/* keeper_empty() releases this group. */
	if (!devres_open_group(dev, dev, GFP_KERNEL))
		return -ENOMEM;

	keeper = devm_kzalloc(dev, sizeof(*keeper), GFP_KERNEL);
	if (!keeper)
		return -ENOMEM;

	keeper->supply = panel_supply_get(dev, dev->parent->of_node, task->id);
	if (IS_ERR(keeper->supply))
		return PTR_ERR(keeper->supply);

	ret = regulator_is_enabled(keeper->supply);
	if (ret < 0)
		return dev_err_probe(dev->parent, ret, "%s-supply: cannot tell whether it is on\n",
				     task->id);
	if (!ret)
		return -ENODEV;

	ret = regulator_enable(keeper->supply);
	if (ret)
		return ret;

	__module_get(THIS_MODULE);
	keeper->pins_module = true;
	platform_set_drvdata(pdev, keeper);

	return 0;
}

static int keeper_unpin(struct device *dev, void *unused)
{
	struct keeper *keeper = dev_get_drvdata(dev);

	if (keeper && dev->driver && dev->driver->owner == THIS_MODULE && keeper->pins_module) {
		keeper->pins_module = false;
		module_put(THIS_MODULE);
	}

	return 0;
}

/* Disables the keeper's supply and puts it. An empty keeper has no driver data. */
static void keeper_empty(struct device *dev)
{
	struct keeper *keeper = dev_get_drvdata(dev);

	if (!keeper)
		return;

	regulator_disable(keeper->supply);
	keeper_unpin(dev, NULL);
	dev_set_drvdata(dev, NULL);
	devres_release_group(dev, dev);
}

static void keeper_remove(struct platform_device *pdev)
{
	keeper_empty(&pdev->dev);
}

COMPAT_DEFINE_REMOVE(keeper_remove_hook, keeper_remove)

static struct platform_driver keeper_driver = {
	.probe = keeper_probe,
	.remove = keeper_remove_hook,
	.driver = {
		.name = KEEPER_NAME,
		.suppress_bind_attrs = true,
	},
};

static void keeper_add(struct device *dev, const char *id, keeper_end_t end_splash)
{
	const struct keeper_task task = { id, end_splash };
	struct platform_device *keeper;
	struct device_node *np;
	char property[32];
	bool needed;

	snprintf(property, sizeof(property), "%s-supply", id);
	np = of_parse_phandle(dev->of_node, property, 0);
	needed = np && !of_property_read_bool(np, "regulator-always-on");
	of_node_put(np);
	if (!needed)
		return;

	keeper = platform_device_register_data(dev, KEEPER_NAME, PLATFORM_DEVID_AUTO, &task,
					       sizeof(task));
	if (IS_ERR(keeper))
		dev_warn(dev, "%s: cannot keep it on until the probe: %pe\n", property, keeper);
}

struct keeper_query {
	struct device *dev;	/* NULL for this module's keepers of all devices */
	const char *id;		/* NULL for all supplies */
	bool holding;
};

static int keeper_match(struct device *dev, const void *data)
{
	const char *name = to_platform_device(dev)->name;
	const struct keeper_task *task = dev_get_platdata(dev);
	const struct keeper_query *query = data;

	if (!query->dev)
		return !strcmp(name, KEEPER_NAME);

	return dev->parent == query->dev && strstr(name, "-keep") &&
	       (!query->id || !strcmp(task->id, query->id)) &&
	       (!query->holding || dev_get_drvdata(dev));
}

/* Whether the supply @id of @dev is being kept on. NULL means any of its supplies. */
bool keeper_holds(struct device *dev, const char *id)
{
	struct keeper_query query = { dev, id, true };
	struct device *keeper = bus_find_device(&platform_bus_type, NULL, &query, keeper_match);

	put_device(keeper);

	return keeper;
}

/*
 * Releases the supply @id of @dev, or all its supplies if @id is NULL. A supply that nobody
 * else has enabled then goes off.
 */
void keeper_release(struct device *dev, const char *id)
{
	struct keeper_query query = { dev, id };
	struct device *keeper;

	while ((keeper = bus_find_device(&platform_bus_type, NULL, &query, keeper_match))) {
		platform_device_unregister(to_platform_device(keeper));
		put_device(keeper);
	}
}

/*
 * As keeper_release() for all supplies of @dev, but the keepers' devices stay. So this may be
 * called under DRM's modeset locks. Removing a device may not, because that runs the bus's
 * notifiers, and the panel's notifier takes those locks.
 */
void keeper_release_in_commit(struct device *dev)
{
	struct keeper_query query = { dev, NULL, true };
	struct device *keeper;

	while ((keeper = bus_find_device(&platform_bus_type, NULL, &query, keeper_match))) {
		keeper_empty(keeper);
		put_device(keeper);
	}
}

/*
 * Turns off the supply of a transmitter that has no driver. Returns whether the supply, and
 * so the signal, is off.
 */
bool keeper_stop_transmitter(struct device *dev)
{
	struct regulator *supply = regulator_get_optional(dev, "power");
	bool off;

	if (IS_ERR(supply))
		return false;

	keeper_release(dev, NULL);

	/*
	 * If the supply had no keeper, nobody has enabled it. Only a consumer that has
	 * enabled a supply can turn it off.
	 */
	if (regulator_is_enabled(supply) > 0 && !regulator_enable(supply))
		regulator_disable(supply);
	off = !regulator_is_enabled(supply);
	regulator_put(supply);

	return off;
}

/*
 * Calls @probe. If that fails for good, @end_splash turns off as much of the boot splash as
 * it safely can. The other supplies stay on until the module is unloaded, which is then
 * allowed.
 */
int keeper_try_probe(struct platform_device *pdev, int (*probe)(struct platform_device *pdev),
		     keeper_end_t end_splash)
{
	struct device *dev = &pdev->dev;
	void *group = devres_open_group(dev, NULL, GFP_KERNEL);
	int ret = group ? probe(pdev) : -ENOMEM;

	if (!ret || ret == -EPROBE_DEFER)
		return ret;

	if (group && keeper_holds(dev, NULL)) {
		devres_release_group(dev, group);
		end_splash(dev);
		device_for_each_child(dev, NULL, keeper_unpin);
	} else {
		keeper_release(dev, NULL);
	}

	return ret;
}

/* Matches a keeper of this module that holds a splash for a device whose probe still waits. */
static int keeper_match_waiting(struct device *dev, const void *data)
{
	const struct keeper_task *task = dev_get_platdata(dev);
	struct keeper *keeper = dev_get_drvdata(dev);

	return dev->driver == &keeper_driver.driver && keeper && keeper->pins_module &&
	       task->end_splash && !dev->parent->driver;
}

/* A device without a driver gets no shutdown call, so its boot splash is ended here. */
static int keeper_reboot(struct notifier_block *nb, unsigned long event, void *data)
{
	const struct keeper_task *task;
	struct device *dev;

	while ((dev = bus_find_device(&platform_bus_type, NULL, NULL, keeper_match_waiting))) {
		task = dev_get_platdata(dev);
		device_lock(dev->parent);
		if (!dev->parent->driver) {
			task->end_splash(dev->parent);
			device_for_each_child(dev->parent, NULL, keeper_unpin);
		}
		device_unlock(dev->parent);
		put_device(dev);
	}

	return NOTIFY_DONE;
}

static struct notifier_block keeper_reboot_notifier = { .notifier_call = keeper_reboot };
static bool keeper_registered;

void keeper_exit(void)
{
	unregister_reboot_notifier(&keeper_reboot_notifier);
	keeper_release(NULL, NULL);
	platform_driver_unregister(&keeper_driver);
}

/* Registers @driver, after keeping the supplies @ids of its devices. That list ends with NULL. */
int keeper_register(struct platform_driver *driver, const char * const *ids,
		    keeper_end_t end_splash)
{
	struct platform_device *pdev;
	struct device_node *np;
	unsigned int i;
	int ret;

	if (!keeper_registered) {
		ret = platform_driver_register(&keeper_driver);
		if (ret)
			return ret;

		register_reboot_notifier(&keeper_reboot_notifier);
		keeper_registered = true;
	}

	for_each_matching_node(np, driver->driver.of_match_table) {
		pdev = of_find_device_by_node(np);
		for (i = 0; pdev && ids[i]; i++)
			keeper_add(&pdev->dev, ids[i], end_splash);
		platform_device_put(pdev);
	}

	ret = platform_driver_register(driver);
	if (ret)
		keeper_exit();

	return ret;
}
