################################################################################
#
# innolux-pid
#
################################################################################

# The sources are those of the checkout that this tree is part of.
INNOLUX_PID_SITE = $(BR2_EXTERNAL_INNOLUX_PID_PATH)/../..
INNOLUX_PID_VERSION := $(shell cat $(INNOLUX_PID_SITE)/VERSION)
INNOLUX_PID_SITE_METHOD = local
INNOLUX_PID_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude /out
INNOLUX_PID_LICENSE = GPL-2.0
INNOLUX_PID_LICENSE_FILES = LICENSE

# DRM_KMS_HELPER and VIDEOMODE_HELPERS have no prompt. DRM_LVDS_CODEC and
# DRM_PANEL_LVDS are there to select them.
define INNOLUX_PID_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_BACKLIGHT_CLASS_DEVICE)
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM)
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM_LVDS_CODEC)
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM_PANEL_LVDS)
	$(call KCONFIG_ENABLE_OPT,CONFIG_GPIOLIB)
	$(call KCONFIG_ENABLE_OPT,CONFIG_OF)
	$(call KCONFIG_ENABLE_OPT,CONFIG_PWM)
	$(call KCONFIG_ENABLE_OPT,CONFIG_REGULATOR)
	$(call KCONFIG_ENABLE_OPT,CONFIG_REGULATOR_FIXED_VOLTAGE)
	$(call KCONFIG_ENABLE_OPT,CONFIG_THERMAL)
	$(call KCONFIG_ENABLE_OPT,CONFIG_THERMAL_OF)
endef

define INNOLUX_PID_INSTALL_TARGET_CMDS
	$(INSTALL) -D -m 0755 $(@D)/tools/innolux-pid-health \
		$(TARGET_DIR)/usr/bin/innolux-pid-health
	$(INSTALL) -D -m 0755 $(@D)/tools/innolux_pid/record.sh \
		$(TARGET_DIR)/usr/share/innolux-pid/record.sh
endef

$(eval $(kernel-module))
$(eval $(generic-package))
