/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_SEQUENCE_H__
#define __INNOLUX_PID_SEQUENCE_H__

#include <linux/bits.h>
#include <linux/ktime.h>

#include "converter.h"
#include "model.h"

/* The reasons to keep the panel dark. The first three clear themselves after a pause. */
#define INNOLUX_PID_POWER_FAULT		BIT(0)	/* VCC or a strap would not go on. */
#define INNOLUX_PID_COMMANDS_FAILED	BIT(1)
#define INNOLUX_PID_NO_RECEIVER		BIT(2)
#define INNOLUX_PID_NO_SIGNAL		BIT(3)	/* The signal is given up until the next mode. */
#define INNOLUX_PID_COLD		BIT(4)
#define INNOLUX_PID_ASLEEP		BIT(5)
#define INNOLUX_PID_GOING_DOWN		BIT(6)

enum innolux_pid_want {
	INNOLUX_PID_WANT_NOTHING,
	INNOLUX_PID_WANT_NEXT_MODE,	/* DRM has ended a mode, and may bring another. */
	INNOLUX_PID_WANT_SPLASH,	/* The boot loader's picture */
	INNOLUX_PID_WANT_POWER,		/* DRM is preparing the panel, or has done so. */
	INNOLUX_PID_WANT_PICTURE,	/* DRM has enabled the panel. */
};

enum innolux_pid_state {
	/* VCC is off. */
	INNOLUX_PID_S_OFF,
	INNOLUX_PID_S_NO_VCC,		/* VCC has failed, but DRM starts the signal. */
	/* VCC is on, and there is no signal. */
	INNOLUX_PID_S_SETTLING,		/* The signal may start when VCC has settled. */
	INNOLUX_PID_S_KEPT,		/* VCC waits for the next mode. */
	INNOLUX_PID_S_STOPPING,		/* VCC goes off after a delay. */
	INNOLUX_PID_S_STUCK,		/* VCC, or an output that must go first, will not go off. */
	/* VCC is on, and the transmitter may be sending. */
	INNOLUX_PID_S_INHERITED,	/* The boot loader has left VCC on. */
	INNOLUX_PID_S_HANDOVER,		/* DRM is taking the panel over from the boot loader. */
	INNOLUX_PID_S_SENDING,
};

struct innolux_pid_sequence;

struct innolux_pid_sequence_ops {
	ktime_t (*now)(struct innolux_pid_sequence *seq);
	int (*set_vcc)(struct innolux_pid_sequence *seq, bool on);
	int (*set_straps)(struct innolux_pid_sequence *seq, bool on);
	/* When the rail went off, or KTIME_MAX while it is on, perhaps for another consumer */
	ktime_t (*off_since)(struct innolux_pid_sequence *seq);
	/* Called just before VCC goes on. The hook may take time. */
	bool (*too_cold)(struct innolux_pid_sequence *seq);
	/* Says which conditions for light are met, and runs the converter. */
	struct innolux_pid_converter_status (*set_light)(struct innolux_pid_sequence *seq,
							 unsigned int conditions);
	/* Returns 0 once the panel has its I2C commands, -EINPROGRESS, or another error. */
	int (*send_commands)(struct innolux_pid_sequence *seq);
	void (*stop_commands)(struct innolux_pid_sequence *seq);
};

/*
 * The state machine. Only sequence.c writes these members. Its owner does the locking, and runs
 * it after each change of an input.
 */
struct innolux_pid_sequence {
	const struct innolux_pid_sequence_ops *ops;
	struct innolux_pid_delays delays;
	unsigned int converter_ms;	/* How long the converter needs VCC after BLON, if at all */
	/* The transmitter sends only while the panel is ready. Others send whenever DRM says so. */
	bool controls_signal;
	bool link_up;

	enum innolux_pid_want want;
	unsigned int reasons;

	enum innolux_pid_state state;
	bool straps;		/* The straps are set. */
	unsigned int failures;	/* How many tries have failed since the last picture */
	ktime_t retry_at;
	ktime_t on_at;		/* When VCC was enabled */
	ktime_t signal_off_at;
	ktime_t signal_may_stop_at;	/* When the panel has been dark for long enough */
};

static inline bool innolux_pid_has_vcc(const struct innolux_pid_sequence *seq)
{
	return seq->state >= INNOLUX_PID_S_SETTLING;
}

static inline bool innolux_pid_may_have_signal(const struct innolux_pid_sequence *seq)
{
	return seq->state >= INNOLUX_PID_S_INHERITED;
}

/* Whether the panel has VCC and is to keep it, so that a transmitter may send to it */
static inline bool innolux_pid_is_ready(const struct innolux_pid_sequence *seq)
{
	return innolux_pid_may_have_signal(seq) && !seq->reasons &&
	       (seq->straps || seq->state != INNOLUX_PID_S_SENDING);
}

bool innolux_pid_is_starting(const struct innolux_pid_sequence *seq);

void innolux_pid_sequence_init(struct innolux_pid_sequence *seq,
			       const struct innolux_pid_sequence_ops *ops,
			       const struct innolux_pid_delays *delays, unsigned int converter_ms);
void innolux_pid_sequence_inherit(struct innolux_pid_sequence *seq, bool splash);
void innolux_pid_sequence_set_transmitter(struct innolux_pid_sequence *seq, bool controls_signal);
void innolux_pid_sequence_set_link(struct innolux_pid_sequence *seq, bool up);
void innolux_pid_sequence_set_reason(struct innolux_pid_sequence *seq, unsigned int reason,
				     bool set);
void innolux_pid_sequence_prepare(struct innolux_pid_sequence *seq,
				  const struct innolux_pid_delays *delays);
void innolux_pid_sequence_enable(struct innolux_pid_sequence *seq);
void innolux_pid_sequence_disable(struct innolux_pid_sequence *seq, bool keep_vcc);
void innolux_pid_sequence_signal_off(struct innolux_pid_sequence *seq);
void innolux_pid_sequence_fail(struct innolux_pid_sequence *seq, unsigned int reason);
ktime_t innolux_pid_sequence_rested_at(struct innolux_pid_sequence *seq);
ktime_t innolux_pid_sequence_run(struct innolux_pid_sequence *seq);

#endif
