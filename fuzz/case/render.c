// Rendering: the choice of a format, and the formats that list edges.
#include "fuzz/case/render.h"

#include <inttypes.h>

static const char *pick(const Pen *pen, const char *one, const char *other) {
  return random_one_in(pen->random, 2) ? one : other;
}

static void render_dimacs_edge(const Pen *pen, const char *tag, Vertex u, Vertex v, Weight weight) {
  (void)fprintf(pen->out, "%s %u%s%u", tag, u + 1, pick(pen, " ", "\t"), v + 1);
  if (weight != 1 || pen->rendering->exponent != 0 || random_one_in(pen->random, 2)) {
    (void)fputc(' ', pen->out);
    render_weight(pen, weight, '.');
  }
  (void)fputs(random_one_in(pen->random, 16) ? "\n\nc a remark\n" : "\n", pen->out);
}

static void render_dimacs(const Pen *pen) {
  static const char *const RULES[] = {"all", "none", "listed"};
  const Case *graph = pen->graph;
  const bool both_ways = random_one_in(pen->random, 4);
  (void)fprintf(pen->out, "%sp %s %u %zu\n", pick(pen, "", "c a graph\n"),
                both_ways ? "sp" : pick(pen, "edge", "col"), graph->vertex_count,
                graph->edge_count * (both_ways ? 2 : 1));
  uint32_t *order = random_order(pen->random, graph->edge_count);
  for (size_t i = 0; i < graph->edge_count; i++) {
    const CaseEdge edge = graph->edges[order[i]];
    if (!both_ways && 2 * i != graph->edge_count) mark_cut(pen);
    render_dimacs_edge(pen, both_ways ? "a" : "e", edge.v, edge.u, edge.weight);
    if (both_ways) render_dimacs_edge(pen, "a", edge.u, edge.v, edge.weight);
  }
  free(order);
  for (size_t i = 0; i < graph->triangle_count; i++) {
    const Triangle t = graph->triangles[i];
    (void)fprintf(pen->out, "t %u %u %u\n", t.b + 1, t.c + 1, t.a + 1);
  }
  const bool is_implied = graph->forbid == CASE_FORBID_ALL || graph->triangle_count > 0;
  if (!is_implied || random_one_in(pen->random, 2))
    (void)fprintf(pen->out, "%s %s\n", pick(pen, "forbid", "FORBID"), RULES[graph->forbid]);
}

static void render_label(const Pen *pen, Vertex v, bool is_quoted) {
  if (is_quoted) (void)fputc('"', pen->out);
  for (const char *at = pen->rendering->label_prefix; *at; at++)
    (void)fprintf(pen->out, "%s%c", *at == '"' ? "\"" : "", *at);
  (void)fprintf(pen->out, "%u%s", v + 1, is_quoted ? "\"" : "");
}

static void render_edge_list(const Pen *pen, char separator) {
  static const char *const PREFIXES[] = {"",         "", "v", "100000000000000000", "caf\xC3\xA9#",
                                         "a \"b\", "};
  const size_t kinds = sizeof PREFIXES / sizeof *PREFIXES;
  const size_t kind = random_below(pen->random, kinds);
  pen->rendering->label_prefix = PREFIXES[kind];
  Case *graph = pen->graph;
  if (graph->edge_count == 0) {
    graph->vertex_count += 2;
    case_add_edge(graph, (CaseEdge){0, 1, 1, false});
  }
  (void)fputs(random_one_in(pen->random, 4) ? pick(pen, "# a graph\n", "% a graph\n") : "",
              pen->out);
  pen->rendering->has_header = random_one_in(pen->random, 2);
  if (pen->rendering->has_header)
    (void)fprintf(pen->out, "source%ctarget%c%s\n", separator, separator,
                  pick(pen, "weight", "Weight"));
  uint32_t *order = random_order(pen->random, graph->edge_count);
  const size_t repeats = random_below(pen->random, 2);
  for (size_t i = 0; i < graph->edge_count + repeats; i++) {
    const CaseEdge edge = graph->edges[order[i % graph->edge_count]];
    const bool turns = random_one_in(pen->random, 2);
    render_label(pen, turns ? edge.v : edge.u, kind == kinds - 1);
    (void)fputc(separator, pen->out);
    render_label(pen, turns ? edge.u : edge.v, kind == kinds - 1);
    (void)fputc(separator, pen->out);
    render_weight(pen, edge.weight, separator == ';' ? ',' : '.');
    (void)fputs(random_one_in(pen->random, 16) ? "\n\n" : "\n", pen->out);
  }
  free(order);
}

static void render_spaced(const Pen *pen) { render_edge_list(pen, ' '); }
static void render_csv(const Pen *pen) { render_edge_list(pen, *pick(pen, ",", ";")); }
static void render_tsv(const Pen *pen) { render_edge_list(pen, '\t'); }

Rendering render_case(const Case *c, Format format, Random *random) {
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
                 [FORMAT_GRAPH6] = {"case.g6", render_graph6}};
  while (format == FORMAT_DETECT) format = (Format)random_below(random, FORMAT_GRAPH6 + 1);
  Rendering rendering = {.name = FORMATS[format].name, .format = format, .graph = case_copy(c)};
  if (random_one_in(random, 2)) rendering.exponent = -1 - (int32_t)random_below(random, 2) * 3;
  if (format != FORMAT_DIMACS) rendering.graph.forbid = CASE_FORBID_ALL;
  if (format != FORMAT_DIMACS && c->vertex_count == 0) rendering.graph.vertex_count = 1;
  case_normalize(&rendering.graph);
  const Pen pen = {&rendering, &rendering.graph, random, capture_open(&rendering.file)};
  // NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): only FORMAT_DETECT has no renderer
  FORMATS[format].render(&pen);
  (void)fclose(pen.out);
  return rendering;
}

void rendering_free(Rendering *rendering) {
  free(rendering->file.data);
  case_free(&rendering->graph);
}
