// Weights that find faults: ties, near-ties, zero, negatives, and the edges of the integer types.
#include "fuzz/mutator/mutator.h"

typedef enum { STYLE_UNIT, STYLE_TIES, STYLE_SMALL, STYLE_CLOSE, STYLE_SPREAD, STYLE_COUNT } Style;

static Weight styled_weight(Random *random, Style style) {
  static const struct {
    Weight least;
    uint32_t count;
  } RANGES[STYLE_COUNT] = {{1, 1}, {1, 3}, {1, 12}, {100, 8}, {1, 1000}};
  return RANGES[style].least + random_below(random, RANGES[style].count);
}

static Weight huge_weight(Random *random) {
  static const unsigned BITS[] = {24, 31, 32, 43, 53, 62, 63};
  const unsigned bits = BITS[random_below(random, COUNT_OF(BITS))];
  const Weight top = (Weight)((UINT64_C(1) << bits) - 1);
  return top - random_below(random, 3) + (bits < 63 ? 2 : 0);
}

static Weight beside(Weight weight, Random *random) {
  if (weight == MAX_WEIGHT) return weight - 1;
  if (weight == -MAX_WEIGHT) return weight + 1;
  return weight + (random_one_in(random, 2) ? 1 : -1);
}

Weight choose_weight(const Mutation *m) {
  Random *random = m->random;
  const uint32_t choice = random_below(random, 32);
  if (choice == 0) return random_one_in(random, 4) ? -huge_weight(random) : huge_weight(random);
  if (choice <= 2) return -(Weight)random_below(random, 3);
  if (choice <= 8 || m->c->edge_count == 0)
    return styled_weight(random, (Style)random_below(random, STYLE_COUNT));
  const Weight other = m->c->edges[random_below(random, m->c->edge_count)].weight;
  return choice % 2 ? other : beside(other, random);
}

// Keeps the order of the weights, and their differences, but lifts them to where doubles and
// narrow integers fail.
static void lift_all(const Mutation *m) {
  const Weight base = huge_weight(m->random);
  for (size_t i = 0; i < m->c->edge_count; i++)
    m->c->edges[i].weight = base - 1000 + m->c->edges[i].weight % 1000;
}

void reweigh_all(const Mutation *m) {
  const Style style = (Style)random_below(m->random, STYLE_COUNT);
  for (size_t i = 0; i < m->c->edge_count; i++)
    m->c->edges[i].weight = styled_weight(m->random, style);
  if (random_one_in(m->random, 8)) lift_all(m);
}
