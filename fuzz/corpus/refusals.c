// The linker sends every allocation here, and the starts and ends of threads.
#include "fuzz/corpus/refusals.h"

#include <execinfo.h>
#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fuzz/checks/output/output.h"

void __llvm_profile_set_filename(const char *name);
int __llvm_profile_write_file(void);

void *__real_malloc(size_t size);
void *__wrap_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__real_realloc(void *old, size_t size);
void *__wrap_realloc(void *old, size_t size);
int __real_pthread_create(pthread_t *id, const pthread_attr_t *how, void *(*run)(void *),
                          void *with);
int __wrap_pthread_create(pthread_t *id, const pthread_attr_t *how, void *(*run)(void *),
                          void *with);
int __real_pthread_join(pthread_t id, void **result);
int __wrap_pthread_join(pthread_t id, void **result);
void __real_check_output(const Judge *judge, const Case *c);
void __wrap_check_output(const Judge *judge, const Case *c);

enum { STACK_DEPTH = 12, STACK_HASH_BITS = 22 };

static const char *child_profile;
static bool may_fork, is_child;
static _Atomic int other_threads; // a child would wait for them for ever

static void end_child(int signal_number) {
  (void)signal_number;
  // NOLINTBEGIN(bugprone-signal-handler): the only signal is the child's own abort()
  __llvm_profile_set_filename(child_profile);
  _exit(__llvm_profile_write_file());
  // NOLINTEND(bugprone-signal-handler)
}

static void end_by_death(void) { end_child(0); }

static bool is_new_stack(void) {
  static bool seen[1 << STACK_HASH_BITS];
  void *frames[STACK_DEPTH];
  uint64_t hash = 0;
  for (int i = backtrace(frames, STACK_DEPTH); i-- > 0;)
    hash = (hash + (uintptr_t)frames[i]) * UINT64_C(0x9E3779B97F4A7C15);
  bool *slot = &seen[hash >> (64 - STACK_HASH_BITS)];
  const bool is_new = !*slot;
  *slot = true;
  return is_new;
}

static bool is_refused(void) {
  if (!may_fork || is_child || other_threads > 0 || !is_new_stack()) return false;
  const pid_t child = fork();
  is_child = child == 0;
  if (is_child) {
    before_death = end_by_death;
    close(STDERR_FILENO);
    (void)signal(SIGABRT, end_child);
  } else {
    waitpid(child, NULL, 0);
  }
  return is_child;
}

void refusals_record_in(const char *profile) { child_profile = profile; }

void refusals_enable(bool is_enabled) {
  if (is_child) end_child(0);
  may_fork = is_enabled && child_profile;
}

// A child would share its files with the parent.
void __wrap_check_output(const Judge *judge, const Case *c) {
  refusals_enable(false);
  __real_check_output(judge, c);
  refusals_enable(true);
}

void *__wrap_malloc(size_t size) { return is_refused() ? NULL : __real_malloc(size); }

void *__wrap_calloc(size_t count, size_t size) {
  return is_refused() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *old, size_t size) {
  return is_refused() ? NULL : __real_realloc(old, size);
}

int __wrap_pthread_create(pthread_t *id, const pthread_attr_t *how, void *(*run)(void *),
                          void *with) {
  other_threads++;
  return __real_pthread_create(id, how, run, with);
}

int __wrap_pthread_join(pthread_t id, void **result) {
  const int status = __real_pthread_join(id, result);
  other_threads--;
  return status;
}
