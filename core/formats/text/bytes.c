// Reading a file, standard input or memory, and unpacking gzip on the way.
#include "core/formats/text/bytes.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "core/base/memory.h"

// Graphs pack by a factor of 3 to 20. A stream that packs by MOST_PACKING is refused as soon as it
// has given one part in EARLY_SHARE of the limit, so that a small file cannot keep us for minutes.
enum { MOST_PACKING = 200, EARLY_SHARE = 256, PACKED_BYTES = 1 << 15, GZIP_WINDOW = 15 + 16 };

enum { LONGEST_MAGIC = 7 };

struct Bytes {
  Source source;
  Error *error;
  int file; // or -1
  bool owns_file, at_end, is_gzip, in_member;
  size_t block_bytes; // of `packed` that are filled at a time
  uint64_t stored_size, stored_count, given_count, limit;
  z_stream stream; // its input is also where the first bytes of a plain source wait
  unsigned char packed[PACKED_BYTES];
};

static Status fail_system(const Bytes *bytes) {
  Error cause;
  (void)fail_with_errno(&cause, "cannot read");
  return fail(bytes->error, TF2M_IO_ERROR, "%s: %s", bytes->source.name, cause.message);
}

static Status refuse(const Bytes *bytes, const char *cause) {
  return fail(bytes->error, TF2M_BAD_INPUT, "%s: %s", bytes->source.name, cause);
}

static Status read_stored(Bytes *bytes, unsigned char *buffer, size_t size, size_t *count) {
  *count = 0;
  if (bytes->source.bytes) {
    const size_t left = bytes->source.size - (size_t)bytes->stored_count;
    *count = size < left ? size : left;
    memcpy(buffer, (const char *)bytes->source.bytes + bytes->stored_count, *count);
  }
  while (bytes->file >= 0 && *count < size && !bytes->at_end) {
    const ssize_t got = read(bytes->file, buffer + *count, size - *count);
    if (got < 0 && errno != EINTR) return fail_system(bytes);
    if (got > 0) *count += (size_t)got;
    bytes->at_end = got == 0;
  }
  bytes->stored_count += *count;
  return TF2M_OK;
}

static Status refill(Bytes *bytes) {
  size_t count = 0;
  TRY(read_stored(bytes, bytes->packed, bytes->block_bytes, &count));
  bytes->stream.next_in = bytes->packed;
  bytes->stream.avail_in = (uInt)count;
  return TF2M_OK;
}

static Status read_plain(Bytes *bytes, unsigned char *buffer, size_t size, size_t *count) {
  z_stream *stream = &bytes->stream;
  const size_t waiting = size < stream->avail_in ? size : stream->avail_in;
  memcpy(buffer, stream->next_in, waiting);
  stream->next_in += waiting;
  stream->avail_in -= (uInt)waiting;
  TRY(read_stored(bytes, buffer + waiting, size - waiting, count));
  *count += waiting;
  return TF2M_OK;
}

// A gzip file is any number of members, and tapes may pad it with zeros.
static Status read_packed(Bytes *bytes, unsigned char *buffer, size_t size, size_t *count) {
  z_stream *stream = &bytes->stream;
  stream->next_out = buffer;
  stream->avail_out = (uInt)size;
  while (stream->avail_out) {
    if (!stream->avail_in) TRY(refill(bytes));
    if (!bytes->in_member && !stream->avail_in) break;
    if (!bytes->in_member && *stream->next_in == 0) {
      stream->next_in++;
      stream->avail_in--;
      continue;
    }
    const int result = inflate(stream, Z_NO_FLUSH);
    bytes->in_member = result != Z_STREAM_END;
    if (result == Z_MEM_ERROR) return TF2M_NO_MEMORY;
    if (result == Z_BUF_ERROR) return refuse(bytes, "the gzip stream is truncated");
    if (result != Z_OK && (result != Z_STREAM_END || inflateReset(stream) != Z_OK))
      return refuse(bytes, "the gzip stream is corrupt");
  }
  *count = size - stream->avail_out;
  return TF2M_OK;
}

static Status check_size(const Bytes *bytes, uint64_t size) {
  if (size <= bytes->limit) return TF2M_OK;
  return fail(bytes->error, TF2M_BAD_INPUT, "%s: the input is past the limit of %" PRIu64 " bytes",
              bytes->source.name, bytes->limit);
}

Status bytes_read(Bytes *bytes, void *buffer, size_t size, size_t *count) {
  TRY((bytes->is_gzip ? read_packed : read_plain)(bytes, buffer, size, count));
  bytes->given_count += *count;
  if (bytes->given_count > bytes->limit / EARLY_SHARE &&
      bytes->given_count / MOST_PACKING > bytes->stored_count)
    return refuse(bytes, "the gzip stream is past the limit of 200 times its packed size; if it "
                         "is a real graph, unpack it first");
  return check_size(bytes, bytes->given_count);
}

static Status open_file(Bytes *bytes) {
  bytes->owns_file = strcmp(bytes->source.name, "-") != 0;
  bytes->file = bytes->owns_file ? open(bytes->source.name, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
  if (!bytes->owns_file) bytes->source.name = STANDARD_INPUT_NAME;
  struct stat facts;
  if (bytes->file < 0 || fstat(bytes->file, &facts) != 0) return fail_system(bytes);
  bytes->stored_size = S_ISREG(facts.st_mode) ? (uint64_t)facts.st_size : 0;
  return TF2M_OK;
}

// In `magic`, a ? stands for any byte.
static bool starts_with(const Bytes *bytes, const char *magic) {
  size_t same = 0;
  while (magic[same] && same < bytes->stream.avail_in &&
         (magic[same] == '?' || (unsigned char)magic[same] == bytes->packed[same]))
    same++;
  return !magic[same];
}

static Status start(Bytes *bytes) {
  static const char *const OTHER_PACKINGS[][2] = {
      {"PK\3\4", "this is a zip archive, an xlsx or ods workbook, or NumPy's npz; unpack it, or "
                 "save it as CSV or by scipy.io.mmwrite"},
      {"7z\xBC\xAF", "this is a 7z archive; unpack it first"},
      {"\xD0\xCF\x11\xE0", "this is an Excel workbook; save it as CSV"},
      {"BZh?1AY", "this is packed with bzip2; unpack it first, or use gzip"},
      {"\3757zXZ", "this is packed with xz; unpack it first, or use gzip"},
      {"(\xB5/\xFD", "this is packed with zstd; unpack it first, or use gzip"}};
  if (!bytes->source.bytes) TRY(open_file(bytes));
  TRY(check_size(bytes, bytes->stored_size));
  TRY(refill(bytes));
  for (size_t i = 0; i < sizeof OTHER_PACKINGS / sizeof *OTHER_PACKINGS; i++)
    if (starts_with(bytes, OTHER_PACKINGS[i][0])) return refuse(bytes, OTHER_PACKINGS[i][1]);
  if (!starts_with(bytes, "\x1F\x8B")) return TF2M_OK;
  bytes->is_gzip = inflateInit2(&bytes->stream, GZIP_WINDOW) == Z_OK;
  return bytes->is_gzip ? TF2M_OK : TF2M_NO_MEMORY;
}

Status bytes_open(Source source, const Limits *limits, Error *error, Bytes **bytes) {
  Bytes *opened = *bytes = array_zeroed(1, sizeof **bytes);
  if (!opened) return TF2M_NO_MEMORY;
  opened->source = source;
  opened->error = error;
  opened->file = -1;
  opened->stored_size = source.size;
  opened->block_bytes = limits->block_bytes + LONGEST_MAGIC < PACKED_BYTES
                            ? limits->block_bytes + LONGEST_MAGIC
                            : PACKED_BYTES;
  opened->limit = limits->input_bytes;
  const Status status = start(opened);
  if (status == TF2M_OK) return status;
  bytes_close(opened);
  *bytes = NULL;
  return status;
}

void bytes_close(Bytes *bytes) {
  if (!bytes) return;
  if (bytes->is_gzip) (void)inflateEnd(&bytes->stream);
  if (bytes->owns_file && bytes->file >= 0) (void)close(bytes->file);
  free(bytes);
}

uint64_t bytes_stored_size(const Bytes *bytes) { return bytes->stored_size; }
