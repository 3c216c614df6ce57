// Short rounds, each from a random shape on its own number of vertices, that cool as they go.
#include "fuzz/driver/hunt/annealing.h"

#include <math.h>

enum { STEPS_A_VERTEX = 60 };

// Any local optimum is below this, so a round can wander among those that are also optimal.
static const double NO_RATIO = 2;

// As a part of the shortfall, 1 - ratio, which shrinks as budgets grow.
static const double FIRST_TEMPERATURE = 0.08;

Annealing *annealing_new(uint64_t budget, const GraphClass *graphs, uint64_t seed) {
  Annealing *annealing = allocate(1, sizeof *annealing);
  annealing->budget = budget;
  annealing->graphs = graphs;
  annealing->random.state = seed;
  annealing->record_ratio = NO_RATIO;
  return annealing;
}

// A shape must be too large for one trail to cover it, and is slow if it is much larger. With
// no loops it needs more room, to be free of short closed trails.
static void start_round(Annealing *annealing) {
  const uint64_t wanted = annealing->budget / 2 + (annealing->graphs->has_loops ? 6 : 16);
  const uint64_t most = (uint64_t)clamp_to((Interval){2, SHAPE_VERTICES, true},
                                           clamp_to(annealing->graphs->vertices, (int64_t)wanted));
  annealing->space = (ShapeSpace){(uint8_t)(2 + random_below(&annealing->random, most - 1)),
                                  annealing->graphs->has_loops};
  annealing->round_steps = (uint64_t)STEPS_A_VERTEX * annealing->space.vertex_count;
  annealing->steps_left = annealing->round_steps;
  annealing->ratio = NO_RATIO;
}

// The Metropolis rule. Drawing the worst acceptable ratio first lets the LP give up early.
static double draw_ceiling(Annealing *annealing) {
  const double heat = (double)annealing->steps_left / (double)annealing->round_steps;
  const double chance = (random_below(&annealing->random, UINT32_MAX) + 1.0) / UINT32_MAX;
  const double temperature = FIRST_TEMPERATURE * heat * fmax(0, 1 - annealing->ratio);
  return annealing->ratio + RATIO_TOLERANCE - temperature * log(chance);
}

static bool is_record(const Annealing *annealing) {
  const double lead = annealing->record_ratio - annealing->ratio;
  return lead > RATIO_TOLERANCE ||
         (lead > -RATIO_TOLERANCE && annealing->shape.edge_count < annealing->record_edges);
}

static bool is_in_class(const GraphClass *graphs, const Shape *shape) {
  Case c = shape_to_case(shape, (const Weight[SHAPE_EDGES]){0});
  const bool is_inside = class_admits_shape(graphs, &c) &&
                         (graphs->rules >> CASE_FORBID_LISTED & 1 || c.forbid == CASE_FORBID_ALL ||
                          graphs->rules >> CASE_FORBID_NONE & 1);
  case_free(&c);
  return is_inside;
}

bool annealing_step(Annealing *annealing, Case *record) {
  if (annealing->steps_left == 0) start_round(annealing);
  annealing->steps_left--;
  Shape shape = annealing->shape;
  if (annealing->ratio == NO_RATIO)
    shape = shape_at_random(annealing->space, &annealing->random);
  else
    shape_mutate(&shape, annealing->space, &annealing->random);
  WorstWeights worst;
  if (!is_in_class(annealing->graphs, &shape) ||
      !list_trails(&shape, annealing->budget, &annealing->trails) ||
      !find_worst_weights(&shape, &annealing->trails, draw_ceiling(annealing), &worst))
    return false;
  annealing->shape = shape;
  annealing->ratio = worst.ratio;
  Weight weights[SHAPE_EDGES];
  if (!is_record(annealing) || !round_weights(&shape, &annealing->trails, &worst, weights))
    return false;
  annealing->record_ratio = worst.ratio;
  annealing->record_edges = shape.edge_count;
  *record = shape_to_case(&shape, weights);
  return true;
}
