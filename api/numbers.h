// Numbers as they cross the public interface.
#pragma once

#include "core/base/decimal.h"
#include "core/base/status.h"

// Reads a caller's text, which may be NULL. `what` names it in the message of TF2M_BAD_ARGUMENT.
Status number_from_text(const char *text, const char *what, Decimal *number, Error *error);

// The double nearest to what decimal_format() or sum_format() wrote, in any locale.
double number_to_double(const char *text);
