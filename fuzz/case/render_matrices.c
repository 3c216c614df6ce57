// Rendering the formats that describe a graph by its matrix or by each vertex's neighbours.
#include <inttypes.h>

#include "fuzz/case/render.h"

static void make_unweighted(const Pen *pen) {
  pen->rendering->exponent = 0;
  for (size_t i = 0; i < pen->graph->edge_count; i++) pen->graph->edges[i].weight = 1;
}

// A dense matrix has an entry for every pair, and so an edge.
static void make_complete(Case *graph) {
  for (Vertex u = 0; u < graph->vertex_count; u++)
    for (Vertex v = u; v < graph->vertex_count; v++)
      case_add_edge(graph, (CaseEdge){u, v, 0, false});
  case_normalize(graph);
}

static void render_entry(const Pen *pen, Vertex row, Vertex column, const char *after) {
  const CaseEdge *edge = case_find_edge(pen->graph, row, column);
  mark_cut(pen);
  render_weight(pen, edge ? edge->weight : 0, '.');
  (void)fputs(after, pen->out);
}

static void render_coordinates(const Pen *pen, bool is_symmetric, bool is_pattern) {
  const Case *graph = pen->graph;
  size_t count = graph->edge_count;
  for (size_t i = 0; i < graph->edge_count && !is_symmetric; i++)
    count += graph->edges[i].u != graph->edges[i].v;
  (void)fprintf(pen->out, "%u %u %zu\n", graph->vertex_count, graph->vertex_count, count);
  for (size_t i = 0; i < 2 * graph->edge_count; i++) {
    const CaseEdge edge = graph->edges[i / 2];
    if (i % 2 == 1 && (is_symmetric || edge.u == edge.v)) continue;
    mark_cut(pen);
    (void)fprintf(pen->out, "%u %u ", (i % 2 ? edge.u : edge.v) + 1, (i % 2 ? edge.v : edge.u) + 1);
    if (!is_pattern) render_weight(pen, edge.weight, '.');
    (void)fputc('\n', pen->out);
  }
}

void render_matrix_market(const Pen *pen) {
  const bool is_array = random_one_in(pen->random, 3);
  const bool is_symmetric = random_one_in(pen->random, 2);
  const bool is_pattern = !is_array && random_one_in(pen->random, 4);
  const Vertex n = pen->graph->vertex_count;
  if (is_pattern) make_unweighted(pen);
  if (is_array) make_complete(pen->graph);
  const char *field = is_pattern ? "pattern" : pen->rendering->exponent ? "real" : "integer";
  (void)fprintf(pen->out, "%%%%MatrixMarket matrix %s %s %s\n%% a graph\n",
                is_array ? "array" : "coordinate", field, is_symmetric ? "symmetric" : "general");
  if (!is_array) {
    render_coordinates(pen, is_symmetric, is_pattern);
    return;
  }
  (void)fprintf(pen->out, "%u %u\n", n, n);
  for (Vertex column = 0; column < n; column++)
    for (Vertex row = is_symmetric ? column : 0; row < n; row++)
      render_entry(pen, row, column, "\n");
}

void render_metis(const Pen *pen) {
  Case *graph = pen->graph;
  const uint32_t has = random_below(pen->random, 8);
  const bool has_sizes = has & 4;
  const bool has_weights = has & 1;
  const uint32_t constraints = has & 2 ? 1 + random_below(pen->random, 2) : 0;
  drop_loops(graph);
  pen->rendering->exponent = 0;
  if (!has_weights) make_unweighted(pen);
  (void)fprintf(pen->out, "%% a graph\n%u %zu", graph->vertex_count, graph->edge_count);
  if (has) (void)fprintf(pen->out, " %d%d%d", has_sizes, constraints > 0, has_weights);
  if (constraints > 1) (void)fprintf(pen->out, " %u", constraints);
  (void)fputc('\n', pen->out);
  for (Vertex u = 0; u < graph->vertex_count; u++) {
    for (uint32_t i = 0; i < has_sizes + constraints; i++) (void)fprintf(pen->out, "%u ", i + 1);
    for (Vertex v = 0; v < graph->vertex_count; v++) {
      const CaseEdge *edge = case_find_edge(graph, u, v);
      if (!edge) continue;
      mark_cut(pen);
      (void)fprintf(pen->out, "%u ", v + 1);
      if (has_weights) (void)fprintf(pen->out, "%" PRId64 " ", edge->weight);
    }
    (void)fputc('\n', pen->out);
  }
  (void)fputs("% the end\n", pen->out);
}

static void render_explicit(const Pen *pen) {
  // By symmetry, the columns of one triangle are the rows of the other.
  static const struct {
    const char *name;
    bool lower, diagonal, upper;
  } LAYOUTS[] = {
      {"FULL_MATRIX", 1, 1, 1},    {"UPPER_ROW", 0, 0, 1},      {"LOWER_ROW", 1, 0, 0},
      {"UPPER_DIAG_ROW", 0, 1, 1}, {"LOWER_DIAG_ROW", 1, 1, 0}, {"UPPER_COL", 1, 0, 0},
      {"LOWER_COL", 0, 0, 1},      {"UPPER_DIAG_COL", 1, 1, 0}, {"LOWER_DIAG_COL", 0, 1, 1}};
  const size_t i = random_below(pen->random, sizeof LAYOUTS / sizeof *LAYOUTS);
  (void)fprintf(pen->out,
                "EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT : %s\nEDGE_WEIGHT_SECTION\n",
                LAYOUTS[i].name);
  for (Vertex row = 0; row < pen->graph->vertex_count; row++)
    for (Vertex column = 0; column < pen->graph->vertex_count; column++)
      if (column < row ? LAYOUTS[i].lower : column > row ? LAYOUTS[i].upper : LAYOUTS[i].diagonal)
        render_entry(pen, row, column, random_one_in(pen->random, 4) ? "\n" : " ");
  (void)fputc('\n', pen->out);
}

typedef enum { EUCLIDEAN, CEILING, MANHATTAN, MAXIMUM, PSEUDO_EUCLIDEAN, METRIC_COUNT } Metric;

// The least d with times * d^2 >= square.
static Weight root_above(Weight square, Weight times) {
  Weight d = 0;
  while (times * d * d < square) d++;
  return d;
}

static Weight distance(Metric metric, Weight dx, Weight dy) {
  const Weight square = dx * dx + dy * dy;
  if (metric == EUCLIDEAN) return root_above(4 * square, 1) / 2;
  if (metric == MANHATTAN) return dx + dy;
  if (metric == MAXIMUM) return dx > dy ? dx : dy;
  return root_above(square, metric == CEILING ? 1 : 10);
}

static void render_points(const Pen *pen) {
  static const char *const NAMES[METRIC_COUNT] = {"EUC_2D", "CEIL_2D", "MAN_2D", "MAX_2D", "ATT"};
  enum { SIDE = 32 };
  const Metric metric = (Metric)random_below(pen->random, METRIC_COUNT);
  uint32_t *cells = random_order(pen->random, SIDE * SIDE);
  (void)fprintf(pen->out, "EDGE_WEIGHT_TYPE: %s\nNODE_COORD_SECTION\n", NAMES[metric]);
  for (Vertex v = 0; v < pen->graph->vertex_count; v++) {
    mark_cut(pen);
    (void)fprintf(pen->out, "%u %u %u.0\n", v + 1, cells[v] / SIDE, cells[v] % SIDE);
  }
  for (size_t i = 0; i < pen->graph->edge_count; i++) {
    CaseEdge *edge = &pen->graph->edges[i];
    const Weight a = cells[edge->u];
    const Weight b = cells[edge->v];
    edge->weight = distance(metric, llabs(a / SIDE - b / SIDE), llabs(a % SIDE - b % SIDE));
  }
  free(cells);
}

void render_tsplib(const Pen *pen) {
  pen->rendering->exponent = 0;
  make_complete(pen->graph);
  drop_loops(pen->graph);
  (void)fprintf(pen->out, "NAME: case\nTYPE: TSP\nDIMENSION: %u\n", pen->graph->vertex_count);
  if (random_one_in(pen->random, 3))
    render_points(pen);
  else
    render_explicit(pen);
  if (random_one_in(pen->random, 2)) (void)fputs("EOF\n", pen->out);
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
  for (Vertex v = 0; v < graph->vertex_count; v++)
    for (Vertex u = 0; u <= v; u++) {
      if (!case_find_edge(graph, u, v)) continue;
      if (v > current + 1) put_bits(writer, 1U << width | v, width + 1);
      put_bits(writer, (v == current + 1 ? 1U << width : 0) | u, width + 1);
      current = v;
    }
  // Padding of ones alone would here read as a loop on the last vertex.
  if (graph->vertex_count == 1U << width && current + 2 == graph->vertex_count &&
      writer->count > 0 && 6 - writer->count > width)
    put_bits(writer, 0, 1);
}

void render_graph6(const Pen *pen) {
  Case *graph = pen->graph;
  const bool is_sparse = graph->vertex_count > 1 && random_one_in(pen->random, 2);
  BitWriter writer = {.out = pen->out};
  make_unweighted(pen);
  if (!is_sparse) drop_loops(graph);
  if (random_one_in(pen->random, 4))
    (void)fputs(is_sparse ? ">>sparse6<<" : ">>graph6<<", pen->out);
  if (is_sparse) (void)fputc(':', pen->out);
  if (graph->vertex_count > 62) put_bits(&writer, 63, 6);
  put_bits(&writer, graph->vertex_count, graph->vertex_count > 62 ? 18 : 6);
  if (is_sparse) put_sparse_edges(&writer, graph);
  for (Vertex v = 1; v < graph->vertex_count && !is_sparse; v++)
    for (Vertex u = 0; u < v; u++) put_bits(&writer, case_find_edge(graph, u, v) != NULL, 1);
  while (writer.count > 0) put_bits(&writer, is_sparse, 1);
  (void)fputc('\n', pen->out);
}
