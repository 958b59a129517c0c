// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight converter of an Innolux PID panel, as a device of its own
 *
 * Another driver runs the panel, and calls backlight_enable() and backlight_disable().
 * The light comes on no sooner than a cold start of the converter takes, even if the
 * converter is not cold. That driver can therefore count this time towards its own delay.
 *
 * The Innolux panel driver runs it differently: see ../attach.c.
 */

#include <linux/backlight.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "../../panel-gpio.h"
#include "../backlight.h"
#include "../model.h"
#include "device.h"

/* The other driver enables the backlight only if the panel is powered and has a picture. */
#define INNOLUX_PID_PICTURE	(INNOLUX_PID_POWERED | INNOLUX_PID_ENABLED)

struct innolux_pid_standalone {
	struct innolux_pid_backlight backlight;
	/* The converter was lit at the probe, and has not been turned off since. */
	bool splash;
};

static struct innolux_pid_standalone *to_standalone(struct innolux_pid_backlight *bl)
{
	return container_of(bl, struct innolux_pid_standalone, backlight);
}

/* The match table is made when the module is loaded, so this alias does its job for udev. */
MODULE_ALIAS("of:N*T*Cinnolux,*-backlight*");

/* Turning off returns with BLON low, and with a converter that runs from VCC fully off. */
static void innolux_pid_standalone_set_enabled(struct innolux_pid_backlight *bl, bool enabled)
{
	if (enabled) {
		innolux_pid_backlight_allow(bl, INNOLUX_PID_PICTURE);
	} else {
		WRITE_ONCE(to_standalone(bl)->splash, false);
		innolux_pid_backlight_forbid(bl, INNOLUX_PID_PICTURE);
		innolux_pid_backlight_release_vcc(bl);
	}
}

static const struct innolux_pid_backlight_owner innolux_pid_standalone_owner = {
	.vbl = "power",
	.blon = "enable",
	.err = "fault",
	.set_enabled = innolux_pid_standalone_set_enabled,
};

static void innolux_pid_standalone_stop(void *bl)
{
	innolux_pid_backlight_stop(bl);
}

/* Takes the converter over as the boot loader left it, and makes it the driver data. */
int innolux_pid_standalone_probe(struct platform_device *pdev,
				 const struct innolux_pid_model *model)
{
	static struct lock_class_key lock_key;
	struct innolux_pid_standalone *standalone;
	struct innolux_pid_backlight *bl;
	struct device *dev = &pdev->dev;
	int ret;

	standalone = devm_kzalloc(dev, sizeof(*standalone), GFP_KERNEL);
	if (!standalone)
		return -ENOMEM;
	bl = &standalone->backlight;
	platform_set_drvdata(pdev, bl);

	ret = panel_gpio_wait_for_chips(dev);
	if (ret)
		return ret;

	ret = innolux_pid_backlight_init(bl, dev, model, &innolux_pid_standalone_owner);
	if (ret)
		return ret;

	/*
	 * This lock is taken under the class device's lock. The same lock of a panel's own
	 * backlight is taken around another driver's class device, so lockdep must tell the
	 * two apart.
	 */
	lockdep_set_class(&bl->lock, &lock_key);

	ret = innolux_pid_backlight_get_outputs(bl, NULL, true);
	if (ret)
		return ret;

	standalone->splash = innolux_pid_backlight_is_enabled(bl);

	ret = innolux_pid_class_register(bl, dev);
	if (ret)
		return ret;

	ret = innolux_pid_backlight_take_over(bl, innolux_pid_converter_start_ms(model->converter));
	if (ret) {
		innolux_pid_backlight_stop(bl);
		return ret;
	}

	return devm_add_action_or_reset(dev, innolux_pid_standalone_stop, bl);
}

void innolux_pid_standalone_shutdown(struct platform_device *pdev)
{
	innolux_pid_backlight_shutdown(platform_get_drvdata(pdev));
}

static int innolux_pid_standalone_suspend(struct device *dev)
{
	struct innolux_pid_backlight *bl = dev_get_drvdata(dev);

	/*
	 * A boot splash does not survive the suspend. The class device must know that
	 * it is off, or the next write of a brightness would light it.
	 */
	if (READ_ONCE(to_standalone(bl)->splash) && !bl->attached)
		backlight_disable(bl->class_dev);

	return innolux_pid_backlight_suspend(bl);
}

static int innolux_pid_standalone_resume(struct device *dev)
{
	innolux_pid_backlight_resume(dev_get_drvdata(dev));

	return 0;
}

DEFINE_SIMPLE_DEV_PM_OPS(innolux_pid_standalone_pm_ops, innolux_pid_standalone_suspend,
			 innolux_pid_standalone_resume);
