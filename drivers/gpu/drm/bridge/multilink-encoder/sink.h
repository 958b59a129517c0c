/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The panel that a multi-link encoder feeds
 */

#ifndef __MULTILINK_ENCODER_SINK_H__
#define __MULTILINK_ENCODER_SINK_H__

#include <drm/drm_modes.h>
#include <drm/panel_link.h>

struct device;
struct drm_panel;

/**
 * struct mle_sink - the far end of the link; constant after the probe
 * @dev: The encoder's device.
 * @panel: The panel.
 * @link: Its end of the link; NULL if it has none.
 */
struct mle_sink {
	struct device *dev;
	struct drm_panel *panel;
	struct panel_link *link;
#ifdef OUT_OF_TREE
	/* private: what a panel without a link gives through get_timings */
	struct display_timing *timings;
	unsigned int num_timings;
#endif
};

int mle_sink_init(struct mle_sink *sink, struct device *dev);
enum drm_mode_status mle_sink_mode_valid(struct mle_sink *sink, const struct drm_display_mode *mode);
bool mle_sink_powered(struct mle_sink *sink);
void mle_sink_notify(struct mle_sink *sink, enum panel_link_event event);

#endif
