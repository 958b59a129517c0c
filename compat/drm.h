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
#include <drm/drm_sysfs.h>

/* Calls the function drm_atomic_commit(), whose name the macro below takes for the struct. */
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
#endif

/*
 * Replaces drm_of_lvds_get_data_mapping() on every kernel, because no header shows which mappings
 * the kernel's version parses. Rockchip's and NXP's kernels, for example, define the 30-bit formats
 * but do not parse them.
 */
static inline int compat_lvds_get_data_mapping(const struct device_node *np)
{
	static const struct {
		const char *name;
		int format;
	} mappings[] = {
		{ "jeida-18", MEDIA_BUS_FMT_RGB666_1X7X3_SPWG },
		{ "jeida-24", MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA },
		{ "jeida-30", MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA },
		{ "vesa-24", MEDIA_BUS_FMT_RGB888_1X7X4_SPWG },
		{ "vesa-30", MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(mappings); i++)
		if (of_property_match_string(np, "data-mapping", mappings[i].name) == 0)
			return mappings[i].format;

	return of_find_property(np, "data-mapping", NULL) ? -EINVAL : -ENODEV;
}

#define drm_of_lvds_get_data_mapping compat_lvds_get_data_mapping

#ifndef HAVE_DRM_MODE_INIT
static inline void drm_mode_init(struct drm_display_mode *to, const struct drm_display_mode *from)
{
	memset(to, 0, sizeof(*to));
	drm_mode_copy(to, from);
}
#endif

#ifndef HAVE_DRM_SYSFS_CONNECTOR_HOTPLUG_EVENT
#define drm_sysfs_connector_hotplug_event(connector) drm_sysfs_hotplug_event((connector)->dev)
#endif

#ifndef HAVE_DRM_OF_GET_PANEL_ORIENTATION
#define drm_of_get_panel_orientation of_drm_get_panel_orientation
#endif

/*
 * No header shows whether of_drm_find_panel() takes a reference: 7.3's does, and 7.2's does not. So
 * test for another change of 7.3, the hook atomic_create_state. On a kernel that has only the
 * reference backported, an unbound panel's memory is not freed.
 */
#ifndef HAVE_BRIDGE_CREATE_STATE
#define drm_panel_put(panel) ((void)(panel))
#endif

#ifndef HAVE_OF_DRM_FIND_AND_GET_BRIDGE
#define of_drm_find_and_get_bridge(np) (IS_ENABLED(CONFIG_OF) ? of_drm_find_bridge(np) : NULL)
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
