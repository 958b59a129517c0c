// SPDX-License-Identifier: GPL-2.0-only
/*
 * A made-up touch screen. Each line of standard input is one tap, as two
 * numbers: how far across and how far down, in thousandths.
 */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/uinput.h>

static int uinput;

static void set_up(unsigned long request, unsigned long argument)
{
	if (ioctl(uinput, request, argument))
		err(2, "cannot make a touch screen");
}

static void add_axis(int code)
{
	struct uinput_abs_setup axis = { .code = code, .absinfo.maximum = 999 };

	set_up(UI_SET_ABSBIT, code);
	set_up(UI_ABS_SETUP, (unsigned long)&axis);
}

static void report(int type, int code, int value)
{
	struct input_event event = { .type = type, .code = code, .value = value };

	if (write(uinput, &event, sizeof(event)) != sizeof(event))
		err(2, "cannot send a touch");
}

int main(void)
{
	struct uinput_setup device = { .id.bustype = BUS_VIRTUAL, .name = "touch-screen" };
	int x, y;

	uinput = open("/dev/uinput", O_WRONLY);
	if (uinput < 0)
		err(2, "/dev/uinput");

	set_up(UI_SET_PROPBIT, INPUT_PROP_DIRECT);
	set_up(UI_SET_EVBIT, EV_KEY);
	set_up(UI_SET_KEYBIT, BTN_TOUCH);
	set_up(UI_SET_EVBIT, EV_ABS);
	add_axis(ABS_X);
	add_axis(ABS_Y);
	set_up(UI_DEV_SETUP, (unsigned long)&device);
	set_up(UI_DEV_CREATE, 0);

	while (scanf("%d %d", &x, &y) == 2) {
		report(EV_ABS, ABS_X, x);
		report(EV_ABS, ABS_Y, y);
		report(EV_KEY, BTN_TOUCH, 1);
		report(EV_SYN, SYN_REPORT, 0);
		usleep(100000);
		report(EV_KEY, BTN_TOUCH, 0);
		report(EV_SYN, SYN_REPORT, 0);
	}

	return 0;
}
