// What a double means as a weight: the shortest decimal that reads back as it, and of those the
// nearest.
#pragma once

#include "core/base/decimal.h"

// For a finite value.
Decimal shortest_decimal(double value);
