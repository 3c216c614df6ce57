// Reading back CSV, by libcsv in its strict mode, and the matching of a certificate.
#include <csv.h>

#include "fuzz/checks/output/stage.h"

enum { PLAIN_COLUMNS = 3, COLUMNS = 6 };

typedef struct {
  size_t strand, step;
  bool is_in_ring;
  Pair edge;
} Place;

typedef struct {
  const Stage *stage;
  Marked rows;
  bool lists_lone_vertices;
  size_t row, column;
  bool *has_edge;
  Place *places; // of each row, if the table has those columns
  Vertex next_lone;
  char *fields[COLUMNS];
  const char *fault;
} Table;

static void take_field(void *text, size_t size, void *context) {
  Table *table = context;
  if (table->column < COLUMNS) {
    table->fields[table->column] = bytes_copy(text ? text : "", size).data;
    (void)optional_library_text(table->fields[table->column]);
  }
  table->column++;
}

static Vertex next_lone_vertex(Table *table) {
  for (; table->lists_lone_vertices && table->next_lone < table->stage->c->vertex_count;)
    if (!table->has_edge[table->next_lone++]) return table->next_lone - 1;
  return NO_VERTEX;
}

static bool is_row_right(Table *table, char *const *fields) {
  if (table->row == 0)
    return strcmp(fields[0], "source") == 0 && strcmp(fields[1], "target") == 0 &&
           strcmp(fields[2], "weight") == 0 &&
           (!table->places || (strcmp(fields[3], "piece") == 0 && strcmp(fields[4], "kind") == 0 &&
                               strcmp(fields[5], "step") == 0));
  if (table->row > table->rows.count) {
    const Vertex lone = next_lone_vertex(table);
    return lone != NO_VERTEX && is_label_of(table->stage, lone, fields[0], AS_CSV) && !*fields[1] &&
           !*fields[2];
  }
  const Pair edge = table->rows.edges[table->row - 1];
  if (table->places)
    table->places[table->row - 1] =
        (Place){strtoul(fields[3], NULL, 10), strtoul(fields[5], NULL, 10),
                strcmp(fields[4], "ring") == 0, edge};
  return is_label_of(table->stage, edge.u, fields[0], AS_CSV) &&
         is_label_of(table->stage, edge.v, fields[1], AS_CSV) &&
         is_weight_of(table->stage, edge, fields[2]);
}

static void take_row(int end, void *context) {
  (void)end;
  Table *table = context;
  if (table->column != (table->places ? COLUMNS : PLAIN_COLUMNS) ||
      !is_row_right(table, table->fields))
    table->fault = "a row has other fields than it should";
  for (size_t i = 0; i < table->column && i < COLUMNS; i++) free(table->fields[i]);
  table->column = 0;
  table->row++;
}

static int compare_places(const void *left, const void *right) {
  const Place *a = left, *b = right;
  return a->strand != b->strand ? (a->strand > b->strand) - (a->strand < b->strand)
                                : (a->step > b->step) - (a->step < b->step);
}

// In their stated order the edges must be walks, closed if they are rings, that share no vertex.
static bool are_strands_right(Place *places, size_t count, Vertex vertex_count) {
  qsort(places, count, sizeof *places, compare_places);
  bool *is_seen = allocate(vertex_count, sizeof *is_seen), is_right = true;
  for (size_t first = 0, end = 0, strand = 1; is_right && first < count; first = end, strand++) {
    while (end < count && places[end].strand == places[first].strand) end++;
    const Pair opening = places[first].edge, next = places[first + (end > first + 1)].edge;
    const Vertex start = opening.v == next.u || opening.v == next.v ? opening.u : opening.v;
    Vertex at = start;
    for (size_t i = first; i < end; i++) {
      const Pair edge = places[i].edge;
      is_right &= places[i].strand == strand && places[i].step == i - first + 1 && !is_seen[at] &&
                  (edge.u == at || edge.v == at) &&
                  places[i].is_in_ring == places[first].is_in_ring;
      is_seen[at] = true;
      at = edge.u == at ? edge.v : edge.u;
    }
    is_right &= places[first].is_in_ring ? at == start : !is_seen[at];
    is_seen[at] = true;
  }
  free(is_seen);
  return is_right;
}

const char *fault_in_csv(const Stage *stage, Bytes text, Marked rows, bool lists_lone_vertices) {
  Table table = {stage, rows, lists_lone_vertices, .has_edge = allocate(stage->c->vertex_count, 1)};
  for (size_t i = 0; i < rows.count; i++)
    table.has_edge[rows.edges[i].u] = table.has_edge[rows.edges[i].v] = true;
  if (rows.weight) table.places = allocate(rows.count, sizeof *table.places);
  struct csv_parser parser = {0};
  foreign_begin();
  if (csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI) != 0) die("out of memory");
  const bool is_csv =
      csv_parse(&parser, text.data, text.size, take_field, take_row, &table) == text.size &&
      csv_fini(&parser, take_field, take_row, &table) == 0;
  csv_free(&parser);
  foreign_end();
  const bool is_whole = table.row > rows.count && next_lone_vertex(&table) == NO_VERTEX;
  if (is_whole && !table.fault && table.places &&
      !are_strands_right(table.places, rows.count, stage->c->vertex_count))
    table.fault = "its chains and rings are wrong";
  free(table.has_edge);
  free(table.places);
  return !is_csv ? "libcsv refuses it" : is_whole ? table.fault : "rows are missing";
}

// Takes a blank and a label, bare or quoted as docs/formats.md says.
static bool takes_label(const Stage *stage, const char **line, Vertex v) {
  static const char LETTERS[] = "\"\\nrt", MEANINGS[] = "\"\\\n\r\t";
  const char *at = *line, *label = stage->labels[v];
  if (*at++ != ' ') return false;
  const bool is_quoted = *at == '"';
  for (at += is_quoted; *at && !strchr(is_quoted ? "\"\r\n" : " \t\r\n", *at); label++) {
    char byte = *at++;
    if (is_quoted && byte == '\\' && *at == 'x' && at[1] && at[2]) {
      byte = (char)strtol((char[]){at[1], at[2], '\0'}, NULL, 16);
      at += 3;
    } else if (is_quoted && byte == '\\') {
      if (!*at || !strchr(LETTERS, *at)) return false;
      byte = MEANINGS[strchr(LETTERS, *at++) - LETTERS];
    }
    if (!*label || byte != *label) return false;
  }
  *line = at + (is_quoted && *at);
  return !*label && (!is_quoted || *at == '"');
}

const char *fault_in_certificate(const Stage *stage, Bytes text, Marked matching) {
  if (!starts_with(text.data,
                   strstr(text.data, "\npiece ") ? "tf2m-certificate 2\n" : "tf2m-certificate 1\n"))
    return "it lacks its first line";
  size_t count = 0;
  for (const char *line = text.data; *line; line = next_line(line)) {
    if (!starts_with(line, "m ")) continue;
    const char *at = line + 1;
    if (count == matching.count || !takes_label(stage, &at, matching.edges[count].u) ||
        !takes_label(stage, &at, matching.edges[count++].v) || *at != '\n')
      return "a line m has other labels than it should";
  }
  return count == matching.count ? NULL : "lines m are missing";
}
