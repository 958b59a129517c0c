// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registering Innolux PID panels from the out-of-tree module
 *
 * This takes the place of innolux-pid/driver.c. It wraps the same life cycle, and
 * adds the parts in this folder.
 */

#include <linux/firmware.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/reboot.h>
#include <linux/slab.h>

#include <drm/drm_device.h>
#include <drm/panel_link.h>

#include "../keeper.h"
#include "ambient.h"
#include "connector.h"
#include "delays.h"
#include "display.h"
#include "group.h"
#include "innolux-pid/control.h"
#include "models.h"
#include "parts.h"
#include "rail.h"
#include "recovery.h"
#include "status.h"
#include "supply.h"

/* A panel, with the parts that only the out-of-tree module has */
struct innolux_pid_module {
	struct innolux_pid pid;
	struct innolux_pid_delays delays;	/* The board's delays */
	struct innolux_pid_delays in_force;	/* Those, or the parameter's, at the last prepare */
	struct innolux_pid_ambient ambient;
	struct innolux_pid_connector connector;
	struct innolux_pid_recovery recovery;
	struct innolux_pid_member member;
	struct innolux_pid_vendor vendor;
	struct innolux_pid_supply *supply;	/* NULL unless VCC comes from our own */
	/* The table of the prepared mode, or NULL if the mode is illegal or hidden */
	const struct innolux_pid_table *table;
	struct innolux_pid_followers followers;
	struct notifier_block reboot;
	unsigned int reasons;			/* The sequence's reasons at the last event */
};

static struct innolux_pid_module *dev_to_module(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct innolux_pid_module, pid);
}

static struct innolux_pid_module *to_module(struct drm_panel *panel)
{
	return container_of(panel, struct innolux_pid_module, pid.panel);
}

/* Gets the mode that the panel has after the current commit. Returns false if there is none. */
static bool innolux_pid_next_mode(struct innolux_pid_module *mod, struct drm_display_mode *mode)
{
	return innolux_pid_connector_next_mode(&mod->connector, mode) &&
	       innolux_pid_as_sent(&mod->vendor, &mod->pid, mode);
}

/*
 * A mode that needs other I2C commands gets a power cycle, since the new commands might not
 * undo the old ones.
 */
static bool innolux_pid_mode_keeps_vcc(struct innolux_pid *pid, const struct drm_display_mode *mode)
{
	char reason[INNOLUX_PID_REASON_SIZE];
	const struct innolux_pid_table *table = innolux_pid_find_table(pid, mode, reason);

	return table && innolux_pid_i2c_is_set_up(&pid->i2c, table);
}

/* Whether the commit that turns the panel off also turns it on again, so that VCC can stay */
static bool innolux_pid_can_keep_vcc(struct innolux_pid_module *mod)
{
	struct drm_display_mode mode;

	return innolux_pid_next_mode(mod, &mode) && innolux_pid_mode_keeps_vcc(&mod->pid, &mode);
}

/* Returns the table of the mode that the panel gets, or NULL if it must stay dark. */
static const struct innolux_pid_table *innolux_pid_table_to_light(struct innolux_pid_module *mod)
{
	const struct innolux_pid_table *table;
	char reason[INNOLUX_PID_REASON_SIZE];
	struct innolux_pid *pid = &mod->pid;
	struct drm_display_mode mode;

	if (innolux_pid_next_mode(mod, &mode)) {
		/* Other drivers may have adjusted the mode since it was validated. */
		table = innolux_pid_find_table(pid, &mode, reason);
		if (!table)
			dev_err(pid->panel.dev, "cannot light up: the mode has become illegal: %s\n",
				reason);
		return table;
	}

	/* The mode does not matter if all tables get the same I2C commands. */
	if (innolux_pid_i2c_tables_like(&pid->i2c, pid->board.table) == ~0UL)
		return pid->board.table;

	dev_err(pid->panel.dev, "cannot light up: the display driver hides the mode\n");

	return NULL;
}

static int innolux_pid_drm_prepare(struct drm_panel *panel)
{
	struct innolux_pid_module *mod = to_module(panel);
	struct innolux_pid_delays delays = innolux_pid_delays_for(&mod->delays);

	mod->in_force = delays;
	innolux_pid_supply_deduct(mod->supply, &delays);

	mod->table = innolux_pid_table_to_light(mod);
	innolux_pid_status_note(panel->dev, INNOLUX_PID_NOTE_BAD_MODE,
				mod->table ? 0 : INNOLUX_PID_NOTE_BAD_MODE);

	keeper_release_in_commit(panel->dev);
	innolux_pid_recovery_prepare(&mod->recovery);
	innolux_pid_group_prepare(&mod->member);

	return innolux_pid_prepare(&mod->pid, &delays);
}

static int innolux_pid_drm_enable(struct drm_panel *panel)
{
	struct innolux_pid_module *mod = to_module(panel);

	innolux_pid_group_enable(&mod->member);
	innolux_pid_followers_enable(&mod->followers, true);
	if (mod->table)
		innolux_pid_enable(&mod->pid, mod->table);

	return 0;
}

static int innolux_pid_drm_disable(struct drm_panel *panel)
{
	struct innolux_pid_module *mod = to_module(panel);

	innolux_pid_followers_enable(&mod->followers, false);
	innolux_pid_group_disable(&mod->member);
	innolux_pid_disable(&mod->pid, innolux_pid_can_keep_vcc(mod));

	return 0;
}

/* This never fails, or DRM would skip the next prepare, which is what recovers the panel. */
static int innolux_pid_drm_unprepare(struct drm_panel *panel)
{
	struct innolux_pid_module *mod = to_module(panel);
	bool keep_vcc = innolux_pid_can_keep_vcc(mod);

	/* Another panel that has lost its signal must not wait for this one to lose VCC. */
	if (innolux_pid_group_others_stop_at(&mod->member))
		innolux_pid_power_off(&mod->pid, keep_vcc);
	else
		innolux_pid_unprepare(&mod->pid, keep_vcc);
	innolux_pid_group_unprepared(&mod->member);

	return 0;
}

static int innolux_pid_drm_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	innolux_pid_link_consumers(panel->dev, connector->dev->dev);
	innolux_pid_connector_attach(&to_module(panel)->connector, connector);
	innolux_pid_set_orientation_late(connector, innolux_pid_get_orientation(panel));

	return innolux_pid_get_modes(panel, connector);
}

#ifdef HAVE_PANEL_GET_TIMINGS
static int innolux_pid_get_timings(struct drm_panel *panel, unsigned int num_timings,
				   struct display_timing *timings)
{
	struct innolux_pid *pid = to_innolux_pid(panel);
	unsigned long tables = READ_ONCE(pid->tables);
	unsigned int count = 0, i;

	for_each_set_bit(i, &tables, pid->board.model->num_tables) {
		if (timings && count < num_timings)
			timings[count] = pid->board.model->tables[i].timing;
		count++;
	}

	return count;
}
#endif

static const struct drm_panel_funcs innolux_pid_funcs = {
	.prepare = innolux_pid_drm_prepare,
	.enable = innolux_pid_drm_enable,
	.disable = innolux_pid_drm_disable,
	.unprepare = innolux_pid_drm_unprepare,
	.get_modes = innolux_pid_drm_get_modes,
#ifdef HAVE_PANEL_GET_TIMINGS
	.get_timings = innolux_pid_get_timings,
#endif
#ifdef HAVE_PANEL_GET_ORIENTATION
	.get_orientation = innolux_pid_get_orientation,
#endif
};

static enum drm_mode_status innolux_pid_module_mode_valid(struct drm_panel *panel,
							  const struct drm_display_mode *mode)
{
	struct innolux_pid_module *mod = to_module(panel);
	enum drm_mode_status status = MODE_OK;
	struct drm_display_mode sent;

	/* NXP's driver replaces only a fast clock, so the mode must also be legal as it is. */
	if (mod->vendor.nxp_ldb)
		status = innolux_pid_mode_valid(&mod->pid, mode);
	if (status != MODE_OK)
		return status;

	drm_mode_init(&sent, mode);
	if (!innolux_pid_as_sent(&mod->vendor, &mod->pid, &sent))
		return MODE_PANEL;

	return innolux_pid_mode_valid(&mod->pid, &sent);
}

static int innolux_pid_check_modeset(struct drm_panel *panel, const struct drm_display_mode *mode,
				     bool was_on)
{
	struct innolux_pid_module *mod = to_module(panel);
	struct drm_display_mode sent;

	drm_mode_init(&sent, mode);
	innolux_pid_as_sent(&mod->vendor, &mod->pid, &sent);

	return innolux_pid_recovery_check(&mod->recovery,
					  was_on && innolux_pid_mode_keeps_vcc(&mod->pid, &sent));
}

/*
 * A panel that is too cold to start reads as unplugged. A client then waits for it, whereas
 * a client whose commit is refused may give up.
 */
static bool innolux_pid_disconnected(struct drm_panel *panel, bool is_on)
{
	struct innolux_pid_recovery *recovery = &to_module(panel)->recovery;

	innolux_pid_recovery_check(recovery, is_on);

	return recovery->refused;
}

/* The display is about to be shut down. Going dark now overlaps the waits of all its panels. */
static void innolux_pid_unregistered(struct drm_panel *panel)
{
	innolux_pid_go_dark(to_innolux_pid(panel));
}

static const struct innolux_pid_connector_ops innolux_pid_connector_ops = {
	.mode_valid = innolux_pid_module_mode_valid,
	.check_modeset = innolux_pid_check_modeset,
	.disconnected = innolux_pid_disconnected,
	.unregistered = innolux_pid_unregistered,
};

static bool innolux_pid_too_cold(struct innolux_pid *pid)
{
	return innolux_pid_ambient_too_cold(&to_module(&pid->panel)->ambient);
}

static void innolux_pid_event(struct innolux_pid *pid)
{
	struct innolux_pid_module *mod = to_module(&pid->panel);
	unsigned int reasons = innolux_pid_snapshot(pid).reasons;

	if ((mod->reasons ^ reasons) & INNOLUX_PID_COLD)
		innolux_pid_announce(pid->panel.dev, "too_cold",
				     innolux_pid_is_cold(pid) ? "1" : "0");
	innolux_pid_recovery_event(&mod->recovery, reasons & ~mod->reasons);
	innolux_pid_followers_event(&mod->followers);
	mod->reasons = reasons;
	innolux_pid_status_note(pid->panel.dev, 0, 0);
}

/*
 * This notifier runs before the shutdown hooks of all devices. A client could still commit
 * between two of those hooks, so the panel refuses power from here on.
 */
static int innolux_pid_reboot(struct notifier_block *nb, unsigned long event, void *data)
{
	struct innolux_pid_module *mod = container_of(nb, struct innolux_pid_module, reboot);

	innolux_pid_set_reason(&mod->pid, INNOLUX_PID_GOING_DOWN, true);

	return NOTIFY_DONE;
}

/* Sets up the parts that the panel's events go to. */
static int innolux_pid_add_listeners(struct innolux_pid_module *mod)
{
	int ret;

	mod->pid.notify = innolux_pid_event;
	mod->pid.too_cold = innolux_pid_too_cold;
	innolux_pid_recovery_init(&mod->recovery, &mod->pid, &mod->connector, &mod->ambient);

	ret = innolux_pid_ambient_init(&mod->ambient, &mod->pid);
	if (ret)
		return ret;

	return innolux_pid_followers_init(&mod->followers, &mod->pid);
}

/* Sets up the parts that need a probed panel. None of them can defer the probe. */
static int innolux_pid_add_interfaces(struct innolux_pid_module *mod, struct device *dev)
{
	int ret;

	ret = innolux_pid_link_offer(&mod->pid);
	if (ret)
		return ret;

	mod->reboot.notifier_call = innolux_pid_reboot;
	ret = devm_register_reboot_notifier(dev, &mod->reboot);
	if (ret)
		return dev_err_probe(dev, ret, "cannot watch for a reboot\n");

	ret = innolux_pid_status_add(dev, mod->pid.backlight, &mod->pid);
	if (ret)
		return ret;

	ret = innolux_pid_attributes_add(dev, &mod->connector, &mod->ambient);
	if (ret)
		return ret;

	ret = innolux_pid_debugfs_init(&mod->pid, &mod->in_force);
	if (ret)
		return ret;

	ret = innolux_pid_connector_watch(&mod->connector);
	if (ret)
		return ret;

	return innolux_pid_group_join(&mod->member, &mod->pid, &mod->connector, &mod->delays,
				      mod->supply);
}

static int innolux_pid_probe_panel(struct innolux_pid_module *mod,
				   const struct innolux_pid_model *model)
{
	const struct firmware *commands;
	int ret;

	ret = innolux_pid_firmware_request(mod->pid.panel.dev, &commands);
	if (ret)
		return ret;

	mod->in_force = innolux_pid_delays_for(&mod->delays);
	ret = innolux_pid_probe(&mod->pid, model, &mod->in_force, commands);
	release_firmware(commands);

	return ret;
}

/*
 * Only a modeset can end the signal of a boot splash on another driver's transmitter. Until
 * then the keeper goes on holding VCC, so that neither unbinding the panel nor unloading
 * the module can cut VCC under the signal.
 */
static void innolux_pid_release_keepers(struct innolux_pid_module *mod, struct device *dev)
{
	bool keep_vcc = innolux_pid_snapshot(&mod->pid).want == INNOLUX_PID_WANT_SPLASH &&
			!innolux_pid_has_our_bridge(dev) && !mod->vendor.nxp_ldb &&
			keeper_holds(dev, "power");

	keeper_release(dev, keep_vcc ? "backlight" : NULL);
}

static int innolux_pid_try_probe(struct platform_device *pdev)
{
	const struct innolux_pid_model *model;
	struct device *dev = &pdev->dev;
	struct innolux_pid_module *mod;
	int ret;

	model = innolux_pid_get_model(dev, INNOLUX_PID_PANEL);
	if (IS_ERR(model))
		return PTR_ERR(model);

	mod = devm_drm_panel_alloc(dev, struct innolux_pid_module, pid.panel, &innolux_pid_funcs,
				   DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(mod))
		return dev_err_probe(dev, PTR_ERR(mod), "cannot allocate the panel\n");

	model = innolux_pid_pad_model(dev, &mod->pid.link, model);
	if (IS_ERR(model))
		return PTR_ERR(model);

	ret = innolux_pid_check_node(dev, model);
	if (ret)
		return ret;

	ret = innolux_pid_delays_read(&mod->delays, dev, model);
	if (ret)
		return ret;

	ret = innolux_pid_check_vendors(&mod->vendor, dev);
	if (ret)
		return ret;

	innolux_pid_connector_init(&mod->connector, &mod->pid.panel, &innolux_pid_connector_ops);

	ret = innolux_pid_add_listeners(mod);
	if (ret)
		return ret;

	ret = innolux_pid_probe_panel(mod, model);
	if (ret)
		return ret;

	innolux_pid_release_keepers(mod, dev);
	mod->supply = innolux_pid_supply_attach(dev, mod->pid.power.vcc,
						innolux_pid_has_our_bridge(dev));

	/* Skip the first off time if our supply has kept it, or if VCC has been off since boot. */
	if (mod->supply || innolux_pid_off_since_boot(dev, "power", mod->pid.power.found_on))
		atomic64_set(&mod->pid.power.off_at, 0);
	innolux_pid_report_node(dev, model);

	/* NXP's driver stops a boot loader's signal when it binds, so a splash cannot be kept. */
	if (mod->vendor.nxp_ldb)
		innolux_pid_disable(&mod->pid, false);

	ret = innolux_pid_add_interfaces(mod, dev);
	if (ret) {
		innolux_pid_remove(&mod->pid);
		return ret;
	}

	innolux_pid_ambient_start(&mod->ambient);
	drm_panel_add(&mod->pid.panel);

	return 0;
}

static int innolux_pid_platform_probe(struct platform_device *pdev)
{
	return keeper_try_probe(pdev, innolux_pid_try_probe, innolux_pid_end_splash);
}

static void innolux_pid_platform_remove(struct platform_device *pdev)
{
	struct innolux_pid_module *mod = dev_to_module(&pdev->dev);

	drm_panel_remove(&mod->pid.panel);
	innolux_pid_ambient_stop(&mod->ambient);
	innolux_pid_set_reason(&mod->pid, INNOLUX_PID_GOING_DOWN, true);
	innolux_pid_stop_display(&mod->pid, &mod->connector);
	innolux_pid_recovery_stop(&mod->recovery);
	innolux_pid_remove(&mod->pid);
}

COMPAT_DEFINE_REMOVE(innolux_pid_remove_hook, innolux_pid_platform_remove)

static void innolux_pid_platform_shutdown(struct platform_device *pdev)
{
	struct innolux_pid_module *mod = dev_to_module(&pdev->dev);

	innolux_pid_stop_display(&mod->pid, &mod->connector);
	innolux_pid_shutdown(&mod->pid);
}

/* The last reading of the temperature is as old as the suspend, so this takes a new one. */
static int innolux_pid_module_resume(struct device *dev)
{
	innolux_pid_ambient_update(&dev_to_module(dev)->ambient);

	return innolux_pid_resume(dev);
}

static int innolux_pid_module_restore(struct device *dev)
{
	innolux_pid_ambient_update(&dev_to_module(dev)->ambient);

	return innolux_pid_restore(dev);
}

static const struct dev_pm_ops innolux_pid_pm_ops = {
	.suspend = innolux_pid_suspend,
	.resume = innolux_pid_module_resume,
	.freeze = innolux_pid_suspend,
	.thaw = innolux_pid_module_resume,
	.poweroff = innolux_pid_suspend,
	.restore = innolux_pid_module_restore,
};

static struct platform_driver innolux_pid_driver = {
	.probe = innolux_pid_platform_probe,
	.remove = innolux_pid_remove_hook,
	.shutdown = innolux_pid_platform_shutdown,
	.driver = {
		.name = "panel-innolux-pid",
		.dev_groups = innolux_pid_groups,
		.pm = pm_sleep_ptr(&innolux_pid_pm_ops),
	},
};

static int __init innolux_pid_init(void)
{
	static const char * const supplies[] = { "power", "backlight", NULL };
	const struct of_device_id *table = innolux_pid_make_matches(INNOLUX_PID_PANEL);
	int ret;

	if (!table)
		return -ENOMEM;

	ret = innolux_pid_supply_register();
	if (ret)
		goto free_table;

	innolux_pid_driver.driver.of_match_table = table;
	ret = keeper_register(&innolux_pid_driver, supplies, innolux_pid_end_splash);
	if (ret)
		goto unregister_supply;

	return 0;

unregister_supply:
	innolux_pid_supply_unregister();
free_table:
	kfree(table);

	return ret;
}
module_init(innolux_pid_init);

static void __exit innolux_pid_exit(void)
{
	platform_driver_unregister(&innolux_pid_driver);
	innolux_pid_firmware_exit();
	keeper_exit();
	innolux_pid_supply_unregister();
	kfree(innolux_pid_driver.driver.of_match_table);
}
module_exit(innolux_pid_exit);

MODULE_DESCRIPTION("Innolux public information display panels");
MODULE_LICENSE("GPL");
MODULE_VERSION(EXTRAS_VERSION);
