// The first step of a solve that follows edits.
#pragma once

#include "fast/engine.h"

// Keeps `bound` up to date, in time that does not depend on the rest of the graph.
Status repair_edits(Engine *engine);
