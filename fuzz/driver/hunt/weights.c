// The dual simplex method (Lemke, 1954). There are few weights and many trails, so it keeps only
// the cone of the constraints that are tight: its apex, and one ray for each constraint that could
// go slack.
#include "fuzz/driver/hunt/weights.h"

#include <math.h>

enum { PIVOTS_AN_EDGE = 12, LARGEST_SCALE = 100000 };
static const double RIVAL_WEIGHT = 1000;
static const double TOLERANCE = 1e-7;

// Each edge costs a little, and no two the same, so that the method does not cycle.
static const double PERTURBATION = 1e-9;

// w(plus) - w(minus) >= least
typedef struct {
  EdgeSet plus, minus;
  double least;
} Constraint;

typedef struct {
  size_t size;
  double *apex;
  double rays[SHAPE_EDGES][SHAPE_EDGES];
  double costs[SHAPE_EDGES]; // of a step along each ray; never negative
} Cone;

static double sum_over(EdgeSet set, const double *values) {
  double sum = 0;
  for (; set; set &= set - 1) sum += values[first_edge(set)];
  return sum;
}

static double left_side(Constraint constraint, const double *values) {
  return sum_over(constraint.plus, values) - sum_over(constraint.minus, values);
}

typedef struct {
  Constraint constraint;
  double amount;
} Violation;

static void keep_worse(Violation *worst, Constraint constraint, const double *weights) {
  const double amount = constraint.least - left_side(constraint, weights);
  if (amount > worst->amount) *worst = (Violation){constraint, amount};
}

// The trails are many, so the scan goes on from `next` and ends soon after a violation.
static Violation find_violation(const Cone *cone, const Trails *trails, EdgeSet local,
                                EdgeSet rival, size_t *next) {
  enum { LEAST_SCAN = 64 };
  Violation worst = {0};
  keep_worse(&worst, (Constraint){rival, 0, RIVAL_WEIGHT}, cone->apex);
  for (size_t i = 0; i < cone->size; i++)
    keep_worse(&worst, (Constraint){only_edge(i), 0, 1}, cone->apex);
  for (size_t i = 0; i < trails->count && (i < LEAST_SCAN || worst.amount <= TOLERANCE); i++) {
    const EdgeSet trail = trails->sets[*next];
    keep_worse(&worst, (Constraint){trail & local, trail & ~local, 0}, cone->apex);
    *next = *next + 1 == trails->count ? 0 : *next + 1;
  }
  return worst;
}

// Moves the apex along the cheapest ray until the constraint holds. False if no ray leads there.
static bool pivot(Cone *cone, Violation violation) {
  double slopes[SHAPE_EDGES];
  size_t best = cone->size;
  for (size_t j = 0; j < cone->size; j++) {
    slopes[j] = left_side(violation.constraint, cone->rays[j]);
    if (slopes[j] <= TOLERANCE) continue;
    if (best == cone->size || cone->costs[j] * slopes[best] < cone->costs[best] * slopes[j])
      best = j;
  }
  if (best == cone->size) return false;
  double *ray = cone->rays[best];
  cone->costs[best] /= slopes[best];
  for (size_t i = 0; i < cone->size; i++) {
    ray[i] /= slopes[best];
    cone->apex[i] += violation.amount * ray[i];
  }
  for (size_t j = 0; j < cone->size; j++) {
    if (j == best || slopes[j] == 0) continue;
    cone->costs[j] = fmax(0, cone->costs[j] - slopes[j] * cone->costs[best]);
    for (size_t i = 0; i < cone->size; i++) cone->rays[j][i] -= slopes[j] * ray[i];
  }
  return true;
}

bool find_worst_weights(const Shape *shape, const Trails *trails, double ceiling,
                        WorstWeights *worst) {
  const EdgeSet local = shape_side(shape, SIDE_LOCAL), rival = shape_side(shape, SIDE_RIVAL);
  Cone cone = {.size = shape->edge_count, .apex = worst->weights};
  for (size_t i = 0; i < cone.size; i++) {
    cone.apex[i] = cone.rays[i][i] = 1;
    cone.costs[i] = (local & only_edge(i) ? 1 : 0) + PERTURBATION * sqrt((double)i + 2);
  }
  size_t next = 0;
  for (size_t pivots = 0; pivots <= PIVOTS_AN_EDGE * cone.size; pivots++) {
    const double local_weight = sum_over(local, cone.apex); // which only ever grows
    if (local_weight >= ceiling * RIVAL_WEIGHT) return false;
    const Violation violation = find_violation(&cone, trails, local, rival, &next);
    if (violation.amount <= TOLERANCE) {
      worst->ratio = local_weight / sum_over(rival, cone.apex);
      return true;
    }
    if (!pivot(&cone, violation)) return false;
  }
  return false;
}

static bool has_gaining_trail(const Trails *trails, EdgeSet local, const double *weights) {
  for (const EdgeSet *trail = trails->sets; trail < trails->sets + trails->count; trail++)
    if (sum_over(*trail & ~local, weights) > sum_over(*trail & local, weights)) return true;
  return false;
}

bool round_weights(const Shape *shape, const Trails *trails, const WorstWeights *worst,
                   Weight weights[SHAPE_EDGES]) {
  const EdgeSet local = shape_side(shape, SIDE_LOCAL), rival = shape_side(shape, SIDE_RIVAL);
  double whole[SHAPE_EDGES] = {0};
  for (int scale = 1; scale <= LARGEST_SCALE; scale++) {
    for (size_t i = 0; i < shape->edge_count; i++)
      whole[i] = fmax(1, round(worst->weights[i] * scale / RIVAL_WEIGHT));
    if (sum_over(local, whole) > (worst->ratio + RATIO_TOLERANCE) * sum_over(rival, whole) ||
        has_gaining_trail(trails, local, whole))
      continue;
    for (size_t i = 0; i < shape->edge_count; i++) weights[i] = (Weight)whole[i];
    return true;
  }
  return false;
}
