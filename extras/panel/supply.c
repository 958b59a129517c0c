// SPDX-License-Identifier: GPL-2.0-only
/*
 * The VCC of an Innolux PID panel as a regulator, for drivers that keep no power rule
 *
 * It stands in front of the real switch, and runs the panel driver's sequence. Enabling
 * returns when the signal may start. Disabling returns at once, and VCC goes off later.
 *
 * The regulator core calls the hooks with a lock held, under which no other regulator
 * can be switched. So the hooks only make requests, and one work item runs the sequence.
 */

#include <linux/export.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>
#include <linux/slab.h>

#include <kunit/visibility.h>

#include "../names.h"
#include "delays.h"
#include "innolux-pid/io.h"
#include "innolux-pid/power.h"
#include "supply.h"

/* How much longer than its delays a request may take; our choice */
#define INNOLUX_PID_SUPPLY_SLACK_MS	2000

struct innolux_pid_supply {
	struct regulator_desc desc;
	struct innolux_pid_delays delays;	/* The board's */
	struct innolux_pid_timer timer;
	wait_queue_head_t answered;

	/* Written by others, who then count a request */
	bool enabled;
	unsigned int reasons;
	atomic_t requests;

	/* Written only by the work */
	struct innolux_pid_sequence sequence;
	struct innolux_pid_power power;
	int taken;	/* The last request that the sequence has got */
	int done;	/* The last one for which it has nothing more to wait for */
};

static struct innolux_pid_supply *to_supply(struct innolux_pid_sequence *seq)
{
	return container_of(seq, struct innolux_pid_supply, sequence);
}

static ktime_t innolux_pid_supply_now(struct innolux_pid_sequence *seq)
{
	return ktime_get_boottime();
}

static int innolux_pid_supply_set_vcc(struct innolux_pid_sequence *seq, bool on)
{
	return innolux_pid_power_set_vcc(&to_supply(seq)->power, on);
}

static ktime_t innolux_pid_supply_off_since(struct innolux_pid_sequence *seq)
{
	return innolux_pid_power_off_since(&to_supply(seq)->power);
}

/* Straps, the cold, light and I2C commands are the consumer's concern. */
static int innolux_pid_no_straps(struct innolux_pid_sequence *seq, bool on)
{
	return 0;
}

static bool innolux_pid_never_cold(struct innolux_pid_sequence *seq)
{
	return false;
}

static struct innolux_pid_converter_status innolux_pid_no_light(struct innolux_pid_sequence *seq,
								unsigned int conditions)
{
	return (struct innolux_pid_converter_status){ .stage = INNOLUX_PID_OFF };
}

static int innolux_pid_no_commands(struct innolux_pid_sequence *seq)
{
	return 0;
}

static void innolux_pid_no_commands_to_stop(struct innolux_pid_sequence *seq)
{
}

const struct innolux_pid_sequence_ops innolux_pid_supply_sequence_ops = {
	.now = innolux_pid_supply_now,
	.set_vcc = innolux_pid_supply_set_vcc,
	.set_straps = innolux_pid_no_straps,
	.off_since = innolux_pid_supply_off_since,
	.too_cold = innolux_pid_never_cold,
	.set_light = innolux_pid_no_light,
	.send_commands = innolux_pid_no_commands,
	.stop_commands = innolux_pid_no_commands_to_stop,
};
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_supply_sequence_ops);

/* The consumer's signal is taken to stop when it disables the supply, or soon after. */
void innolux_pid_supply_request(struct innolux_pid_sequence *seq, bool on,
				const struct innolux_pid_delays *delays)
{
	const struct innolux_pid_delays own = {
		.vcc_to_signal_ms = delays->vcc_to_signal_ms,
		.signal_off_to_vcc_off_ms = INNOLUX_PID_LATE_OFF_MS +
					    delays->signal_off_to_vcc_off_ms,
		.vcc_off_ms = delays->vcc_off_ms,
	};

	if (on) {
		innolux_pid_sequence_prepare(seq, &own);
	} else {
		innolux_pid_sequence_init(seq, seq->ops, &own, 0);
		innolux_pid_sequence_disable(seq, false);
		innolux_pid_sequence_signal_off(seq);
	}
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_supply_request);

static void innolux_pid_supply_work(struct work_struct *work)
{
	struct innolux_pid_supply *supply = container_of(work, typeof(*supply), timer.work);
	struct innolux_pid_delays delays = innolux_pid_delays_for(&supply->delays);
	struct innolux_pid_sequence *seq = &supply->sequence;
	int request = atomic_read_acquire(&supply->requests);

	if (request != supply->taken) {
		supply->taken = request;
		innolux_pid_sequence_set_reason(seq, ~0U, false);
		innolux_pid_sequence_set_reason(seq, READ_ONCE(supply->reasons), true);
		innolux_pid_supply_request(seq, READ_ONCE(supply->enabled), &delays);
	}

	innolux_pid_timer_set(&supply->timer, innolux_pid_sequence_run(seq));
	if (innolux_pid_is_starting(seq) || seq->state == INNOLUX_PID_S_STOPPING)
		return;

	/* Whoever sees this goes on to read the sequence. */
	smp_store_release(&supply->done, request);
	wake_up_all(&supply->answered);
}

static int innolux_pid_supply_ask(struct innolux_pid_supply *supply)
{
	int request = atomic_inc_return(&supply->requests);

	innolux_pid_timer_fire(&supply->timer);

	return request;
}

static bool innolux_pid_supply_done(struct innolux_pid_supply *supply, int request)
{
	/* Pairs with the release in the work. */
	return smp_load_acquire(&supply->done) - request >= 0;
}

static int innolux_pid_supply_disable(struct regulator_dev *rdev)
{
	struct innolux_pid_supply *supply = rdev_get_drvdata(rdev);

	WRITE_ONCE(supply->enabled, false);
	innolux_pid_supply_ask(supply);

	return 0;
}

/*
 * The wait is limited, because whoever waits for the caller's lock, as a reader of
 * regulator_summary does, holds one that the work needs.
 */
static int innolux_pid_supply_enable(struct regulator_dev *rdev)
{
	struct innolux_pid_supply *supply = rdev_get_drvdata(rdev);
	struct innolux_pid_delays delays = innolux_pid_delays_for(&supply->delays);
	unsigned int limit_ms = delays.vcc_off_ms + delays.vcc_to_signal_ms +
				INNOLUX_PID_SUPPLY_SLACK_MS;
	int request, ret = 0;

	WRITE_ONCE(supply->enabled, true);
	request = innolux_pid_supply_ask(supply);

	if (!wait_event_timeout(supply->answered, innolux_pid_supply_done(supply, request),
				msecs_to_jiffies(limit_ms)))
		ret = -ETIMEDOUT;
	else if (!innolux_pid_may_have_signal(&supply->sequence))
		ret = -EIO;

	if (ret) {
		dev_err(supply->power.dev, "VCC has not come on: %d\n", ret);
		innolux_pid_supply_disable(rdev);
	}

	return ret;
}

/* It reads as off while VCC is still on, or the core would skip the hook that keeps VCC. */
static int innolux_pid_supply_is_enabled(struct regulator_dev *rdev)
{
	struct innolux_pid_supply *supply = rdev_get_drvdata(rdev);

	return READ_ONCE(supply->enabled);
}

static const struct regulator_ops innolux_pid_supply_ops = {
	.enable = innolux_pid_supply_enable,
	.disable = innolux_pid_supply_disable,
	.is_enabled = innolux_pid_supply_is_enabled,
};

/* Sleeps until VCC is off, unless it is enabled: its consumer may then still be sending. */
static void innolux_pid_supply_settle(struct innolux_pid_supply *supply, unsigned int reasons)
{
	int request;

	WRITE_ONCE(supply->reasons, reasons);
	request = innolux_pid_supply_ask(supply);
	wait_event(supply->answered, innolux_pid_supply_done(supply, request));
}

/* Neither the next boot nor the next probe can know when VCC went off. */
static void innolux_pid_supply_go_down(struct innolux_pid_supply *supply)
{
	innolux_pid_supply_settle(supply, INNOLUX_PID_GOING_DOWN);
	innolux_pid_sleep(innolux_pid_sequence_rested_at(&supply->sequence), 0);
}

/* The regulator and its consumers are gone by now. */
static void innolux_pid_supply_stop(void *data)
{
	struct innolux_pid_supply *supply = data;

	WRITE_ONCE(supply->enabled, false);
	innolux_pid_supply_go_down(supply);
	innolux_pid_timer_set(&supply->timer, KTIME_MAX);
	cancel_work_sync(&supply->timer.work);
}

/* VCC that is found on stays on, and the regulator starts as enabled. */
static int innolux_pid_supply_take_over(struct innolux_pid_supply *supply, struct device *dev)
{
	int ret;

	/* The regulator core would provide a dummy, which switches nothing. */
	if (!of_property_present(dev->of_node, "vin-supply"))
		return dev_err_probe(dev, -EINVAL,
				     "vin-supply: missing; it must name the switch of VCC\n");

	ret = innolux_pid_power_init(&supply->power, dev, "vin", 0);
	if (ret)
		return ret;

	ret = innolux_pid_power_get_outputs(&supply->power);
	if (ret)
		return ret;

	ret = innolux_pid_power_take_over(&supply->power);
	if (ret)
		return ret;

	innolux_pid_date_off_time(dev, &supply->power);
	innolux_pid_sequence_init(&supply->sequence, &innolux_pid_supply_sequence_ops,
				  &supply->delays, 0);
	supply->enabled = supply->power.found_on;
	if (supply->power.found_on)
		innolux_pid_sequence_inherit(&supply->sequence, true);

	init_waitqueue_head(&supply->answered);
	innolux_pid_timer_init(&supply->timer, innolux_pid_supply_work);

	return devm_add_action_or_reset(dev, innolux_pid_supply_stop, supply);
}

static int innolux_pid_supply_probe(struct platform_device *pdev)
{
	static const char * const known[] = {
		"vin-supply", "innolux,delays-ms", "innolux,off-since-boot", "regulator-*", NULL
	};
	const struct innolux_pid_model *model = device_get_match_data(&pdev->dev);
	struct device *dev = &pdev->dev;
	struct regulator_config config = { .dev = dev, .of_node = dev->of_node };
	struct innolux_pid_supply *supply;
	struct regulator_dev *rdev;
	int ret;

	supply = devm_kzalloc(dev, sizeof(*supply), GFP_KERNEL);
	if (!supply)
		return -ENOMEM;
	platform_set_drvdata(pdev, supply);

	if (!model)
		return dev_err_probe(dev, -ENODEV, "compatible: unknown model\n");

	ret = innolux_pid_delays_read(&supply->delays, dev, model);
	if (ret)
		return ret;

	/* It names no supply, or the core would switch that without any delay. */
	supply->desc.name = dev_name(dev);
	supply->desc.ops = &innolux_pid_supply_ops;
	supply->desc.owner = THIS_MODULE;

	config.driver_data = supply;
	config.init_data = of_get_regulator_init_data(dev, dev->of_node, &supply->desc);
	if (!config.init_data)
		return dev_err_probe(dev, -EINVAL, "cannot read the regulator's properties\n");

	ret = innolux_pid_supply_take_over(supply, dev);
	if (ret)
		return ret;

	rdev = devm_regulator_register(dev, &supply->desc, &config);
	if (IS_ERR(rdev))
		return dev_err_probe(dev, PTR_ERR(rdev), "cannot register the regulator\n");

	node_report_unknown(dev, known);

	return 0;
}

static void innolux_pid_supply_shutdown(struct platform_device *pdev)
{
	innolux_pid_supply_go_down(platform_get_drvdata(pdev));
}

static int innolux_pid_supply_suspend(struct device *dev)
{
	innolux_pid_supply_settle(dev_get_drvdata(dev), INNOLUX_PID_ASLEEP);

	return 0;
}

static int innolux_pid_supply_resume(struct device *dev)
{
	innolux_pid_supply_settle(dev_get_drvdata(dev), 0);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(innolux_pid_supply_pm_ops, innolux_pid_supply_suspend,
				innolux_pid_supply_resume);

static struct platform_driver innolux_pid_supply_driver = {
	.probe = innolux_pid_supply_probe,
	.shutdown = innolux_pid_supply_shutdown,
	.driver = {
		.name = "innolux-pid-supply",
		.pm = pm_sleep_ptr(&innolux_pid_supply_pm_ops),
	},
};

/* The match table is made when the module is loaded, so this stands in for it. */
MODULE_ALIAS("of:N*T*Cinnolux,*-supply*");

int innolux_pid_supply_register(void)
{
	const struct of_device_id *table = innolux_pid_match_table("-supply", 0);
	int ret;

	if (!table)
		return -ENOMEM;

	innolux_pid_supply_driver.driver.of_match_table = table;
	ret = platform_driver_register(&innolux_pid_supply_driver);
	if (ret)
		kfree(table);

	return ret;
}

void innolux_pid_supply_unregister(void)
{
	platform_driver_unregister(&innolux_pid_supply_driver);
	kfree(innolux_pid_supply_driver.driver.of_match_table);
}
