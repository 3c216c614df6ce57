// Lower bounds on tours by shifted weights. A tour of n >= 4 vertices is a triangle-free
// 2-matching of n edges. With the weights C - distance, for any shift C, it weighs n * C less its
// length, so an upper bound UB on that instance makes every tour at least n * C - UB long.
#pragma once

#include "core/model/certificate.h"

// The shift under TF2M_DISTANCES_ONE_TWO: an edge then weighs 1, and any other pair 0.
enum { ONE_TWO_SHIFT = 2 };

// Makes the instance of the weights C - distance, with the same vertices and no labels. It leaves
// out loops, which no tour has, and weights <= 0, which no upper bound needs. With three vertices
// it forbids nothing. TF2M_MISMATCH if there are fewer, or if a distance or weight is out of range.
// A failure leaves `shifted` zeroed.
Status instance_shift(const Instance *instance, const TourClaim *claim, Instance *shifted,
                      Error *error);
