// The steps of a round of the cutting-plane method: rows and sweeps, exact vertex prices, the
// bound, and then the matching.
#include "fast/rounds.h"

#include <math.h>
#include <string.h>

#include "fast/cuts/separators.h"
#include "fast/dual/audit.h"
#include "fast/dual/bound.h"
#include "fast/dual/double_cover.h"
#include "fast/dual/reset.h"
#include "fast/dual/rows.h"
#include "fast/dual/sifting.h"
#include "fast/dual/sweep.h"
#include "fast/primal/matching.h"
#include "fast/primal/quick_search.h"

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
        TRY(separate(&engine->dual, &engine->run, WHILE_OPENING));
    }
    dual_audit(&engine->dual);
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
  TRY(separate(&engine->dual, &engine->run, BEFORE_SWEEPS));
  TRY(exchanges_list(settings->exchanges, &engine->dual, &engine->run));
  memset(settings->is_settled, false, engine->graph.node_count * sizeof(bool));
  for (uint32_t sweep = 0; sweep < sifting_period(engine) && engine_goes_on(engine); sweep++) {
    if (sweep % ADAPTATION_PERIOD == ADAPTATION_SWEEP)
      TRY(adapt_proximal_weight(engine, &settings->proximal_share));
    TRY(prices_sweep(&engine->dual, &engine->run, *settings));
  }
  dual_audit(&engine->dual);
  return TF2M_OK;
}

static Status refine_prices(Engine *engine, const Round *round) {
  TRY(bound_save_prices(&engine->dual));
  TRY(rows_purge(&engine->dual, &engine->run));
  if (round->separates) TRY(separate(&engine->dual, &engine->run, BEFORE_ROUND));
  dual_audit(&engine->dual);
  Exchanges exchanges = {0};
  SweepSettings settings = {.exchanges = &exchanges,
                            .proximal_share = round->proximal_share,
                            .tolerance = LATER_TOLERANCE,
                            .centre_step = CENTRE_STEP,
                            .is_settled = array_new(engine->graph.node_count, sizeof(bool))};
  Status status = settings.is_settled ? TF2M_OK : TF2M_NO_MEMORY;
  for (uint32_t sifting = 0; sifting < round->siftings; sifting++)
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

// Most of what rounding loses is in free slots, so unless it is thorough the first pass looks at
// nothing else. A thorough one may search for a share of the time that the sweeps took.
static Status move_matching(Engine *engine, const Round *round, uint64_t price_steps,
                            const bool *guide) {
  Primal *primal = &engine->primal;
  const bool had_matching = primal->weight > 0;
  const uint64_t spare_steps = round->is_thorough ? price_steps / PRICE_STEPS_PER_SPARE : 0;
  TRY(matching_round(primal, &engine->dual, &engine->run, guide));
  if (round->fills_slots) TRY(matching_fill_slots(primal, &engine->dual, &engine->run));
  engine_audit(engine);
  const float least_defect = fminf(QUEUED_DEFECT, gap_as_share(engine) * QUEUED_GAP_SHARE);
  const float tolerance = fminf(CHAIN_TOLERANCE, TOLERATED_GAPS * gap_as_share(engine));
  ChainLimits limits = {.steps = CHAIN_STEPS,
                        .open_steps =
                            run_threshold(&engine->run, OPEN_CHAIN_STEPS, SMALL_OPEN_CHAIN_STEPS),
                        .tolerance = round->is_thorough ? tolerance : 0,
                        .least_defect = round->is_thorough ? least_defect : INFINITY};
  if (!engine_is_proved(engine))
    TRY(search_defects(primal, &engine->dual, &engine->run, limits, spare_steps));
  if (had_matching) TRY(matching_merge(primal, &engine->run));
  engine_audit(engine);
  limits.least_defect = fminf(least_defect, gap_as_share(engine));
  return polish_matching(engine, limits, spare_steps);
}

// Gives the steps that the rest of the round may go by.
static Status move_prices(Engine *engine, const Round *round, uint64_t *steps) {
  const uint64_t steps_before = engine->run.steps;
  if (round->prices == OPEN_PRICES) TRY(open_dense_prices(engine));
  if (round->prices == REFINE_PRICES) TRY(refine_prices(engine, round));
  *steps = engine->run.steps - steps_before;
  if (round->prices != TRUST_PRICES) return TF2M_OK;
  *steps = GUESS_STEPS_PER_EDGE * (uint64_t)engine->graph.link_count;
  return bound_save_prices(&engine->dual);
}

// A dense graph's sweeps are short beside the rest of its round.
static uint64_t double_cover_steps(const Engine *engine, uint64_t price_steps) {
  const uint64_t edges = engine->dual.is_sifting ? engine->graph.link_count : 0;
  return DOUBLE_COVER_FACTOR * price_steps + DENSE_COVER_STEPS * edges;
}

// Among ties the proximal weight is at its most, and the centres come to rest amid many optima,
// where no row cuts. From the matching they reach one nearer to a corner.
static bool is_frozen(const Engine *engine, Wide bound_before) {
  const Dual *dual = &engine->dual;
  return dual->proximal_share >= MOST_PROXIMAL_SHARE &&
         bound_before - dual->best_bound < gap_of(&engine->primal, dual) / FROZEN_SHARE;
}

Status round_play(Engine *engine, Round round) {
  Dual *dual = &engine->dual;
  Run *run = &engine->run;
  uint64_t price_steps = 0;
  bool *guide = NULL;
  const Wide weight = engine->primal.weight, best_bound = dual->best_bound;
  engine->is_matching_behind &= round.is_thorough;
  run_count(run, ROUNDS, 1);
  TRY(move_prices(engine, &round, &price_steps));
  const bool prices_exactly = round.prices_exactly && !run->stopped;
  if (prices_exactly)
    TRY(prices_solve_double_cover(dual, run, double_cover_steps(engine, price_steps), &guide));
  Status status =
      round.prices != KEEP_PRICES || prices_exactly ? bound_evaluate(dual, run) : TF2M_OK;
  if (status == TF2M_OK && round.moves_matching && !engine_is_proved(engine))
    status = move_matching(engine, &round, price_steps, round.follows_cover ? guide : NULL);
  free(guide);
  engine->is_matching_behind = round.is_thorough && (engine->primal.weight - weight) * PRICE_SCALE >
                                                        best_bound - dual->best_bound;
  if (round.may_thaw && is_frozen(engine, best_bound)) centres_take_matching(dual);
  return status;
}
