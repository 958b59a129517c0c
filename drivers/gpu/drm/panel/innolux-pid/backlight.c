// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight of Innolux PID panels
 *
 * Callers request a brightness, and say which conditions for light are met.
 * Steps that are due at once run in the caller's context. A timer and a work
 * item run the later ones.
 */

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/interrupt.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>
#include <linux/string_choices.h>

#include <kunit/visibility.h>

#include "../panel-gpio.h"
#include "../panel-supply.h"
#include "backlight.h"
#include "io.h"
#include "model.h"

/* How often an ERR pin without an interrupt is read. This is assumed to be often enough. */
#define INNOLUX_PID_ERR_POLL_MS		500

#define INNOLUX_PID_COOLING_STATES	10U

/* With these conditions VBL comes on. Light also needs the link. */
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

	/* E_PWM must be low before the converter's supply pulls it up. */
	if (on) {
		ret = innolux_pid_pwm_prepare(&bl->pwm, bl->supply);
		if (ret)
			return ret;
	}

	if (!bl->vbl || bl->vbl_on == on)
		return 0;

	ret = innolux_pid_set_supply(bl->dev, "VBL", bl->vbl, on);
	if (!ret)
		bl->vbl_on = on;

	return ret;
}

/* Another driver's backlight takes the place of BLON. */
static int innolux_pid_set_blon(struct innolux_pid_backlight *bl, bool on)
{
	int tries = INNOLUX_PID_TRIES, ret;

	if (!bl->external)
		return innolux_pid_set_gpio(bl->dev, "BLON", bl->blon, on);

	do {
		ret = on ? backlight_enable(bl->external) : backlight_disable(bl->external);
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
		return innolux_pid_set_vbl(bl, value);
	case INNOLUX_PID_PWM:
		return innolux_pid_pwm_set_level(&bl->pwm, value);
	case INNOLUX_PID_BLON:
		return innolux_pid_set_blon(bl, value);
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

unsigned int innolux_pid_backlight_max_level(struct innolux_pid_backlight *bl)
{
	return innolux_pid_pwm_is_wired(&bl->pwm) ? INNOLUX_PID_MAX_LEVEL : 1;
}

unsigned int innolux_pid_backlight_max_cooling(struct innolux_pid_backlight *bl)
{
	return min(innolux_pid_backlight_max_level(bl), INNOLUX_PID_COOLING_STATES);
}

/* The highest brightness that the heat allows. The highest cooling state is dark. */
unsigned int innolux_pid_backlight_get_cap(struct innolux_pid_backlight *bl)
{
	unsigned int states = innolux_pid_backlight_max_cooling(bl);
	unsigned int states_left = READ_ONCE(bl->too_hot) ? 0 : states - READ_ONCE(bl->cooling);

	return innolux_pid_backlight_max_level(bl) * states_left / states;
}

unsigned int innolux_pid_backlight_get_level(struct innolux_pid_backlight *bl)
{
	return min(READ_ONCE(bl->level), innolux_pid_backlight_get_cap(bl));
}

/*
 * Cuts the level and the local dimming of @request down to what @conditions allow, and
 * updates the earliest time for light. For a picture that begins now, that time is
 * @earliest.
 */
void innolux_pid_apply_conditions(struct innolux_pid_request *request, unsigned int conditions,
				  ktime_t earliest)
{
	bool on = (conditions & INNOLUX_PID_ON) == INNOLUX_PID_ON;

	if (!on || !(conditions & INNOLUX_PID_LINK_UP))
		request->light_at = KTIME_MAX;
	else if (request->light_at == KTIME_MAX)
		request->light_at = earliest;

	if (!on)
		request->level = 0;
	if (!(conditions & INNOLUX_PID_POWERED))
		request->local_dimming = false;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_apply_conditions);

/* Runs the steps that are due, and sets the timer for the next one. */
static struct innolux_pid_converter_status
innolux_pid_backlight_update(struct innolux_pid_backlight *bl)
{
	struct innolux_pid_converter_status before = innolux_pid_converter_status(&bl->converter);
	struct innolux_pid_request *request = &bl->request;
	struct innolux_pid_converter_status status;
	ktime_t now = ktime_get_boottime(), due;

	lockdep_assert_held(&bl->lock);

	if (!bl->running)
		return before;

	request->level = innolux_pid_backlight_get_level(bl);
	/* PWM cannot dim while local dimming is on, so cooling turns local dimming off. */
	request->local_dimming = innolux_pid_backlight_get_local_dimming(bl) &&
				 !innolux_pid_backlight_get_cooling(bl);
	innolux_pid_apply_conditions(request, bl->conditions,
				     ktime_add_ms(now, bl->signal_to_light_ms));

	due = innolux_pid_converter_run(&bl->converter, request);
	status = innolux_pid_converter_status(&bl->converter);
	raw_notifier_call_chain(&bl->listeners, 0, NULL);
	if (before.fault && !status.fault)
		dev_info(bl->dev, "the backlight converter has recovered\n");
	if (status.trips > INNOLUX_PID_QUICK_RESTARTS && before.trips <= INNOLUX_PID_QUICK_RESTARTS)
		dev_warn(bl->dev,
			 "the backlight converter keeps failing; retrying after ever longer pauses\n");

	if (bl->polls_err && status.stage == INNOLUX_PID_LIT && request->level)
		due = min(due, ktime_add_ms(now, INNOLUX_PID_ERR_POLL_MS));
	innolux_pid_timer_set(&bl->timer, due);

	return status;
}

static void innolux_pid_backlight_work(struct work_struct *work)
{
	struct innolux_pid_backlight *bl = container_of(work, typeof(*bl), timer.work);

	guard(mutex)(&bl->lock);
	innolux_pid_backlight_update(bl);
}

static irqreturn_t innolux_pid_err_irq(int irq, void *data)
{
	innolux_pid_timer_fire(data);

	return IRQ_HANDLED;
}

void innolux_pid_backlight_set_level(struct innolux_pid_backlight *bl, unsigned int level)
{
	WRITE_ONCE(bl->level, level);
	innolux_pid_timer_fire(&bl->timer);
}

void innolux_pid_backlight_set_cooling(struct innolux_pid_backlight *bl, unsigned int state)
{
	WRITE_ONCE(bl->cooling, state);
	innolux_pid_timer_fire(&bl->timer);
}

void innolux_pid_backlight_set_too_hot(struct innolux_pid_backlight *bl, bool too_hot)
{
	WRITE_ONCE(bl->too_hot, too_hot);
	innolux_pid_timer_fire(&bl->timer);
}

void innolux_pid_backlight_set_local_dimming(struct innolux_pid_backlight *bl, bool on)
{
	WRITE_ONCE(bl->local_dimming, on);
	innolux_pid_timer_fire(&bl->timer);
}

void innolux_pid_backlight_allow(struct innolux_pid_backlight *bl, unsigned int conditions)
{
	guard(mutex)(&bl->lock);

	bl->conditions |= conditions;
	innolux_pid_backlight_update(bl);
}
EXPORT_SYMBOL_GPL(innolux_pid_backlight_allow);

/* Clears @conditions. BLON is low when this returns. */
struct innolux_pid_converter_status innolux_pid_backlight_forbid(struct innolux_pid_backlight *bl,
								 unsigned int conditions)
{
	guard(mutex)(&bl->lock);

	bl->conditions &= ~conditions;

	return innolux_pid_backlight_update(bl);
}
EXPORT_SYMBOL_GPL(innolux_pid_backlight_forbid);

/* Allows @conditions, and forbids the others that depend on the panel. */
struct innolux_pid_converter_status
innolux_pid_backlight_set_conditions(struct innolux_pid_backlight *bl, unsigned int conditions,
				     unsigned int signal_to_light_ms)
{
	guard(mutex)(&bl->lock);

	/*
	 * If user space has written to the bl_power of another driver's backlight, that
	 * backlight would light as soon as the console unblanks. So turn it off again.
	 */
	if (bl->external && conditions & ~bl->conditions &&
	    innolux_pid_converter_status(&bl->converter).stage != INNOLUX_PID_LIT)
		innolux_pid_set_blon(bl, false);

	bl->conditions = conditions | (bl->conditions & INNOLUX_PID_AWAKE);
	bl->signal_to_light_ms = signal_to_light_ms;

	return innolux_pid_backlight_update(bl);
}

/*
 * Forbids @conditions, and sleeps until the converter is off. Returns an error if an output is
 * stuck on.
 */
static int innolux_pid_backlight_wait_off(struct innolux_pid_backlight *bl, unsigned int conditions)
{
	struct innolux_pid_converter_status status;

	for (;;) {
		status = innolux_pid_backlight_forbid(bl, conditions);
		if (status.stuck)
			return -EIO;
		if (status.stage == INNOLUX_PID_OFF || status.due == KTIME_MAX)
			return 0;

		innolux_pid_sleep(status.due, 0);
	}
}

/* Makes the converter go fully off before it lights again. This does not wait. */
void innolux_pid_backlight_restart(struct innolux_pid_backlight *bl)
{
	guard(mutex)(&bl->lock);

	innolux_pid_converter_restart(&bl->converter);
	innolux_pid_backlight_update(bl);
}

/* An error is ignored here, because the next start of the converter tries again. */
static void innolux_pid_force_pwm_low(struct innolux_pid_backlight *bl)
{
	guard(mutex)(&bl->lock);

	if (innolux_pid_converter_status(&bl->converter).stage == INNOLUX_PID_OFF)
		innolux_pid_pwm_prepare(&bl->pwm, bl->supply);
}

bool innolux_pid_backlight_runs_from_vcc(struct innolux_pid_backlight *bl)
{
	return bl->blon && innolux_pid_model_runs_from_vcc(bl->model);
}

/* E_PWM must be low before the converter's supply pulls it up. */
void innolux_pid_backlight_before_vcc(struct innolux_pid_backlight *bl)
{
	if (innolux_pid_backlight_runs_from_vcc(bl))
		innolux_pid_force_pwm_low(bl);
}

void innolux_pid_backlight_after_vcc(struct innolux_pid_backlight *bl)
{
	guard(mutex)(&bl->lock);

	innolux_pid_converter_vcc_on(&bl->converter, ktime_get_boottime());
}

/* Call this once light is forbidden. The call sleeps for as long as the converter needs VCC. */
void innolux_pid_backlight_release_vcc(struct innolux_pid_backlight *bl)
{
	if (innolux_pid_backlight_runs_from_vcc(bl))
		innolux_pid_backlight_wait_off(bl, 0);
}
EXPORT_SYMBOL_GPL(innolux_pid_backlight_release_vcc);

/* Turns the converter off in order, and keeps it off until a resume. */
int innolux_pid_backlight_shutdown(struct innolux_pid_backlight *bl)
{
	return innolux_pid_backlight_wait_off(bl, INNOLUX_PID_AWAKE);
}
EXPORT_SYMBOL_GPL(innolux_pid_backlight_shutdown);

int innolux_pid_backlight_suspend(struct innolux_pid_backlight *bl)
{
	int ret;

	ret = innolux_pid_backlight_shutdown(bl);
	if (!ret) {
		guard(mutex)(&bl->lock);
		ret = innolux_pid_pwm_suspend(&bl->pwm);
	}
	if (ret)
		innolux_pid_backlight_allow(bl, INNOLUX_PID_AWAKE);

	return ret;
}
EXPORT_SYMBOL_GPL(innolux_pid_backlight_suspend);

void innolux_pid_backlight_resume(struct innolux_pid_backlight *bl)
{
	innolux_pid_force_pwm_low(bl);
	innolux_pid_backlight_allow(bl, INNOLUX_PID_AWAKE);
}
EXPORT_SYMBOL_GPL(innolux_pid_backlight_resume);

/* Turns the converter off in order. After this, no request touches the outputs. */
void innolux_pid_backlight_stop(struct innolux_pid_backlight *bl)
{
	innolux_pid_backlight_shutdown(bl);

	guard(mutex)(&bl->lock);

	bl->running = false;
	innolux_pid_timer_set(&bl->timer, KTIME_MAX);
}
EXPORT_SYMBOL_GPL(innolux_pid_backlight_stop);

static int innolux_pid_get_vbl(struct innolux_pid_backlight *bl)
{
	char property[32];

	snprintf(property, sizeof(property), "%s-supply", bl->owner->vbl);
	if (!of_property_present(bl->dev->of_node, property))
		return 0;

	bl->vbl = panel_supply_get(bl->dev, bl->dev->of_node, bl->owner->vbl);
	if (IS_ERR(bl->vbl))
		return dev_err_probe(bl->dev, PTR_ERR(bl->vbl), "%s: cannot get VBL\n", property);

	return 0;
}

/* One edge is enough: ERR is read again after each restart of the converter. */
static int innolux_pid_get_err(struct innolux_pid_backlight *bl)
{
	int ret;

	ret = panel_gpio_get(bl->dev, bl->owner->err, GPIOD_IN, &bl->err);
	if (ret || !bl->err)
		return ret;

	ret = panel_gpio_request_irq(bl->dev, bl->owner->err, bl->err, true, innolux_pid_err_irq,
				     &bl->timer);
	if (ret < 0)
		return ret;

	bl->polls_err = ret == PANEL_GPIO_NO_EDGE;

	return 0;
}

static void innolux_pid_cancel_work(void *work)
{
	cancel_work_sync(work);
}

/* Gets everything except the output GPIOs, and changes no hardware. */
int innolux_pid_backlight_init(struct innolux_pid_backlight *bl, struct device *dev,
			       const struct innolux_pid_model *model,
			       const struct innolux_pid_backlight_owner *owner)
{
	int ret;

	bl->dev = dev;
	bl->model = model;
	bl->owner = owner;
	mutex_init(&bl->lock);
	innolux_pid_timer_init(&bl->timer, innolux_pid_backlight_work);

	/*
	 * Devres undoes this first step last, so the work is cancelled when nothing can
	 * queue it.
	 */
	ret = devm_add_action(dev, innolux_pid_cancel_work, &bl->timer.work);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up the backlight's work\n");

	bl->external = devm_of_find_backlight(dev);
	if (IS_ERR(bl->external))
		return dev_err_probe(dev, PTR_ERR(bl->external), "backlight: cannot get it\n");

	ret = innolux_pid_get_vbl(bl);
	if (ret)
		return ret;

	ret = innolux_pid_get_err(bl);
	if (ret)
		return ret;

	innolux_pid_converter_init(&bl->converter, &innolux_pid_converter_ops, model->converter,
				   bl->vbl, bl->err);

	/* The PWM is requested last, because some controllers stop a PWM that is released. */
	return innolux_pid_pwm_init(&bl->pwm, dev, model);
}
EXPORT_SYMBOL_GPL(innolux_pid_backlight_init);

/* A boot loader enables a simple-framebuffer node when it hands a picture over. */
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
 * Whether BLON reads high because a boot loader shows a splash. A supply that is
 * on by default and a GPIO that resets high look the same, so more evidence is needed.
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
		return innolux_pid_pwm_boot_level(&bl->pwm);

	return innolux_pid_has_boot_framebuffer() ||
	       (direction == GPIO_LINE_DIRECTION_OUT && !innolux_pid_pwm_is_readable(&bl->pwm));
}

static unsigned int innolux_pid_default_level(struct innolux_pid_backlight *bl)
{
	u32 level = INNOLUX_PID_MAX_LEVEL;

	if (bl->blon)
		of_property_read_u32(bl->dev->of_node, "default-brightness", &level);

	return min(level, innolux_pid_backlight_max_level(bl));
}

/* Starts the state machine from the state that the hardware is in. */
static int innolux_pid_backlight_read_state(struct innolux_pid_backlight *bl, bool powered)
{
	unsigned int level = innolux_pid_pwm_boot_level(&bl->pwm);
	int supplied = bl->vbl ? regulator_is_enabled(bl->vbl) : 0;
	int ld_en = gpiod_get_value_cansleep(bl->ld_en);
	int lit = bl->external ? !backlight_is_blank(bl->external) :
				 gpiod_get_value_cansleep(bl->blon);
	enum innolux_pid_stage stage = INNOLUX_PID_OFF;

	if (supplied < 0 || ld_en < 0 || lit < 0)
		return dev_err_probe(bl->dev, min3(supplied, ld_en, lit),
				     "cannot read the state of VBL, LD_EN and BLON\n");

	bl->vbl_on = supplied;
	bl->level = innolux_pid_default_level(bl);
	bl->conditions = INNOLUX_PID_AWAKE | INNOLUX_PID_LINK_UP;

	if (lit)
		stage = INNOLUX_PID_LIT;
	else if (level)
		stage = INNOLUX_PID_ARMED;
	else if (supplied)
		stage = INNOLUX_PID_SUPPLIED;

	/* With no PWM running, the open pin gives full brightness. */
	if (lit && !level)
		level = innolux_pid_backlight_max_level(bl);
	innolux_pid_converter_set_state(&bl->converter, stage, level, lit && ld_en);

	if (lit && powered && innolux_pid_is_splash(bl)) {
		bl->level = level;
		innolux_pid_backlight_set_local_dimming(bl, ld_en);
		bl->conditions |= INNOLUX_PID_POWERED | INNOLUX_PID_ENABLED;
	} else {
		/* An output may be on without the outputs that must come before it. */
		innolux_pid_converter_restart(&bl->converter);
	}

	return 0;
}

/*
 * Gets the output GPIOs and reads their state, without changing them. @vcc is the
 * panel's supply, or NULL. Light can be a boot splash only if the panel is @powered.
 */
int innolux_pid_backlight_get_outputs(struct innolux_pid_backlight *bl, struct regulator *vcc,
				      bool powered)
{
	int ret;

	bl->supply = !bl->vbl && innolux_pid_model_runs_from_vcc(bl->model) ? vcc : bl->vbl;

	ret = panel_gpio_get(bl->dev, "local-dimming", GPIOD_ASIS, &bl->ld_en);
	if (ret)
		return ret;

	/* BLON is requested last, because releasing it after an error would do the most harm. */
	ret = panel_gpio_get(bl->dev, bl->owner->blon, GPIOD_ASIS, &bl->blon);
	if (ret)
		return ret;

	return innolux_pid_backlight_read_state(bl, powered);
}
EXPORT_SYMBOL_GPL(innolux_pid_backlight_get_outputs);

/* Drives the outputs that were found off, and enables VBL if VBL was found on. */
static int innolux_pid_claim_outputs(struct innolux_pid_backlight *bl)
{
	struct innolux_pid_converter_status found = innolux_pid_converter_status(&bl->converter);
	bool splash = bl->conditions & INNOLUX_PID_ENABLED;
	int ret = 0;

	if (found.stage != INNOLUX_PID_LIT) {
		ret = innolux_pid_set_blon(bl, false);
		if (ret)
			return ret;

		ret = innolux_pid_set_gpio(bl->dev, "LD_EN", bl->ld_en, false);
		if (ret)
			return ret;
	}

	if (found.stage < INNOLUX_PID_ARMED)
		ret = innolux_pid_pwm_prepare(&bl->pwm, bl->supply);
	else if (splash && innolux_pid_pwm_boot_state_illegal(&bl->pwm))
		ret = innolux_pid_pwm_set_level(&bl->pwm, found.level);
	if (ret)
		return ret;

	return bl->vbl_on ? innolux_pid_set_supply(bl->dev, "VBL", bl->vbl, true) : 0;
}

/* A boot splash stays lit. From any other state the converter goes off in order. */
int innolux_pid_backlight_take_over(struct innolux_pid_backlight *bl,
				    unsigned int signal_to_light_ms)
{
	int ret;

	guard(mutex)(&bl->lock);

	ret = innolux_pid_claim_outputs(bl);
	if (ret)
		bl->vbl_on = false;

	/* The state machine runs even after an error, as it is the only safe way to turn off. */
	bl->signal_to_light_ms = signal_to_light_ms;
	bl->running = true;
	innolux_pid_backlight_update(bl);

	return ret;
}
EXPORT_SYMBOL_GPL(innolux_pid_backlight_take_over);
