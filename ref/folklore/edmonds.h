// Edmonds' weighted blossom algorithm on the gadget.
#pragma once

#include "core/model/request.h"
#include "ref/folklore/blossoms.h"

// Makes the matching a heaviest one, and sets `is_exact`, unless the request's monitor or step
// limit cuts in. Either way the duals stay feasible, and `bound` is their value in whole units.
Status edmonds_match(Blossoms *blossoms, const Request *request, Wide *bound, bool *is_exact);
