/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * For the drivers of transmitters in other out-of-tree modules: struct panel_link, and
 * panel_link_find(), which gets it from a panel
 */

#ifndef __DRM_PANEL_LINK_H__
#define __DRM_PANEL_LINK_H__

#include "../../drivers/gpu/drm/panel/panel-link.h"

#endif
