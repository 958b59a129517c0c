// SPDX-License-Identifier: GPL-2.0-only
/*
 * The VCC of an Innolux PID panel as a regulator, for drivers that keep no power rule
 *
 * The real switch is this regulator's supply, so the regulator core turns it on before the
 * enable hook, which only waits for VCC to settle. The core would also turn the switch off
 * as soon as the disable hook returns. To delay that, a work item holds the switch as a second
 * consumer. The hooks run under the core's locks, and never wait for that work item.
 */

#include <linux/cleanup.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>
#include <linux/slab.h>

#include "../keeper.h"
#include "../names.h"
#include "delays.h"
#include "innolux-pid/backoff.h"
#include "innolux-pid/io.h"
#include "models.h"
#include "order.h"
#include "panel-supply.h"
#include "rail.h"
#include "supply.h"

/*
 * How long a consumer has to stop its signal, or to enable the supply again. Our choice:
 * this is longer than the RK628's pause of 50 ms between two tries, and well under the 210
 * ms for which a panel may be powered without a signal.
 */
#define INNOLUX_PID_LATE_OFF_MS	90

struct innolux_pid_supply {
	struct device *dev;
	struct regulator_desc desc;
	struct innolux_pid_delays delays;	/* The board's delays */
	struct regulator *vin;			/* The switch */
	/* The off time that the core keeps for the switch */
	u32 off_on_delay_us;
	unsigned int late_ms;
	struct notifier_block notifier;
	struct innolux_pid_timer timer;

	atomic64_t on_at;	/* When the switch last went on */
	atomic64_t off_at;	/* When the switch last went off */
	atomic64_t release_at;	/* When VCC is to go. KTIME_MAX while the supply is enabled. */

	/* Written only by the work */
	bool held;		/* The work has the switch enabled. */
	unsigned int failures;
};

static struct innolux_pid_delays innolux_pid_supply_delays(struct innolux_pid_supply *supply)
{
	return innolux_pid_delays_for(&supply->delays);
}

static void innolux_pid_supply_wait_off_time(struct innolux_pid_supply *supply)
{
	innolux_pid_sleep(atomic64_read(&supply->off_at),
			  innolux_pid_supply_delays(supply).vcc_off_ms);
}

/*
 * No hook of ours runs before the core turns the switch on. So unless the core keeps the off time,
 * as it does for off-on-delay-us, this keeps it by sleeping while the switch is locked.
 */
static int innolux_pid_switch_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct innolux_pid_supply *supply = container_of(nb, typeof(*supply), notifier);

	if (event & REGULATOR_EVENT_ENABLE)
		atomic64_set(&supply->on_at, ktime_get_boottime());
	if (!(event & REGULATOR_EVENT_DISABLE))
		return NOTIFY_OK;

	atomic64_set(&supply->off_at, ktime_get_boottime());
	if (supply->off_on_delay_us < innolux_pid_supply_delays(supply).vcc_off_ms * USEC_PER_MSEC)
		innolux_pid_supply_wait_off_time(supply);

	return NOTIFY_OK;
}

static void innolux_pid_supply_work(struct work_struct *work)
{
	struct innolux_pid_supply *supply = container_of(work, typeof(*supply), timer.work);
	ktime_t due = atomic64_read(&supply->release_at);

	if (due == KTIME_MAX && !supply->held)
		WRITE_ONCE(supply->held,
			   !innolux_pid_set_supply(supply->dev, "VCC", supply->vin, true));

	if (due <= ktime_get_boottime()) {
		keeper_release(supply->dev, NULL);
		if (supply->held &&
		    innolux_pid_set_supply(supply->dev, "VCC", supply->vin, false)) {
			due = innolux_pid_backoff(ktime_get_boottime(), supply->failures++,
						  INNOLUX_PID_MAX_RETRY_MS);
		} else {
			WRITE_ONCE(supply->held, false);
			supply->failures = 0;
			due = KTIME_MAX;
		}
	}

	innolux_pid_timer_set(&supply->timer, due);
}

static void innolux_pid_supply_release_at(struct innolux_pid_supply *supply, ktime_t at)
{
	atomic64_set(&supply->release_at, at);
	innolux_pid_timer_fire(&supply->timer);
}

static int innolux_pid_supply_enable(struct regulator_dev *rdev)
{
	struct innolux_pid_supply *supply = rdev_get_drvdata(rdev);

	innolux_pid_sleep(atomic64_read(&supply->on_at),
			  innolux_pid_supply_delays(supply).vcc_to_signal_ms);
	innolux_pid_supply_release_at(supply, KTIME_MAX);

	return 0;
}

static int innolux_pid_supply_disable(struct regulator_dev *rdev)
{
	struct innolux_pid_supply *supply = rdev_get_drvdata(rdev);
	unsigned int ms = READ_ONCE(supply->late_ms) +
			  innolux_pid_supply_delays(supply).signal_off_to_vcc_off_ms;
	ktime_t at = ktime_add_ms(ktime_get_boottime(), ms);

	/* The core turns off supplies that nobody has enabled. A boot splash must survive that. */
	if (!rdev->use_count)
		return 0;

	innolux_pid_supply_release_at(supply, at);

	/* If the work has not run since the enable, nothing else keeps VCC on until then. */
	if (!READ_ONCE(supply->held))
		innolux_pid_sleep(at, 0);

	return 0;
}

/*
 * A disabled supply reads as off even while VCC is still on. Otherwise the core would skip the
 * enable hook, which keeps VCC.
 */
static int innolux_pid_supply_is_enabled(struct regulator_dev *rdev)
{
	struct innolux_pid_supply *supply = rdev_get_drvdata(rdev);

	return atomic64_read(&supply->release_at) == KTIME_MAX;
}

static const struct regulator_ops innolux_pid_supply_ops = {
	.enable = innolux_pid_supply_enable,
	.disable = innolux_pid_supply_disable,
	.is_enabled = innolux_pid_supply_is_enabled,
};

/* Sleeps until VCC is off, unless the supply is enabled: its consumer may then be sending. */
static int innolux_pid_supply_suspend(struct device *dev)
{
	struct innolux_pid_supply *supply = dev_get_drvdata(dev);
	ktime_t at = atomic64_read(&supply->release_at);

	if (at != KTIME_MAX) {
		innolux_pid_sleep(at, 0);
		innolux_pid_timer_fire(&supply->timer);
		flush_work(&supply->timer.work);
	}

	return 0;
}

/* The kernel that has loaded the hibernation image may have turned VCC off just now. */
static int innolux_pid_supply_restore(struct device *dev)
{
	struct innolux_pid_supply *supply = dev_get_drvdata(dev);

	atomic64_set(&supply->off_at, ktime_get_boottime());
	innolux_pid_supply_wait_off_time(supply);

	return 0;
}

static const struct dev_pm_ops innolux_pid_supply_pm_ops = {
	.suspend = innolux_pid_supply_suspend,
	.freeze = innolux_pid_supply_suspend,
	.poweroff = innolux_pid_supply_suspend,
	.restore = innolux_pid_supply_restore,
};

/*
 * Turns VCC off and waits out the off time, because neither the next boot nor the next
 * probe can know when VCC went off.
 */
static void innolux_pid_supply_go_down(struct device *dev)
{
	innolux_pid_supply_suspend(dev);
	innolux_pid_supply_wait_off_time(dev_get_drvdata(dev));
}

static void innolux_pid_supply_shutdown(struct platform_device *pdev)
{
	innolux_pid_supply_go_down(&pdev->dev);
}

/* The regulator and its consumers are gone by now. */
static void innolux_pid_supply_stop(void *data)
{
	struct innolux_pid_supply *supply = data;

	/* After a failed probe, a keeper goes on holding the VCC of a splash. */
	if (atomic64_read(&supply->release_at) == KTIME_MAX) {
		if (keeper_holds(supply->dev, NULL))
			innolux_pid_set_supply(supply->dev, "VCC", supply->vin, false);
		else
			atomic64_set(&supply->release_at, 0);
	}

	innolux_pid_supply_go_down(supply->dev);
	innolux_pid_timer_set(&supply->timer, KTIME_MAX);
	cancel_work_sync(&supply->timer.work);
}

static int innolux_pid_supply_get_switch(struct innolux_pid_supply *supply, struct device *dev)
{
	struct device_node *np __free(device_node) =
		of_parse_phandle(dev->of_node, "vin-supply", 0);
	int ret;

	supply->vin = panel_supply_get(dev, dev->of_node, "vin");
	if (IS_ERR(supply->vin))
		return dev_err_probe(dev, PTR_ERR(supply->vin), "vin-supply: cannot get VCC\n");

	if (of_device_is_compatible(np, "regulator-fixed") &&
	    (of_property_present(np, "gpio") || of_property_present(np, "gpios")))
		of_property_read_u32(np, "off-on-delay-us", &supply->off_on_delay_us);

#ifdef HAVE_REGULATOR_LAST_OFF_JIFFY
	/* This core counts that time in jiffies, so it may wait one jiffy too little. */
	supply->off_on_delay_us -= min(supply->off_on_delay_us, jiffies_to_usecs(1));
#endif

	/* The notifier may sleep, so it is the last to hear of an event. */
	supply->notifier.notifier_call = innolux_pid_switch_event;
	supply->notifier.priority = INT_MIN;
	ret = devm_regulator_register_notifier(supply->vin, &supply->notifier);
	if (ret)
		return dev_err_probe(dev, ret, "vin-supply: cannot watch VCC\n");

	return 0;
}

/*
 * VCC that is found on may feed a splash. It stays on, and its keeper keeps the module loaded,
 * until a consumer has disabled the supply. VCC that is found off gets its off time here.
 */
static int innolux_pid_supply_take_over(struct innolux_pid_supply *supply, struct device *dev)
{
	int on = regulator_is_enabled(supply->vin), ret;

	if (on < 0)
		return dev_err_probe(dev, on, "cannot tell whether VCC is on\n");

	if (!innolux_pid_off_since_boot(dev, "vin", on) && !on)
		atomic64_set(&supply->off_at, ktime_get_boottime());

	if (on) {
		ret = innolux_pid_set_supply(dev, "VCC", supply->vin, true);
		if (ret)
			return ret;
		supply->held = true;
		atomic64_set(&supply->release_at, KTIME_MAX);
	} else {
		keeper_release(dev, NULL);
		innolux_pid_supply_wait_off_time(supply);
	}

	innolux_pid_timer_init(&supply->timer, innolux_pid_supply_work);

	return devm_add_action_or_reset(dev, innolux_pid_supply_stop, supply);
}

static int innolux_pid_supply_probe(struct platform_device *pdev)
{
	static const char * const known[] = {
		"vin-supply", "innolux,delays-ms", "innolux,off-since-boot", "regulator-*", NULL
	};
	struct device *dev = &pdev->dev;
	struct regulator_config config = { .dev = dev, .of_node = dev->of_node };
	const struct innolux_pid_model *model;
	struct innolux_pid_supply *supply;
	struct regulator_dev *rdev;
	int ret;

	model = innolux_pid_get_model(dev, INNOLUX_PID_SUPPLY);
	if (IS_ERR(model))
		return PTR_ERR(model);

	/* The regulator core would provide a dummy, which switches nothing. */
	if (!of_property_present(dev->of_node, "vin-supply"))
		return dev_err_probe(dev, -EINVAL,
				     "vin-supply: missing; it must name the switch of VCC\n");

	supply = devm_kzalloc(dev, sizeof(*supply), GFP_KERNEL);
	if (!supply)
		return -ENOMEM;
	platform_set_drvdata(pdev, supply);
	supply->dev = dev;
	supply->late_ms = INNOLUX_PID_LATE_OFF_MS;

	ret = innolux_pid_delays_read(&supply->delays, dev, model);
	if (ret)
		return ret;

	ret = innolux_pid_check_voltage(dev, "vin", "VCC", model->max_vcc_uv);
	if (ret)
		return ret;

	supply->desc.name = dev_name(dev);
	supply->desc.supply_name = "vin";
	supply->desc.ops = &innolux_pid_supply_ops;
	supply->desc.owner = THIS_MODULE;

	config.driver_data = supply;
	config.init_data = of_get_regulator_init_data(dev, dev->of_node, &supply->desc);
	if (!config.init_data)
		return dev_err_probe(dev, -EINVAL, "cannot read the regulator's properties\n");

	ret = innolux_pid_supply_get_switch(supply, dev);
	if (ret)
		return ret;

	ret = innolux_pid_supply_take_over(supply, dev);
	if (ret)
		return ret;

	rdev = devm_regulator_register(dev, &supply->desc, &config);
	if (IS_ERR(rdev))
		return dev_err_probe(dev, PTR_ERR(rdev), "cannot register the regulator\n");

	node_report_unknown(dev, known, innolux_pid_described_by(dev, INNOLUX_PID_SUPPLY));

	return 0;
}

static struct platform_driver innolux_pid_supply_driver = {
	.probe = innolux_pid_supply_probe,
	.shutdown = innolux_pid_supply_shutdown,
	.driver = {
		.name = "innolux-pid-supply",
		.pm = pm_sleep_ptr(&innolux_pid_supply_pm_ops),
		/* Not every kernel unbinds a regulator's consumers before it. */
		.suppress_bind_attrs = true,
	},
};

/* The match table is made when the module is loaded, so this alias does its job for udev. */
MODULE_ALIAS("of:N*T*Cinnolux,*-supply*");

/* Whether the panel @dev takes VCC from this driver */
bool innolux_pid_has_our_supply(struct device *dev)
{
	struct device_node *np __free(device_node) =
		of_parse_phandle(dev->of_node, "power-supply", 0);

	return np && of_match_node(innolux_pid_supply_driver.driver.of_match_table, np);
}

static void innolux_pid_supply_detach(void *data)
{
	struct innolux_pid_supply *supply = data;

	WRITE_ONCE(supply->late_ms, INNOLUX_PID_LATE_OFF_MS);
	__module_get(THIS_MODULE);
}

/*
 * Call this when our panel driver has taken over the panel @dev with its supply @vcc. Returns
 * that supply if it is ours, and otherwise NULL. It stays attached until @dev is unbound.
 */
struct innolux_pid_supply *innolux_pid_supply_attach(struct device *dev, struct regulator *vcc,
						     bool signal_stops_first)
{
	struct innolux_pid_supply *supply = regulator_get_drvdata(vcc);

	if (!innolux_pid_has_our_supply(dev))
		return NULL;

	/* The panel looks after a splash from now on. */
	keeper_release(supply->dev, NULL);
	if (signal_stops_first)
		WRITE_ONCE(supply->late_ms, 0);

	/*
	 * A consumer holds a reference to its regulator's module. Here both are in this
	 * module, which could then never be unloaded.
	 */
	module_put(THIS_MODULE);
	if (devm_add_action_or_reset(dev, innolux_pid_supply_detach, supply))
		dev_err(dev, "cannot attach to the supply, so the module cannot be unloaded\n");

	return supply;
}

/* Takes from a panel's @delays the time that its @supply already waits. @supply may be NULL. */
void innolux_pid_supply_deduct(struct innolux_pid_supply *supply, struct innolux_pid_delays *delays)
{
	struct innolux_pid_delays own;

	if (!supply)
		return;

	own = innolux_pid_supply_delays(supply);
	delays->vcc_to_signal_ms -= min(delays->vcc_to_signal_ms, own.vcc_to_signal_ms);
	delays->signal_off_to_vcc_off_ms -= min(delays->signal_off_to_vcc_off_ms,
						own.signal_off_to_vcc_off_ms);
}

int innolux_pid_supply_register(void)
{
	static const char * const supplies[] = { "vin", NULL };
	const struct of_device_id *table = innolux_pid_make_matches(INNOLUX_PID_SUPPLY);
	int ret;

	if (!table)
		return -ENOMEM;

	innolux_pid_supply_driver.driver.of_match_table = table;
	ret = keeper_register(&innolux_pid_supply_driver, supplies, NULL);
	if (ret) {
		kfree(table);
		return ret;
	}

	innolux_pid_order_start(&innolux_pid_supply_driver.driver);

	return 0;
}

void innolux_pid_supply_unregister(void)
{
	innolux_pid_order_stop();
	platform_driver_unregister(&innolux_pid_supply_driver);
	kfree(innolux_pid_supply_driver.driver.of_match_table);
}
