// SPDX-License-Identifier: GPL-2.0-only
/*
 * Ending a boot splash in order when its device has no driver
 *
 * The node may be wrong in any way, so this file uses no part of the drivers. It lowers the
 * pins that it can get, and then has keeper.c release the supplies.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/pwm.h>

#include "innolux-pid/model.h"
#include "keeper.h"
#include "splash.h"

/* Returns whether the converter is off, and the panel has been dark for @dark_ms. */
bool splash_stop_converter(struct device *dev, const struct innolux_pid_model *model,
			   const char *blon, const char *vbl, unsigned int dark_ms)
{
	struct gpio_desc *pin = devm_gpiod_get_optional(dev, blon, GPIOD_OUT_LOW);
	struct backlight_device *external = devm_of_find_backlight(dev);
	struct pwm_device *pwm;
	struct pwm_state state;

	if (IS_ERR(pin) || IS_ERR(external) || backlight_disable(external) ||
	    (!pin && keeper_holds(dev, vbl)))
		return false;

	msleep(max(model->converter->blon_off_ms, dark_ms));

	pwm = devm_pwm_get(dev, NULL);
	if (!IS_ERR(pwm)) {
		pwm_init_state(pwm, &state);
		state.enabled = true;
		if (pwm_apply_might_sleep(pwm, &state))
			pwm_disable(pwm);
	}

	keeper_release(dev, vbl);

	return true;
}
