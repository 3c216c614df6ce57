// The checks whose oracle is GMP.
#pragma once

#include "fuzz/checks/trial.h"

void check_claims(const Judge *judge, const Case *c);
void check_spellings(const Judge *judge, Random *random);
