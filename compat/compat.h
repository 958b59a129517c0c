/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The APIs of Linux 7.3 that older kernels lack. compat.mk force-includes this header in every
 * source file, after the HAVE_* macros from detect.sh.
 */

#ifndef __COMPAT_H__
#define __COMPAT_H__

#include "cleanup.h"
#include "core.h"
#include "devices.h"
#include "drm.h"
#include "gpio.h"
#include "pwm.h"

/* kunit.h comes last, because it redefines a macro that the kernel's headers use. */
#include "kunit.h"

#endif
