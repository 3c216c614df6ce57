// The passes that make numbers small. The simplest weight is 1, and the simplest option 0.
#include <math.h>

#include "fuzz/case/recipe.h"
#include "fuzz/driver/shrink/shrinker.h"

// Changes a copy of the case, so that the number that `place` stands for has this value.
typedef void (*Setter)(Case *c, size_t place, int64_t value);

// A failure that needs many huge weights would take 60 tries for each, round after round. So only
// so many tries go into the low digits of a number that stays large anyway.
enum { LARGE = 4096, MOST_FINE_TRIES = 256 };

// Near the geometric mean while the two are far apart, and then the arithmetic mean.
static int64_t middle_of(int64_t least, int64_t known) {
  if (least < LARGE || known / 4 < least) return least + (known - 1 - least) / 2;
  return (int64_t)sqrt((double)least * (double)known);
}

// Looks for the least value from `least` on and below `known` that keeps the property. It gallops
// up from the least, since small values are the likely ones, and then bisects.
static void descend(Shrinker *shrinker, Setter set, size_t place, int64_t least, int64_t known) {
  if (least >= known) return;
  Case base = case_copy(&shrinker->best);
  bool has_gained = false;
  for (int64_t step = 0; least < known && !shrinker->is_stopped;) {
    const bool is_fine = least >= LARGE && known / 4 < least;
    if (is_fine && shrinker->fine_tries++ >= MOST_FINE_TRIES) break;
    const int64_t half = middle_of(least, known) - least;
    const int64_t value = least + (has_gained || step > half ? half : step);
    Case candidate = case_copy(&base);
    set(&candidate, place, value);
    if (try_candidate(shrinker, candidate)) {
      known = value;
      has_gained = true;
    } else {
      step = value < 8 ? 0 : value < INT32_MAX ? value * value : INT64_MAX;
      least = value + 1;
    }
  }
  case_free(&base);
}

static void set_option(Case *c, size_t place, int64_t value) {
  c->options[place] = (uint32_t)value;
}

static void set_ingredient(Case *c, size_t place, int64_t value) {
  c->recipe[place] = (uint32_t)value;
}

static void try_expansion(Shrinker *shrinker) {
  enum { MOST_EXPANDED_EDGES = 5000 };
  Expansion expansion = recipe_expand(&shrinker->best);
  if (expansion.graph.edge_count <= MOST_EXPANDED_EDGES)
    try_candidate(shrinker, case_copy(&expansion.graph));
  expansion_free(&expansion);
}

// The size comes first, since it makes every later try quicker. A family, a style and a seed have
// no order, so they only try their simplest value.
void lower_recipe(Shrinker *shrinker) {
  enum { ROUNDS = 2 };
  for (int round = 0; round < ROUNDS && has_recipe(&shrinker->best); round++)
    for (size_t i = 0; i < RECIPE_COUNT; i++) {
      const uint32_t value = shrinker->best.recipe[i];
      const bool has_order = i != RECIPE_FAMILY && i != RECIPE_WEIGHTS && i != RECIPE_SEED;
      descend(shrinker, set_ingredient, i, i == RECIPE_VERTICES, has_order ? value : value > 0);
    }
  if (has_recipe(&shrinker->best)) try_expansion(shrinker);
}

static void set_damage_place(Case *c, size_t place, int64_t value) {
  c->damages[place].place = (uint32_t)value;
}

static int64_t magnitude(int64_t number) {
  return number == INT64_MIN ? INT64_MAX : number < 0 ? -number : number;
}

static void set_damage_amount(Case *c, size_t place, int64_t value) {
  c->damages[place].amount = c->damages[place].amount < 0 ? -value : value;
}

// A seed has no order, so only the first few are worth a try.
void lower_options(Shrinker *shrinker) {
  enum { SMALL_SEEDS = 8 };
  const Case *best = &shrinker->best;
  for (size_t option = 0; option < OPTION_COUNT; option++) {
    const uint32_t value = best->options[option];
    descend(shrinker, set_option, option, 0,
            option == OPTION_SEED && value > SMALL_SEEDS ? SMALL_SEEDS : value);
  }
  for (uint32_t bit = 1; bit <= best->options[OPTION_SWITCHES]; bit *= 2) {
    Case candidate = case_copy(best);
    candidate.options[OPTION_SWITCHES] &= ~bit;
    try_candidate(shrinker, candidate);
  }
}

// The weights of the edges, and then those of the edits. An edit without one keeps 0.
static size_t weight_count(const Case *c) { return c->edge_count + c->edit_count; }

static Weight *weight_at(const Case *c, size_t place) {
  return place < c->edge_count ? &c->edges[place].weight : &c->edits[place - c->edge_count].weight;
}

static void set_weight(Case *c, size_t place, int64_t value) { *weight_at(c, place) = value; }

static void set_magnitude(Case *c, size_t place, int64_t value) {
  set_weight(c, place, *weight_at(c, place) < 0 ? -value : value);
}

// Moves this weight to `value` and all heavier ones by as much, which keeps ties and near-ties.
static void slide_down(Case *c, size_t place, int64_t value) {
  const Weight from = *weight_at(c, place);
  for (size_t i = 0; i < weight_count(c); i++)
    if (*weight_at(c, i) >= from) *weight_at(c, i) -= from - value;
}

static Weight heaviest_below(const Case *c, Wide limit) {
  Weight heaviest = 0;
  for (size_t i = 0; i < weight_count(c); i++)
    if (*weight_at(c, i) < limit && *weight_at(c, i) > heaviest) heaviest = *weight_at(c, i);
  return heaviest;
}

// Scales all positive weights, rounding up, so that the heaviest becomes `value`.
static void scale_down(Case *c, size_t place, int64_t value) {
  (void)place;
  const Wide heaviest = heaviest_below(c, (Wide)MAX_WEIGHT + 1);
  for (size_t i = 0; heaviest > 0 && i < weight_count(c); i++) {
    Weight *weight = weight_at(c, i);
    if (*weight > 0) *weight = (Weight)(((Wide)*weight * value + heaviest - 1) / heaviest);
  }
}

static void lower_weight(Shrinker *shrinker, size_t place) {
  const Weight weight = *weight_at(&shrinker->best, place);
  if (weight < 1) {
    Case candidate = case_copy(&shrinker->best);
    set_weight(&candidate, place, 1);
    if (try_candidate(shrinker, candidate)) return;
  }
  descend(shrinker, set_magnitude, place, weight > 0 ? 1 : 0, magnitude(weight));
}

void lower_weights(Shrinker *shrinker) {
  const Case *best = &shrinker->best;
  descend(shrinker, scale_down, 0, 1, heaviest_below(best, (Wide)MAX_WEIGHT + 1));
  for (size_t i = 0; i < weight_count(best) && !shrinker->is_stopped; i++) {
    const Weight weight = *weight_at(best, i);
    descend(shrinker, slide_down, i, heaviest_below(best, weight) + 1, weight);
  }
  for (size_t i = 0; i < weight_count(best) && !shrinker->is_stopped; i++)
    lower_weight(shrinker, i);
  for (size_t i = 0; i < best->damage_count; i++) {
    descend(shrinker, set_damage_place, i, 0, best->damages[i].place);
    descend(shrinker, set_damage_amount, i, 0, magnitude(best->damages[i].amount));
  }
}
