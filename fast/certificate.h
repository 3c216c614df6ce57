// The prices as certificate lines.
#pragma once

#include "fast/engine.h"

// Adds the present prices and their rows to a certificate that has none.
Status certificate_write_prices(const Dual *dual, Certificate *certificate);
