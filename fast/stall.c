// The rounds are checked at growing intervals. An attempt starts from nothing, with the best prices
// so far, and may take a multiple of the work that the rounds have had.
#include "fast/stall.h"

#include "fast/dual/bound.h"
#include "fast/dual/reset.h"
#include "fast/engine.h"
#include "fast/exact/exact.h"

bool stall_moves_matching(Stall *stall, const Engine *engine) {
  if (stall->attempt_steps == 0) return true;
  if (stall->rested++ < stall->rest) return false;
  stall->rest = engine->primal.weight > stall->weight ? 0 : stall->rest + (stall->rest < MOST_REST);
  stall->rested = 0;
  stall->weight = engine->primal.weight;
  return true;
}

void engine_forget_pieces(Engine *engine) {
  certificate_free(&engine->pieces);
  bound_set_by_pieces(&engine->dual, 0);
}

static Status attempt(Engine *engine, uint64_t steps) {
  Dual *dual = &engine->dual;
  Certificate proof = {0};
  Wide bound = 0;
  TRY(prices_use_best(dual, &engine->run));
  Status status = exact_attempt(&engine->primal, dual, &engine->run, steps, &proof, &bound);
  if (status == TF2M_OK && bound < proved_bound(dual)) {
    engine_forget_pieces(engine);
    engine->pieces = proof;
    bound_set_by_pieces(dual, bound);
    return certificate_write_prices(dual, &engine->pieces);
  }
  certificate_free(&proof);
  return status;
}

// The rounds have stalled if two more intervals at the pace of the last would not meet the goal.
Status stall_after_round(Stall *stall, Engine *engine, uint32_t round) {
  Run *run = &engine->run;
  const uint32_t least = run_threshold(run, LEAST_CHECK_INTERVAL, SMALL_LEAST_CHECK_INTERVAL);
  if (round + 1 < least + stall->checked_round + stall->checked_round / CHECK_INTERVAL_SHARE)
    return TF2M_OK;
  const float gap = (float)gap_of(&engine->primal, &engine->dual) / PRICE_SCALE;
  // The first check has no pace to go by. It waits for the next, unless every round has one.
  const float pace = stall->checked_round > 0 ? gap / stall->checked_gap : (float)(least == 1);
  stall->checked_round = round + 1;
  stall->checked_gap = gap;
  if (gap * pace * pace < (float)exact_allowed_gap(&engine->primal, run) / PRICE_SCALE)
    return TF2M_OK;
  const uint64_t before = run->steps;
  TRY(attempt(engine, ATTEMPT_FACTOR * (before - stall->attempt_steps) +
                          run_threshold(run, LEAST_ATTEMPT_STEPS, SMALL_LEAST_ATTEMPT_STEPS)));
  stall->attempt_steps += run->steps - before;
  const size_t count = engine->pieces.piece_count;
  engine_end_phase(engine, "elimination, %zu piece%s", count, count == 1 ? "" : "s");
  return TF2M_OK;
}
