// Writes the matching and the prices as a certificate, in the caller's numbering.
#include "fast/certificate.h"

#include "fast/dual/rows.h"

#define NOT_WRITTEN UINT32_MAX

// Each vertex gets two places, for its mates that are not below it; closing the gaps then leaves
// the pairs in ascending order.
static Status write_matching(const Graph *graph, Certificate *certificate) {
  const size_t places = 2 * (size_t)graph->node_count;
  Vertex *mates = array_new(places, sizeof *mates);
  if (!mates) return TF2M_NO_MEMORY;
  size_t count = 0;
  for (Vertex v = 0; v < graph->node_count; v++) {
    const EdgeId *edges = graph->nodes[v].mates;
    const Vertex u = graph->original[v];
    Vertex far[2] = {NO_VERTEX, NO_VERTEX};
    for (int i = 0; i < 2; i++) {
      if (edges[i] == NO_EDGE || (i == 1 && edges[1] == edges[0])) continue;
      const Vertex mate = graph->original[far_end(&graph->links[edges[i]], v)];
      if (mate >= u) far[i] = mate;
      count += mate >= u;
    }
    mates[2 * (size_t)u] = far[far[1] < far[0]];
    mates[2 * (size_t)u + 1] = far[far[1] >= far[0]];
  }
  Status status =
      array_reserve(&certificate->matching, &certificate->matching_capacity, count, sizeof(Pair));
  for (size_t i = 0; i < places && status == TF2M_OK; i++)
    if (mates[i] != NO_VERTEX)
      status = certificate_add_edge(certificate, (Vertex)(i / 2), mates[i]);
  free(mates);
  return status;
}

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
                            .kind = is_blossom(&terms) ? ROW_BLOSSOM : ROW_HALF};
  return certificate_add_row(writer->certificate, priced, writer->terms);
}

// The rows with a price, and those that they are derived from.
static void mark_needed_rows(const Rows *rows, uint32_t *written_as) {
  for (size_t r = 0; r < rows->count; r++)
    written_as[r] = rows->items[r].price > 0 ? 0 : NOT_WRITTEN;
  for (size_t r = rows->count; r-- > 0;) {
    if (written_as[r] == NOT_WRITTEN || rows->items[r].is_triangle) continue;
    const Terms terms = rows_terms(rows, &rows->items[r]);
    for (uint32_t i = 0; i < terms.row_count; i++) written_as[terms.rows[i]] = 0;
  }
}

static Status write_rows(RowWriter *writer) {
  const Rows *rows = &writer->dual->rows;
  mark_needed_rows(rows, writer->written_as);
  for (size_t r = 0; r < rows->count; r++) {
    if (writer->written_as[r] == NOT_WRITTEN) continue;
    const Row *row = &rows->items[r];
    const Wide price = (Wide)row->price << writer->dual->tick_shift;
    writer->written_as[r] = (uint32_t)writer->certificate->row_count;
    TRY(row->is_triangle ? write_triangle(writer, row, price) : write_half(writer, row, price));
  }
  return TF2M_OK;
}

Status certificate_write_prices(const Dual *dual, Certificate *certificate) {
  const Graph *graph = dual->graph;
  certificate->vertex_prices = array_new(graph->node_count, sizeof *certificate->vertex_prices);
  if (!certificate->vertex_prices) return TF2M_NO_MEMORY;
  certificate->priced_vertices = graph->node_count;
  for (Vertex v = 0; v < graph->node_count; v++)
    certificate->vertex_prices[graph->original[v]] = (Wide)dual->prices[v] << dual->tick_shift;
  RowWriter writer = {.dual = dual,
                      .certificate = certificate,
                      .written_as = array_new(dual->rows.count, sizeof(uint32_t))};
  const Status status = writer.written_as ? write_rows(&writer) : TF2M_NO_MEMORY;
  free(writer.written_as);
  free(writer.terms);
  return status;
}

Status fast_certificate(const Engine *engine, Certificate *certificate) {
  *certificate = (Certificate){0};
  Status status = TF2M_OK;
  if (engine->pieces.piece_count > 0)
    status = certificate_copy(&engine->pieces, certificate);
  else if (engine->shows_prices)
    status = certificate_write_prices(&engine->dual, certificate);
  certificate->budget = engine->budget;
  if (status == TF2M_OK) status = write_matching(&engine->graph, certificate);
  if (status != TF2M_OK) certificate_free(certificate);
  return status;
}
