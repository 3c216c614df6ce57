// Finding the violated triangles in the opening.
#pragma once

#include "fast/opening/triangles.h"

// Adds the forbidden triangles whose centres add up to well over 2.
Status triangles_separate(Triangles *triangles, const Bundles *bundles, Run *run);
