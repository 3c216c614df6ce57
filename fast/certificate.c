// Writes the matching and the prices as a certificate, in the caller's numbering.
#include "fast/engine.h"

#include "fast/dual/rows.h"

#define NOT_WRITTEN UINT32_MAX

typedef struct {
  const Dual *dual;
  Certificate *certificate;
  uint32_t *written_as; // for each row
  uint32_t *terms;
  size_t term_capacity;
} RowWriter;

static Status write_triangle(RowWriter *writer, const Row *row, Wide price) {
  const Dual *dual = writer->dual;
  const Graph *graph = dual->graph;
  const Member *sides = members_of(&dual->rows, row);
  const Link *base = &graph->links[sides[0].edge], *leg = &graph->links[sides[1].edge];
  const Vertex apex = leg->u == base->u || leg->u == base->v ? leg->v : leg->u;
  const Vertex *original = graph->original;
  const uint32_t corners[3] = {original[base->u], original[base->v], original[apex]};
  const PricedRow priced = {.price = price, .vertex_count = 3, .kind = ROW_TRIANGLE};
  return certificate_add_row(writer->certificate, priced, corners);
}

static Status write_half(RowWriter *writer, const Row *row, Wide price) {
  const Dual *dual = writer->dual;
  const Graph *graph = dual->graph;
  const Terms terms = rows_terms(&dual->rows, row);
  TRY(array_reserve(&writer->terms, &writer->term_capacity,
                    terms.vertex_count + 2 * (size_t)terms.edge_count + terms.row_count,
                    sizeof *writer->terms));
  uint32_t *next = writer->terms;
  for (uint32_t i = 0; i < terms.vertex_count; i++) *next++ = graph->original[terms.vertices[i]];
  for (uint32_t i = 0; i < terms.edge_count; i++) {
    *next++ = graph->original[graph->links[terms.edges[i]].u];
    *next++ = graph->original[graph->links[terms.edges[i]].v];
  }
  for (uint32_t i = 0; i < terms.row_count; i++) *next++ = writer->written_as[terms.rows[i]];
  const PricedRow priced = {.price = price,
                            .vertex_count = terms.vertex_count,
                            .edge_count = terms.edge_count,
                            .row_count = terms.row_count,
                            .kind = row->kind};
  return certificate_add_row(writer->certificate, priced, writer->terms);
}

// The rows with a price, and those that they are derived from.
static void mark_needed_rows(const Rows *rows, uint32_t *written_as) {
  for (size_t r = 0; r < rows->count; r++)
    written_as[r] = rows->items[r].price > 0 ? 0 : NOT_WRITTEN;
  for (size_t r = rows->count; r-- > 0;) {
    if (written_as[r] == NOT_WRITTEN || !has_terms(&rows->items[r])) continue;
    const Terms terms = rows_terms(rows, &rows->items[r]);
    for (uint32_t i = 0; i < terms.row_count; i++) written_as[terms.rows[i]] = 0;
  }
}

static Status write_rows(RowWriter *writer) {
  const Rows *rows = &writer->dual->rows;
  mark_needed_rows(rows, writer->written_as);
  for (size_t r = 0; r < rows->count; r++) {
    for (int side = 0; side < 2 && r + PREFETCHED_ROWS < rows->count; side++) {
      const Row *ahead = &rows->items[r + PREFETCHED_ROWS];
      if (ahead->member_count > 1)
        __builtin_prefetch(&writer->dual->graph->links[members_of(rows, ahead)[side].edge]);
    }
    if (writer->written_as[r] == NOT_WRITTEN) continue;
    const Row *row = &rows->items[r];
    const Wide price = millionths(writer->dual, row->price);
    writer->written_as[r] = (uint32_t)writer->certificate->row_count;
    TRY((has_terms(row) ? write_half : write_triangle)(writer, row, price));
  }
  return TF2M_OK;
}

static Status write_all_rows(const Dual *dual, Certificate *certificate) {
  RowWriter writer = {.dual = dual,
                      .certificate = certificate,
                      .written_as = array_new(dual->rows.count, sizeof(uint32_t))};
  const Status status = writer.written_as ? write_rows(&writer) : TF2M_NO_MEMORY;
  free(writer.written_as);
  free(writer.terms);
  return status;
}

static void write_vertex_prices(const Dual *dual, const Part *part, Wide *prices) {
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++)
    prices[dual->graph->original[v]] = millionths(dual, dual->prices[v]);
}

// Each vertex gets two places, for its mates that are not below it; closing the gaps then leaves
// the pairs in ascending order.
static void write_mates(const Graph *graph, const Part *part, Vertex *mates) {
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++) {
    const Vertex ahead = v + PREFETCHED_VERTICES < part->end_vertex ? v + PREFETCHED_VERTICES : v,
                 u = graph->original[v];
    const EdgeId *edges = graph->nodes[v].mates;
    __builtin_prefetch(&mates[2 * (size_t)graph->original[ahead]], 1);
    Vertex far[2] = {NO_VERTEX, NO_VERTEX};
    for (int i = 0; i < 2; i++) {
      if (graph->nodes[ahead].mates[i] != NO_EDGE)
        __builtin_prefetch(&graph->links[graph->nodes[ahead].mates[i]]);
      if (edges[i] == NO_EDGE || (i == 1 && edges[1] == edges[0])) continue;
      const Vertex mate = graph->original[far_end(&graph->links[edges[i]], v)];
      far[i] = mate | -(Vertex)(mate < u);
    }
    mates[2 * (size_t)u] = far[far[1] < far[0]];
    mates[2 * (size_t)u + 1] = far[far[1] >= far[0]];
  }
}

// There is at most one pair for each vertex.
static Status close_gaps(const Graph *graph, const Vertex *mates, Certificate *certificate) {
  TRY(array_reserve(&certificate->matching, &certificate->matching_capacity,
                    (size_t)graph->node_count + 1, sizeof(Pair)));
  Pair *next = certificate->matching;
  for (size_t i = 0; i < 2 * (size_t)graph->node_count; i++) {
    *next = (Pair){(Vertex)(i / 2), mates[i]};
    next += mates[i] != NO_VERTEX;
  }
  certificate->matching_count = (size_t)(next - certificate->matching);
  return TF2M_OK;
}

typedef struct {
  const Dual *dual;
  Certificate *certificate;
  bool wants_prices;
  Vertex *mates; // NULL if the matching is not wanted
  Status status;
} Writing;

// The first task writes the rows, and each other the vertices of a part.
static void write_share(void *context, size_t index) {
  Writing *writing = context;
  const Graph *graph = writing->dual->graph;
  if (index == 0) {
    if (writing->wants_prices)
      writing->status = write_all_rows(writing->dual, writing->certificate);
    return;
  }
  const Part *part = &graph->parts[index - 1];
  if (writing->wants_prices)
    write_vertex_prices(writing->dual, part, writing->certificate->vertex_prices);
  if (writing->mates) write_mates(graph, part, writing->mates);
}

static Status write_shares(Writing writing, Team *team) {
  const Graph *graph = writing.dual->graph;
  if (writing.wants_prices) {
    writing.certificate->vertex_prices = array_new(graph->node_count, sizeof(Wide));
    if (!writing.certificate->vertex_prices) return TF2M_NO_MEMORY;
    writing.certificate->priced_vertices = graph->node_count;
  }
  team_run(team, (size_t)graph->part_count + 1, write_share, &writing);
  return writing.status;
}

Status certificate_write_prices(const Dual *dual, Certificate *certificate) {
  return write_shares((Writing){.dual = dual, .certificate = certificate, .wants_prices = true},
                      NULL);
}

Status fast_certificate(const Engine *engine, Certificate *certificate) {
  const Graph *graph = &engine->graph;
  const bool has_pieces = engine->pieces.piece_count > 0;
  *certificate = (Certificate){0};
  graph_lower_peak(graph);
  Vertex *mates = array_new(graph->node_count, 2 * sizeof *mates);
  Status status = mates ? TF2M_OK : TF2M_NO_MEMORY;
  if (status == TF2M_OK && has_pieces) status = certificate_copy(&engine->pieces, certificate);
  certificate->budget = engine->budget;
  Team *team = graph->part_count >= THREADED_PARTS ? team_start(engine->run.request.threads) : NULL;
  if (status == TF2M_OK)
    status = write_shares((Writing){.dual = &engine->dual,
                                    .certificate = certificate,
                                    .wants_prices = !has_pieces && engine->shows_prices,
                                    .mates = mates},
                          team);
  team_stop(team);
  if (status == TF2M_OK) status = close_gaps(graph, mates, certificate);
  free(mates);
  if (status != TF2M_OK) certificate_free(certificate);
  return status;
}
