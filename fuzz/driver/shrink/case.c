// The order of the passes over a case.

#include "fuzz/driver/shrink/shrinker.h"

// Weights that must stay close to each other can creep down for ever, so their rounds are counted.
enum { WEIGHT_ROUNDS = 6 };

// Ends with a whole round that gains nothing, which is what makes the result minimal.
static void shrink_structure(Shrinker *shrinker, bool with_options) {
  size_t before;
  do {
    before = shrinker->gains;
    remove_parts(shrinker);
    if (shrinker->gains == before) contract_edges(shrinker);
    if (shrinker->gains == before && with_options) lower_options(shrinker);
  } while (shrinker->gains != before);
}

// Options come last: a budget that has been lowered early can stand in the way of a smaller graph.
bool shrink_case(Case *c, CaseProperty property, void *context) {
  Shrinker shrinker = {.best = *c, .property = property, .context = context};
  shrink_structure(&shrinker, false);
  for (int round = 0; round < WEIGHT_ROUNDS; round++) {
    const size_t before = shrinker.gains;
    lower_weights(&shrinker);
    if (round < 2) renumber(&shrinker);
    if (round > 0 && shrinker.gains == before) break;
    shrink_structure(&shrinker, true);
  }
  *c = shrinker.best;
  return !shrinker.is_stopped;
}
