// SPDX-License-Identifier: GPL-2.0-only
/*
 * KUnit tests of the file of I2C commands for Innolux PID panels. All bytes are made up.
 */

#include <linux/prandom.h>
#include <linux/slab.h>

#include "../innolux-pid/commands.h"
#include "panel-innolux-pid-test.h"

#define HEADER		"PIDCMDS\001V500DK1-P01\0\0\0\0\0"
#define BYTES(text)	{ .size = sizeof(text) - 1, .bytes = text }
#define JOINED		"\x01\x02\xaa\x10"
#define WRITE_2A	"\x01\x02\x2a\x10"
#define WAIT_10_S	"\x03\x02\x10\x27"
#define SEVEN_JOINED	"\1\2\xaa\0\1\2\xaa\0\1\2\xaa\0\1\2\xaa\0\1\2\xaa\0\1\2\xaa\0\1\2\xaa\0"
#define FUZZ_ROUNDS	4000

/*
 * Four commands: a wait, a write joined to a read (3D only), a write (4K 30 Hz only), and a write
 * for every table
 */
static const char sections[] = HEADER "\x03\x02\x05\x00\004\0023D" JOINED
	"\x02\x03\x2a\x80\xf0\004\0104K 30 Hz" WRITE_2A "\x04\x00" WRITE_2A;

static void seal(u8 *file, size_t size)
{
	u16 sum = 0;
	size_t i;

	for (i = 0; i < size - 2; i++)
		sum += file[i];
	file[size - 2] = sum;
	file[size - 1] = sum >> 8;
}

/* Adds the end record. The buffer has no byte to spare, so that KASAN sees a read past it. */
static u8 *make_file(struct kunit *test, const char *start, size_t *size)
{
	u8 *file = kunit_kzalloc(test, *size + 4, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, file);
	memcpy(file, start, *size);
	file[*size + 1] = 2;
	*size += 4;
	seal(file, *size);

	return file;
}

static const char *check(struct kunit *test, const u8 *file, size_t size, size_t *at)
{
	unsigned long tables;

	return innolux_pid_file_check(find_model(test, "V500"), file, size, at, &tables) ?: "good";
}

static const struct sample {
	const char *name;
	struct {
		size_t size;
		const char *bytes;
	} start;
	const char *verdict;
	size_t at;
} samples[] = {
	{ "no command", BYTES(HEADER), "good", 24 },
	{ "first and last address", BYTES(HEADER "\x01\x02\x08\0\x01\x02\x77\0"), "good", 32 },
	{ "eight messages", BYTES(HEADER SEVEN_JOINED WRITE_2A), "good", 56 },
	{ "20 s", BYTES(HEADER WAIT_10_S WAIT_10_S), "good", 32 },
	{ "text", BYTES("i2cset -y 1 0x2a 0x10 0x01\n"), "not a command file" },
	{ "half a header", BYTES("PIDCMDS\001"), "not a command file" },
	{ "version 2", BYTES("PIDCMDS\002V500DK1-P01\0\0\0\0\0"), "unknown version" },
	{ "the S750's", BYTES("PIDCMDS\001S750DK1-K02\0\0\0\0\0"), "for another model" },
	{ "address 7", BYTES(HEADER "\x01\x02\x07\0"), "reserved address", 24 },
	{ "address 0x78", BYTES(HEADER "\x01\x02\x78\0"), "reserved address", 24 },
	{ "a joined read", BYTES(HEADER "\x02\x03\xaa\0\0"), "reserved address", 24 },
	{ "an empty write", BYTES(HEADER "\x01\x01\x2a"), "wrong length", 24 },
	{ "a read with no mask", BYTES(HEADER "\x02\x02\x2a\0"), "wrong length", 24 },
	{ "a wait of one byte", BYTES(HEADER "\x03\x01\x05"), "wrong length", 24 },
	{ "nine messages", BYTES(HEADER SEVEN_JOINED JOINED WRITE_2A),
	  "too many messages in a transfer", 52 },
	{ "joined to the end", BYTES(HEADER JOINED), "unfinished transfer", 28 },
	{ "20.001 s", BYTES(HEADER WAIT_10_S "\x03\x02\x11\x27"), "waits for over 20 s", 28 },
	{ "part of a name", BYTES(HEADER "\004\0024K"), "unknown timing table", 24 },
	{ "type 5", BYTES(HEADER "\x05\x00"), "unknown record", 24 },
	{ "a length past the end", BYTES(HEADER "\x01\x06\x2a"), "cut short", 24 },
	{ "two ends", BYTES(HEADER "\x00\x02\0\0"), "bytes after the end", 24 },
};

static void sample_desc(const struct sample *sample, char *desc)
{
	strscpy(desc, sample->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(sample, samples, sample_desc);

static void a_fault_is_named_with_its_place(struct kunit *test)
{
	const struct sample *sample = test->param_value;
	size_t size = sample->start.size, at;
	u8 *file = make_file(test, sample->start.bytes, &size);

	KUNIT_EXPECT_STREQ(test, check(test, file, size, &at), sample->verdict);
	KUNIT_EXPECT_EQ(test, at, sample->at);
}

static void no_changed_bit_goes_unnoticed(struct kunit *test)
{
	size_t size = sizeof(sections) - 1, at, bit;
	u8 *file = make_file(test, sections, &size);

	for (bit = 0; bit < 8 * size; bit++) {
		file[bit / 8] ^= BIT(bit % 8);
		KUNIT_EXPECT_STRNEQ(test, check(test, file, size, &at), "good");
		file[bit / 8] ^= BIT(bit % 8);
	}
	KUNIT_EXPECT_STREQ(test, check(test, file, size, &at), "good");
}

/* Returns a bitmask of the numbers of the commands that are sent for @table. */
static unsigned int walk(const u8 *file, const struct innolux_pid_table *table)
{
	struct innolux_pid_cursor cursor = {
		.next = (const void *)(file + INNOLUX_PID_FILE_HEADER_SIZE),
		.table = table,
	};
	unsigned int numbers = 0;

	while (innolux_pid_next_command(&cursor))
		numbers |= BIT(cursor.number % 32);

	return numbers;
}

static void a_section_holds_for_its_table_alone(struct kunit *test)
{
	const struct innolux_pid_model *model = find_model(test, "V500");
	size_t size = sizeof(sections) - 1, at;
	u8 *file = make_file(test, sections, &size);
	unsigned long tables;

	KUNIT_ASSERT_NULL(test, innolux_pid_file_check(model, file, size, &at, &tables));
	KUNIT_EXPECT_EQ(test, tables, BIT(0) | BIT(4));
	KUNIT_EXPECT_EQ(test, walk(file, &model->tables[4]), BIT(1) | BIT(2) | BIT(4));
	KUNIT_EXPECT_EQ(test, walk(file, &model->tables[0]), BIT(1) | BIT(3) | BIT(4));
	KUNIT_EXPECT_EQ(test, walk(file, &model->tables[1]), BIT(1) | BIT(4));
	KUNIT_EXPECT_EQ(test, walk(file, NULL), BIT(1) | BIT(4));
}

/* Checks what the I2C code assumes about a file that has passed validation. */
static void expect_sendable(struct kunit *test, const u8 *file, size_t size)
{
	struct innolux_pid_cursor cursor = {
		.next = (const void *)(file + INNOLUX_PID_FILE_HEADER_SIZE),
		.table = &find_model(test, "V500")->tables[4],
	};
	const struct innolux_pid_record *record;
	unsigned int messages;

	while ((record = innolux_pid_next_command(&cursor))) {
		for (messages = 1; innolux_pid_record_joined(record); messages++)
			record = innolux_pid_record_after(record);
		KUNIT_ASSERT_LE(test, messages, INNOLUX_PID_MAX_MESSAGES);
		KUNIT_ASSERT_GE(test, record->len, 2);
		if (record->type == INNOLUX_PID_WAIT)
			KUNIT_ASSERT_EQ(test, messages, 1);
		else
			KUNIT_ASSERT_TRUE(test, record->data[0] >= 8 && record->data[0] < 0x78);
	}
	KUNIT_ASSERT_PTR_EQ(test, (const u8 *)cursor.next, file + size - 4);
}

/* The checksum is corrected after the damage, so that the other checks have to find the damage. */
static void damaged_files_are_refused_or_safe(struct kunit *test)
{
	size_t whole = sizeof(sections) - 1, size, at;
	u8 *original = make_file(test, sections, &whole), *file;
	unsigned int round, changes, good = 0;
	struct rnd_state random;
	u32 dice;

	prandom_seed_state(&random, 1);
	for (round = 0; round < FUZZ_ROUNDS; round++) {
		dice = prandom_u32_state(&random);
		size = dice % 4 ? whole : 2 + dice / 4 % (whole - 2);
		file = kmemdup(original, size, GFP_KERNEL);
		KUNIT_ASSERT_NOT_NULL(test, file);

		for (changes = 1 + dice % 3; changes; changes--) {
			dice = prandom_u32_state(&random);
			file[(dice >> 9) % size] = dice & BIT(8) ? dice : dice % 6;
		}
		seal(file, size);

		if (!strcmp(check(test, file, size, &at), "good")) {
			expect_sendable(test, file, size);
			good++;
		}
		kfree(file);
		KUNIT_ASSERT_LE(test, at, size);
	}
	KUNIT_EXPECT_GT(test, good, FUZZ_ROUNDS / 100);
	KUNIT_EXPECT_LT(test, good, FUZZ_ROUNDS / 2);
}

static struct kunit_case innolux_pid_commands_cases[] = {
	KUNIT_CASE_PARAM(a_fault_is_named_with_its_place, sample_gen_params),
	KUNIT_CASE(no_changed_bit_goes_unnoticed),
	KUNIT_CASE(a_section_holds_for_its_table_alone),
	KUNIT_CASE(damaged_files_are_refused_or_safe),
	{ }
};

static struct kunit_suite innolux_pid_commands_suite = {
	.name = "innolux_pid_commands",
	.test_cases = innolux_pid_commands_cases,
};

kunit_test_suite(innolux_pid_commands_suite);
