/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Bringing the link of a multi-link encoder up, and keeping it there
 */

#ifndef __MULTILINK_ENCODER_TRAINING_H__
#define __MULTILINK_ENCODER_TRAINING_H__

#include <linux/atomic.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "../../panel/panel-gpio.h"
#include "link.h"

struct mle_panel;
struct mle_power;

enum mle_state {
	MLE_IDLE,
	MLE_TRAINING,
	MLE_UP,
	MLE_FAILED,
	MLE_PAUSED, /* failed, with the panel powered down */
};

/**
 * struct mle_status - a link at one moment
 * @link: What is sent. It has no format before the first modeset.
 * @state: How far it has come.
 * @losses: How often lock was lost.
 * @retrains: How often the transmitter was restarted.
 */
struct mle_status {
	struct mle_link link;
	enum mle_state state;
	unsigned int losses;
	unsigned int retrains;
};

/**
 * struct mle_train - the state machine of a link
 * @dev: The encoder's device.
 * @power: The transmitter.
 * @far: The panel.
 * @report: Told, under @lock, each time that the link fails or comes up.
 * @hpd: HTPDN; NULL if it is not wired.
 * @lockn: LOCKN, likewise.
 * @edges: The interrupts of whichever of those has fewer.
 * @edge_seen: One has come since the last look.
 * @work: Looks at the pins and the clock.
 * @lock: Protects the rest, and @power.
 * @now: Where the link stands.
 * @enabled: DRM has it on, and not only the boot loader.
 * @sending: The transmitter is on.
 * @deadline: When this attempt at lock, or this pause, ends, in jiffies.
 * @attempt: How many attempts came before this.
 * @silent_since: Since when the panel has been powered with no signal.
 * @pause_ms: The length of the last pause; zero if the link was up since.
 */
struct mle_train {
	struct device *dev;
	struct mle_power *power;
	struct mle_panel *far;
	void (*report)(struct mle_train *train, bool bad);
	struct gpio_desc *hpd;
	struct gpio_desc *lockn;
	enum panel_pin_edges edges;
	atomic_t edge_seen;
	struct delayed_work work;

	struct mutex lock; /* see above */
	struct mle_status now;
	bool enabled;
	bool sending;
	unsigned long deadline;
	unsigned int attempt;
	unsigned long silent_since;
	unsigned int pause_ms;
};

int mle_train_init(struct mle_train *train, struct mle_power *power, struct mle_panel *far,
		   bool handshake, void (*report)(struct mle_train *train, bool bad));
int mle_train_take_over(struct mle_train *train);
void mle_train_enable(struct mle_train *train, const struct mle_link *link);
void mle_train_disable(struct mle_train *train);
void mle_train_suspend(struct mle_train *train);
void mle_train_shutdown(struct mle_train *train);
#ifdef OUT_OF_TREE
bool mle_train_enabled(struct mle_train *train);
#endif
void mle_train_status(struct mle_train *train, struct mle_status *status);

#endif
