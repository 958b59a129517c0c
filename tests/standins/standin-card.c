// SPDX-License-Identifier: GPL-2.0-only
/*
 * A DRM device with an output for each of two panels. It creates its own connectors, whose
 * mode_valid and atomic_check hooks can each refuse one clock. It calls the panels' hooks in the
 * order that Linux 7.3's bridges do, and logs how long each panel is powered without a signal.
 */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_dma_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_of.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_simple_kms_helper.h>

#include "standin.h"

static unsigned int unlisted_khz;
module_param(unlisted_khz, uint, 0644);
MODULE_PARM_DESC(unlisted_khz, "The clock that mode_valid refuses");

static unsigned int refused_khz;
module_param(refused_khz, uint, 0644);
MODULE_PARM_DESC(refused_khz, "The clock that atomic_check refuses");

static bool forget;
module_param(forget, bool, 0644);
MODULE_PARM_DESC(forget, "Leave the panels alone, so that they can go first");

static unsigned int stall_ms;
module_param(stall_ms, uint, 0644);
MODULE_PARM_DESC(stall_ms, "How long a commit for the first output stalls, as it may on a fence");

struct output {
	struct drm_simple_display_pipe pipe;
	struct drm_connector connector;
	struct drm_panel *panel;
	bool stopped;
	ktime_t silent_since;
};

struct card {
	struct drm_device drm;
	struct output outputs[2];
};

static struct drm_panel *card_panel(struct drm_connector *connector)
{
	return forget ? NULL : container_of(connector, struct output, connector)->panel;
}

static int card_get_modes(struct drm_connector *connector)
{
	return drm_panel_get_modes(card_panel(connector), connector);
}

static enum drm_mode_status card_mode_valid(struct drm_connector *connector,
					    struct drm_display_mode *mode)
{
	return mode->clock == unlisted_khz ? MODE_BAD : MODE_OK;
}

static int card_check(struct drm_connector *connector, struct drm_atomic_state *state)
{
	struct drm_crtc *crtc = drm_atomic_get_new_connector_state(state, connector)->crtc;
	struct drm_crtc_state *new = crtc ? drm_atomic_get_new_crtc_state(state, crtc) : NULL;

	return new && new->mode.clock == refused_khz ? -EINVAL : 0;
}

static void card_end_silence(struct output *out)
{
	pr_info("card: %s had no signal for %lld ms\n", out->connector.name,
		ktime_ms_delta(ktime_get(), out->silent_since));
}

static void card_enable(struct drm_simple_display_pipe *pipe, struct drm_crtc_state *crtc_state,
			struct drm_plane_state *plane_state)
{
	card_end_silence(container_of(pipe, struct output, pipe));
	drm_panel_enable(card_panel(pipe->connector));
}

static void card_disable(struct drm_simple_display_pipe *pipe)
{
	struct output *out = container_of(pipe, struct output, pipe);

	drm_panel_disable(card_panel(pipe->connector));
	out->silent_since = ktime_get();
	out->stopped = true;
}

static void card_commit_tail(struct drm_atomic_state *state)
{
	struct card *card = container_of(state->dev, struct card, drm);
	struct output *out, *end = card->outputs + ARRAY_SIZE(card->outputs);
	struct drm_crtc_state *new;

	if (stall_ms && drm_atomic_get_new_crtc_state(state, &card->outputs->pipe.crtc))
		msleep(stall_ms);

	drm_atomic_helper_commit_modeset_disables(state->dev, state);
	for (out = card->outputs; out < end; out++) {
		if (!out->stopped || !drm_atomic_get_new_crtc_state(state, &out->pipe.crtc))
			continue;
		drm_panel_unprepare(card_panel(&out->connector));
		card_end_silence(out);
		out->stopped = false;
	}

	for (out = card->outputs; out < end; out++) {
		new = drm_atomic_get_new_crtc_state(state, &out->pipe.crtc);
		if (!new || !new->active || !drm_atomic_crtc_needs_modeset(new))
			continue;
		drm_panel_prepare(card_panel(&out->connector));
		out->silent_since = ktime_get();
	}
	drm_atomic_helper_commit_modeset_enables(state->dev, state);

	drm_atomic_helper_commit_planes(state->dev, state, 0);
	drm_atomic_helper_fake_vblank(state);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_cleanup_planes(state->dev, state);
}

static const struct drm_mode_config_helper_funcs card_config_helpers = {
	.atomic_commit_tail = card_commit_tail,
};

static const struct drm_connector_helper_funcs card_connector_helpers = {
	.get_modes = card_get_modes,
	.mode_valid = card_mode_valid,
	.atomic_check = card_check,
};

static const struct drm_connector_funcs card_connector_funcs = {
	.fill_modes = drm_helper_probe_single_connector_modes,
	.reset = drm_atomic_helper_connector_reset,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_simple_display_pipe_funcs card_pipe_funcs = {
	.enable = card_enable,
	.disable = card_disable,
};

static const struct drm_mode_config_funcs card_config_funcs = {
	.fb_create = drm_gem_fb_create,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_DMA_FOPS(card_fops);

static const struct drm_driver card_driver = {
	.driver_features = DRIVER_GEM | DRIVER_MODESET | DRIVER_ATOMIC,
	DRM_GEM_DMA_DRIVER_OPS,
	.fops = &card_fops,
	.name = "standin",
	.desc = "standin",
};

static int card_add_output(struct card *card, unsigned int port)
{
	static const u32 formats[] = { DRM_FORMAT_RGB565 };
	struct output *out = &card->outputs[port];

	drm_connector_helper_add(&out->connector, &card_connector_helpers);

	return drm_of_find_panel_or_bridge(card->drm.dev->of_node, port, 0, &out->panel, NULL) ?:
	       drmm_connector_init(&card->drm, &out->connector, &card_connector_funcs,
				   DRM_MODE_CONNECTOR_LVDS, NULL) ?:
	       drm_simple_display_pipe_init(&card->drm, &out->pipe, &card_pipe_funcs, formats,
					    ARRAY_SIZE(formats), NULL, &out->connector);
}

static void card_remove(void *drm)
{
	drm_dev_unregister(drm);
	drm_atomic_helper_shutdown(drm);
}

static int card_probe(struct platform_device *pdev)
{
	struct card *card = devm_drm_dev_alloc(&pdev->dev, &card_driver, struct card, drm);
	int ret;

	if (IS_ERR(card))
		return PTR_ERR(card);

	ret = drmm_mode_config_init(&card->drm) ?: card_add_output(card, 0) ?:
	      card_add_output(card, 1);
	if (ret)
		return ret;

	card->drm.mode_config.max_width = 4096;
	card->drm.mode_config.max_height = 4096;
	card->drm.mode_config.funcs = &card_config_funcs;
	card->drm.mode_config.helper_private = &card_config_helpers;
	drm_mode_config_reset(&card->drm);

	return drm_dev_register(&card->drm, 0) ?:
	       devm_add_action_or_reset(&pdev->dev, card_remove, &card->drm);
}

STANDIN_DRIVER("card", card_probe);

MODULE_DESCRIPTION("A card with an output for each of two panels");
MODULE_LICENSE("GPL");
