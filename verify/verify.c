// The verifier: it checks the matching, the prices and the budget, turns the last two into upper
// bounds on the optimum, and holds the claim to the least of them.
#include "verify/verifier.h"

#include "core/base/memory.h"
#include "core/model/scaling.h"

// Above every weight and bound, and small enough to double.
#define UNBOUNDED ((Wide)1 << 125)

// A claim that fails whether or not the budget and the pieces hold is worth only a short look.
enum { STEPS_FOR_A_LOST_CLAIM = 10000000 };

// floor(a * b / c), or UNBOUNDED if that is less, for 0 <= a <= UNBOUNDED and 0 < c <= UNBOUNDED.
// It takes b bit by bit, since the product may not fit.
static Wide multiply_divide(Wide a, uint64_t b, Wide c) {
  const Wide whole = a / c, rest = a % c;
  Wide quotient = 0, remainder = 0;
  for (int bit = 63; bit >= 0; bit--) {
    const bool is_set = (b >> bit) & 1;
    quotient = 2 * quotient + (is_set ? whole : 0);
    remainder = 2 * remainder + (is_set ? rest : 0);
    for (; remainder >= c; remainder -= c) quotient++;
    if (quotient >= UNBOUNDED) return UNBOUNDED;
  }
  return quotient;
}

// floor(full * weight / bound), for a bound on the optimum that the weight belongs to.
static Ratio share_of(Wide weight, Wide bound, Ratio full) {
  if (weight < 0) return 0;
  return weight >= bound ? full : (Ratio)multiply_divide(weight, full, bound);
}

// Theorem 3, if the budget holds: with k = floor((L + 1) / 4), the weight is at least 1 - 1/k of
// the optimum. A budget that no trail can exceed holds for every k. The theorem asks for weights
// >= 0, which is no loss: an optimum needs no others, and in the matching one would be an
// augmenting trail of cost at most 3.
static Wide local_bound(const Verifier *verifier) {
  const uint64_t budget = verifier->certificate->budget;
  if (budget == 0 || verifier->weight < 0) return UNBOUNDED;
  if (budget >= largest_trail_cost(verifier)) return verifier->weight;
  const uint64_t k = (budget + 1) / 4;
  return k < 2 ? UNBOUNDED : multiply_divide(verifier->weight, k, k - 1);
}

// Lemma 1: a ratio R in the scaled weights is a ratio R * (1 - delta) in the held ones. Scaling
// rounds negative weights down too, except those that it clamps.
static Wide unscaled_bound(const Verifier *verifier, Wide bound) {
  const Ratio delta = verifier->certificate->scale;
  if (delta == 0) return bound;
  if (verifier->weight_unsure.u != NO_VERTEX || bound == UNBOUNDED) return UNBOUNDED;
  const Ratio ratio = share_of(verifier->weight, bound, RATIO_ONE - delta);
  return ratio == 0 ? UNBOUNDED : multiply_divide(verifier->result->weight, RATIO_ONE, ratio);
}

// What the verifier knows of the weights before any scaling.
typedef struct {
  Wide positive_sum;
  Wide allowance; // an optimum has at most n edges, and rounding took under a unit from each
  Pair weight_unsure;
} Held;

static Held describe_held_weights(const Verifier *verifier) {
  const Instance *instance = verifier->problem.graph;
  Held held = {.allowance = instance->rounded_count, .weight_unsure = verifier->weight_unsure};
  if (held.allowance > instance->vertex_count) held.allowance = instance->vertex_count;
  for (EdgeId id = 0; id < instance->edge_count; id++)
    held.positive_sum += instance->edges[id].weight > 0 ? instance->edges[id].weight : 0;
  return held;
}

static void offer_bound(Verification *result, const Held *held, Wide bound, tf2m_proof proof) {
  if (proof != TF2M_PROOF_NONE && bound + held->allowance >= result->bound) return;
  result->bound = bound + held->allowance;
  result->proof = proof;
  if (held->weight_unsure.u == NO_VERTEX)
    result->guarantee = share_of(result->weight, result->bound, RATIO_ONE);
}

static bool claim_holds(const Certificate *certificate, const Held *held,
                        const Verification *result) {
  return !certificate->has_claim || (held->weight_unsure.u == NO_VERTEX && result->weight >= 0 &&
                                     certificate->claim <= result->guarantee);
}

static Status verify_proofs(Verifier *verifier, const Held *held) {
  const Certificate *certificate = verifier->certificate;
  Verification *result = verifier->result;
  TRY(verify_prices(verifier));
  if (!is_standing(verifier)) return TF2M_OK;
  offer_bound(result, held, unscaled_bound(verifier, verifier->dual_value / PRICE_SCALE),
              TF2M_PROOF_DUAL);

  const Wide by_budget = unscaled_bound(verifier, local_bound(verifier));
  // A set weighs UB less all its defects, and pieces own disjoint ones.
  Wide lowered = verifier->dual_value;
  for (size_t i = 0; i < certificate->piece_count && lowered > 0; i++)
    if (certificate->pieces[i].defect > 0) lowered -= certificate->pieces[i].defect;
  const Wide by_pieces = unscaled_bound(verifier, lowered > 0 ? lowered / PRICE_SCALE : 0);
  Verification if_all_holds = *result;
  offer_bound(&if_all_holds, held, by_pieces, TF2M_PROOF_DUAL);
  offer_bound(&if_all_holds, held, by_budget, TF2M_PROOF_LOCAL);
  const bool is_lost = !claim_holds(certificate, held, &if_all_holds);
  uint64_t *step_limit = &verifier->limits.step_limit;
  const uint64_t short_look = tuned(verifier, STEPS_FOR_A_LOST_CLAIM, 8);
  if (is_lost && (*step_limit == 0 || *step_limit > short_look)) *step_limit = short_look;

  if (certificate->piece_count != 0) TRY(verify_pieces(verifier));
  if (is_standing(verifier)) offer_bound(result, held, by_pieces, TF2M_PROOF_DUAL);
  if (certificate->budget != 0 && is_standing(verifier)) TRY(verify_budget(verifier));
  if (is_standing(verifier)) offer_bound(result, held, by_budget, TF2M_PROOF_LOCAL);
  if (is_lost && result->verdict != TF2M_REFUTED) {
    const Pair unsure = held->weight_unsure;
    refute(verifier, unsure.u == NO_VERTEX ? REASON_CLAIM_NOT_PROVED : REASON_WEIGHT_NOT_HELD,
           unsure.u, unsure.v, NO_VERTEX);
  }
  return TF2M_OK;
}

// From here on the verifier works in the scaled weights, and weighs the matching again in them.
static Status enter_scaled_instance(Verifier *verifier, Instance *scaled) {
  const Status status =
      instance_scale(verifier->problem.graph, verifier->certificate->scale, scaled, NULL);
  if (status == TF2M_BAD_ARGUMENT) {
    refute(verifier, REASON_BAD_SCALE, NO_VERTEX, NO_VERTEX, NO_VERTEX);
    return TF2M_OK;
  }
  TRY(status);
  free(verifier->mates);
  verifier->problem.graph = scaled;
  verifier->weight = 0;
  return verify_matching(verifier);
}

static Status verify_all(Verifier *verifier, Instance *scaled) {
  TRY(verify_matching(verifier));
  if (!is_standing(verifier)) return TF2M_OK;
  const Held held = describe_held_weights(verifier);
  verifier->result->is_feasible = true;
  verifier->result->weight = verifier->weight;
  offer_bound(verifier->result, &held, held.positive_sum, TF2M_PROOF_NONE);
  if (verifier->certificate->scale != 0) TRY(enter_scaled_instance(verifier, scaled));
  return is_standing(verifier) ? verify_proofs(verifier, &held) : TF2M_OK;
}

Status verify_certificate(Problem problem, const Certificate *certificate,
                          const VerifyLimits *limits, Verification *verification) {
  *verification = (Verification){.verdict = TF2M_VERIFIED};
  Verifier verifier = {.problem = problem, .certificate = certificate, .result = verification};
  if (limits) verifier.limits = *limits;
  Instance scaled = {0};
  const Status status =
      is_paper_problem(&problem) ? verify_all(&verifier, &scaled) : TF2M_BAD_ARGUMENT;
  if (status != TF2M_OK) verification->verdict = TF2M_UNDECIDED;
  free(verifier.mates);
  free(verifier.row_charges);
  instance_free(&scaled);
  return status;
}

void verification_free(Verification *verification) {
  free(verification->trail);
  verification->trail = NULL;
}
