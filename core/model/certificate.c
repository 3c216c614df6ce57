// Building and releasing certificates.
#include "core/model/certificate.h"

#include <string.h>

#include "core/base/memory.h"

Status certificate_add_edge(Certificate *certificate, Vertex u, Vertex v) {
  TRY(array_reserve(&certificate->matching, &certificate->matching_capacity,
                    certificate->matching_count + 1, sizeof(Pair)));
  certificate->matching[certificate->matching_count++] = (Pair){u, v};
  return TF2M_OK;
}

static Status add_terms(Certificate *certificate, const uint32_t *terms, size_t count) {
  TRY(array_reserve(&certificate->terms, &certificate->term_capacity,
                    certificate->term_count + count, sizeof *terms));
  if (count > 0) memcpy(certificate->terms + certificate->term_count, terms, count * sizeof *terms);
  certificate->term_count += count;
  return TF2M_OK;
}

Status certificate_add_row(Certificate *certificate, PricedRow row, const uint32_t *terms) {
  TRY(array_reserve(&certificate->rows, &certificate->row_capacity, certificate->row_count + 1,
                    sizeof row));
  row.first = certificate->term_count;
  TRY(add_terms(certificate, terms, row.vertex_count + 2 * (size_t)row.edge_count + row.row_count));
  certificate->rows[certificate->row_count++] = row;
  return TF2M_OK;
}

Status certificate_add_piece(Certificate *certificate, Wide defect, const Vertex *order,
                             uint32_t count) {
  const PieceClaim piece = {defect, certificate->term_count, count};
  TRY(array_reserve(&certificate->pieces, &certificate->piece_capacity,
                    certificate->piece_count + 1, sizeof piece));
  TRY(add_terms(certificate, order, count));
  certificate->pieces[certificate->piece_count++] = piece;
  return TF2M_OK;
}

static void *array_copy(const void *array, size_t count, size_t size) {
  void *copy = array_new(count, size);
  if (copy && count > 0) memcpy(copy, array, count * size);
  return copy;
}

Status certificate_copy(const Certificate *certificate, Certificate *copy) {
  *copy = *certificate;
  copy->matching = array_copy(copy->matching, copy->matching_count, sizeof(Pair));
  copy->vertex_prices = array_copy(copy->vertex_prices, copy->priced_vertices, sizeof(Wide));
  copy->rows = array_copy(copy->rows, copy->row_count, sizeof(PricedRow));
  copy->pieces = array_copy(copy->pieces, copy->piece_count, sizeof(PieceClaim));
  copy->terms = array_copy(copy->terms, copy->term_count, sizeof(uint32_t));
  copy->matching_capacity = copy->matching_count;
  copy->row_capacity = copy->row_count;
  copy->piece_capacity = copy->piece_count;
  copy->term_capacity = copy->term_count;
  if (copy->matching && copy->vertex_prices && copy->rows && copy->pieces && copy->terms)
    return TF2M_OK;
  certificate_free(copy);
  return TF2M_NO_MEMORY;
}

void certificate_free(Certificate *certificate) {
  free(certificate->matching);
  free(certificate->vertex_prices);
  free(certificate->rows);
  free(certificate->pieces);
  free(certificate->terms);
  *certificate = (Certificate){0};
}
