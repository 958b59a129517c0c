/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A cure for display drivers that do not ask a panel for its orientation before
 * they register. The panel's first chance is then get_modes, where DRM would
 * make the property all the same, but with two warnings. A client that has
 * the modes has the property too, so it is made here as DRM would make it.
 */

#ifndef __INNOLUX_PID_COMPAT_ORIENTATION_H__
#define __INNOLUX_PID_COMPAT_ORIENTATION_H__

#include <linux/cleanup.h>
#include <linux/idr.h>
#include <linux/slab.h>

#include <drm/drm_connector.h>
#include <drm/drm_device.h>
#include <drm/drm_property.h>

/* Once it is on the device's list, DRM frees it as one of its own. */
static inline struct drm_property *compat_orientation_property(struct drm_device *drm)
{
	static const char * const names[] = {
		[DRM_MODE_PANEL_ORIENTATION_NORMAL] = "Normal",
		[DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP] = "Upside Down",
		[DRM_MODE_PANEL_ORIENTATION_LEFT_UP] = "Left Side Up",
		[DRM_MODE_PANEL_ORIENTATION_RIGHT_UP] = "Right Side Up",
	};
	struct drm_property *prop = kzalloc(sizeof(*prop), GFP_KERNEL);
	u64 *values = kcalloc(ARRAY_SIZE(names), sizeof(*values), GFP_KERNEL);
	struct drm_mode_config *config = &drm->mode_config;
	int id = -ENOMEM, i;

	guard(mutex)(&config->idr_mutex);

	if (prop && values)
		id = idr_alloc(&config->object_idr, &prop->base, 1, 0, GFP_KERNEL);
	if (id < 0) {
		kfree(values);
		kfree(prop);
		return NULL;
	}

	prop->base.id = id;
	prop->base.type = DRM_MODE_OBJECT_PROPERTY;
	prop->dev = drm;
	prop->flags = DRM_MODE_PROP_ENUM | DRM_MODE_PROP_IMMUTABLE;
	prop->values = values;
	prop->num_values = ARRAY_SIZE(names);
	strscpy(prop->name, "panel orientation", sizeof(prop->name));
	INIT_LIST_HEAD(&prop->enum_list);
	list_add_tail(&prop->head, &config->property_list);

	for (i = 0; i < ARRAY_SIZE(names); i++)
		if (drm_property_add_enum(prop, i, names[i]))
			return NULL;

	return prop;
}

/* get_modes runs under the locks that readers of the connector's properties take. */
static inline int compat_set_panel_orientation(struct drm_connector *connector,
					       enum drm_panel_orientation orientation)
{
	struct drm_object_properties *attached = connector->base.properties;
	struct drm_mode_config *config = &connector->dev->mode_config;

	if (!connector->dev->registered || orientation == DRM_MODE_PANEL_ORIENTATION_UNKNOWN ||
	    connector->display_info.panel_orientation != DRM_MODE_PANEL_ORIENTATION_UNKNOWN)
		return drm_connector_set_panel_orientation(connector, orientation);

	if (!config->panel_orientation_property)
		config->panel_orientation_property = compat_orientation_property(connector->dev);
	if (!config->panel_orientation_property || attached->count == DRM_OBJECT_MAX_PROPERTY)
		return -ENOMEM;

	connector->display_info.panel_orientation = orientation;
	attached->properties[attached->count] = config->panel_orientation_property;
	attached->values[attached->count] = orientation;
	attached->count++;

	return 0;
}

#define drm_connector_set_panel_orientation compat_set_panel_orientation

#endif
