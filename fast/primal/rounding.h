// From the fractional matching to a feasible one.
#pragma once

#include "fast/primal/primal.h"

// Sets the present matching aside as the incumbent, and builds another greedily by unclamped x.
// `guide`, unless NULL, has a flag for each edge that stands in for its centre.
Status matching_round(Primal *primal, const Dual *dual, Run *run, const bool *guide);
