// SPDX-License-Identifier: GPL-2.0-only
/*
 * The state machine that owns VCC in Innolux PID panels
 *
 * VCC comes on before the signal, goes off after it, and stays off for a minimum
 * time. Every input is low while it is off, and there is light only over a picture.
 *
 * Others say what they want, or set and clear a reason against power. This file
 * decides each step from the state at that moment, and never waits: it returns
 * the time of the next step. So nothing is switched on old knowledge.
 */

#include <linux/errno.h>
#include <linux/export.h>
#include <linux/minmax.h>

#include <kunit/visibility.h>

#include "backlight.h"
#include "backoff.h"
#include "sequence.h"

/*
 * How long VCC stays on between two modes. A powered panel is assumed to tolerate
 * 210 ms without a signal; the rest is for starting the signal or turning VCC off.
 */
#define INNOLUX_PID_MODE_CHANGE_MS	150

/* In place of a time: the state has changed, so the next step must be decided at once. */
#define INNOLUX_PID_AT_ONCE		0

#define INNOLUX_PID_RETRIED \
	(INNOLUX_PID_POWER_FAULT | INNOLUX_PID_COMMANDS_FAILED | INNOLUX_PID_NO_RECEIVER)

/* VCC was found on, and has been enabled. The boot loader's signal may still be running. */
void innolux_pid_sequence_inherit(struct innolux_pid_sequence *seq, bool splash)
{
	seq->want = splash ? INNOLUX_PID_WANT_SPLASH : INNOLUX_PID_WANT_NOTHING;
	seq->vcc = true;
	seq->inherited = true;
	seq->ready = true;
	seq->signal = true;
	seq->on_at = seq->ops->now(seq);
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_sequence_inherit);

/* A new request is tried at once, unless the panel's commands have failed. */
void innolux_pid_sequence_prepare(struct innolux_pid_sequence *seq)
{
	seq->want = INNOLUX_PID_WANT_POWER;
	seq->no_vcc = false;
	seq->inherited = false;
	seq->reasons &= ~(INNOLUX_PID_POWER_FAULT | INNOLUX_PID_NO_RECEIVER |
			  INNOLUX_PID_NO_SIGNAL);
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_sequence_prepare);

/* VCC must not come on under a signal, so without it the picture needs a transmitter that waits. */
void innolux_pid_sequence_enable(struct innolux_pid_sequence *seq)
{
	if (seq->controls_signal || seq->signal)
		seq->want = INNOLUX_PID_WANT_PICTURE;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_sequence_enable);

void innolux_pid_sequence_disable(struct innolux_pid_sequence *seq, bool keep)
{
	seq->want = INNOLUX_PID_WANT_NOTHING;
	seq->keep = keep;
	seq->no_vcc = false;
	seq->reasons &= ~INNOLUX_PID_NO_RECEIVER;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_sequence_disable);

/* A boot splash ends with its signal, unless that has stopped only for lack of a receiver. */
void innolux_pid_sequence_signal_off(struct innolux_pid_sequence *seq)
{
	if (!seq->signal)
		return;

	if (seq->want == INNOLUX_PID_WANT_SPLASH && !(seq->reasons & INNOLUX_PID_NO_RECEIVER))
		seq->want = INNOLUX_PID_WANT_NOTHING;
	seq->inherited = false;
	seq->ready = false;
	seq->signal = false;
	seq->signal_off_at = seq->ops->now(seq);
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_sequence_signal_off);

/* Sets @reason, if any, until the next try. Failures that come during a pause share it. */
void innolux_pid_sequence_fail(struct innolux_pid_sequence *seq, unsigned int reason)
{
	ktime_t now = seq->ops->now(seq);

	seq->reasons |= reason;
	if (now >= seq->retry_at)
		seq->retry_at = innolux_pid_backoff(now, seq->failures++, INNOLUX_PID_MAX_RETRY_MS);
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_sequence_fail);

/* When VCC's off time ends. Zero if the rail is on. */
ktime_t innolux_pid_sequence_rested_at(struct innolux_pid_sequence *seq)
{
	ktime_t since = seq->ops->off_since(seq);

	return since == KTIME_MAX ? 0 : ktime_add_ms(since, seq->delays.vcc_off_ms);
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_sequence_rested_at);

/*
 * The reasons that keep VCC from the panel. A transmitter that does not follow the panel
 * sends whenever DRM says so. That can harm a panel without VCC, so there VCC follows the signal.
 */
static unsigned int innolux_pid_obstacles(struct innolux_pid_sequence *seq)
{
	return seq->controls_signal ? seq->reasons : seq->reasons & INNOLUX_PID_NO_SIGNAL;
}

/* Acts on the reasons. VCC stays for as long as there may be a signal, but the light does not. */
static void innolux_pid_apply_reasons(struct innolux_pid_sequence *seq, ktime_t now)
{
	unsigned int final;

	if (now >= seq->retry_at)
		seq->reasons &= ~INNOLUX_PID_RETRIED;
	if (seq->reasons)
		seq->ready = false;

	final = innolux_pid_obstacles(seq) |
		(seq->reasons & (INNOLUX_PID_ASLEEP | INNOLUX_PID_GOING_DOWN));
	if (final)
		seq->keep = false;

	/* Nobody would bring a splash back. */
	if (seq->want == INNOLUX_PID_WANT_SPLASH && final & ~INNOLUX_PID_RETRIED)
		seq->want = INNOLUX_PID_WANT_NOTHING;
}

/* Returns 0 if there is a picture to light, and -EIO if the I2C commands have failed. */
static int innolux_pid_show_picture(struct innolux_pid_sequence *seq)
{
	int ret;

	if (!seq->ready ||
	    (seq->want != INNOLUX_PID_WANT_PICTURE && seq->want != INNOLUX_PID_WANT_SPLASH)) {
		seq->ops->stop_commands(seq);
		return -ENODATA;
	}

	ret = seq->inherited ? 0 : seq->ops->send_commands(seq);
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

	if (seq->ops->too_cold(seq))
		seq->reasons |= INNOLUX_PID_COLD;
	else
		seq->reasons &= ~INNOLUX_PID_COLD;
	/* That took time, in which another consumer may have switched a shared rail. */
	if (innolux_pid_obstacles(seq) || innolux_pid_sequence_rested_at(seq) > now)
		return INNOLUX_PID_AT_ONCE;

	if (seq->ops->set_vcc(seq, true)) {
		innolux_pid_sequence_fail(seq, INNOLUX_PID_POWER_FAULT);
		seq->no_vcc = !seq->controls_signal;
	} else {
		seq->vcc = true;
		seq->on_at = seq->ops->now(seq);
	}

	return INNOLUX_PID_AT_ONCE;
}

static ktime_t innolux_pid_power_up(struct innolux_pid_sequence *seq, ktime_t now)
{
	ktime_t settled_at = ktime_add_ms(seq->on_at, seq->delays.vcc_to_signal_ms);

	if (seq->inherited && (seq->ready || seq->reasons))
		return KTIME_MAX;
	if (seq->inherited) {
		seq->ready = true;
		return INNOLUX_PID_AT_ONCE;
	}

	/* The first modeset disturbs the signal of a splash, so that must be dark first. */
	if (seq->want == INNOLUX_PID_WANT_POWER && now < seq->signal_may_stop_at)
		return seq->signal_may_stop_at;

	if (!seq->vcc)
		return innolux_pid_start_vcc(seq, now);

	if (!seq->straps && !(seq->reasons & INNOLUX_PID_POWER_FAULT)) {
		seq->straps = !seq->ops->set_straps(seq, true);
		if (!seq->straps)
			innolux_pid_sequence_fail(seq, INNOLUX_PID_POWER_FAULT);
		return INNOLUX_PID_AT_ONCE;
	}

	if (now < settled_at)
		return settled_at;

	seq->signal = true;
	if (seq->ready || seq->reasons)
		return KTIME_MAX;

	seq->ready = true;

	return INNOLUX_PID_AT_ONCE;
}

/* Call this once the signal is off. What will not go off is tried again at each call. */
static ktime_t innolux_pid_power_down(struct innolux_pid_sequence *seq, ktime_t now,
				      const struct innolux_pid_converter_status *light)
{
	ktime_t off_at = ktime_add_ms(max(seq->signal_off_at, seq->signal_may_stop_at),
				      seq->delays.signal_off_to_vcc_off_ms);

	if (light->stage == INNOLUX_PID_LIT || light->local_dimming ||
	    (seq->feeds_converter && light->stage != INNOLUX_PID_OFF)) {
		seq->stopping = !light->stuck;
		return light->due;
	}

	if (now < off_at) {
		seq->stopping = true;
		return off_at;
	}

	seq->straps = false;
	if (seq->ops->set_straps(seq, false) || seq->ops->set_vcc(seq, false)) {
		innolux_pid_sequence_fail(seq, 0);
		/* The buses may be going away, and a resume runs this again. */
		if (seq->reasons & (INNOLUX_PID_ASLEEP | INNOLUX_PID_GOING_DOWN))
			return KTIME_MAX;
		return seq->retry_at;
	}

	seq->vcc = false;

	return KTIME_MAX;
}

static ktime_t innolux_pid_sequence_step(struct innolux_pid_sequence *seq)
{
	ktime_t kept_until = ktime_add_ms(seq->signal_off_at, INNOLUX_PID_MODE_CHANGE_MS);
	unsigned int conditions = seq->link_up ? INNOLUX_PID_LINK_UP : 0;
	struct innolux_pid_converter_status light;
	ktime_t now = seq->ops->now(seq), due;
	bool wanted, kept;
	int ret;

	innolux_pid_apply_reasons(seq, now);
	wanted = seq->want != INNOLUX_PID_WANT_NOTHING && !seq->no_vcc &&
		 !innolux_pid_obstacles(seq);
	kept = seq->keep && now < kept_until;

	ret = innolux_pid_show_picture(seq);
	if (ret == -EIO) {
		innolux_pid_sequence_fail(seq, INNOLUX_PID_COMMANDS_FAILED);
		return INNOLUX_PID_AT_ONCE;
	}
	if (!ret)
		conditions |= INNOLUX_PID_ENABLED;
	if (seq->vcc && (wanted || kept || seq->signal))
		conditions |= INNOLUX_PID_POWERED;

	light = seq->ops->set_light(seq, conditions);
	seq->signal_may_stop_at = ktime_add_ms(light.dark_at, seq->delays.dark_to_signal_off_ms);
	seq->starting = false;
	seq->stopping = false;

	if (wanted) {
		due = innolux_pid_power_up(seq, now);
		seq->starting = due != KTIME_MAX;
		return due;
	}
	if (!seq->vcc || seq->signal)
		return KTIME_MAX;

	return kept ? kept_until : innolux_pid_power_down(seq, now, &light);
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
