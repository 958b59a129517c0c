/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_PARTS_H__
#define __INNOLUX_PID_PARTS_H__

#include "innolux-pid/panel.h"

/* These parts are called only by module.c. */

struct innolux_pid_ambient;
struct innolux_pid_connector;

/* attributes.c */
extern const struct attribute_group *innolux_pid_groups[];
int innolux_pid_attributes_add(struct device *dev, struct innolux_pid_connector *wrapper,
			       struct innolux_pid_ambient *ambient);

/* check.c */
int innolux_pid_check_node(struct device *dev, const struct innolux_pid_model *model);
void innolux_pid_report_node(struct device *dev, const struct innolux_pid_model *model);

/* debugfs.c */
int innolux_pid_debugfs_init(struct innolux_pid *pid, const struct innolux_pid_delays *delays);

/* firmware.c */
int innolux_pid_firmware_request(struct device *dev, const struct firmware **fw);
void innolux_pid_firmware_exit(void);

/* followers.c */
struct innolux_pid_followers {
	struct innolux_pid *pid;
	struct work_struct work;
	bool enabled;	/* DRM has the panel enabled. The panel's lock protects this. */
};

int innolux_pid_followers_init(struct innolux_pid_followers *followers, struct innolux_pid *pid);
void innolux_pid_followers_event(struct innolux_pid_followers *followers);
void innolux_pid_followers_enable(struct innolux_pid_followers *followers, bool enabled);

/* orientation.c */
void innolux_pid_set_orientation_late(struct drm_connector *connector,
				      enum drm_panel_orientation orientation);

/* padding.c */
const struct innolux_pid_model *innolux_pid_pad_model(struct device *dev, struct panel_link *link,
						      const struct innolux_pid_model *model);

/* vendors.c: what a vendor's driver for the transmitter does to a mode */
struct innolux_pid_vendor {
	bool nxp_ldb;		/* NXP's driver replaces the clock. */
	bool rk628_scaler;	/* The RK628 sends the preferred mode instead. */
};

int innolux_pid_check_vendors(struct innolux_pid_vendor *vendor, struct device *dev);
bool innolux_pid_as_sent(const struct innolux_pid_vendor *vendor, struct innolux_pid *pid,
			 struct drm_display_mode *mode);

#endif
