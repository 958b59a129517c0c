/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __MULTILINK_ENCODER_CHECK_H__
#define __MULTILINK_ENCODER_CHECK_H__

struct device;

int mle_check_node(struct device *dev);
void mle_report_node(struct device *dev);

#endif
