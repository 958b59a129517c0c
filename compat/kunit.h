/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What older kernels lack for KUnit
 */

#ifndef __COMPAT_KUNIT_H__
#define __COMPAT_KUNIT_H__

#include <linux/module.h>

#include <kunit/visibility.h>

/* Many kernels have KUnit enabled. Only a build with the tests needs their exports. */
#ifndef COMPAT_KUNIT_EXPORTS
#undef EXPORT_SYMBOL_IF_KUNIT
#define EXPORT_SYMBOL_IF_KUNIT(...)
#endif

/* The namespace was a bare word before it was a string. */
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(ns) MODULE_INFO(import_ns, ns)

#endif
