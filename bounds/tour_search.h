// Raising a lower bound on tours with the fast solver, until it is within eps of its ceiling.
#pragma once

#include "core/model/request.h"

typedef struct {
  Certificate certificate; // its tour claim is the lower bound
  bool has_ceiling, has_no_tour;
  Wide ceiling;       // no shift and no proof give a bound above this
  Certificate factor; // the matching that sets it
  tf2m_stop stop; // TF2M_STOP_NONE if the bound is within eps of the ceiling, or there is no tour
} TourBound;

// The distances are not TF2M_DISTANCES_DEFAULT. Each solve gets `request` with a goal and a start
// of its own. Its monitor is shown the lower bound as the weight, and sets `*stop` when it ends the
// run. An instance of cities needs four, and the weights; its proof is by prices alone, and the
// verifier may find that they prove more. Call tour_bound_free() afterwards, whatever the status.
Status search_tour_bound(const Instance *graph, tf2m_distances distances, const Request *request,
                         Ratio eps, const tf2m_stop *stop, TourBound *bound, Error *error);
void tour_bound_free(TourBound *bound);

// Takes the other's bound and its ceiling, each if it is better. The other may be zeroed.
void tour_bound_merge(TourBound *bound, TourBound *other);
