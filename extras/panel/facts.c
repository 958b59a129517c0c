// SPDX-License-Identifier: GPL-2.0-only
/*
 * The pins and the lowest ambient temperatures of each model
 *
 * Numbers in the comments are sections of each model's datasheet.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "facts.h"
#include "innolux-pid/model.h"

#define INNOLUX_PID_HAS_OWN_CONVERTER \
	(INNOLUX_PID_HAS_CONVERTER | INNOLUX_PID_HAS_VBL | INNOLUX_PID_HAS_ERR)

static const struct innolux_pid_facts innolux_pid_facts[] = {
	{
		.name = "S350AJ1-LE1",
		/* 2.1 */
		.min_start_mc = 0,
		.min_run_mc = 0,
		/* 4.1 */
		.has = INNOLUX_PID_HAS_CONVERTER,
	}, {
		.name = "S370AJ1-LE1",
		/* 2.1 */
		.min_start_mc = -20000,
		.min_run_mc = -20000,
		/* 4.1, 4.2.2 and 4.3 */
		.has = INNOLUX_PID_HAS_OWN_CONVERTER | INNOLUX_PID_HAS_SELLVDS,
		.mappings = "vesa-24, jeida-24",
	}, {
		.name = "V500DK1-P01",
		/* 2.1 */
		.min_start_mc = 0,
		.min_run_mc = 0,
		/* 5.1 */
		.has = INNOLUX_PID_HAS_SELLVDS | INNOLUX_PID_HAS_LD_EN | INNOLUX_PID_HAS_3D |
		       INNOLUX_PID_HAS_I2C,
		/* 5.2. It is assumed that only in JEIDA order 8 bits fill the top of 10. */
		.mappings = "vesa-30, jeida-30, jeida-24",
	}, {
		.name = "S750DK1-K02",
		/* 2.1 */
		.min_start_mc = 0,
		.min_run_mc = 0,
		/* 4.1 and 4.3 */
		.has = INNOLUX_PID_HAS_OWN_CONVERTER | INNOLUX_PID_HAS_LD_EN | INNOLUX_PID_HAS_I2C,
	}, {
		.name = "S850DJJ-T03",
		/* 2.1 and its note 4 */
		.min_start_mc = -20000 + 1,
		.min_run_mc = -30000,
		/* 4.1 and 4.2.2; the sense of LD_EN is assumed to be the S750DK1-K02's. */
		.has = INNOLUX_PID_HAS_OWN_CONVERTER | INNOLUX_PID_HAS_LD_EN,
	},
};

/* Returns NULL for a model that has no entry here. */
const struct innolux_pid_facts *innolux_pid_facts_of(const struct innolux_pid_model *model)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(innolux_pid_facts); i++)
		if (!strcmp(innolux_pid_facts[i].name, model->name))
			return &innolux_pid_facts[i];

	return NULL;
}
