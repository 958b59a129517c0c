/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Scope-based cleanup helpers. Stable kernels have backports of only some of them.
 */

#ifndef __COMPAT_CLEANUP_H__
#define __COMPAT_CLEANUP_H__

#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/slab.h>

#ifndef __cleanup
#define __cleanup(function) __attribute__((__cleanup__(function)))
#endif

#ifndef __free
#define __free(name) __cleanup(__free_##name)
#endif

#ifndef HAVE_FREE_DEVICE_NODE
static inline void __free_device_node(void *variable)
{
	of_node_put(*(struct device_node **)variable);
}
#endif

#ifndef HAVE_FREE_KFREE
static inline void __free_kfree(void *variable)
{
	kfree(*(void **)variable);
}
#endif

#ifndef HAVE_MUTEX_GUARD
static inline struct mutex *compat_lock_mutex(struct mutex *lock)
{
	mutex_lock(lock);

	return lock;
}

static inline void compat_unlock_mutex(struct mutex **lock)
{
	mutex_unlock(*lock);
}

#undef guard
#define guard(type) \
	struct type *__UNIQUE_ID(guard) __cleanup(compat_unlock_##type) __maybe_unused = \
		compat_lock_##type

#undef scoped_guard
#define scoped_guard(type, lock) \
	for (struct type *__held __cleanup(compat_unlock_##type) = compat_lock_##type(lock), \
	     *__once = __held; __once; __once = NULL)
#endif

#endif
