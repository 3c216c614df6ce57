// The clock for time limits and statistics, which no change of the date disturbs.
#pragma once

#include <time.h>

static inline double seconds_now(void) {
  struct timespec now;
  (void)clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}
