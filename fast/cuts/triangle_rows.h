// Separation of triangle rows: x(T) <= 2 for a forbidden triangle T.
#pragma once

#include "fast/dual/dual.h"

// Adds the rows that the centres violate by more than `least_violation`, in linear time.
Status rows_add_triangles(Dual *dual, Run *run, float least_violation);
