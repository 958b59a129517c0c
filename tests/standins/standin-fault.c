// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes calls from the panel and bridge modules fail
 */

#include <linux/kallsyms.h>
#include <linux/kprobes.h>
#include <linux/module.h>
#include <linux/string.h>

static char only[48];
module_param_string(only, only, sizeof(only), 0644);
MODULE_PARM_DESC(only, "If not empty, the one function whose calls count");

static int skip;
module_param(skip, int, 0644);
MODULE_PARM_DESC(skip, "How many calls go through first; counts down");

static int fail;
module_param(fail, int, 0644);
MODULE_PARM_DESC(fail, "How many calls fail then; counts down");

struct target {
	const char *name;
	long result; /* an error code, which also serves as an error pointer, or NULL */
	struct kprobe probe;
};

static struct target targets[] = {
	{ "regulator_enable", -EIO },
	{ "regulator_disable", -EIO },
	{ "regulator_is_enabled", -EIO },
	{ "devm_regulator_register_notifier", -EIO },
	{ "gpiod_direction_output", -EIO },
	{ "gpiod_direction_output_raw", -EIO },
	{ "gpiod_get_value_cansleep", -EIO },
	{ "gpiod_get_direction", -EIO },
	{ "gpiod_to_irq", -ENXIO },
	{ "pwm_apply_might_sleep", -EIO },
	{ "phy_init", -EIO },
	{ "phy_exit", -EIO },
	{ "phy_set_mode_ext", -EIO },
	{ "phy_validate", -EIO },
	{ "phy_configure", -EIO },
	{ "phy_power_on", -EIO },
	{ "phy_power_off", -EIO },
	{ "devm_request_any_context_irq", -EIO },
	{ "__devm_add_action", -EIO },
	{ "drm_display_info_set_bus_formats", -EIO },
	{ "devm_regulator_get", -EIO },
	{ "devm_gpiod_get_optional", -EIO },
	{ "devm_pwm_get", -EIO },
	{ "devm_of_phy_get_by_index", -EIO },
	{ "devm_of_find_backlight", -EIO },
	{ "devm_backlight_device_register", -EIO },
	{ "devm_thermal_of_cooling_device_register", -EIO },
	{ "__devm_drm_panel_alloc", -EIO },
	{ "devm_drm_panel_bridge_add_typed", -EIO },
	{ "devm_kmalloc", 0 },
	{ "kmemdup_noprof", 0 },
	{ "drm_mode_duplicate", 0 },
	{ "device_link_add", 0 },
};

static int fault_enter(struct kprobe *probe, struct pt_regs *regs)
{
	struct target *target = container_of(probe, struct target, probe);
	unsigned long caller = procedure_link_pointer(regs);
	char name[KSYM_SYMBOL_LEN];

	if (fail <= 0 || (only[0] > ' ' && !sysfs_streq(only, target->name)))
		return 0;

	sprint_symbol(name, caller);
	if (!strstr(name, "[panel_innolux_pid]") && !strstr(name, "[multilink_encoder]"))
		return 0;

	if (skip > 0) {
		skip--;
		return 0;
	}

	fail--;
	pr_info("fault: %s fails for %s\n", target->name, name);
	regs_set_return_value(regs, target->result);
	instruction_pointer_set(regs, caller);

	return 1;
}

static void fault_unregister(unsigned int count)
{
	while (count--)
		unregister_kprobe(&targets[count].probe);
}

static int __init fault_init(void)
{
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(targets); i++) {
		targets[i].probe.symbol_name = targets[i].name;
		targets[i].probe.pre_handler = fault_enter;
		ret = register_kprobe(&targets[i].probe);
		if (ret) {
			pr_err("fault: cannot probe %s: %d\n", targets[i].name, ret);
			fault_unregister(i);
			return ret;
		}
	}

	return 0;
}
module_init(fault_init);

MODULE_DESCRIPTION("Makes calls from the panel and bridge modules fail");
MODULE_LICENSE("GPL");
