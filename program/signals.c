// Signal handlers. They may run on any thread, so what they share is atomic.
#include "program/signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>
#include <time.h>
#include <unistd.h>

// timeout(1) and sudo deliver one signal twice, which must not count as the user insisting.
enum { ECHO_MILLISECONDS = 1000 };

static _Atomic(const char *) unfinished_file;
static bool are_installed;
static atomic_llong first_stop; // when a stop was first asked for, or 0

void set_unfinished_file(const char *path) { unfinished_file = path; }

void remove_unfinished_file(void) {
  const char *path = unfinished_file;
  if (path != NULL) unlink(path);
}

static void die_of(int number) {
  remove_unfinished_file();
  signal(number, SIG_DFL);
  raise(number);
}

double clock_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void ask_for_stop(int number) {
  const long long now = 1 + (long long)(1000 * clock_seconds());
  long long first = 0;
  if (!atomic_compare_exchange_strong(&first_stop, &first, now) && now - first > ECHO_MILLISECONDS)
    die_of(number);
}

static void handle(int number, void (*handler)(int)) {
  const struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
  sigaction(number, &action, NULL);
}

void signals_install(void) {
  static const int fatal[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};
  are_installed = true;
  for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) {
    struct sigaction inherited;
    sigaction(fatal[i], NULL, &inherited);
    if (inherited.sa_handler != SIG_IGN) handle(fatal[i], die_of); // as nohup expects
  }
  handle(SIGXFSZ, SIG_IGN); // a limit on file size is then an error like a full disk
  handle(SIGCHLD, SIG_DFL); // if ignored, Graphviz's exit status would be lost
}

void signals_allow_stop(void) {
  if (!are_installed) return;
  handle(SIGINT, ask_for_stop);
  handle(SIGTERM, ask_for_stop);
}

bool stop_was_asked(void) { return first_stop != 0; }

void end_on_closed_pipe(void) {
  die_of(SIGPIPE);
  _exit(128 + SIGPIPE); // the signal was blocked
}
