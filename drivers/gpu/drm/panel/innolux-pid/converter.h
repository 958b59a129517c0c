/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state machine of the backlight converter in Innolux PID panels
 */

#ifndef __INNOLUX_PID_CONVERTER_H__
#define __INNOLUX_PID_CONVERTER_H__

#include <linux/ktime.h>
#include <linux/types.h>

/* How often a converter that tripped is started again; assumed. */
#define INNOLUX_PID_RESTARTS	3

/**
 * struct innolux_pid_converter_delays - the converter's minimum waits
 * @vbl_to_pwm_ms: From VBL on to the start of PWM (Tr1 and TPWM).
 * @pwm_to_blon_ms: From the start of PWM to BLON high (Ton). ERR is ignored for
 *	as long again after BLON, which is assumed.
 * @blon_off_ms: From BLON low to PWM off, VBL off or BLON high (Toff, Ton1).
 * @blon_edge_ms: The time that an edge of BLON may take (Tr, Tf). PWM does not
 *	change during the rise, nor LD_EN during the fall.
 */
struct innolux_pid_converter_delays {
	unsigned int vbl_to_pwm_ms;
	unsigned int pwm_to_blon_ms;
	unsigned int blon_off_ms;
	unsigned int blon_edge_ms;
};

/* Each stage has one more output on than the one before. */
enum innolux_pid_stage {
	INNOLUX_PID_OFF,
	INNOLUX_PID_SUPPLIED,
	INNOLUX_PID_ARMED,
	INNOLUX_PID_LIT,
};

enum innolux_pid_output {
	INNOLUX_PID_VBL,
	INNOLUX_PID_PWM,
	INNOLUX_PID_BLON,
	INNOLUX_PID_LD_EN,
};

/**
 * struct innolux_pid_request - where the converter should get to
 * @level: The brightness; 0 turns the converter off.
 * @light_at: The earliest time for light. KTIME_MAX means that there is no
 *	picture; VBL then stays on, so that a flapping link does not cycle it.
 * @local_dimming: The level of LD_EN.
 */
struct innolux_pid_request {
	unsigned int level;
	ktime_t light_at;
	bool local_dimming;
};

struct innolux_pid_converter;

/**
 * struct innolux_pid_converter_ops - the world around the state machine
 * @now: Reads the clock.
 * @set: Sets an output: PWM to a brightness, the others to 0 or 1. After
 *	-ERANGE, which means that it cannot be done, there is no restart.
 * @read_err: Returns 1 if ERR shows a fault, 0 if not, or an error code.
 */
struct innolux_pid_converter_ops {
	ktime_t (*now)(struct innolux_pid_converter *conv);
	int (*set)(struct innolux_pid_converter *conv, enum innolux_pid_output output,
		   unsigned int value);
	int (*read_err)(struct innolux_pid_converter *conv);
};

/**
 * struct innolux_pid_converter - the state machine; its owner does the locking
 * @ops: Clock and pins.
 * @delays: The waits to keep.
 * @switches_vbl: Whether the VBL output does anything. If it does not, the
 *	owner sets @supplied_at.
 * @watches_err: Whether ERR is wired.
 * @request: What was last asked for.
 * @stage: Which outputs are on.
 * @level: The brightness that PWM is at.
 * @local_dimming: The level that LD_EN is at.
 * @supplied_at: When VBL went on.
 * @armed_at: When PWM started.
 * @lit_at: When BLON went high.
 * @dark_at: When BLON went low.
 * @restart_at: The earliest start after a trip.
 * @trips: How often it has tripped in a row.
 * @tripped: It is going off, or stays off, because of ERR, a failed output,
 *	or the state that it was found in.
 * @fault: ERR showed a fault when it was last looked at.
 */
struct innolux_pid_converter {
	const struct innolux_pid_converter_ops *ops;
	const struct innolux_pid_converter_delays *delays;
	bool switches_vbl;
	bool watches_err;

	struct innolux_pid_request request;
	enum innolux_pid_stage stage;
	unsigned int level;
	bool local_dimming;
	ktime_t supplied_at;
	ktime_t armed_at;
	ktime_t lit_at;
	ktime_t dark_at;
	ktime_t restart_at;
	unsigned int trips;
	bool tripped;
	bool fault;
};

ktime_t innolux_pid_converter_run(struct innolux_pid_converter *conv,
				  const struct innolux_pid_request *request);

#endif
