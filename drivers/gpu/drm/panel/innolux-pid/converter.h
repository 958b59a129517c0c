/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_CONVERTER_H__
#define __INNOLUX_PID_CONVERTER_H__

#include <linux/ktime.h>
#include <linux/types.h>

/* How many consecutive faults get the shortest pause before a restart; our choice */
#define INNOLUX_PID_QUICK_RESTARTS	3

/* The converter's minimum delays, with their names in the datasheets */
struct innolux_pid_converter_delays {
	unsigned int vbl_to_pwm_ms;	/* Tr1 and TPWM */
	/* Ton. It is assumed that ERR is not valid until the same time has passed after BLON. */
	unsigned int pwm_to_blon_ms;
	/* Toff and Ton1: from BLON low to PWM off, VBL off or BLON high */
	unsigned int blon_off_ms;
	/* Tr and Tf. PWM does not change while BLON rises, nor LD_EN while it falls. */
	unsigned int blon_edge_ms;
};

/* How long a converter that is fully off takes to light */
static inline unsigned int
innolux_pid_converter_start_ms(const struct innolux_pid_converter_delays *delays)
{
	return delays->vbl_to_pwm_ms + delays->pwm_to_blon_ms;
}

/* Each stage turns one more output on: VBL, then PWM, then BLON. */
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

/* The state that the converter should reach */
struct innolux_pid_request {
	unsigned int level;	/* The brightness; 0 turns the converter off. */
	/*
	 * The earliest time for light. KTIME_MAX means that there is no picture;
	 * VBL then stays on, so that a flapping link does not cycle it.
	 */
	ktime_t light_at;
	bool local_dimming;
};

struct innolux_pid_converter_status {
	enum innolux_pid_stage stage;
	unsigned int level;	/* The brightness that PWM is set to */
	bool local_dimming;	/* The level of LD_EN */
	ktime_t dark_at;	/* When BLON last went low */
	unsigned int trips;	/* Consecutive faults, from ERR or from a failed output */
	bool fault;		/* ERR showed a fault when it was last read. */
	bool stuck;		/* An output will not go off, and no other step is possible. */
	ktime_t due;		/* When the next step is due */
	bool picture;		/* The last request said that there is a picture. */
};

struct innolux_pid_converter;

struct innolux_pid_converter_ops {
	ktime_t (*now)(struct innolux_pid_converter *conv);
	/*
	 * Sets PWM to a brightness, or another output to 0 or 1. After -ERANGE there is no
	 * restart until light is next asked for.
	 */
	int (*set)(struct innolux_pid_converter *conv, enum innolux_pid_output output,
		   unsigned int value);
	/* Returns 1 if ERR shows a fault, 0 if not, or an error code. */
	int (*read_err)(struct innolux_pid_converter *conv);
};

/* The converter's state machine. The caller does the locking. */
struct innolux_pid_converter {
	const struct innolux_pid_converter_ops *ops;
	const struct innolux_pid_converter_delays *delays;
	bool switches_vbl;	/* The driver switches VBL. If not, VBL comes on with VCC. */
	bool has_err;

	struct innolux_pid_request request;
	struct innolux_pid_converter_status status;
	ktime_t supplied_at;	/* When VBL went on */
	ktime_t armed_at;	/* When PWM started */
	ktime_t lit_at;		/* When BLON went high */
	ktime_t tripped_at;	/* When the last fault came */
	ktime_t restart_at;	/* The earliest start after a fault */
	unsigned int failed;	/* A bit for each output that would not go off in this run */
	unsigned int retries;	/* How often those outputs have been tried again */
	ktime_t retry_at;
	bool tripped;		/* The converter must go fully off, whatever is requested. */
};

void innolux_pid_converter_init(struct innolux_pid_converter *conv,
				const struct innolux_pid_converter_ops *ops,
				const struct innolux_pid_converter_delays *delays,
				bool switches_vbl, bool has_err);
void innolux_pid_converter_set_state(struct innolux_pid_converter *conv,
				     enum innolux_pid_stage stage, unsigned int level,
				     bool local_dimming);
void innolux_pid_converter_vcc_on(struct innolux_pid_converter *conv, ktime_t since);
void innolux_pid_converter_restart(struct innolux_pid_converter *conv);
ktime_t innolux_pid_converter_run(struct innolux_pid_converter *conv,
				  const struct innolux_pid_request *request);

static inline struct innolux_pid_converter_status
innolux_pid_converter_status(const struct innolux_pid_converter *conv)
{
	return conv->status;
}

#endif
