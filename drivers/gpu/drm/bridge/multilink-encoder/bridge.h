/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The life cycle of a multi-link encoder, for the code that registers it
 */

#ifndef __MULTILINK_ENCODER_BRIDGE_H__
#define __MULTILINK_ENCODER_BRIDGE_H__

#include <linux/mod_devicetable.h>
#include <linux/pm.h>

#include <drm/drm_bridge.h>

#include "link.h"
#include "power.h"
#include "sink.h"
#include "training.h"

/* A multi-link encoder, and its device's driver data */
struct mle {
	struct drm_bridge bridge;
	struct drm_bridge *panel_bridge;
	struct device *dev;
	const struct mle_standard *standard;
	struct mle_wiring wiring;
	struct drm_bridge_timings timings;	/* The flags are zero without pclk-sample. */
	struct mle_sink sink;
	struct mle_power power;
	struct mle_training training;
	bool found_running;			/* The boot loader left the transmitter on. */
	struct work_struct status_work;		/* Sets the connector's link-status property. */

	struct mutex lock;			/* Protects the rest. */
	struct drm_connector *connector;	/* The connector of the last modeset */
	bool bad;				/* The link has failed. */
	bool reported_bad;			/* What the last hotplug event reported */
};

extern const struct dev_pm_ops mle_pm_ops;
extern const struct of_device_id mle_of_match[];

int mle_attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
	       enum drm_bridge_attach_flags flags);
void mle_detach(struct drm_bridge *bridge);
enum drm_mode_status mle_mode_valid(struct drm_bridge *bridge, const struct drm_display_info *info,
				    const struct drm_display_mode *mode);
int mle_atomic_check(struct drm_bridge *bridge, struct drm_bridge_state *bridge_state,
		     struct drm_crtc_state *crtc_state, struct drm_connector_state *conn_state);
u32 *mle_get_input_bus_fmts(struct drm_bridge *bridge, struct drm_bridge_state *bridge_state,
			    struct drm_crtc_state *crtc_state,
			    struct drm_connector_state *conn_state, u32 output_fmt,
			    unsigned int *num_input_fmts);
void mle_atomic_enable(struct drm_bridge *bridge, struct drm_atomic_commit *state);
void mle_atomic_disable(struct drm_bridge *bridge, struct drm_atomic_commit *state);
void mle_debugfs_init(struct drm_bridge *bridge, struct dentry *root);

int mle_probe(struct mle *mle, struct device *dev, const struct mle_sink_ops *ops);
int mle_take_over(struct mle *mle, struct drm_bridge *panel_bridge);
void mle_add(struct mle *mle);

#endif
