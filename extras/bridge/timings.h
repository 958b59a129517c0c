/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __MULTILINK_ENCODER_TIMINGS_H__
#define __MULTILINK_ENCODER_TIMINGS_H__

#include <drm/drm_modes.h>

#include <video/display_timing.h>

struct drm_panel;

/* A copy of a panel's timings, so that validating a mode need not allocate */
struct mle_timings {
	struct device *dev;
	struct display_timing *list;
	unsigned int count;
};

int mle_timings_get(struct mle_timings *timings, struct device *dev, struct drm_panel *panel);
enum drm_mode_status mle_timings_check(const struct mle_timings *timings,
				       const struct drm_display_mode *mode);

#endif
