/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_MODULE_H__
#define __INNOLUX_PID_MODULE_H__

#include "ambient.h"
#include "connector.h"
#include "group.h"
#include "innolux-pid/panel.h"
#include "recovery.h"

/* What a vendor's driver for the transmitter does to a mode */
struct innolux_pid_vendor {
	bool nxp_ldb;		/* It replaces the clock. */
	bool rk628_scaler;	/* It sends the preferred mode instead. */
};

/* A panel, with the parts that only the out-of-tree module has */
struct innolux_pid_module {
	struct innolux_pid pid;
	struct innolux_pid_delays delays;	/* The board's */
	struct innolux_pid_ambient ambient;
	struct innolux_pid_connector connector;
	struct innolux_pid_recovery recovery;
	struct innolux_pid_member member;
	struct work_struct followers_work;
	struct notifier_block reboot;
	unsigned int reasons;	/* Those of the last event */
	struct innolux_pid_vendor vendor;
};

static inline struct innolux_pid_module *dev_to_module(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct innolux_pid_module, pid);
}

/* attributes.c */
extern const struct attribute_group *innolux_pid_groups[];

/* check.c */
int innolux_pid_check_node(struct device *dev, const struct innolux_pid_model *model);
void innolux_pid_report_node(struct device *dev, const struct innolux_pid_model *model);

/* debugfs.c */
int innolux_pid_debugfs_init(struct device *dev);

/* delays.c */
int innolux_pid_delays_read(struct innolux_pid_delays *delays, struct device *dev,
			    const struct innolux_pid_model *model);
struct innolux_pid_delays innolux_pid_delays_for(const struct innolux_pid_delays *board);
void innolux_pid_date_off_time(struct device *dev, struct innolux_pid_power *power);

/* display.c */
struct device_node *innolux_pid_get_source(struct device *dev);
void innolux_pid_link_consumers(struct device *dev, struct device *display);
void innolux_pid_end_splash(struct device *dev);
void innolux_pid_stop_display(struct innolux_pid_module *mod);

/* firmware.c */
int innolux_pid_firmware_request(struct device *dev, const struct firmware **fw);
void innolux_pid_firmware_exit(void);

/* followers.c */
void innolux_pid_tell_followers(struct innolux_pid *pid);
void innolux_pid_expect_unprepare(struct innolux_pid *pid);

/* orientation.c */
void innolux_pid_set_orientation_late(struct drm_connector *connector,
				      enum drm_panel_orientation orientation);

/* vendors.c */
int innolux_pid_check_vendors(struct innolux_pid_vendor *vendor, struct device *dev);
bool innolux_pid_as_sent(const struct innolux_pid_vendor *vendor, struct innolux_pid *pid,
			 struct drm_display_mode *mode);

#endif
