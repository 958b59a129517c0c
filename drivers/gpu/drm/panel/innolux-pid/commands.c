// SPDX-License-Identifier: GPL-2.0-only
/*
 * Validating and reading the file of I2C commands for an Innolux PID panel
 */

#include <linux/export.h>
#include <linux/string.h>

#include <kunit/visibility.h>

#include "commands.h"

/* The I2C specification reserves the addresses outside this range. */
#define INNOLUX_PID_FIRST_ADDRESS	0x08
#define INNOLUX_PID_LAST_ADDRESS	0x77

/* Totals over the records that have been checked so far */
struct innolux_pid_file_check_state {
	const struct innolux_pid_model *model;
	unsigned long tables;
	unsigned int joined;
	unsigned int wait_ms;
};

static bool innolux_pid_record_names_table(const struct innolux_pid_record *record,
					   const struct innolux_pid_table *table)
{
	return table && strlen(table->name) == record->len &&
	       !memcmp(table->name, record->data, record->len);
}

static const char *innolux_pid_check_header(const struct innolux_pid_model *model, const u8 *file,
					    size_t size)
{
	char name[INNOLUX_PID_FILE_HEADER_SIZE - INNOLUX_PID_FILE_NAME_AT];

	if (size < INNOLUX_PID_FILE_HEADER_SIZE ||
	    memcmp(file, INNOLUX_PID_FILE_MAGIC, strlen(INNOLUX_PID_FILE_MAGIC)))
		return "not a command file";
	if (file[strlen(INNOLUX_PID_FILE_MAGIC)] != INNOLUX_PID_FILE_VERSION)
		return "unknown version";
	if (size > INNOLUX_PID_FILE_MAX_SIZE)
		return "larger than 64 KiB";

	strscpy_pad(name, model->name, sizeof(name));

	return memcmp(file + INNOLUX_PID_FILE_NAME_AT, name, sizeof(name)) ? "for another model" :
									     NULL;
}

static const char *innolux_pid_check_message(struct innolux_pid_file_check_state *state,
					     const struct innolux_pid_record *record)
{
	unsigned int address;

	if (record->len < 2 || (record->type == INNOLUX_PID_READ && record->len % 2 == 0))
		return "wrong length";

	address = record->data[0];
	if (innolux_pid_record_joined(record)) {
		address -= INNOLUX_PID_JOINED;
		state->joined++;
	} else {
		state->joined = 0;
	}

	if (address < INNOLUX_PID_FIRST_ADDRESS || address > INNOLUX_PID_LAST_ADDRESS)
		return "reserved address";

	return state->joined < INNOLUX_PID_MAX_MESSAGES ? NULL : "too many messages in a transfer";
}

static const char *innolux_pid_check_record(struct innolux_pid_file_check_state *state,
					    const struct innolux_pid_record *record)
{
	unsigned int i;

	if (record->type == INNOLUX_PID_WRITE || record->type == INNOLUX_PID_READ)
		return innolux_pid_check_message(state, record);
	if (state->joined)
		return "unfinished transfer";

	switch (record->type) {
	case INNOLUX_PID_END:
		return record->len == 2 ? NULL : "wrong length";
	case INNOLUX_PID_WAIT:
		if (record->len != 2)
			return "wrong length";
		state->wait_ms += innolux_pid_record_u16(record);
		return state->wait_ms > INNOLUX_PID_FILE_MAX_WAIT_MS ? "waits for over 20 s" : NULL;
	case INNOLUX_PID_TABLE:
		for (i = 0; i < state->model->num_tables; i++) {
			if (innolux_pid_record_names_table(record, &state->model->tables[i])) {
				state->tables |= BIT(i);
				return NULL;
			}
		}
		return record->len ? "unknown timing table" : NULL;
	default:
		return "unknown record";
	}
}

/*
 * Checks that a file is intact and meant for @model. If not, returns what is wrong,
 * and puts its offset in @at. If so, returns NULL, and sets a bit in @tables for
 * each timing table that has a section.
 */
const char *innolux_pid_file_check(const struct innolux_pid_model *model, const u8 *file,
				   size_t size, size_t *at, unsigned long *tables)
{
	const char *error = innolux_pid_check_header(model, file, size);
	struct innolux_pid_file_check_state state = { .model = model };
	const struct innolux_pid_record *record;
	size_t next = INNOLUX_PID_FILE_HEADER_SIZE, i;
	u16 sum = 0;

	*at = 0;
	if (error)
		return error;

	do {
		*at = next;
		record = (const void *)(file + next);
		next += sizeof(*record);
		if (next > size || next + record->len > size)
			return "cut short";
		next += record->len;

		error = innolux_pid_check_record(&state, record);
		if (error)
			return error;
	} while (record->type != INNOLUX_PID_END);

	if (next != size)
		return "bytes after the end";

	for (i = 0; i < size - record->len; i++)
		sum += file[i];
	*tables = state.tables;

	return sum == innolux_pid_record_u16(record) ? NULL : "wrong sum";
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_file_check);

/* Returns the first record of the next command that applies to the table, or NULL at the end. */
const struct innolux_pid_record *innolux_pid_next_command(struct innolux_pid_cursor *cursor)
{
	const struct innolux_pid_record *first, *last;

	while (cursor->next->type != INNOLUX_PID_END) {
		first = cursor->next;
		for (last = first; innolux_pid_record_joined(last);)
			last = innolux_pid_record_after(last);
		cursor->next = innolux_pid_record_after(last);

		if (first->type == INNOLUX_PID_TABLE) {
			cursor->skipping = first->len &&
					   !innolux_pid_record_names_table(first, cursor->table);
			continue;
		}

		cursor->number++;
		if (!cursor->skipping)
			return first;
	}

	return NULL;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_next_command);
