// Lemma 1 of the paper: with W the largest weight and n vertices, replace each weight w
// by floor(w * n / (delta * W)). A ratio R in the new weights is a ratio R * (1 - delta) in the
// old ones, for a matching with no edge of negative weight.
#pragma once

#include "core/model/instance.h"

// Makes a copy with the same vertices, edge ids and forbidden triangles, the scaled weights in a
// unit of 1, and no labels. A weight below -MAX_WEIGHT becomes that; if no weight is positive, all
// stay as they are. TF2M_BAD_ARGUMENT unless 0 < delta < 1 and n / delta fits a Weight. A failure
// leaves `scaled` zeroed.
Status instance_scale(const Instance *instance, Ratio delta, Instance *scaled, Error *error);
