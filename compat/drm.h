/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What older kernels lack in DRM
 */

#ifndef __COMPAT_DRM_H__
#define __COMPAT_DRM_H__

#include <linux/media-bus-format.h>

#include <drm/drm_atomic.h>
#include <drm/drm_bridge.h>
#include <drm/drm_connector.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

/* The function drm_atomic_commit(), which the name of the type hides below */
static inline int compat_atomic_commit(void *state)
{
	return drm_atomic_commit(state);
}

#ifndef HAVE_DRM_ATOMIC_COMMIT
#define drm_atomic_commit drm_atomic_state
#define drm_atomic_commit_alloc drm_atomic_state_alloc
#define drm_atomic_commit_put drm_atomic_state_put
#endif

#ifndef MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG
#define MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG	0x1026
#define MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA	0x1027

static inline int compat_lvds_get_data_mapping(const struct device_node *np)
{
	if (of_property_match_string(np, "data-mapping", "vesa-30") == 0)
		return MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG;
	if (of_property_match_string(np, "data-mapping", "jeida-30") == 0)
		return MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA;

	return drm_of_lvds_get_data_mapping(np);
}

#define drm_of_lvds_get_data_mapping compat_lvds_get_data_mapping
#endif

#ifndef HAVE_DRM_OF_GET_PANEL_ORIENTATION
#define drm_of_get_panel_orientation of_drm_get_panel_orientation
#endif

/*
 * No header shows whether of_drm_find_panel() takes a reference: 7.3's does, and
 * 7.2's does not. So go by another change of 7.3. On a kernel that has only the
 * reference backported, an unbound panel's memory is not freed.
 */
#ifndef HAVE_BRIDGE_CREATE_STATE
#define drm_panel_put(panel) ((void)(panel))
#endif

#ifndef HAVE_OF_DRM_FIND_AND_GET_BRIDGE
#define of_drm_find_and_get_bridge of_drm_find_bridge
#define drm_bridge_put(bridge) ((void)(bridge))
#endif

#ifndef devm_drm_panel_alloc
#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) ({		\
	type *__new = devm_kzalloc(dev, sizeof(*__new), GFP_KERNEL);			\
	if (__new)									\
		drm_panel_init(&__new->member, dev, funcs, connector_type);		\
	__new ? __new : ERR_PTR(-ENOMEM); })
#endif

#ifndef devm_drm_bridge_alloc
#define devm_drm_bridge_alloc(dev, type, member, hooks) ({				\
	type *__new = devm_kzalloc(dev, sizeof(*__new), GFP_KERNEL);			\
	if (__new)									\
		__new->member.funcs = (hooks);						\
	__new ? __new : ERR_PTR(-ENOMEM); })
#endif

#endif
