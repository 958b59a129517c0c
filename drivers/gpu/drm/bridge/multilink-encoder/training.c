// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bringing the link of a multi-link encoder up, and keeping it there
 *
 * The transmitter starts once HTPDN shows a receiver, and the link is up once
 * LOCKN shows lock. A pin that is not wired counts as asserted, so an LVDS link
 * is up as soon as it starts.
 *
 * Both pins are pulled up to the transmitter's supply. Without that they read as
 * asserted, so they are read only while it is on.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/devm-helpers.h>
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
#define MLE_MIN_PAUSE_MS	1500U
#define MLE_MAX_PAUSE_MS	60000U

/* A pin that cannot be read shows neither a receiver nor lock, and is soon read again. */
static bool mle_asserted(struct mle_training *training, const char *name, struct gpio_desc *pin)
{
	int ret = pin ? gpiod_get_value_cansleep(pin) : 1;

	if (ret < 0) {
		dev_err_ratelimited(training->dev, "cannot read %s: %d\n", name, ret);
		training->read_failed = true;
	}

	return ret > 0;
}

static void mle_await_receiver(struct mle_training *training)
{
	unsigned int ms = max_t(unsigned int, mle_sink_startup_ms(training->sink),
				MLE_RECEIVER_WAIT_MS);

	training->present = false;
	training->receiver_deadline = jiffies + msecs_to_jiffies(ms);
}

static int mle_start_sending(struct mle_training *training)
{
	int ret = mle_power_on(training->power, &training->status.link);

	training->sending = !ret;

	return ret;
}

/* Turns the panel dark first, and waits for as long as the panel needs. */
static int mle_stop_sending(struct mle_training *training)
{
	int ret;

	mle_sink_notify(training->sink, PANEL_LINK_STOPPING);
	ret = mle_power_off(training->power);
	training->sending = false;

	/* The step that failed may be the one that ends the signal. */
	if (ret)
		mle_sink_notify(training->sink, PANEL_LINK_STUCK);

	return ret;
}

static void mle_stop(struct mle_training *training)
{
	training->status.state = MLE_IDLE;
	cancel_delayed_work(&training->work);

	/* If the transmitter fails to stop, assume that it is still sending. */
	if (!mle_stop_sending(training) && !training->status.enabled)
		mle_sink_power_down(training->sink);
}

/* There will be no signal before the next modeset, so the panel must not stay powered. */
static void mle_abandon(struct mle_training *training)
{
	training->status.enabled = false;
	mle_stop(training);
	training->report(training, true);
}

static void mle_begin_attempt(struct mle_training *training, unsigned int attempt)
{
	training->status.state = MLE_TRAINING;
	training->attempt = attempt;
	training->deadline = jiffies + msecs_to_jiffies(MLE_LOCK_WAIT_MS << attempt);
}

/* Makes HTPDN readable. A transmitter that has no power-down pin starts with its supply. */
static int mle_power_pull_ups(struct mle_training *training)
{
	if (training->sending || !training->hpd)
		return 0;

	if (mle_power_has_standby(training->power))
		return mle_power_enable_supply(training->power);

	return mle_start_sending(training);
}

/* Powers the panel down for a while. HTPDN may show a receiver only while that has power. */
static void mle_pause(struct mle_training *training)
{
	if (training->sending)
		mle_stop_sending(training);

	mle_sink_power_down(training->sink);
	if (!training->pause_ms) {
		dev_err_ratelimited(training->dev, "no link: HTPDN stays high\n");
		training->report(training, true);
	}

	training->status.state = MLE_PAUSED;
	training->pause_ms = clamp(2 * training->pause_ms, MLE_MIN_PAUSE_MS, MLE_MAX_PAUSE_MS);
	training->deadline = jiffies + msecs_to_jiffies(training->pause_ms);
}

/* Returns whether the panel has power again. */
static bool mle_end_pause(struct mle_training *training)
{
	bool present = mle_power_has_standby(training->power) &&
		       mle_asserted(training, "HTPDN", training->hpd);

	if (!present && time_before(jiffies, training->deadline))
		return false;

	if (!mle_sink_power_up(training->sink)) {
		mle_abandon(training);
		return false;
	}

	mle_await_receiver(training);
	mle_begin_attempt(training, 0);

	return true;
}

/* Only a panel with a link can be powered down from here. */
static bool mle_awaits_receiver(struct mle_training *training)
{
	return !training->present && training->sink->link &&
	       (training->status.state == MLE_TRAINING || training->status.state == MLE_FAILED);
}

/* Sends while HTPDN shows a receiver. One that is not there may have no power for a signal. */
static int mle_follow_receiver(struct mle_training *training)
{
	int ret;

	ret = mle_power_pull_ups(training);
	if (ret)
		return ret;

	if (mle_asserted(training, "HTPDN", training->hpd)) {
		if (!training->present)
			mle_begin_attempt(training, 0);
		training->present = true;

		return training->sending ? 0 : mle_start_sending(training);
	}

	if (training->sending && mle_power_has_standby(training->power))
		mle_stop_sending(training);
	if (training->present)
		mle_await_receiver(training);

	return mle_power_pull_ups(training);
}

static void mle_check_pins(struct mle_training *training)
{
	/* An edge means that lock was lost meanwhile, even if the pins show lock again. */
	bool edge = atomic_xchg(&training->edge_seen, 0);

	if (training->status.state == MLE_UP) {
		if (!edge && mle_asserted(training, "HTPDN", training->hpd) &&
		    mle_asserted(training, "LOCKN", training->lockn))
			return;

		mle_sink_notify(training->sink, PANEL_LINK_LOST);
		training->status.losses++;
		dev_warn_ratelimited(training->dev, "lock lost (%u times so far)\n",
				     training->status.losses);
		mle_begin_attempt(training, 0);
	}

	if (mle_follow_receiver(training)) {
		mle_abandon(training);
		return;
	}

	/*
	 * Gaining lock also makes an edge, so discard those seen so far. The exchange
	 * is a barrier, so that an edge after the following read is not discarded.
	 */
	atomic_xchg(&training->edge_seen, 0);

	if (training->present && mle_asserted(training, "LOCKN", training->lockn)) {
		training->status.state = MLE_UP;
		training->pause_ms = 0;
		mle_sink_notify(training->sink, PANEL_LINK_UP);
		training->report(training, false);
	}
}

static void mle_time_out(struct mle_training *training)
{
	/* The transmitter keeps sending, so the picture returns whenever lock does. */
	if (training->attempt == MLE_RETRAINS) {
		dev_err_ratelimited(training->dev, "no link: %s stays high\n",
				    training->present ? "LOCKN" : "HTPDN");
		training->status.state = MLE_FAILED;
		training->report(training, true);
		return;
	}

	if (training->present) {
		training->status.retrains++;
		mle_stop_sending(training);
		fsleep(MLE_RETRAIN_OFF_US);
	}
	mle_begin_attempt(training, training->attempt + 1);
	mle_check_pins(training);
}

/* A link that is up needs only the edges that signal a fault. Any other needs both. */
static bool mle_needs_polling(struct mle_training *training)
{
	if (training->status.state == MLE_UP)
		return training->edges == PANEL_GPIO_NO_EDGE;

	return training->status.state != MLE_IDLE &&
	       (training->edges != PANEL_GPIO_BOTH_EDGES || training->read_failed);
}

static void mle_schedule(struct mle_training *training)
{
	long wait = mle_needs_polling(training) ? msecs_to_jiffies(MLE_POLL_MS) : LONG_MAX;

	if (training->status.state == MLE_TRAINING || training->status.state == MLE_PAUSED)
		wait = min_t(long, wait, training->deadline - jiffies);
	if (mle_awaits_receiver(training))
		wait = min_t(long, wait, training->receiver_deadline - jiffies);
	if (wait == LONG_MAX)
		return;

	mod_delayed_work(system_freezable_wq, &training->work, max(wait, 0L));

	/* That must not delay a run that an interrupt has just requested. */
	if (atomic_read(&training->edge_seen))
		mod_delayed_work(system_freezable_wq, &training->work, 0);
}

static void mle_step(struct mle_training *training)
{
	lockdep_assert_held(&training->lock);

	if (training->status.state == MLE_IDLE)
		return;

	training->read_failed = false;
	if (training->status.state == MLE_PAUSED)
		atomic_xchg(&training->edge_seen, 0);
	if (training->status.state != MLE_PAUSED || mle_end_pause(training))
		mle_check_pins(training);

	if (training->status.state == MLE_TRAINING && time_after_eq(jiffies, training->deadline))
		mle_time_out(training);
	if (mle_awaits_receiver(training) && time_after_eq(jiffies, training->receiver_deadline))
		mle_pause(training);

	mle_schedule(training);
}

static void mle_training_work(struct work_struct *work)
{
	struct mle_training *training = container_of(work, struct mle_training, work.work);

	guard(mutex)(&training->lock);
	mle_step(training);
}

static irqreturn_t mle_irq(int irq, void *data)
{
	struct mle_training *training = data;

	atomic_set(&training->edge_seen, 1);
	mod_delayed_work(system_freezable_wq, &training->work, 0);

	return IRQ_HANDLED;
}

/* Does what can be done at once, and leaves all waiting to the work. */
static void mle_start(struct mle_training *training)
{
	mle_await_receiver(training);
	training->pause_ms = 0;
	mle_begin_attempt(training, 0);
	mle_step(training);
}

/* Starts to send @link. NULL means that DRM's mode cannot be sent. */
void mle_training_enable(struct mle_training *training, const struct mle_link *link)
{
	guard(mutex)(&training->lock);

	if (link && !mle_sink_powered(training->sink)) {
		/* A panel with a link has already logged the reason. */
		if (!training->sink->link)
			dev_err(training->dev, "not sending: the panel has no power\n");
		link = NULL;
	}
	if (!link) {
		mle_abandon(training);
		return;
	}

	/* The boot loader may have strapped it for another format. */
	if (training->sending)
		mle_stop_sending(training);

	training->status.link = *link;
	training->status.enabled = true;
	mle_start(training);
}

void mle_training_disable(struct mle_training *training)
{
	guard(mutex)(&training->lock);

	mle_stop(training);
	training->status.enabled = false;
}

/* DRM never turns off what the boot loader turned on. */
void mle_training_suspend(struct mle_training *training)
{
	guard(mutex)(&training->lock);

	if (!training->status.enabled && training->status.state != MLE_IDLE)
		mle_stop(training);
}

void mle_training_shutdown(struct mle_training *training)
{
	guard(mutex)(&training->lock);

	training->status.enabled = false;
	if (training->status.state != MLE_IDLE)
		mle_stop(training);
}

struct mle_status mle_training_status(struct mle_training *training)
{
	guard(mutex)(&training->lock);

	return training->status;
}

/* Keeps a transmitter that the boot loader left sending to a powered panel, and stops any other. */
int mle_training_take_over(struct mle_training *training)
{
	int running;

	guard(mutex)(&training->lock);

	running = mle_power_take_over(training->power);
	if (running < 0)
		return running;

	/* A panel without a link cannot tell, so there the pins decide. */
	training->sending = running && (!training->sink->link || mle_sink_powered(training->sink));
	if (training->sending)
		mle_start(training);
	else
		mle_stop(training);

	return 0;
}

static int mle_get_input(struct mle_training *training, const char *name, struct gpio_desc **pin)
{
	int ret = panel_gpio_get(training->dev, name, GPIOD_IN, pin);

	if (ret || !*pin)
		return ret;

	ret = panel_gpio_request_irq(training->dev, name, *pin, false, mle_irq, training);
	if (ret < 0)
		return ret;

	training->edges = min_t(int, training->edges, ret);

	return 0;
}

int mle_training_init(struct mle_training *training, struct device *dev, struct mle_power *power,
		      struct mle_sink *sink, bool handshake,
		      void (*report)(struct mle_training *training, bool bad))
{
	int ret;

	training->dev = dev;
	training->power = power;
	training->sink = sink;
	training->report = report;
	training->edges = PANEL_GPIO_BOTH_EDGES;
	mutex_init(&training->lock);

	ret = devm_delayed_work_autocancel(dev, &training->work, mle_training_work);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up the link's work\n");
	if (!handshake)
		return 0;

	ret = mle_get_input(training, "hpd", &training->hpd);
	if (ret)
		return ret;

	return mle_get_input(training, "lock", &training->lockn);
}
