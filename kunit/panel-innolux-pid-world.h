/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __PANEL_INNOLUX_PID_WORLD_H__
#define __PANEL_INNOLUX_PID_WORLD_H__

#include "../innolux-pid/sequence.h"

/* How long the I2C commands take */
#define WORLD_COMMANDS_MS	40

/* The first four values match enum innolux_pid_output. */
enum world_pin {
	PIN_VBL, PIN_PWM, PIN_BLON, PIN_LD_EN, PIN_VCC, PIN_STRAPS, PIN_SIGNAL, NUM_PINS,
};

enum world_event {
	EVENT_ON_OR_OFF,	/* The client turns the display on or off. */
	EVENT_CHANGE,		/* The client changes the mode. */
	EVENT_LATE_CHANGE,	/* A change of mode that is too slow to keep VCC on */
	EVENT_COLD_OR_WARM,	/* A poll of the sensor finds the panel too cold, or warm again. */
	EVENT_UNSEEN_COLD,	/* The panel gets too cold between two polls. */
	EVENT_COMMANDS,		/* The I2C commands begin to fail, or to work. */
	EVENT_RECEIVER,		/* The panel's receiver is unplugged, or plugged in again. */
	EVENT_SLEEP_OR_WAKE,
	EVENT_SHUTDOWN,
	EVENT_REPAIR,		/* The failing output works again. */
	EVENT_BREAK,		/* EVENT_BREAK + pin: switching that pin begins to fail. */
	NUM_EVENTS = EVENT_BREAK + PIN_SIGNAL,
};

enum world_start { START_OFF, START_LIT, START_SPLASH, NUM_STARTS };

/* How far DRM has got with a commit */
enum world_commit { DRM_OFF, DRM_BETWEEN_MODES, DRM_PREPARING, DRM_ON, DRM_DISABLING };

/* The two state machines and their simulated board. The search forks a world with memcpy(). */
struct world {
	struct innolux_pid_sequence seq;
	struct innolux_pid_converter conv;
	struct innolux_pid_request request;
	struct innolux_pid_delays delays;	/* The delays that the rules require */
	const char *broken_rule;	/* The first rule that was broken, or NULL */

	ktime_t now;
	ktime_t due;			/* When the next timer expires, or KTIME_MAX */
	ktime_t changed[NUM_PINS];
	ktime_t commands_end_at;	/* KTIME_MAX while none are being sent */
	ktime_t next_mode_at;
	ktime_t silent_since;		/* Since when a powered panel could have had a signal */
	bool pins[NUM_PINS];

	enum world_commit commit;
	unsigned int gap_ms;		/* Time between two modes; zero except in a change */
	unsigned int failing;		/* A bit for the output that cannot be switched */
	bool asked, cold, naks, unplugged;
	bool has_commands;		/* The I2C commands were sent since VCC came on. */
	bool started_cold;		/* VCC came on in the cold, and it is still cold. */
	bool needs_power_cycle, turned_off;	/* After a failure of I2C, and of VCC */
	bool tx_stopping;
	bool excused;			/* An output has failed, which waives some rules. */
};

void world_init(struct world *world, const struct innolux_pid_model *model, bool controls_signal,
		enum world_start start);
bool world_apply(struct world *world, enum world_event event);
void world_advance(struct world *world, ktime_t to);
void world_end_reasons(struct world *world);
void world_check_end(struct world *world);
void world_rebase(struct world *world);

#endif
