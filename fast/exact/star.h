// The star of a vertex: the raw table of its edges to later vertices, to itself and out of the
// piece. The first corner of a forbidden triangle sees two of its sides, and bans the third.
#pragma once

#include "fast/exact/core.h"
#include "fast/exact/table.h"

// The constraints are those of the vertices by place, then the ban of each edge. The origins of a
// state are its edges. The table is NULL if it would have too many fields.
Status star_build(Core *core, Constraint *constraints, uint32_t place, Table **table);
