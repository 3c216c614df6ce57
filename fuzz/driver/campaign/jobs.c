// One target's time slice: keeping the engine's jobs running, and collecting what they leave.
#include <errno.h>
#include <signal.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "fuzz/driver/batch.h"
#include "fuzz/driver/campaign/campaign.h"
#include "fuzz/driver/system/files.h"
#include "fuzz/driver/system/watchdog.h"
#include "fuzz/driver/triage.h"

enum {
  POLL_MS = 25,
  START_EXECUTIONS = 50,
  MAX_RESTARTS = 200,  // without a deadline, since a shallow fault allows few executions for each
  LATE_ARTIFACTS = 20, // that a job may still have replayed after the deadline
  LOG_TAIL = 1500
};
static const double START_SECONDS = 5, STOP_SECONDS = 3; // for a job to begin, and to end

typedef struct {
  Run *run;
  const TimeSlice *slice;
  char *directory;
  char *thread_program; // runs in place of the engine's own, unless it is NULL
  unsigned count, restarts;
  Process processes[MAX_JOBS];
  TargetProgress progress;
  double started;
  uint64_t inputs_in_time;
  bool has_artifacts;
} Jobs;

static Tally tally_of(const Jobs *jobs) {
  char *path = format_text("%s/tally", jobs->directory);
  const Tally tally = tally_read(path);
  free(path);
  return tally;
}

static Job job_at(const Jobs *jobs, unsigned index) {
  return (Job){.target = jobs->slice->target,
               .program = jobs->thread_program ? jobs->thread_program : jobs->run->program,
               .directory = jobs->directory,
               .index = index,
               .count = jobs->count,
               .is_repeatable =
                   option_is_given(jobs->run->failures.options->arguments, &SEED_OPTION),
               .timeout = timeout_of(jobs->slice->target, jobs->run->failures.options->timeout),
               .stops_at_first = jobs->run->failures.options->stop_at_first};
}

// A slice does not end before the engine has begun, which on a busy machine takes a while, nor
// while it is stuck on an input, which may be about to time out.
static bool is_over(Jobs *jobs) {
  const double overtime = seconds_now() - jobs->slice->deadline;
  const double patience = START_SECONDS + jobs->run->failures.options->timeout;
  if (must_stop(&jobs->run->failures) || seconds_now() > jobs->run->deadline + patience)
    return true;
  const uint64_t inputs = tally_of(jobs).inputs;
  if (overtime < 0) jobs->inputs_in_time = inputs;
  const bool is_slow = jobs->slice->target->takes_recipes;
  const bool is_moving =
      inputs > jobs->inputs_in_time + !is_slow && (is_slow || inputs >= START_EXECUTIONS);
  return overtime >= START_SECONDS + job_at(jobs, 0).timeout ||
         (overtime >= 0 && (is_moving || jobs->has_artifacts));
}

static void launch(Jobs *jobs, unsigned index) {
  const uint64_t wanted = jobs->slice->executions, done = tally_of(jobs).inputs;
  if (wanted && (done >= wanted || jobs->restarts > MAX_RESTARTS)) return;
  Job job = job_at(jobs, index);
  job.seed = 1 + random_below(&jobs->run->random, INT32_MAX);
  job.executions = wanted ? (wanted - done + jobs->count - 1) / jobs->count : 0;
  jobs->processes[index] = jobs->run->engine->start(&job);
  if (!jobs->processes[index].pid)
    die("cannot start %s: %s; `make fuzzers` installs what is missing", jobs->run->engine->name,
        strerror(errno));
}

static void note_progress(Jobs *jobs, unsigned index, const char *log) {
  const Job job = job_at(jobs, index);
  TargetProgress told, *progress = &jobs->progress;
  jobs->run->engine->read_progress(&job, log, &told);
  if (told.covered > progress->covered) progress->covered = told.covered;
  if (told.coverable > progress->coverable) progress->coverable = told.coverable;
  if (told.corpus > progress->corpus) progress->corpus = told.corpus;
  progress->seconds = seconds_now() - jobs->started;
}

// A running engine may be halfway through writing the file.
static bool is_fully_written(const char *path) {
  struct stat status;
  struct timespec now;
  if (stat(path, &status) != 0 || clock_gettime(CLOCK_REALTIME, &now) != 0) return false;
  return (now.tv_sec - status.st_mtim.tv_sec) * 1000 +
             (now.tv_nsec - status.st_mtim.tv_nsec) / 1000000 >
         100;
}

// Triages and removes the files in one of a job's directories, and returns their number.
static size_t collect(Jobs *jobs, unsigned index, const char *place, const char *report) {
  Run *run = jobs->run;
  const Subject subject = {.target = jobs->slice->target,
                           .timeout = run->failures.options->timeout};
  const bool is_running = jobs->processes[index].pid != 0;
  char *directory = format_text("%s/job%u/%s", jobs->directory, index, place);
  Listing files = list_directory(directory);
  size_t count = 0;
  for (size_t i = 0; i < files.count && !has_first_failure(&run->failures); i++) {
    const char *path = files.paths[i], *name = strrchr(path, '/') + 1;
    const bool is_slow = strcmp(place, "hangs") == 0 || starts_with(name, "timeout-");
    // AFL++ saves many inputs for one fault, and each hang takes a whole time-out to replay.
    const bool is_enough = count >= (is_slow || is_running ? 1 : LATE_ARTIFACTS) && is_over(jobs);
    Bytes input;
    if (is_enough || starts_with(name, "README") || (is_running && !is_fully_written(path)) ||
        !read_file(path, &input))
      continue;
    triage_artifact(&run->failures, &subject,
                    jobs->thread_program ? BUILD_THREAD : run->engine->build, input, report,
                    is_slow);
    free(input.data);
    unlink(path);
    jobs->has_artifacts = true;
    count++;
  }
  listing_free(&files);
  free(directory);
  return count;
}

static size_t collect_all(Jobs *jobs, unsigned index, const char *report) {
  return collect(jobs, index, "crashes", report) + collect(jobs, index, "hangs", report);
}

static void report_breakdown(Jobs *jobs, const ProcessResult *ended) {
  const Bytes log = ended->err.size ? ended->err : ended->out;
  char *end = describe_end(ended);
  complain("%s broke down on %s with %s:\n%s", jobs->run->engine->name, jobs->slice->target->name,
           end, log.data + (log.size > LOG_TAIL ? log.size - LOG_TAIL : 0));
  jobs->run->failures.has_trouble = true;
  free(end);
}

// Returns whether the job ended at a failure, and so should go on.
static bool reap(Jobs *jobs, unsigned index, bool was_asked) {
  const FuzzEngine *engine = jobs->run->engine;
  const bool ends_at_failure = engine->find_report != NULL;
  jobs->processes[index].started = seconds_now();
  jobs->processes[index].is_after_stop = true;
  ProcessResult ended =
      process_wait(&jobs->processes[index], (ProcessLimits){.seconds = STOP_SECONDS});
  note_progress(jobs, index, ended.err.data);
  const size_t artifacts =
      collect_all(jobs, index, ends_at_failure ? engine->find_report(ended.err.data) : "");
  const bool is_explained = was_asked || has_first_failure(&jobs->run->failures) ||
                            has_succeeded(&ended) || (ends_at_failure && artifacts);
  if (!is_explained) report_breakdown(jobs, &ended);
  process_result_free(&ended);
  return ends_at_failure && artifacts > 0;
}

// Returns whether the job is still running.
static bool poll_job(Jobs *jobs, unsigned index) {
  Process *process = &jobs->processes[index];
  if (process->pid && process_has_ended(process) && reap(jobs, index, false) && !is_over(jobs)) {
    jobs->restarts++;
    launch(jobs, index);
  }
  if (process->pid && !jobs->run->engine->find_report) collect_all(jobs, index, "");
  return process->pid != 0;
}

static void record(Jobs *jobs, bool has_ended) {
  for (unsigned i = 0; i < jobs->count; i++) {
    if (!jobs->processes[i].pid) continue;
    const Bytes log = process_output(jobs->processes[i].err);
    note_progress(jobs, i, log.data);
    free(log.data);
  }
  const Tally tally = tally_of(jobs);
  record_slice(jobs->run, jobs->progress, &tally, has_ended);
}

static void run_jobs(Jobs *jobs) {
  jobs->started = seconds_now();
  for (unsigned i = 0; i < jobs->count; i++) launch(jobs, i);
  double recorded = jobs->started;
  for (bool is_running = true; is_running && !is_over(jobs);) {
    usleep(POLL_MS * 1000);
    is_running = false;
    for (unsigned i = 0; i < jobs->count; i++) is_running |= poll_job(jobs, i);
    if (seconds_now() - recorded < PROGRESS_SECONDS) continue;
    record(jobs, false);
    recorded = seconds_now();
  }
  for (unsigned i = 0; i < jobs->count; i++)
    if (jobs->processes[i].pid) kill(jobs->processes[i].pid, SIGINT);
  for (unsigned i = 0; i < jobs->count; i++)
    if (jobs->processes[i].pid) reap(jobs, i, true);
  record(jobs, true);
}

// AFL++'s queue also holds the seeds, whose names say where they came from.
static void save_new_inputs(Jobs *jobs, unsigned index) {
  char *queue = format_text("%s/job%u/queue", jobs->directory, index);
  char *corpus = format_text("%s/%s", jobs->run->corpus, jobs->slice->target->name);
  Listing files = list_directory(queue);
  for (size_t i = 0; i < files.count; i++) {
    Bytes input;
    if (strstr(files.paths[i], ",orig:") || !read_file(files.paths[i], &input)) continue;
    free(failure_log_store(&jobs->run->failures, corpus, "", input));
    free(input.data);
  }
  listing_free(&files);
  free(corpus);
  free(queue);
}

void fuzz_target(Run *run, const TimeSlice *slice) {
  Jobs jobs = {.run = run,
               .slice = slice,
               .directory = format_text("%s/%s", scratch_directory(), slice->target->name),
               .count = run->jobs,
               .progress = {slice->target->name, 0, 0, DB_UNKNOWN, DB_UNKNOWN, DB_UNKNOWN}};
  if (slice->target->checks == 1U << CHECK_RACES && run->engine == &LIBFUZZER)
    jobs.thread_program = find_installed(THREAD_PROGRAM);
  char *seeds = format_text("%s/seeds", jobs.directory);
  const bool has_seeds = stage_seeds(run, slice, seeds);
  if (has_seeds && !must_stop(&run->failures)) {
    run_jobs(&jobs);
    for (unsigned i = 0; i < jobs.count; i++) save_new_inputs(&jobs, i);
  } else if (!must_stop(&run->failures)) {
    remark("%s: not fuzzed, since every input that was tried fails", slice->target->name);
  }
  remove_tree(jobs.directory);
  free(jobs.thread_program);
  free(jobs.directory);
  free(seeds);
}
