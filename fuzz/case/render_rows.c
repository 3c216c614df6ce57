// Rendering the tables that have a row for each vertex: matrices and adjacency lists.
#include "fuzz/case/render.h"

enum { MOST_MATRIX_VERTICES = 300 };

static void render_matrix_header(const Pen *pen, const char *corner, char separator) {
  (void)fputs(corner, pen->out);
  for (Vertex v = 0; v < pen->graph->vertex_count; v++)
    (void)fprintf(pen->out, "%s%u%c", pen->rendering->label_prefix, v + 1,
                  v + 1 < pen->graph->vertex_count ? separator : '\n');
}

bool has_weight_other_than_one(const Rendering *rendering) {
  for (size_t i = 0; i < rendering->graph.edge_count; i++) {
    const Decimal weight = decimal_of(rendering->graph.edges[i].weight, rendering->exponent);
    if (weight.digits != 1 || weight.exponent != 0) return true;
  }
  return false;
}

// The block is too small to tell below four vertices, and its diagonal is what tells it.
void render_matrix(const Pen *pen) {
  enum { BARE, HEADER, ROW_NAMES, BOTH, SHORT_HEADER, LAYOUTS };
  Case *graph = pen->graph;
  const char separator = ", \t"[random_below(pen->random, 3)];
  const uint32_t layout = pen->wishes.flaw ? BOTH : random_below(pen->random, LAYOUTS);
  const bool is_upper = !pen->wishes.flaw && random_one_in(pen->random, 4);
  graph->vertex_count = graph->vertex_count < 4                      ? 4
                        : graph->vertex_count > MOST_MATRIX_VERTICES ? MOST_MATRIX_VERTICES
                                                                     : graph->vertex_count;
  drop_loops(graph);
  drop_zeros(graph);
  pen->rendering->label_prefix = layout == BARE ? NULL
                                 : layout != ROW_NAMES && !pen->wishes.flaw && separator != ' ' &&
                                         random_one_in(pen->random, 3)
                                     ? ""
                                     : "v";
  pen->rendering->names_all_vertices = true;
  if (layout == HEADER || layout >= BOTH)
    render_matrix_header(pen,
                         layout != BOTH     ? ""
                         : separator == ',' ? ","
                         : separator == ' ' ? "city "
                                            : "city\t",
                         separator);

  for (Vertex row = 0; row < graph->vertex_count; row++) {
    if (layout >= ROW_NAMES)
      (void)fprintf(pen->out, "%s%u%c", pen->rendering->label_prefix, row + 1, separator);
    for (Vertex column = 0; column < graph->vertex_count; column++) {
      const CaseEdge *edge = is_upper && column < row ? NULL : case_find_edge(graph, row, column);
      if (edge)
        render_weight(pen, edge->weight, '.', column < row && llabs(edge->weight) > 1);
      else
        render_choice(pen, pen->is_plain ? "0" : "0|0.0|0e+00|NA");
      (void)fputc(column + 1 < graph->vertex_count ? separator : '\n', pen->out);
    }
  }
  pen->rendering->mirror = !is_upper;
  pen->rendering->has_distances =
      !is_upper && has_weight_other_than_one(pen->rendering) &&
      2 * graph->edge_count == (size_t)graph->vertex_count * (graph->vertex_count - 1);
}

void render_adjacency_list(const Pen *pen) {
  enum { NETWORKX, MULTILINE, COLONS, PYTHON, LAYOUTS };
  const uint32_t layout = pen->wishes.flaw ? MULTILINE : random_below(pen->random, LAYOUTS);
  const bool is_one_way = layout <= MULTILINE;
  const char *prefix = pen->rendering->label_prefix = random_one_in(pen->random, 2) ? ""
                                                      : layout == MULTILINE         ? "a b"
                                                                                    : "v";
  pen->rendering->names_all_vertices = true;
  pen->rendering->mirror = !is_one_way;
  if (layout != MULTILINE) make_unweighted(pen);
  if (layout == MULTILINE && pen->graph->edge_count == 0)
    case_add_edge(pen->graph, (CaseEdge){0, 0, 1, false});
  if (is_one_way) (void)fputs("#export.py\n# GMT Thu Jan  1 00:00:00 2026\n# \n", pen->out);
  size_t count = 0;
  CaseEdge *arcs = arcs_of(pen->graph, &count), *arc = arcs;
  for (Vertex u = 0; u < pen->graph->vertex_count; u++) {
    while (is_one_way && arc < arcs + count && arc->u == u && arc->v < u) arc++;
    size_t degree = 0;
    while (arc + degree < arcs + count && arc[degree].u == u) degree++;
    (void)fprintf(pen->out, "%s%u%s", prefix, u + 1,
                  layout == PYTHON   ? ": ["
                  : layout == COLONS ? ":"
                                     : "");
    if (layout == MULTILINE) (void)fprintf(pen->out, " %zu", degree);
    for (size_t i = 0; i < degree; i++, arc++) {
      (void)fprintf(pen->out, "%s%s%u",
                    layout == MULTILINE ? "\n"
                    : layout != PYTHON  ? " "
                    : i                 ? ", "
                                        : "",
                    prefix, arc->v + 1);
      if (layout != MULTILINE) continue;
      (void)fputc(' ', pen->out);
      render_dictionary(pen, arc->weight, false);
    }
    (void)fputs(layout == PYTHON ? "]\n" : "\n", pen->out);
  }
  free(arcs);
}
