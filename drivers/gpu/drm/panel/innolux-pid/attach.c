// SPDX-License-Identifier: GPL-2.0-only
/*
 * Running a stand-alone converter from the Innolux PID panel driver
 *
 * Other panel drivers switch the converter through its class device. Our panel driver sets
 * the conditions for light directly, as it does for a converter in the panel's own node. It
 * also lends the converter the panel's LD_EN pin.
 */

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/device.h>

#include "../panel-gpio.h"
#include "backlight.h"
#include "model.h"

/* Makes @panel unbind before the converter does. This can defer the probe. */
int innolux_pid_backlight_link(struct innolux_pid_backlight *bl, struct device *panel)
{
	if (READ_ONCE(bl->dev->links.status) != DL_DEV_DRIVER_BOUND)
		return dev_err_probe(panel, -EPROBE_DEFER, "backlight: waiting for its probe\n");
	if (!device_link_add(panel, bl->dev, DL_FLAG_AUTOPROBE_CONSUMER))
		return dev_err_probe(panel, -EINVAL, "backlight: cannot link to it\n");

	return 0;
}

static void innolux_pid_set_attached(struct innolux_pid_backlight *bl, bool attached,
				     struct gpio_desc *ld_en)
{
	guard(mutex)(&bl->class_dev->update_lock);
	guard(mutex)(&bl->lock);

	bl->attached = attached;
	bl->ld_en = ld_en;
}

static void innolux_pid_backlight_detach(void *data)
{
	struct innolux_pid_backlight *bl = data;

	innolux_pid_backlight_set_local_dimming(bl, false);
	innolux_pid_backlight_set_conditions(bl, INNOLUX_PID_LINK_UP,
					     innolux_pid_converter_start_ms(bl->model->converter));
	backlight_disable(bl->class_dev);
	innolux_pid_backlight_set_too_hot(bl, false);
	innolux_pid_set_attached(bl, false, NULL);
}

/* A boot splash keeps its local dimming. */
static int innolux_pid_take_over_ld_en(struct innolux_pid_backlight *bl, struct device *panel)
{
	int high = gpiod_get_value_cansleep(bl->ld_en);
	struct innolux_pid_converter_status status;

	if (high < 0)
		return dev_err_probe(panel, high, "cannot read the state of LD_EN\n");

	guard(mutex)(&bl->lock);

	status = innolux_pid_converter_status(&bl->converter);
	if (status.stage != INNOLUX_PID_LIT)
		return innolux_pid_set_gpio(panel, "LD_EN", bl->ld_en, false);

	innolux_pid_converter_set_state(&bl->converter, status.stage, status.level, high);
	innolux_pid_backlight_set_local_dimming(bl, high);

	return 0;
}

/* Lets @panel set the conditions for light, until @panel is unbound. */
int innolux_pid_backlight_attach(struct innolux_pid_backlight *bl, struct device *panel)
{
	struct gpio_desc *ld_en;
	int ret;

	ret = panel_gpio_get(panel, "local-dimming", GPIOD_ASIS, &ld_en);
	if (ret)
		return ret;

	innolux_pid_set_attached(bl, true, ld_en);
	ret = devm_add_action_or_reset(panel, innolux_pid_backlight_detach, bl);
	if (ret)
		return dev_err_probe(panel, ret, "backlight: cannot keep it\n");

	/* From now on only user space writes bl_power, so bl_power starts as "on". */
	backlight_enable(bl->class_dev);

	return innolux_pid_take_over_ld_en(bl, panel);
}
