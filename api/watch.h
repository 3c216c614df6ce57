// The time limit and the caller's callback, as the solvers and the verifier consult them.
#pragma once

#include "api/handles.h"
#include "core/base/clock.h"
#include "verify/verify.h"

typedef struct {
  const tf2m_options *options;
  const Instance *graph; // for the labels and weights of a trail
  double started;
  size_t rows;
  bool is_scaled; // by Lemma 1, which makes `unit` an estimate
  double unit;    // what a unit of the solver's weights is worth
  tf2m_stop stop; // once set, it stays
} Watch;

Watch watch_start(const tf2m_options *options, const Instance *graph);

// Both borrow the watch. The request has all that the options say, but for a goal and a start.
Request watch_request(Watch *watch);
VerifyLimits watch_limits(Watch *watch);
