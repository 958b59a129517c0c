// SPDX-License-Identifier: GPL-2.0-only
/*
 * The orientation property, for display drivers that do not ask the panel for it
 * before they register their connector
 *
 * The panel's first chance is then get_modes. DRM would create the property there
 * too, but with two warnings, so this file creates it in the same way without them.
 */

#include <linux/cleanup.h>
#include <linux/idr.h>
#include <linux/slab.h>

#include <drm/drm_connector.h>
#include <drm/drm_device.h>
#include <drm/drm_property.h>

#include "parts.h"

/* Once the property is on the device's list, DRM frees it as one of its own. */
static struct drm_property *innolux_pid_orientation_property(struct drm_device *drm)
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
void innolux_pid_set_orientation_late(struct drm_connector *connector,
				      enum drm_panel_orientation orientation)
{
	struct drm_object_properties *attached = connector->base.properties;
	struct drm_device *drm = connector->dev;
	struct drm_property **prop = &drm->mode_config.panel_orientation_property;

	if (!drm->registered || orientation == DRM_MODE_PANEL_ORIENTATION_UNKNOWN ||
	    connector->display_info.panel_orientation != DRM_MODE_PANEL_ORIENTATION_UNKNOWN)
		return;

	if (!*prop)
		*prop = innolux_pid_orientation_property(drm);
	if (!*prop || attached->count == DRM_OBJECT_MAX_PROPERTY)
		return;

	connector->display_info.panel_orientation = orientation;
	attached->properties[attached->count] = *prop;
	attached->values[attached->count] = orientation;
	attached->count++;
}
