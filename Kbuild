# SPDX-License-Identifier: GPL-2.0-only

panel := drivers/gpu/drm/panel
bridge := drivers/gpu/drm/bridge/multilink-encoder

# Each driver's driver.c is for the kernel's tree. A module.c from extras/ takes its place here.
obj-m += panel-innolux-pid.o
panel-innolux-pid-y := $(panel)/panel-innolux-pid.o \
	$(patsubst %,$(panel)/innolux-pid/%.o,attach backlight class commands control converter) \
	$(patsubst %,$(panel)/innolux-pid/%.o,i2c io link match mode of power pwm sequence table) \
	$(patsubst %,extras/%.o,helpers keeper names splash) \
	$(patsubst %,extras/panel/%.o,ambient attributes check connector debugfs delays) \
	$(patsubst %,extras/panel/%.o,description display firmware followers group models module) \
	$(patsubst %,extras/panel/%.o,order orientation padding rail recovery status supply vendors)

obj-m += innolux-pid-backlight.o
innolux-pid-backlight-y := $(panel)/innolux-pid/standalone/device.o \
	$(patsubst %,extras/backlight/%.o,module shared)

obj-m += multilink-encoder.o
multilink-encoder-y := $(patsubst %,$(bridge)/%.o,bridge link lvds power sink training vbyone) \
	$(patsubst %,extras/bridge/%.o,check module shared timings)

# The test modules are built on request: make KUNIT=1
ifeq ($(KUNIT),1)
ccflags-y += -DCOMPAT_KUNIT_EXPORTS
# The tests name the drivers' headers as seen from a folder beside the drivers' own.
ccflags-y += -I$(src)/$(panel)/innolux-pid -I$(src)/$(bridge)
obj-m += panel-innolux-pid-test.o multilink-encoder-test.o
panel-innolux-pid-test-y := \
	$(patsubst %,kunit/panel-innolux-pid-%-test.o,commands converter mode model pwm) \
	$(patsubst %,kunit/panel-innolux-pid-%-test.o,sequence standalone) \
	kunit/panel-innolux-pid-world.o kunit/extras/description-test.o
multilink-encoder-test-y := kunit/multilink-encoder-link-test.o kunit/extras/timings-test.o
endif

ccflags-y += -I$(src)/include -I$(src)/$(panel) -I$(src)/$(dir $(bridge))
ccflags-y += -DEXTRAS_VERSION=\"$(shell cat $(src)/VERSION)\"

compat_dir := $(src)/compat
compat_options := GPIOLIB REGULATOR PWM BACKLIGHT_CLASS_DEVICE DRM DRM_KMS_HELPER DRM_PANEL \
	VIDEOMODE_HELPERS
include $(compat_dir)/compat.mk

$(addprefix $(obj)/,$(foreach m,$(obj-m),$($(m:.o=-y)))): $(compat_features)
