/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __PANEL_INNOLUX_PID_WORLD_H__
#define __PANEL_INNOLUX_PID_WORLD_H__

#include "../innolux-pid/sequence.h"

/* How long the I2C commands take */
#define WORLD_COMMANDS_MS	40

/* The first four are those of enum innolux_pid_output. */
enum world_pin {
	PIN_VBL, PIN_PWM, PIN_BLON, PIN_LD_EN, PIN_VCC, PIN_STRAPS, PIN_SIGNAL, NUM_PINS,
};

enum world_event {
	EVENT_ON_OR_OFF,	/* The client turns the display on or off. */
	EVENT_CHANGE,		/* It changes the mode, */
	EVENT_LATE_CHANGE,	/* and the new one comes too late to keep VCC. */
	EVENT_COLD_OR_WARM,	/* A poll finds it too cold, or warm again. */
	EVENT_UNSEEN_COLD,	/* It gets too cold between two polls. */
	EVENT_COMMANDS,		/* The I2C commands begin to fail, or to work. */
	EVENT_RECEIVER,		/* The receiver goes or comes. */
	EVENT_SLEEP_OR_WAKE,
	EVENT_SHUTDOWN,
	EVENT_REPAIR,		/* The failing output works again. */
	EVENT_BREAK,		/* Plus an enum world_pin: that output can no longer be switched. */
	NUM_EVENTS = EVENT_BREAK + PIN_SIGNAL,
};

enum world_start { START_OFF, START_LIT, START_SPLASH, NUM_STARTS };

/* Where DRM is in its hooks */
enum world_commit { DRM_OFF, DRM_BETWEEN_MODES, DRM_PREPARING, DRM_ON, DRM_DISABLING };

/* The two state machines, with all that is around them. A copy is a world of its own. */
struct world {
	struct innolux_pid_sequence seq;
	struct innolux_pid_converter conv;
	struct innolux_pid_request request;
	struct innolux_pid_delays delays;	/* What the panel needs */
	const char *broken_rule;	/* The first one, or NULL */

	ktime_t now;
	ktime_t due;			/* When anything next happens by itself */
	ktime_t changed[NUM_PINS];
	ktime_t commands_end_at;	/* KTIME_MAX while none are being sent */
	ktime_t next_mode_at;
	ktime_t silent_since;		/* Since when a powered panel could have had a signal */
	bool pins[NUM_PINS];

	enum world_commit commit;
	unsigned int gap_ms;		/* Between two modes; zero unless a change is under way */
	unsigned int failing;		/* A bit for the output that cannot be switched */
	bool asked, cold, naks, unplugged;
	bool has_commands;		/* The panel has had them since VCC came on. */
	bool started_cold;		/* VCC came on in the cold, which has lasted. */
	bool needs_power_cycle, turned_off;	/* As in recovery.c */
	bool tx_stopping;
	bool excused;			/* An output has failed since all was last in order. */
};

void world_init(struct world *world, const struct innolux_pid_model *model, bool controls_signal,
		enum world_start start);
bool world_apply(struct world *world, enum world_event event);
void world_advance(struct world *world, ktime_t to);
void world_end_reasons(struct world *world);
void world_check_end(struct world *world);
void world_rebase(struct world *world);

#endif
