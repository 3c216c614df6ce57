// A row whose first label starts with # or % passes for a comment. This tells the two apart.
#pragma once

#include "core/formats/read/table/table.h"

// The comments that look like rows. Zeroed, there are none.
typedef struct {
  uint64_t count, first_line;
  Buffer last_head, repeated_head;
  bool has_marked_label; // an unquoted one, elsewhere
  // The first rows that are a number and then a name, and whether a bare # came just after them.
  uint64_t node_rows;
  bool has_other_row, ends_nodes;
} HiddenRows;

Status hidden_rows_add_comment(HiddenRows *hidden, const Reader *reader, const Table *table,
                               Text line);

// Refuses TGF whose list of nodes is too long for its # to be among the rows that were surveyed.
Status hidden_rows_add_row(HiddenRows *hidden, const Reader *reader, const Row *row);

// Refuses the table, or makes a note. `first_row_line` is 0 if it has no row.
Status hidden_rows_weigh(const HiddenRows *hidden, const Reader *reader, const Table *table,
                         uint64_t first_row_line);

void hidden_rows_free(HiddenRows *hidden);
