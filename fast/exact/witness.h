// What to do with a set that has less defect in a piece than the matching. Their difference falls
// into components. One that is truly heavier mends the matching. Any other only seems so, because
// it leaves the piece or slackens a row that the piece does not own, and there the piece grows.
// This is the idea of CombiLP (Savchynskyy, Kappes, Swoboda and Schnörr, 2013).
#pragma once

#include "fast/exact/growth.h"

// The fates in the core are those of the set. Queues the piece unless mending is all that it needs.
Status witness_follow(Grower *grower, uint32_t piece, Core *core);
