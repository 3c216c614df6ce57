// The check of a lower bound on tours, which core/model/shifting.h derives. Distances that had to
// be rounded were rounded down, so a lower bound holds for the written ones too.
#include "core/model/shifting.h"
#include "verify/verify.h"

static void refute_tour(Verification *verification, Reason reason) {
  verification->verdict = TF2M_REFUTED;
  verification->reason = reason;
  verification->vertices[0] = NO_VERTEX;
}

// Whatever the certificate, a tour weighs no more than n times the heaviest edge.
static Wide least_length(const Instance *shifted, Weight shift, Wide bound) {
  const Wide n = shifted->vertex_count, heaviest = instance_heaviest_weight(shifted);
  return n * shift - (bound < n * heaviest ? bound : n * heaviest);
}

Status verify_tour_bound(const Instance *instance, const Certificate *certificate,
                         const VerifyLimits *limits, Verification *verification) {
  const TourClaim *claim = &certificate->tour;
  *verification = (Verification){.verdict = TF2M_UNDECIDED};
  Instance shifted;
  Status status = instance_shift(instance, claim, &shifted, NULL);
  if (status == TF2M_MISMATCH) {
    refute_tour(verification, REASON_BAD_SHIFT);
    return TF2M_OK;
  }
  TRY(status);
  status = verify_certificate(&shifted, certificate, limits, verification);
  if (status == TF2M_OK && verification->verdict != TF2M_REFUTED) {
    verification->has_tour_bound = true;
    verification->tour_bound = least_length(&shifted, claim->shift, verification->bound);
    if (verification->verdict == TF2M_VERIFIED && verification->tour_bound < claim->length)
      refute_tour(verification, REASON_TOUR_BOUND_NOT_PROVED);
  }
  instance_free(&shifted);
  return status;
}
