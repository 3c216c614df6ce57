// What stands behind the handle that tf2m_bound_tours() and tf2m_cover() share.
#pragma once

#include "bounds/tour_search.h"

struct tf2m_bound {
  tf2m_bound_facts facts; // points into the rest
  tf2m_certificate certificate;
  Pair *cover;
  char lower_bound[DECIMAL_TEXT_SIZE], ceiling[DECIMAL_TEXT_SIZE];
};

// Moves the certificate into a new handle, or frees it on a failure.
Status bound_wrap(TourBound *found, int32_t exponent, tf2m_bound **bound);
