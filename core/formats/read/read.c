// From a source to its instances: picks the reader, and does what follows it in every format.
#include "core/base/memory.h"
#include "core/formats/read/sample.h"
#include "core/formats/read/table/layout.h"

struct InstanceStream {
  Lines *lines;
  ReadOptions options;
  Format format;
  bool is_done;
};

// The first of each format's names is the one that it is shown by.
static const struct {
  const char *name, *other_names;
  Status (*read)(Reader *, Instance *);
  bool has_attributes;
} FORMATS[FORMAT_COUNT] = {
    [FORMAT_DETECT] = {"auto", "", NULL, false},
    [FORMAT_DIMACS] = {"dimacs", "tf2m col clq gr pace", read_dimacs, false},
    [FORMAT_EDGES] = {"edges", "edgelist edge-list txt", read_table, true},
    [FORMAT_CSV] = {"csv", "", read_table, true},
    [FORMAT_TSV] = {"tsv", "", read_table, true},
    [FORMAT_MATRIX_MARKET] = {"mtx", "mm matrixmarket matrix-market", read_matrix_market, false},
    [FORMAT_METIS] = {"metis", "graph", read_metis, false},
    [FORMAT_TSPLIB] = {"tsplib", "tsp hcp vrp", read_tsplib, false},
    [FORMAT_GRAPH6] = {"graph6", "sparse6 g6 s6", NULL, false},
    [FORMAT_MATRIX] = {"matrix", "", read_table, false},
    [FORMAT_ADJACENCY_LIST] = {"adjlist", "", read_table, true},
    [FORMAT_GRAPHML] = {"graphml", "", read_graphml, true},
    [FORMAT_GML] = {"gml", "", read_gml, true},
    [FORMAT_PAJEK] = {"pajek", "net", read_pajek, false}};

Status format_from_name(const char *name, Format *format, Error *error) {
  for (size_t i = 0; i < FORMAT_COUNT; i++) {
    if (!text_is(text_of(name), FORMATS[i].name) &&
        !text_is_among(text_of(name), FORMATS[i].other_names))
      continue;
    *format = (Format)i;
    return TF2M_OK;
  }
  return fail(error, TF2M_BAD_ARGUMENT,
              "unknown format '%s': --format takes tf2m, dimacs, edges, csv, tsv, mtx, metis, "
              "tsplib, graph6, sparse6, matrix, adjlist, graphml, gml or pajek",
              excerpt(text_of(name)).text);
}

static Status start(InstanceStream *stream, Source source, Error *error) {
  TRY(lines_open(source, &stream->options.limits, error, &stream->lines));
  if (stream->format == FORMAT_DETECT)
    TRY(detect_format(stream->lines, stream->options.ends != NULL, &stream->format));
  if (stream->options.ends && !is_edge_list(stream->format))
    return lines_fail_at(stream->lines, 0, "--ends is for edge lists, CSV and TSV only");
  if (stream->options.weight_column && !FORMATS[stream->format].has_attributes)
    return lines_fail_at(stream->lines, 0,
                         "--weight-column is for edge lists, CSV, TSV, GraphML and GML only");
  return TF2M_OK;
}

Status stream_open(Source source, const ReadOptions *options, Error *error,
                   InstanceStream **stream) {
  *stream = array_new(1, sizeof **stream);
  if (!*stream) return TF2M_NO_MEMORY;
  **stream = (InstanceStream){.options = *options, .format = options->format};
  const Status status = start(*stream, source, error);
  if (status == TF2M_OK) return status;
  stream_close(*stream);
  *stream = NULL;
  return status;
}

static Status read_format(Format format, Reader *reader, Instance *instance, bool *found) {
  *found = true;
  if (FORMATS[format].read) return FORMATS[format].read(reader, instance);
  Text line;
  *found = next_graph6_line(reader->lines, &line);
  return *found ? read_graph6(reader, line, instance) : lines_status(reader->lines);
}

Status stream_next(InstanceStream *stream, Instance *instance, bool *found) {
  *instance = (Instance){0};
  *found = false;
  if (stream->is_done) return TF2M_OK;
  Reader reader = {.lines = stream->lines,
                   .options = &stream->options,
                   .limits = limits_in_force(&stream->options.limits),
                   .reading.format = FORMATS[stream->format].name};
  Status status = read_format(stream->format, &reader, instance, found);
  if (status == TF2M_OK && *found) status = reader_forbid(&reader, instance);
  if (status == TF2M_OK)
    reader_note_weights(&reader, instance);
  else
    instance_free(instance);
  reader.reading.is_unweighted =
      stream->options.unweighted || !(reader.has_read_weight || instance->has_distances);
  if (stream->options.reading) *stream->options.reading = reader.reading;
  reader_free(&reader);
  *found &= status == TF2M_OK;
  stream->is_done = !*found || stream->format != FORMAT_GRAPH6;
  return status;
}

void stream_close(InstanceStream *stream) {
  if (!stream) return;
  lines_close(stream->lines);
  free(stream);
}

static Status read_only_instance(InstanceStream *stream, Instance *instance) {
  bool found = false;
  TRY(stream_next(stream, instance, &found));
  if (!found) return lines_fail_at(stream->lines, 0, "there is no graph in the file");
  Text line;
  if (!stream->is_done && next_graph6_line(stream->lines, &line))
    return lines_fail(stream->lines, "a second graph; give one at a time, as with head -n 1");
  return lines_status(stream->lines);
}

Status read_instance(Source source, const ReadOptions *options, Instance *instance, Error *error) {
  *instance = (Instance){0};
  InstanceStream *stream = NULL;
  Status status = stream_open(source, options, error, &stream);
  if (status == TF2M_OK) status = read_only_instance(stream, instance);
  stream_close(stream);
  if (status != TF2M_OK) instance_free(instance);
  return status == TF2M_NO_MEMORY ? fail(error, status, "out of memory while reading") : status;
}

static Status take_matching(Reader *reader, const Instance *list, Certificate *certificate) {
  for (EdgeId e = 0; e < list->edge_count; e++) {
    Vertex ends[] = {list->edges[e].u, list->edges[e].v};
    for (int i = 0; i < 2; i++) {
      char buffer[LABEL_BUFFER_SIZE];
      const Text label = text_of(labels_text(list->labels, ends[i], buffer));
      TRY(find_any_spelling(&reader->speller, reader->options->whole_graph, label, &ends[i]));
      if (ends[i] != NO_VERTEX) continue;
      (void)lines_fail_at(reader->lines, 0, "the graph has no vertex '%s'", excerpt(label).text);
      return TF2M_MISMATCH;
    }
    TRY(certificate_add_edge(certificate, ends[0], ends[1]));
  }
  return TF2M_OK;
}

Status read_matching(Lines *lines, const Instance *graph, Certificate *certificate) {
  const ReadOptions options = {
      .unweighted = true, .labels = TF2M_LABELS_EXACT, .threads = 1, .whole_graph = graph};
  Format format = FORMAT_EDGES;
  TRY(detect_format(lines, true, &format));
  if (format != FORMAT_EDGES)
    return lines_fail_at(
        lines, 0, "not a certificate, which starts with 'tf2m-certificate 1', nor an edge list");
  Reader reader = {.lines = lines, .options = &options, .limits = limits_in_force(NULL)};
  Instance list = {0};
  Status status = read_table(&reader, &list);
  if (status == TF2M_OK) status = take_matching(&reader, &list, certificate);
  instance_free(&list);
  reader_free(&reader);
  return status;
}
