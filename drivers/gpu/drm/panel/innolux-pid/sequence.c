// SPDX-License-Identifier: GPL-2.0-only
/*
 * The state machine that owns VCC in Innolux PID panels
 *
 * VCC comes on before the signal, goes off after it, and stays off for a minimum time.
 * Every input of the panel is low while VCC is off, and the backlight is on only over a
 * picture.
 *
 * Callers say what they want, or set and clear a "reason": a cause for keeping the panel
 * dark, such as the cold. This file decides each step from the state at that moment. It
 * never waits, but returns the time of the next step. So no decision is older than the step
 * it leads to.
 */

#include <linux/errno.h>
#include <linux/export.h>
#include <linux/minmax.h>

#include <kunit/visibility.h>

#include "backlight.h"
#include "backoff.h"
#include "sequence.h"

/*
 * How long VCC may stay on without a signal, as between two modes. A powered panel is
 * assumed to tolerate 210 ms; the rest is for starting the signal or turning VCC off.
 */
#define INNOLUX_PID_NO_SIGNAL_MS	150

/*
 * A step returns this in place of a time when the state has changed, so that the next step is
 * decided at once.
 */
#define INNOLUX_PID_AT_ONCE		0

#define INNOLUX_PID_RETRIED \
	(INNOLUX_PID_POWER_FAULT | INNOLUX_PID_COMMANDS_FAILED | INNOLUX_PID_NO_RECEIVER)

void innolux_pid_sequence_init(struct innolux_pid_sequence *seq,
			       const struct innolux_pid_sequence_ops *ops,
			       const struct innolux_pid_delays *delays, unsigned int converter_ms)
{
	seq->ops = ops;
	seq->delays = *delays;
	seq->converter_ms = converter_ms;
	seq->link_up = true;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_sequence_init);

/* VCC was found on, and has been enabled. The boot loader's signal may still be running. */
void innolux_pid_sequence_inherit(struct innolux_pid_sequence *seq, bool splash)
{
	seq->want = splash ? INNOLUX_PID_WANT_SPLASH : INNOLUX_PID_WANT_NOTHING;
	seq->state = INNOLUX_PID_S_INHERITED;
	seq->on_at = seq->ops->now(seq);
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_sequence_inherit);

void innolux_pid_sequence_set_transmitter(struct innolux_pid_sequence *seq, bool controls_signal)
{
	seq->controls_signal = controls_signal;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_sequence_set_transmitter);

void innolux_pid_sequence_set_link(struct innolux_pid_sequence *seq, bool up)
{
	seq->link_up = up;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_sequence_set_link);

void innolux_pid_sequence_set_reason(struct innolux_pid_sequence *seq, unsigned int reason,
				     bool set)
{
	if (set)
		seq->reasons |= reason;
	else
		seq->reasons &= ~reason;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_sequence_set_reason);

/*
 * Asks for VCC. This ends the pause after a failure, unless the panel's I2C commands have
 * failed.
 */
void innolux_pid_sequence_prepare(struct innolux_pid_sequence *seq,
				  const struct innolux_pid_delays *delays)
{
	seq->want = INNOLUX_PID_WANT_POWER;
	seq->delays = *delays;
	seq->reasons &= ~(INNOLUX_PID_POWER_FAULT | INNOLUX_PID_NO_RECEIVER |
			  INNOLUX_PID_NO_SIGNAL);

	if (seq->state == INNOLUX_PID_S_NO_VCC)
		seq->state = INNOLUX_PID_S_OFF;
	if (seq->state == INNOLUX_PID_S_INHERITED)
		seq->state = INNOLUX_PID_S_HANDOVER;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_sequence_prepare);

/*
 * Asks for the picture. Without VCC this is ignored, unless the transmitter waits for the
 * panel. Any other transmitter is already sending, and VCC must not come on under a signal.
 */
void innolux_pid_sequence_enable(struct innolux_pid_sequence *seq)
{
	if (seq->controls_signal || innolux_pid_may_have_signal(seq))
		seq->want = INNOLUX_PID_WANT_PICTURE;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_sequence_enable);

/* With @keep_vcc, VCC stays on for up to 150 ms, so that a new mode needs no power cycle. */
void innolux_pid_sequence_disable(struct innolux_pid_sequence *seq, bool keep_vcc)
{
	seq->want = keep_vcc ? INNOLUX_PID_WANT_NEXT_MODE : INNOLUX_PID_WANT_NOTHING;
	seq->reasons &= ~INNOLUX_PID_NO_RECEIVER;

	if (seq->state == INNOLUX_PID_S_NO_VCC)
		seq->state = INNOLUX_PID_S_OFF;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_sequence_disable);

/* A boot splash ends with its signal, unless the signal has stopped only for lack of a receiver. */
void innolux_pid_sequence_signal_off(struct innolux_pid_sequence *seq)
{
	if (!innolux_pid_may_have_signal(seq))
		return;

	if (seq->want == INNOLUX_PID_WANT_SPLASH && !(seq->reasons & INNOLUX_PID_NO_RECEIVER))
		seq->want = INNOLUX_PID_WANT_NOTHING;
	seq->state = INNOLUX_PID_S_STOPPING;
	seq->signal_off_at = seq->ops->now(seq);
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_sequence_signal_off);

/*
 * Sets @reason, if any, until the next try. A failure that comes during a pause does not
 * prolong it.
 */
void innolux_pid_sequence_fail(struct innolux_pid_sequence *seq, unsigned int reason)
{
	ktime_t now = seq->ops->now(seq);

	seq->reasons |= reason;
	if (now >= seq->retry_at)
		seq->retry_at = innolux_pid_backoff(now, seq->failures++, INNOLUX_PID_MAX_RETRY_MS);
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_sequence_fail);

/* Returns when VCC's off time ends, or zero if the rail is on. */
ktime_t innolux_pid_sequence_rested_at(struct innolux_pid_sequence *seq)
{
	ktime_t since = seq->ops->off_since(seq);

	return since == KTIME_MAX ? 0 : ktime_add_ms(since, seq->delays.vcc_off_ms);
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_sequence_rested_at);

/*
 * The reasons that keep VCC from the panel. A transmitter that the panel does not control
 * sends whenever DRM says so. A signal can harm a panel without VCC, so behind such a
 * transmitter VCC follows the signal.
 */
static unsigned int innolux_pid_obstacles(const struct innolux_pid_sequence *seq)
{
	return seq->controls_signal ? seq->reasons : seq->reasons & INNOLUX_PID_NO_SIGNAL;
}

static bool innolux_pid_needs_vcc(const struct innolux_pid_sequence *seq)
{
	return seq->want >= INNOLUX_PID_WANT_SPLASH && seq->state != INNOLUX_PID_S_NO_VCC &&
	       !innolux_pid_obstacles(seq);
}

/* Whether only a delay keeps the signal from starting */
bool innolux_pid_is_starting(const struct innolux_pid_sequence *seq)
{
	return innolux_pid_needs_vcc(seq) && seq->state != INNOLUX_PID_S_SENDING &&
	       seq->state != INNOLUX_PID_S_INHERITED;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_is_starting);

/*
 * Clears the failures whose pause is over. A reason also cancels the wait for the next
 * mode, and ends a boot splash.
 */
static void innolux_pid_apply_reasons(struct innolux_pid_sequence *seq, ktime_t now)
{
	unsigned int final;

	if (now >= seq->retry_at)
		seq->reasons &= ~INNOLUX_PID_RETRIED;

	final = innolux_pid_obstacles(seq) |
		(seq->reasons & (INNOLUX_PID_ASLEEP | INNOLUX_PID_GOING_DOWN));
	if (seq->want == INNOLUX_PID_WANT_NEXT_MODE && final)
		seq->want = INNOLUX_PID_WANT_NOTHING;

	/* Nobody could start the signal of a splash again. */
	if (seq->want == INNOLUX_PID_WANT_SPLASH && final & ~INNOLUX_PID_RETRIED) {
		seq->want = INNOLUX_PID_WANT_NOTHING;
		seq->reasons |= INNOLUX_PID_NO_SIGNAL;
	}
}

/* Returns 0 if there is a picture to light, and -EIO if the I2C commands have failed. */
static int innolux_pid_show_picture(struct innolux_pid_sequence *seq)
{
	int ret;

	if (!innolux_pid_is_ready(seq) || seq->state == INNOLUX_PID_S_HANDOVER ||
	    (seq->want != INNOLUX_PID_WANT_PICTURE && seq->want != INNOLUX_PID_WANT_SPLASH)) {
		seq->ops->stop_commands(seq);
		return -ENODATA;
	}

	ret = seq->state == INNOLUX_PID_S_INHERITED ? 0 : seq->ops->send_commands(seq);
	if (!ret && seq->link_up) {
		seq->failures = 0;
		seq->retry_at = 0;
	}

	return ret;
}

static ktime_t innolux_pid_start_vcc(struct innolux_pid_sequence *seq, ktime_t now)
{
	ktime_t rested_at = innolux_pid_sequence_rested_at(seq);

	if (now < rested_at)
		return rested_at;

	innolux_pid_sequence_set_reason(seq, INNOLUX_PID_COLD, seq->ops->too_cold(seq));
	/*
	 * Reading the sensor took time, in which another consumer may have switched a shared
	 * rail.
	 */
	if (innolux_pid_obstacles(seq) || innolux_pid_sequence_rested_at(seq) > now)
		return INNOLUX_PID_AT_ONCE;

	if (seq->ops->set_vcc(seq, true)) {
		innolux_pid_sequence_fail(seq, INNOLUX_PID_POWER_FAULT);
		if (!seq->controls_signal)
			seq->state = INNOLUX_PID_S_NO_VCC;
	} else {
		seq->state = INNOLUX_PID_S_SETTLING;
		seq->on_at = seq->ops->now(seq);
	}

	return INNOLUX_PID_AT_ONCE;
}

static ktime_t innolux_pid_power_up(struct innolux_pid_sequence *seq, ktime_t now)
{
	ktime_t settled_at = ktime_add_ms(seq->on_at, seq->delays.vcc_to_signal_ms);

	switch (seq->state) {
	case INNOLUX_PID_S_OFF:
		return innolux_pid_start_vcc(seq, now);
	case INNOLUX_PID_S_KEPT:
	case INNOLUX_PID_S_STOPPING:
	case INNOLUX_PID_S_STUCK:
		seq->state = INNOLUX_PID_S_SETTLING;
		break;
	case INNOLUX_PID_S_INHERITED:
		return KTIME_MAX;
	case INNOLUX_PID_S_HANDOVER:
		/*
		 * The first modeset disturbs the signal of a splash, so the splash must be
		 * dark first.
		 */
		if (now < seq->signal_may_stop_at)
			return seq->signal_may_stop_at;
		break;
	default:
		break;
	}

	if (!seq->straps && !(seq->reasons & INNOLUX_PID_POWER_FAULT)) {
		seq->straps = !seq->ops->set_straps(seq, true);
		if (!seq->straps)
			innolux_pid_sequence_fail(seq, INNOLUX_PID_POWER_FAULT);
		return INNOLUX_PID_AT_ONCE;
	}

	if (seq->state == INNOLUX_PID_S_SENDING)
		return KTIME_MAX;
	if (now < settled_at)
		return settled_at;

	seq->state = INNOLUX_PID_S_SENDING;

	return INNOLUX_PID_AT_ONCE;
}

/* Call this once the signal is off. An output that will not go off is tried again at each call. */
static ktime_t innolux_pid_power_down(struct innolux_pid_sequence *seq, ktime_t now,
				      const struct innolux_pid_converter_status *light)
{
	ktime_t off_at = ktime_add_ms(max(seq->signal_off_at, seq->signal_may_stop_at),
				      seq->delays.signal_off_to_vcc_off_ms);

	if (light->stage == INNOLUX_PID_LIT || light->local_dimming ||
	    (seq->converter_ms && light->stage != INNOLUX_PID_OFF)) {
		seq->state = light->stuck ? INNOLUX_PID_S_STUCK : INNOLUX_PID_S_STOPPING;
		return light->due;
	}

	if (now < off_at) {
		seq->state = INNOLUX_PID_S_STOPPING;
		return off_at;
	}

	seq->straps = false;
	if (seq->ops->set_straps(seq, false) || seq->ops->set_vcc(seq, false)) {
		seq->state = INNOLUX_PID_S_STUCK;
		innolux_pid_sequence_fail(seq, 0);
		/* The buses may be going away, so do not retry. A resume runs this step again. */
		if (seq->reasons & (INNOLUX_PID_ASLEEP | INNOLUX_PID_GOING_DOWN))
			return KTIME_MAX;
		return seq->retry_at;
	}

	seq->state = INNOLUX_PID_S_OFF;

	return KTIME_MAX;
}

/*
 * Returns how long the signal must go on after the light. A converter that runs from VCC
 * keeps VCC on, so the signal must last until shortly before that converter is off.
 */
static int innolux_pid_dark_ms(const struct innolux_pid_sequence *seq)
{
	return max_t(int, seq->delays.dark_to_signal_off_ms,
		     seq->converter_ms - INNOLUX_PID_NO_SIGNAL_MS);
}

static ktime_t innolux_pid_sequence_step(struct innolux_pid_sequence *seq)
{
	ktime_t kept_until = ktime_add_ms(seq->signal_off_at, INNOLUX_PID_NO_SIGNAL_MS);
	unsigned int conditions = seq->link_up ? INNOLUX_PID_LINK_UP : 0;
	struct innolux_pid_converter_status light;
	ktime_t now = seq->ops->now(seq);
	bool needed, kept;
	int ret;

	innolux_pid_apply_reasons(seq, now);
	needed = innolux_pid_needs_vcc(seq);
	kept = seq->want == INNOLUX_PID_WANT_NEXT_MODE && now < kept_until;

	ret = innolux_pid_show_picture(seq);
	if (ret == -EIO) {
		innolux_pid_sequence_fail(seq, INNOLUX_PID_COMMANDS_FAILED);
		return INNOLUX_PID_AT_ONCE;
	}
	if (!ret)
		conditions |= INNOLUX_PID_ENABLED;
	if (innolux_pid_has_vcc(seq) && (needed || kept || innolux_pid_may_have_signal(seq)))
		conditions |= INNOLUX_PID_POWERED;

	light = seq->ops->set_light(seq, conditions);
	seq->signal_may_stop_at = ktime_add_ms(light.dark_at, innolux_pid_dark_ms(seq));

	if (needed)
		return innolux_pid_power_up(seq, now);
	if (!innolux_pid_has_vcc(seq) || innolux_pid_may_have_signal(seq))
		return KTIME_MAX;
	if (!kept)
		return innolux_pid_power_down(seq, now, &light);

	seq->state = INNOLUX_PID_S_KEPT;

	return kept_until;
}

/* Runs every step that is due. Returns when to call this again, or KTIME_MAX. */
ktime_t innolux_pid_sequence_run(struct innolux_pid_sequence *seq)
{
	ktime_t due;

	do {
		due = innolux_pid_sequence_step(seq);
	} while (due == INNOLUX_PID_AT_ONCE);

	if (seq->reasons & INNOLUX_PID_RETRIED && !(seq->reasons & INNOLUX_PID_ASLEEP))
		due = min(due, seq->retry_at);

	return due;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_sequence_run);
