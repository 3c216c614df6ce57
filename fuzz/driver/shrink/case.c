// The order of the passes over a case.
#include "fuzz/driver/shrink/shrinker.h"

// Weights that must stay close to each other can creep down for ever, so their rounds are counted.
enum { WEIGHT_ROUNDS = 6 };

// Ends with a whole round in which no candidate is accepted, which makes the result 1-minimal.
static void shrink_structure(Shrinker *shrinker, bool with_options) {
  size_t before;
  do {
    before = shrinker->accepted;
    keep_one_part(shrinker);
    remove_parts(shrinker);
    if (shrinker->accepted == before) contract_edges(shrinker);
    if (shrinker->accepted == before && with_options) lower_options(shrinker);
  } while (shrinker->accepted != before);
}

// Options come last: a budget that has been lowered early can stand in the way of a smaller graph.
bool shrink_case_ahead(Case *c, CaseProperty property, Foresight foresee, size_t width,
                       void *context) {
  Shrinker shrinker = {
      .best = *c, .property = property, .foresee = foresee, .width = width, .context = context};
  lower_recipe(&shrinker);
  shrink_structure(&shrinker, false);
  for (int round = 0; round < WEIGHT_ROUNDS; round++) {
    const size_t before = shrinker.accepted;
    lower_weights(&shrinker);
    if (round < 2) renumber(&shrinker);
    if (round > 0 && shrinker.accepted == before) break;
    shrink_structure(&shrinker, true);
  }
  *c = shrinker.best;
  return !shrinker.is_stopped;
}

bool shrink_case(Case *c, CaseProperty property, void *context) {
  return shrink_case_ahead(c, property, NULL, 1, context);
}
