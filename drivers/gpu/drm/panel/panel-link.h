/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a panel and the transmitter that feeds it tell each other, beyond
 * struct drm_panel_funcs.
 */

#ifndef __PANEL_LINK_H__
#define __PANEL_LINK_H__

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/slab.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

enum panel_link_type {
	PANEL_LINK_LVDS,
	PANEL_LINK_VBYONE,
};

/**
 * enum panel_link_event - what a transmitter reports
 * @PANEL_LINK_UP: The picture is valid from now on.
 * @PANEL_LINK_LOST: The picture is no longer valid, or has failed to become
 *	valid. The panel goes dark at once.
 * @PANEL_LINK_STOPPING: As @PANEL_LINK_LOST, and the call returns only when
 *	the signal may be stopped.
 * @PANEL_LINK_ABANDONED: The signal is off, and stays off until the panel is
 *	next prepared. The panel powers down.
 * @PANEL_LINK_STUCK: The signal could not be stopped. The panel keeps its
 *	supply, even if unprepared, until the next @PANEL_LINK_STOPPING.
 * @PANEL_LINK_STOPPED: The signal is off. The panel powers down unless it is
 *	still wanted. Only a transmitter that has called &panel_link.follow
 *	reports this event and the next two.
 * @PANEL_LINK_NO_RECEIVER: The signal is off, since no receiver has answered.
 *	The panel powers down, and tries again after a pause.
 * @PANEL_LINK_RECEIVER: A receiver has appeared, which ends that pause.
 */
enum panel_link_event {
	PANEL_LINK_UP,
	PANEL_LINK_LOST,
	PANEL_LINK_STOPPING,
	PANEL_LINK_ABANDONED,
	PANEL_LINK_STUCK,
	PANEL_LINK_STOPPED,
	PANEL_LINK_NO_RECEIVER,
	PANEL_LINK_RECEIVER,
};

/**
 * struct panel_link - a panel's end of its link
 * @type: The signalling.
 * @lanes: How many lanes or links share the pixels.
 * @bus_format: The MEDIA_BUS_FMT_* that the panel expects.
 * @mode_valid: Validates a mode, and puts the reason for a refusal in the DRM
 *	debug log. Neither sleeps nor allocates.
 * @powered: Whether the panel has its supply and is to keep it, so that it may
 *	get a signal.
 * @notify: Receives events from the transmitter; may sleep. A panel that never
 *	gets one assumes that the link is up whenever it is enabled.
 * @ready_by: Optional. Until when, on the boot-time clock, the receiver of the
 *	powered panel may still be starting.
 * @follow: Optional. From now on the panel queues the work whenever @powered may
 *	have changed, until this is called with NULL. The transmitter promises to
 *	send only while the panel is @powered, and otherwise to answer with
 *	@PANEL_LINK_STOPPED. The panel can then power down and up by itself.
 * @padded_width: If this is not zero, @mode_valid accepts narrower modes, whose
 *	lines the transmitter must fill with black up to this many pixels.
 */
struct panel_link {
	enum panel_link_type type;
	unsigned int lanes;
	u32 bus_format;

	enum drm_mode_status (*mode_valid)(struct panel_link *link,
					   const struct drm_display_mode *mode);
	bool (*powered)(struct panel_link *link);
	void (*notify)(struct panel_link *link, enum panel_link_event event);
	ktime_t (*ready_by)(struct panel_link *link);
	void (*follow)(struct panel_link *link, struct work_struct *work);

	unsigned int padded_width;
};

/*
 * A panel offers its link as the driver data of a child device with this name,
 * so that neither end needs a symbol of the other.
 */
#define PANEL_LINK_NAME	"panel-link"

static inline void panel_link_release(struct device *child)
{
	kfree(child);
}

static inline void panel_link_withdraw(void *child)
{
	device_unregister(child);
}

/* Call this from the panel's probe. @link must live until the panel is unbound. */
static inline int panel_link_offer(struct drm_panel *panel, struct panel_link *link)
{
	struct device *child = kzalloc(sizeof(*child), GFP_KERNEL);
	int ret;

	if (!child)
		return -ENOMEM;

	child->parent = panel->dev;
	child->init_name = PANEL_LINK_NAME;
	child->release = panel_link_release;
	dev_set_drvdata(child, link);
	device_set_pm_not_required(child);

	ret = device_register(child);
	if (ret) {
		put_device(child);
		return ret;
	}

	return devm_add_action_or_reset(panel->dev, panel_link_withdraw, child);
}

/* Returns the panel's link, which lives until the panel is unbound, or NULL if it has none. */
static inline struct panel_link *panel_link_find(struct drm_panel *panel)
{
	struct device *child = device_find_child_by_name(panel->dev, PANEL_LINK_NAME);
	struct panel_link *link = child ? dev_get_drvdata(child) : NULL;

	put_device(child);

	return link;
}

#endif
