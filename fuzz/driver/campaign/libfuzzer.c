// libFuzzer. Its own way to go on after a crash, -fork, merges the corpus again and again and does
// not keep to a count of executions, so the campaign starts it anew instead.
#include <math.h>

#include "fuzz/driver/campaign/engine.h"
#include "fuzz/driver/system/files.h"

// All jobs grow one queue, through which they hear of each other's finds.
static Process start(const Job *job) {
  char *crashes = format_text("%s/job%u/crashes", job->directory, job->index);
  char *queue = format_text("%s/job0/queue", job->directory);
  const bool is_ready = make_directory(crashes) && make_directory(queue);
  Words arguments = {0}, settings = {0};
  if (is_ready) {
    add_word(&arguments, "%s", job->program);
    add_word(&arguments, "-seed=%u", job->seed);
    add_word(&arguments, "-max_len=%d", MAX_INPUT_SIZE);
    add_word(&arguments, "-timeout=%.0f", ceil(job->timeout));
    add_word(&arguments, "-report_slow_units=%d", INT32_MAX);
    add_word(&arguments, "-print_funcs=0");
    add_word(&arguments, "-handle_int=0"); // its handler can hang under ThreadSanitizer
    add_word(&arguments, "-entropic=0");   // its bookkeeping takes a quarter of the time
    add_word(&arguments, "-reload=%d", job->count > 1);
    add_word(&arguments, "-artifact_prefix=%s/", crashes);
    if (job->executions) add_word(&arguments, "-runs=%llu", (unsigned long long)job->executions);
    add_word(&arguments, "%s", queue);
    add_word(&arguments, "%s/seeds", job->directory);
    add_word(&settings, "ASAN_OPTIONS=" SANITIZER_OPTIONS);
    add_word(&settings, "UBSAN_OPTIONS=" SANITIZER_OPTIONS);
  }
  free(queue);
  free(crashes);
  return is_ready ? start_job(job, &arguments, &settings) : (Process){0};
}

static void read_progress(const Job *job, const char *log, TargetProgress *progress) {
  (void)job;
  const char *table = strstr(log, "PC tables (");
  progress->coverable = table ? strtoll(table + strlen("PC tables ("), NULL, 10) : DB_UNKNOWN;
  progress->covered = number_after(log, " cov:");
  progress->corpus = number_after(log, " corp:");
}

// Lines of progress open with "#", and the frames of a stack are indented.
static const char *find_report(const char *log) {
  const char *report = log;
  for (const char *line = log; *line; line = next_line(line))
    if (*line == '#') report = next_line(line);
  return report;
}

const FuzzEngine LIBFUZZER = {.name = "libfuzzer",
                              .build = BUILD_LIBFUZZER,
                              .least_seconds = 0.3,
                              .seed_share = 0.25,
                              .start = start,
                              .read_progress = read_progress,
                              .find_report = find_report};
