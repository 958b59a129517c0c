// SPDX-License-Identifier: GPL-2.0-only
/*
 * Wrapping the helper hooks of a panel's connector
 *
 * DRM lets a panel neither refuse a mode nor see the commit that calls it. A
 * connector can do both, and get_modes tells the panel which connector it has.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/platform_device.h>
#include <linux/string.h>

#include <drm/drm_atomic.h>
#include <drm/drm_connector.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_panel.h>
#include <drm/drm_probe_helper.h>

#include "connector.h"

#ifdef HAVE_CONST_MODE_VALID
#define INNOLUX_PID_PROBED_MODE const struct drm_display_mode
#else
#define INNOLUX_PID_PROBED_MODE struct drm_display_mode
#endif

static int innolux_pid_connector_check(struct drm_connector *connector,
				       struct drm_atomic_commit *state);

/*
 * Returns the wrapper of @connector, or NULL if its original hooks have just been restored.
 * Either way, @own gets the original hooks.
 */
static struct innolux_pid_connector *to_wrapper(struct drm_connector *connector,
						const struct drm_connector_helper_funcs **own)
{
	const struct drm_connector_helper_funcs *funcs = READ_ONCE(connector->helper_private);
	struct innolux_pid_connector *wrapper = NULL;

	if (funcs->atomic_check == innolux_pid_connector_check)
		wrapper = container_of(funcs, struct innolux_pid_connector, funcs);
	*own = wrapper ? wrapper->own : funcs;

	return wrapper;
}

static int innolux_pid_check_commit(struct innolux_pid_connector *wrapper,
				    struct drm_connector *connector,
				    struct drm_atomic_commit *state)
{
	struct drm_crtc *old_crtc = drm_atomic_get_old_connector_state(state, connector)->crtc;
	struct drm_crtc *crtc = drm_atomic_get_new_connector_state(state, connector)->crtc;
	struct drm_crtc_state *new = crtc ? drm_atomic_get_new_crtc_state(state, crtc) : NULL;
	struct drm_crtc_state *old;

	if (!new || !new->active)
		return 0;
	if (wrapper->ops->mode_valid(wrapper->panel, &new->mode) != MODE_OK)
		return -EINVAL;
	if (!drm_atomic_crtc_needs_modeset(new) || state->duplicated)
		return 0;

	old = old_crtc ? drm_atomic_get_old_crtc_state(state, old_crtc) : NULL;

	return wrapper->ops->check_modeset(wrapper->panel, &new->mode, old && old->active);
}

static int innolux_pid_connector_check(struct drm_connector *connector,
				       struct drm_atomic_commit *state)
{
	const struct drm_connector_helper_funcs *own;
	struct innolux_pid_connector *wrapper = to_wrapper(connector, &own);

	if (wrapper && innolux_pid_check_commit(wrapper, connector, state))
		return -EINVAL;

	return own->atomic_check ? own->atomic_check(connector, state) : 0;
}

static int innolux_pid_connector_detect(struct drm_connector *connector,
					struct drm_modeset_acquire_ctx *ctx, bool force)
{
	const struct drm_connector_helper_funcs *own;
	struct innolux_pid_connector *wrapper = to_wrapper(connector, &own);
	/* A blanked display counts as on, so that a probe does not take it from its client. */
	bool is_on = connector->state && connector->state->crtc;

	if (wrapper && wrapper->ops->disconnected(wrapper->panel, is_on))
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
	struct innolux_pid_connector *wrapper = to_wrapper(connector, &own);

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
 * This is a resource of the connector's sysfs device, so it runs under the connector's
 * mutex when the connector is unregistered. After that, DRM lets nobody turn it on.
 */
static void innolux_pid_connector_release(struct device *kdev, void *res)
{
	struct innolux_pid_connector *wrapper = *(struct innolux_pid_connector **)res;

	wrapper->ops->unregistered(wrapper->panel);

	guard(mutex)(&wrapper->lock);

	if (wrapper->connector->helper_private == &wrapper->funcs)
		WRITE_ONCE(wrapper->connector->helper_private, wrapper->own);
	WRITE_ONCE(wrapper->connector, NULL);
}

static void innolux_pid_connector_wrap(struct innolux_pid_connector *wrapper,
				       struct drm_connector *connector)
{
	const struct drm_connector_helper_funcs *own;
	struct innolux_pid_connector **res;

	guard(mutex)(&wrapper->lock);

	if (wrapper->connector || !connector->kdev || !connector->helper_private ||
	    to_wrapper(connector, &own))
		return;

	res = devres_alloc(innolux_pid_connector_release, sizeof(*res), GFP_KERNEL);
	if (!res) {
		dev_err(wrapper->panel->dev, "cannot guard %s against illegal modes\n",
			connector->name);
		return;
	}

	*res = wrapper;
	WRITE_ONCE(wrapper->connector, connector);
	wrapper->own = own;
	wrapper->funcs = *own;
	wrapper->funcs.atomic_check = innolux_pid_connector_check;
	wrapper->funcs.mode_valid_ctx = innolux_pid_connector_mode_valid;
	wrapper->funcs.detect_ctx = innolux_pid_connector_detect;
	/* Some hooks are looked up without the modeset locks. */
	smp_store_release(&connector->helper_private, &wrapper->funcs);
	devres_add(connector->kdev, res);
}

/* Call this from get_modes, which holds the lock under which the hooks run. */
void innolux_pid_connector_attach(struct innolux_pid_connector *wrapper,
				  struct drm_connector *connector)
{
	/*
	 * DRM holds this mutex only to register or unregister the connector. In the latter
	 * case it waits for writers of the status file, and the caller may be one of them.
	 */
	if (!mutex_trylock(&connector->mutex))
		return;

	innolux_pid_connector_wrap(wrapper, connector);
	mutex_unlock(&connector->mutex);
}

/*
 * Copies the adjusted mode that the current commit leaves on the panel, and returns
 * the copy. Returns NULL if the commit turns the panel off, or is not known.
 *
 * Call this from the panel's hooks. It needs no modeset lock, because no later
 * commit swaps its state in before this one is done with the hardware.
 */
const struct drm_display_mode *
innolux_pid_connector_next_mode(struct innolux_pid_connector *wrapper, struct drm_display_mode *to)
{
	struct drm_connector_state *state;

	guard(mutex)(&wrapper->lock);

	state = wrapper->connector ? wrapper->connector->state : NULL;
	if (!state || !state->crtc || !state->crtc->state->active)
		return NULL;

	drm_mode_init(to, &state->crtc->state->adjusted_mode);

	return to;
}

/*
 * Returns the connector's latest commit with a reference, or NULL. Call this from the panel's
 * hooks, or with the connection mutex held.
 */
struct drm_crtc_commit *innolux_pid_connector_get_commit(struct innolux_pid_connector *wrapper)
{
	struct drm_connector_state *state;

	guard(mutex)(&wrapper->lock);

	state = wrapper->connector ? wrapper->connector->state : NULL;
	if (!state || !state->commit)
		return NULL;

	drm_crtc_commit_get(state->commit);

	return state->commit;
}

/* Call this from the panel's hooks. Returns the card that calls them, or NULL. */
struct drm_device *innolux_pid_connector_drm(struct innolux_pid_connector *wrapper)
{
	guard(mutex)(&wrapper->lock);

	return wrapper->connector ? wrapper->connector->dev : NULL;
}

/* Returns the connector's bit in the masks of @drm, or zero if it is not that card's. */
u32 innolux_pid_connector_mask(struct innolux_pid_connector *wrapper, struct drm_device *drm)
{
	guard(mutex)(&wrapper->lock);

	if (!wrapper->connector || wrapper->connector->dev != drm)
		return 0;

	return drm_connector_mask(wrapper->connector);
}

/* Puts the connector's name in /sys/class/drm into the sysfs buffer @buf, if there is one. */
ssize_t innolux_pid_connector_show_name(struct innolux_pid_connector *wrapper, char *buf)
{
	struct drm_connector *connector;

	guard(mutex)(&wrapper->lock);

	connector = wrapper->connector;
	if (!connector)
		return sysfs_emit(buf, "\n");

	return sysfs_emit(buf, "card%d-%s\n", connector->dev->primary->index, connector->name);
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
static struct drm_connector *innolux_pid_connector_of(struct innolux_pid_connector *wrapper,
						      struct drm_device *drm)
{
	guard(mutex)(&wrapper->lock);

	return wrapper->connector && wrapper->connector->dev == drm ? wrapper->connector : NULL;
}

/* Other CRTCs are not locked, so that their page flips go on. */
static int innolux_pid_call_locked(struct drm_connector *connector,
				   innolux_pid_connector_func_t function, void *data)
{
	struct drm_modeset_acquire_ctx ctx;
	int ret;

	drm_modeset_acquire_init(&ctx, 0);
	do {
		ret = drm_modeset_lock(&connector->dev->mode_config.connection_mutex, &ctx);
		if (!ret && connector->state->crtc)
			ret = drm_modeset_lock(&connector->state->crtc->mutex, &ctx);
		if (!ret)
			ret = function(connector, &ctx, data);
	} while (ret == -EDEADLK && !drm_modeset_backoff(&ctx));
	drm_modeset_drop_locks(&ctx);
	drm_modeset_acquire_fini(&ctx);

	if (ret != INNOLUX_PID_MODES_CHANGED)
		return ret;

	drm_kms_helper_hotplug_event(connector->dev);

	return 0;
}

/*
 * Calls @function under the modeset locks of the connector and its CRTC, and the display's
 * device lock. The device lock keeps the display's driver from being unbound or shut down
 * meanwhile. Returns -ENODEV if there is no connector, and -EBUSY if the device lock is taken,
 * since its holder may be waiting for the panel.
 */
int innolux_pid_connector_call(struct innolux_pid_connector *wrapper,
			       innolux_pid_connector_func_t function, void *data)
{
	struct drm_device *drm = innolux_pid_connector_get_drm(wrapper);
	struct drm_connector *connector;
	int ret = -EBUSY;

	if (!drm)
		return -ENODEV;

	if (device_trylock(drm->dev)) {
		connector = innolux_pid_connector_of(wrapper, drm);
		if (connector && drm->registered && system_state <= SYSTEM_RUNNING)
			ret = innolux_pid_call_locked(connector, function, data);
		else
			ret = -ENODEV;
		device_unlock(drm->dev);
	}
	drm_dev_put(drm);

	return ret;
}

/* Whether @child, of a display's device, is one of DRM's device nodes */
int innolux_pid_is_card(struct device *child, void *unused)
{
	return child->type && child->type->name && !strcmp(child->type->name, "drm_minor");
}

/* Probes a card's LVDS connectors, as its first client would. */
static int innolux_pid_connector_probe_card(struct device *child, void *unused)
{
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;
	struct drm_minor *minor;
	struct drm_device *drm;

	if (!innolux_pid_is_card(child, NULL))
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

/*
 * Every device is searched for a card, because the component that binds last need not be the
 * card's own device.
 */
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

/*
 * A client may commit without ever having asked for the modes. So the driver probes the
 * connector itself, as soon as the display's driver has bound.
 */
static int innolux_pid_connector_bound(struct notifier_block *nb, unsigned long event, void *dev)
{
	struct innolux_pid_connector *wrapper = container_of(nb, typeof(*wrapper), bound);

	if (event == BUS_NOTIFY_BOUND_DRIVER && !READ_ONCE(wrapper->connector))
		bus_for_each_dev(&platform_bus_type, NULL, dev, innolux_pid_connector_probe_device);

	return NOTIFY_DONE;
}

/* Normally the display is unbound first. If it was not, restore its connector's hooks. */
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

	/*
	 * DRM may hold the connector's mutex while it waits for a writer of the status
	 * file, who needs the modeset lock. So take the two in this order.
	 */
	mutex_lock(&connector->mutex);
	drm_modeset_lock(&drm->mode_config.connection_mutex, NULL);
	if (connector->kdev)
		devres_release(connector->kdev, innolux_pid_connector_release, NULL, NULL);
	drm_modeset_unlock(&drm->mode_config.connection_mutex);
	mutex_unlock(&connector->mutex);

	drm_connector_put(connector);
	drm_dev_put(drm);
}

void innolux_pid_connector_init(struct innolux_pid_connector *wrapper, struct drm_panel *panel,
				const struct innolux_pid_connector_ops *ops)
{
	wrapper->panel = panel;
	wrapper->ops = ops;
	wrapper->bound.notifier_call = innolux_pid_connector_bound;
	mutex_init(&wrapper->lock);
}

/* Starts to look for the connector. The wrapper lasts until the panel's device is unbound. */
int innolux_pid_connector_watch(struct innolux_pid_connector *wrapper)
{
	struct drm_panel *panel = wrapper->panel;
	int ret;

	ret = bus_register_notifier(&platform_bus_type, &wrapper->bound);
	if (!ret)
		ret = devm_add_action_or_reset(panel->dev, innolux_pid_connector_exit, wrapper);
	if (ret)
		return dev_err_probe(panel->dev, ret, "cannot watch for the display\n");

	return 0;
}
