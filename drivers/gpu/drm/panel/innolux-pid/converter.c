// SPDX-License-Identifier: GPL-2.0-only
/*
 * The state machine of the backlight converter in Innolux PID panels
 *
 * The converter goes on as VBL, PWM, BLON and off as BLON, PWM, VBL; any other
 * order can damage it. This file decides each step, and never sleeps.
 */

#include <linux/export.h>
#include <linux/minmax.h>

#include <kunit/visibility.h>

#include "converter.h"

/* Assumed: the rest after a trip, and the good run that forgives earlier ones. */
#define INNOLUX_PID_RESTART_MS	1500
#define INNOLUX_PID_TRIPS_RESET_MS	60000

struct innolux_pid_step {
	enum innolux_pid_output output;
	unsigned int value;
	ktime_t due;
};

static struct innolux_pid_step innolux_pid_step(enum innolux_pid_output output,
						unsigned int value, ktime_t from,
						unsigned int wait_ms)
{
	return (struct innolux_pid_step){ output, value, ktime_add_ms(from, wait_ms) };
}

static enum innolux_pid_stage innolux_pid_target_stage(const struct innolux_pid_converter *conv)
{
	if (!conv->request.level || conv->tripped)
		return INNOLUX_PID_OFF;

	return conv->request.light_at == KTIME_MAX ? INNOLUX_PID_SUPPLIED : INNOLUX_PID_LIT;
}

/* The next step towards the request; it is never due if there is none. */
static struct innolux_pid_step innolux_pid_next_step(const struct innolux_pid_converter *conv,
						     ktime_t now)
{
	const struct innolux_pid_converter_delays *delays = conv->delays;
	const struct innolux_pid_request *request = &conv->request;
	bool switching = conv->local_dimming != request->local_dimming;
	enum innolux_pid_stage goal = innolux_pid_target_stage(conv);
	struct innolux_pid_step step = { .due = KTIME_MAX };

	if (conv->stage == INNOLUX_PID_LIT) {
		if (goal != INNOLUX_PID_LIT || switching || now < request->light_at)
			step = innolux_pid_step(INNOLUX_PID_BLON, 0, now, 0);
		else if (conv->level != request->level)
			step = innolux_pid_step(INNOLUX_PID_PWM, request->level, conv->lit_at,
						delays->blon_edge_ms);
	} else if (switching) {
		step = innolux_pid_step(INNOLUX_PID_LD_EN, request->local_dimming, conv->dark_at,
					delays->blon_edge_ms);
	} else if (goal < conv->stage) {
		step = innolux_pid_step(conv->stage == INNOLUX_PID_ARMED ?
					INNOLUX_PID_PWM : INNOLUX_PID_VBL,
					0, conv->dark_at, delays->blon_off_ms);
	} else if (goal == conv->stage) {
		return step;
	} else if (conv->stage == INNOLUX_PID_OFF) {
		step = innolux_pid_step(INNOLUX_PID_VBL, 1, conv->restart_at, 0);
	} else if (conv->stage == INNOLUX_PID_SUPPLIED) {
		step = innolux_pid_step(INNOLUX_PID_PWM, request->level, conv->supplied_at,
					delays->vbl_to_pwm_ms);
	} else {
		step = innolux_pid_step(INNOLUX_PID_BLON, 1, conv->armed_at,
					delays->pwm_to_blon_ms);
		step.due = max3(step.due, request->light_at,
				ktime_add_ms(conv->dark_at, delays->blon_off_ms));
	}

	return step;
}

static void innolux_pid_trip(struct innolux_pid_converter *conv, ktime_t now)
{
	if (ktime_ms_delta(now, conv->restart_at) > INNOLUX_PID_TRIPS_RESET_MS)
		conv->trips = 0;

	conv->trips++;
	conv->tripped = true;
	conv->restart_at = ktime_add_ms(now, INNOLUX_PID_RESTART_MS);
}

/* Returns false if an output will not go off, which bars every later step. */
static bool innolux_pid_do_step(struct innolux_pid_converter *conv,
				const struct innolux_pid_step *step)
{
	int ret = conv->ops->set(conv, step->output, step->value);
	/* Waits count from here: a pin on a slow bus has only now changed. */
	ktime_t now = conv->ops->now(conv);

	if (ret && !step->value && step->output != INNOLUX_PID_LD_EN)
		return false;

	/* An output that failed to go on may be on, so it is undone like the rest. */
	if (ret)
		innolux_pid_trip(conv, now);
	if (ret == -ERANGE)
		conv->trips += INNOLUX_PID_RESTARTS;

	switch (step->output) {
	case INNOLUX_PID_VBL:
		conv->stage = step->value ? INNOLUX_PID_SUPPLIED : INNOLUX_PID_OFF;
		if (step->value && conv->switches_vbl)
			conv->supplied_at = now;
		break;
	case INNOLUX_PID_PWM:
		conv->level = step->value;
		if (conv->stage == INNOLUX_PID_LIT)
			break;
		conv->stage = step->value ? INNOLUX_PID_ARMED : INNOLUX_PID_SUPPLIED;
		conv->armed_at = now;
		break;
	case INNOLUX_PID_BLON:
		conv->stage = step->value ? INNOLUX_PID_LIT : INNOLUX_PID_ARMED;
		if (step->value)
			conv->lit_at = now;
		else
			conv->dark_at = now;
		break;
	case INNOLUX_PID_LD_EN:
		conv->local_dimming = step->value;
		break;
	}

	return true;
}

/* Looks at ERR if it means anything yet, or returns the time from which it will. */
static ktime_t innolux_pid_check_err(struct innolux_pid_converter *conv, ktime_t now)
{
	ktime_t started = ktime_add_ms(conv->lit_at, conv->delays->pwm_to_blon_ms);
	int err;

	if (!conv->watches_err || conv->stage != INNOLUX_PID_LIT ||
	    innolux_pid_target_stage(conv) != INNOLUX_PID_LIT)
		return KTIME_MAX;
	if (now < started)
		return started;

	err = conv->ops->read_err(conv);
	if (err >= 0)
		conv->fault = err;
	if (err)
		innolux_pid_trip(conv, now);

	return KTIME_MAX;
}

/**
 * innolux_pid_converter_run() - take every step that is due
 * @conv: the state machine
 * @request: where it should get to
 *
 * Return: When to run it again, or KTIME_MAX if only a new request or an edge
 * on ERR can give it more to do.
 */
ktime_t innolux_pid_converter_run(struct innolux_pid_converter *conv,
				  const struct innolux_pid_request *request)
{
	struct innolux_pid_step step;
	ktime_t now, watch_at;

	if (request->level && !conv->request.level)
		conv->trips = 0;
	conv->request = *request;

	do {
		now = conv->ops->now(conv);
		if (conv->stage == INNOLUX_PID_OFF && conv->trips <= INNOLUX_PID_RESTARTS)
			conv->tripped = false;

		watch_at = innolux_pid_check_err(conv, now);
		step = innolux_pid_next_step(conv, now);
		if (now < step.due)
			return min(step.due, watch_at);
	} while (innolux_pid_do_step(conv, &step));

	return KTIME_MAX;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_converter_run);
