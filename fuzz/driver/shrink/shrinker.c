// Trying one candidate.
#include "fuzz/driver/shrink/shrinker.h"

bool try_candidate(Shrinker *shrinker, Case candidate) {
  case_normalize(&candidate);
  const Reply reply = shrinker->is_stopped || case_equals(&candidate, &shrinker->best)
                          ? PROPERTY_LOST
                          : shrinker->property(shrinker->context, &candidate);
  if (reply == SHRINKING_STOPS) shrinker->is_stopped = true;
  case_free(reply == PROPERTY_HOLDS ? &shrinker->best : &candidate);
  if (reply != PROPERTY_HOLDS) return false;
  shrinker->best = candidate;
  shrinker->accepted++;
  return true;
}

size_t try_first(Shrinker *shrinker, Case *candidates, size_t count) {
  for (size_t i = 0; i < count; i++) case_normalize(&candidates[i]);
  if (count > 1 && !shrinker->is_stopped) shrinker->foresee(shrinker->context, candidates, count);
  size_t place = 0;
  while (place < count && !try_candidate(shrinker, candidates[place])) place++;
  for (size_t i = place + 1; i < count; i++) case_free(&candidates[i]);
  return place;
}
