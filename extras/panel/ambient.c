// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeping a panel within its ambient temperatures
 *
 * The thermal core gives a consumer neither a reference to a zone nor events from
 * it. So this file polls the zone by name, which is why it cannot go upstream.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/of.h>
#include <linux/thermal.h>

#include "ambient.h"
#include "innolux-pid/control.h"
#include "status.h"

#define ZONE_PROPERTY		"innolux,ambient-zone"

/* All our choice */
#define POLL_MS			2000
#define READ_TRIES		6
#define READ_RETRY_MS		20

/* Assumed. Noise in a reading near a limit must not change the verdict each time. */
#define HYSTERESIS_MC		1000

/* Before Linux 6.1 a zone exists without its sensor's driver, and reading it then may crash. */
static struct thermal_zone_device *innolux_pid_find_zone(struct device *sensor, const char *name)
{
	return sensor->driver ? thermal_zone_get_zone_by_name(name) : ERR_PTR(-ENODEV);
}

/*
 * The sensor's device lock keeps the zone from being freed. This only tries to take that lock,
 * because its holder may be waiting for the panel.
 */
static int innolux_pid_ambient_read_once(struct innolux_pid_ambient *ambient, int *mc)
{
	struct thermal_zone_device *zone;
	int ret;

	if (!device_trylock(ambient->sensor))
		return -EBUSY;

	zone = innolux_pid_find_zone(ambient->sensor, ambient->zone);
	ret = IS_ERR(zone) ? PTR_ERR(zone) : thermal_zone_get_temp(zone, mc);
	device_unlock(ambient->sensor);
	if (ret)
		return ret;

	return *mc > THERMAL_TEMP_INVALID ? 0 : -ENODATA;
}

/* Some sensors fail until their first conversion is done: a TMP102, for 35 ms after a resume. */
static int innolux_pid_ambient_read(struct innolux_pid_ambient *ambient, int *mc)
{
	unsigned int tries = READ_TRIES;
	int ret;

	while ((ret = innolux_pid_ambient_read_once(ambient, mc)) && --tries)
		msleep(READ_RETRY_MS);

	return ret;
}

/* Call this with the panel's lock held. Returns whether it is too cold for the panel. */
static bool innolux_pid_check_cold(struct innolux_pid_ambient *ambient, int error, int mc)
{
	const struct innolux_pid_model *model = ambient->pid->board.model;
	struct innolux_pid_sequence seq = innolux_pid_snapshot(ambient->pid);
	struct device *dev = ambient->pid->panel.dev;
	bool was_cold = seq.reasons & INNOLUX_PID_COLD, cold;
	bool running = innolux_pid_has_vcc(&seq) && !was_cold &&
		       (seq.state != INNOLUX_PID_S_INHERITED ||
			seq.want == INNOLUX_PID_WANT_SPLASH);
	int start_mc = model->min_start_mc + (ambient->below_limit ? HYSTERESIS_MC : 0);
	int min_mc = running ? model->min_run_mc : start_mc;

	WRITE_ONCE(ambient->forbids_start, error || mc < start_mc);

	/* It is assumed that a failed sensor is no reason to stop a running panel. */
	cold = error ? !running : mc < min_mc;
	if (!error)
		ambient->below_limit = cold;

	if (!cold && was_cold)
		dev_info(dev, "warm enough: %s is at %d mC\n", ambient->zone, mc);
	else if (cold && !was_cold && !error)
		dev_warn(dev, "too cold: %s is at %d mC; the %s needs %d to %s\n", ambient->zone,
			 mc, model->name, min_mc, running ? "run" : "start");

	return cold;
}

/*
 * Call this with the panel's lock held. If it is too hot, this turns off the backlight,
 * which makes most of the heat.
 */
static void innolux_pid_check_heat(struct innolux_pid_ambient *ambient, int mc)
{
	const struct innolux_pid_model *model = ambient->pid->board.model;
	bool hot = mc > model->max_run_mc - (ambient->too_hot ? HYSTERESIS_MC : 0);
	struct device *dev = ambient->pid->panel.dev;

	if (hot == ambient->too_hot)
		return;

	if (hot)
		dev_warn(dev, "too hot: %s is at %d mC; the %s stands %d\n", ambient->zone, mc,
			 model->name, model->max_run_mc);
	else
		dev_info(dev, "cool enough: %s is at %d mC\n", ambient->zone, mc);

	ambient->too_hot = hot;
	innolux_pid_backlight_set_too_hot(ambient->pid->backlight, hot);
}

/* Call this with the panel's lock held. Returns whether it is too cold for the panel. */
static bool innolux_pid_take_reading(struct innolux_pid_ambient *ambient, int error, int mc)
{
	struct device *dev = ambient->pid->panel.dev;

	if (error && ambient->mc != THERMAL_TEMP_INVALID)
		dev_warn(dev, "sensor fault: cannot read %s: %d\n", ambient->zone, error);
	WRITE_ONCE(ambient->mc, error ? THERMAL_TEMP_INVALID : mc);

	if (error)
		innolux_pid_status_note(dev, 0, INNOLUX_PID_NOTE_SENSOR);
	else
		innolux_pid_check_heat(ambient, mc);

	return innolux_pid_check_cold(ambient, error, mc);
}

/* The sequence calls this with the panel's lock held, just before it switches VCC on. */
bool innolux_pid_ambient_too_cold(struct innolux_pid_ambient *ambient)
{
	int mc = 0, error;

	if (!ambient->sensor)
		return false;

	error = innolux_pid_ambient_read(ambient, &mc);

	return innolux_pid_take_reading(ambient, error, mc);
}

/* Reads the zone, and acts on the cold and the heat. No commit waits for the reading. */
void innolux_pid_ambient_update(struct innolux_pid_ambient *ambient)
{
	struct innolux_pid *pid = ambient->pid;
	int mc = 0, error;
	bool forbade_start, cold;

	if (!ambient->sensor)
		return;

	error = innolux_pid_ambient_read(ambient, &mc);

	guard(mutex)(&pid->lock);

	forbade_start = ambient->forbids_start;
	cold = innolux_pid_take_reading(ambient, error, mc);
	if (cold != innolux_pid_is_cold(pid)) {
		innolux_pid_sequence_set_reason(&pid->sequence, INNOLUX_PID_COLD, cold);
		innolux_pid_update(pid);
	}
	if (forbade_start != ambient->forbids_start)
		pid->notify(pid);

	/* This comes last, so that the status does not show the old verdict in between. */
	if (!error)
		innolux_pid_status_note(pid->panel.dev, INNOLUX_PID_NOTE_SENSOR, 0);
}

/*
 * Whether the last reading allows VCC to come on. Withholding VCC gains nothing for a
 * model that may be stored no colder than it may start, so only its backlight waits.
 */
bool innolux_pid_ambient_allows_vcc(struct innolux_pid_ambient *ambient)
{
	const struct innolux_pid_model *model = ambient->pid->board.model;

	return !READ_ONCE(ambient->forbids_start) || model->min_storage_mc >= model->min_start_mc;
}

static void innolux_pid_ambient_poll(struct work_struct *work)
{
	struct innolux_pid_ambient *ambient = container_of(work, typeof(*ambient), work.work);

	/* The sensor's bus may have been shut down. */
	if (system_state > SYSTEM_RUNNING)
		return;

	innolux_pid_ambient_update(ambient);
	queue_delayed_work(system_freezable_wq, &ambient->work, msecs_to_jiffies(POLL_MS));
}

/* Call this once the panel has been taken over. */
void innolux_pid_ambient_start(struct innolux_pid_ambient *ambient)
{
	if (ambient->sensor)
		innolux_pid_ambient_poll(&ambient->work.work);
}

void innolux_pid_ambient_stop(struct innolux_pid_ambient *ambient)
{
	cancel_delayed_work_sync(&ambient->work);
}

static void innolux_pid_ambient_exit(void *data)
{
	struct innolux_pid_ambient *ambient = data;

	device_link_remove(ambient->pid->panel.dev, ambient->sensor);
	put_device(ambient->sensor);
}

/* Gets the sensor. This can defer the probe, so call it before innolux_pid_probe(). */
int innolux_pid_ambient_init(struct innolux_pid_ambient *ambient, struct innolux_pid *pid)
{
	struct device *dev = pid->panel.dev;
	struct device_node *zone __free(device_node) =
		of_parse_phandle(dev->of_node, ZONE_PROPERTY, 0);
	struct device_node *sensor __free(device_node) =
		zone ? of_parse_phandle(zone, "thermal-sensors", 0) : NULL;
	int ret;

	ambient->pid = pid;
	INIT_DELAYED_WORK(&ambient->work, innolux_pid_ambient_poll);

	if (!of_property_present(dev->of_node, ZONE_PROPERTY))
		return 0;
	if (!IS_ENABLED(CONFIG_THERMAL_OF))
		return dev_err_probe(dev, -ENODEV, ZONE_PROPERTY ": needs THERMAL_OF\n");
	if (!of_device_is_available(sensor))
		return dev_err_probe(dev, -EINVAL, ZONE_PROPERTY
				     ": must name a thermal zone whose sensor is enabled\n");

	snprintf(ambient->zone, sizeof(ambient->zone), "%pOFn", zone);
	ambient->sensor = get_dev_from_fwnode(of_fwnode_handle(sensor));
	if (!ambient->sensor || IS_ERR(innolux_pid_find_zone(ambient->sensor, ambient->zone))) {
		put_device(ambient->sensor);
		return dev_err_probe(dev, -EPROBE_DEFER, ZONE_PROPERTY ": waiting for %pOF\n",
				     sensor);
	}

	/* A stateless link makes the sensor resume first, and does not unbind the panel. */
	if (!device_link_add(dev, ambient->sensor, DL_FLAG_STATELESS)) {
		put_device(ambient->sensor);
		return dev_err_probe(dev, -EINVAL, ZONE_PROPERTY ": cannot link to it\n");
	}

	ret = devm_add_action_or_reset(dev, innolux_pid_ambient_exit, ambient);
	if (ret)
		return dev_err_probe(dev, ret, ZONE_PROPERTY ": cannot keep the sensor\n");

	return 0;
}
