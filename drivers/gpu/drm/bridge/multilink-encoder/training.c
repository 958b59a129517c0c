// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bringing the link of a multi-link encoder up, and keeping it there
 *
 * The transmitter starts once HTPDN shows a receiver, and the link is up once
 * LOCKN shows lock. A pin that is not wired counts as asserted, so an LVDS link
 * is up as soon as it starts.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/interrupt.h>
#include <linux/jiffies.h>

#include "power.h"
#include "sink.h"
#include "training.h"

/* All assumed. The wait for lock doubles with each retraining. */
#define MLE_LOCK_WAIT_MS	250
#define MLE_RETRAINS		3
#define MLE_RETRAIN_OFF_US	10000
#define MLE_POLL_MS		20

/* A panel must not stay powered with no signal. The pause doubles each time. */
#define MLE_RECEIVER_WAIT_MS	100
#define MLE_FIRST_PAUSE_MS	1500U
#define MLE_LONGEST_PAUSE_MS	60000U

/* A pin that cannot be read shows neither a receiver nor lock. */
static bool mle_asserted(struct mle_train *train, const char *name, struct gpio_desc *pin)
{
	int ret = pin ? gpiod_get_value_cansleep(pin) : 1;

	if (ret < 0)
		dev_err_ratelimited(train->dev, "cannot read %s: %d\n", name, ret);

	return ret > 0;
}

/* Has the panel go dark first, and waits for as long as it asks. */
static int mle_stop_sending(struct mle_train *train)
{
	int ret;

	mle_panel_notify(train->far, PANEL_LINK_STOPPING);
	ret = mle_power_off(train->power);
	train->sending = false;
	train->silent_since = jiffies;

	/* The step that failed may be the one that ends the signal. */
	if (ret)
		mle_panel_notify(train->far, PANEL_LINK_STUCK);

	return ret;
}

static void mle_stop(struct mle_train *train)
{
	train->now.state = MLE_IDLE;
	cancel_delayed_work(&train->work);

	/* If it will not stop, it is still sending as far as the panel's safety goes. */
	if (!mle_stop_sending(train) && !train->enabled)
		mle_panel_notify(train->far, PANEL_LINK_ABANDONED);
}

/* There will be no signal before the next modeset, so the panel must not stay powered. */
static void mle_abandon(struct mle_train *train)
{
	WRITE_ONCE(train->enabled, false);
	mle_stop(train);
	train->report(train, true);
}

static void mle_begin_attempt(struct mle_train *train, unsigned int attempt)
{
	train->now.state = MLE_TRAINING;
	train->attempt = attempt;
	train->deadline = jiffies + msecs_to_jiffies(MLE_LOCK_WAIT_MS << attempt);
}

/* A receiver shows itself only while it is powered, so a pause has to end. */
static void mle_pause(struct mle_train *train)
{
	mle_panel_notify(train->far, PANEL_LINK_ABANDONED);
	if (!train->pause_ms) {
		dev_err_ratelimited(train->dev, "no link: HTPDN stays high\n");
		train->report(train, true);
	}

	train->now.state = MLE_PAUSED;
	train->pause_ms = clamp(2 * train->pause_ms, MLE_FIRST_PAUSE_MS, MLE_LONGEST_PAUSE_MS);
	train->deadline = jiffies + msecs_to_jiffies(train->pause_ms);
}

/* Returns whether the panel has power again. */
static bool mle_end_pause(struct mle_train *train)
{
	if (time_before(jiffies, train->deadline) && !mle_asserted(train, "HTPDN", train->hpd))
		return false;

	mle_panel_notify(train->far, PANEL_LINK_RETRY);
	if (!mle_panel_powered(train->far)) {
		mle_abandon(train);
		return false;
	}

	train->silent_since = jiffies;
	mle_begin_attempt(train, 0);

	return true;
}

/* Only a panel with a link can be powered down from here. */
static bool mle_awaits_receiver(struct mle_train *train)
{
	return !train->sending && train->far->link &&
	       (train->now.state == MLE_TRAINING || train->now.state == MLE_FAILED);
}

static void mle_look(struct mle_train *train)
{
	/* Even if the pins read well again, an edge means that lock was lost meanwhile. */
	bool edge = atomic_xchg(&train->edge_seen, 0);
	bool present = mle_asserted(train, "HTPDN", train->hpd);

	if (train->now.state == MLE_UP) {
		if (!edge && present && mle_asserted(train, "LOCKN", train->lockn))
			return;

		mle_panel_notify(train->far, PANEL_LINK_LOST);
		train->now.losses++;
		dev_warn_ratelimited(train->dev, "lock lost (%u times so far)\n",
				     train->now.losses);
		mle_begin_attempt(train, 0);
	}

	/* A receiver that is not there may be one without power. */
	if (!present && train->sending)
		mle_stop_sending(train);

	if (present && !train->sending) {
		if (mle_power_on(train->power, &train->now.link)) {
			mle_abandon(train);
			return;
		}
		train->sending = true;
		if (train->now.state == MLE_FAILED)
			mle_begin_attempt(train, 0);
	}

	/*
	 * Lock arrives with an edge too, so those seen until now are no loss. The
	 * exchange is a barrier: an edge that follows the reading must survive.
	 */
	atomic_xchg(&train->edge_seen, 0);

	if (train->sending && mle_asserted(train, "LOCKN", train->lockn)) {
		train->now.state = MLE_UP;
		train->pause_ms = 0;
		mle_panel_notify(train->far, PANEL_LINK_UP);
		train->report(train, false);
	}
}

static void mle_time_out(struct mle_train *train)
{
	/* The transmitter keeps sending, so the picture returns whenever lock does. */
	if (train->attempt == MLE_RETRAINS) {
		dev_err_ratelimited(train->dev, "no link: %s stays high\n",
				    train->sending ? "LOCKN" : "HTPDN");
		train->now.state = MLE_FAILED;
		train->report(train, true);
		return;
	}

	if (train->sending) {
		train->now.retrains++;
		mle_stop_sending(train);
		fsleep(MLE_RETRAIN_OFF_US);
	}
	mle_begin_attempt(train, train->attempt + 1);
	mle_look(train);
}

/* A link that is up waits only for bad news, and any other for good news too. */
static bool mle_polls(struct mle_train *train)
{
	if (train->now.state == MLE_UP)
		return train->edges == PANEL_PIN_NO_EDGE;

	return train->now.state != MLE_IDLE && train->edges != PANEL_PIN_BOTH_EDGES;
}

static unsigned long mle_patience_ends(struct mle_train *train)
{
	return train->silent_since + msecs_to_jiffies(MLE_RECEIVER_WAIT_MS);
}

static void mle_schedule(struct mle_train *train)
{
	long wait = mle_polls(train) ? msecs_to_jiffies(MLE_POLL_MS) : LONG_MAX;

	if (train->now.state == MLE_TRAINING || train->now.state == MLE_PAUSED)
		wait = min_t(long, wait, train->deadline - jiffies);
	if (mle_awaits_receiver(train))
		wait = min_t(long, wait, mle_patience_ends(train) - jiffies);
	if (wait == LONG_MAX)
		return;

	mod_delayed_work(system_freezable_wq, &train->work, max(wait, 0L));

	/* That must not put off a look that an interrupt has just asked for. */
	if (atomic_read(&train->edge_seen))
		mod_delayed_work(system_freezable_wq, &train->work, 0);
}

static void mle_step(struct mle_train *train)
{
	lockdep_assert_held(&train->lock);

	if (train->now.state == MLE_IDLE)
		return;

	if (train->now.state == MLE_PAUSED)
		atomic_xchg(&train->edge_seen, 0);
	if (train->now.state != MLE_PAUSED || mle_end_pause(train))
		mle_look(train);

	if (train->now.state == MLE_TRAINING && time_after_eq(jiffies, train->deadline))
		mle_time_out(train);
	if (mle_awaits_receiver(train) && time_after_eq(jiffies, mle_patience_ends(train)))
		mle_pause(train);

	mle_schedule(train);
}

static void mle_train_work(struct work_struct *work)
{
	struct mle_train *train = container_of(to_delayed_work(work), struct mle_train, work);

	guard(mutex)(&train->lock);
	mle_step(train);
}

static irqreturn_t mle_irq(int irq, void *data)
{
	struct mle_train *train = data;

	atomic_set(&train->edge_seen, 1);
	mod_delayed_work(system_freezable_wq, &train->work, 0);

	return IRQ_HANDLED;
}

/* Does what can be done at once, and leaves all waiting to the work. */
static void mle_start(struct mle_train *train)
{
	train->silent_since = jiffies;
	train->pause_ms = 0;
	mle_begin_attempt(train, 0);
	mle_step(train);
}

/* Starts to send @link. NULL means that DRM's mode cannot be sent. */
void mle_train_enable(struct mle_train *train, const struct mle_link *link)
{
	guard(mutex)(&train->lock);

	if (link && !mle_panel_powered(train->far)) {
		/* A panel with a link has said why. */
		if (!train->far->link)
			dev_err(train->dev, "not sending: the panel has no power\n");
		link = NULL;
	}
	if (!link) {
		mle_abandon(train);
		return;
	}

	/* The boot loader may have strapped it for another format. */
	if (train->sending)
		mle_stop_sending(train);

	train->now.link = *link;
	WRITE_ONCE(train->enabled, true);
	mle_start(train);
}

void mle_train_disable(struct mle_train *train)
{
	guard(mutex)(&train->lock);

	mle_stop(train);
	WRITE_ONCE(train->enabled, false);
}

/* DRM never turns off what the boot loader turned on. */
void mle_train_suspend(struct mle_train *train)
{
	guard(mutex)(&train->lock);

	if (!train->enabled && train->now.state != MLE_IDLE)
		mle_stop(train);
}

void mle_train_shutdown(struct mle_train *train)
{
	guard(mutex)(&train->lock);

	WRITE_ONCE(train->enabled, false);
	if (train->now.state != MLE_IDLE)
		mle_stop(train);
}

#ifdef OUT_OF_TREE
bool mle_train_enabled(struct mle_train *train)
{
	return READ_ONCE(train->enabled);
}

#endif
void mle_train_status(struct mle_train *train, struct mle_status *status)
{
	guard(mutex)(&train->lock);

	*status = train->now;
}

/* Keeps a transmitter that the boot loader left sending to a powered panel, and stops any other. */
int mle_train_take_over(struct mle_train *train)
{
	int running;

	guard(mutex)(&train->lock);

	running = mle_power_adopt(train->power);
	if (running < 0)
		return running;

	/* A panel without a link cannot tell, so there the pins decide. */
	train->sending = running && (!train->far->link || mle_panel_powered(train->far));
	if (train->sending)
		mle_start(train);
	else
		mle_stop(train);

	return 0;
}

static void mle_train_cancel(void *work)
{
	cancel_delayed_work_sync(work);
}

static int mle_watch(struct mle_train *train, const char *name, struct gpio_desc **pin)
{
	int ret = mle_get_pin(train->dev, name, GPIOD_IN, pin);

	if (ret || !*pin)
		return ret;

	ret = panel_pin_watch(train->dev, name, *pin, false, mle_irq, train);
	if (ret < 0)
		return ret;

	train->edges = min_t(int, train->edges, ret);

	return 0;
}

int mle_train_init(struct mle_train *train, struct mle_power *power, struct mle_panel *far,
		   bool handshake, void (*report)(struct mle_train *train, bool bad))
{
	int ret;

	train->dev = power->dev;
	train->power = power;
	train->far = far;
	train->report = report;
	train->edges = PANEL_PIN_BOTH_EDGES;
	mutex_init(&train->lock);
	INIT_DELAYED_WORK(&train->work, mle_train_work);

	ret = devm_add_action(train->dev, mle_train_cancel, &train->work);
	if (ret)
		return dev_err_probe(train->dev, ret, "cannot set up the link's work\n");
	if (!handshake)
		return 0;

	return mle_watch(train, "hpd", &train->hpd) ?: mle_watch(train, "lock", &train->lockn);
}
