// The subject under test: our own code under a fuzz target, or a user's solver. Every input runs in
// another process, so nothing that it does can harm this one.
#pragma once

#include "fuzz/driver/class/class.h"
#include "fuzz/driver/judge/outcome.h"
#include "fuzz/targets/targets.h"

// A build of the checks.
typedef struct {
  const char *name;    // as the database has it
  const char *program; // NULL: a fork of this process, under ASan and UBSan
} Build;

enum { BUILD_OWN, BUILD_LIBFUZZER, BUILD_AFL, BUILD_MEMORY, BUILD_THREAD, BUILD_COUNT };
extern const Build BUILDS[BUILD_COUNT];

// For the programs of those builds.
#define SANITIZER_OPTIONS "symbolize=0:handle_abort=1:print_stacktrace=1:report_error_type=1"
#define THREAD_SETTING                                                                             \
  "TSAN_OPTIONS=halt_on_error=1:report_signal_unsafe=0:atexit_sleep_ms=0:stack_trace_format='    " \
  "#%n %p "                                                                                        \
  "(%m+%o)':" SANITIZER_OPTIONS
#define SANITIZER_SETTINGS                                                                         \
  "ASAN_OPTIONS=" SANITIZER_OPTIONS, "UBSAN_OPTIONS=" SANITIZER_OPTIONS,                           \
      "MSAN_OPTIONS=exit_code=86:" SANITIZER_OPTIONS, "LSAN_OPTIONS=symbolize=0", THREAD_SETTING

// Not a target of the engines: every check, on a case of any size.
extern const Target EVERY_CHECK;

typedef struct {
  const Target *target; // NULL for a user's solver
  const char *against;  // its command
  int build;
  double timeout;     // seconds for an input; our own code gets more for a large one
  const char *name;   // of the command, unless NULL
  bool is_conjecture; // the command fails, as a conjecture does, by exiting with 0
  bool serves;
  int skip_status;
  const GraphClass *graphs; // unless NULL: it is declined any other graph
} Subject;

// The name, or else the command. NULL for our own code.
static inline const char *solver_name(const Subject *subject) {
  return subject->name ? subject->name : subject->against;
}

// By the name of a target, or "all". NULL if there is none.
const Target *find_target(const char *name);

bool takes_graph(const Subject *subject, Bytes input);

// Without a verdict if the build is not there.
Outcome run_once(const Subject *subject, Bytes input);

// The same for each input, at once where the build allows it.
void run_together(const Subject *subject, const Bytes *inputs, size_t count, Outcome *outcomes);

// One call of a user's command.
typedef struct {
  const Subject *subject;
  unsigned slot;
  Process process;
  bool is_withheld; // since the graph is outside the subject's class
} Call;

// Inputs that one fork of this process runs in turn, up to the first that fails. A user's command
// or another build runs only the first.
typedef struct {
  const Subject *subject;
  const Bytes *inputs;
  size_t count;
  struct WorkerReport *report;
  Process child;
  Call call;
} Worker;

// Workers that run at once need distinct slots.
Worker worker_start(const Subject *subject, const Bytes *inputs, size_t count, unsigned slot);
// Returns how many inputs passed before the one that gave `outcome`. Adds to `tally`.
size_t worker_finish(Worker *worker, Tally *tally, Outcome *outcome);

Tally tally_sum(Tally sum, const Tally *more);

// A recipe is a few bytes that may take seconds.
double timeout_of(const Target *target, double timeout);

ProcessLimits limits_for(const Subject *subject, size_t input_size);
