// Weighing the comments of an edge list.
#include "core/formats/read/table/hidden_rows.h"

#include <stdlib.h>

#include "core/formats/read/foreign.h"

Status hidden_rows_add_comment(HiddenRows *hidden, const Reader *reader, const Table *table,
                               Text line) {
  if (lines_number(reader->lines) == 1 && text_take(&line, "% bip ") &&
      reader->options->format == FORMAT_DETECT)
    return lines_fail(
        reader->lines,
        "a bipartite KONECT graph numbers both sides from 1; give one side other labels");
  hidden->ends_nodes |= hidden->node_rows > 1 && text_is(text_trim(line), "#");
  if (table->has_dictionaries && !take_dictionary(&line, &(char){0}, &(Text){0})) return TF2M_OK;
  Row row;
  if (table_split(table, line, NULL, &row) != ROW_WHOLE || row.width < 2 ||
      (table->width && row.width != table->width) || row.fields[0].length < 2 ||
      row.fields[0].start[1] == ' ' || row.fields[0].start[1] == row.fields[0].start[0] ||
      role_of(row.fields[1]) != ROLE_UNKNOWN ||
      (table->weight != NO_COLUMN && !looks_like_weight(row_field(&row, table->weight))))
    return TF2M_OK;
  hidden->has_marked_label |= is_comment(row.fields[1]) && row.fields[1].length > 1;
  if (text_equals(row.fields[0], buffer_text(&hidden->last_head, 0)))
    TRY(buffer_set(&hidden->repeated_head, text_after(row.fields[0], 1)));
  if (!hidden->count++) hidden->first_line = lines_number(reader->lines);
  return buffer_set(&hidden->last_head, row.fields[0]);
}

Status hidden_rows_add_row(HiddenRows *hidden, const Reader *reader, const Row *row) {
  if (hidden->has_other_row) return TF2M_OK;
  const ReadOptions *options = reader->options;
  const bool has_id = row->width > 1 && text_is_number(row->fields[0]);
  const bool is_node = has_id && !text_is_number(row->fields[1]);
  if (hidden->ends_nodes && has_id && !is_node && options->format == FORMAT_DETECT &&
      !options->ends && !options->whole_graph)
    return refuse_tgf(reader->lines);
  hidden->node_rows += is_node;
  hidden->has_other_row = !is_node;
  return TF2M_OK;
}

// An edge that was commented out has a label that the graph knows without the mark.
Status hidden_rows_weigh(const HiddenRows *hidden, const Reader *reader, const Table *table,
                         uint64_t first_row_line) {
  const Text head = buffer_text(&hidden->repeated_head, 0);
  if (!hidden->count) return TF2M_OK;
  if (hidden->has_marked_label ||
      (head.length && !text_is_number(head) &&
       labels_find(reader->labels, reader->label_count, head.start, head.length) == NO_VERTEX))
    return lines_fail_at(
        reader->lines, hidden->first_line,
        "labels here start with # or %%, as comments do; put such labels in double quotes, "
        "and a blank after the mark of a comment");
  if (first_row_line && (hidden->first_line > first_row_line || table->weight != NO_COLUMN ||
                         table->separator != BLANKS))
    reader_note(reader, hidden->first_line,
                "%" PRIu64 " comments look like edges; quote a label that starts with # or %%",
                hidden->count);
  return TF2M_OK;
}

void hidden_rows_free(HiddenRows *hidden) {
  free(hidden->last_head.bytes);
  free(hidden->repeated_head.bytes);
}
