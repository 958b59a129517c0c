/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What user space sees of an Innolux PID panel
 */

#ifndef __INNOLUX_PID_CLASS_H__
#define __INNOLUX_PID_CLASS_H__

#include "model.h"

struct dentry;
struct device;
struct innolux_pid_backlight;
struct innolux_pid_power;

/**
 * struct innolux_pid_user - the parts behind all that, as the device's driver data
 * @model: The panel.
 * @power: VCC and the straps.
 * @backlight: The light.
 */
struct innolux_pid_user {
	const struct innolux_pid_model *model;
	struct innolux_pid_power *power;
	struct innolux_pid_backlight *backlight;
#ifdef OUT_OF_TREE
	/** @ambient: The air. */
	struct innolux_pid_ambient *ambient;
#endif
};

int innolux_pid_user_init(struct innolux_pid_user *user, struct device *dev);
#ifdef OUT_OF_TREE
int innolux_pid_user_debugfs(struct innolux_pid_user *user, struct device *dev);
#else
void innolux_pid_user_debugfs(struct innolux_pid_user *user, struct dentry *root);
#endif

#endif
