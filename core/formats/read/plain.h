// The tight path for the lines that make up nearly all of a large file, such as "e 12 345 6789".
#pragma once

#include "core/formats/read/reader.h"

typedef enum { WEIGHT_OPTIONAL, WEIGHT_REQUIRED, WEIGHT_ABSENT } WeightRule;

typedef struct {
  char tag; // the letter before the vertices, or 0 for none
  WeightRule weight;
  uint64_t most;       // lines that may be taken
  uint64_t taken;      // and that were
  uint64_t descending; // of those, the lines whose first vertex is the larger
  uint64_t retry_at;   // after a miss, lines up to here are left to the general path
} PlainLines;

// Adds the edges of the plain lines that come next, just as the general path would. It stops before
// any other line, a faulty one too, so that every message comes from the general path.
Status read_plain_lines(Reader *reader, PlainLines *plain);
