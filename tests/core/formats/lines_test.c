// The line source: line ends, encodings, gzip and limits, seen through a reader.
#define ZLIB_CONST
#include <string.h>
#include <zlib.h>

#include "tests/support/reading.h"

#define GRAPH "3 é€-😀:1 😀-c:2"

static const char TEXT[] = "é€ 😀 1\n😀 c 2\n";

static void splits_at_every_line_end(void **state) {
  (void)state;
  expect_graph("é€ 😀 1\r\n\r\n😀 c 2\r\n\x1A", GRAPH);
  expect_graph("é€ 😀 1\r😀 c 2", GRAPH);
  expect_graph("\xEF\xBB\xBFé€\xC2\xA0😀 1\n\xEF\xBB\xBF😀 c 2\n", GRAPH);
  expect_error("a b 1\r\n\r\rb c x\n", "input:4:");
}

static void decodes_windows_1252_beside_utf_8(void **state) {
  (void)state;
  expect_reading((Input){.text = "\xE9\x80 😀 1\n😀 c 2\n"}, GRAPH, "input:1: not UTF-8");
  expect_reading((Input){.text = "\xC0\x80 \xED\xA1\x80\n"}, "2 À€-í¡€:1", "Windows-1252");
}

static Input widened(const uint32_t *units, size_t unit_bytes, bool is_big_endian, char *bytes) {
  size_t size = 0;
  for (; *units; units++)
    for (size_t i = 0; i < unit_bytes; i++)
      bytes[size++] = (char)(*units >> 8 * (is_big_endian ? unit_bytes - 1 - i : i));
  return (Input){.text = bytes, .size = size};
}

static void decodes_utf_16_and_utf_32(void **state) {
  (void)state;
  static const uint32_t NARROW[] = {0xFEFF, 'a', 0x20AC, ' ', 0xD83D, 0xDE00, '\r', '\n', 0};
  static const uint32_t WIDE[] = {0xFEFF, 'a', 0x20AC, ' ', 0x1F600, 0};
  char bytes[64] = "";
  for (int form = 0; form < 4; form++) {
    expect_reading(widened(NARROW + form / 2, 2, form % 2, bytes), "2 a€-😀:1", NULL);
    expect_reading(widened(WIDE + form / 2, 4, form % 2, bytes), "2 a€-😀:1", NULL);
  }
  Input cut = widened(NARROW, 2, false, bytes);
  for (cut.size = 9; cut.size <= 11; cut.size++) expect_refusal(cut, "UTF-16 text is truncated");
  expect_refusal(widened((const uint32_t[]){'a', 0xDE00, 0}, 2, true, bytes), "malformed");
  expect_refusal(widened((const uint32_t[]){'a', 0xD83D, 'b', 0}, 2, true, bytes), "malformed");
}

static size_t pack(const char *text, size_t size, char *packed, uInt room) {
  z_stream stream = {.next_in = (const Bytef *)text, .avail_in = (uInt)size, .avail_out = room};
  stream.next_out = (Bytef *)packed;
  assert_int_equal(deflateInit2(&stream, 9, Z_DEFLATED, 15 + 16, 8, Z_DEFAULT_STRATEGY), Z_OK);
  assert_int_equal(deflate(&stream, Z_FINISH), Z_STREAM_END);
  assert_int_equal(deflateEnd(&stream), Z_OK);
  return room - stream.avail_out;
}

static void unpacks_gzip_and_notices_any_cut(void **state) {
  (void)state;
  char packed[200] = "";
  const size_t first = pack(TEXT, 3, packed, 100);
  const size_t size = first + pack(TEXT + 3, sizeof TEXT - 4, packed + first, 100);
  expect_reading((Input){.text = packed, .size = size}, GRAPH, NULL);
  expect_reading((Input){.text = packed, .size = size + 5}, GRAPH, NULL);
  for (size_t cut = 2; cut < size; cut++)
    if (cut != first)
      expect_refusal((Input){.text = packed, .size = cut}, "the gzip stream is truncated");
  packed[size - 6] ^= 1;
  expect_refusal((Input){.text = packed, .size = size}, "the gzip stream is corrupt");
}

static void refuses_what_is_not_text(void **state) {
  (void)state;
  expect_refusal((Input){.text = "a b\nc\0 d\n", .size = 9}, "input:2: a NUL byte");
  expect_error("PK\3\4", "zip");
  expect_error("\3757zXZ", "xz");
}

static void keeps_to_the_limits(void **state) {
  (void)state;
  expect_reading(
      (Input){.text = TEXT, .options.limits = {.line_bytes = 12, .input_bytes = sizeof TEXT - 1}},
      GRAPH, NULL);
  expect_refusal((Input){.text = TEXT, .options.limits.line_bytes = 11},
                 "input:1: the line is past the limit of 11 bytes");
  expect_refusal((Input){.text = TEXT, .options.limits.input_bytes = sizeof TEXT - 2},
                 "the input is past the limit");
  char blank[19000], packed[200] = "";
  memset(blank, '\n', sizeof blank);
  const size_t size = pack(blank, sizeof blank, packed, sizeof packed);
  expect_refusal((Input){.text = packed, .size = size, .options.limits.input_bytes = 20000},
                 "200 times its packed size");
  expect_refusal((Input){.text = packed,
                         .size = pack(blank, 2000, packed, sizeof packed),
                         .options.limits.input_bytes = 1000},
                 "the input is past the limit");
}

static void names_a_file_that_cannot_be_read(void **state) {
  (void)state;
  Lines *lines = NULL;
  Error error;
  assert_int_equal(lines_open((Source){.name = "/"}, NULL, &error, &lines), TF2M_IO_ERROR);
  assert_string_equal(error.message, "/: cannot read: Is a directory");
  assert_null(lines);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(splits_at_every_line_end),
      cmocka_unit_test(decodes_windows_1252_beside_utf_8),
      cmocka_unit_test(decodes_utf_16_and_utf_32),
      cmocka_unit_test(unpacks_gzip_and_notices_any_cut),
      cmocka_unit_test(refuses_what_is_not_text),
      cmocka_unit_test(keeps_to_the_limits),
      cmocka_unit_test(names_a_file_that_cannot_be_read),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
