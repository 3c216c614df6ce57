// Filling free slots by shortest alternating trails, for a 2-factor. Two such slots may be far
// apart, beyond the reach of the quick search.
#pragma once

#include "fast/primal/primal.h"

// Joins free slots two by two, each by the trail that loses the least, even if that is a loss.
Status matching_fill_slots(Primal *primal, const Dual *dual, Run *run);
