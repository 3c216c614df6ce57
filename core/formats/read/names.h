// What the name of a column or an attribute says, and which of several is the weight.
#pragma once

#include "core/formats/read/reader.h"
#include "core/formats/text/fields.h"

#define NO_COLUMN SIZE_MAX

typedef enum {
  ROLE_UNKNOWN,
  ROLE_SOURCE,
  ROLE_TARGET,
  ROLE_END,
  ROLE_WEIGHT,
  ROLE_MEASURE,
  ROLE_OTHER // an id, a time or a kind
} Role;

Role role_of(Text name);
static inline bool is_end_role(Role role) { return role >= ROLE_SOURCE && role <= ROLE_END; }

// Whether a spreadsheet might so call a row of sums.
bool is_total(Text name);

// The first of the names from `from` on that has the role, or NO_COLUMN.
size_t name_with_role(const Row *names, Role role, size_t from);

// An exact match comes before one that ignores letter case and punctuation. Or NO_COLUMN.
size_t name_called(const Row *names, Text wanted);

// Whether they name two of a kind, as city_a and city_b or parent and child do. `stem` is set to
// what both start with.
bool are_paired_names(Text first, Text second, Text *stem);

// Where no name says "weight", it is the only one of the candidates that is no id or time.
Status guess_weight(const Reader *reader, uint64_t line, const Row *names, const bool *is_candidate,
                    size_t *weight);

// Sets the name of a column of the reader's `reading`.
void name_column(tf2m_column *column, Text name);
