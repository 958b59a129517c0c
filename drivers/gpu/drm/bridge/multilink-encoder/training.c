// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bringing the link of a multi-link encoder up, and keeping it there
 *
 * The transmitter starts once HTPDN shows a receiver, and the link is up once LOCKN shows
 * lock. A pin that is not wired counts as asserted, so an LVDS link is up as soon as it
 * starts.
 *
 * Both pins are pulled up to the transmitter's supply. Without that supply they read as
 * asserted, so they are read only while the supply is on.
 *
 * The panel switches its own power. This file reports the state of the link to the panel,
 * and sends only while the panel has power.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/interrupt.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>

#include "power.h"
#include "sink.h"
#include "training.h"

/* All assumed. The wait for lock doubles with each retraining. */
#define MLE_LOCK_WAIT_MS	250
#define MLE_RETRAINS		3
#define MLE_RETRAIN_OFF_US	10000
#define MLE_POLL_MS		20

/* The wait for HTPDN is short, because a panel must not stay powered with no signal. */
#define MLE_RECEIVER_WAIT_MS	100

/* How often a transmitter that would not stop is tried again; our choice */
#define MLE_STOP_RETRY_MS	5000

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

/*
 * Starts the wait for HTPDN. The wait counts from the end of the signal, so that no change
 * of mode prolongs it.
 */
static void mle_await_receiver(struct mle_training *training)
{
	s64 ms = MLE_RECEIVER_WAIT_MS;

	/*
	 * A transmitter without a power-down pin sends while it waits, so it gets the whole
	 * wait.
	 */
	if (mle_power_has_standby(training->power))
		ms -= ktime_ms_delta(ktime_get_boottime(), training->stopped_at);
	ms = max_t(s64, ms, mle_sink_startup_ms(training->sink));

	training->present = false;
	training->receiver_deadline = jiffies + msecs_to_jiffies(ms);
}

static int mle_start_sending(struct mle_training *training)
{
	int ret = mle_power_on(training->power, &training->status.link);

	training->sending = !ret;
	training->stuck = false;

	return ret;
}

/* Stops the signal. Before that, this turns the panel dark and waits for as long as it needs. */
static void mle_stop_sending(struct mle_training *training)
{
	mle_sink_notify(training->sink, PANEL_LINK_STOPPING);
	training->stuck = mle_power_off(training->power);
	if (training->sending)
		training->stopped_at = ktime_get_boottime();
	training->sending = false;

	/* The step that failed may be the one that ends the signal. */
	if (training->stuck)
		mle_sink_notify(training->sink, PANEL_LINK_STUCK);
}

/* @event tells the panel why the signal has ended. */
static void mle_stop(struct mle_training *training, enum mle_state state,
		     enum panel_link_event event)
{
	training->status.state = state;
	mle_stop_sending(training);
	mle_sink_notify(training->sink, event);
}

/* There will be no signal before the next modeset, so the panel must not stay powered. */
static void mle_abandon(struct mle_training *training)
{
	training->status.enabled = false;
	mle_stop(training, MLE_IDLE, PANEL_LINK_ABANDONED);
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

/*
 * Makes the panel power down, and try again after a pause. Waiting with the power off would
 * not do, because HTPDN may show a receiver only while the panel has power.
 */
static void mle_give_up_on_receiver(struct mle_training *training)
{
	if (training->sending)
		mle_stop_sending(training);

	if (!training->logged_no_receiver)
		dev_err_ratelimited(training->dev, "no link: HTPDN stays high\n");
	training->logged_no_receiver = true;

	training->status.state = MLE_PAUSED;
	mle_sink_notify(training->sink, PANEL_LINK_NO_RECEIVER);
	training->report(training, true);
}

static bool mle_active(struct mle_training *training)
{
	return training->status.state != MLE_IDLE && training->status.state != MLE_PAUSED;
}

/* Whether the link is paused, and HTPDN can be read all the same */
static bool mle_listening(struct mle_training *training)
{
	return training->status.state == MLE_PAUSED && training->hpd &&
	       mle_power_has_standby(training->power) && training->power->supply_on;
}

/* Stops when the panel is to lose its power, and starts again when the power is back. */
static void mle_follow_panel(struct mle_training *training)
{
	bool powered = !training->watches_power || mle_sink_powered(training->sink);
	enum mle_state state = training->status.state;

	if (powered && state == MLE_PAUSED) {
		mle_await_receiver(training);
		mle_begin_attempt(training, 0);
	} else if (!powered && mle_active(training)) {
		/* A boot splash cannot be started again, since its format is not known. */
		mle_stop(training, training->status.enabled ? MLE_PAUSED : MLE_IDLE,
			 PANEL_LINK_STOPPED);
		training->report(training, training->status.enabled);
	} else if (training->stuck && !mle_active(training)) {
		mle_stop(training, state, PANEL_LINK_STOPPED);
	} else if (!powered) {
		mle_sink_notify(training->sink, PANEL_LINK_STOPPED);
	}
}

/* Only a panel that switches its own power can be powered down from here. */
static bool mle_awaits_receiver(struct mle_training *training)
{
	return !training->present && training->watches_power && mle_active(training);
}

/*
 * Sends only while HTPDN shows a receiver, because a missing receiver may have no power, and a
 * signal could then harm it.
 */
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
		training->logged_no_receiver = false;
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
		mle_sink_notify(training->sink, PANEL_LINK_LOST);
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

/*
 * A link that is up needs only the edges that signal a fault. In any other state, both edges
 * are needed.
 */
static bool mle_needs_polling(struct mle_training *training)
{
	if (training->status.state == MLE_UP)
		return training->edges == PANEL_GPIO_NO_EDGE;

	return (mle_active(training) || mle_listening(training)) &&
	       (training->edges != PANEL_GPIO_BOTH_EDGES || training->read_failed);
}

/*
 * A panel that has been powered in a resume needs its signal before the other devices have
 * resumed, so an active link cannot use a freezable queue. An inactive link must use one,
 * since the bus of its pins may be suspended.
 */
static void mle_schedule(struct mle_training *training)
{
	long wait = mle_needs_polling(training) ? msecs_to_jiffies(MLE_POLL_MS) : LONG_MAX;

	if (training->status.state == MLE_TRAINING)
		wait = min_t(long, wait, training->deadline - jiffies);
	if (mle_awaits_receiver(training))
		wait = min_t(long, wait, training->receiver_deadline - jiffies);
	if (training->stuck && !mle_active(training))
		wait = msecs_to_jiffies(MLE_STOP_RETRY_MS);

	if (wait == LONG_MAX)
		cancel_delayed_work(&training->timeout);
	else
		mod_delayed_work(mle_active(training) ? system_highpri_wq : system_freezable_wq,
				 &training->timeout, max(wait, 0L));
}

static void mle_step(struct mle_training *training)
{
	lockdep_assert_held(&training->lock);

	training->read_failed = false;
	mle_follow_panel(training);

	if (mle_active(training))
		mle_check_pins(training);
	else if (mle_listening(training) && mle_asserted(training, "HTPDN", training->hpd))
		mle_sink_notify(training->sink, PANEL_LINK_RECEIVER);

	if (training->status.state == MLE_TRAINING && time_after_eq(jiffies, training->deadline))
		mle_time_out(training);
	if (mle_awaits_receiver(training) && time_after_eq(jiffies, training->receiver_deadline))
		mle_give_up_on_receiver(training);

	mle_schedule(training);
}

static void mle_event_work(struct work_struct *work)
{
	struct mle_training *training = container_of(work, struct mle_training, event);

	guard(mutex)(&training->lock);
	mle_step(training);
}

static void mle_timeout_work(struct work_struct *work)
{
	mle_event_work(&container_of(work, struct mle_training, timeout.work)->event);
}

static irqreturn_t mle_irq(int irq, void *data)
{
	struct mle_training *training = data;

	atomic_set(&training->edge_seen, 1);
	queue_work(system_highpri_wq, &training->event);

	return IRQ_HANDLED;
}

/* Takes the steps that are possible at once, and leaves all waiting to the work items. */
static void mle_start(struct mle_training *training)
{
	mle_await_receiver(training);
	training->logged_no_receiver = false;
	mle_begin_attempt(training, 0);
	mle_step(training);
}

/* Starts to send @link. NULL means that DRM's mode cannot be sent. */
void mle_training_enable(struct mle_training *training, const struct mle_link *link)
{
	guard(mutex)(&training->lock);

	if (link && !training->watches_power && !mle_sink_powered(training->sink)) {
		/* A panel with a link has already logged the reason. */
		if (!training->sink->link)
			dev_err(training->dev, "not sending: the panel has no power\n");
		link = NULL;
	}
	if (!link) {
		mle_abandon(training);
		mle_schedule(training);
		return;
	}

	/* The boot loader may have strapped the transmitter for another format. */
	if (training->sending)
		mle_stop_sending(training);

	training->status.link = *link;
	training->status.enabled = true;
	mle_start(training);
}

void mle_training_disable(struct mle_training *training)
{
	guard(mutex)(&training->lock);

	training->status.enabled = false;
	mle_stop(training, MLE_IDLE, PANEL_LINK_STOPPED);
	mle_schedule(training);
}

/* Stops a transmitter that the boot loader has started, because DRM never does. */
void mle_training_suspend(struct mle_training *training)
{
	guard(mutex)(&training->lock);

	if (!training->status.enabled && (training->status.state != MLE_IDLE || training->stuck))
		mle_stop(training, MLE_IDLE, PANEL_LINK_STOPPED);
	mle_schedule(training);
}

void mle_training_shutdown(struct mle_training *training)
{
	guard(mutex)(&training->lock);

	training->status.enabled = false;
	if (training->status.state != MLE_IDLE || training->stuck)
		mle_stop(training, MLE_IDLE, PANEL_LINK_ABANDONED);
}

struct mle_status mle_training_status(struct mle_training *training)
{
	guard(mutex)(&training->lock);

	return training->status;
}

/* Keeps a transmitter that the boot loader left sending to a powered panel, and stops any other. */
void mle_training_take_over(struct mle_training *training, bool running)
{
	guard(mutex)(&training->lock);

	training->watches_power = mle_sink_watch_power(training->sink, &training->event);

	/* A panel without a panel_link cannot say whether it has power, so it is taken to. */
	training->sending = running && (!training->sink->link || mle_sink_powered(training->sink));
	if (training->sending)
		mle_start(training);
	else
		mle_stop(training, MLE_IDLE, PANEL_LINK_STOPPED);
	mle_schedule(training);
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

/* The link is idle by now, and its interrupts are gone. */
static void mle_training_exit(void *data)
{
	struct mle_training *training = data;

	scoped_guard(mutex, &training->lock) {
		mle_sink_watch_power(training->sink, NULL);
		training->watches_power = false;
		training->stuck = false;
	}

	cancel_work_sync(&training->event);
	cancel_delayed_work_sync(&training->timeout);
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
	INIT_WORK(&training->event, mle_event_work);
	INIT_DELAYED_WORK(&training->timeout, mle_timeout_work);

	ret = devm_add_action(dev, mle_training_exit, training);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up the link's work\n");
	if (!handshake)
		return 0;

	ret = mle_get_input(training, "hpd", &training->hpd);
	if (ret)
		return ret;

	return mle_get_input(training, "lock", &training->lockn);
}
