// The figures of a result, as text.
#pragma once

#include "api/handles.h"
#include "core/model/proved_ratio.h"
#include "verify/verify.h"

// Sets the result's proof and figures. Only where the instance has `written` weights does it need
// the matching, which is then a set of the instance's edges.
void result_set_figures(tf2m_result *result, const Instance *instance, const Certificate *matching,
                        const ProvedRatio *proved);

// The same, and the outcome, from what the verifier has found of a feasible matching.
void result_set_verified(tf2m_result *result, const Instance *instance,
                         const Certificate *certificate, const Verification *found);
