// SPDX-License-Identifier: GPL-2.0-only
/*
 * A simulated board for the VCC sequence and the backlight converter: DRM, a transmitter, a
 * temperature sensor, and a panel that records the first power rule to be broken
 *
 * The converter's limits are written out here, so that they do not come from the code under test.
 */

#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../innolux-pid/backlight.h"
#include "panel-innolux-pid-world.h"

#define EPOCH		ms_to_ktime(100000)
#define STARTUP_MS	1500
#define MAX_SILENT_MS	210

static struct world *seq_world(struct innolux_pid_sequence *seq)
{
	return container_of(seq, struct world, seq);
}

static struct world *conv_world(struct innolux_pid_converter *conv)
{
	return container_of(conv, struct world, conv);
}

static void require(struct world *w, bool good, const char *rule)
{
	if (!good && !w->broken_rule)
		w->broken_rule = rule;
}

/* Whether @pin has been at @level for at least @ms */
static bool been(struct world *w, enum world_pin pin, bool level, unsigned int ms)
{
	return w->pins[pin] == level && w->now >= ktime_add_ms(w->changed[pin], ms);
}

static enum world_pin converter_supply(struct world *w)
{
	return w->seq.converter_ms ? PIN_VCC : PIN_VBL;
}

static void check_rise(struct world *w, enum world_pin pin)
{
	/* Another driver's transmitter will start with this commit, so VCC must come on. */
	bool signal_comes = !w->seq.controls_signal && w->commit == DRM_PREPARING;

	if (pin == PIN_VCC) {
		require(w, been(w, PIN_VCC, false, w->delays.vcc_off_ms), "VCC off to VCC on");
		require(w, !w->pins[PIN_SIGNAL], "VCC before the signal");
		require(w, signal_comes || !w->cold, "no start in the cold");
		require(w, signal_comes || !(w->seq.reasons & INNOLUX_PID_GOING_DOWN),
			"no start once the system is going down");
		w->started_cold = w->cold;
	} else if (pin == PIN_SIGNAL) {
		/* DRM starts another driver's transmitter even if VCC has failed. */
		require(w, been(w, PIN_VCC, true, w->delays.vcc_to_signal_ms) ||
			(w->excused && !w->seq.controls_signal), "VCC on to signal");
		require(w, w->pins[PIN_STRAPS] || w->excused, "straps before the signal");
	} else if (pin == PIN_PWM) {
		require(w, been(w, converter_supply(w), true, 120), "VBL on to PWM");
	} else if (pin == PIN_BLON) {
		require(w, been(w, PIN_SIGNAL, true, w->delays.signal_to_light_ms),
			"valid signal to light");
		require(w, been(w, PIN_PWM, true, 300), "PWM to BLON");
		require(w, been(w, PIN_BLON, false, 300), "BLON low to BLON again");
		require(w, w->has_commands, "commands before light");
	}

	if (pin == PIN_VBL || pin == PIN_PWM)
		require(w, !w->started_cold, "no converter after a start in the cold");
	if (pin != PIN_VCC && pin != PIN_SIGNAL)
		require(w, w->pins[PIN_VCC], "inputs low while VCC is off");
}

static void check_fall(struct world *w, enum world_pin pin)
{
	if (pin == PIN_VCC) {
		require(w, been(w, PIN_SIGNAL, false, w->delays.signal_off_to_vcc_off_ms),
			"signal off to VCC off");
		require(w, been(w, PIN_BLON, false, w->delays.dark_to_signal_off_ms +
				w->delays.signal_off_to_vcc_off_ms), "dark to VCC off");
		require(w, !w->pins[PIN_STRAPS] && !w->pins[PIN_LD_EN],
			"inputs low while VCC is off");
	} else if (pin == PIN_SIGNAL) {
		/* DRM stops the signal even if BLON is stuck high. */
		require(w, been(w, PIN_BLON, false, w->delays.dark_to_signal_off_ms) || w->excused,
			"dark to signal off");
	}

	if (pin == PIN_PWM || pin == converter_supply(w))
		require(w, been(w, PIN_BLON, false, 300), "BLON low to PWM and VBL off");
	if (pin == converter_supply(w))
		require(w, !w->pins[PIN_PWM], "PWM off before VBL");
}

static int set_pin(struct world *w, enum world_pin pin, bool on)
{
	if (w->failing & BIT(pin)) {
		w->excused = true;
		return -EIO;
	}
	if (w->pins[pin] == on)
		return 0;

	if (on)
		check_rise(w, pin);
	else
		check_fall(w, pin);
	if (pin == PIN_LD_EN)
		require(w, been(w, PIN_BLON, false, 100), "LD_EN changes only in the dark");

	w->pins[pin] = on;
	w->changed[pin] = w->now;
	if (pin == PIN_VCC || pin == PIN_SIGNAL)
		w->silent_since = w->now;
	if (pin == PIN_VCC && !on)
		w->has_commands = false;
	if (pin == PIN_BLON ? on : pin == PIN_VCC && !on)
		w->excused = false;

	return 0;
}

static ktime_t conv_now(struct innolux_pid_converter *conv)
{
	return conv_world(conv)->now;
}

static int conv_set(struct innolux_pid_converter *conv, enum innolux_pid_output output,
		    unsigned int value)
{
	if (output == INNOLUX_PID_VBL && !conv->switches_vbl)
		return 0;

	return set_pin(conv_world(conv), (enum world_pin)output, value);
}

static const struct innolux_pid_converter_ops conv_ops = { .now = conv_now, .set = conv_set };

static ktime_t seq_now(struct innolux_pid_sequence *seq)
{
	return seq_world(seq)->now;
}

static int seq_set_vcc(struct innolux_pid_sequence *seq, bool on)
{
	struct world *w = seq_world(seq);
	int ret = set_pin(w, PIN_VCC, on);

	if (on && !ret)
		innolux_pid_converter_vcc_on(&w->conv, w->now);

	return ret;
}

static int seq_set_straps(struct innolux_pid_sequence *seq, bool on)
{
	return set_pin(seq_world(seq), PIN_STRAPS, on);
}

static ktime_t seq_off_since(struct innolux_pid_sequence *seq)
{
	struct world *w = seq_world(seq);

	return w->pins[PIN_VCC] ? KTIME_MAX : w->changed[PIN_VCC];
}

static bool seq_too_cold(struct innolux_pid_sequence *seq)
{
	return seq_world(seq)->cold;
}

/* The user wants light, and local dimming where the panel has it. */
static struct innolux_pid_converter_status seq_set_light(struct innolux_pid_sequence *seq,
							 unsigned int conditions)
{
	struct world *w = seq_world(seq);

	w->request.level = 50;
	w->request.local_dimming = !seq->converter_ms;
	innolux_pid_apply_conditions(&w->request, conditions | INNOLUX_PID_AWAKE,
				     ktime_add_ms(w->now, seq->delays.signal_to_light_ms));
	innolux_pid_converter_run(&w->conv, &w->request);

	return innolux_pid_converter_status(&w->conv);
}

static int seq_send_commands(struct innolux_pid_sequence *seq)
{
	struct world *w = seq_world(seq);

	require(w, w->pins[PIN_VCC], "commands only with VCC");
	if (w->has_commands)
		return 0;

	if (w->commands_end_at == KTIME_MAX)
		w->commands_end_at = ktime_add_ms(w->now, WORLD_COMMANDS_MS);
	if (w->now < w->commands_end_at)
		return -EINPROGRESS;

	w->commands_end_at = KTIME_MAX;
	w->has_commands = !w->naks;
	w->needs_power_cycle = w->naks && !seq->controls_signal;

	return w->naks ? -EIO : 0;
}

static void seq_stop_commands(struct innolux_pid_sequence *seq)
{
	seq_world(seq)->commands_end_at = KTIME_MAX;
}

static const struct innolux_pid_sequence_ops seq_ops = {
	.now = seq_now,
	.set_vcc = seq_set_vcc,
	.set_straps = seq_set_straps,
	.off_since = seq_off_since,
	.too_cold = seq_too_cold,
	.set_light = seq_set_light,
	.send_commands = seq_send_commands,
	.stop_commands = seq_stop_commands,
};

/* Returns whether the time @at has come. If it has not, schedules a run no later than @at. */
static bool reached(struct world *w, ktime_t at)
{
	if (w->now < at)
		w->due = min(w->due, at);

	return w->now >= at;
}

static ktime_t receiver_deadline(struct world *w)
{
	return max(ktime_add_ms(w->changed[PIN_VCC], STARTUP_MS),
		   ktime_add_ms(w->silent_since, 100));
}

/* Takes the multilink-encoder bridge's next step. Returns false if the bridge has to wait. */
static bool bridge_acts(struct world *w)
{
	struct innolux_pid_sequence *seq = &w->seq;
	bool enabled = w->commit == DRM_ON || seq->want == INNOLUX_PID_WANT_SPLASH;
	bool ready = innolux_pid_is_ready(seq);

	if (w->tx_stopping) {
		if (!reached(w, seq->signal_may_stop_at))
			return false;
		set_pin(w, PIN_SIGNAL, false);
		w->tx_stopping = false;
	} else if (w->pins[PIN_SIGNAL]) {
		if (ready && !w->unplugged)
			return false;
		innolux_pid_sequence_set_link(seq, false);
		w->tx_stopping = true;
	} else if (innolux_pid_may_have_signal(seq) && !ready) {
		innolux_pid_sequence_signal_off(seq);
	} else if (seq->reasons & INNOLUX_PID_NO_RECEIVER && !w->unplugged) {
		innolux_pid_sequence_set_reason(seq, INNOLUX_PID_NO_RECEIVER, false);
	} else if (enabled && ready && !w->unplugged) {
		set_pin(w, PIN_SIGNAL, true);
		innolux_pid_sequence_set_link(seq, true);
	} else if (enabled && ready && reached(w, receiver_deadline(w))) {
		innolux_pid_sequence_fail(seq, INNOLUX_PID_NO_RECEIVER);
		innolux_pid_sequence_signal_off(seq);
	} else {
		return false;
	}

	return true;
}

/* The simulation allows commits in the cold, as the driver does at a resume and for an S370. */
static bool may_turn_on(struct world *w)
{
	unsigned int against = INNOLUX_PID_GOING_DOWN;

	if (w->turned_off)
		against |= INNOLUX_PID_POWER_FAULT;

	return w->seq.controls_signal || !(w->seq.reasons & against);
}

static bool must_turn_off(struct world *w)
{
	return w->seq.state == INNOLUX_PID_S_NO_VCC || w->needs_power_cycle ||
	       (!w->seq.controls_signal && w->seq.reasons & INNOLUX_PID_GOING_DOWN);
}

static void drm_prepare(struct world *w)
{
	if (w->seq.state == INNOLUX_PID_S_INHERITED)
		innolux_pid_converter_restart(&w->conv);
	innolux_pid_sequence_prepare(&w->seq, &w->seq.delays);
	w->needs_power_cycle = false;
	w->turned_off = false;
	w->commit = DRM_PREPARING;
}

/*
 * Takes DRM's next step, including the commits that recover from a fault. Returns false if DRM has
 * to wait.
 */
static bool drm_acts(struct world *w)
{
	struct innolux_pid_sequence *seq = &w->seq;

	switch (w->commit) {
	case DRM_OFF:
		if (!w->asked || !may_turn_on(w))
			return false;
		drm_prepare(w);
		return true;
	case DRM_BETWEEN_MODES:
		if (!reached(w, w->next_mode_at))
			return false;
		drm_prepare(w);
		return true;
	case DRM_PREPARING:
		if (innolux_pid_is_starting(seq) || seq->state == INNOLUX_PID_S_STOPPING)
			return false;
		if (!seq->controls_signal)
			set_pin(w, PIN_SIGNAL, true);
		innolux_pid_sequence_enable(seq);
		w->gap_ms = 0;
		w->commit = DRM_ON;
		return true;
	case DRM_ON:
		if (w->asked && !w->gap_ms && !must_turn_off(w))
			return false;
		w->turned_off = seq->state == INNOLUX_PID_S_NO_VCC;
		innolux_pid_sequence_disable(seq, true);
		w->commit = DRM_DISABLING;
		return true;
	default:
		if (!reached(w, seq->signal_may_stop_at))
			return false;
		set_pin(w, PIN_SIGNAL, false);
		innolux_pid_sequence_set_link(seq, !seq->controls_signal);
		w->tx_stopping = false;
		innolux_pid_sequence_disable(seq, w->gap_ms);
		innolux_pid_sequence_signal_off(seq);
		w->next_mode_at = ktime_add_ms(w->now, w->gap_ms);
		w->commit = w->gap_ms ? DRM_BETWEEN_MODES : DRM_OFF;
		return true;
	}
}

/* Runs everything that is due now. */
static void world_run(struct world *w)
{
	struct innolux_pid_sequence *seq = &w->seq;
	unsigned int actions = 0;

	do {
		w->due = innolux_pid_sequence_run(seq);
		reached(w, w->conv.status.due);
		reached(w, w->commands_end_at);
		require(w, ++actions < 50, "no endless loop");
	} while (((seq->controls_signal && bridge_acts(w)) || drm_acts(w)) && !w->broken_rule);

	require(w, w->due > w->now, "no step is left undone");
	require(w, !w->pins[PIN_BLON] || w->excused || (!seq->reasons && w->pins[PIN_SIGNAL]),
		"dark at once for any reason");

	if (w->due == KTIME_MAX && seq->reasons && !w->excused && seq->controls_signal)
		require(w, !w->pins[PIN_VCC], "no VCC for as long as there is a reason");
}

/* Advances the clock to @to, which must not be later than @w->due. */
void world_advance(struct world *w, ktime_t to)
{
	/* If the board sets a longer delay, its panel may be without a signal for longer. */
	unsigned int limit_ms = MAX_SILENT_MS - 25 +
				max3(w->delays.vcc_to_signal_ms, 25U,
				     w->delays.signal_off_to_vcc_off_ms);
	ktime_t since = w->silent_since;

	if (w->unplugged)
		since = max(since, ktime_add_ms(w->changed[PIN_VCC], STARTUP_MS));
	if (w->pins[PIN_VCC] && !w->pins[PIN_SIGNAL] && !w->excused)
		require(w, to <= ktime_add_ms(since, limit_ms), "no VCC without a signal");

	w->now = to;
	world_run(w);
}

static void set_cold(struct world *w, bool cold)
{
	w->cold = cold;
	w->started_cold &= cold;
	innolux_pid_sequence_set_reason(&w->seq, INNOLUX_PID_COLD, cold);
}

static void plug(struct world *w, bool in)
{
	if (in && w->unplugged)
		w->silent_since = w->now;
	w->unplugged = !in;
}

static bool is_possible(struct world *w, enum world_event event)
{
	switch (event) {
	case EVENT_CHANGE:
	case EVENT_LATE_CHANGE:
		return w->commit == DRM_ON;
	case EVENT_UNSEEN_COLD:
		return !w->cold;
	case EVENT_RECEIVER:
		return w->seq.controls_signal;
	case EVENT_SLEEP_OR_WAKE:
	case EVENT_SHUTDOWN:
		return !(w->seq.reasons & INNOLUX_PID_GOING_DOWN);
	case EVENT_REPAIR:
		return w->failing;
	default:
		if (event == EVENT_BREAK + PIN_VBL || event == EVENT_BREAK + PIN_LD_EN)
			return !w->failing && !w->seq.converter_ms;
		return event < EVENT_BREAK || !w->failing;
	}
}

/* Returns false if @event cannot happen now. Some events do not notify the driver. */
bool world_apply(struct world *w, enum world_event event)
{
	if (!is_possible(w, event))
		return false;

	switch (event) {
	case EVENT_ON_OR_OFF:
		w->asked = !w->asked;
		break;
	case EVENT_CHANGE:
	case EVENT_LATE_CHANGE:
		w->gap_ms = event == EVENT_CHANGE ? 20 : 200;
		break;
	case EVENT_COLD_OR_WARM:
		set_cold(w, !(w->seq.reasons & INNOLUX_PID_COLD));
		break;
	case EVENT_UNSEEN_COLD:
		w->cold = true;
		return true;
	case EVENT_COMMANDS:
		w->naks = !w->naks;
		return true;
	case EVENT_RECEIVER:
		plug(w, w->unplugged);
		break;
	case EVENT_SLEEP_OR_WAKE:
		innolux_pid_sequence_set_reason(&w->seq, INNOLUX_PID_ASLEEP,
						!(w->seq.reasons & INNOLUX_PID_ASLEEP));
		break;
	case EVENT_SHUTDOWN:
		innolux_pid_sequence_set_reason(&w->seq, INNOLUX_PID_GOING_DOWN, true);
		break;
	case EVENT_REPAIR:
		w->failing = 0;
		return true;
	default:
		w->failing = BIT(event - EVENT_BREAK);
		return true;
	}
	world_run(w);

	return true;
}

/*
 * Removes every fault, the cold and a suspend, but not a shutdown. A reason that ends with a retry
 * is left for the driver to clear.
 */
void world_end_reasons(struct world *w)
{
	/*
	 * The driver is not notified when an output or the I2C bus works again. During a shutdown
	 * it runs once more anyway, from the shutdown hook.
	 */
	bool told = w->unplugged || w->seq.reasons & (INNOLUX_PID_COLD | INNOLUX_PID_ASLEEP |
						      INNOLUX_PID_GOING_DOWN);

	set_cold(w, false);
	plug(w, true);
	w->naks = false;
	w->failing = 0;
	innolux_pid_sequence_set_reason(&w->seq, INNOLUX_PID_ASLEEP, false);
	if (told)
		world_run(w);
}

/* Runs until no timer is pending, and checks the final state. Call world_end_reasons() first. */
void world_check_end(struct world *w)
{
	unsigned int steps, pins, pin;

	for (steps = 0; w->due != KTIME_MAX && steps < 50; steps++)
		world_advance(w, w->due);
	require(w, w->due == KTIME_MAX, "no timer runs in the end");

	if (!(w->seq.reasons & INNOLUX_PID_GOING_DOWN) &&
	    (w->asked || w->seq.want == INNOLUX_PID_WANT_SPLASH)) {
		require(w, w->pins[PIN_BLON], "lit in the end, if that is wanted");
		return;
	}

	/* Only a commit can stop a boot loader's signal on another driver's transmitter. */
	pins = w->seq.state == INNOLUX_PID_S_INHERITED && !w->seq.controls_signal ? PIN_LD_EN :
										    NUM_PINS;
	for (pin = 0; pin < pins; pin++)
		require(w, !w->pins[pin], "off in the end, unless light is wanted");
}

/* Rebases @time to EPOCH. Times more than @matters_ms ago are equivalent, and are clamped. */
static void rebase_time(struct world *w, ktime_t *time, unsigned int matters_ms)
{
	if (*time != KTIME_MAX)
		*time = max(*time - w->now, -ms_to_ktime(matters_ms)) + EPOCH;
}

/* Resets the clock to EPOCH, so that worlds that will behave alike are equal byte for byte. */
void world_rebase(struct world *w)
{
	static const unsigned int pin_matters_ms[NUM_PINS] = {
		[PIN_VBL] = 120, [PIN_PWM] = 300, [PIN_BLON] = 300, [PIN_VCC] = STARTUP_MS,
		[PIN_SIGNAL] = 600,
	};
	unsigned int pin;

	for (pin = 0; pin < NUM_PINS; pin++)
		rebase_time(w, &w->changed[pin], pin_matters_ms[pin]);
	rebase_time(w, &w->due, 0);
	rebase_time(w, &w->commands_end_at, 0);
	rebase_time(w, &w->next_mode_at, 0);
	rebase_time(w, &w->silent_since, w->pins[PIN_VCC] && !w->pins[PIN_SIGNAL] ? STARTUP_MS : 0);
	rebase_time(w, &w->request.light_at, 0);
	rebase_time(w, &w->seq.retry_at, 0);
	rebase_time(w, &w->seq.on_at, 25);
	rebase_time(w, &w->seq.signal_off_at, 150);
	rebase_time(w, &w->seq.signal_may_stop_at, 10);
	rebase_time(w, &w->conv.request.light_at, 0);
	rebase_time(w, &w->conv.status.dark_at, 300);
	rebase_time(w, &w->conv.status.due, 0);
	rebase_time(w, &w->conv.supplied_at, 120);
	rebase_time(w, &w->conv.armed_at, 300);
	rebase_time(w, &w->conv.lit_at, 100);
	rebase_time(w, &w->conv.tripped_at, 1500);
	rebase_time(w, &w->conv.restart_at, 0);
	rebase_time(w, &w->conv.retry_at, 0);
	w->now = EPOCH;
}

void world_init(struct world *w, const struct innolux_pid_model *model, bool controls_signal,
		enum world_start start)
{
	unsigned int pin;

	memset(w, 0, sizeof(*w));
	w->now = EPOCH;
	w->commands_end_at = KTIME_MAX;
	w->delays = *model->delays;
	innolux_pid_sequence_init(&w->seq, &seq_ops, model->delays,
				  innolux_pid_model_runs_from_vcc(model) ?
				  model->converter->blon_off_ms : 0);
	innolux_pid_sequence_set_transmitter(&w->seq, controls_signal);
	innolux_pid_sequence_set_link(&w->seq, !controls_signal || start == START_SPLASH);
	innolux_pid_converter_init(&w->conv, &conv_ops, model->converter, !w->seq.converter_ms,
				   false);

	if (start == START_SPLASH) {
		for (pin = 0; pin < NUM_PINS; pin++)
			w->pins[pin] = !w->seq.converter_ms ||
				       (pin != PIN_VBL && pin != PIN_LD_EN);
		w->has_commands = true;
		innolux_pid_converter_set_state(&w->conv, INNOLUX_PID_LIT, 50, w->pins[PIN_LD_EN]);
		innolux_pid_sequence_inherit(&w->seq, true);
	} else {
		w->changed[PIN_VCC] = w->now;
		w->asked = start == START_LIT;
	}

	world_run(w);
	world_check_end(w);
}
