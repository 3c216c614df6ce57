// Shrinking raw bytes: runs of lines, then runs of bytes, each halving down to one.

#include "fuzz/driver/shrink/shrink.h"

typedef struct {
  Bytes best;
  BytesProperty property;
  void *context;
  bool is_stopped;
} ByteShrinker;

static void try_cut(ByteShrinker *shrinker, size_t first, size_t end) {
  const Bytes best = shrinker->best;
  Bytes candidate = bytes_copy(best.data, best.size - (end - first));
  memcpy(candidate.data + first, best.data + end, best.size - end);
  const Reply reply = shrinker->property(shrinker->context, candidate);
  shrinker->is_stopped = reply == SHRINKING_STOPS;
  if (reply == PROPERTY_HOLDS) shrinker->best = candidate;
  free(reply == PROPERTY_HOLDS ? best.data : candidate.data);
}

// Where the run of lines or bytes begins that ends at `end`.
static size_t run_start(const char *data, size_t end, size_t run, bool by_lines) {
  for (; run > 0 && end > 0; run--)
    for (end--; by_lines && end > 0 && data[end - 1] != '\n';) end--;
  return end;
}

static void remove_runs(ByteShrinker *shrinker, bool by_lines) {
  size_t count = 0;
  for (size_t end = shrinker->best.size; end > 0; count++)
    end = run_start(shrinker->best.data, end, 1, by_lines);
  // Short runs of every length: a word or a multi-byte character may only be able to go whole.
  for (size_t run = count; run > 0; run = run <= 4 ? run - 1 : (run + 1) / 2)
    for (size_t end = shrinker->best.size; end > 0 && !shrinker->is_stopped;) {
      const size_t first = run_start(shrinker->best.data, end, run, by_lines);
      try_cut(shrinker, first, end);
      end = first;
    }
}

bool shrink_bytes(Bytes *bytes, BytesProperty property, void *context) {
  ByteShrinker shrinker = {*bytes, property, context, false};
  size_t before;
  do {
    before = shrinker.best.size;
    remove_runs(&shrinker, true);
    remove_runs(&shrinker, false);
  } while (shrinker.best.size != before);
  *bytes = shrinker.best;
  return !shrinker.is_stopped;
}
