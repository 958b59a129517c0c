// SPDX-License-Identifier: GPL-2.0-only
/*
 * The delays that replace the assumed ones: innolux,delays-ms in a node, and the parameter
 * "delays"
 */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/string.h>

#include "delays.h"
#include "innolux-pid/model.h"

#define DELAYS_PROPERTY			"innolux,delays-ms"

/* Protected by the module's parameter lock */
static struct innolux_pid_delays innolux_pid_delays;
static bool innolux_pid_delays_given;

/* @ms is in the order of innolux,delays-ms. */
struct innolux_pid_delays innolux_pid_delays_of(const u32 ms[INNOLUX_PID_NUM_DELAYS])
{
	return (struct innolux_pid_delays){
		.vcc_to_signal_ms = ms[0],
		.signal_to_light_ms = ms[1],
		.dark_to_signal_off_ms = ms[2],
		.signal_off_to_vcc_off_ms = ms[3],
		.vcc_off_ms = ms[4],
	};
}

static int innolux_pid_delays_set(const char *text, const struct kernel_param *kp)
{
	char copy[48], *rest = copy, *field;
	u32 ms[INNOLUX_PID_NUM_DELAYS];
	unsigned int i;

	if (sysfs_streq(text, "default")) {
		innolux_pid_delays_given = false;
		return 0;
	}

	if (strscpy(copy, text, sizeof(copy)) < 0)
		return -EINVAL;

	for (i = 0; i < ARRAY_SIZE(ms); i++) {
		field = strsep(&rest, ",");
		if (!field || kstrtouint(field, 10, &ms[i]))
			return -EINVAL;
		if (ms[i] > INNOLUX_PID_MAX_DELAY_MS)
			return -ERANGE;
	}
	if (rest)
		return -EINVAL;

	innolux_pid_delays = innolux_pid_delays_of(ms);
	innolux_pid_delays_given = true;

	return 0;
}

static int innolux_pid_delays_get(char *buf, const struct kernel_param *kp)
{
	const struct innolux_pid_delays *d = &innolux_pid_delays;

	if (!innolux_pid_delays_given)
		return scnprintf(buf, PAGE_SIZE, "default\n");

	return scnprintf(buf, PAGE_SIZE, "%u,%u,%u,%u,%u\n", d->vcc_to_signal_ms,
			 d->signal_to_light_ms, d->dark_to_signal_off_ms,
			 d->signal_off_to_vcc_off_ms, d->vcc_off_ms);
}

static const struct kernel_param_ops innolux_pid_delays_ops = {
	.set = innolux_pid_delays_set,
	.get = innolux_pid_delays_get,
};
module_param_cb(delays, &innolux_pid_delays_ops, NULL, 0644);
MODULE_PARM_DESC(delays,
		 "Waits in ms: VCC to signal, signal to light, dark to signal off, that to VCC off, VCC off");

/* Gets the delays that the node of @dev gives, or else those of @model. */
int innolux_pid_delays_read(struct innolux_pid_delays *delays, struct device *dev,
			    const struct innolux_pid_model *model)
{
	u32 ms[INNOLUX_PID_NUM_DELAYS];
	unsigned int i;

	*delays = *model->delays;
	if (!of_property_present(dev->of_node, DELAYS_PROPERTY))
		return 0;

	if (of_property_read_variable_u32_array(dev->of_node, DELAYS_PROPERTY, ms, ARRAY_SIZE(ms),
						ARRAY_SIZE(ms)) < 0)
		return dev_err_probe(dev, -EINVAL, DELAYS_PROPERTY ": must have %zu cells\n",
				     ARRAY_SIZE(ms));

	for (i = 0; i < ARRAY_SIZE(ms); i++)
		if (!ms[i] || ms[i] > INNOLUX_PID_MAX_DELAY_MS)
			return dev_err_probe(dev, -EINVAL,
					     DELAYS_PROPERTY ": %u given; each must be 1 to %u\n",
					     ms[i], INNOLUX_PID_MAX_DELAY_MS);

	*delays = innolux_pid_delays_of(ms);

	return 0;
}

/*
 * Returns the delays of the module's parameter. While that is "default", returns those of the
 * @board.
 */
struct innolux_pid_delays innolux_pid_delays_for(const struct innolux_pid_delays *board)
{
	struct innolux_pid_delays delays;

	kernel_param_lock(THIS_MODULE);
	delays = innolux_pid_delays_given ? innolux_pid_delays : *board;
	kernel_param_unlock(THIS_MODULE);

	return delays;
}
