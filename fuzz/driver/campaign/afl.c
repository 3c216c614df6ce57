// AFL++. With several jobs, the first is the main instance and the others are secondary ones.
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <unistd.h>

#include "fuzz/driver/campaign/engine.h"
#include "fuzz/driver/system/files.h"

// AFL++ notices only signals, and its processes never reach the exit at which leaks are sought.
#define AFL_SANITIZER_OPTIONS "symbolize=0:abort_on_error=1:detect_leaks=0:malloc_context_size=0"

static void add_settings(const Job *job, Words *settings) {
  static const char *const FIXED[] = {
      "ASAN_OPTIONS=" AFL_SANITIZER_OPTIONS, "UBSAN_OPTIONS=" AFL_SANITIZER_OPTIONS, "AFL_NO_UI=1",
      "AFL_FAST_CAL=1", "AFL_SYNC_TIME=1",
      // So that it needs no tuned machine, and can share one.
      "AFL_SKIP_CPUFREQ=1", "AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1", "AFL_NO_AFFINITY=1"};
  for (size_t i = 0; i < COUNT_OF(FIXED); i++) add_word(settings, "%s", FIXED[i]);
  if (job->stops_at_first) add_word(settings, "AFL_BENCH_UNTIL_CRASH=1");
  if (job->target->input == INPUT_CASE) {
    add_word(settings, "AFL_CUSTOM_MUTATOR_ONLY=1");
    add_word(settings, "AFL_DISABLE_TRIM=1");
  }
}

static Process start(const Job *job) {
  char *mutator = find_installed(AFL_MUTATOR);
  if (!mutator) die("%s is not built; run `make fuzzers`", AFL_MUTATOR);
  Words arguments = {0}, settings = {0};
  // AFL++ splits the mutator's path at commas and colons, so it gets one that has none.
  static int descriptor = -1;
  if (descriptor < 0) descriptor = open(mutator, O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) die("cannot read %s: %s", mutator, strerror(errno));
  free(mutator);
  add_settings(job, &settings);
  add_word(&settings, "AFL_CUSTOM_MUTATOR_LIBRARY=/proc/%d/fd/%d", (int)getpid(), descriptor);
  add_word(&arguments, "afl-fuzz");
  add_word(&arguments, "-i%s/seeds", job->directory);
  add_word(&arguments, "-o%s", job->directory);
  add_word(&arguments, "-%cjob%u", job->index == 0 && job->count > 1 ? 'M' : 'S', job->index);
  // With a seed, AFL++ stops timing its inputs, and so cannot prefer the quick ones.
  if (job->is_repeatable) add_word(&arguments, "-s%u", job->seed);
  add_word(&arguments, "-G%d", MAX_INPUT_SIZE);
  add_word(&arguments, "-t%.0f", fmax(5, job->timeout * 1000));
  if (job->executions) add_word(&arguments, "-E%llu", (unsigned long long)job->executions);
  add_word(&arguments, "--");
  add_word(&arguments, "%s", job->program);
  return start_job(job, &arguments, &settings);
}

static void read_progress(const Job *job, const char *log, TargetProgress *progress) {
  (void)log;
  Bytes stats;
  char *path = format_text("%s/job%u/fuzzer_stats", job->directory, job->index);
  if (!read_file(path, &stats)) stats = bytes_copy("", 0);
  progress->covered = number_after(stats.data, "edges_found");
  progress->coverable = number_after(stats.data, "total_edges");
  progress->corpus = number_after(stats.data, "corpus_count");
  free(stats.data);
  free(path);
}

// AFL++ runs each seed several times before it begins, so seeds get a small share of its time.
const FuzzEngine AFL = {.name = "afl",
                        .build = BUILD_AFL,
                        .least_seconds = 1.5,
                        .seed_share = 0.07,
                        .start = start,
                        .read_progress = read_progress};
