// A witness: a case whose start is a verified local optimum, with the exact optimum beside it.
#pragma once

#include "fuzz/checks/trial.h"
#include "fuzz/driver/class/class.h"

typedef struct {
  Case c;
  Shortfall shortfall;
} Witness;

// Gives the case the options that ask for a local proof with this budget.
void set_local_budget(Case *c, uint32_t budget);

// Takes a copy of the case if it is a witness with positive weights, and if there is none yet or
// its ratio is at most that of `worst`.
bool witness_keep_worst(Witness *worst, const Case *c);

// Gives a case what the class asks beyond its shape: weights in range, the rule, and more vertices
// and matched edges. False if it is outside all the same.
bool witness_fit(Case *c, const GraphClass *graphs);

// Shrinks it within the class, for as long as its ratio does not rise.
void witness_minimize(Witness *witness, const GraphClass *graphs);

// The matching, the budget, and the theorem's ratio as the claim.
void witness_write_certificate(const Witness *witness, FILE *out);
