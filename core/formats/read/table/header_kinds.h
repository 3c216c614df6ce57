// The kinds of header that header.c tries where it knows none of the names.
#pragma once

#include "core/formats/read/table/evidence.h"

// R and pandas put no name above the column that names the rows. `index` is in the sample.
bool is_short_header(const Evidence *evidence, size_t index);

// Whether the first row is such as "gene_a,gene_b", above labels that do not start so.
bool has_paired_names(const Survey *survey);

// Whether the row is 0,1,2, as pandas calls columns without names, perhaps after a blank corner.
bool counts_columns(const Row *row);

// That row is also an edge from 0 to 1, so it takes more than its look to be a header. It is the
// first of the survey, and `top` in the sample.
bool is_header_of_pandas(const Evidence *evidence, const Survey *survey, size_t top,
                         bool *is_in_doubt);

// Below the header, a row may give units: nothing or the like for each end, and no number.
bool has_row_of_units(const Evidence *evidence);
