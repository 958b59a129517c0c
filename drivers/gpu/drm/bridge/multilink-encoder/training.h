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

struct mle_sink;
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
 * struct mle_training - the state machine of a link
 * @dev: The encoder's device.
 * @power: The transmitter.
 * @sink: The panel.
 * @report: Told, under @lock, each time that the link fails or comes up.
 * @hpd: HTPDN; NULL if it is not wired.
 * @lockn: LOCKN, likewise.
 * @edges: The interrupts of whichever of those has fewer.
 * @edge_seen: One has come since the last look.
 * @work: Looks at the pins and the clock.
 * @lock: Protects the rest, and @power.
 * @status: Where the link stands.
 * @enabled: DRM has it on, and not only the boot loader.
 * @sending: The transmitter is on.
 * @deadline: When this attempt at lock, or this pause, ends, in jiffies.
 * @attempt: How many attempts came before this.
 * @no_signal_since: Since when the panel has been powered with no signal.
 * @pause_ms: The length of the last pause; zero if the link was up since.
 */
struct mle_training {
	struct device *dev;
	struct mle_power *power;
	struct mle_sink *sink;
	void (*report)(struct mle_training *training, bool bad);
	struct gpio_desc *hpd;
	struct gpio_desc *lockn;
	enum panel_gpio_edges edges;
	atomic_t edge_seen;
	struct delayed_work work;

	struct mutex lock; /* see above */
	struct mle_status status;
	bool enabled;
	bool sending;
	unsigned long deadline;
	unsigned int attempt;
	unsigned long no_signal_since;
	unsigned int pause_ms;
};

int mle_training_init(struct mle_training *training, struct mle_power *power, struct mle_sink *sink,
		      bool handshake, void (*report)(struct mle_training *training, bool bad));
int mle_training_take_over(struct mle_training *training);
void mle_training_enable(struct mle_training *training, const struct mle_link *link);
void mle_training_disable(struct mle_training *training);
void mle_training_suspend(struct mle_training *training);
void mle_training_shutdown(struct mle_training *training);
#ifdef OUT_OF_TREE
bool mle_training_enabled(struct mle_training *training);
#endif
void mle_training_status(struct mle_training *training, struct mle_status *status);

#endif
