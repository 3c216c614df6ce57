// Reads the series of doubtful files, and compares with the record that `make readings` writes.
#include "fuzz/checks/files/readings.h"

#include <inttypes.h>

#include "core/formats/write/write.h"
#include "fuzz/case/doubtful.h"
#include "fuzz/checks/exhibit.h"

const char SAMPLE_BATCH[] = "0";

static const char RECORD[READING_BATCHES][READINGS_IN_BATCH + 1] = {
#include "fuzz/checks/files/readings.inc"
};

static const Limits LIMITS = {.vertices = 300, .edges = 600, .block_bytes = 4096};

static void write_note(void *out, const char *note) { (void)fprintf(out, "note: %s\n", note); }

static ReadOptions some_flags(Random *random, FILE *out) {
  static const char *const ENDS[] = {"1,2", "2,3", "from,to", "a,b"};
  static const char *const WEIGHTS[] = {"3", "1", "w", "score"};
  // A repeated pair would hide the layout behind its error.
  ReadOptions options = {.duplicates = random_one_in(random, 4) ? 0 : TF2M_DUPLICATES_MAX,
                         .threads = 1,
                         .limits = LIMITS,
                         .notes = {write_note, out}};
  if (random_one_in(random, 16)) options.limits.vertices = 1 + random_below(random, 8);
  if (random_one_in(random, 12)) options.limits.edges = 1 + random_below(random, 12);
  if (random_one_in(random, 2)) options.limits.block_bytes = 1 + random_below(random, 64);
  if (random_one_in(random, 10)) options.format = random_below(random, FORMAT_COUNT);
  if (random_one_in(random, 12)) options.header = random_below(random, 3);
  if (random_one_in(random, 20)) options.ends = ENDS[random_below(random, COUNT_OF(ENDS))];
  if (random_one_in(random, 20))
    options.weight_column = WEIGHTS[random_below(random, COUNT_OF(WEIGHTS))];
  options.unweighted = !options.weight_column && random_one_in(random, 20);
  (void)fprintf(out, "options: format %d, header %d, duplicates %d, ends %s, weights %s\n",
                (int)options.format, (int)options.header, (int)options.duplicates,
                options.ends ? options.ends : "-",
                options.weight_column ? options.weight_column
                : options.unweighted  ? "none"
                                      : "-");
  return options;
}

static void write_reading(FILE *out, const tf2m_reading *reading, const Instance *instance) {
  (void)fprintf(out,
                "read as %s; ends %zu '%s', %zu '%s'; weight %zu '%s'%s; header %" PRIu64
                "; skipped %" PRIu64,
                reading->format, reading->ends[0].number, reading->ends[0].name,
                reading->ends[1].number, reading->ends[1].name, reading->weight.number,
                reading->weight.name, reading->is_unweighted ? ", all 1" : "", reading->header_line,
                reading->skipped_count);
  for (size_t i = 0; i < reading->skipped_count && i < COUNT_OF(reading->skipped_lines); i++)
    (void)fprintf(out, ", line %" PRIu64, reading->skipped_lines[i]);
  (void)fprintf(out, "%s%s\n", instance->has_distances ? "; distances" : "",
                instance->points ? "; points" : "");
  must(write_instance(out, instance, OUTPUT_TF2M, NULL, NULL));
}

// The file, and what became of it.
static Bytes account_of(size_t batch, size_t index) {
  static const char *const NAMES[] = {"a.csv", "a.tsv",     "a.graph", "a.mtx",
                                      "a.tsp", "a.adjlist", "a.g6",    "a.col"};
  Random random = {batch * READINGS_IN_BATCH + index};
  Bytes account = {0};
  FILE *out = capture_open(&account);
  const Bytes file = doubtful_file(&random);
  const char *name =
      random_one_in(&random, 6) ? NAMES[random_below(&random, COUNT_OF(NAMES))] : "a";
  (void)fwrite(file.data, 1, file.size, out);
  (void)fprintf(out, "\n-- the end of the file '%s'\n", name);
  tf2m_reading reading = {0};
  ReadOptions options = some_flags(&random, out);
  options.reading = &reading;
  Instance instance = {0};
  Error error = {{0}};
  const Status status =
      read_instance((Source){name, file.data, file.size}, &options, &instance, &error);
  if (status == TF2M_OK)
    write_reading(out, &reading, &instance);
  else
    (void)fprintf(out, "error %d: %s\n", (int)status, error.message);
  capture_close(out);
  instance_free(&instance);
  free(file.data);
  return account;
}

static char mark_of(Bytes account) {
  static const char MARKS[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  return MARKS[random_below(&(Random){bytes_hash(account)}, sizeof MARKS - 1)];
}

char reading_mark(size_t batch, size_t index) {
  const Bytes account = account_of(batch, index);
  const char mark = mark_of(account);
  free(account.data);
  return mark;
}

void check_recorded_readings(const Judge *judge, const uint8_t *bytes, size_t size) {
  size_t batch = 0;
  for (size_t i = 0; i < size; i++)
    if (bytes[i] >= '0' && bytes[i] <= '9') batch = (10 * batch + bytes[i] - '0') % READING_BATCHES;
  for (size_t index = 0; index < READINGS_IN_BATCH && is_wanted(judge, CHECK_PARSER); index++) {
    const Bytes account = account_of(batch, index);
    expect(
        judge, CHECK_PARSER, mark_of(account) == RECORD[batch][index], "read_as_recorded",
        "file %zu of batch %zu is not read as recorded; if the change is meant, run make readings",
        index, batch);
    show_text(judge, "The file, and its reading now:", account.data, account.size);
    free(account.data);
  }
}
