// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight of Innolux PID panels
 *
 * Callers say what they want. Whatever is due at once is done in their context,
 * and a timer and a work item take the converter the rest of the way.
 */

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/interrupt.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>
#include <linux/string_choices.h>

#include "../panel-gpio.h"
#include "../panel-supply.h"
#include "backlight.h"
#include "io.h"
#include "model.h"

/* For an ERR pin that has no interrupt; assumed to be often enough. */
#define INNOLUX_PID_ERR_POLL_MS		500

#define INNOLUX_PID_COOLING_STATES	10U

#define INNOLUX_PID_ON	(INNOLUX_PID_POWERED | INNOLUX_PID_ENABLED | INNOLUX_PID_AWAKE)

static struct innolux_pid_backlight *to_backlight(struct innolux_pid_converter *conv)
{
	return container_of(conv, struct innolux_pid_backlight, converter);
}

static ktime_t innolux_pid_now(struct innolux_pid_converter *conv)
{
	return ktime_get_boottime();
}

static int innolux_pid_set_vbl(struct innolux_pid_backlight *bl, bool on)
{
	int ret;

	if (!bl->vbl || bl->vbl_on == on)
		return 0;

	ret = innolux_pid_set_supply(bl->dev, "VBL", bl->vbl, on);
	if (!ret)
		bl->vbl_on = on;

	return ret;
}

static int innolux_pid_set_external(struct innolux_pid_backlight *bl, bool on)
{
	struct backlight_device *external = bl->external;
	int tries = INNOLUX_PID_TRIES, ret;

	do {
		ret = on ? backlight_enable(external) : backlight_disable(external);
		if (ret)
			dev_err(bl->dev, "cannot turn the backlight %s: %d\n", str_on_off(on), ret);
	} while (ret && --tries);

	return ret;
}

static int innolux_pid_set_output(struct innolux_pid_converter *conv,
				  enum innolux_pid_output output, unsigned int value)
{
	struct innolux_pid_backlight *bl = to_backlight(conv);

	switch (output) {
	case INNOLUX_PID_VBL:
		/* E_PWM must be low before the converter's supply pulls it up. */
		return (value ? innolux_pid_pwm_prepare(&bl->pwm, bl->supply) : 0) ?:
		       innolux_pid_set_vbl(bl, value);
	case INNOLUX_PID_PWM:
		return innolux_pid_pwm_set_level(&bl->pwm, value);
	case INNOLUX_PID_BLON:
		return innolux_pid_set_external(bl, value) ?:
		       innolux_pid_set_gpio(bl->dev, "BLON", bl->blon, value);
	default:
		return innolux_pid_set_gpio(bl->dev, "LD_EN", bl->ld_en, value);
	}
}

static int innolux_pid_read_err(struct innolux_pid_converter *conv)
{
	struct innolux_pid_backlight *bl = to_backlight(conv);
	int ret = gpiod_get_value_cansleep(bl->err);

	if (ret < 0)
		dev_err_ratelimited(bl->dev, "cannot read ERR: %d\n", ret);
	else if (ret)
		dev_err_ratelimited(bl->dev, "the backlight converter reports a fault\n");

	return ret;
}

static const struct innolux_pid_converter_ops innolux_pid_converter_ops = {
	.now = innolux_pid_now,
	.set = innolux_pid_set_output,
	.read_err = innolux_pid_read_err,
};

unsigned int innolux_pid_backlight_max_cooling(struct innolux_pid_backlight *bl)
{
	return min(bl->max_level, INNOLUX_PID_COOLING_STATES);
}

/* The level wished for, or less if the cooling state says so; the last state is dark. */
unsigned int innolux_pid_backlight_get_level(struct innolux_pid_backlight *bl)
{
	unsigned int states = innolux_pid_backlight_max_cooling(bl);
	unsigned int cap = bl->max_level * (states - READ_ONCE(bl->cooling)) / states;

	return min(READ_ONCE(bl->level), cap);
}

/* Returns when there is more to do, and sees to it that it gets done then. */
static ktime_t innolux_pid_backlight_update(struct innolux_pid_backlight *bl)
{
	struct innolux_pid_converter *conv = &bl->converter;
	bool on = (bl->conditions & INNOLUX_PID_ON) == INNOLUX_PID_ON;
	struct innolux_pid_request request;
#ifdef OUT_OF_TREE
	bool fault = conv->fault;
#endif
	ktime_t due;

	lockdep_assert_held(&bl->lock);

	if (!bl->running)
		return KTIME_MAX;

	if (!on || !(bl->conditions & INNOLUX_PID_LINK_UP))
		bl->light_at = KTIME_MAX;
	else if (bl->light_at == KTIME_MAX)
		bl->light_at = ktime_add_ms(ktime_get_boottime(), bl->signal_to_light_ms);

	request.level = on ? innolux_pid_backlight_get_level(bl) : 0;
	request.light_at = bl->light_at;
	/* PWM dims only without local dimming, so a thermal cap overrides that. */
	request.local_dimming = bl->conditions & INNOLUX_PID_POWERED &&
				READ_ONCE(bl->local_dimming) && !READ_ONCE(bl->cooling);

	due = innolux_pid_converter_run(conv, &request);
#ifdef OUT_OF_TREE
	if (conv->fault != fault)
		innolux_pid_report_fault(bl->dev, conv->fault);
#endif

	if (bl->polls_err && conv->stage == INNOLUX_PID_LIT && request.level)
		due = min(due, ktime_add_ms(ktime_get_boottime(), INNOLUX_PID_ERR_POLL_MS));

	/* An hrtimer, since the timer wheel would be late by up to an eighth. */
	if (due == KTIME_MAX)
		hrtimer_cancel(&bl->timer);
	else
		hrtimer_start(&bl->timer, due, HRTIMER_MODE_ABS);

	return due;
}

static void innolux_pid_work(struct work_struct *work)
{
	struct innolux_pid_backlight *bl = container_of(work, struct innolux_pid_backlight, work);

	guard(mutex)(&bl->lock);
	innolux_pid_backlight_update(bl);
}

/* Has the wishes of user space looked at. The queue is not freezable: suspend needs it. */
static void innolux_pid_backlight_schedule(struct innolux_pid_backlight *bl)
{
	queue_work(system_highpri_wq, &bl->work);
}

static enum hrtimer_restart innolux_pid_timer(struct hrtimer *timer)
{
	innolux_pid_backlight_schedule(container_of(timer, struct innolux_pid_backlight, timer));

	return HRTIMER_NORESTART;
}

static irqreturn_t innolux_pid_err_irq(int irq, void *data)
{
	innolux_pid_backlight_schedule(data);

	return IRQ_HANDLED;
}

void innolux_pid_backlight_set_level(struct innolux_pid_backlight *bl, unsigned int level)
{
	WRITE_ONCE(bl->level, level);
	innolux_pid_backlight_schedule(bl);
}

void innolux_pid_backlight_set_cooling(struct innolux_pid_backlight *bl, unsigned int state)
{
	WRITE_ONCE(bl->cooling, state);
	innolux_pid_backlight_schedule(bl);
}

unsigned int innolux_pid_backlight_get_cooling(struct innolux_pid_backlight *bl)
{
	return READ_ONCE(bl->cooling);
}

#ifdef OUT_OF_TREE
void innolux_pid_backlight_set_local_dimming(struct innolux_pid_backlight *bl, bool on)
{
	WRITE_ONCE(bl->local_dimming, on);
	innolux_pid_backlight_schedule(bl);
}

bool innolux_pid_backlight_get_local_dimming(struct innolux_pid_backlight *bl)
{
	return READ_ONCE(bl->local_dimming);
}

#endif
void innolux_pid_backlight_status(struct innolux_pid_backlight *bl,
				  struct innolux_pid_backlight_status *status)
{
	guard(mutex)(&bl->lock);

	status->converter = bl->converter;
	status->picture = bl->light_at != KTIME_MAX;
}

void innolux_pid_backlight_allow(struct innolux_pid_backlight *bl, unsigned int conditions)
{
	guard(mutex)(&bl->lock);

	bl->conditions |= conditions;
	innolux_pid_backlight_update(bl);
}

/* Takes BLON low before it returns, and returns the time at which it went low. */
ktime_t innolux_pid_backlight_forbid(struct innolux_pid_backlight *bl, unsigned int conditions)
{
	guard(mutex)(&bl->lock);

	bl->conditions &= ~conditions;
	innolux_pid_backlight_update(bl);

	return bl->converter.dark_at;
}

/* To be called once light is forbidden. Fails if an output is stuck. */
int innolux_pid_backlight_wait_off(struct innolux_pid_backlight *bl)
{
	ktime_t due;
	bool off;

	for (;;) {
		mutex_lock(&bl->lock);
		due = innolux_pid_backlight_update(bl);
		off = bl->converter.stage == INNOLUX_PID_OFF;
		mutex_unlock(&bl->lock);

		if (due == KTIME_MAX)
			return off ? 0 : -EIO;
		innolux_pid_sleep(due, 0);
	}
}

/* Has the converter go all the way off before it next lights, without waiting for that. */
void innolux_pid_backlight_restart(struct innolux_pid_backlight *bl)
{
	guard(mutex)(&bl->lock);

	bl->converter.tripped = true;
	innolux_pid_backlight_update(bl);
}

/* The next start retries a failure. */
static void innolux_pid_force_pwm_low(struct innolux_pid_backlight *bl)
{
	guard(mutex)(&bl->lock);

	if (bl->converter.stage == INNOLUX_PID_OFF)
		innolux_pid_pwm_prepare(&bl->pwm, bl->supply);
}

static bool innolux_pid_runs_from_vcc(struct innolux_pid_backlight *bl)
{
	return bl->blon && !(bl->model->has & INNOLUX_PID_HAS_VBL);
}

/* E_PWM must be low before the converter's supply pulls it up. */
void innolux_pid_backlight_before_vcc(struct innolux_pid_backlight *bl)
{
	if (innolux_pid_runs_from_vcc(bl))
		innolux_pid_force_pwm_low(bl);
}

/* VCC has been on since @since, on the boot-time clock. */
void innolux_pid_backlight_powered(struct innolux_pid_backlight *bl, ktime_t since,
				   unsigned int signal_to_light_ms)
{
	guard(mutex)(&bl->lock);

	if (!bl->vbl)
		bl->converter.supplied_at = since;
	bl->signal_to_light_ms = signal_to_light_ms;
	bl->conditions |= INNOLUX_PID_POWERED;
	innolux_pid_backlight_update(bl);
}

/* Returns with BLON and LD_EN low. LD_EN can follow only when BLON has finished falling. */
void innolux_pid_backlight_unpower(struct innolux_pid_backlight *bl)
{
	innolux_pid_sleep(innolux_pid_backlight_forbid(bl, INNOLUX_PID_ENABLED),
			  bl->ld_en ? bl->model->converter.blon_edge_ms : 0);
	innolux_pid_backlight_forbid(bl, INNOLUX_PID_POWERED);
}

/* To be called once light is forbidden. Sleeps for as long as the converter needs VCC. */
int innolux_pid_backlight_release_vcc(struct innolux_pid_backlight *bl)
{
	return innolux_pid_runs_from_vcc(bl) ? innolux_pid_backlight_wait_off(bl) : 0;
}

int innolux_pid_backlight_suspend(struct innolux_pid_backlight *bl)
{
	int ret;

	innolux_pid_backlight_forbid(bl, INNOLUX_PID_AWAKE);
	ret = innolux_pid_backlight_wait_off(bl);
	if (!ret) {
		guard(mutex)(&bl->lock);
		ret = innolux_pid_pwm_suspend(&bl->pwm);
	}
	if (ret)
		innolux_pid_backlight_allow(bl, INNOLUX_PID_AWAKE);

	return ret;
}

void innolux_pid_backlight_resume(struct innolux_pid_backlight *bl)
{
	innolux_pid_force_pwm_low(bl);
	innolux_pid_backlight_allow(bl, INNOLUX_PID_AWAKE);
}

/* Leaves the outputs alone from now on, whatever is still asked for. */
void innolux_pid_backlight_stop(struct innolux_pid_backlight *bl)
{
	guard(mutex)(&bl->lock);

	bl->running = false;
	hrtimer_cancel(&bl->timer);
}

static void innolux_pid_cancel_work(void *work)
{
	cancel_work_sync(work);
}

/* The end of a fault needs no edge: ERR is looked at again after each restart. */
static int innolux_pid_get_err(struct innolux_pid_backlight *bl)
{
	int ret = panel_gpio_get(bl->dev, "backlight-fault", GPIOD_IN, &bl->err);

	if (ret || !bl->err)
		return ret;

	ret = panel_gpio_request_irq(bl->dev, "backlight-fault", bl->err, true, innolux_pid_err_irq, bl);
	bl->polls_err = ret == PANEL_GPIO_NO_EDGE;

	return min(ret, 0);
}

/* A boot loader enables this node when it hands a picture over. */
static bool innolux_pid_has_boot_framebuffer(void)
{
	struct device_node *np;

	for_each_compatible_node(np, NULL, "simple-framebuffer") {
		if (of_device_is_available(np)) {
			of_node_put(np);
			return true;
		}
	}

	return false;
}

/*
 * Whether a BLON that reads high is a boot loader's doing. A supply that comes
 * up on and a pin that resets high look the same, so it takes a further sign.
 */
static bool innolux_pid_is_splash(struct innolux_pid_backlight *bl)
{
	int direction;

	if (bl->vbl && !bl->vbl_on)
		return false;
	if (bl->external)
		return true;

	direction = gpiod_get_direction(bl->blon);
	if (direction < 0)
		dev_info(bl->dev, "cannot tell whether BLON is an output: %d\n", direction);
	if (direction == GPIO_LINE_DIRECTION_IN)
		return false;

	if (innolux_pid_pwm_running(&bl->pwm))
		return bl->converter.level;

	return innolux_pid_has_boot_framebuffer() ||
	       (direction == GPIO_LINE_DIRECTION_OUT && !bl->pwm.readable);
}

/* Starts the state machine's books from what the hardware is doing. */
static int innolux_pid_backlight_read_state(struct innolux_pid_backlight *bl, bool powered)
{
	struct innolux_pid_converter *conv = &bl->converter;
	int supplied = bl->vbl ? regulator_is_enabled(bl->vbl) : 0;
	int ld_en = gpiod_get_value_cansleep(bl->ld_en);
	int lit = bl->external ? !backlight_is_blank(bl->external) :
				gpiod_get_value_cansleep(bl->blon);
	bool splash;

	if (supplied < 0 || ld_en < 0 || lit < 0)
		return dev_err_probe(bl->dev, min3(supplied, ld_en, lit),
				     "cannot read the state of VBL, LD_EN and BLON\n");

	conv->level = innolux_pid_pwm_boot_level(&bl->pwm);
	if (lit)
		conv->stage = INNOLUX_PID_LIT;
	else if (conv->level)
		conv->stage = INNOLUX_PID_ARMED;
	else if (supplied)
		conv->stage = INNOLUX_PID_SUPPLIED;

	/* Whatever is on may have changed just now, and BLON may just have fallen. */
	conv->supplied_at = ktime_get_boottime();
	conv->armed_at = conv->supplied_at;
	if (conv->stage != INNOLUX_PID_OFF)
		conv->dark_at = conv->supplied_at;
	bl->vbl_on = supplied;
	bl->level = bl->max_level;
	bl->conditions = INNOLUX_PID_AWAKE | INNOLUX_PID_LINK_UP;

	/* Without a splash it goes all the way off first, since it may lack an earlier output. */
	splash = lit && powered && innolux_pid_is_splash(bl);
	conv->tripped = !splash;
	if (!lit)
		return 0;

	/* With no PWM running, the open pin gives full brightness. */
	conv->level = conv->level ?: bl->max_level;
	conv->local_dimming = ld_en;
	if (splash) {
		bl->level = conv->level;
		bl->local_dimming = ld_en;
		bl->conditions |= INNOLUX_PID_POWERED | INNOLUX_PID_ENABLED;
	}

	return 0;
}

/* Gets all but the output pins, and changes nothing. */
int innolux_pid_backlight_init(struct innolux_pid_backlight *bl, struct device *dev,
			       const struct innolux_pid_model *model)
{
	int ret;

	bl->dev = dev;
	bl->model = model;
	mutex_init(&bl->lock);
	INIT_WORK(&bl->work, innolux_pid_work);
	hrtimer_setup(&bl->timer, innolux_pid_timer, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);

	/* First, so that it runs after all that can queue the work has gone. */
	ret = devm_add_action(dev, innolux_pid_cancel_work, &bl->work);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up the backlight's work\n");

	bl->external = devm_of_find_backlight(dev);
	if (IS_ERR(bl->external))
		return dev_err_probe(dev, PTR_ERR(bl->external), "backlight: cannot get it\n");

	if (of_property_present(dev->of_node, "backlight-supply")) {
		bl->vbl = panel_supply_get(dev, "backlight");
		if (IS_ERR(bl->vbl))
			return dev_err_probe(dev, PTR_ERR(bl->vbl),
					     "backlight-supply: cannot get VBL\n");
	}

	/* The PWM is last: some controllers stop one that is given back. */
	ret = innolux_pid_get_err(bl) ?: innolux_pid_pwm_init(&bl->pwm, dev, model);
	if (ret)
		return ret;

	bl->max_level = bl->pwm.device ? INNOLUX_PID_MAX_LEVEL : 1;
	bl->converter.ops = &innolux_pid_converter_ops;
	bl->converter.delays = &model->converter;
	bl->converter.switches_vbl = bl->vbl;
	bl->converter.watches_err = bl->err;

	return 0;
}

/**
 * innolux_pid_backlight_get_outputs() - get the output pins, and see how they stand
 * @bl: the backlight
 * @vcc: the panel's supply
 * @powered: whether that is on, so that light may be a splash
 *
 * Return: 0 or an error code. No pin has changed.
 */
int innolux_pid_backlight_get_outputs(struct innolux_pid_backlight *bl, struct regulator *vcc,
				      bool powered)
{
	bl->supply = bl->model->has & INNOLUX_PID_HAS_VBL ? bl->vbl : vcc;

	/* BLON matters most, so it is last. */
	return panel_gpio_get(bl->dev, "local-dimming", GPIOD_ASIS, &bl->ld_en) ?:
	       panel_gpio_get(bl->dev, "backlight-enable", GPIOD_ASIS, &bl->blon) ?:
	       innolux_pid_backlight_read_state(bl, powered);
}

/* Takes the converter over: a splash stays lit, and anything else is led to off. */
int innolux_pid_backlight_start(struct innolux_pid_backlight *bl, unsigned int signal_to_light_ms)
{
	enum innolux_pid_stage stage = bl->converter.stage;
	int ret = 0;

	guard(mutex)(&bl->lock);

	if (stage != INNOLUX_PID_LIT)
		ret = innolux_pid_set_output(&bl->converter, INNOLUX_PID_BLON, 0) ?:
		      innolux_pid_set_output(&bl->converter, INNOLUX_PID_LD_EN, 0);
	if (!ret && stage < INNOLUX_PID_ARMED)
		ret = innolux_pid_pwm_prepare(&bl->pwm, bl->supply);
	if (bl->conditions & INNOLUX_PID_ENABLED && innolux_pid_pwm_boot_state_illegal(&bl->pwm))
		ret = innolux_pid_pwm_set_level(&bl->pwm, bl->converter.level);
	if (!ret && bl->vbl_on)
		ret = innolux_pid_set_supply(bl->dev, "VBL", bl->vbl, true);

	/* Even so the state machine runs: it is the only safe way to off. */
	if (ret)
		bl->vbl_on = false;
	bl->signal_to_light_ms = signal_to_light_ms;
	bl->running = true;
	innolux_pid_backlight_update(bl);

	return ret;
}
