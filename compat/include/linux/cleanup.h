/* SPDX-License-Identifier: GPL-2.0-only */
/* Empty: compat/cleanup.h defines the helpers that the modules use. */
