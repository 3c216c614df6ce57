// The schedule of a round of the cutting-plane method. The first lowers the proximal weight
// quickly, which is enough for a gap of about one per cent; on a sparse graph fast/opening/ has
// done so. Later rounds add half rows, adapt that weight, and end with exact vertex prices.
#include "fast/rounds.h"

#include <math.h>
#include <string.h>

#include "fast/cuts/half_rows.h"
#include "fast/cuts/triangle_rows.h"
#include "fast/dual/bound.h"
#include "fast/dual/rows.h"
#include "fast/dual/sifting.h"
#include "fast/dual/sweep.h"
#include "fast/exact/double_cover.h"
#include "fast/primal/filling.h"
#include "fast/primal/matching.h"
#include "fast/primal/quick_search.h"
#include "fast/primal/rounding.h"

static float gap_in_units(const Engine *engine) {
  return (float)gap_of(&engine->primal, &engine->dual) / PRICE_SCALE;
}

static float gap_as_share(const Engine *engine) {
  return gap_in_units(engine) * PRICE_SCALE / (float)(engine->dual.best_bound + 1);
}

static uint32_t sifting_period(const Engine *engine) {
  return run_threshold(&engine->run, SIFTING_PERIOD, SMALL_SIFTING_PERIOD);
}

// On a dense graph a sweep costs little beside a sifting. The first candidates are almost a random
// sample, which gives the prices their rough shape; each later choice is sharper.
static Status open_dense_prices(Engine *engine) {
  SweepSettings settings = {.proximal_share = DENSE_PROXIMAL_SHARE,
                            .tolerance = DENSE_TOLERANCE,
                            .centre_step = CENTRE_STEP};
  float noise = 1;
  const uint32_t siftings = run_threshold(&engine->run, DENSE_SIFTINGS, SMALL_DENSE_SIFTINGS);
  for (uint32_t sifting = 0; sifting < siftings && engine_goes_on(engine); sifting++) {
    noise *= DENSE_NOISE_DECAY;
    settings.proximal_share *= DENSE_DECAY;
    TRY(prices_pick_candidates(&engine->dual, &engine->run, noise));
    for (uint32_t sweep = 0; sweep < sifting_period(engine); sweep++) {
      TRY(prices_sweep(&engine->dual, &engine->run, settings));
      if (sweep == DENSE_SEPARATION_SWEEP)
        TRY(rows_add_triangles(&engine->dual, &engine->run, DENSE_VIOLATION));
    }
  }
  return TF2M_OK;
}

// Residual balancing, as for the penalty of ADMM (Boyd and others, "Distributed optimization and
// statistical learning", 2011, section 3.4.1). A residual that is large beside the gap means that
// the centres are too slow; a small one, that they are waiting for the prices, as among ties.
// A gap that is mostly the matching's calls for faster centres.
static Status adapt_proximal_weight(Engine *engine, float *share) {
  float residual = 0;
  TRY(prices_measure_residual(&engine->dual, &engine->run, &residual));
  const float aim = engine->is_matching_behind ? BEHIND_RESIDUAL_SHARE : RESIDUAL_SHARE;
  const float factor = residual > 0 ? sqrtf(aim * gap_in_units(engine) / residual) : INFINITY;
  *share *= fminf(MOST_ADAPTATION, fmaxf(LEAST_ADAPTATION, factor));
  *share = fminf(MOST_PROXIMAL_SHARE, fmaxf(LEAST_PROXIMAL_SHARE, *share));
  return TF2M_OK;
}

static Status sift_and_sweep(Engine *engine, SweepSettings *settings) {
  const float noise = LATER_NOISE * fminf(gap_as_share(engine), settings->proximal_share);
  TRY(prices_pick_candidates(&engine->dual, &engine->run, noise));
  TRY(rows_add_triangles(&engine->dual, &engine->run, LATER_VIOLATION));
  TRY(exchanges_list(settings->exchanges, &engine->dual, &engine->run));
  memset(settings->is_settled, false, engine->graph.node_count * sizeof(bool));
  for (uint32_t sweep = 0; sweep < sifting_period(engine) && engine_goes_on(engine); sweep++) {
    if (sweep % ADAPTATION_PERIOD == ADAPTATION_SWEEP)
      TRY(adapt_proximal_weight(engine, &settings->proximal_share));
    TRY(prices_sweep(&engine->dual, &engine->run, *settings));
  }
  return TF2M_OK;
}

// Prices that are near their end must not be thrown far.
static float warm_proximal_share(const Engine *engine) {
  const float share = LOADED_PROXIMAL_FACTOR * gap_as_share(engine);
  return engine->dual.is_loaded ? fminf(WARM_PROXIMAL_SHARE, fmaxf(share, LEAST_PROXIMAL_SHARE))
                                : WARM_PROXIMAL_SHARE;
}

static Status refine_prices(Engine *engine, uint32_t number) {
  Dual *dual = &engine->dual;
  TRY(rows_purge(dual, &engine->run));
  if (number > 0) TRY(rows_add_halves(dual, &engine->run));
  Exchanges exchanges = {0};
  SweepSettings settings = {.exchanges = &exchanges,
                            .proximal_share =
                                number == 0 ? warm_proximal_share(engine) : dual->proximal_share,
                            .tolerance = LATER_TOLERANCE,
                            .centre_step = CENTRE_STEP,
                            .is_settled = array_new(engine->graph.node_count, sizeof(bool))};
  Status status = settings.is_settled ? TF2M_OK : TF2M_NO_MEMORY;
  const uint32_t siftings = number == 0 ? WARM_SIFTINGS : 1 + number / ROUNDS_PER_ADDED_SIFTING;
  for (uint32_t sifting = 0; sifting < siftings && sifting < MOST_SIFTINGS; sifting++)
    if (status == TF2M_OK && !engine->run.stopped) status = sift_and_sweep(engine, &settings);
  exchanges_free(&exchanges);
  free(settings.is_settled);
  return status;
}

// Marks left by one pass hide trails from it that the next can find, so passes go on while each
// closes a fair share of the gap.
static Status polish_matching(Engine *engine, ChainLimits limits, uint64_t spare_steps) {
  Primal *primal = &engine->primal;
  while (!engine_is_proved(engine) && engine_goes_on(engine)) {
    const Wide before = primal->weight;
    TRY(search_defects(primal, &engine->dual, &engine->run, limits, spare_steps));
    if ((float)(primal->weight - before) <= gap_in_units(engine) / PASSES_TO_CLOSE_GAP) break;
  }
  return TF2M_OK;
}

// Most of what rounding loses is in free slots, so a run's first pass looks at nothing else. Later
// rounds may search for a share of the time that their sweeps took.
static Status move_matching(Engine *engine, uint32_t number, uint64_t price_steps,
                            const bool *guide) {
  Primal *primal = &engine->primal;
  const bool had_matching = primal->weight > 0;
  const uint64_t spare_steps = number == 0 ? 0 : price_steps / PRICE_STEPS_PER_SPARE;
  TRY(matching_round(primal, &engine->dual, &engine->run, guide));
  if (engine->run.request.goal.wants_factor)
    TRY(matching_fill_slots(primal, &engine->dual, &engine->run));
  const float least_defect = fminf(QUEUED_DEFECT, gap_as_share(engine) * QUEUED_GAP_SHARE);
  const float tolerance = fminf(CHAIN_TOLERANCE, TOLERATED_GAPS * gap_as_share(engine));
  ChainLimits limits = {.steps = CHAIN_STEPS,
                        .open_steps =
                            run_threshold(&engine->run, OPEN_CHAIN_STEPS, SMALL_OPEN_CHAIN_STEPS),
                        .tolerance = number > 0 ? tolerance : 0,
                        .least_defect = number > 0 ? least_defect : INFINITY};
  if (!engine_is_proved(engine))
    TRY(search_defects(primal, &engine->dual, &engine->run, limits, spare_steps));
  if (had_matching) TRY(matching_merge(primal, &engine->run));
  limits.least_defect = fminf(least_defect, gap_as_share(engine));
  return polish_matching(engine, limits, spare_steps);
}

// Sweeps or, for given prices with no matching, nothing: those are a guess, whose exact ties sweeps
// would only blur. Gives the steps that the rest of the round may go by.
static Status move_prices(Engine *engine, uint32_t number, uint64_t *steps) {
  Dual *dual = &engine->dual;
  const uint64_t steps_before = engine->run.steps;
  const bool is_opening = number == 0 && !dual->is_warm;
  if (!is_opening) TRY(bound_save_prices(dual));
  if (number == 0 && dual->is_loaded && engine->primal.weight == 0) {
    dual->proximal_share = WARM_PROXIMAL_SHARE;
    *steps = GUESS_STEPS_PER_EDGE * (uint64_t)engine->graph.link_count;
    return TF2M_OK;
  }
  TRY(is_opening ? open_dense_prices(engine) : refine_prices(engine, number));
  *steps = engine->run.steps - steps_before;
  return TF2M_OK;
}

// A dense graph's sweeps are short beside the rest of its round.
static uint64_t double_cover_steps(const Engine *engine, uint64_t price_steps) {
  const uint64_t edges = engine->dual.is_sifting ? engine->graph.link_count : 0;
  return DOUBLE_COVER_FACTOR * price_steps + DENSE_COVER_STEPS * edges;
}

// Among ties the proximal weight is at its most, and the centres come to rest amid many optima,
// where no row cuts. From the matching they reach one nearer to a corner.
static void unfreeze_centres(const Engine *engine, uint32_t number, Wide bound_before) {
  const Dual *dual = &engine->dual;
  if (number % UNFREEZING_PERIOD != 0 || dual->proximal_share < MOST_PROXIMAL_SHARE ||
      bound_before - dual->best_bound >= gap_of(&engine->primal, dual) / FROZEN_SHARE)
    return;
  for (Link *link = engine->graph.links; link < engine->graph.links + engine->graph.link_count;
       link++)
    link->centre = (float)(link->candidate && link->chosen);
}

// The exact solution is the better guide among ties, and the centres are among many triangles. So
// they take turns.
Status round_play(Engine *engine, uint32_t number, bool moves_matching) {
  Dual *dual = &engine->dual;
  uint64_t price_steps = 0;
  bool *guide = NULL;
  const Wide weight = engine->primal.weight, best_bound = dual->best_bound;
  engine->is_matching_behind &= number > 0;
  run_count(&engine->run, ROUNDS, 1);
  const bool has_prices = number == 0 && dual->is_opened && !dual->is_warm;
  if (!has_prices) TRY(move_prices(engine, number, &price_steps));
  if ((number > 0 || dual->is_loaded) && !engine->run.stopped)
    TRY(prices_solve_double_cover(dual, &engine->run, double_cover_steps(engine, price_steps),
                                  &guide));
  Status status = has_prices ? TF2M_OK : bound_evaluate(dual, &engine->run);
  if (status == TF2M_OK && moves_matching && !engine_is_proved(engine))
    status = move_matching(engine, number, price_steps,
                           number % 2 == 1 || dual->is_loaded ? guide : NULL);
  free(guide);
  engine->is_matching_behind =
      number > 0 && (engine->primal.weight - weight) * PRICE_SCALE > best_bound - dual->best_bound;
  unfreeze_centres(engine, number, best_bound);
  return status;
}
