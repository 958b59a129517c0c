// SPDX-License-Identifier: GPL-2.0-only
/*
 * Supply, straps and PHYs of the multi-link encoder
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/of.h>
#include <linux/phy/phy.h>
#include <linux/regulator/consumer.h>

#include "../../panel/panel-gpio.h"
#include "../../panel/panel-supply.h"
#include "power.h"

/*
 * A commit can no longer fail when these steps run, so a failed step is tried again. The
 * number of tries is assumed.
 */
#define MLE_TRIES		3

/* How long the pull-ups of HTPDN and LOCKN take to settle after the supply; assumed */
#define MLE_SUPPLY_SETTLE_US	1000

static int mle_log_error(struct mle_power *power, const char *what, int ret)
{
	if (ret)
		dev_err(power->dev, "cannot %s: %d\n", what, ret);

	return ret;
}

/* Outputs are requested with GPIOD_ASIS to keep a boot splash, so this sets the direction. */
static int mle_set_pin(struct mle_power *power, const char *what, struct gpio_desc *pin,
		       bool value)
{
	return pin ? mle_log_error(power, what, gpiod_direction_output(pin, value)) : 0;
}

/* Turns the supply on, and nothing else. HTPDN and LOCKN can be read when this returns. */
int mle_power_enable_supply(struct mle_power *power)
{
	int tries = MLE_TRIES, ret;

	if (power->supply_on)
		return 0;

	do {
		ret = mle_log_error(power, "turn the supply on", regulator_enable(power->supply));
	} while (ret && --tries);
	if (ret)
		return ret;

	power->supply_on = true;
	fsleep(MLE_SUPPLY_SETTLE_US);

	return 0;
}

/*
 * A pin that is high would feed the unpowered chip, so this lowers the pin whichever level is
 * its active one.
 */
static void mle_lower_strap(struct mle_power *power, struct gpio_desc *pin)
{
	if (pin)
		mle_log_error(power, "lower a strap", gpiod_direction_output_raw(pin, 0));
}

static int mle_set_up_phy(struct mle_power *power, const struct mle_link *link, unsigned int i)
{
	union phy_configure_opts opts = {
		.lvds = {
			.bits_per_lane_and_dclk_cycle = MLE_LVDS_SLOTS,
			.differential_clk_rate = link->pixel_khz * 1000UL / link->wiring.lanes,
			.lanes = link->format->groups,
			/* PHYs that share a PLL come in twos. */
			.is_slave = i % 2,
		},
	};
	struct phy *phy = power->phys[i];
	int ret;

	if (power->phys_ready == i) {
		ret = mle_log_error(power, "initialise a PHY", phy_init(phy));
		if (ret)
			return ret;
		power->phys_ready++;
	}

	ret = mle_log_error(power, "set a PHY to LVDS", phy_set_mode(phy, PHY_MODE_LVDS));
	if (ret)
		return ret;

	/* Some PHYs keep the options from this call, and take only the clock from the next. */
	ret = phy_validate(phy, PHY_MODE_LVDS, 0, &opts);
	if (ret && ret != -EOPNOTSUPP)
		return mle_log_error(power, "get a PHY to accept the link", ret);

	/* A PHY that follows its input clock has nothing to configure. */
	ret = phy_configure(phy, &opts);

	return ret == -EOPNOTSUPP ? 0 : mle_log_error(power, "configure a PHY", ret);
}

/* Continues where an earlier try failed, so that no step is done twice. */
static int mle_try_on(struct mle_power *power, const struct mle_link *link)
{
	unsigned int i;
	int ret;

	if (link->format) {
		ret = mle_set_pin(power, "set the format strap", power->vesa_select,
				  link->format->vesa);
		if (ret)
			return ret;

		ret = mle_set_pin(power, "set the swap strap", power->swap, link->wiring.order[0]);
		if (ret)
			return ret;
	}

	/* All PHYs are set up first, because powering one may start its follower too. */
	for (i = power->phys_on; i < power->num_phys; i++) {
		ret = mle_set_up_phy(power, link, i);
		if (ret)
			return ret;
	}

	for (; power->phys_on < power->num_phys; power->phys_on++) {
		ret = phy_power_on(power->phys[power->phys_on]);
		if (ret)
			return mle_log_error(power, "power a PHY on", ret);
	}

	return mle_set_pin(power, "leave power-down", power->powerdown, false);
}

static int mle_phys_off(struct mle_power *power)
{
	int ret;

	for (; power->phys_on; power->phys_on--) {
		ret = phy_power_off(power->phys[power->phys_on - 1]);
		if (ret)
			return mle_log_error(power, "power a PHY off", ret);
	}

	for (; power->phys_ready; power->phys_ready--) {
		ret = phy_exit(power->phys[power->phys_ready - 1]);
		if (ret)
			return mle_log_error(power, "release a PHY", ret);
	}

	return 0;
}

/* Continues after a failed step, because any of them may be the one that stops the signal. */
static int mle_try_off(struct mle_power *power)
{
	bool failed = mle_set_pin(power, "enter power-down", power->powerdown, true);

	if (mle_phys_off(power))
		failed = true;

	mle_lower_strap(power, power->vesa_select);
	mle_lower_strap(power, power->swap);

	if (power->supply_on &&
	    !mle_log_error(power, "turn the supply off", panel_supply_disable(power->supply)))
		power->supply_on = false;

	return failed || power->supply_on ? -EIO : 0;
}

/* After an error the signal may still be running. */
int mle_power_off(struct mle_power *power)
{
	int tries = MLE_TRIES, ret;

	do {
		ret = mle_try_off(power);
	} while (ret && --tries);

	return ret;
}

/* A @link with no format leaves the straps as the boot loader set them. */
int mle_power_on(struct mle_power *power, const struct mle_link *link)
{
	int tries = MLE_TRIES, ret;

	ret = mle_power_enable_supply(power);
	if (ret)
		return ret;

	do {
		ret = mle_try_on(power, link);
	} while (ret && --tries);

	return ret;
}

/* Gets the supply, and @phys PHYs if the node has any, and leaves them as they are. */
int mle_power_init(struct mle_power *power, struct device *dev, unsigned int phys)
{
	unsigned int i;

	power->dev = dev;
	power->supply = panel_supply_get(dev, dev->of_node, "power");
	if (IS_ERR(power->supply))
		return dev_err_probe(dev, PTR_ERR(power->supply), "power-supply: cannot get it\n");

	if (!phys || !of_property_present(dev->of_node, "phys"))
		return 0;

	if (of_count_phandle_with_args(dev->of_node, "phys", "#phy-cells") != phys)
		return dev_err_probe(dev, -EINVAL, "phys: there must be one for each of %u links\n",
				     phys);

	for (i = 0; i < phys; i++) {
		power->phys[i] = devm_of_phy_get_by_index(dev, dev->of_node, i);
		if (IS_ERR(power->phys[i]))
			return dev_err_probe(dev, PTR_ERR(power->phys[i]),
					     "phys: cannot get PHY %u\n", i);
	}
	power->num_phys = phys;

	return 0;
}

/* Gets the output GPIOs, and leaves them as they are. */
int mle_power_get_outputs(struct mle_power *power, bool straps)
{
	struct device *dev = power->dev;
	int ret;

	if (straps) {
		ret = panel_gpio_get(dev, "vesa-select", GPIOD_ASIS, &power->vesa_select);
		if (ret)
			return ret;

		ret = panel_gpio_get(dev, "swap", GPIOD_ASIS, &power->swap);
		if (ret)
			return ret;
	}

	return panel_gpio_get(dev, "powerdown", GPIOD_ASIS, &power->powerdown);
}

/* Returns 1 if the boot loader left the transmitter running, 0 if not, or an error code. */
int mle_power_take_over(struct mle_power *power)
{
	int supplied = regulator_is_enabled(power->supply);
	int down = gpiod_get_value_cansleep(power->powerdown);
	int ret;

	if (supplied < 0 || down < 0)
		return dev_err_probe(power->dev, min(supplied, down),
				     "cannot tell whether the transmitter is on\n");

	if (!supplied)
		return 0;

	/* Enable the supply, so that the regulator core does not turn it off as unused. */
	ret = mle_power_enable_supply(power);
	if (ret)
		return ret;

	return !down && !(power->powerdown &&
			  gpiod_get_direction(power->powerdown) == GPIO_LINE_DIRECTION_IN);
}
