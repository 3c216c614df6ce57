// What the renderers of all formats share.
#include "fuzz/case/render.h"
#include "fuzz/case/spelling.h"
#include "fuzz/case/splice.h"

void mark_cut(const Pen *pen) { pen->rendering->cut = (size_t)ftell(pen->out); }

bool takes_flaw(const Pen *pen, Flaw flaw, size_t places) {
  if (pen->wishes.flaw != flaw || pen->rendering->is_flawed ||
      !random_one_in(pen->random, 1 + (uint32_t)places / 2))
    return false;
  pen->rendering->is_flawed = true;
  pen->rendering->flaw_offset = (size_t)ftell(pen->out);
  return true;
}

void render_choice(const Pen *pen, const char *choices) {
  const Text choice = some_entry(choices, pen->random);
  (void)fwrite(choice.start, 1, choice.length, pen->out);
}

void render_vertex(const Pen *pen, Vertex v) {
  // A TSPLIB file may count from 0.
  const Wide number = (Wide)v + 1, wrong[] = {pen->rendering->format == FORMAT_TSPLIB ? -2 : 0,
                                              pen->graph->vertex_count + 1, -1 - number,
                                              number + ((Wide)1 << 32), number + ((Wide)1 << 64)};
  const bool is_flawed = takes_flaw(pen, FLAW_VERTEX, 2 * pen->graph->edge_count);
  const bool is_misspelt = is_flawed && random_one_in(pen->random, 3);
  (void)fputs(
      digits(is_flawed && !is_misspelt ? wrong[random_below(pen->random, COUNT_OF(wrong))] : number)
          .text,
      pen->out);
  if (is_misspelt) render_choice(pen, ".5|x|e9|-1|/|:1");
}

// One that shares its digits or its size, or nearly its value.
static Weight another_weight(Weight weight, Random *random) {
  const uint32_t way =
      weight == 0 ? 0 : random_below(random, llabs(weight) < MAX_WEIGHT / 10 ? 3 : 2);
  return way == 0 ? weight + (weight > 0 ? -1 : 1) : way == 1 ? -weight : 10 * weight;
}

void render_weight(const Pen *pen, Weight weight, char mark, bool is_mirrored) {
  if (takes_flaw(pen, FLAW_WEIGHT, pen->graph->edge_count)) {
    if (pen->rendering->format == FORMAT_MATRIX) {
      render_choice(pen, "2e400|1..2|5kg|0x10"); // there NaN is no edge
      return;
    }
    render_choice(pen, "nan|NaN|inf|-inf|2e400|1e401|1e-401|1e4294967297|1e18446744073709551617|1.."
                       "2|1.2.3|1e|1e+|1e1.5|e5|--1|+-1|1-|1-2|.|-|+|"
                       "0x10|5kg|1/2|1:2|12345678x|1234567/|1d3");
    return;
  }
  if (is_mirrored && takes_flaw(pen, FLAW_CONFLICT, pen->graph->edge_count))
    weight = another_weight(weight, pen->random);
  const bool has_points =
      pen->is_plain && pen->rendering->exponent < 0 && pen->graph->edge_count > 1;
  const Format format = pen->rendering->format;
  if (has_points && format != FORMAT_CSV && format != FORMAT_MATRIX &&
      format != FORMAT_ADJACENCY_LIST && takes_flaw(pen, FLAW_MARK, pen->graph->edge_count))
    mark = ',';
  spell_decimal(pen->out, digits(weight).text, pen->rendering->exponent,
                (Orthography){mark, .is_plain = pen->is_plain || !random_one_in(pen->random, 4)},
                pen->random);
}

void render_dictionary(const Pen *pen, Weight weight, bool is_mirrored) {
  pen->rendering->columns[2][1] = pen->wishes.needs_flags ? "w" : "weight";
  (void)fputs(pen->wishes.needs_flags ? "{'weight': 7, 'w': " : "{'weight': ", pen->out);
  render_weight(pen, weight, '.', is_mirrored);
  (void)fputc('}', pen->out);
}

CaseEdge repeat_edge(const Pen *pen, CaseEdge edge, bool has_weight) {
  if (pen->wishes.needs_flags && has_weight) edge.weight = another_weight(edge.weight, pen->random);
  case_add_edge(&pen->rendering->repeats, edge);
  return edge;
}

void end_line(const Pen *pen) {
  if (takes_flaw(pen, FLAW_EXTRA, pen->graph->edge_count)) render_choice(pen, " 1| 7 7|\t0| x");
  (void)fputc('\n', pen->out);
}

void drop_loops(Case *graph) {
  for (size_t i = 0; i < graph->edge_count; i++)
    if (graph->edges[i].u == graph->edges[i].v) graph->edges[i].v = NO_VERTEX;
  case_normalize(graph);
}

void drop_zeros(Case *graph) {
  for (size_t i = 0; i < graph->edge_count; i++)
    if (graph->edges[i].weight == 0) graph->edges[i].v = NO_VERTEX;
  case_normalize(graph);
}

void make_unweighted(const Pen *pen) {
  pen->rendering->exponent = 0;
  for (size_t i = 0; i < pen->graph->edge_count; i++) pen->graph->edges[i].weight = 1;
}

void make_complete(Case *graph) {
  for (Vertex u = 0; u < graph->vertex_count; u++)
    for (Vertex v = u; v < graph->vertex_count; v++)
      case_add_edge(graph, (CaseEdge){u, v, 0, false});
  case_normalize(graph);
}

void render_entry(const Pen *pen, Vertex row, Vertex column, bool is_mirrored, const char *after) {
  const CaseEdge *edge = case_find_edge(pen->graph, row, column);
  const bool may_conflict =
      edge && (pen->rendering->format == FORMAT_TSPLIB || llabs(edge->weight) > 1);
  mark_cut(pen);
  if (edge)
    render_weight(pen, edge->weight, '.', is_mirrored && may_conflict);
  else
    render_choice(pen, "0|9999");
  (void)fputs(after, pen->out);
}

CaseEdge *arcs_of(const Case *graph, size_t *count) {
  size_t *next = allocate((size_t)graph->vertex_count + 1, sizeof *next);
  for (size_t i = 0; i < graph->edge_count; i++) {
    next[graph->edges[i].u + 1]++;
    next[graph->edges[i].v + 1] += graph->edges[i].u != graph->edges[i].v;
  }
  for (Vertex v = 0; v < graph->vertex_count; v++) next[v + 1] += next[v];
  *count = next[graph->vertex_count];
  CaseEdge *arcs = allocate(*count, sizeof *arcs);
  for (size_t i = 0; i < graph->edge_count; i++) {
    const CaseEdge edge = arcs[next[graph->edges[i].u]++] = graph->edges[i];
    if (edge.u != edge.v) arcs[next[edge.v]++] = (CaseEdge){edge.v, edge.u, edge.weight, false};
  }
  free(next);
  return arcs;
}
