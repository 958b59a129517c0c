/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * For other out-of-tree modules: struct panel_link, and an older way to find it
 */

#ifndef __DRM_PANEL_LINK_H__
#define __DRM_PANEL_LINK_H__

#include "../../drivers/gpu/drm/panel/panel-link.h"

#if IS_ENABLED(CONFIG_DRM_PANEL_INNOLUX_PID)
struct panel_link *innolux_pid_panel_link(struct drm_panel *panel);
#else
static inline struct panel_link *innolux_pid_panel_link(struct drm_panel *panel)
{
	return NULL;
}
#endif

#endif
