// Rendering the formats that describe a graph by its matrix or by each vertex's neighbours.
#include "fuzz/case/render.h"

typedef enum { GENERAL, SYMMETRIC, SKEW } Symmetry;

static void render_coordinates(const Pen *pen, Symmetry symmetry, bool is_pattern) {
  const Case *graph = pen->graph;
  size_t count = graph->edge_count;
  for (size_t i = 0; i < graph->edge_count && symmetry == GENERAL; i++)
    count += graph->edges[i].u != graph->edges[i].v;
  if (takes_flaw(pen, FLAW_COUNT, 0))
    count += count > 0 && random_one_in(pen->random, 2) ? SIZE_MAX : 1;
  if (!pen->wishes.flaw && random_one_in(pen->random, 8)) // a comment that looks like the size
    (void)fprintf(pen->out, "%% %u %u 1\n", graph->vertex_count - 1, graph->vertex_count - 1);
  (void)fprintf(pen->out, "%u %u %zu\n", graph->vertex_count,
                graph->vertex_count + takes_flaw(pen, FLAW_ONE_SIDED, 0), count);
  for (size_t i = 0; i < 2 * graph->edge_count; i++) {
    const CaseEdge edge = graph->edges[i / 2];
    if (i % 2 == 1 && (symmetry != GENERAL || edge.u == edge.v)) continue;
    mark_cut(pen);
    render_vertex(pen, i % 2 ? edge.u : edge.v);
    (void)fputc(' ', pen->out);
    const bool ends_early = takes_flaw(pen, FLAW_MISSING, count);
    if (!is_pattern || !ends_early) render_vertex(pen, i % 2 ? edge.v : edge.u);
    if (!is_pattern && !ends_early)
      (void)fputc(' ', pen->out), render_weight(pen, edge.weight, '.', i % 2);
    end_line(pen);
  }
}

void render_matrix_market(const Pen *pen) {
  static const char *const SYMMETRIES[] = {"general", "symmetric", "skew-symmetric"};
  const bool is_array = random_one_in(pen->random, 3) && !pen->wishes.is_sparse;
  const bool is_pattern = !is_array && random_one_in(pen->random, 4);
  const Symmetry symmetry = (Symmetry)random_below(pen->random, is_pattern ? SKEW : SKEW + 1);
  const Vertex n = pen->graph->vertex_count;
  if (is_pattern) make_unweighted(pen);
  if (is_array) make_complete(pen->graph);
  pen->rendering->mirror = symmetry == SKEW ? -1 : symmetry == GENERAL;
  if (symmetry == SKEW) drop_loops(pen->graph);
  render_choice(pen, "%%MatrixMarket |%%MatrixMarket |%MatrixMarket ");
  if (takes_flaw(pen, FLAW_LINE, 0))
    render_choice(pen, "vector coordinate real general|matrix dense real general|matrix coordinate "
                       "complex general|matrix array pattern general|"
                       "matrix coordinate text general|matrix coordinate real upper|matrix");
  else
    (void)fprintf(pen->out, "matrix %s %s %s", is_array ? "array" : "coordinate",
                  is_pattern                      ? "pattern"
                  : pen->rendering->exponent      ? "real"
                  : random_one_in(pen->random, 4) ? "unsigned-integer"
                                                  : "integer",
                  SYMMETRIES[symmetry]);
  (void)fputs("\n% a graph\n", pen->out);
  if (!is_array) {
    render_coordinates(pen, symmetry, is_pattern);
    return;
  }
  const bool is_too_long = takes_flaw(pen, FLAW_COUNT, 0);
  (void)fprintf(pen->out, "%u %u\n", n, n);
  for (Vertex column = 0; column < n; column++)
    for (Vertex row = symmetry == GENERAL ? 0 : column + (symmetry == SKEW); row < n; row++)
      render_entry(pen, row, column, row < column, "\n");
  if (is_too_long) (void)fputs("1\n", pen->out);
  drop_zeros(pen->graph);
}

// Turns one arc to a vertex that is no neighbour, so that the count still holds.
static void misdirect_arc(const Pen *pen, CaseEdge *arcs, size_t count) {
  for (size_t tries = 0; pen->wishes.flaw == FLAW_ONE_SIDED && tries < count; tries++) {
    CaseEdge *arc = &arcs[random_below(pen->random, count)];
    const Vertex other = random_below(pen->random, pen->graph->vertex_count);
    if (other != arc->u && !case_find_edge(pen->graph, arc->u, other) &&
        takes_flaw(pen, FLAW_ONE_SIDED, 0))
      arc->v = other;
  }
}

void render_metis(const Pen *pen) {
  Case *graph = pen->graph;
  const uint32_t has = random_below(pen->random, 8);
  const bool has_sizes = has & 4, has_weights = has & 1;
  const uint32_t constraints = has & 2 ? 1 + random_below(pen->random, 2) : 0;
  drop_loops(graph);
  pen->rendering->exponent = 0;
  if (!has_weights) make_unweighted(pen);
  size_t count = 0, stated = graph->edge_count;
  CaseEdge *arcs = arcs_of(graph, &count), *arc = arcs;
  (void)fputs("% a graph\n", pen->out);
  misdirect_arc(pen, arcs, count);
  if (takes_flaw(pen, FLAW_COUNT, 0))
    stated += stated > 0 && random_one_in(pen->random, 2) ? SIZE_MAX : 1;
  (void)fprintf(pen->out, "%u %zu", graph->vertex_count, stated);
  if (takes_flaw(pen, FLAW_LINE, 2))
    render_choice(pen, " 2| 20| 200| 1000| 1 2| x");
  else if (has)
    (void)fprintf(pen->out, " %d%d%d%s", has_sizes, constraints > 0, has_weights,
                  constraints > 1 ? " 2" : "");
  (void)fputc('\n', pen->out);
  for (Vertex u = 0; u < graph->vertex_count; u++) {
    for (uint32_t i = 0; i < has_sizes + constraints; i++)
      (void)fputs(takes_flaw(pen, FLAW_EXTRA, graph->vertex_count) ? "x "
                  : i % 2                                          ? "2 "
                                                                   : "1 ",
                  pen->out);
    for (; arc < arcs + count && arc->u == u; arc++) {
      mark_cut(pen);
      render_vertex(pen, arc->v);
      (void)fputc(' ', pen->out);
      const bool is_last = arc + 1 == arcs + count || arc[1].u != u;
      if (!has_weights || (is_last && takes_flaw(pen, FLAW_MISSING, graph->vertex_count))) continue;
      render_weight(pen, arc->weight, '.', arc->v < u);
      (void)fputc(' ', pen->out);
    }
    (void)fputc('\n', pen->out);
  }
  (void)fputs(takes_flaw(pen, FLAW_LINE, 0) ? "1\n" : "% the end\n", pen->out);
  free(arcs);
}

// Six bits to a character, from '?' on.
typedef struct {
  FILE *out;
  unsigned bits, count;
} BitWriter;

static void put_bits(BitWriter *writer, uint32_t value, unsigned width) {
  while (width-- > 0) {
    writer->bits = writer->bits << 1 | (value >> width & 1);
    if (++writer->count < 6) continue;
    (void)fputc('?' + (int)writer->bits, writer->out);
    writer->bits = writer->count = 0;
  }
}

static void put_sparse_edges(BitWriter *writer, const Case *graph) {
  unsigned width = 0;
  while ((graph->vertex_count - 1) >> width) width++;
  Vertex current = 0;
  size_t count = 0;
  CaseEdge *arcs = arcs_of(graph, &count);
  for (const CaseEdge *arc = arcs; arc < arcs + count; arc++) {
    if (arc->v > arc->u) continue;
    if (arc->u > current + 1) put_bits(writer, 1U << width | arc->u, width + 1);
    put_bits(writer, (arc->u == current + 1 ? 1U << width : 0) | arc->v, width + 1);
    current = arc->u;
  }
  free(arcs);
  // Padding of ones alone would here read as a loop on the last vertex.
  if (graph->vertex_count == 1U << width && current + 2 == graph->vertex_count &&
      writer->count > 0 && 6 - writer->count > width)
    put_bits(writer, 0, 1);
}

void render_graph6(const Pen *pen) {
  Case *graph = pen->graph;
  const bool is_sparse =
      graph->vertex_count > 1 && (random_one_in(pen->random, 2) || pen->wishes.is_sparse);
  BitWriter writer = {.out = pen->out};
  make_unweighted(pen);
  if (!is_sparse) drop_loops(graph);
  if (random_one_in(pen->random, 4))
    (void)fputs(is_sparse ? ">>sparse6<<" : ">>graph6<<", pen->out);
  if (takes_flaw(pen, FLAW_LINE, 2)) render_choice(pen, "&|;");
  if (is_sparse) (void)fputc(':', pen->out);
  if (graph->vertex_count > 62) put_bits(&writer, 63, 6);
  put_bits(&writer, graph->vertex_count, graph->vertex_count > 62 ? 18 : 6);
  if (is_sparse) put_sparse_edges(&writer, graph);
  const bool is_short = !is_sparse && graph->vertex_count > 6 && takes_flaw(pen, FLAW_MISSING, 0);
  for (Vertex v = 1; v + is_short < graph->vertex_count && !is_sparse; v++)
    for (Vertex u = 0; u < v; u++) put_bits(&writer, case_find_edge(graph, u, v) != NULL, 1);
  while (writer.count > 0) put_bits(&writer, is_sparse, 1);
  if (takes_flaw(pen, FLAW_EXTRA, 0))
    render_choice(pen, is_sparse ? ">|\x7F|~~~~~~~~" : ">|\x7F|?");
  (void)fputc('\n', pen->out);
  if (takes_flaw(pen, FLAW_LINE, 0)) (void)fputs("A_\n", pen->out);
}
