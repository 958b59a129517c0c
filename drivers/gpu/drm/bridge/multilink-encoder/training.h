/* SPDX-License-Identifier: GPL-2.0-only */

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
	MLE_PAUSED, /* The panel has no power, for any reason. */
};

struct mle_status {
	struct mle_link link;	/* What is sent. The format is NULL before the first modeset. */
	enum mle_state state;
	bool enabled;		/* DRM has turned the link on, and not only the boot loader. */
	unsigned int losses;	/* How often lock was lost */
	unsigned int retrains;	/* How often the transmitter was restarted */
};

/* The state machine of a link. Its deadlines are in jiffies. */
struct mle_training {
	struct device *dev;
	struct mle_power *power;
	struct mle_sink *sink;
	/* Called with the lock held when the link fails or comes up */
	void (*report)(struct mle_training *training, bool bad);
	struct gpio_desc *hpd;		/* HTPDN; NULL if it is not wired */
	struct gpio_desc *lockn;	/* LOCKN; NULL if it is not wired */
	enum panel_gpio_edges edges;	/* The edges that interrupt on both of those pins */
	atomic_t edge_seen;		/* An interrupt has come since the pins were last read. */
	struct work_struct event;	/* Runs a step after an edge, or news from the panel. */
	struct delayed_work timeout;	/* Runs a step at a deadline, or to poll the pins. */

	struct mutex lock;		/* Protects the rest, and the transmitter. */
	struct mle_status status;
	bool watches_power;		/* The panel switches its own power, and tells us when. */
	bool sending;
	ktime_t stopped_at;		/* When the transmitter last stopped sending */
	bool stuck;			/* The transmitter has failed to stop. */
	bool present;			/* HTPDN showed a receiver when it was last read. */
	bool read_failed;		/* A pin could not be read in the last step. */
	unsigned long deadline;		/* The end of this attempt at lock */
	unsigned int attempt;		/* How many attempts came before this one */
	unsigned long receiver_deadline;	/* When a panel with no receiver is powered down */
	/* The missing receiver is in the log, and the link has not been up since. */
	bool logged_no_receiver;
};

int mle_training_init(struct mle_training *training, struct device *dev, struct mle_power *power,
		      struct mle_sink *sink, bool handshake,
		      void (*report)(struct mle_training *training, bool bad));
void mle_training_take_over(struct mle_training *training, bool running);
void mle_training_enable(struct mle_training *training, const struct mle_link *link);
void mle_training_disable(struct mle_training *training);
void mle_training_suspend(struct mle_training *training);
void mle_training_shutdown(struct mle_training *training);
struct mle_status mle_training_status(struct mle_training *training);

#endif
