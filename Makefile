# SPDX-License-Identifier: GPL-2.0-only

# The kernel to build the modules for. KERNEL_SRC is Yocto's name for it.
KERNEL_SRC ?= /lib/modules/$(shell uname -r)/build
KDIR ?= $(KERNEL_SRC)

# Debian's own, which sees the packages that apt installs
PYTHON ?= /usr/bin/python3

PATCH_DIR = out/patches

kbuild = $(MAKE) -C '$(KDIR)' M='$(CURDIR)'
needs = @tests/setup/packages.sh
# With a prefix that it may not write to, Python would compile its own library at every start.
python = @PYTHONPYCACHEPREFIX='$(CURDIR)/out/pycache' PYTHONDONTWRITEBYTECODE= \
	PYTHONPATH=tests:tools $(PYTHON)
vboard = $(python) -m vboard
chosen = --kernel='$(KERNEL)' --linux='$(LINUX)'

.PHONY: modules modules_install kernel-tree clean help demo test test-all kunit lint bench soak \
	run sign check-release deb patches

modules modules_install: kernel-tree
	+$(kbuild) $@

kernel-tree:
	@test -f '$(KDIR)/Makefile' || \
		{ echo "No kernel build tree at $(KDIR): install its headers, or set KDIR" >&2; exit 1; }

clean:
	+if test -f '$(KDIR)/Makefile'; then $(kbuild) clean; fi
	rm -rf out

help:
	@echo 'make [KDIR= ARCH= CROSS_COMPILE= KUNIT=1]   build the modules'
	@echo 'make modules_install [INSTALL_MOD_PATH=]    install them'
	@echo 'make demo [PANEL= VIA= PWM=]                light a panel on the virtual board'
	@echo '     PANEL=my-panel.toml                    the one of that model file'
	@echo '     APP=qt|mpv|gstreamer|cage|weston|sway  with that stock program from Debian'
	@echo '     PAD=no                                 for APP on the S350: without pad-lines'
	@echo 'make test [ONLY= KERNEL=]                   the quick tests, or those that you name'
	@echo 'make test-all [SKIP=quick]                  every test, on five kernels'
	@echo 'make sign                                   a day of a whole sign, on Debian with systemd'
	@echo 'make kunit [KERNEL=]                        the KUnit suites alone'
	@echo 'make run [BOARD= SCRIPT= KERNEL=]           your tree and script, or a shell'
	@echo '     PACKAGES="mpv ..."                     with those packages from Debian'
	@echo '     LINUX=/path/to/tree                    your kernel, for demo, test, kunit and run'
	@echo '     LINUX_CONFIG=/path/to/file             more options for that kernel'
	@echo 'make lint, bench, soak [SEED=]              style, speed, endurance'
	@echo 'make deb, patches                           packages and a patch series, in out/'
	@echo 'make check-release [ONLY=]                  test those, and the device trees'

demo:
	$(needs) board
	$(vboard) $@ --panel='$(PANEL)' --via='$(VIA)' --pwm='$(PWM)' --linux='$(LINUX)' \
		--app='$(APP)' --pad='$(PAD)'

test:
	$(needs) board test
	$(vboard) $@ $(chosen) --only='$(ONLY)'

test-all:
	$(needs) board test deb sign
	$(vboard) $@ --skip='$(SKIP)'

sign:
	$(needs) board deb sign
	$(vboard) $@

lint:
	$(needs) board lint
	$(python) -m lint

bench:
	$(needs) board
	$(python) -m bench

soak run kunit:
	$(needs) board
	$(vboard) $@ --seed='$(SEED)' $(chosen) --board='$(BOARD)' --script='$(SCRIPT)' \
		--packages='$(PACKAGES)'

check-release:
	$(needs) board deb patches release
	$(python) -m release '$(ONLY)'

deb:
	$(needs) deb
	@debian/build-in out/deb

patches:
	$(needs) patches
	@$(if $(LINUX),,tests/setup/kernel.sh 7.3 source)
	@$(PYTHON) -B upstream/make_patches.py $(if $(LINUX),--linux='$(LINUX)') '$(PATCH_DIR)'
