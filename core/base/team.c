// The thread team. A round waits only for the helpers that have joined it, and nobody spins, so a
// machine that is too busy to run the helpers costs the caller nothing.
#include "core/base/team.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#include "core/base/memory.h"

enum { MOST_THREADS = 64 };

struct Team {
  pthread_mutex_t lock;
  pthread_cond_t opened, emptied;
  pthread_t helpers[MOST_THREADS];
  unsigned helper_count;
  Task task;
  void *context;
  size_t count;
  atomic_size_t next; // the first task not yet taken; helpers may join while there is one
  unsigned busy;      // helpers that have joined the round and not left it
  bool is_dismissed;
};

unsigned team_available_cores(void) {
#ifdef CPU_COUNT
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return (unsigned)CPU_COUNT(&allowed);
#endif
  const long online = sysconf(_SC_NPROCESSORS_ONLN);
  return online > 0 ? (unsigned)online : 1;
}

static void take_tasks(Team *team) {
  for (size_t task; (task = atomic_fetch_add(&team->next, 1)) < team->count;)
    team->task(team->context, task);
}

static void *help(void *argument) {
  Team *team = argument;
  pthread_mutex_lock(&team->lock);
  while (!team->is_dismissed) {
    if (atomic_load(&team->next) >= team->count) {
      pthread_cond_wait(&team->opened, &team->lock);
      continue;
    }
    team->busy++;
    pthread_mutex_unlock(&team->lock);
    take_tasks(team);
    pthread_mutex_lock(&team->lock);
    if (--team->busy == 0) pthread_cond_signal(&team->emptied);
  }
  pthread_mutex_unlock(&team->lock);
  return NULL;
}

Team *team_start(unsigned threads) {
  if (threads == 0) threads = team_available_cores();
  if (threads > MOST_THREADS) threads = MOST_THREADS;
  Team *team = threads > 1 ? array_zeroed(1, sizeof *team) : NULL;
  if (!team) return NULL;
  pthread_mutex_init(&team->lock, NULL);
  pthread_cond_init(&team->opened, NULL);
  pthread_cond_init(&team->emptied, NULL);
  // The program's signal handlers must not run on threads that it does not know of.
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  while (team->helper_count + 1 < threads &&
         pthread_create(&team->helpers[team->helper_count], NULL, help, team) == 0)
    team->helper_count++;
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  return team;
}

void team_stop(Team *team) {
  if (!team) return;
  pthread_mutex_lock(&team->lock);
  team->is_dismissed = true;
  pthread_mutex_unlock(&team->lock);
  pthread_cond_broadcast(&team->opened);
  for (unsigned i = 0; i < team->helper_count; i++) pthread_join(team->helpers[i], NULL);
  pthread_cond_destroy(&team->opened);
  pthread_cond_destroy(&team->emptied);
  pthread_mutex_destroy(&team->lock);
  free(team);
}

unsigned team_size(const Team *team) { return team ? team->helper_count + 1 : 1; }

void team_run(Team *team, size_t count, Task task, void *context) {
  if (!team || count < 2) {
    for (size_t i = 0; i < count; i++) task(context, i);
    return;
  }
  pthread_mutex_lock(&team->lock);
  team->task = task;
  team->context = context;
  team->count = count;
  atomic_store(&team->next, 0);
  pthread_mutex_unlock(&team->lock);
  pthread_cond_broadcast(&team->opened);
  take_tasks(team);
  pthread_mutex_lock(&team->lock);
  while (team->busy > 0) pthread_cond_wait(&team->emptied, &team->lock);
  pthread_mutex_unlock(&team->lock);
}
