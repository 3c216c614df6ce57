// The child writes a record for each graph: the exponent on a line, the case's text, and a NUL.
#include "fuzz/driver/graphs.h"

#include <errno.h>

#include "fuzz/driver/cases.h"
#include "fuzz/driver/system/files.h"
#include "fuzz/driver/triage.h"

enum { EXIT_BAD_FILE = 65 };

typedef struct {
  const Options *options;
  Source source;
} Reading;

// The library's reader has vouched for the file; only the reader of cases sees its extras.
static Case case_for(const Reading *reading, const Instance *instance) {
  Case c;
  if (!reading->options->has_read_options &&
      case_read_text(reading->source.bytes, reading->source.size, &c)) {
    if (has_extras(&c) && c.edge_count == instance->edge_count) return c;
    case_free(&c);
  }
  c = case_from_instance(instance);
  drop_extras(&c);
  return c;
}

static int write_records(const void *context) {
  const Reading *reading = context;
  InstanceStream *stream;
  Error error = {"out of memory"};
  Status status = stream_open(reading->source, &reading->options->read, &error, &stream);
  for (bool found = true; status == TF2M_OK && found;) {
    Instance instance;
    status = stream_next(stream, &instance, &found);
    if (status != TF2M_OK || !found) break;
    Case c = case_for(reading, &instance);
    printf("%d\n", instance.unit_exponent);
    case_write_text(&c, 0, stdout);
    putchar('\0');
    case_free(&c);
    instance_free(&instance);
  }
  if (status == TF2M_OK) return fflush(stdout) == 0 ? 0 : EXIT_BAD_FILE;
  fputs(error.message, stderr);
  return EXIT_BAD_FILE;
}

// The readers' own targets let the crash be shrunk and rechecked.
static void blame_reader(FailureLog *failures, const char *path, Bytes file,
                         const ProcessResult *ended) {
  for (const Target *target = TARGETS; target < TARGETS + TARGET_COUNT; target++) {
    if (target->input != INPUT_BYTES) continue;
    const Subject subject = {.target = target, .timeout = failures->options->timeout};
    const Outcome outcome = run_once(&subject, file);
    triage_outcome(failures, &subject, file, outcome);
    if (outcome.signature) return;
  }
  Outcome outcome = outcome_of(ended);
  complain("%s: the reader failed, but in no fuzz target: %s", path, outcome.signature);
  if (outcome.log) fputs(outcome.log, stderr);
  failures->failure_count++;
  outcome_free(&outcome);
}

bool graphs_read(FailureLog *failures, const char *path, Graphs *graphs) {
  Bytes file;
  *graphs = (Graphs){0};
  if (!read_file(path, &file)) {
    complain("cannot read %s: %s", path, strerror(errno));
    failures->has_trouble = true;
    return false;
  }
  const char *name = strcmp(path, "-") == 0 ? "standard input" : path;
  Process reader =
      process_fork(write_records, &(Reading){failures->options, {name, file.data, file.size}});
  ProcessResult ended = process_wait(
      &reader, limits_for(&(Subject){.timeout = failures->options->timeout}, file.size));
  if (has_succeeded(&ended)) {
    graphs->records = ended.out;
    ended.out = (Bytes){0};
  } else if (ended.kind == END_EXITED && ended.code == EXIT_BAD_FILE) {
    complain("%s", ended.err.data);
    failures->has_trouble = true;
  } else if (ended.kind != END_INTERRUPTED) {
    blame_reader(failures, name, file, &ended);
  }
  process_result_free(&ended);
  free(file.data);
  return graphs->records.data != NULL;
}

bool graphs_next(Graphs *graphs, Case *c, int32_t *exponent) {
  if (graphs->position >= graphs->records.size) return false;
  const char *record = graphs->records.data + graphs->position, *text = next_line(record);
  graphs->position += strlen(record) + 1;
  *exponent = (int32_t)strtol(record, NULL, 10);
  *c = case_decode((const uint8_t *)text, strlen(text));
  return true;
}

Subject subject_of(const Options *options) {
  refuse_without_command(
      options, (const Option *[]){&SERVE_OPTION, &SKIP_STATUS_OPTION, &NAME_OPTION, NULL});
  if (options->target && (options->against || options->has_read_options))
    die("--target takes raw inputs, and neither --against nor the options for reading graphs");
  const Target *target = options->target ? options->target : &EVERY_CHECK;
  if (!options->against) return (Subject){.target = target, .timeout = options->timeout};
  return (Subject){.against = options->against,
                   .timeout = options->timeout,
                   .name = options->name,
                   .is_conjecture = options->is_conjecture,
                   .serves = options->serves,
                   .skip_status = options->skip_status,
                   .graphs = &options->graphs};
}

Bytes *inputs_for_graph(const Options *options, Case *c, uint64_t number, size_t *count) {
  if (options->against) drop_extras(c);
  const bool is_as_written = options->against || has_extras(c);
  *count = is_as_written ? 1 : options->variants;
  Bytes *inputs = allocate(*count, sizeof *inputs);
  for (unsigned i = 0; i < *count; i++) {
    Case variant =
        is_as_written ? case_copy(c) : case_variant(c, i, (options->seed << 32) + number);
    inputs[i] = case_text(&variant, 0);
    case_free(&variant);
  }
  return inputs;
}
