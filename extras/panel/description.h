/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_DESCRIPTION_H__
#define __INNOLUX_PID_DESCRIPTION_H__

#include "innolux-pid/model.h"

#define INNOLUX_PID_MAX_TABLES	16
#define INNOLUX_PID_NAME_SIZE	32

struct device_node;

/* What a node is for. Each kind needs only some of a model's figures. */
enum innolux_pid_kind {
	INNOLUX_PID_PANEL,
	INNOLUX_PID_BACKLIGHT,
	INNOLUX_PID_SUPPLY,
};

/* A model, and the data that it points to. Only the names of its tables stay in the node. */
struct innolux_pid_description {
	struct innolux_pid_model model;
	struct innolux_pid_delays delays;
	struct innolux_pid_converter_delays converter;
	struct innolux_pid_table tables[INNOLUX_PID_MAX_TABLES];
	char name[INNOLUX_PID_NAME_SIZE];
	char mappings[48];
	/* The first mistake, starting with the name of its property */
	char error[INNOLUX_PID_REASON_SIZE + 64];
};

extern const char * const innolux_pid_suffixes[];
extern const char * const innolux_pid_description_names[];

bool innolux_pid_parse_description(struct innolux_pid_description *desc,
				   const struct device_node *np, enum innolux_pid_kind kind);

#endif
