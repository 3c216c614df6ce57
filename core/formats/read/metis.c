// METIS: a header, and then line i lists the neighbours of vertex i.
#include "core/formats/read/metis.h"

#include "core/formats/read/sample.h"

typedef struct {
  Reader *reader;
  MetisHeader header;
  uint64_t neighbours, loops;
  Vertex next; // the vertex whose line comes next
} Metis;

bool metis_header(Text line, MetisHeader *header) {
  uint64_t counts[4] = {0};
  if (text_to_counts(line, counts, 4) < 2) return false;
  const uint64_t sizes = counts[2] / 100, weights = counts[2] / 10 % 10, edges = counts[2] % 10;
  const uint64_t constraints = counts[3] ? counts[3] : weights;
  *header = (MetisHeader){counts[0], counts[1], sizes + weights * constraints, edges == 1};
  return (sizes | weights | edges) <= 1 && constraints <= (weights ? UINT32_MAX : 1);
}

MetisWord metis_word_at(const MetisHeader *header, size_t place) {
  if (place < header->leading_words) return METIS_VERTEX_WEIGHT;
  const bool follows_neighbour = (place - header->leading_words) % 2 == 1;
  return header->has_edge_weights && follows_neighbour ? METIS_EDGE_WEIGHT : METIS_NEIGHBOUR;
}

bool metis_is_vertex_line(const MetisHeader *header, uint64_t vertices, Text line) {
  return text_trim(line).length || (vertices < header->vertices && !header->leading_words);
}

// A loop may be listed once or twice. Editors drop blank lines at the end, so those of isolated
// vertices may be missing there.
bool metis_may_end(const MetisHeader *header, uint64_t vertices, uint64_t neighbours,
                   uint64_t loops) {
  return (neighbours == 2 * header->edges || neighbours + loops == 2 * header->edges) &&
         (vertices >= header->vertices || !header->leading_words);
}

static Status read_vertex_line(Metis *file, Text rest) {
  Reader *reader = file->reader;
  Text word;
  if (file->next == reader->vertex_count)
    return lines_fail(reader->lines,
                      "more lines than the %" PRIu32 " vertices of the METIS header; "
                      "if this is an edge list, use --format edges",
                      reader->vertex_count);
  size_t place = 0;
  for (; metis_word_at(&file->header, place) == METIS_VERTEX_WEIGHT; place++)
    if (!word_next(&rest, &word) || !text_is_number(word))
      return lines_fail(reader->lines,
                        "the header's fmt asks for %" PRIu64 " numbers before the "
                        "neighbours",
                        file->header.leading_words);
  for (; text_trim(rest).length; file->neighbours++) {
    Vertex neighbour = 0;
    Decimal weight = WEIGHT_ONE;
    TRY(reader_take_vertex(reader, &rest, &neighbour));
    if (metis_word_at(&file->header, ++place) == METIS_EDGE_WEIGHT) {
      place++;
      (void)word_next(&rest, &word);
      TRY(reader_weight(reader, word, &weight));
    }
    file->loops += neighbour == file->next;
    TRY(reader_add_mirrored(reader, file->next, neighbour, weight));
  }
  file->next++;
  return TF2M_OK;
}

static Status check_totals(const Metis *file, uint64_t header_line) {
  const Reader *reader = file->reader;
  const bool fits = metis_may_end(&file->header, file->next, file->neighbours, file->loops);
  if (file->next < reader->vertex_count && !fits)
    return reader_truncated(reader, header_line, reader->vertex_count, "vertex lines", file->next);
  if (!fits)
    return lines_fail_at(reader->lines, header_line,
                         "%" PRIu64 " edges need twice as many neighbours, but %" PRIu64
                         " are listed; is the file truncated, or not METIS (see --format)?",
                         file->header.edges, file->neighbours);
  if (reader->imbalance)
    return lines_fail_at(reader->lines, header_line,
                         "the lists are not symmetric: METIS gives each edge alike at both ends");
  return TF2M_OK;
}

Status read_metis(Reader *reader, Instance *instance) {
  Metis file = {.reader = reader};
  Text line;
  if (!reader_next_line(reader, "%#", &line) || !metis_header(line, &file.header)) {
    TRY(lines_status(reader->lines));
    return lines_fail(reader->lines, "expected the METIS header 'VERTICES EDGES [FMT [NCON]]'");
  }
  const uint64_t header_line = lines_number(reader->lines);
  TRY(reader_set_vertices(reader, file.header.vertices));
  TRY(reader_check_edges(reader, file.header.edges));
  while (lines_next(reader->lines, &line))
    if (!is_comment(line) && metis_is_vertex_line(&file.header, file.next, line))
      TRY(read_vertex_line(&file, line));
  TRY(lines_status(reader->lines));
  TRY(check_totals(&file, header_line));
  return reader_finish(reader, instance);
}
