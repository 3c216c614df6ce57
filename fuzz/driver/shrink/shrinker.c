// Trying one candidate.
#include "fuzz/driver/shrink/shrinker.h"

#include "fuzz/driver/cases.h"

static bool is_same_case(const Case *a, const Case *b) {
  if (a->edge_count != b->edge_count || a->vertex_count != b->vertex_count) return false;
  const Bytes texts[2] = {case_text(a, 0), case_text(b, 0)};
  const bool is_same = strcmp(texts[0].data, texts[1].data) == 0;
  free(texts[0].data);
  free(texts[1].data);
  return is_same;
}

bool try_candidate(Shrinker *shrinker, Case candidate) {
  case_normalize(&candidate);
  const Reply reply = shrinker->is_stopped || is_same_case(&candidate, &shrinker->best)
                          ? PROPERTY_LOST
                          : shrinker->property(shrinker->context, &candidate);
  if (reply == SHRINKING_STOPS) shrinker->is_stopped = true;
  case_free(reply == PROPERTY_HOLDS ? &shrinker->best : &candidate);
  if (reply != PROPERTY_HOLDS) return false;
  shrinker->best = candidate;
  shrinker->accepted++;
  return true;
}
