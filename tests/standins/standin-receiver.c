// SPDX-License-Identifier: GPL-2.0-only
/*
 * A V-by-One receiver that runs from the panel's VCC, and takes time to start and
 * to lock. HTPDN and LOCKN are pulled up to the transmitter's supply.
 */

#include <linux/cleanup.h>
#include <linux/devm-helpers.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>

#include "standin.h"

/* As in machine.dtsi */
#define LINE_TX_RUN	8
#define LINE_HTPDN	9
#define LINE_LOCKN	10

#define POLL_MS		10

static bool plugged = true;
module_param(plugged, bool, 0644);
MODULE_PARM_DESC(plugged, "The cable is in");

static unsigned int startup_ms = 130;
module_param(startup_ms, uint, 0644);
MODULE_PARM_DESC(startup_ms, "From VCC to the fall of HTPDN");

static unsigned int lock_ms = 20;
module_param(lock_ms, uint, 0644);
MODULE_PARM_DESC(lock_ms, "From a signal to the fall of LOCKN");

struct receiver {
	struct gpio_chip *chip;
	bool has_powerdown;
	struct notifier_block vcc_notifier, tx_notifier;
	struct delayed_work work;
	struct mutex lock;		/* Protects the rest. */
	bool vcc, tx_power;
	ktime_t vcc_at, no_signal_at;
	int open[2];			/* What was last logged of each pin */
};

/* Logs the receiver's open-drain output. The GPIO reads high only while the pull-up has power. */
static void receiver_set(struct receiver *rx, unsigned int line, bool open)
{
	enum pin_config_param pull = open && rx->tx_power ? PIN_CONFIG_BIAS_PULL_UP :
							    PIN_CONFIG_BIAS_PULL_DOWN;

	if (rx->open[line - LINE_HTPDN] != open)
		pr_info("innolux-pid: line %u %d\n", rx->chip->base + line, open);
	rx->open[line - LINE_HTPDN] = open;
	rx->chip->set_config(rx->chip, line, pinconf_to_config_packed(pull, 1));
}

static void receiver_update(struct receiver *rx)
{
	ktime_t now = ktime_get_boottime();
	bool ready = plugged && rx->vcc && ktime_ms_delta(now, rx->vcc_at) >= startup_ms;
	bool signal = rx->tx_power && (!rx->has_powerdown || rx->chip->get(rx->chip, LINE_TX_RUN));

	if (!ready || !signal)
		rx->no_signal_at = now;
	receiver_set(rx, LINE_HTPDN, !ready);
	receiver_set(rx, LINE_LOCKN, ktime_ms_delta(now, rx->no_signal_at) < lock_ms);
}

static void receiver_poll(struct work_struct *work)
{
	struct receiver *rx = container_of(work, struct receiver, work.work);

	guard(mutex)(&rx->lock);
	receiver_update(rx);
	schedule_delayed_work(&rx->work, msecs_to_jiffies(POLL_MS));
}

static int receiver_supply_event(struct receiver *rx, bool *on, unsigned long event)
{
	guard(mutex)(&rx->lock);

	if (!rx->vcc)
		rx->vcc_at = ktime_get_boottime();
	if (event & (REGULATOR_EVENT_ENABLE | REGULATOR_EVENT_DISABLE))
		*on = event & REGULATOR_EVENT_ENABLE;

	/* Log both pins again, since the board announces their levels when it starts. */
	memset(rx->open, -1, sizeof(rx->open));
	receiver_update(rx);

	return NOTIFY_OK;
}

static int receiver_vcc_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct receiver *rx = container_of(nb, struct receiver, vcc_notifier);

	return receiver_supply_event(rx, &rx->vcc, event);
}

static int receiver_tx_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct receiver *rx = container_of(nb, struct receiver, tx_notifier);

	return receiver_supply_event(rx, &rx->tx_power, event);
}

/* Looks the regulator up by name: a supply property would make the rail look shared. */
static int receiver_watch(struct device *dev, const char *name, struct notifier_block *nb)
{
	struct regulator *supply = devm_regulator_get(dev, name);

	return IS_ERR(supply) ? PTR_ERR(supply) : devm_regulator_register_notifier(supply, nb);
}

static int receiver_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct receiver *rx = devm_kzalloc(dev, sizeof(*rx), GFP_KERNEL);
	struct device_node *tx __free(device_node) = of_find_node_by_path("/encoder");
	struct gpio_desc *line = devm_gpiod_get(dev, NULL, GPIOD_ASIS);
	int ret;

	if (!rx)
		return -ENOMEM;
	if (IS_ERR(line))
		return PTR_ERR(line);

	rx->chip = gpiod_to_chip(line);
	rx->has_powerdown = of_property_present(tx, "powerdown-gpios");
	rx->vcc_notifier.notifier_call = receiver_vcc_event;
	rx->tx_notifier.notifier_call = receiver_tx_event;
	mutex_init(&rx->lock);

	ret = receiver_watch(dev, "vcc", &rx->vcc_notifier);
	if (!ret)
		ret = receiver_watch(dev, "tx", &rx->tx_notifier);
	if (!ret)
		ret = devm_delayed_work_autocancel(dev, &rx->work, receiver_poll);
	if (!ret)
		schedule_delayed_work(&rx->work, 0);

	return ret;
}

STANDIN_DRIVER("receiver", receiver_probe);

MODULE_DESCRIPTION("A V-by-One receiver that takes time to start and to lock");
MODULE_LICENSE("GPL");
