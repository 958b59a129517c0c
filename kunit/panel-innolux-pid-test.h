/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __PANEL_INNOLUX_PID_TEST_H__
#define __PANEL_INNOLUX_PID_TEST_H__

#include <linux/string.h>

#include <kunit/test.h>

#include "../innolux-pid/model.h"

/* Returns the model whose part number begins with @name. */
static inline const struct innolux_pid_model *find_model(struct kunit *test, const char *name)
{
	const struct innolux_pid_model *found = NULL;
	const struct of_device_id *id;

	for (id = innolux_pid_of_match; id->data; id++)
		if (!strncasecmp(id->compatible + strlen("innolux,"), name, strlen(name)))
			found = id->data;
	KUNIT_ASSERT_NOT_NULL(test, found);

	return found;
}

#endif
