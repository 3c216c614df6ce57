// Rendering: the choice of a format, and DIMACS.
#include "fuzz/case/render.h"

enum { MOST_DENSE_VERTICES = 100 };

static void render_dimacs_edge(const Pen *pen, const char *tag, CaseEdge edge, bool is_mirrored) {
  (void)fputs(tag, pen->out);
  render_vertex(pen, edge.v);
  if (takes_flaw(pen, FLAW_MISSING, pen->graph->edge_count)) {
    (void)fputc('\n', pen->out);
    return;
  }
  (void)fputc(!pen->is_plain && random_one_in(pen->random, 2) ? '\t' : ' ', pen->out);
  render_vertex(pen, edge.u);
  if (edge.weight != 1 || pen->rendering->exponent != 0 || pen->wishes.flaw ||
      random_one_in(pen->random, 2)) {
    (void)fputc(' ', pen->out);
    render_weight(pen, edge.weight, '.', is_mirrored);
  }
  end_line(pen);
  if (random_one_in(pen->random, pen->is_plain ? 1000 : 16))
    render_choice(pen, "\n|c e 1 1 5\n|\n# a remark\n|n 1 5\n");
  if (takes_flaw(pen, FLAW_LINE, 2 * pen->graph->edge_count))
    render_choice(pen, "q 1 1 1\n|1 1 1\n|p edge 1 1\n|forbid some\n|forbid\n|forbid all none\n|t "
                       "1 1 1\n|t 1 1\n|e\n|c tf2m label 2 \"b\"\n");
}

static void render_triangles(const Pen *pen) {
  static const char *const RULES[] = {"all", "none", "listed"};
  const Case *graph = pen->graph;
  for (size_t i = 0; i < graph->triangle_count; i++) {
    const Vertex corners[] = {graph->triangles[i].b, graph->triangles[i].c, graph->triangles[i].a};
    (void)fputc('t', pen->out);
    for (int k = 0; k < 3; k++) (void)fputc(' ', pen->out), render_vertex(pen, corners[k]);
    end_line(pen);
  }
  // Two edges of a path, and the third side missing, in each of the three places.
  for (size_t i = 1; pen->wishes.flaw == FLAW_ONE_SIDED && i < graph->edge_count; i++) {
    const Vertex c[] = {graph->edges[i].u + 1, graph->edges[i].v + 1, graph->edges[i - 1].v + 1},
                 turn = random_below(pen->random, 3);
    if (graph->edges[i - 1].u + 1 == c[0] && !case_find_edge(graph, c[1] - 1, c[2] - 1) &&
        takes_flaw(pen, FLAW_ONE_SIDED, 2))
      (void)fprintf(pen->out, "t %u %u %u\n", c[turn], c[(turn + 1) % 3], c[(turn + 2) % 3]);
  }
  const bool is_implied = graph->forbid == CASE_FORBID_ALL || graph->triangle_count > 0;
  if (is_implied && random_one_in(pen->random, 2)) return;
  render_choice(pen, "forbid |FORBID ");
  (void)fprintf(pen->out, "%s\n", RULES[graph->forbid]);
  if (takes_flaw(pen, FLAW_CONFLICT, 0))
    (void)fprintf(pen->out, "forbid %s\n",
                  RULES[(graph->forbid + 1 + random_below(pen->random, 2)) % 3]);
}

static void render_pace(const Pen *pen) {
  make_unweighted(pen);
  render_choice(pen, "p tw|c a graph\np td|p ds|p cep");
  (void)fprintf(pen->out, " %u %zu\n", pen->graph->vertex_count, pen->graph->edge_count);
  for (size_t i = 0; i < pen->graph->edge_count; i++)
    (void)fprintf(pen->out, "%u %u\n%s", pen->graph->edges[i].v + 1, pen->graph->edges[i].u + 1,
                  random_one_in(pen->random, 16) ? "c a remark\n" : "");
  render_triangles(pen);
}

static void render_dimacs(const Pen *pen) {
  if (!pen->wishes.flaw && random_one_in(pen->random, 8)) {
    render_pace(pen);
    return;
  }
  const Case *graph = pen->graph;
  const bool both_ways = random_one_in(pen->random, 4) || pen->wishes.flaw == FLAW_CONFLICT;
  const size_t lines = graph->edge_count * (both_ways ? 2 : 1);
  render_choice(pen, "|c a graph\n");
  const size_t surplus =
      lines > 3 && takes_flaw(pen, FLAW_COUNT, 0) ? 1 + random_below(pen->random, 3) : 0;
  render_choice(pen, both_ways ? "p sp|p max" : "p edge|p col|p band");
  (void)fprintf(pen->out, " %u %zu\n", graph->vertex_count, lines + surplus);
  uint32_t *order = random_order(pen->random, graph->edge_count);
  const bool is_sorted = random_one_in(pen->random, 3);
  for (size_t i = 0; i < graph->edge_count; i++) {
    const CaseEdge edge = graph->edges[is_sorted ? i : order[i]],
                   turned = {edge.v, edge.u, edge.weight, false};
    if (!both_ways && 2 * i != graph->edge_count) mark_cut(pen);
    render_dimacs_edge(pen, both_ways ? "a " : "e ", is_sorted ? turned : edge, false);
    if (both_ways)
      render_dimacs_edge(pen, "a ", repeat_edge(pen, is_sorted ? edge : turned, true), true);
  }
  free(order);
  render_triangles(pen);
}

Rendering render_case(const Case *c, Format format, Wishes wishes, Random *random) {
  static const struct {
    const char *name;
    void (*render)(const Pen *);
  } FORMATS[] = {[FORMAT_DIMACS] = {"case.tf2m", render_dimacs},
                 [FORMAT_EDGES] = {"case.txt", render_spaced},
                 [FORMAT_CSV] = {"case.csv", render_csv},
                 [FORMAT_TSV] = {"case.tsv", render_tsv},
                 [FORMAT_MATRIX_MARKET] = {"case.mtx", render_matrix_market},
                 [FORMAT_METIS] = {"case.graph", render_metis},
                 [FORMAT_TSPLIB] = {"case.tsp", render_tsplib},
                 [FORMAT_GRAPH6] = {"case.g6", render_graph6},
                 [FORMAT_MATRIX] = {"case.matrix", render_matrix},
                 [FORMAT_ADJACENCY_LIST] = {"case.adjlist", render_adjacency_list},
                 [FORMAT_GRAPHML] = {"case.graphml", render_graphml},
                 [FORMAT_GML] = {"case.gml", render_gml},
                 [FORMAT_PAJEK] = {"case.pajek", render_pajek}};
  while (format == FORMAT_DETECT) format = (Format)random_below(random, FORMAT_COUNT);
  Rendering rendering = {.name = FORMATS[format].name, .format = format, .graph = case_copy(c)};
  if (random_one_in(random, 2)) rendering.exponent = -1 - (int32_t)random_below(random, 2) * 3;
  if (format != FORMAT_DIMACS) rendering.graph.forbid = CASE_FORBID_ALL;
  if (format != FORMAT_DIMACS && c->vertex_count == 0) rendering.graph.vertex_count = 1;
  case_normalize(&rendering.graph);
  wishes.is_sparse |= c->vertex_count > MOST_DENSE_VERTICES;
  const Pen pen = {&rendering, &rendering.graph,        random, capture_open(&rendering.file),
                   wishes,     random_one_in(random, 2)};
  // NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): only FORMAT_DETECT has no renderer
  FORMATS[format].render(&pen);
  (void)fclose(pen.out);
  return rendering;
}

void rendering_free(Rendering *rendering) {
  free(rendering->file.data);
  free(rendering->points);
  case_free(&rendering->graph);
  case_free(&rendering->repeats);
}
