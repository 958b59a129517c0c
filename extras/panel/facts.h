/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_FACTS_H__
#define __INNOLUX_PID_FACTS_H__

#include <linux/bits.h>
#include <linux/types.h>

struct innolux_pid_model;

/* The pins on a model's connectors. */
#define INNOLUX_PID_HAS_CONVERTER	BIT(0)
#define INNOLUX_PID_HAS_VBL		BIT(1)
#define INNOLUX_PID_HAS_ERR		BIT(2)
#define INNOLUX_PID_HAS_SELLVDS		BIT(3)
#define INNOLUX_PID_HAS_LD_EN		BIT(4)
#define INNOLUX_PID_HAS_3D		BIT(5)
#define INNOLUX_PID_HAS_I2C		BIT(6)

/* What only the out-of-tree module needs to know of a model */
struct innolux_pid_facts {
	char name[12];
	int min_start_mc;	/* Ambient temperatures, in millidegrees Celsius */
	int min_run_mc;
	unsigned int has;	/* INNOLUX_PID_HAS_* flags */
	const char *mappings;	/* The values that data-mapping may take, as a list */
};

const struct innolux_pid_facts *innolux_pid_facts_of(const struct innolux_pid_model *model);

#endif
