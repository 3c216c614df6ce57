// From a source to its instances: picks the reader, and does what follows it in every format.
#include "core/base/memory.h"
#include "core/formats/read/sample.h"

struct InstanceStream {
  Lines *lines;
  ReadOptions options;
  Format format;
  bool is_done;
};

Status format_from_name(const char *name, Format *format, Error *error) {
  static const char *const NAMES[] = {[FORMAT_DETECT] = "auto",
                                      [FORMAT_DIMACS] = "tf2m dimacs col clq gr",
                                      [FORMAT_EDGES] = "edges edgelist edge-list txt",
                                      [FORMAT_CSV] = "csv",
                                      [FORMAT_TSV] = "tsv",
                                      [FORMAT_MATRIX_MARKET] = "mtx mm matrixmarket matrix-market",
                                      [FORMAT_METIS] = "metis graph",
                                      [FORMAT_TSPLIB] = "tsplib tsp hcp",
                                      [FORMAT_GRAPH6] = "graph6 sparse6 g6 s6"};
  for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES; i++) {
    if (!text_is_among(text_of(name), NAMES[i])) continue;
    *format = (Format)i;
    return TF2M_OK;
  }
  return fail(error, TF2M_BAD_ARGUMENT,
              "unknown format '%s': --format takes tf2m, dimacs, edges, csv, tsv, mtx, metis, "
              "tsplib, graph6 or sparse6",
              excerpt(text_of(name)).text);
}

static bool has_columns(Format format) {
  return format == FORMAT_EDGES || format == FORMAT_CSV || format == FORMAT_TSV;
}

static Status start(InstanceStream *stream, Source source, Error *error) {
  TRY(lines_open(source, &stream->options.limits, error, &stream->lines));
  if (stream->format == FORMAT_DETECT) TRY(detect_format(stream->lines, &stream->format));
  if (stream->options.weight_column && !has_columns(stream->format))
    return lines_fail_at(stream->lines, 0, "--weight-column is for edge lists, CSV and TSV only");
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
  if (format == FORMAT_DIMACS) return read_dimacs(reader, instance);
  if (format == FORMAT_MATRIX_MARKET) return read_matrix_market(reader, instance);
  if (format == FORMAT_METIS) return read_metis(reader, instance);
  if (format == FORMAT_TSPLIB) return read_tsplib(reader, instance);
  if (has_columns(format)) return read_edge_list(reader, instance);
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
                   .limits = limits_in_force(&stream->options.limits)};
  Status status = read_format(stream->format, &reader, instance, found);
  if (status == TF2M_OK && *found) status = reader_forbid(&reader, instance);
  if (status == TF2M_OK)
    reader_note_weights(&reader, instance);
  else
    instance_free(instance);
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
