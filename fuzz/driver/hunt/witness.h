// A witness: a case whose start is a verified local optimum, with the exact optimum beside it.
#pragma once

#include "fuzz/checks/trial.h"

typedef struct {
  Case c;
  Shortfall shortfall;
} Witness;

// Gives the case the options that ask for a local proof with this budget.
void set_local_budget(Case *c, uint32_t budget);

// Takes a copy of the case if it is a witness with positive weights, and if there is none yet or
// its ratio is at most that of `worst`.
bool witness_keep_worst(Witness *worst, const Case *c);

// Shrinks it for as long as its ratio does not rise.
void witness_minimize(Witness *witness, bool has_loops);

// The matching, the budget, and the theorem's ratio as the claim.
void witness_write_certificate(const Witness *witness, FILE *out);
