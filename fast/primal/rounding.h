// From the fractional matching to a feasible one.
#pragma once

#include "fast/primal/primal.h"

// Sets the present matching aside as the incumbent, and builds another greedily by unclamped x.
Status matching_round(Primal *primal, const Dual *dual, Run *run);
