// Mutating recipes. Most graphs are small enough for many runs a second, and a few are as large as
// a recipe allows.
#include "core/model/request.h"
#include "fuzz/checks/large/families.h"
#include "fuzz/mutator/mutator.h"

// From `least` to `most`, with each length in bits about as likely as another.
static uint32_t spread_between(Random *random, uint32_t least, uint32_t most) {
  unsigned doublings = 1;
  while ((uint64_t)least << doublings < most) doublings++;
  const uint32_t low = least << random_below(random, doublings),
                 drawn = low + random_below(random, low);
  return drawn < most ? drawn : most;
}

static uint32_t choose_size(Random *random, CheckSet checks) {
  const uint32_t percent = random_below(random, 100);
  if (checks >> CHECK_COST & 1) return spread_between(random, 300, percent < 90 ? 1000 : 3000);
  if (checks >> CHECK_EDITS & 1)
    return percent < 85 ? spread_between(random, 8, 128) : spread_between(random, 128, 2000);
  if (checks >> CHECK_RACES & 1)
    return percent < 99 ? spread_between(random, 8, 256) : spread_between(random, 9000, 12000);
  return percent < 60   ? spread_between(random, 16, 256)
         : percent < 93 ? spread_between(random, 256, 2048)
         : percent < 99 ? spread_between(random, 2048, 16384)
                        : spread_between(random, 16384, MOST_RECIPE_VERTICES);
}

static uint32_t choose_ingredient(const Mutation *m, Ingredient ingredient, CheckSet checks) {
  Random *random = m->random;
  const uint32_t vertices = m->c->recipe[RECIPE_VERTICES];
  const bool is_plain = !random_one_in(random, checks >> CHECK_COST & 1 ? 2 : 3);
  switch (ingredient) {
  case RECIPE_VERTICES:
    return choose_size(random, checks);
  case RECIPE_FAMILY:
    return random_below(random, FAMILY_COUNT);
  case RECIPE_DEGREE:
    return is_plain || vertices > 1000 ? random_below(random, 7) : random_below(random, 63);
  case RECIPE_WEIGHTS:
    return is_plain && random_one_in(random, 2) ? WEIGHTS_OWN : random_below(random, WEIGHTS_COUNT);
  case RECIPE_COMPONENTS:
    return is_plain ? 0 : vertices / spread_between(random, 2, 256);
  case RECIPE_HUBS:
    return is_plain ? 0 : 1 + random_below(random, 4);
  case RECIPE_EDITS:
    return checks >> CHECK_EDITS & 1 ? spread_between(random, 16, 32 + 40000 / vertices) : 0;
  case RECIPE_SEED:
    return random_below(random, 1000);
  default:
    return is_plain ? 0 : 1 + random_below(random, ingredient == RECIPE_SHUFFLED ? 1 : SIXTEENTHS);
  }
}

// A small case lends its options, its damage and, for copies, its graph.
static void start_afresh(const Mutation *m, CheckSet checks) {
  static const uint32_t EPS[] = {0, 0, 1, 3, 10, 10, 30, 100};
  Case *c = m->c;
  case_free(c);
  mutate_case(c, checks >> CHECK_SIZE & 1 ? 1U << CHECK_NO_FALSE_PROOF : 0, m->random);
  for (Ingredient ingredient = 0; ingredient < RECIPE_COUNT; ingredient++)
    c->recipe[ingredient] = choose_ingredient(m, ingredient, checks);
  if (c->recipe[RECIPE_FAMILY] != FAMILY_COPIES) {
    c->vertex_count = 0;
    c->forbid = random_one_in(m->random, 8) ? CASE_FORBID_NONE : CASE_FORBID_ALL;
  }
  c->options[OPTION_EPS] = EPS[random_below(m->random, COUNT_OF(EPS))];
  if (!random_one_in(m->random, 4)) c->options[OPTION_SWITCHES] &= SWITCH_SMALL_THRESHOLDS;
  if (checks >> CHECK_RACES & 1) c->options[OPTION_SWITCHES] |= SWITCH_SMALL_THRESHOLDS;
  if (c->recipe[RECIPE_VERTICES] > 8000)
    c->options[OPTION_SWITCHES] &= ~(uint32_t)SWITCH_SMALL_THRESHOLDS;
}

void mutate_recipe(Case *c, CheckSet checks, Random *random) {
  enum { MOST_INHERITED_VERTICES = 2048 }; // else the engines' corpora fill with slow inputs
  const Mutation m = {c, random};
  if (checks >> CHECK_QUALITY & 1) {
    case_free(c);
    const StatedFamily *family = &STATED_FAMILIES[random_below(random, STATED_FAMILY_COUNT)];
    *c = stated_case(family, random_below(random, STATED_SEEDS));
  } else if (!has_recipe(c) || c->vertex_count > UINT8_MAX ||
             c->recipe[RECIPE_VERTICES] > MOST_INHERITED_VERTICES || !random_one_in(random, 3)) {
    start_afresh(&m, checks);
  } else {
    const Ingredient ingredient = (Ingredient)(1 + random_below(random, RECIPE_COUNT - 1));
    c->recipe[ingredient] = choose_ingredient(&m, ingredient, checks);
  }
  if (!(checks >> CHECK_QUALITY & 1)) c->options[OPTION_THREADS] = random_below(random, 3);
  c->options[OPTION_SEED] = 1 + random_below(random, 9999);
  case_normalize(c);
}
