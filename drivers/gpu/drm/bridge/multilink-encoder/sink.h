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
 * struct mle_panel - the far end of the link; constant after the probe
 * @dev: The encoder's device.
 * @panel: The panel.
 * @link: Its end of the link; NULL if it has none.
 */
struct mle_panel {
	struct device *dev;
	struct drm_panel *panel;
	struct panel_link *link;
#ifdef OUT_OF_TREE
	/* private: what a panel without a link gives through get_timings */
	struct display_timing *timings;
	unsigned int num_timings;
#endif
};

int mle_panel_init(struct mle_panel *far, struct device *dev);
enum drm_mode_status mle_panel_check(struct mle_panel *far, const struct drm_display_mode *mode);
bool mle_panel_powered(struct mle_panel *far);
void mle_panel_notify(struct mle_panel *far, enum panel_link_event event);

#endif
