/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __STANDIN_H__
#define __STANDIN_H__

/* Makes the module the platform driver of "test,<what>". */
#define STANDIN_DRIVER(what, probe_function)				\
	static const struct of_device_id standin_of_match[] = {		\
		{ .compatible = "test," what },				\
		{ }							\
	};								\
	MODULE_DEVICE_TABLE(of, standin_of_match);			\
	static struct platform_driver standin_driver = {		\
		.probe = (probe_function),				\
		.driver = {						\
			.name = KBUILD_MODNAME,				\
			.of_match_table = standin_of_match,		\
		},							\
	};								\
	module_platform_driver(standin_driver)

#endif
