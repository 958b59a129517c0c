// SPDX-License-Identifier: GPL-2.0-only
/*
 * The state machine of the backlight converter in Innolux PID panels
 *
 * The converter goes on as VBL, PWM, BLON and off as BLON, PWM, VBL; any other
 * order can damage it. This file decides each step, and never sleeps.
 */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/minmax.h>

#include <kunit/visibility.h>

#include "backoff.h"
#include "converter.h"

/*
 * The longest pause before a restart, and how long the converter must run without a fault
 * for the count of faults to start afresh. Both are our choice.
 */
#define INNOLUX_PID_MAX_RESTART_MS	600000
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
	if (!conv->request.level || conv->tripped || conv->failed)
		return INNOLUX_PID_OFF;

	return conv->status.picture ? INNOLUX_PID_LIT : INNOLUX_PID_SUPPLIED;
}

/* Returns the next step towards the request. If there is none, the step is due at KTIME_MAX. */
static struct innolux_pid_step innolux_pid_next_step(const struct innolux_pid_converter *conv,
						     ktime_t now)
{
	const struct innolux_pid_converter_delays *delays = conv->delays;
	const struct innolux_pid_converter_status *status = &conv->status;
	const struct innolux_pid_request *request = &conv->request;
	bool switching = status->local_dimming != request->local_dimming;
	enum innolux_pid_stage target = innolux_pid_target_stage(conv);
	struct innolux_pid_step step = { .due = KTIME_MAX };

	if (status->stage == INNOLUX_PID_LIT) {
		if (target != INNOLUX_PID_LIT || switching || now < request->light_at)
			step = innolux_pid_step(INNOLUX_PID_BLON, 0, now, 0);
		else if (status->level != request->level)
			step = innolux_pid_step(INNOLUX_PID_PWM, request->level, conv->lit_at,
						delays->blon_edge_ms);
	} else if (switching && !(conv->failed & BIT(INNOLUX_PID_LD_EN))) {
		step = innolux_pid_step(INNOLUX_PID_LD_EN, request->local_dimming, status->dark_at,
					delays->blon_edge_ms);
	} else if (target < status->stage) {
		step = innolux_pid_step(status->stage == INNOLUX_PID_ARMED ?
					INNOLUX_PID_PWM : INNOLUX_PID_VBL,
					0, status->dark_at, delays->blon_off_ms);
	} else if (target == status->stage) {
		return step;
	} else if (status->stage == INNOLUX_PID_OFF) {
		step = innolux_pid_step(INNOLUX_PID_VBL, 1, conv->restart_at, 0);
	} else if (status->stage == INNOLUX_PID_SUPPLIED) {
		step = innolux_pid_step(INNOLUX_PID_PWM, request->level, conv->supplied_at,
					delays->vbl_to_pwm_ms);
	} else {
		step = innolux_pid_step(INNOLUX_PID_BLON, 1, conv->armed_at,
					delays->pwm_to_blon_ms);
		step.due = max3(step.due, request->light_at,
				ktime_add_ms(status->dark_at, delays->blon_off_ms));
	}

	/* No later step is safe while an output will not go off. */
	if (conv->failed & BIT(step.output))
		step.due = KTIME_MAX;

	return step;
}

static void innolux_pid_trip(struct innolux_pid_converter *conv, ktime_t now)
{
	unsigned int slow_restarts = 0;

	if (ktime_ms_delta(now, conv->restart_at) > INNOLUX_PID_TRIPS_RESET_MS)
		conv->status.trips = 0;
	if (++conv->status.trips > INNOLUX_PID_QUICK_RESTARTS)
		slow_restarts = conv->status.trips - INNOLUX_PID_QUICK_RESTARTS;

	conv->tripped = true;
	conv->tripped_at = now;
	conv->restart_at = innolux_pid_backoff(now, slow_restarts, INNOLUX_PID_MAX_RESTART_MS);
}

static void innolux_pid_do_step(struct innolux_pid_converter *conv,
				const struct innolux_pid_step *step)
{
	int ret = conv->ops->set(conv, step->output, step->value);
	/* Delays count from here, since a pin on a slow bus has only just changed. */
	ktime_t now = conv->ops->now(conv);

	if (ret && !step->value) {
		conv->failed |= BIT(step->output);
		return;
	}

	/* An output that failed to go on may be on, so it is turned off like the others. */
	if (ret)
		innolux_pid_trip(conv, now);
	if (ret == -ERANGE)
		conv->restart_at = KTIME_MAX;

	switch (step->output) {
	case INNOLUX_PID_VBL:
		conv->status.stage = step->value ? INNOLUX_PID_SUPPLIED : INNOLUX_PID_OFF;
		if (step->value && conv->switches_vbl)
			conv->supplied_at = now;
		break;
	case INNOLUX_PID_PWM:
		conv->status.level = step->value;
		if (conv->status.stage == INNOLUX_PID_LIT)
			break;
		conv->status.stage = step->value ? INNOLUX_PID_ARMED : INNOLUX_PID_SUPPLIED;
		conv->armed_at = now;
		break;
	case INNOLUX_PID_BLON:
		conv->status.stage = step->value ? INNOLUX_PID_LIT : INNOLUX_PID_ARMED;
		if (step->value)
			conv->lit_at = now;
		else
			conv->status.dark_at = now;
		break;
	case INNOLUX_PID_LD_EN:
		conv->status.local_dimming = step->value;
		break;
	}
}

/* Reads ERR if it is valid. If it will become valid later, returns that time. */
static ktime_t innolux_pid_check_err(struct innolux_pid_converter *conv, ktime_t now)
{
	ktime_t started = ktime_add_ms(conv->lit_at, conv->delays->pwm_to_blon_ms);
	int err;

	if (!conv->has_err || conv->status.stage != INNOLUX_PID_LIT ||
	    innolux_pid_target_stage(conv) != INNOLUX_PID_LIT)
		return KTIME_MAX;
	if (now < started)
		return started;

	err = conv->ops->read_err(conv);
	if (err >= 0)
		conv->status.fault = err;
	if (err)
		innolux_pid_trip(conv, now);

	return KTIME_MAX;
}

/* Returns when to retry the outputs that have just failed to go off, or KTIME_MAX if none has. */
static ktime_t innolux_pid_plan_retry(struct innolux_pid_converter *conv, ktime_t now)
{
	if (!conv->failed) {
		conv->retries = 0;
		conv->retry_at = 0;
		return KTIME_MAX;
	}

	if (now >= conv->retry_at)
		conv->retry_at = innolux_pid_backoff(now, conv->retries++,
						     INNOLUX_PID_MAX_RETRY_MS);

	return conv->retry_at;
}

/*
 * Runs every step towards @request that is due. Returns when to call this again, or
 * KTIME_MAX if there is nothing to do until the request or ERR changes. An output
 * that would not go off is tried again at each call.
 */
ktime_t innolux_pid_converter_run(struct innolux_pid_converter *conv,
				  const struct innolux_pid_request *request)
{
	struct innolux_pid_step step;
	ktime_t now, err_valid_at;

	if (request->level && !conv->request.level) {
		conv->status.trips = 0;
		conv->restart_at = min(conv->restart_at,
				       ktime_add_ms(conv->tripped_at, INNOLUX_PID_FIRST_PAUSE_MS));
	}
	conv->request = *request;
	conv->status.picture = request->light_at != KTIME_MAX;
	conv->failed = 0;

	for (;;) {
		now = conv->ops->now(conv);
		if (conv->status.stage == INNOLUX_PID_OFF)
			conv->tripped = false;

		err_valid_at = innolux_pid_check_err(conv, now);
		step = innolux_pid_next_step(conv, now);
		if (now < step.due)
			break;

		innolux_pid_do_step(conv, &step);
	}

	conv->status.stuck = conv->failed && step.due == KTIME_MAX;
	conv->status.due = min3(step.due, err_valid_at, innolux_pid_plan_retry(conv, now));

	return conv->status.due;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_converter_run);

void innolux_pid_converter_init(struct innolux_pid_converter *conv,
				const struct innolux_pid_converter_ops *ops,
				const struct innolux_pid_converter_delays *delays,
				bool switches_vbl, bool has_err)
{
	conv->ops = ops;
	conv->delays = delays;
	conv->switches_vbl = switches_vbl;
	conv->has_err = has_err;
	conv->status.due = KTIME_MAX;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_converter_init);

/* Sets the state that the hardware was found in. Any output may have changed just now. */
void innolux_pid_converter_set_state(struct innolux_pid_converter *conv,
				     enum innolux_pid_stage stage, unsigned int level,
				     bool local_dimming)
{
	ktime_t now = conv->ops->now(conv);

	conv->status.stage = stage;
	conv->status.level = level;
	conv->status.local_dimming = local_dimming;
	conv->supplied_at = now;
	conv->armed_at = now;
	if (stage != INNOLUX_PID_OFF)
		conv->status.dark_at = now;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_converter_set_state);

void innolux_pid_converter_vcc_on(struct innolux_pid_converter *conv, ktime_t since)
{
	if (!conv->switches_vbl)
		conv->supplied_at = since;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_converter_vcc_on);

/* Makes the converter go fully off before it follows a request again. */
void innolux_pid_converter_restart(struct innolux_pid_converter *conv)
{
	conv->tripped = true;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_converter_restart);
