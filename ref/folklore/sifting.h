// A dense graph has far more edges than a heaviest 2-matching needs. So the folklore algorithm runs
// on a few of them, and takes in more for as long as its prices leave some edge a gain.
#pragma once

#include "core/model/certificate.h"

// Adds to `chosen` some of the edges that it lacks and that weigh more than their ends' prices,
// and at least one if there is any. `surplus` is by how much they all do, in millionths.
Status price_edges_in(const Instance *instance, const Certificate *prices, uint32_t most_at_vertex,
                      Instance *chosen, Wide *surplus);
