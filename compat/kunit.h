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

#ifdef COMPAT_KUNIT_EXPORTS
#include <linux/pwm.h>

#include <kunit/test.h>

/*
 * Older kernels take the namespace as a bare word, and newer ones as a string. linux/pwm.h may pass
 * a bare word, so it is included above, before the macro changes.
 */
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(ns) MODULE_INFO(import_ns, ns)

#ifndef KUNIT_ASSERT_NULL
#define KUNIT_ASSERT_NULL(test, pointer) KUNIT_ASSERT_TRUE(test, !(pointer))
#define KUNIT_ASSERT_NOT_NULL(test, pointer) KUNIT_ASSERT_FALSE(test, !(pointer))
#endif

/*
 * On older kernels kunit_test_suite() defines module_init(), so a module can have only one suite.
 * Register each suite as a hidden module parameter instead: the parameters are the only list that a
 * module can walk at its init.
 */
#ifdef kunit_test_suites_for_module
static inline int compat_kunit_refuse(const char *text, const struct kernel_param *param)
{
	return -EINVAL;
}

/* Linux 5.10 leaves test->priv uninitialized. */
static inline int compat_kunit_clear_priv(struct kunit *test)
{
	test->priv = NULL;

	return 0;
}

static inline int compat_kunit_run_suites(void)
{
	unsigned int i;

	for (i = 0; i < THIS_MODULE->num_kp; i++) {
		struct kunit_suite **list = THIS_MODULE->kp[i].arg;

		if (!list[0]->init)
			list[0]->init = compat_kunit_clear_priv;
		__kunit_test_suites_init(list);
	}

	return 0;
}

/* KUnit's assertions on these kernels also warn unless both sides have exactly the same type. */
#undef __typecheck
#define __typecheck(left, right) 1

#undef kunit_test_suite
#define kunit_test_suite(suite)								\
	int __weak init_module(void) { return compat_kunit_run_suites(); }		\
	static const struct kernel_param_ops suite##_ops = { .set = compat_kunit_refuse }; \
	static struct kunit_suite *suite##_list[] = { &(suite), NULL };			\
	module_param_cb(suite, &suite##_ops, suite##_list, 0);				\
	MODULE_PARM_DESC(suite, "A KUnit suite, which cannot be set")
#endif

/*
 * Older kernels have no parameterized tests, so one case loops over all the parameters. The case's
 * name is the first member of a struct compat_kunit_case, through which compat_kunit_run() finds
 * the test function and the generator.
 */
#ifndef HAVE_KUNIT_PARAMS
#define KUNIT_PARAM_DESC_SIZE 128

/* Borrow try_catch.context, which KUnit reads again only to report a failed assertion. */
#define param_value try_catch.context
static struct kunit_try_catch compat_kunit_saved __maybe_unused;

static inline void compat_kunit_catch(void *param)
{
	compat_kunit_saved.catch(compat_kunit_saved.context);
}

struct compat_kunit_case {
	char name[KUNIT_PARAM_DESC_SIZE];
	void (*run)(struct kunit *test);
	const void *(*param)(unsigned int i, char *desc);
};

static inline void compat_kunit_run(struct kunit *test)
{
	const struct compat_kunit_case *the_case = (const void *)test->name;
	char desc[KUNIT_PARAM_DESC_SIZE];
	unsigned int i;

	compat_kunit_saved = test->try_catch;
	test->try_catch.catch = compat_kunit_catch;

	for (i = 0; (test->param_value = (void *)the_case->param(i, desc)); i++) {
		kunit_info(test, "%s\n", desc);
		the_case->run(test);
	}
}

#define KUNIT_CASE_PARAM(function, generator) {					\
	.run_case = compat_kunit_run,						\
	.name = ((struct compat_kunit_case){ #function, function, generator }).name }

#define KUNIT_ARRAY_PARAM(prefix, array, describe)				\
	static const void *prefix##_gen_params(unsigned int i, char *desc)	\
	{									\
		if (i >= ARRAY_SIZE(array))					\
			return NULL;						\
		describe(&(array)[i], desc);					\
		return &(array)[i];						\
	}
#endif

#ifndef KUNIT_CASE_PARAM_ATTR
#define KUNIT_CASE_PARAM_ATTR(function, generator, ...) KUNIT_CASE_PARAM(function, generator)
#endif
#endif

#endif
