// Writing a certificate. The claim comes first, so that a file cut short is refuted and does not
// pass as a bare matching.
#include <inttypes.h>

#include "core/formats/certificate/certificate_text.h"
#include "core/formats/text/quoting.h"

// The file is locked once, for all the short writes.
typedef struct {
  FILE *file;
  const Labels *labels;
  int32_t price_exponent;
} Writer;

static void put_text(const Writer *writer, const char *text) {
  for (; *text; text++) (void)putc_unlocked(*text, writer->file);
}

static void put_vertex(const Writer *writer, Vertex vertex) {
  char buffer[LABEL_BUFFER_SIZE];
  const char *label = labels_text(writer->labels, vertex, buffer);
  put_text(writer, " ");
  if (writer->labels)
    label_write(writer->file, label);
  else
    put_text(writer, label);
}

static void put_number(const Writer *writer, const char *before, Wide units, int32_t exponent) {
  char text[DECIMAL_TEXT_SIZE];
  (void)decimal_format(decimal_of(units, exponent), text);
  put_text(writer, before);
  put_text(writer, text);
}

static void put_edge(const Writer *writer, const char *before, Vertex u, Vertex v) {
  put_text(writer, before);
  put_vertex(writer, u);
  put_vertex(writer, v);
}

static void put_row(const Writer *writer, const Certificate *certificate, const PricedRow *row) {
  static const char *const keywords[] = {
      [ROW_TRIANGLE] = "\ntriangle ", [ROW_BLOSSOM] = "\nblossom ", [ROW_HALF] = "\nhalf "};
  const uint32_t *terms = certificate->terms;
  size_t at = row->first;
  put_number(writer, keywords[row->kind], row->price, writer->price_exponent);
  for (uint32_t i = 0; i < row->vertex_count; i++) {
    if (row->kind != ROW_TRIANGLE) put_text(writer, " v");
    put_vertex(writer, terms[at++]);
  }
  for (uint32_t i = 0; i < row->edge_count; i++, at += 2)
    put_edge(writer, " e", terms[at], terms[at + 1]);
  for (uint32_t i = 0; i < row->row_count; i++)
    (void)fprintf(writer->file, " r %" PRIu64, (uint64_t)terms[at++] + 1);
}

static void put_tour_claim(const Writer *writer, const TourClaim *tour) {
  const int32_t exponent = writer->price_exponent + PRICE_DIGITS;
  put_number(writer, "\ntour-bound ", tour->length, exponent);
  if (tour->distances == TF2M_DISTANCES_ONE_TWO)
    put_text(writer, " one-two");
  else
    put_number(writer, " shift ", tour->shift, exponent);
}

static void put_certificate(const Writer *writer, const Certificate *certificate) {
  put_text(writer, certificate->piece_count ? "tf2m-certificate 2" : "tf2m-certificate 1");
  if (certificate->has_claim) put_number(writer, "\nclaim ", certificate->claim, -RATIO_DIGITS);
  if (certificate->tour.distances) put_tour_claim(writer, &certificate->tour);
  if (certificate->scale) put_number(writer, "\nscale ", certificate->scale, -RATIO_DIGITS);
  if (certificate->budget) (void)fprintf(writer->file, "\nbudget %" PRIu64, certificate->budget);
  for (size_t i = 0; i < certificate->matching_count; i++)
    put_edge(writer, "\nm", certificate->matching[i].u, certificate->matching[i].v);
  for (Vertex vertex = 0; vertex < certificate->priced_vertices; vertex++) {
    if (certificate->vertex_prices[vertex] == 0) continue;
    put_number(writer, "\nvertex ", certificate->vertex_prices[vertex], writer->price_exponent);
    put_vertex(writer, vertex);
  }
  for (size_t i = 0; i < certificate->row_count; i++)
    put_row(writer, certificate, &certificate->rows[i]);
  for (size_t i = 0; i < certificate->piece_count; i++) {
    const PieceClaim *piece = &certificate->pieces[i];
    put_number(writer, "\npiece ", piece->defect, writer->price_exponent);
    for (size_t k = 0; k < piece->vertex_count; k++)
      put_vertex(writer, certificate->terms[piece->first + k]);
  }
  put_text(writer, "\n");
}

static bool has_vertices_below(const Certificate *certificate, Vertex limit) {
  for (size_t i = 0; i < certificate->matching_count; i++)
    if (certificate->matching[i].u >= limit || certificate->matching[i].v >= limit) return false;
  for (Vertex vertex = limit; vertex < certificate->priced_vertices; vertex++)
    if (certificate->vertex_prices[vertex] != 0) return false;
  for (size_t i = 0; i < certificate->row_count; i++) {
    const PricedRow *row = &certificate->rows[i];
    for (size_t term = 0; term < row->vertex_count + 2 * (size_t)row->edge_count; term++)
      if (certificate->terms[row->first + term] >= limit) return false;
  }
  for (size_t i = 0; i < certificate->piece_count; i++)
    for (size_t k = 0; k < certificate->pieces[i].vertex_count; k++)
      if (certificate->terms[certificate->pieces[i].first + k] >= limit) return false;
  return true;
}

Status certificate_write(FILE *file, const Instance *instance, const Certificate *certificate,
                         Error *error) {
  if (!has_vertices_below(certificate, instance->vertex_count))
    return fail(error, TF2M_MISMATCH, "the certificate names a vertex that the graph lacks");
  const Writer writer = {file, instance->labels, price_exponent(instance, certificate)};
  flockfile(file);
  put_certificate(&writer, certificate);
  funlockfile(file);
  if (fflush(file) == 0 && !ferror(file)) return TF2M_OK;
  return fail_with_errno(error, "cannot write the certificate");
}
