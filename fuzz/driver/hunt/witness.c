// Judging, shrinking and certifying what the search finds, all in exact integers.
#include "fuzz/driver/hunt/witness.h"

#include "core/formats/certificate/certificate_text.h"
#include "fuzz/driver/shrink/shrink.h"

void set_local_budget(Case *c, uint32_t budget) {
  c->options[OPTION_BUDGET] = budget;
  c->options[OPTION_PROOF] = CASE_PROOF_LOCAL;
}

// Brute force is the last resort, since the minimiser asks hundreds of times.
static Shortfall measure(const Case *c) {
  Findings findings = {0};
  Trial trial = trial_open((Judge){ALL_CHECKS, CHECK_COUNT, .findings = &findings}, c);
  Shortfall shortfall = start_shortfall(&trial);
  if (shortfall.is_local && !shortfall.is_exact) {
    trial_find_optimum(&trial);
    shortfall = start_shortfall(&trial);
  }
  trial_close(&trial);
  return shortfall;
}

bool witness_keep_worst(Witness *worst, const Case *c) {
  for (size_t i = 0; i < c->edge_count; i++)
    if (c->edges[i].weight <= 0) return false;
  const Shortfall found = measure(c), known = worst->shortfall;
  if (!found.is_exact || found.optimum == 0) return false;
  if (known.is_local && found.weight * known.optimum > known.weight * found.optimum) return false;
  case_free(&worst->c);
  *worst = (Witness){case_copy(c), found};
  return true;
}

typedef struct {
  Witness *witness;
  bool has_loops;
} Shrinking;

static Reply is_as_bad(void *context, const Case *candidate) {
  const Shrinking *shrinking = context;
  if (memcmp(candidate->options, shrinking->witness->c.options, sizeof candidate->options) != 0)
    return PROPERTY_LOST;
  for (size_t i = 0; !shrinking->has_loops && i < candidate->edge_count; i++)
    if (candidate->edges[i].u == candidate->edges[i].v) return PROPERTY_LOST;
  return witness_keep_worst(shrinking->witness, candidate) ? PROPERTY_HOLDS : PROPERTY_LOST;
}

void witness_minimize(Witness *witness, bool has_loops) {
  Case c = case_copy(&witness->c);
  (void)shrink_case(&c, is_as_bad, &(Shrinking){witness, has_loops});
  case_free(&c);
}

void witness_write_certificate(const Witness *witness, FILE *out) {
  Trial trial = trial_open((Judge){0}, &witness->c);
  Certificate *certificate = &trial.start;
  certificate->budget = trial_budget(&trial);
  const uint64_t k = theorem_parts(certificate->budget);
  certificate->has_claim = k > 1;
  certificate->claim = ratio_of(k - 1, k);
  require(certificate_write(out, &trial.instance, certificate, &last_error));
  trial_close(&trial);
}
