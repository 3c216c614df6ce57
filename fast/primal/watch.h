// Showing applied trails to a test's watcher.
#pragma once

#include "fast/primal/primal.h"

// The trail from `start` has just been applied, and the matching should now have this weight.
Status matching_show_trail(const Graph *graph, const TrailWatcher *watcher, Vertex start,
                           const EdgeId *trail, size_t length, Wide weight);
