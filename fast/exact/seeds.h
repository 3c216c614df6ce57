// The first pieces: one around each defect of the matching.
#pragma once

#include "fast/exact/pieces.h"

// Leaves out the smallest defects, up to `negligible` in all.
Status seeds_plant(Pieces *pieces, Run *run, Wide negligible);
