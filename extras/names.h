/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EXTRAS_NAMES_H
#define EXTRAS_NAMES_H

struct device;

#define NODE_NO_PWM	"the backlight is only on or off"
#define NODE_NO_VBL	"VBL must be on by other means"
#define NODE_NO_ERR	"a fault of the backlight goes unseen"

void node_report_unknown(struct device *dev, const char * const *known, const char * const *more);
void node_report_unwired(struct device *dev, const char *property, const char *consequence);

#endif
