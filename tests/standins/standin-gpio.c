// SPDX-License-Identifier: GPL-2.0-only
/*
 * A sleeping GPIO expander for kernels that have no gpio-sim. It binds to gpio-sim's node, and has
 * gpio-sim's two sysfs files for each line: "value" and "pull". It has interrupts only if the
 * kernel has IRQ_SIM, which Debian's kernel lacks.
 */

#include <linux/cleanup.h>
#include <linux/gpio/driver.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/irq_sim.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/platform_device.h>

#define MAX_LINES	48

struct line {
	struct kobj_attribute value_file, pull_file;
	bool requested, output, value, pull;
};

/* The board has only one expander, so its state is global. */
static struct line lines[MAX_LINES];
static struct irq_domain *irqs;
static DEFINE_MUTEX(lock);

static void expander_pull(unsigned int offset, bool up)
{
	struct line *line = &lines[offset];
	int irq = irqs ? irq_find_mapping(irqs, offset) : 0;

	guard(mutex)(&lock);

	line->pull = up;
	if ((line->requested && line->output) || line->value == up)
		return;

	line->value = up;
	if (irq && irq_get_trigger_type(irq) & (up ? IRQ_TYPE_EDGE_RISING : IRQ_TYPE_EDGE_FALLING))
		irq_set_irqchip_state(irq, IRQCHIP_STATE_PENDING, true);
}

static int expander_request(struct gpio_chip *chip, unsigned int offset)
{
	lines[offset].requested = true;

	return 0;
}

static void expander_free(struct gpio_chip *chip, unsigned int offset)
{
	lines[offset].requested = false;
	lines[offset].value = lines[offset].pull;
}

static int expander_get(struct gpio_chip *chip, unsigned int offset)
{
	return lines[offset].value;
}

static void expander_set(struct gpio_chip *chip, unsigned int offset, int value)
{
	lines[offset].value = value;
}

static int expander_get_direction(struct gpio_chip *chip, unsigned int offset)
{
	return lines[offset].output ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int expander_input(struct gpio_chip *chip, unsigned int offset)
{
	lines[offset].output = false;

	return 0;
}

static int expander_output(struct gpio_chip *chip, unsigned int offset, int value)
{
	lines[offset].output = true;
	lines[offset].value = value;

	return 0;
}

static int expander_set_config(struct gpio_chip *chip, unsigned int offset, unsigned long config)
{
	enum pin_config_param param = pinconf_to_config_param(config);

	if (param == PIN_CONFIG_BIAS_PULL_UP || param == PIN_CONFIG_BIAS_PULL_DOWN)
		expander_pull(offset, param == PIN_CONFIG_BIAS_PULL_UP);

	return 0;
}

static int expander_to_irq(struct gpio_chip *chip, unsigned int offset)
{
	return irqs ? irq_create_mapping(irqs, offset) : -ENXIO;
}

static struct gpio_chip expander = {
	.label = KBUILD_MODNAME,
	.owner = THIS_MODULE,
	.base = -1,
	.can_sleep = true,
	.request = expander_request,
	.free = expander_free,
	.get = expander_get,
	.set = expander_set,
	.get_direction = expander_get_direction,
	.direction_input = expander_input,
	.direction_output = expander_output,
	.set_config = expander_set_config,
	.to_irq = expander_to_irq,
};

static ssize_t value_show(struct kobject *kobj, struct kobj_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", container_of(attr, struct line, value_file)->value);
}

static ssize_t pull_store(struct kobject *kobj, struct kobj_attribute *attr, const char *buf,
			  size_t count)
{
	expander_pull(container_of(attr, struct line, pull_file) - lines,
		      sysfs_streq(buf, "pull-up"));

	return count;
}

static int expander_add_files(struct kobject *parent, unsigned int offset)
{
	struct line *line = &lines[offset];
	struct kobject *folder;
	char name[24];

	snprintf(name, sizeof(name), "sim_gpio%u", offset);
	folder = kobject_create_and_add(name, parent);
	if (!folder)
		return -ENOMEM;

	line->value_file = (struct kobj_attribute)__ATTR_RO(value);
	line->pull_file = (struct kobj_attribute)__ATTR_WO(pull);

	return sysfs_create_file(folder, &line->value_file.attr) ?:
	       sysfs_create_file(folder, &line->pull_file.attr);
}

static int expander_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct kobject *files;
	u32 count = 0, i;
	int ret;

	if (expander.parent)
		return -EBUSY;

	expander.parent = dev;
	expander.of_node = of_get_child_by_name(dev->of_node, "bank");
	of_property_read_u32(expander.of_node, "ngpios", &count);
	expander.ngpio = min_t(u32, count, MAX_LINES);

	if (IS_ENABLED(CONFIG_IRQ_SIM))
		irqs = devm_irq_domain_create_sim(dev, NULL, expander.ngpio);
	if (IS_ERR(irqs))
		return PTR_ERR(irqs);

	files = kobject_create_and_add("gpiochip-lines", &dev->kobj);
	ret = files ? 0 : -ENOMEM;
	for (i = 0; !ret && i < expander.ngpio; i++)
		ret = expander_add_files(files, i);

	return ret ?: devm_gpiochip_add_data(dev, &expander, NULL);
}

static const struct of_device_id expander_of_match[] = {
	{ .compatible = "gpio-simulator" },
	{ }
};

static struct platform_driver expander_driver = {
	.probe = expander_probe,
	.driver = {
		.name = KBUILD_MODNAME,
		.of_match_table = expander_of_match,
		.suppress_bind_attrs = true,
	},
};

static int __init expander_init(void)
{
	return platform_driver_register(&expander_driver);
}
module_init(expander_init);

MODULE_DESCRIPTION("A GPIO expander for kernels that have no gpio-sim");
MODULE_LICENSE("GPL");
