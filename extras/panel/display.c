// SPDX-License-Identifier: GPL-2.0-only
/*
 * Making the display stop before the panel does. Upstream leaves that to the display driver.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/of_graph.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>

#include "../keeper.h"
#include "../links.h"
#include "../splash.h"
#include "connector.h"
#include "delays.h"
#include "display.h"
#include "innolux-pid/control.h"
#include "models.h"
#include "rail.h"

/* Returns the node of the panel's transmitter with a reference, or NULL. */
struct device_node *innolux_pid_get_source(struct device *dev)
{
	struct device_node *ep __free(device_node) =
		of_graph_get_next_endpoint(dev->of_node, NULL);

	return of_graph_get_remote_port_parent(ep);
}

bool innolux_pid_has_our_bridge(struct device *dev)
{
	struct device_node *source __free(device_node) = innolux_pid_get_source(dev);

	return of_device_is_compatible(source, "vbyone-encoder") ||
	       of_device_is_compatible(source, "lvds-multilink-encoder");
}

/* Returns the transmitter's device with a reference, or NULL. */
static struct device *innolux_pid_get_source_device(struct device *dev)
{
	struct device_node *np __free(device_node) = innolux_pid_get_source(dev);

	return np ? get_dev_from_fwnode(of_fwnode_handle(np)) : NULL;
}

/*
 * Device links make the display stop before the panel at suspend, shutdown and
 * unbind. A panel learns the display's device only from a connector, so call this
 * from get_modes.
 */
void innolux_pid_link_consumers(struct device *dev, struct device *display)
{
	struct device *source = innolux_pid_get_source_device(dev);
	bool chained;

	extras_wait_for_probe(dev);

	/*
	 * If the transmitter is a separate device, link through it. With a direct link
	 * as well, many kernels (6.18 among them) warn falsely when the panel is unbound.
	 */
	chained = source && source != display && source->driver &&
		  device_link_add(display, source, DL_FLAG_AUTOPROBE_CONSUMER) &&
		  device_link_add(source, dev, DL_FLAG_AUTOPROBE_CONSUMER);
	put_device(source);

	if (!chained && !device_link_add(display, dev, DL_FLAG_AUTOPROBE_CONSUMER))
		dev_warn_ratelimited(dev, "cannot link to %s\n", dev_name(display));
}

/*
 * Ends the picture ahead of DRM's disable, and returns at once with BLON low. A start that is
 * under way goes on, because its commit will start the signal in any case.
 */
void innolux_pid_go_dark(struct innolux_pid *pid)
{
	enum innolux_pid_want want;

	guard(mutex)(&pid->lock);

	want = innolux_pid_snapshot(pid).want;
	if (want == INNOLUX_PID_WANT_PICTURE || want == INNOLUX_PID_WANT_SPLASH) {
		innolux_pid_sequence_disable(&pid->sequence, true);
		innolux_pid_update(pid);
	}
}

/* Turns the display off if its driver has not. A driver without a shutdown hook leaves it on. */
void innolux_pid_stop_display(struct innolux_pid *pid, struct innolux_pid_connector *wrapper)
{
	struct drm_device *drm = innolux_pid_connector_get_drm(wrapper);
	struct drm_crtc_commit *commit;
	enum innolux_pid_state state;

	if (!drm)
		return;

	/* A commit that was accepted before the panel began to go down may yet start the signal. */
	drm_modeset_lock(&drm->mode_config.connection_mutex, NULL);
	commit = innolux_pid_connector_get_commit(wrapper);
	drm_modeset_unlock(&drm->mode_config.connection_mutex);
	if (commit) {
		wait_for_completion(&commit->hw_done);
		drm_crtc_commit_put(commit);
	}

	state = innolux_pid_snapshot(pid).state;
	if (state == INNOLUX_PID_S_HANDOVER || state == INNOLUX_PID_S_SENDING)
		drm_atomic_helper_shutdown(drm);
	drm_dev_put(drm);
}

/*
 * Ends the boot splash of a panel that has no driver. VCC stays on unless the signal can be
 * ended first.
 */
void innolux_pid_end_splash(struct device *dev)
{
	static const char * const inputs[] = { "local-dimming", "vesa-select", "stereo" };
	const struct innolux_pid_model *model = innolux_pid_get_model(dev, INNOLUX_PID_PANEL);
	struct innolux_pid_delays delays;
	struct device *source;
	unsigned int i;
	bool safe;

	/* Without a model, no wait is known. */
	if (IS_ERR(model))
		return;

	/* If innolux,delays-ms is the node's mistake, this call gives the model's delays. */
	innolux_pid_delays_read(&delays, dev, model);
	delays = innolux_pid_delays_for(&delays);
	innolux_pid_mark_probed(dev);

	source = innolux_pid_get_source_device(dev);
	safe = splash_stop_converter(dev, model, "backlight-enable", "backlight",
				     delays.dark_to_signal_off_ms) &&
	       source && !source->driver && keeper_stop_transmitter(source);
	put_device(source);

	for (i = 0; safe && i < ARRAY_SIZE(inputs); i++)
		safe = !IS_ERR(devm_gpiod_get_optional(dev, inputs[i], GPIOD_OUT_LOW));
	if (!safe)
		return;

	msleep(delays.signal_off_to_vcc_off_ms);
	keeper_release(dev, NULL);
}
