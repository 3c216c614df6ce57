// Running inputs through our own checks. A fork costs a millisecond or two where starting a
// sanitized program costs twenty, so the other builds are only for replays.
#include "fuzz/driver/judge/subject.h"

#include <errno.h>
#include <sys/mman.h>

#include "fuzz/checks/files/parser.h"
#include "fuzz/driver/judge/call.h"
#include "fuzz/driver/system/files.h"
#include "fuzz/driver/system/watchdog.h"

static const double BYTES_A_SECOND = 10000, RECIPE_SLOWNESS = 12;

const Build BUILDS[BUILD_COUNT] = {[BUILD_OWN] = {"address,undefined", NULL},
                                   [BUILD_LIBFUZZER] = {"libfuzzer", LIBFUZZER_PROGRAM},
                                   [BUILD_AFL] = {"afl", AFL_PROGRAM},
                                   [BUILD_MEMORY] = {"memory", MSAN_PROGRAM},
                                   [BUILD_THREAD] = {"thread", THREAD_PROGRAM}};

const Target EVERY_CHECK = {.name = "all", .input = INPUT_CASE, .checks = ALL_CHECKS};

// Weak, for builds without the sanitizers.
size_t __sanitizer_get_current_allocated_bytes(void) __attribute__((weak));
int __lsan_do_recoverable_leak_check(void) __attribute__((weak));

static size_t allocated_bytes(void) {
  return __sanitizer_get_current_allocated_bytes ? __sanitizer_get_current_allocated_bytes() : 0;
}

// The search for leaks costs more than most inputs, so it waits for a sign of one.
static bool has_leaked(size_t allocated_before) {
  return allocated_bytes() > allocated_before && __lsan_do_recoverable_leak_check &&
         __lsan_do_recoverable_leak_check();
}

const Target *find_target(const char *name) {
  return strcmp(name, EVERY_CHECK.name) == 0 ? &EVERY_CHECK : target_find(name);
}

bool takes_graph(const Subject *subject, Bytes input) {
  return subject->against ||
         (subject->target->input == INPUT_CASE && !is_list_of_readings(input.data, input.size));
}

double timeout_of(const Target *target, double timeout) {
  return target && target->takes_recipes ? RECIPE_SLOWNESS * timeout : timeout;
}

ProcessLimits limits_for(const Subject *subject, size_t input_size) {
  return (ProcessLimits){timeout_of(subject->target, subject->timeout) *
                             (1 + (double)input_size / BYTES_A_SECOND),
                         true, NULL};
}

// What a child tells its parent, however it ends.
typedef struct WorkerReport {
  size_t passed;
  Tally tally;
} WorkerReport;

Tally tally_sum(Tally sum, const Tally *more) {
  sum.inputs += more->inputs;
  sum.solver_inputs += more->solver_inputs;
  sum.judged_by_ref += more->judged_by_ref;
  for (Check check = 0; check < CHECK_COUNT; check++) {
    sum.judged[check] += more->judged[check];
    sum.skipped[check] += more->skipped[check];
  }
  return sum;
}

// The bytes fill their allocation, so that ASan sees a read past their end.
static Findings run_input(const Target *target, Bytes input) {
  uint8_t *exact = memcpy(allocate(input.size, 1), input.data, input.size);
  const Findings findings = target_run(target, exact, input.size);
  free(exact);
  return findings;
}

static int run_worker(const void *context) {
  const Worker *worker = context;
  for (WorkerReport *report = worker->report; report->passed < worker->count; report->passed++) {
    const size_t before = allocated_bytes();
    const Findings findings = run_input(worker->subject->target, worker->inputs[report->passed]);
    tally_add(&report->tally, &findings);
    if (findings.failed) failure_print(stderr, &findings.failure);
    if (findings.failed || has_leaked(before)) return 1;
  }
  return 0;
}

Worker worker_start(const Subject *subject, const Bytes *inputs, size_t count, unsigned slot) {
  Worker worker = {.subject = subject, .inputs = inputs, .count = count};
  if (subject->against) worker.call = call_start(subject, *inputs, slot);
  if (subject->against || subject->build != BUILD_OWN) return worker;
  worker.report =
      mmap(NULL, sizeof(WorkerReport), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (worker.report == MAP_FAILED) die("out of memory");
  worker.child = process_fork(run_worker, &worker);
  return worker;
}

static size_t finish_fork(Worker *worker, Tally *tally, Outcome *outcome) {
  size_t largest = 0;
  for (size_t i = 0; i < worker->count; i++)
    if (worker->inputs[i].size > largest) largest = worker->inputs[i].size;
  ProcessLimits limits = limits_for(worker->subject, largest);
  limits.progress = &worker->report->passed;
  ProcessResult ended = process_wait(&worker->child, limits);
  const size_t passed = worker->report->passed;
  const bool is_done = passed == worker->count;
  if (!is_done && has_succeeded(&ended)) ended.code = 1; // the checked code called exit()
  *outcome = is_done ? (Outcome){.seconds = ended.seconds} : outcome_of(&ended);
  *tally = tally_sum(*tally, &worker->report->tally);
  process_result_free(&ended);
  munmap(worker->report, sizeof(WorkerReport));
  return passed;
}

static Outcome replay_file(const char *program, const Target *target, const char *path,
                           ProcessLimits limits) {
  char *choice = format_text(TARGET_VARIABLE "=%s", target->name);
  Process child =
      process_spawn((const char *[]){program, path, NULL},
                    (const char *[]){choice, TALLY_VARIABLE "=", SANITIZER_SETTINGS, NULL});
  free(choice);
  if (!child.pid) return (Outcome){.is_unknown = true};
  ProcessResult ended = process_wait(&child, limits);
  // A program that was built before the target was added lists the ones that it has.
  const bool lacks_target = starts_with(ended.err.data, "Set " TARGET_VARIABLE);
  const Outcome outcome = lacks_target ? (Outcome){.is_unknown = true} : outcome_of(&ended);
  process_result_free(&ended);
  return outcome;
}

// The other builds have no target for every check, but their targets for graphs add up to one.
static Outcome run_in_program(const Subject *subject, Bytes input) {
  char *program = find_installed(BUILDS[subject->build].program);
  if (!program) return (Outcome){.is_unknown = true};
  char *path = format_text("%s/replay", scratch_directory());
  if (!write_file(path, input)) die("cannot write %s: %s", path, strerror(errno));
  Outcome outcome = {0};
  for (const Target *target = TARGETS; target < TARGETS + TARGET_COUNT; target++) {
    const bool is_meant = subject->target == &EVERY_CHECK
                              ? target->input == INPUT_CASE && !target->takes_recipes
                              : target == subject->target;
    if (is_meant) outcome = replay_file(program, target, path, limits_for(subject, input.size));
    if (outcome.signature || outcome.is_unknown) break;
  }
  free(path);
  free(program);
  return outcome;
}

size_t worker_finish(Worker *worker, Tally *tally, Outcome *outcome) {
  if (worker->report) return finish_fork(worker, tally, outcome);
  *outcome = worker->subject->against ? against_finish(&worker->call, *worker->inputs, tally)
                                      : run_in_program(worker->subject, *worker->inputs);
  return !outcome->signature && !outcome->is_unknown;
}

void run_together(const Subject *subject, const Bytes *inputs, size_t count, Outcome *outcomes) {
  Tally unwanted = {0};
  Worker *workers = allocate(count, sizeof *workers);
  for (unsigned i = 0; i < count; i++) workers[i] = worker_start(subject, &inputs[i], 1, i);
  for (size_t i = 0; i < count; i++) (void)worker_finish(&workers[i], &unwanted, &outcomes[i]);
  free(workers);
}

Outcome run_once(const Subject *subject, Bytes input) {
  Outcome outcome = {0};
  run_together(subject, &input, 1, &outcome);
  return outcome;
}
