// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each part compiles only on a kernel that has the feature that it is named
 * after. detect.sh tries them one by one.
 */

#ifdef TRY_BASELINE
#include <linux/cleanup.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <kunit/visibility.h>
void *probe = __free_device_node;
#endif

#ifdef TRY_HAVE_VOID_PLATFORM_REMOVE
#include <linux/platform_device.h>
void (*probe)(struct platform_device *) = (typeof_member(struct platform_driver, remove))NULL;
#endif

#ifdef TRY_HAVE_GET_DEV_FROM_FWNODE
#include <linux/device.h>
void *probe = get_dev_from_fwnode;
#endif

#ifdef TRY_HAVE_HRTIMER_SETUP
#include <linux/hrtimer.h>
void *probe = hrtimer_setup;
#endif

#ifdef TRY_HAVE_PWM_APPLY_MIGHT_SLEEP
#include <linux/pwm.h>
void *probe = pwm_apply_might_sleep;
#endif

#ifdef TRY_HAVE_PWM_GET_STATE_HW
#include <linux/pwm.h>
void *probe = pwm_get_state_hw;
#endif

#ifdef TRY_HAVE_PWMCHIP_ALLOC
#include <linux/pwm.h>
void *probe = devm_pwmchip_alloc;
#endif

#ifdef TRY_HAVE_COOLING_DEVICE_ID
#include <linux/thermal.h>
struct thermal_cooling_device *(*probe)(struct device *, u32, const char *, void *,
					const struct thermal_cooling_device_ops *) =
	devm_thermal_of_cooling_device_register;
#endif

#ifdef TRY_HAVE_DRM_ATOMIC_COMMIT
#include <drm/drm_atomic.h>
size_t probe = sizeof(struct drm_atomic_commit);
#endif

#ifdef TRY_HAVE_DRM_PANEL_PREPARED
#include <drm/drm_connector.h>
#include <drm/drm_panel.h>
size_t probe = offsetof(struct drm_panel, prepared);
#endif

#ifdef TRY_HAVE_DRM_OF_GET_PANEL_ORIENTATION
#include <drm/drm_connector.h>
#include <drm/drm_of.h>
void *probe = drm_of_get_panel_orientation;
#endif

#ifdef TRY_HAVE_OF_DRM_FIND_AND_GET_BRIDGE
#include <drm/drm_bridge.h>
void *probe = of_drm_find_and_get_bridge;
#endif

#ifdef TRY_HAVE_BRIDGE_OF_NODE
#include <drm/drm_bridge.h>
size_t probe = offsetof(struct drm_bridge, of_node);
#endif

#ifdef TRY_HAVE_BRIDGE_CREATE_STATE
#include <drm/drm_bridge.h>
size_t probe = offsetof(struct drm_bridge_funcs, atomic_create_state);
#endif

#ifdef TRY_HAVE_BRIDGE_ATTACH_TAKES_ENCODER
#include <drm/drm_bridge.h>
int (*probe)(struct drm_bridge *, struct drm_encoder *, enum drm_bridge_attach_flags) =
	(typeof_member(struct drm_bridge_funcs, attach))NULL;
#endif

#ifdef TRY_HAVE_BRIDGE_HOOKS_TAKE_COMMIT
#include <drm/drm_bridge.h>
static_assert(!__same_type(typeof_member(struct drm_bridge_funcs, atomic_enable),
			   void (*)(struct drm_bridge *, struct drm_bridge_state *)));
#endif

#ifdef TRY_HAVE_DEVM_OF_REGULATOR_GET
#include <linux/regulator/consumer.h>
void *probe = devm_of_regulator_get;
#endif

#ifdef TRY_HAVE_GPIO_DEVICE_FIND_BY_FWNODE
#include <linux/gpio/driver.h>
void *probe = gpio_device_find_by_fwnode;
#endif

#ifdef TRY_HAVE_GPIOD_MULTI_SET_VALUE
#include <linux/gpio/consumer.h>
void *probe = gpiod_multi_set_value_cansleep;
#endif

#ifdef TRY_HAVE_CONST_MODE_VALID
#include <drm/drm_modeset_helper_vtables.h>
enum drm_mode_status (*probe)(struct drm_connector *, const struct drm_display_mode *) =
	(typeof_member(struct drm_connector_helper_funcs, mode_valid))NULL;
#endif

#ifdef TRY_HAVE_DRM_PANEL_MODE_VALID
#include <drm/drm_connector.h>
#include <drm/drm_panel.h>
size_t probe = offsetof(struct drm_panel_funcs, mode_valid);
#endif
