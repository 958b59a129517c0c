// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeping VCC on through a change of mode
 *
 * DRM turns a panel off and on for that, and does not tell it why. So upstream, each
 * change of mode costs the panel's off time.
 */

#include <linux/jiffies.h>

#include "innolux-pid/panel.h"
#include "mode-change.h"

/*
 * How long VCC stays on between two modes. A powered panel is assumed to tolerate
 * 210 ms without a signal; the rest is for starting the signal or turning VCC off.
 */
#define INNOLUX_PID_MODE_CHANGE_MS	150

/*
 * Whether VCC can stay on until @next_mode starts. A mode that needs other I2C
 * commands gets a power cycle, since those might not undo the earlier ones.
 */
static bool innolux_pid_can_keep_vcc(struct innolux_pid *pid,
				     const struct drm_display_mode *next_mode)
{
	char reason[INNOLUX_PID_REASON_SIZE];
	const struct innolux_pid_table *table;

	if (!next_mode)
		return false;

	table = innolux_pid_find_table(pid, next_mode, reason);

	return table && innolux_pid_i2c_is_set_up(&pid->i2c, table);
}

void innolux_pid_mode_change_disable(struct innolux_pid_mode_change *change,
				     const struct drm_display_mode *next_mode)
{
	if (innolux_pid_can_keep_vcc(change->pid, next_mode))
		innolux_pid_stop_picture(change->pid);
	else
		innolux_pid_disable(change->pid);
}

void innolux_pid_mode_change_unprepare(struct innolux_pid_mode_change *change,
				       const struct drm_display_mode *next_mode)
{
	if (!innolux_pid_can_keep_vcc(change->pid, next_mode))
		innolux_pid_unprepare(change->pid);
	else if (innolux_pid_is_prepared(change->pid))
		mod_delayed_work(system_highpri_wq, &change->power_off_work,
				 msecs_to_jiffies(INNOLUX_PID_MODE_CHANGE_MS));
}

static void innolux_pid_power_off_work(struct work_struct *work)
{
	struct innolux_pid_mode_change *change =
		container_of(work, struct innolux_pid_mode_change, power_off_work.work);

	innolux_pid_unprepare(change->pid);
}

void innolux_pid_mode_change_init(struct innolux_pid_mode_change *change, struct innolux_pid *pid)
{
	change->pid = pid;
	INIT_DELAYED_WORK(&change->power_off_work, innolux_pid_power_off_work);
}
