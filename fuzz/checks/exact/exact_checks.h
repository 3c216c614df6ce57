// The checks whose oracle is GMP.
#pragma once

#include "fuzz/checks/damage.h"

void check_claims(const Judge *judge, const Case *c);
void check_spellings(const Judge *judge, Random *random);

// Damage that needs exact arithmetic to aim.
void aim_damage(const Blow *blow, unsigned kind);
