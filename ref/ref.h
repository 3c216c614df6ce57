// The reference solver: Algorithm 1 of the paper, with no pruning.
#pragma once

#include "core/model/request.h"

Status ref_solve(Problem problem, const Request *request, Evidence *evidence,
                 Certificate *certificate);

// Line 2 of the algorithm alone.
Status ref_find_trail(Problem problem, const Request *request, SearchResult *result);

// Also gives the largest budget, up to the goal's, that it has shown to have no such trail.
Status ref_find_least_trail(Problem problem, const Request *request, SearchResult *result,
                            uint64_t *clear_budget);
