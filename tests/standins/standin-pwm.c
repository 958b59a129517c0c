// SPDX-License-Identifier: GPL-2.0-only
/*
 * A PWM controller with no output, which rounds period and duty cycle down to whole ticks
 */

#include <linux/math.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pwm.h>

#include "standin.h"

#define CHANNELS	2

/* The board has only one such controller, so its state is global. */
static struct pwm_state channels[CHANNELS];
static u32 tick_ns = 1;

static int standin_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			     const struct pwm_state *state)
{
	struct pwm_state *real = &channels[pwm->hwpwm];

	*real = *state;
	real->period = rounddown(state->period, tick_ns);
	real->duty_cycle = rounddown(state->duty_cycle, tick_ns);

	return 0;
}

#ifdef HAVE_VOID_PWM_GET_STATE
static void standin_pwm_get_state(struct pwm_chip *chip, struct pwm_device *pwm,
				  struct pwm_state *state)
{
	*state = channels[pwm->hwpwm];
}
#else
static int standin_pwm_get_state(struct pwm_chip *chip, struct pwm_device *pwm,
				 struct pwm_state *state)
{
	*state = channels[pwm->hwpwm];

	return 0;
}
#endif

static const struct pwm_ops standin_pwm_ops = {
	.apply = standin_pwm_apply,
	.get_state = standin_pwm_get_state,
};

#ifndef HAVE_DEVM_PWMCHIP_ADD
static void standin_pwm_remove(void *chip)
{
	pwmchip_remove(chip);
}

static int devm_pwmchip_add(struct device *dev, struct pwm_chip *chip)
{
	return pwmchip_add(chip) ?: devm_add_action_or_reset(dev, standin_pwm_remove, chip);
}
#endif

static int pwm_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct pwm_chip *chip;
	u32 boot_ns[2];

	of_property_read_u32(dev->of_node, "test,tick-ns", &tick_ns);
	if (!of_property_read_u32_array(dev->of_node, "test,boot-ns", boot_ns, 2))
		channels[0] = (struct pwm_state){
			.period = boot_ns[0],
			.duty_cycle = boot_ns[1],
			.enabled = true,
		};

#ifdef HAVE_PWMCHIP_ALLOC
	chip = devm_pwmchip_alloc(dev, CHANNELS, 0);
	if (IS_ERR(chip))
		return PTR_ERR(chip);
#else
	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;
	chip->dev = dev;
	chip->npwm = CHANNELS;
	chip->base = -1;
	chip->of_xlate = of_pwm_xlate_with_flags;
	chip->of_pwm_n_cells = 3;
#endif
	chip->ops = &standin_pwm_ops;

	return devm_pwmchip_add(dev, chip);
}

STANDIN_DRIVER("pwm", pwm_probe);

MODULE_DESCRIPTION("A PWM controller with no output, which rounds as a counter does");
MODULE_LICENSE("GPL");
