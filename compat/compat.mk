# SPDX-License-Identifier: GPL-2.0-only
#
# For a Kbuild file, which sets compat_dir first and then makes its objects
# depend on $(compat_features).

compat_features := $(obj)/compat-features.h

# The fallback headers come last, so that the kernel's own win.
ccflags-y += -include $(compat_features) -include $(compat_dir)/compat.h
ccflags-y += -idirafter $(compat_dir)/include

quiet_cmd_compat_detect = DETECT  $@
      cmd_compat_detect = $(CONFIG_SHELL) $(compat_dir)/detect.sh $@ $(KERNELRELEASE) \
	$(CC) $(NOSTDINC_FLAGS) $(LINUXINCLUDE) \
	-include $(srctree)/include/linux/compiler_types.h $(KBUILD_CPPFLAGS) $(KBUILD_CFLAGS)

$(compat_features): $(compat_dir)/detect.sh $(compat_dir)/probes.c \
		$(objtree)/include/generated/autoconf.h FORCE
	$(call if_changed,compat_detect)

targets += compat-features.h
