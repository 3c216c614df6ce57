// Stands in for read().
#include "fuzz/hooks/hooks.h"

#include <errno.h>
#include <unistd.h>

static _Thread_local bool is_disturbed, was_interrupted;

void disturb_reads(bool is_on) {
  is_disturbed = is_on;
  was_interrupted = false;
}

ssize_t __real_read(int file, void *buffer, size_t size);
ssize_t __wrap_read(int file, void *buffer, size_t size);
ssize_t __wrap_read(int file, void *buffer, size_t size) {
  if (!is_disturbed) return __real_read(file, buffer, size);
  was_interrupted = !was_interrupted;
  if (!was_interrupted) return __real_read(file, buffer, size < 97 ? size : 97);
  errno = EINTR;
  return -1;
}
