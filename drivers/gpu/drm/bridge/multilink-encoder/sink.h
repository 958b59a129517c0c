/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __MULTILINK_ENCODER_SINK_H__
#define __MULTILINK_ENCODER_SINK_H__

#include "../../panel/panel-link.h"

struct mle_sink;

/* These hooks are used for a panel that has no panel_link. */
struct mle_sink_ops {
	enum drm_mode_status (*mode_valid)(struct mle_sink *sink,
					   const struct drm_display_mode *mode);
	bool (*prepared)(struct mle_sink *sink);
};

/* The panel that an encoder feeds; constant after the probe */
struct mle_sink {
	struct drm_panel *panel;
	struct panel_link *link;	/* NULL if the panel offers none */
	const struct mle_sink_ops *ops;
};

int mle_sink_init(struct mle_sink *sink, struct device *dev, const struct mle_sink_ops *ops);
enum drm_mode_status mle_sink_mode_valid(struct mle_sink *sink,
					 const struct drm_display_mode *mode);
bool mle_sink_powered(struct mle_sink *sink);
bool mle_sink_watch_power(struct mle_sink *sink, struct work_struct *work);
unsigned int mle_sink_startup_ms(struct mle_sink *sink);
void mle_sink_notify(struct mle_sink *sink, enum panel_link_event event);

#endif
