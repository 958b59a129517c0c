// SPDX-License-Identifier: GPL-2.0-only
/*
 * Running the VCC sequence of an Innolux PID panel on its hardware
 *
 * Steps that are due at once run in the caller's context. A timer and a work item
 * run the later ones. A caller that needs their result sleeps without the lock, so
 * any other event can end or change the wait.
 */

#include <linux/cleanup.h>
#include <linux/workqueue.h>

#include "control.h"
#include "io.h"

static struct innolux_pid *sequence_to_pid(struct innolux_pid_sequence *seq)
{
	return container_of(seq, struct innolux_pid, sequence);
}

static ktime_t innolux_pid_now(struct innolux_pid_sequence *seq)
{
	return ktime_get_boottime();
}

static int innolux_pid_set_vcc(struct innolux_pid_sequence *seq, bool on)
{
	struct innolux_pid *pid = sequence_to_pid(seq);
	int ret;

	if (on)
		innolux_pid_backlight_before_vcc(pid->backlight);
	else
		innolux_pid_i2c_reset(&pid->i2c);

	ret = innolux_pid_power_set_vcc(&pid->power, on);
	if (!ret && on)
		innolux_pid_backlight_after_vcc(pid->backlight);

	return ret;
}

static int innolux_pid_set_straps(struct innolux_pid_sequence *seq, bool on)
{
	return innolux_pid_power_set_straps(&sequence_to_pid(seq)->power, on);
}

static ktime_t innolux_pid_off_since(struct innolux_pid_sequence *seq)
{
	return innolux_pid_power_off_since(&sequence_to_pid(seq)->power);
}

static bool innolux_pid_too_cold(struct innolux_pid_sequence *seq)
{
	struct innolux_pid *pid = sequence_to_pid(seq);

	return pid->too_cold && pid->too_cold(pid);
}

/* Returns a copy of the sequence. This never waits for the panel's lock. */
struct innolux_pid_sequence innolux_pid_snapshot(struct innolux_pid *pid)
{
	struct innolux_pid_sequence seq;

	spin_lock(&pid->snapshot_lock);
	seq = pid->snapshot;
	spin_unlock(&pid->snapshot_lock);

	return seq;
}

/* Renews the snapshot. If the state has changed, this tells the transmitter and the notify hook. */
static void innolux_pid_publish(struct innolux_pid *pid)
{
	const struct innolux_pid_sequence *seq = &pid->sequence;
	bool changed = pid->snapshot.state != seq->state || pid->snapshot.want != seq->want ||
		       pid->snapshot.reasons != seq->reasons || pid->snapshot.straps != seq->straps;

	spin_lock(&pid->snapshot_lock);
	pid->snapshot = *seq;
	spin_unlock(&pid->snapshot_lock);

	if (changed && pid->transmitter_work)
		queue_work(system_highpri_wq, pid->transmitter_work);
	if (changed && pid->notify)
		pid->notify(pid);
}

static struct innolux_pid_converter_status innolux_pid_set_light(struct innolux_pid_sequence *seq,
								 unsigned int conditions)
{
	struct innolux_pid *pid = sequence_to_pid(seq);

	/* The backlight's listeners read the snapshot. */
	innolux_pid_publish(pid);

	return innolux_pid_backlight_set_conditions(pid->backlight, conditions,
						    seq->delays.signal_to_light_ms);
}

static int innolux_pid_send_commands(struct innolux_pid_sequence *seq)
{
	struct innolux_pid *pid = sequence_to_pid(seq);

	return innolux_pid_i2c_send(&pid->i2c, pid->table, innolux_pid_ready_by(pid));
}

static void innolux_pid_stop_commands(struct innolux_pid_sequence *seq)
{
	innolux_pid_i2c_stop(&sequence_to_pid(seq)->i2c);
}

static const struct innolux_pid_sequence_ops innolux_pid_sequence_ops = {
	.now = innolux_pid_now,
	.set_vcc = innolux_pid_set_vcc,
	.set_straps = innolux_pid_set_straps,
	.off_since = innolux_pid_off_since,
	.too_cold = innolux_pid_too_cold,
	.set_light = innolux_pid_set_light,
	.send_commands = innolux_pid_send_commands,
	.stop_commands = innolux_pid_stop_commands,
};

/* Runs the steps that are due, sets the timer for the next one, and reports what has changed. */
void innolux_pid_update(struct innolux_pid *pid)
{
	lockdep_assert_held(&pid->lock);

	if (!pid->running)
		return;

	innolux_pid_timer_set(&pid->timer, innolux_pid_sequence_run(&pid->sequence));
	innolux_pid_publish(pid);
	wake_up_all(&pid->stepped);
}

static void innolux_pid_wait(struct innolux_pid *pid, bool (*busy)(struct innolux_pid *pid))
{
	innolux_pid_update(pid);
	wait_event_cmd(pid->stepped, !pid->running || !busy(pid), mutex_unlock(&pid->lock),
		       mutex_lock(&pid->lock));
}

static bool innolux_pid_stopping(struct innolux_pid *pid)
{
	return pid->sequence.state == INNOLUX_PID_S_STOPPING;
}

static bool innolux_pid_preparing(struct innolux_pid *pid)
{
	return innolux_pid_is_starting(&pid->sequence) || innolux_pid_stopping(pid);
}

static bool innolux_pid_halting(struct innolux_pid *pid)
{
	struct innolux_pid_sequence *seq = &pid->sequence;

	return innolux_pid_stopping(pid) ||
	       (seq->controls_signal && innolux_pid_may_have_signal(seq) && !pid->signal_stuck);
}

/* Sleeps until the signal may start, or a reason has ended the start. */
void innolux_pid_wait_prepared(struct innolux_pid *pid)
{
	innolux_pid_wait(pid, innolux_pid_preparing);
}

/* Sleeps until VCC is off, if nothing but a delay keeps it on. */
void innolux_pid_wait_stopped(struct innolux_pid *pid)
{
	innolux_pid_wait(pid, innolux_pid_stopping);
}

/* Sets @reason. Sleeps until a transmitter that we control has stopped, and VCC has gone off. */
void innolux_pid_halt(struct innolux_pid *pid, unsigned int reason)
{
	guard(mutex)(&pid->lock);

	innolux_pid_sequence_set_reason(&pid->sequence, reason, true);
	innolux_pid_wait(pid, innolux_pid_halting);
}

void innolux_pid_set_reason(struct innolux_pid *pid, unsigned int reason, bool set)
{
	guard(mutex)(&pid->lock);

	innolux_pid_sequence_set_reason(&pid->sequence, reason, set);
	innolux_pid_update(pid);
}

/* Call this once the panel is dark. The call sleeps until the signal may stop. */
void innolux_pid_wait_dark(struct innolux_pid *pid)
{
	innolux_pid_sleep(innolux_pid_snapshot(pid).signal_may_stop_at, 0);
}

/* Returns when VCC's off time ends, or zero if the rail is on. */
ktime_t innolux_pid_rested_at(struct innolux_pid *pid)
{
	guard(mutex)(&pid->lock);

	return innolux_pid_sequence_rested_at(&pid->sequence);
}

/* Another consumer of a shared rail may turn it on and off meanwhile, so this checks again. */
void innolux_pid_wait_off_time(struct innolux_pid *pid)
{
	ktime_t at;

	while ((at = innolux_pid_rested_at(pid)) > ktime_get_boottime())
		innolux_pid_sleep(at, 0);
}

static void innolux_pid_work(struct work_struct *work)
{
	struct innolux_pid *pid = container_of(work, struct innolux_pid, timer.work);

	guard(mutex)(&pid->lock);
	innolux_pid_update(pid);
}

void innolux_pid_commands_done(struct innolux_pid_i2c *i2c)
{
	innolux_pid_timer_fire(&container_of(i2c, struct innolux_pid, i2c)->timer);
}

void innolux_pid_control_init(struct innolux_pid *pid)
{
	mutex_init(&pid->lock);
	spin_lock_init(&pid->snapshot_lock);
	init_waitqueue_head(&pid->stepped);
	innolux_pid_timer_init(&pid->timer, innolux_pid_work);
}

/* Starts the sequence from the state that the probe has found. */
void innolux_pid_control_start(struct innolux_pid *pid, const struct innolux_pid_delays *delays)
{
	guard(mutex)(&pid->lock);

	innolux_pid_sequence_init(&pid->sequence, &innolux_pid_sequence_ops, delays,
				  innolux_pid_backlight_runs_from_vcc(pid->backlight) ?
				  pid->board.model->converter->blon_off_ms : 0);
	if (pid->power.found_on)
		innolux_pid_sequence_inherit(&pid->sequence,
					     innolux_pid_backlight_is_enabled(pid->backlight));
	pid->running = true;
	innolux_pid_update(pid);
}

/* After this, nothing touches VCC or the straps. */
void innolux_pid_control_stop(struct innolux_pid *pid)
{
	scoped_guard(mutex, &pid->lock)
		pid->running = false;

	innolux_pid_timer_set(&pid->timer, KTIME_MAX);
	cancel_work_sync(&pid->timer.work);
}
