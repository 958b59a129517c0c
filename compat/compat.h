/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What Linux 7.3 has and older kernels lack. Every file gets this first, after
 * the HAVE_* macros from detect.sh.
 */

#ifndef __COMPAT_H__
#define __COMPAT_H__

#include "cleanup.h"
#include "core.h"
#include "devices.h"
#include "drm.h"
#include "gpio.h"
#include "pwm.h"

/* This is last, because it redefines a macro that the kernel's headers use. */
#include "kunit.h"

#endif
