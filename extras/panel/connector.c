// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lets a panel refuse modes, and see the commit that calls it, on a kernel that
 * gives it neither. get_modes hands it the connector, which then gets a copy of
 * its helper hooks with ours in front.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/platform_device.h>
#include <linux/string.h>

#include <drm/drm_atomic.h>
#include <drm/drm_connector.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_panel.h>

#include "connector.h"

#ifdef HAVE_CONST_MODE_VALID
#define INNOLUX_PID_PROBED_MODE const struct drm_display_mode
#else
#define INNOLUX_PID_PROBED_MODE struct drm_display_mode
#endif

static int innolux_pid_connector_check(struct drm_connector *connector, struct drm_atomic_commit *state);

/* NULL if the connector has had its own hooks back since DRM looked. @own gets those. */
static struct innolux_pid_connector *innolux_pid_connector_of(struct drm_connector *connector,
							      const struct drm_connector_helper_funcs **own)
{
	const struct drm_connector_helper_funcs *funcs = READ_ONCE(connector->helper_private);
	struct innolux_pid_connector *wrapper = NULL;

	if (funcs->atomic_check == innolux_pid_connector_check)
		wrapper = container_of(funcs, struct innolux_pid_connector, funcs);
	*own = wrapper ? wrapper->own : funcs;

	return wrapper;
}

static int innolux_pid_connector_check(struct drm_connector *connector, struct drm_atomic_commit *state)
{
	struct drm_crtc *crtc = drm_atomic_get_new_connector_state(state, connector)->crtc;
	struct drm_crtc_state *new = crtc ? drm_atomic_get_new_crtc_state(state, crtc) : NULL;
	const struct drm_connector_helper_funcs *own;
	struct innolux_pid_connector *wrapper = innolux_pid_connector_of(connector, &own);

	if (wrapper && new && new->active &&
	    (wrapper->ops->mode_valid(wrapper->panel, &new->mode) != MODE_OK ||
	     wrapper->ops->check(wrapper->panel, new)))
		return -EINVAL;

	return own->atomic_check ? own->atomic_check(connector, state) : 0;
}

static int innolux_pid_connector_detect(struct drm_connector *connector,
					struct drm_modeset_acquire_ctx *ctx, bool force)
{
	const struct drm_connector_helper_funcs *own;
	struct innolux_pid_connector *wrapper = innolux_pid_connector_of(connector, &own);

	if (wrapper && wrapper->ops->absent(wrapper->panel))
		return connector_status_disconnected;
	if (own->detect_ctx)
		return own->detect_ctx(connector, ctx, force);

	return connector->funcs->detect ? connector->funcs->detect(connector, force) :
					  connector_status_connected;
}

/* This keeps a mode from video= off the list, so that the console takes a legal one. */
static int innolux_pid_connector_mode_valid(struct drm_connector *connector,
					    INNOLUX_PID_PROBED_MODE *mode,
					    struct drm_modeset_acquire_ctx *ctx,
					    enum drm_mode_status *status)
{
	const struct drm_connector_helper_funcs *own;
	struct innolux_pid_connector *wrapper = innolux_pid_connector_of(connector, &own);

	*status = wrapper ? wrapper->ops->mode_valid(wrapper->panel, mode) : MODE_OK;
	if (*status != MODE_OK)
		return 0;

	if (own->mode_valid_ctx)
		return own->mode_valid_ctx(connector, mode, ctx, status);
	if (own->mode_valid)
		*status = own->mode_valid(connector, mode);

	return 0;
}

/*
 * A resource of the connector's sysfs device, so it runs under the connector's
 * mutex when that is unregistered. From then on DRM lets nobody turn it on.
 */
static void innolux_pid_connector_release(struct device *kdev, void *res)
{
	struct innolux_pid_connector *wrapper = *(struct innolux_pid_connector **)res;

	guard(mutex)(&wrapper->lock);

	if (wrapper->connector->helper_private == &wrapper->funcs)
		WRITE_ONCE(wrapper->connector->helper_private, wrapper->own);
	wrapper->connector = NULL;
}

/* To be called from get_modes, which holds the lock under which the hooks run. */
void innolux_pid_connector_attach(struct innolux_pid_connector *wrapper, struct drm_connector *connector)
{
	const struct drm_connector_helper_funcs *own;
	struct innolux_pid_connector **res;

	guard(mutex)(&connector->mutex);
	guard(mutex)(&wrapper->lock);

	if (wrapper->connector || !connector->kdev || !connector->helper_private ||
	    innolux_pid_connector_of(connector, &own))
		return;

	res = devres_alloc(innolux_pid_connector_release, sizeof(*res), GFP_KERNEL);
	if (!res) {
		dev_err(wrapper->panel->dev, "cannot guard %s against illegal modes\n", connector->name);
		return;
	}

	*res = wrapper;
	wrapper->connector = connector;
	wrapper->own = own;
	wrapper->funcs = *own;
	wrapper->funcs.atomic_check = innolux_pid_connector_check;
	wrapper->funcs.mode_valid_ctx = innolux_pid_connector_mode_valid;
	wrapper->funcs.detect_ctx = innolux_pid_connector_detect;
	/* Some hooks are looked up without the modeset locks. */
	smp_store_release(&connector->helper_private, &wrapper->funcs);
	devres_add(connector->kdev, res);
}

/**
 * innolux_pid_connector_next_mode() - the mode that the commit under way leaves on the panel
 * @wrapper: the guard
 * @mode: gets it, as the other drivers have adjusted it
 *
 * To be called from the panel's hooks. No later commit swaps its state in
 * before this one is done with the hardware, so no modeset lock is needed.
 *
 * Return: False if the commit leaves the panel off, or nothing is known of it.
 */
bool innolux_pid_connector_next_mode(struct innolux_pid_connector *wrapper, struct drm_display_mode *mode)
{
	struct drm_connector_state *state;

	guard(mutex)(&wrapper->lock);

	state = wrapper->connector ? wrapper->connector->state : NULL;
	if (!state || !state->crtc || !state->crtc->state->active)
		return false;

	drm_mode_init(mode, &state->crtc->state->adjusted_mode);

	return true;
}

/* Returns the connector's card with a reference, or NULL. */
struct drm_device *innolux_pid_connector_get_drm(struct innolux_pid_connector *wrapper)
{
	guard(mutex)(&wrapper->lock);

	if (!wrapper->connector)
		return NULL;

	drm_dev_get(wrapper->connector->dev);

	return wrapper->connector->dev;
}

/* Returns the connector if it is still @drm's. The caller keeps that card's driver bound. */
struct drm_connector *innolux_pid_connector_get(struct innolux_pid_connector *wrapper, struct drm_device *drm)
{
	guard(mutex)(&wrapper->lock);

	return wrapper->connector && wrapper->connector->dev == drm ? wrapper->connector : NULL;
}

static bool innolux_pid_connector_attached(struct innolux_pid_connector *wrapper)
{
	guard(mutex)(&wrapper->lock);

	return wrapper->connector;
}

/* Does to a card's LVDS connectors what its first client would do. */
static int innolux_pid_connector_probe_card(struct device *child, void *unused)
{
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;
	struct drm_minor *minor;
	struct drm_device *drm;

	if (!child->type || !child->type->name || strcmp(child->type->name, "drm_minor"))
		return 0;

	minor = dev_get_drvdata(child);
	drm = minor->dev;
	if (minor != drm->primary || !drm->registered ||
	    !drm_core_check_feature(drm, DRIVER_MODESET))
		return 0;

	guard(mutex)(&drm->mode_config.mutex);

	drm_connector_list_iter_begin(drm, &iter);
	drm_for_each_connector_iter(connector, &iter)
		if (connector->connector_type == DRM_MODE_CONNECTOR_LVDS)
			connector->funcs->fill_modes(connector, drm->mode_config.max_width,
						     drm->mode_config.max_height);
	drm_connector_list_iter_end(&iter);

	return 0;
}

/* A card that is made of components belongs to another device than the one that bound last. */
static int innolux_pid_connector_probe_device(struct device *dev, void *locked)
{
	if (dev != locked && !device_trylock(dev))
		return 0;

	if (dev->driver)
		device_for_each_child(dev, NULL, innolux_pid_connector_probe_card);
	if (dev != locked)
		device_unlock(dev);

	return 0;
}

/* A client may commit without ever having asked for the modes, so do not wait for one. */
static int innolux_pid_connector_bound(struct notifier_block *nb, unsigned long event, void *dev)
{
	struct innolux_pid_connector *wrapper = container_of(nb, struct innolux_pid_connector, bound);

	if (event == BUS_NOTIFY_BOUND_DRIVER && !innolux_pid_connector_attached(wrapper))
		bus_for_each_dev(&platform_bus_type, NULL, dev, innolux_pid_connector_probe_device);

	return NOTIFY_DONE;
}

/* The display has normally gone first. If not, its connector must not keep hooks of ours. */
static void innolux_pid_connector_exit(void *data)
{
	struct innolux_pid_connector *wrapper = data;
	struct drm_connector *connector;
	struct drm_device *drm;

	bus_unregister_notifier(&platform_bus_type, &wrapper->bound);

	scoped_guard(mutex, &wrapper->lock) {
		connector = wrapper->connector;
		if (!connector)
			return;
		drm = connector->dev;
		drm_dev_get(drm);
		drm_connector_get(connector);
	}

	drm_modeset_lock(&drm->mode_config.connection_mutex, NULL);
	mutex_lock(&connector->mutex);
	if (connector->kdev)
		devres_release(connector->kdev, innolux_pid_connector_release, NULL, NULL);
	mutex_unlock(&connector->mutex);
	drm_modeset_unlock(&drm->mode_config.connection_mutex);

	drm_connector_put(connector);
	drm_dev_put(drm);
}

/* The guard lasts until the panel's device is unbound. */
int innolux_pid_connector_init(struct innolux_pid_connector *wrapper, struct drm_panel *panel,
			       const struct innolux_pid_connector_ops *ops)
{
	int ret;

	wrapper->panel = panel;
	wrapper->ops = ops;
	wrapper->bound.notifier_call = innolux_pid_connector_bound;
	mutex_init(&wrapper->lock);

	ret = bus_register_notifier(&platform_bus_type, &wrapper->bound) ?:
	      devm_add_action_or_reset(panel->dev, innolux_pid_connector_exit, wrapper);
	if (ret)
		return dev_err_probe(panel->dev, ret, "cannot watch for the display\n");

	return 0;
}
