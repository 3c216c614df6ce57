// Which columns of an edge list hold the two ends and the weight.
#include "core/formats/read/table/table.h"
#include "core/formats/text/encoding.h"

enum { LONGEST_NAME = 128 };

// Keeps the letters and digits, so that "Node 1", "node_1" and "NODE1" are one name.
static Text plain_name(Text name, char room[LONGEST_NAME]) {
  size_t length = 0;
  for (size_t i = 0; i < name.length && length < LONGEST_NAME; i++) {
    const char c = name.start[i];
    if (c == '(' || c == '[' || c == '{') break; // a unit, or NetworkX's data
    if (c >= 'A' && c <= 'Z') room[length++] = (char)(c - 'A' + 'a');
    if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c & 0x80) room[length++] = c;
  }
  return (Text){room, length};
}

Role role_of(Text name) {
  static const char *const NAMES[] = {
      [ROLE_SOURCE] = "source src from origin tail start idsource sourceid sourcenode fromid "
                      "fromnode fromnodeid",
      [ROLE_TARGET] = "target dst dest destination to head end idtarget targetid targetnode toid "
                      "tonode tonodeid",
      [ROLE_END] = "u v node1 node2 nodea nodeb vertex1 vertex2 id1 id2 name1 name2",
      [ROLE_WEIGHT] = "weight weights edgeweight",
      [ROLE_MEASURE] =
          "w value cost score length distance count rating strength similarity capacity",
      [ROLE_OTHER] = "id edgeid key index time timestamp date year type label"};
  char room[LONGEST_NAME];
  name = plain_name(name, room);
  for (Role role = ROLE_SOURCE; role <= ROLE_OTHER; role++)
    if (text_is_among(name, NAMES[role])) return role;
  return ROLE_UNKNOWN;
}

static size_t column_with(const Row *header, Role role, size_t from) {
  for (size_t column = from; column < header->width; column++)
    if (role_of(header->fields[column]) == role) return column;
  return NO_COLUMN;
}

// An exact match comes before one that ignores letter case and punctuation.
static size_t column_called(const Row *header, Text wanted) {
  char room[LONGEST_NAME], wanted_room[LONGEST_NAME], decoded[LONGEST_NAME * MOST_UTF8_GROWTH];
  const Text plain = plain_name(wanted, wanted_room);
  size_t similar = NO_COLUMN;
  for (size_t column = 0; column < header->width; column++) {
    Text name = header->fields[column];
    if (!is_utf8(name) && name.length <= LONGEST_NAME)
      name = (Text){decoded, (size_t)(windows_1252_to_utf8(name, decoded) - decoded)};
    if (text_equals(name, wanted)) return column;
    if (similar == NO_COLUMN && text_equals(plain_name(name, room), plain)) similar = column;
  }
  return similar;
}

static Status find_chosen_weight(const Reader *reader, const Row *header, Table *table) {
  const Text wanted = text_of(reader->options->weight_column);
  uint64_t number = 0;
  table->weight = column_called(header, wanted);
  if (table->weight == NO_COLUMN && text_to_count(wanted, &number) && number - 1 < table->width)
    table->weight = number - 1;
  if (table->weight != NO_COLUMN) return TF2M_OK;
  return lines_fail_at(reader->lines, table->header_line ? table->header_line : table->first_line,
                       "there is no column '%s'; --weight-column takes a name in the header, or a "
                       "number from 1 to %zu",
                       excerpt(wanted).text, table->width);
}

// By name if both are named; else the first two that hold neither the weight nor a row's number.
static void find_ends(const Row *header, Table *table) {
  table->source = column_with(header, ROLE_SOURCE, 0);
  table->target = column_with(header, ROLE_TARGET, 0);
  if (table->source != NO_COLUMN && table->target != NO_COLUMN) return;
  table->source = column_with(header, ROLE_END, 0);
  table->target =
      table->source == NO_COLUMN ? NO_COLUMN : column_with(header, ROLE_END, table->source + 1);
  if (table->target != NO_COLUMN) return;
  const size_t needed = table->weight == NO_COLUMN ? 2 : 3;
  table->source =
      header->width > needed && (!header->fields[0].length ||
                                 (header->width > 3 && role_of(header->fields[0]) == ROLE_OTHER));
  table->source += table->source == table->weight;
  table->target = table->source + 1;
  table->target += table->target == table->weight;
}

static bool has_numbers(const Sample *sample, char separator, size_t column) {
  for (size_t i = 0; i < sample->count; i++) {
    Row row;
    sample_row(sample, i, separator, &row);
    if (looks_like_weight(row_field(&row, column))) return true;
  }
  return false;
}

// With no column called "weight", it is the only other one that can be.
static Status guess_weight(const Reader *reader, const Sample *sample, const Row *header,
                           Table *table) {
  for (size_t column = 0; column < header->width; column++) {
    const Text name = header->fields[column];
    const Role role = role_of(name);
    if (column == table->source || column == table->target || role == ROLE_OTHER || !name.length)
      continue;
    if (role != ROLE_MEASURE && !has_numbers(sample, table->separator, column)) continue;
    if (table->weight != NO_COLUMN)
      return lines_fail_at(reader->lines, table->header_line,
                           "the weight could be '%s' or '%s'; choose with --weight-column, or use "
                           "--unweighted",
                           excerpt(header->fields[table->weight]).text, excerpt(name).text);
    table->weight = column;
  }
  if (table->weight != NO_COLUMN && role_of(header->fields[table->weight]) != ROLE_MEASURE)
    reader_note(reader, table->header_line, "the column '%s' is the weight; see --weight-column",
                excerpt(header->fields[table->weight]).text);
  if (table->weight == NO_COLUMN && header->width > 2)
    reader_note(reader, table->header_line,
                "no column is a weight, so all are 1; see --weight-column");
  return TF2M_OK;
}

static bool is_adjacency_matrix(const Sample *sample, const Row *header, char separator) {
  if (header->width < 3 || sample->count < 2) return false;
  for (size_t i = 0; i < 2; i++) {
    Row row;
    sample_row(sample, i, separator, &row);
    if (!text_equals(row_field(&row, 0), header->fields[i + 1])) return false;
  }
  return sample->count + 1 == header->width || sample->count + 2 >= SAMPLE_LINES;
}

Status find_columns(const Reader *reader, const Sample *sample, Text header_line, Table *table) {
  Row header, first;
  if (row_split(header_line, table->separator, NULL, &header) != ROW_WHOLE) header.width = 0;
  sample_row(sample, 0, table->separator, &first);
  table->width = table->header_line ? header.width : first.width;
  if (is_adjacency_matrix(sample, &header, table->separator))
    return lines_fail_at(reader->lines, table->header_line,
                         "this is an adjacency matrix; give one edge a row, or Matrix Market");
  table->weight = column_with(&header, ROLE_WEIGHT, 0);
  if (reader->options->weight_column) TRY(find_chosen_weight(reader, &header, table));
  find_ends(&header, table);
  if (table->weight == table->source || table->weight == table->target)
    return lines_fail_at(reader->lines, table->header_line,
                         "the weight's column is also an end of the edges; see --weight-column");
  if (reader->options->unweighted) table->weight = NO_COLUMN;
  if (table->weight != NO_COLUMN || reader->options->unweighted || !table->header_line)
    return TF2M_OK;
  return guess_weight(reader, sample, &header, table);
}
