// The readers of a table's rows, one for each shape. Each reads to the end of the input.
#pragma once

#include "core/formats/read/table/table.h"

Status read_edge_rows(Reader *reader, const Table *table);
Status read_adjacency_rows(Reader *reader, const Table *table);

// `is_complete` says whether it has a zero diagonal and no other zero, as distances do.
Status read_matrix_rows(Reader *reader, const Table *table, bool *is_complete);
