// How code hangs so that the clock of tf2m-fuzz's twin runs. common.sh has the same for scripts.
#pragma once

#include <fcntl.h>
#include <unistd.h>

#define HANGING "hanging"

static inline _Noreturn void hang(void) {
  (void)creat(HANGING, 0600);
  for (;;) pause();
}
