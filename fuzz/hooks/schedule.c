// Tasks that touch each other's data give other bytes in another order. ThreadSanitizer finds the
// rest, such as two tasks that add to one counter.
#include "fuzz/hooks/hooks.h"

#include <linux/futex.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "core/base/team.h"
#include "program/messages.h"
#include "program/random.h"

enum { SPLIT_RUNS = 32 };

Team *__real_team_start(unsigned threads);
void __real_team_stop(Team *team);
unsigned __real_team_size(const Team *team);
void __real_team_run(Team *team, size_t count, Task task, void *context);
Team *__wrap_team_start(unsigned threads);
void __wrap_team_stop(Team *team);
unsigned __wrap_team_size(const Team *team);
void __wrap_team_run(Team *team, size_t count, Task task, void *context);
void __tsan_acquire(void *address) __attribute__((weak));

// A seeded team is only its size. No team outlives the call that started it, so none sees a change
// of `is_seeded`.
static bool is_seeded;
static Random order_of_tasks;
static uint32_t run_count;

void schedule_tasks(uint64_t seed) {
  is_seeded = seed != 0;
  order_of_tasks.state = seed;
  run_count = 0;
}

Team *__wrap_team_start(unsigned threads) {
  if (!is_seeded) return __real_team_start(threads);
  if (threads == 1) return NULL;
  unsigned *size = allocate(1, sizeof *size);
  *size = threads ? threads : 2;
  return (Team *)size;
}

void __wrap_team_stop(Team *team) { is_seeded ? free(team) : __real_team_stop(team); }

unsigned __wrap_team_size(const Team *team) {
  return is_seeded && team ? *(const unsigned *)team : __real_team_size(team);
}

typedef struct {
  Task task;
  void *context;
  const uint32_t *tasks;
  size_t count;
  atomic_int is_done;
} Hand;

static void play(const Hand *hand) {
  for (size_t i = 0; i < hand->count; i++) hand->task(hand->context, hand->tasks[i]);
}

static void *play_and_tell(void *argument) {
  Hand *hand = argument;
  play(hand);
  atomic_store_explicit(&hand->is_done, true, memory_order_relaxed);
  syscall(SYS_futex, &hand->is_done, FUTEX_WAKE_PRIVATE, 1, NULL, NULL, 0);
  return NULL;
}

// The second half starts when the first is done, which the sanitizer cannot see: a relaxed flag and
// a bare futex order nothing. So it reports the same race in every run.
static void play_on_two_threads(const Hand *whole) {
  Hand first = {whole->task, whole->context, whole->tasks, whole->count / 2, false};
  const Hand second = {whole->task, whole->context, whole->tasks + first.count,
                       whole->count - first.count, false};
  pthread_t thread;
  if (pthread_create(&thread, NULL, play_and_tell, &first) != 0) die("cannot start a thread");
  while (!atomic_load_explicit(&first.is_done, memory_order_relaxed))
    syscall(SYS_futex, &first.is_done, FUTEX_WAIT_PRIVATE, false, NULL, NULL, 0);
  play(&second);
  pthread_join(thread, NULL);
}

// A thread is slow to start, so ever fewer of a case's runs get one.
void __wrap_team_run(Team *team, size_t count, Task task, void *context) {
  if (!is_seeded || !team || count < 2) {
    __real_team_run(is_seeded ? NULL : team, count, task, context);
    return;
  }
  uint32_t *order = random_order(&order_of_tasks, count);
  const Hand hand = {task, context, order, count, false};
  const bool is_split =
      random_one_in(&order_of_tasks, 1 + run_count++ / SPLIT_RUNS) && __tsan_acquire;
  (is_split ? play_on_two_threads : play)(&hand);
  free(order);
}
