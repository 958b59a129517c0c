# SPDX-License-Identifier: GPL-2.0-only
#
# Include this from a Kbuild file. Before the include, set compat_dir, and set compat_options to the
# kernel options that the modules need. After it, make the objects depend on $(compat_features).

compat_features := $(obj)/compat-features.h

# Kernels before 5.18 are in C89, and those before 6.5 want declarations before statements.
ccflags-y += $(if $(filter -std=gnu89,$(KBUILD_CFLAGS)),-std=gnu11 -Wno-shift-negative-value)
ccflags-y += -Wno-declaration-after-statement

# The fallback headers come last, so that the kernel's own win.
ccflags-y += -include $(compat_features) -include $(compat_dir)/compat.h
ccflags-y += -idirafter $(compat_dir)/include

quiet_cmd_compat_detect = DETECT  $@
      cmd_compat_detect = $(CONFIG_SHELL) $(compat_dir)/detect.sh $@ $(KERNELRELEASE) \
	'$(compat_options)' $(CC) $(NOSTDINC_FLAGS) $(LINUXINCLUDE) \
	-include $(srctree)/include/linux/compiler_types.h $(KBUILD_CPPFLAGS) $(KBUILD_CFLAGS)

$(compat_features): $(compat_dir)/detect.sh $(compat_dir)/features \
		$(objtree)/include/generated/autoconf.h FORCE
	$(call if_changed,compat_detect)

targets += compat-features.h
