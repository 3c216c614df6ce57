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
