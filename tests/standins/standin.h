/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __STANDIN_H__
#define __STANDIN_H__

/* These fallbacks do not clean up. On kernels that need them, no test unbinds their users. */
#ifndef HAVE_DEVM_DRM_BRIDGE_ADD
#define devm_drm_bridge_add(dev, bridge) ((void)(dev), drm_bridge_add(bridge), 0)
#endif
#ifndef HAVE_DEVM_DRM_OF_GET_BRIDGE
#define devm_drm_of_get_bridge(dev, np, port, endpoint) \
	((void)(dev), of_drm_find_bridge(of_graph_get_remote_node(np, port, endpoint)) ?: \
		      ERR_PTR(-EPROBE_DEFER))
#endif
#ifndef HAVE_DEVM_I2C_ADD_ADAPTER
#define devm_i2c_add_adapter(dev, adapter) ((void)(dev), i2c_add_adapter(adapter))
#endif

/* A PHY or PWM provider needs the kernel's own types, not the replacements from compat/. */
#undef phy_configure_opts
#undef pwm_state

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
