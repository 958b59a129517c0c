/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_MODELS_H__
#define __INNOLUX_PID_MODELS_H__

#include "description.h"

struct device;

const struct of_device_id *innolux_pid_make_matches(enum innolux_pid_kind kind);
const struct innolux_pid_model *innolux_pid_get_model(struct device *dev,
						      enum innolux_pid_kind kind);
const char * const *innolux_pid_described_by(struct device *dev, enum innolux_pid_kind kind);

#endif
