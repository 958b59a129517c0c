// SPDX-License-Identifier: GPL-2.0-only
/*
 * After each command of U-Boot's shell, this prints what it has done to the sandbox's own
 * GPIOs and PWM, in the words of the kernel's tracepoints.
 *
 * The environment can make commands fail. A step is a gpio, pwm or sleep command, and
 * bit 0 of a mask is the first step after a mask was set.
 *
 * watch_missing	the name of a command that U-Boot does not know
 * watch_refused	a mask of steps that do nothing, and fail
 * watch_misreported	a mask of steps that work, but say that they have failed
 */

#include <command.h>
#include <dm.h>
#include <env.h>
#include <time.h>

#include <asm/gpio.h>
#include <asm/test.h>
#include <linux/bitops.h>

#define LINES	16

enum command_ret_t __real_cmd_process(int flag, int argc, char *const argv[], int *repeatable,
				      unsigned long *ticks);

static void stamp(void)
{
	unsigned long us = timer_get_us();

	printf("[%lu.%06lu] ", us / 1000000, us % 1000000);
}

static void watch_gpios(void)
{
	static bool levels[LINES];
	struct udevice *dev;
	unsigned int line;
	bool high;

	if (uclass_first_device_err(UCLASS_GPIO, &dev))
		return;

	for (line = 0; line < LINES; line++) {
		high = sandbox_gpio_get_direction(dev, line) && sandbox_gpio_get_value(dev, line);
		if (high == levels[line])
			continue;

		levels[line] = high;
		stamp();
		printf("gpio_value: %u set %d\n", line, high);
	}
}

static void watch_pwm(void)
{
	static char before[96];
	char now[sizeof(before)];
	bool enabled, inverted;
	unsigned int period, duty;
	struct udevice *dev;

	if (uclass_first_device_err(UCLASS_PWM, &dev) ||
	    sandbox_pwm_get_config(dev, 0, &period, &duty, &enabled, &inverted))
		return;

	snprintf(now, sizeof(now), "period=%u duty_cycle=%u polarity=%d enabled=%d", period, duty,
		 inverted, enabled);
	if (!strcmp(now, before))
		return;

	strlcpy(before, now, sizeof(before));
	stamp();
	printf("pwm_apply: pwmchip0.0: %s\n", now);
}

/* Returns the bit that this command has in the masks, if it is a step and a mask is set. */
static unsigned long next_step(const char *name, unsigned long masks)
{
	static unsigned int steps;

	if (!masks || (strcmp(name, "gpio") && strcmp(name, "pwm") && strcmp(name, "sleep")))
		return 0;

	return BIT(steps++);
}

enum command_ret_t __wrap_cmd_process(int flag, int argc, char *const argv[], int *repeatable,
				      unsigned long *ticks)
{
	unsigned long misreported = env_get_hex("watch_misreported", 0);
	unsigned long refused = env_get_hex("watch_refused", 0);
	unsigned long step = next_step(argv[0], refused | misreported);
	char *const unknown[] = { "missing-command", NULL };
	enum command_ret_t ret;

	if (!strcmp(argv[0], env_get("watch_missing") ?: ""))
		return __real_cmd_process(flag, 1, unknown, repeatable, ticks);
	if (step & refused)
		return CMD_RET_FAILURE;

	ret = __real_cmd_process(flag, argc, argv, repeatable, ticks);
	watch_pwm();
	watch_gpios();

	return step & misreported ? CMD_RET_FAILURE : ret;
}
