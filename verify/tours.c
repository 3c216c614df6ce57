// The check of a lower bound on tours, which core/model/shifting.h derives. Distances that had to
// be rounded were rounded down, so a lower bound holds for the written ones too.
#include "core/model/shifting.h"
#include "verify/verifier.h"

static void refute_tour(Verification *verification, Reason reason) {
  verification->verdict = TF2M_REFUTED;
  verification->reason = reason;
  verification->vertices[0] = NO_VERTEX;
}

static void judge_length(const Instance *instance, const TourClaim *claim, Wide bound,
                         Verification *verification) {
  verification->has_tour_bound = true;
  verification->tour_bound = (Wide)instance->vertex_count * claim->shift - bound;
  if (verification->verdict == TF2M_VERIFIED && verification->tour_bound < claim->length)
    refute_tour(verification, REASON_TOUR_BOUND_NOT_PROVED);
}

static Status verify_on_cities(const Instance *instance, const Certificate *certificate,
                               const VerifyLimits *limits, Verification *verification) {
  if (certificate->tour.distances != TF2M_DISTANCES_WEIGHTS || certificate->budget ||
      certificate->piece_count || certificate->scale || certificate->has_claim ||
      instance->vertex_count < 3)
    return STATUS_NEEDS_PAIRS;
  Verification found = {.verdict = TF2M_VERIFIED};
  Verifier verifier = {
      .problem = paper_problem(instance), .certificate = certificate, .result = &found};
  if (limits) verifier.limits = *limits;
  TRY(verify_prices_of_cities(&verifier));
  if (is_standing(&verifier)) judge_length(instance, &certificate->tour, found.bound, &found);
  *verification = found;
  return TF2M_OK;
}

Status verify_tour_bound(const Instance *instance, const Certificate *certificate,
                         const VerifyLimits *limits, Verification *verification) {
  const TourClaim *claim = &certificate->tour;
  *verification = (Verification){.verdict = TF2M_UNDECIDED};
  if (has_unwritten_pairs(instance))
    return verify_on_cities(instance, certificate, limits, verification);
  Instance shifted;
  Status status = instance_shift(instance, claim, &shifted, NULL);
  if (status == TF2M_MISMATCH) {
    refute_tour(verification, REASON_BAD_SHIFT);
    return TF2M_OK;
  }
  TRY(status);
  status = verify_certificate(paper_problem(&shifted), certificate, limits, verification);
  // Whatever the certificate, a tour weighs no more than n times the heaviest edge.
  const Wide most = (Wide)shifted.vertex_count * instance_heaviest_weight(&shifted);
  if (status == TF2M_OK && verification->verdict != TF2M_REFUTED)
    judge_length(instance, claim, verification->bound < most ? verification->bound : most,
                 verification);
  instance_free(&shifted);
  return status;
}
