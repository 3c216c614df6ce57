// The readers of graphs and triangle lists against raw bytes.

#include "fuzz/checks/files/parser.h"

// Low enough that a few bytes can pass each, and that none of them makes an input slow.
static const Limits LIMITS = {.vertices = 300,
                              .edges = 600,
                              .line_bytes = 2000,
                              .input_bytes = 20000,
                              .block_bytes = MAX_INPUT_SIZE};

typedef struct {
  Status status;
  Instance instance;
  Error error;
} Reading;

static void ignore_note(void *context, const char *note) {
  (void)context;
  (void)note;
}

static Reading read_judged(const Judge *judge, Source source, ReadOptions options) {
  Reading reading = {0};
  options.notes.say = ignore_note;
  reading.status = read_instance(source, &options, &reading.instance, &reading.error);
  const char *message = reading.error.message;
  expect(judge, CHECK_PARSER,
         reading.status == TF2M_OK ||
             (reading.status == TF2M_BAD_INPUT && *message && !strpbrk(message, "\r\n")),
         "read_error", "status %d comes with the message '%s'", (int)reading.status, message);
  return reading;
}

// The flags of the command, each chosen by a digit of the number.
static ReadOptions with_flags(ReadOptions options, size_t choice) {
  static const char *const COLUMNS[] = {NULL, NULL, NULL, NULL, "3", "4", "weight"};
  options.duplicates = (tf2m_duplicates)(choice % 4);
  options.header = (tf2m_header)(choice % 3);
  options.absolute = choice % 5 == 0;
  options.weight_column = COLUMNS[choice % 7];
  options.ends = choice % 19 < 3 ? (const char *[]){"2,3", "to,from", "1,4"}[choice % 19] : NULL;
  options.labels = choice % 23 < 6 ? (tf2m_labels)(choice % 23 % 3) : TF2M_LABELS_NORMAL;
  options.drop_loops = choice % 11 < 2;
  options.unweighted = choice % 13 < 2;
  options.forbid = choice % 17 < 3 ? (ForbidChoice)(choice % 17) : FORBID_AS_READ;
  return options;
}

static void read_twice(const Judge *judge, Source source, ReadOptions options, size_t block_bytes) {
  Reading whole = read_judged(judge, source, options);
  options.limits.block_bytes = block_bytes;
  options.threads = block_bytes == 1 ? 2 : 1;
  Reading piecemeal = read_judged(judge, source, options);
  if (expect(judge, CHECK_PARSER,
             whole.status == piecemeal.status &&
                 same_instance(&whole.instance, &piecemeal.instance, true),
             "read_in_blocks", "blocks of %zu bytes change the result: '%s', '%s'", block_bytes,
             whole.error.message, piecemeal.error.message) &&
      whole.status == TF2M_OK)
    check_instance(judge, &whole.instance);
  instance_free(&whole.instance);
  instance_free(&piecemeal.instance);
}

static void read_stream(const Judge *judge, Source source, const ReadOptions *options) {
  InstanceStream *stream = NULL;
  bool found = stream_open(source, options, NULL, &stream) == TF2M_OK;
  for (unsigned left = 4; found && left > 0; left--) {
    Instance instance = {0};
    found = stream_next(stream, &instance, &found) == TF2M_OK && found &&
            check_instance(judge, &instance);
    instance_free(&instance);
  }
  stream_close(stream);
}

void check_graph_bytes(const Judge *judge, Format format, const uint8_t *bytes, size_t size) {
  static const char *const NAMES[] = {NULL, NULL, "a.csv", "a.graph", "a.mtx.gz", "a.g6", "a.txt"};
  const Source source = {NAMES[size % COUNT_OF(NAMES)], size ? (const void *)bytes : "", size};
  const ReadOptions options = {.format = format, .threads = 1, .limits = LIMITS};
  read_twice(judge, source, options, 1 + size % 31);
  Reading flagged = read_judged(judge, source, with_flags(options, size));
  if (flagged.status == TF2M_OK) check_instance(judge, &flagged.instance);
  instance_free(&flagged.instance);
  if (format == FORMAT_GRAPH6) read_stream(judge, source, &options);
}

void check_triangle_bytes(const Judge *judge, const uint8_t *bytes, size_t size) {
  static const char GRAPH[] = "from,to\n1,2\n1,3\n2,3\n2,4\n3,4\n1,4\n4,a b\n3,a b\n5,5\n";
  const ReadOptions options = {.forbid = FORBID_LISTED,
                               .triangles = {"triangles", size ? (const void *)bytes : "", size},
                               .threads = 1,
                               .limits = LIMITS};
  read_twice(judge, (Source){"graph.csv", GRAPH, sizeof GRAPH - 1}, options, 2 + size % 31);
}
