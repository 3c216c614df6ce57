// Rendering TSPLIB, by Reinelt's "TSPLIB 95". Coordinates are halves, so that distances are worked
// out in integers and often lie just between two.
#include <math.h>

#include "fuzz/case/render.h"

static void render_explicit(const Pen *pen) {
  // By symmetry, the columns of one triangle are the rows of the other.
  static const struct {
    const char *name;
    bool lower, diagonal, upper;
  } LAYOUTS[] = {
      {"FULL_MATRIX", 1, 1, 1},    {"UPPER_ROW", 0, 0, 1},      {"LOWER_ROW", 1, 0, 0},
      {"UPPER_DIAG_ROW", 0, 1, 1}, {"LOWER_DIAG_ROW", 1, 1, 0}, {"UPPER_COL", 1, 0, 0},
      {"LOWER_COL", 0, 0, 1},      {"UPPER_DIAG_COL", 1, 1, 0}, {"LOWER_DIAG_COL", 0, 1, 1}};
  const size_t i =
      pen->wishes.flaw == FLAW_CONFLICT ? 0 : random_below(pen->random, COUNT_OF(LAYOUTS));
  (void)fprintf(pen->out,
                "EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT : %s\nEDGE_WEIGHT_SECTION\n",
                LAYOUTS[i].name);
  for (Vertex row = 0; row < pen->graph->vertex_count; row++)
    for (Vertex column = 0; column < pen->graph->vertex_count; column++)
      if (column < row ? LAYOUTS[i].lower : column > row ? LAYOUTS[i].upper : LAYOUTS[i].diagonal)
        render_entry(pen, row, column, i == 0 && column < row,
                     random_one_in(pen->random, 4) ? "\n" : " ");
  (void)fputs(takes_flaw(pen, FLAW_EXTRA, 0) ? "7\n" : "\n", pen->out);
}

typedef enum {
  EUCLIDEAN,
  MANHATTAN,
  MAXIMUM,
  CEILING,
  PSEUDO_EUCLIDEAN,
  GEOGRAPHIC,
  METRIC_COUNT
} WeightType;
typedef int64_t Halves[3];

// The least d with times * d^2 >= square.
static Weight root_above(Weight square, Weight times) {
  Weight d = (Weight)sqrt((double)square / (double)times);
  for (d = d > 0 ? d - 1 : 0; times * d * d < square;) d++;
  return d;
}

// A half after the point stands for 50 minutes.
static double angle_of(int64_t halves) {
  const int64_t degrees = halves / 2;
  return 3.141592 * ((double)degrees + 5.0 * (0.5 * (double)(halves % 2)) / 3.0) / 180.0;
}

static Weight distance(WeightType metric, const int64_t *a, const int64_t *b) {
  Weight square = 0, sum = 0, most = 0;
  for (int axis = 0; axis < 3; axis++) {
    const Weight apart = llabs(a[axis] - b[axis]);
    square += apart * apart, sum += apart, most = apart > most ? apart : most;
  }
  if (metric == EUCLIDEAN) return root_above(square + 1, 1) / 2;
  if (metric == MANHATTAN || metric == MAXIMUM) return ((metric == MAXIMUM ? most : sum) + 1) / 2;
  if (metric != GEOGRAPHIC) return root_above(square, metric == CEILING ? 4 : 40);
  const double q1 = cos(angle_of(a[1]) - angle_of(b[1])), q2 = cos(angle_of(a[0]) - angle_of(b[0])),
               q3 = cos(angle_of(a[0]) + angle_of(b[0]));
  return (Weight)(6378.388 * acos(fmin(1, fmax(-1, 0.5 * ((1 + q1) * q2 - (1 - q1) * q3)))) + 1);
}

static void render_nodes(const Pen *pen, Halves *places, int dimensions) {
  const Vertex count = pen->graph->vertex_count;
  uint32_t *order = random_order(pen->random, count);
  for (Vertex i = 0; i < count; i++) {
    render_vertex(pen, order[i > 0 && takes_flaw(pen, FLAW_ONE_SIDED, count) ? 0 : i]);
    for (int axis = takes_flaw(pen, FLAW_MISSING, count); axis < dimensions; axis++) {
      (void)fputc(' ', pen->out);
      if (takes_flaw(pen, FLAW_WEIGHT, count))
        render_choice(pen, "nan|1e16|-1.1e15|1..2|x");
      else
        (void)fprintf(pen->out, pen->is_plain ? "%.1f" : "%.9e",
                      0.5 * (double)places[order[i]][axis]);
    }
    end_line(pen);
  }
  free(order);
}

static void render_points(const Pen *pen) {
  static const char *const NAMES[METRIC_COUNT] = {"EUC_2D",  "MAN_2D", "MAX_2D",
                                                  "CEIL_2D", "ATT",    "GEO"};
  const WeightType metric = (WeightType)random_below(pen->random, METRIC_COUNT);
  const int dimensions = metric <= MAXIMUM && random_one_in(pen->random, 3) ? 3 : 2;
  const uint32_t reach = metric == GEOGRAPHIC ? 170 : random_one_in(pen->random, 4) ? 50000000 : 24;
  Halves *places = allocate(pen->graph->vertex_count, sizeof *places);
  for (Vertex v = 0; v < pen->graph->vertex_count; v++)
    for (int axis = 0; axis < dimensions; axis++)
      places[v][axis] = (int64_t)random_below(pen->random, 2 * (size_t)reach) - reach;
  (void)fprintf(pen->out, "EDGE_WEIGHT_TYPE: %.*s%s\nNODE_COORD_SECTION\n", dimensions == 3 ? 4 : 7,
                NAMES[metric], dimensions == 3 ? "3D" : "");
  mark_cut(pen);
  render_nodes(pen, places, dimensions);
  for (size_t i = 0; i < pen->graph->edge_count; i++) {
    CaseEdge *edge = &pen->graph->edges[i];
    edge->weight = distance(metric, places[edge->u], places[edge->v]);
  }
  Point *points = pen->rendering->points = allocate(pen->graph->vertex_count, sizeof *points);
  for (Vertex v = 0; v < pen->graph->vertex_count; v++)
    points[v] = (Point){0.5 * (double)places[v][metric == GEOGRAPHIC],
                        0.5 * (double)places[v][metric != GEOGRAPHIC]};
  free(places);
}

static void render_edge_data(const Pen *pen, bool has_lists) {
  const Case *graph = pen->graph;
  (void)fputs("EDGE_DATA_SECTION\n", pen->out);
  for (size_t i = 0; i < graph->edge_count; i++) {
    const CaseEdge edge = graph->edges[i];
    if (!has_lists || i == 0 || graph->edges[i - 1].u != edge.u) render_vertex(pen, edge.u);
    (void)fputc(' ', pen->out);
    render_vertex(pen, edge.v);
    if (!has_lists || i + 1 == graph->edge_count || graph->edges[i + 1].u != edge.u)
      (void)fputs(has_lists ? " -1\n" : "\n", pen->out);
  }
  mark_cut(pen);
  (void)fputs("-1\n", pen->out);
}

// Sections that add nothing to the graph.
static void render_extras(const Pen *pen) {
  if (random_one_in(pen->random, 4))
    (void)fprintf(pen->out, "FIXED_EDGES%s\n1 %u\n-1\n",
                  random_one_in(pen->random, 2) ? "_SECTION" : " :", pen->graph->vertex_count);
  if (!random_one_in(pen->random, 4)) return;
  (void)fputs("DISPLAY_DATA_SECTION\n", pen->out);
  for (Vertex v = 0; v < pen->graph->vertex_count; v++)
    (void)fprintf(pen->out, "%u %u 7\n", v + 1, 100 * v);
}

void render_tsplib(const Pen *pen) {
  const bool has_edge_data = random_one_in(pen->random, 4) || pen->wishes.is_sparse,
             has_lists = random_one_in(pen->random, 2);
  const bool has_points = random_one_in(pen->random, 2), is_hcp = has_edge_data && !has_points;
  pen->rendering->exponent = 0;
  if (!has_edge_data) make_complete(pen->graph);
  if (is_hcp) make_unweighted(pen);
  pen->rendering->has_distances = !is_hcp;
  drop_loops(pen->graph);
  const bool has_demands = !is_hcp && !pen->wishes.flaw && random_one_in(pen->random, 8);
  (void)fprintf(pen->out, "NAME: case\nTYPE: %s\n",
                is_hcp        ? "HCP"
                : has_demands ? "CVRP\nCAPACITY: 9"
                              : "TSP");
  const bool is_overstated = !is_hcp && takes_flaw(pen, FLAW_COUNT, 0);
  (void)fprintf(pen->out, "DIMENSION: %u\n", pen->graph->vertex_count + is_overstated);
  if (takes_flaw(pen, FLAW_LINE, 0))
    render_choice(pen, "TYPE: ATSP\n|TYPE: SOP\n|DIMENSION: 3\n|EDGE_WEIGHT_TYPE: "
                       "XRAY1\n|EDGE_WEIGHT_FORMAT: DIAGONAL\n|EDGE_DATA_FORMAT: PAIRS\n|1 2 3\n|"
                       "EDGE_WEIGHT_SECTION\n");
  if (has_edge_data)
    (void)fprintf(pen->out, "EDGE_DATA_FORMAT: %s\n", has_lists ? "ADJ_LIST" : "EDGE_LIST");
  if (!is_hcp) (has_points ? render_points : render_explicit)(pen);
  if (has_edge_data) render_edge_data(pen, has_lists);
  render_extras(pen);
  if (has_demands) (void)fputs("DEMAND_SECTION\n1 0\nDEPOT_SECTION\n1\n-1\n", pen->out);
  render_choice(pen, "|EOF\n");
}
