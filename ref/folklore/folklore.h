// The folklore algorithm: an exact maximum-weight 2-matching, less the cheapest edge of each
// forbidden triangle in it. That keeps at least 2/3 of the weight.
#pragma once

#include "core/model/request.h"

#define FOLKLORE_RATIO (RATIO_ONE / 3 * 2)

// Keeps the contract of core/model/request.h, but of the request it reads only the switches, the
// monitor and the step limit, which holds for each set of edges that it tries. If neither cut in,
// `is_exact` is set: the evidence's bound is then the weight of the heaviest 2-matching. Either way
// the certificate's prices prove that bound.
Status folklore_solve(const Instance *instance, const Request *request, Evidence *evidence,
                      Certificate *certificate, bool *is_exact);
