// Rendering edge lists, CSV and TSV, with the habits that docs/formats.md names.
#include "fuzz/case/render.h"

typedef struct {
  char separator;
  bool is_quoted;
  const char *columns;   // a letter for each: source, target, weight, or an id
  bool has_dictionaries; // as NetworkX writes weights
  bool is_padded;
} Table;

// For each style, of the columns "stwi". The last style misleads.
static const char *const NAMES[][4] = {{"source", "target", "weight", "id"},
                                       {"Source", "Target", "Weight", "Id"},
                                       {"from", "to", "score", "time"},
                                       {"u", "v", "weight", "key"},
                                       {"who", "target", "source", "weight"}};

static void render_label(const Pen *pen, Vertex v, bool is_quoted) {
  if (is_quoted) (void)fputc('"', pen->out);
  for (const char *at = pen->rendering->label_prefix; *at; at++)
    (void)fprintf(pen->out, "%s%c", *at == '"' ? "\"" : "", *at);
  (void)fprintf(pen->out, "%u%s", v + 1, is_quoted ? "\"" : "");
}

// The first rows decide how the table is read, so they have no flaw but a conflict.
static void render_row(const Pen *given, Table table, CaseEdge edge, size_t row) {
  enum { SOUND_ROWS = 3 };
  Pen sound = *given;
  sound.wishes.flaw = FLAW_NONE;
  const bool is_repeat = row >= given->graph->edge_count;
  const Pen *pen = row < SOUND_ROWS && given->wishes.flaw != FLAW_CONFLICT ? &sound : given;
  for (const char *column = table.columns; *column; column++) {
    if (!column[1] && takes_flaw(pen, FLAW_MISSING, pen->graph->edge_count)) break;
    if (column > table.columns)
      (void)fprintf(pen->out, "%c%s", table.separator, table.is_padded ? " " : "");
    if (*column == 'w' && table.has_dictionaries)
      render_dictionary(pen, edge.weight, is_repeat);
    else if (*column == 'w')
      render_weight(pen, edge.weight, table.separator == ';' ? ',' : '.', is_repeat);
    if (*column == 'i') (void)fprintf(pen->out, "%zu", row);
    if (*column == 's' || *column == 't')
      render_label(pen, *column == 's' ? edge.u : edge.v, table.is_quoted);
  }
  if (strcmp(table.columns, "stw") == 0 && takes_flaw(pen, FLAW_EXTRA, pen->graph->edge_count))
    (void)fprintf(pen->out, "%c5", table.separator);
  (void)fputs(random_one_in(pen->random, 16) ? "\n\n" : "\n", pen->out);
  if (takes_flaw(pen, FLAW_LINE, pen->graph->edge_count))
    (void)fprintf(pen->out, "%s%cb%c1\n", random_one_in(pen->random, 2) ? "\"a\"x" : "\"\"",
                  table.separator, table.separator);
}

static void render_header(const Pen *pen, Table table, uint32_t style) {
  for (const char *column = table.columns; *column; column++)
    (void)fprintf(pen->out, "%s%c", NAMES[style][strcspn("stwi", (char[]){*column, '\0'})],
                  column[1] ? table.separator : '\n');
}

static void render_lone_vertices(const Pen *pen, Table table) {
  const Case *graph = pen->graph;
  bool *has_edge = allocate(graph->vertex_count, sizeof *has_edge);
  for (size_t i = 0; i < graph->edge_count; i++)
    has_edge[graph->edges[i].u] = has_edge[graph->edges[i].v] = true;
  for (Vertex v = 0; v < graph->vertex_count; v++)
    if (!has_edge[v])
      render_label(pen, v, table.is_quoted),
          (void)fprintf(pen->out, "%c%c\n", table.separator, table.separator);
  pen->rendering->names_all_vertices = true;
  free(has_edge);
}

static Table choose_table(const Pen *pen, char separator) {
  static const char *const PREFIXES[] = {"",         "", "v", "100000000000000000", "caf\xC3\xA9#",
                                         "a \"b\", "};
  // Only a header or flags can tell the last four.
  static const char *const ORDERS[] = {"stw", "stw",  "stw", "st", "stwi",
                                       "wst", "istw", "tsw", "swt"};
  Rendering *rendering = pen->rendering;
  const size_t kind = random_below(pen->random, COUNT_OF(PREFIXES));
  rendering->label_prefix = PREFIXES[kind];
  rendering->has_header = random_one_in(pen->random, 2);
  const bool is_told = (pen->wishes.needs_flags || rendering->has_header) && separator != ' ';
  Table table = {separator, kind + 1 == COUNT_OF(PREFIXES),
                 ORDERS[random_below(pen->random, COUNT_OF(ORDERS) - (is_told ? 0 : 4))], false,
                 false};
  if (pen->wishes.flaw && strlen(table.columns) != 3) table.columns = *ORDERS;
  const bool is_usual = strcmp(table.columns, *ORDERS) == 0 && !pen->wishes.flaw;
  table.has_dictionaries =
      is_usual && separator == ' ' && !rendering->has_header && random_one_in(pen->random, 3);
  table.is_padded = !table.is_quoted && strchr(",;", separator) && random_one_in(pen->random, 8);
  if (!strchr(table.columns, 'w')) make_unweighted(pen);
  return table;
}

static void render_edge_list(const Pen *pen, char separator) {
  const Table table = choose_table(pen, separator);
  const bool has_header = pen->rendering->has_header, is_sound = !pen->wishes.flaw;
  const uint32_t style = pen->wishes.needs_flags
                             ? COUNT_OF(NAMES) - 1
                             : random_below(pen->random, starts_with(table.columns, "stw") ? 4 : 2);
  for (int i = 0; i < 3 - table.has_dictionaries; i++) {
    const char *place = strchr(table.columns, "stw"[i]), **column = pen->rendering->columns[i];
    if (place) column[0] = (const char *[]){"1", "2", "3", "4"}[place - table.columns];
    if (place && has_header) column[1] = NAMES[style][i];
  }
  Case *graph = pen->graph;
  if (graph->edge_count == 0) {
    graph->vertex_count += 2;
    case_add_edge(graph, (CaseEdge){0, 1, 1, false});
  }
  if (strchr(",;", separator) && random_one_in(pen->random, 8))
    (void)fprintf(pen->out, "sep=%c\n", separator);
  render_choice(pen, "||||||# a graph\n|% a graph\n");
  if (has_header) render_header(pen, table, style);
  uint32_t *order = random_order(pen->random, graph->edge_count);
  const size_t repeats = pen->wishes.flaw == FLAW_CONFLICT || pen->wishes.needs_flags
                             ? graph->edge_count
                             : random_below(pen->random, 2);
  for (size_t i = 0; i < graph->edge_count + repeats; i++) {
    CaseEdge edge = graph->edges[order[i % graph->edge_count]];
    if (i >= graph->edge_count) edge = repeat_edge(pen, edge, strchr(table.columns, 'w'));
    if (has_header && is_sound && i > 3 &&
        random_one_in(pen->random, 4 * (uint32_t)graph->edge_count))
      render_header(pen, table, style);
    render_row(
        pen, table,
        random_one_in(pen->random, 2) ? edge : (CaseEdge){edge.v, edge.u, edge.weight, false}, i);
  }
  if (has_header && is_sound && separator != ' ' && strcmp(table.columns, "stw") == 0 &&
      random_one_in(pen->random, 4))
    render_lone_vertices(pen, table);
  free(order);
}

void render_spaced(const Pen *pen) {
  render_edge_list(pen, random_one_in(pen->random, 8) ? '|' : ' ');
}
void render_csv(const Pen *pen) { render_edge_list(pen, ",;"[random_below(pen->random, 2)]); }
void render_tsv(const Pen *pen) { render_edge_list(pen, '\t'); }
