// The clock of tf2m-fuzz's twin, which no machine's speed or load affects. It all but stands still,
// so no limit on time is reached, until a process says that it hangs by creating the file HANGING.
// Then it runs until that process has been ended.
#include "tests/fuzz/driver/clock.h"

#include <poll.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "fuzz/driver/system/process.h"
#include "ref/brute_force.h"

enum {
  NANOSECONDS = 1000000000,
  TICK = 1000,                  // for each reading
  STRIDE = NANOSECONDS / 10,    // for each reading while a process hangs
  LONG_WAIT_MS = 1000,          // anything shorter is a pause between readings
  BRUTE_FORCE_STEPS = 10000000, // in place of the second that an answer may take
};

int __real_clock_gettime(clockid_t, struct timespec *);
int __wrap_clock_gettime(clockid_t clock, struct timespec *now);
int __real_poll(struct pollfd *, nfds_t, int);
int __wrap_poll(struct pollfd *watched, nfds_t count, int milliseconds);
ProcessResult __real_process_wait(Process *, ProcessLimits);
ProcessResult __wrap_process_wait(Process *process, ProcessLimits limits);
__typeof__(ref_brute_force) __real_ref_brute_force, __wrap_ref_brute_force;

static atomic_llong elapsed, hung; // the second is the processor time of any process

int __wrap_clock_gettime(clockid_t clock, struct timespec *now) {
  if (clock == CLOCK_REALTIME) return __real_clock_gettime(clock, now);
  const long long stride = access(HANGING, F_OK) == 0 ? STRIDE : 0;
  elapsed += TICK + stride;
  hung += stride;
  const long long time = clock == CLOCK_MONOTONIC ? elapsed : hung;
  *now = (struct timespec){time / NANOSECONDS, time % NANOSECONDS};
  return 0;
}

// An aborted process has all the time that it needs to print its stack.
int __wrap_poll(struct pollfd *watched, nfds_t count, int milliseconds) {
  return __real_poll(watched, count, milliseconds < LONG_WAIT_MS ? milliseconds : -1);
}

// With HURRY set, each process takes a second, so shrinking ends after so many candidates.
ProcessResult __wrap_process_wait(Process *process, ProcessLimits limits) {
  const ProcessResult ended = __real_process_wait(process, limits);
  (void)unlink(HANGING);
  hung = 0;
  if (getenv("HURRY")) elapsed += NANOSECONDS;
  return ended;
}

// Without a limit on its steps, only the clock would end it on a large graph.
Status __wrap_ref_brute_force(Problem problem, uint64_t step_limit, Optimum *optimum,
                              Certificate *best) {
  const Status status =
      __real_ref_brute_force(problem, step_limit ? step_limit : BRUTE_FORCE_STEPS, optimum, best);
  if (status == TF2M_OK && !step_limit && !optimum->is_known) hang();
  return status;
}
