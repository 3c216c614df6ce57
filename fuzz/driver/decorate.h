// What a bare graph, such as one from nauty, lacks: weights, loops and a list of triangles.
#pragma once

#include "fuzz/case/case.h"

// Replaces the weights and the forbidden triangles, and adds loops. The seed decides them all.
void decorate_case(Case *c, uint64_t seed);
