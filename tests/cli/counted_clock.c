// A clock that counts its readings, so that a time limit or a signal comes after the same work on
// any machine. It is preloaded, and each reading takes a millisecond.
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>

static long setting(const char *name) {
  const char *text = getenv(name);
  return text ? strtol(text, NULL, 10) : 0;
}

// The signal number SIGNAL comes at the reading SIGNAL_AT, and twice, as from timeout(1).
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): those of libc are reserved
int clock_gettime(clockid_t clock, struct timespec *now) {
  static atomic_long readings;
  const long count = ++readings;
  (void)clock;
  *now = (struct timespec){count / 1000, count % 1000 * 1000000};
  for (int i = 0; i < 2 && count == setting("SIGNAL_AT"); i++) (void)raise((int)setting("SIGNAL"));
  return 0;
}
