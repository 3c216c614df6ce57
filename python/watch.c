// The callback of a call from Python. It runs without the interpreter's lock, and only leaves the
// progress where another thread can read it.
#include <stdatomic.h>

#include "core/tf2m.h"

// tf2m/_library.py has the same layout.
typedef struct {
  _Atomic double weight, upper_bound, gap, seconds;
  atomic_int is_cancelled;
} Watch;

__attribute__((visibility("default"))) bool tf2m_python_watch(void *context,
                                                              const tf2m_progress *progress);

bool tf2m_python_watch(void *context, const tf2m_progress *progress) {
  Watch *watch = context;
  watch->weight = progress->weight;
  watch->upper_bound = progress->upper_bound;
  watch->gap = progress->gap;
  watch->seconds = progress->seconds;
  return !watch->is_cancelled;
}
