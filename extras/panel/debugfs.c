// SPDX-License-Identifier: GPL-2.0-only
/*
 * The state of an Innolux PID panel in debugfs
 */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "../debugfs.h"
#include "innolux-pid/control.h"
#include "parts.h"
#include "status.h"

struct innolux_pid_debugfs {
	struct innolux_pid *pid;
	const struct innolux_pid_delays *delays;
};

static int innolux_pid_state_show(struct seq_file *s, void *data)
{
	static const char * const stages[] = { "off", "supplied", "armed", "lit" };
	static const char * const states[] = {
		[INNOLUX_PID_S_OFF] = "off",
		[INNOLUX_PID_S_NO_VCC] = "no-vcc",
		[INNOLUX_PID_S_SETTLING] = "settling",
		[INNOLUX_PID_S_KEPT] = "kept",
		[INNOLUX_PID_S_STOPPING] = "stopping",
		[INNOLUX_PID_S_STUCK] = "stuck",
		[INNOLUX_PID_S_INHERITED] = "inherited",
		[INNOLUX_PID_S_HANDOVER] = "handover",
		[INNOLUX_PID_S_SENDING] = "sending",
	};
	const struct innolux_pid_debugfs *debugfs = s->private;
	struct innolux_pid *pid = debugfs->pid;
	struct innolux_pid_sequence seq = innolux_pid_snapshot(pid);
	struct innolux_pid_delays delays = *debugfs->delays;
	struct innolux_pid_converter_status converter;

	converter = innolux_pid_backlight_status(pid->backlight);
	seq_printf(s, "model: %s\ndelays-ms: %u,%u,%u,%u,%u\n", pid->board.model->name,
		   delays.vcc_to_signal_ms, delays.signal_to_light_ms, delays.dark_to_signal_off_ms,
		   delays.signal_off_to_vcc_off_ms, delays.vcc_off_ms);
	seq_printf(s, "sequence: %s\npowered: %d\ninherited: %d\npicture: %d\n", states[seq.state],
		   innolux_pid_has_vcc(&seq), seq.state == INNOLUX_PID_S_INHERITED,
		   converter.picture);
	seq_printf(s, "converter: %s\nlevel: %u\nlocal-dimming: %d\ntrips: %u\n",
		   stages[converter.stage], converter.level, converter.local_dimming,
		   converter.trips);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(innolux_pid_state);

/*
 * @delays are those in force. The sequence's own copy would not do, because it lacks the part
 * that our supply waits for.
 */
int innolux_pid_debugfs_init(struct innolux_pid *pid, const struct innolux_pid_delays *delays)
{
	struct innolux_pid_debugfs *debugfs;
	struct device *dev = pid->panel.dev;
	struct dentry *dir;

	debugfs = devm_kzalloc(dev, sizeof(*debugfs), GFP_KERNEL);
	if (!debugfs)
		return -ENOMEM;
	debugfs->pid = pid;
	debugfs->delays = delays;

	dir = debugfs_create_dir(dev_name(dev), NULL);
	debugfs_create_file("state", 0444, dir, debugfs, &innolux_pid_state_fops);

	return extras_debugfs_manage(dev, dir);
}
