// The schedule of a round. The first cools the softness quickly, which is enough for a gap of about
// one per cent. Later rounds add half rows and steer the softness by what holds the bound up.
#include "fast/rounds.h"

#include <math.h>
#include <string.h>

#include "fast/dual/sweep.h"
#include "fast/dual/rows.h"
#include "fast/primal/quick_search.h"

enum {
  OPENING_SWEEPS = 10,
  DENSE_PICKS = 5,
  SWEEPS_BETWEEN_PICKS = 8,
  SWEEPS_BETWEEN_STEERING = 4,
  MOST_PICKS = 8 // of a later round; every other one takes one more
};

#define OPENING_COOLING 0.72F
#define WARM_SOFTNESS 0.1F // after edits
#define LEAST_SOFTNESS 1e-7F
#define MOST_SOFTNESS 4.0F
#define LAG_SHARE 0.3F // of the gap, that the steering aims at

// By how much the centres must violate a triangle, early and late, for it to get a row.
#define CLEAR_VIOLATION 0.05F
#define SLIGHT_VIOLATION 0.002F

static float gap_in_units(const Run *run) {
  return (float)(run->best_bound - run->engine->weight * PRICE_SCALE) / PRICE_SCALE;
}

static float gap_as_share(const Run *run) {
  return gap_in_units(run) * PRICE_SCALE / (float)(run->best_bound + 1);
}

static Status open_prices(Run *run) {
  Engine *engine = run->engine;
  engine->softness = 1 / OPENING_COOLING;
  for (int sweep = 1; sweep <= OPENING_SWEEPS && run_goes_on(run); sweep++) {
    engine->softness *= OPENING_COOLING;
    TRY(prices_sweep(engine, (Pace){.tolerance = 0.05F, .follow = 0.6F}));
    // A row needs a few sweeps to take effect.
    if (sweep % 2 == 0 && sweep + 4 <= OPENING_SWEEPS)
      TRY(rows_add_triangles(engine, CLEAR_VIOLATION));
  }
  return TF2M_OK;
}

// On a dense graph a sweep costs little beside a pick. The first candidates are almost a random
// sample, which gives the prices their rough shape; each later pick is sharper.
static Status open_dense_prices(Run *run) {
  Engine *engine = run->engine;
  float blur = 1;
  engine->softness = 0.7F;
  for (int pick = 0; pick < DENSE_PICKS && run_goes_on(run); pick++) {
    blur *= 0.3F;
    engine->softness *= 0.6F;
    TRY(prices_pick_candidates(engine, blur));
    for (int sweep = 0; sweep < SWEEPS_BETWEEN_PICKS; sweep++) {
      TRY(prices_sweep(engine, (Pace){.tolerance = 0.002F, .follow = 0.5F}));
      if (sweep == 2) TRY(rows_add_triangles(engine, CLEAR_VIOLATION));
    }
  }
  return TF2M_OK;
}

// Centres that lag far behind the prices are too slow; centres that hardly lag are waiting for the
// prices, as among ties.
static Status steer_softness(Run *run) {
  Engine *engine = run->engine;
  float lag = 0;
  TRY(prices_measure_lag(engine, &lag));
  const float factor = lag > 0 ? sqrtf(LAG_SHARE * gap_in_units(run) / lag) : INFINITY;
  engine->softness *= fminf(1.5F, fmaxf(0.7F, factor));
  engine->softness = fminf(MOST_SOFTNESS, fmaxf(LEAST_SOFTNESS, engine->softness));
  return TF2M_OK;
}

static Status sweep_between_picks(Run *run, bool *is_settled) {
  Engine *engine = run->engine;
  TRY(prices_pick_candidates(engine, 0.1F * fminf(gap_as_share(run), engine->softness)));
  TRY(rows_add_triangles(engine, SLIGHT_VIOLATION));
  memset(is_settled, false, engine->node_count * sizeof *is_settled);
  for (int sweep = 0; sweep < SWEEPS_BETWEEN_PICKS && run_goes_on(run); sweep++) {
    if (sweep % SWEEPS_BETWEEN_STEERING == 2) TRY(steer_softness(run));
    TRY(prices_sweep(engine, (Pace){.tolerance = 1e-4F, .follow = 0.5F, .is_settled = is_settled}));
  }
  return TF2M_OK;
}

static Status refine_prices(Run *run, uint32_t number) {
  Engine *engine = run->engine;
  if (number == 0) engine->softness = WARM_SOFTNESS;
  TRY(rows_purge(engine));
  if (number > 0) TRY(rows_add_halves(engine));
  bool *is_settled = array_new(engine->node_count, sizeof *is_settled);
  Status status = is_settled ? TF2M_OK : TF2M_NO_MEMORY;
  for (uint32_t pick = 0; pick < 2 + number / 2 && pick < MOST_PICKS; pick++)
    if (status == TF2M_OK && !run->stopped) status = sweep_between_picks(run, is_settled);
  free(is_settled);
  return status;
}

// Marks left by one pass hide trails from it that the next can find, so passes go on while each
// closes a fair share of the gap.
static Status polish_matching(Run *run, Effort effort, uint64_t spare_steps) {
  Engine *engine = run->engine;
  while (!run_is_proved(run) && run_goes_on(run)) {
    const Wide before = engine->weight;
    TRY(search_defects(engine, effort, spare_steps));
    if ((float)(engine->weight - before) <= gap_in_units(run) / 16) break;
  }
  return TF2M_OK;
}

// Most of what rounding loses is in free slots, so a run's first pass looks at nothing else. Later
// rounds may search for half as long as their sweeps took.
static Status move_matching(Run *run, uint32_t number, uint64_t price_steps) {
  Engine *engine = run->engine;
  const bool had_matching = engine->weight > 0;
  const uint64_t spare_steps = number == 0 ? 0 : price_steps / 2;
  Effort effort = {.steps = 40, .open_steps = 1000, .least_defect = INFINITY};
  run_forget_budget(run);
  TRY(matching_round(engine));
  const float least_defect = fminf(0.01F, gap_as_share(run) / 4);
  if (number > 0) {
    effort.optimism = 0.02F;
    effort.least_defect = least_defect;
  }
  if (!run_is_proved(run)) TRY(search_defects(engine, effort, spare_steps));
  if (had_matching) TRY(matching_merge(engine));
  effort.least_defect = fminf(least_defect, gap_as_share(run));
  return polish_matching(run, effort, spare_steps);
}

Status round_play(Run *run, uint32_t number, bool moves_matching) {
  Engine *engine = run->engine;
  const uint64_t steps_before = engine->steps;
  if (number > 0 || engine->is_warm) {
    if (engine->bound == run->best_bound) TRY(bound_save_prices(engine));
    TRY(refine_prices(run, number));
  } else {
    TRY(engine->has_spare_edges ? open_dense_prices(run) : open_prices(run));
  }
  TRY(bound_evaluate(engine));
  if (engine->bound < run->best_bound) run->best_bound = engine->bound;
  if (!moves_matching || run_is_proved(run)) return TF2M_OK;
  return move_matching(run, number, engine->steps - steps_before);
}
