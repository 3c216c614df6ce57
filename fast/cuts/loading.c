// From millionths and the caller's numbering to ticks and the engine's.
#include "fast/cuts/loading.h"

#include "fast/cuts/row_sum.h"
#include "fast/dual/bound.h"
#include "fast/dual/reset.h"

#define NO_ROW UINT32_MAX

static Ticks ticks_within_range(const Dual *dual, Wide price) {
  return price >> dual->tick_shift < MAX_TICKS ? (Ticks)(price >> dual->tick_shift) : MAX_TICKS;
}

static EdgeId edge_between(const Graph *graph, Vertex u, Vertex v) {
  return graph_find_edge(graph, graph->renumbered[u], graph->renumbered[v]);
}

static Status load_triangle(const RowSum *sum, const Vertex *corners) {
  Member sides[TRIANGLE_SIDES];
  for (size_t i = 0; i < TRIANGLE_SIDES; i++)
    sides[i] =
        (Member){edge_between(sum->dual->graph, corners[i], corners[(i + 1) % TRIANGLE_SIDES]), 1};
  return rows_add(sum->dual, sum->run, triangle_cut(sides));
}

// A blossom row is the half row of the same terms. `places` says where the earlier rows went.
static Status load_half_row(RowSum *sum, const PricedRow *row, const uint32_t *given,
                            const uint32_t *places) {
  const Graph *graph = sum->dual->graph;
  const uint32_t *ends = given + row->vertex_count, *earlier = ends + 2 * (size_t)row->edge_count;
  for (size_t i = 0; i < row->row_count; i++)
    if (places[earlier[i]] == NO_ROW) return TF2M_OK;
  TRY(array_reserve(&sum->terms, &sum->term_capacity,
                    (size_t)row->vertex_count + row->edge_count + row->row_count,
                    sizeof *sum->terms));
  uint32_t *vertices = sum->terms, *edges = vertices + row->vertex_count,
           *rows = edges + row->edge_count;
  sum->member_count = 0;
  sum->right_side = row->edge_count;
  for (size_t i = 0; i < row->vertex_count; i++)
    TRY(add_summand(sum, vertices[i] = graph->renumbered[given[i]]));
  for (size_t i = 0; i < row->edge_count; i++)
    TRY(add_to_sum(sum, edges[i] = edge_between(graph, ends[2 * i], ends[2 * i + 1]), 1));
  for (size_t i = 0; i < row->row_count; i++)
    TRY(add_summand(sum, graph->node_count + (rows[i] = places[earlier[i]])));
  (void)halve(sum);
  return add_halved_row(sum, &(Terms){.vertices = vertices,
                                      .edges = edges,
                                      .rows = rows,
                                      .vertex_count = row->vertex_count,
                                      .edge_count = row->edge_count,
                                      .row_count = row->row_count});
}

static Status load_rows(Dual *dual, Run *run, const Certificate *prices) {
  RowSum sum;
  uint32_t *places = array_new(prices->row_count, sizeof *places);
  Status status = row_sum_open(&sum, dual, run);
  if (!places) status = TF2M_NO_MEMORY;
  for (size_t r = 0; r < prices->row_count && status == TF2M_OK; r++) {
    const PricedRow *row = &prices->rows[r];
    const uint32_t place = (uint32_t)dual->rows.count, *given = prices->terms + row->first;
    status = row->kind == ROW_TRIANGLE ? load_triangle(&sum, given)
                                       : load_half_row(&sum, row, given, places);
    places[r] = status == TF2M_OK && dual->rows.count > place ? place : NO_ROW;
    if (places[r] != NO_ROW)
      bound_set_row_price(dual, &dual->rows.items[place], ticks_within_range(dual, row->price));
  }
  row_sum_close(&sum);
  free(places);
  return status;
}

Status prices_load(Dual *dual, Run *run, const Certificate *prices) {
  const Graph *graph = dual->graph;
  for (Vertex v = 0; v < graph->node_count; v++)
    if (graph->original[v] < prices->priced_vertices)
      set_vertex_price(dual, v,
                       ticks_within_range(dual, prices->vertex_prices[graph->original[v]]));
  TRY(load_rows(dual, run, prices));
  return dual_accept_loaded(dual, run);
}
