// A row whose first label starts with # or % passes for a comment. This tells the two apart.
#pragma once

#include "core/formats/read/table/table.h"

// The comments that look like rows. Zeroed, there are none.
typedef struct {
  uint64_t count, first_line;
  Buffer last_head, repeated_head;
  bool has_marked_label; // an unquoted one, elsewhere
} HiddenRows;

Status hidden_rows_add_comment(HiddenRows *hidden, const Reader *reader, const Table *table,
                               Text line);

// Refuses the table, or makes a note. `first_row_line` is 0 if it has no row.
Status hidden_rows_weigh(const HiddenRows *hidden, const Reader *reader, const Table *table,
                         uint64_t first_row_line);

void hidden_rows_free(HiddenRows *hidden);
