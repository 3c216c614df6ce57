// Raising a lower bound on tours with the fast solver, until it is within eps of its ceiling.
#pragma once

#include "api/handles.h"

typedef struct {
  Certificate certificate; // its tour claim is the lower bound
  bool has_ceiling, has_no_tour;
  Wide ceiling;   // no shift and no proof give a bound above this
  tf2m_stop stop; // TF2M_STOP_NONE if the bound is within eps of the ceiling, or there is no tour
} TourBound;

// The distances are not TF2M_DISTANCES_DEFAULT. Free the certificate, whatever the status.
Status search_tour_bound(const Instance *graph, tf2m_distances distances,
                         const tf2m_options *options, TourBound *bound, Error *error);
