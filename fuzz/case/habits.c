// What editors, spreadsheets and archives do to a file without changing what it says.
#define ZLIB_CONST
#include <zlib.h>

#include "fuzz/case/render.h"

static void put_unit(FILE *out, uint32_t unit, bool is_big_endian) {
  for (int i = 0; i < 2; i++) (void)fputc((int)(unit >> 8 * (i ^ is_big_endian)), out);
}

void put_character(FILE *out, Encoding encoding, uint32_t code) {
  if (encoding == UTF16_LITTLE || encoding == UTF16_BIG) {
    if (code >= 0x10000) put_unit(out, 0xD800 + (code - 0x10000) / 0x400, encoding == UTF16_BIG);
    put_unit(out, code >= 0x10000 ? 0xDC00 + code % 0x400 : code, encoding == UTF16_BIG);
    return;
  }
  const int tail =
      encoding == WINDOWS_1252 ? 0 : (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  (void)fputc((int)(tail ? 0xFF80U >> tail | code >> 6 * tail : code), out);
  for (int i = tail; i-- > 0;) (void)fputc((int)(0x80 | (code >> 6 * i & 0x3F)), out);
}

// Rendered files have no character above U+00FF.
static Bytes recode(Bytes file, Encoding encoding, const char *line_end, bool ends_last_line) {
  static const char *const MARKS[ENCODING_COUNT] = {"", "\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF", ""};
  Bytes recoded = {0};
  FILE *out = capture_open(&recoded);
  (void)fputs(MARKS[encoding], out);
  const unsigned char *bytes = (const unsigned char *)file.data;
  for (size_t i = 0; i < file.size; i++) {
    unsigned character = bytes[i];
    if (character >= 0xC0 && i + 1 < file.size)
      character = (character & 3) << 6 | (bytes[++i] & 0x3FU);
    if (character != '\n')
      put_character(out, encoding, character);
    else if (ends_last_line || i + 1 < file.size)
      for (const char *at = line_end; *at; at++) put_character(out, encoding, (unsigned)*at);
  }
  (void)fclose(out);
  return recoded;
}

// The least window and memory, since setting them up is most of the work.
static Bytes pack(Bytes file) {
  enum { GZIP_WINDOW_BITS = 16 + 9, MEMORY_LEVEL = 1 };
  z_stream stream = {.next_in = (const Bytef *)file.data, .avail_in = (uInt)file.size};
  if (deflateInit2(&stream, 1, Z_DEFLATED, GZIP_WINDOW_BITS, MEMORY_LEVEL, Z_DEFAULT_STRATEGY) !=
      Z_OK)
    abort();
  stream.avail_out = (uInt)deflateBound(&stream, file.size);
  Bytes packed = {.data = calloc(stream.avail_out, 1)};
  stream.next_out = (Bytef *)packed.data;
  if (!packed.data || deflate(&stream, Z_FINISH) != Z_STREAM_END) abort();
  packed.size = stream.total_out;
  deflateEnd(&stream);
  return packed;
}

// Files that were packed apart and joined, of which some may be empty, with zeros between them.
static Bytes pack_in_members(Bytes file, Random *random) {
  Bytes all;
  FILE *out = capture_open(&all);
  for (size_t done = 0, size = 0; done < file.size || done == 0; done += size + !file.size) {
    size = random_one_in(random, 3) ? file.size - done : random_below(random, file.size - done + 1);
    const Bytes member = pack((Bytes){file.data + done, size});
    for (uint32_t zeros = done && random_one_in(random, 2) ? random_below(random, 64) : 0;
         zeros > 0; zeros--)
      (void)fputc(0, out);
    (void)fwrite(member.data, 1, member.size, out);
    free(member.data);
  }
  capture_close(out);
  return all;
}

static void replace(Bytes *file, Bytes by) {
  free(file->data);
  *file = by;
}

bool add_habits(Bytes *file, Random *random) {
  static const char *const LINE_ENDS[] = {"\n", "\n", "\r\n", "\r"};
  const Encoding encoding =
      random_one_in(random, 2) ? UTF8 : (Encoding)random_below(random, ENCODING_COUNT);
  const char *line_end = LINE_ENDS[random_below(random, COUNT_OF(LINE_ENDS))];
  replace(file, recode(*file, encoding, line_end, !random_one_in(random, 4)));
  const bool is_packed = random_one_in(random, 6);
  if (is_packed) replace(file, pack_in_members(*file, random));
  return is_packed;
}
