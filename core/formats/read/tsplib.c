// TSPLIB, types TSP, HCP and CVRP: its keywords, and the graph that its sections make. The distance
// is the weight.
#include "core/formats/read/tsplib.h"

#include "core/base/memory.h"
#include "core/formats/read/sample.h"

static const MatrixLayout LAYOUTS[] = {{"full_matrix", true, true, true},
                                       {"upper_row lower_col", false, false, true},
                                       {"lower_row upper_col", true, false, false},
                                       {"upper_diag_row lower_diag_col", false, true, true},
                                       {"lower_diag_row upper_diag_col", true, true, false}};

Text take_tsplib_keyword(Text *line) {
  Text rest = *line, keyword;
  (void)word_next(&rest, &keyword);
  size_t length = 0;
  while (length < keyword.length && keyword.start[length] != ':') length++;
  rest = text_trim((Text){keyword.start + length, rest.length + keyword.length - length});
  (void)text_take(&rest, ":");
  *line = rest;
  return (Text){keyword.start, length};
}

static Status unknown(const Tsplib *file, const char *keyword, Text value, const char *known) {
  return lines_fail(file->reader->lines, "%s '%s' is not supported: only %s", keyword,
                    excerpt(value).text, known);
}

static Status read_dimension(Tsplib *file, Text value) {
  uint64_t count = 0;
  if (file->dimension_line || !text_to_count(value, &count))
    return lines_fail(file->reader->lines, "expected one DIMENSION, the number of nodes");
  file->dimension_line = lines_number(file->reader->lines);
  return reader_set_vertices(file->reader, count);
}

static Status read_weight_type(Tsplib *file, Text value) {
  file->metric = NULL;
  for (const Metric *metric = METRICS; metric->name; metric++)
    if (text_is(value, metric->name)) file->metric = metric;
  file->is_explicit = text_is(value, "explicit");
  if (file->metric || file->is_explicit) return TF2M_OK;
  return unknown(file, "EDGE_WEIGHT_TYPE", value,
                 "EXPLICIT, EUC, MAN and MAX in 2D or 3D, CEIL_2D, ATT and GEO");
}

static Status read_weight_format(Tsplib *file, Text value) {
  file->layout = NULL;
  for (size_t i = 0; i < COUNT_OF(LAYOUTS); i++)
    if (text_is_among(value, LAYOUTS[i].names)) file->layout = &LAYOUTS[i];
  if (file->layout || text_is(value, "function")) return TF2M_OK;
  return unknown(file, "EDGE_WEIGHT_FORMAT", value, "FULL_MATRIX and the triangular layouts");
}

static Status read_specification(Tsplib *file, Text keyword) {
  Text value;
  (void)word_next(&file->rest, &value);
  file->rest = text_of("");
  if (text_is(keyword, "dimension")) return read_dimension(file, value);
  if (text_is(keyword, "edge_weight_type")) return read_weight_type(file, value);
  if (text_is(keyword, "edge_weight_format")) return read_weight_format(file, value);
  if (text_is(keyword, "edge_data_format")) {
    file->has_edge_format = true;
    file->has_adjacency_lists = text_is(value, "adj_list");
    if (!text_is_among(value, "edge_list adj_list"))
      return unknown(file, "EDGE_DATA_FORMAT", value, "EDGE_LIST and ADJ_LIST");
  } else if (text_is(keyword, "type")) {
    file->is_hcp = text_is(value, "hcp");
    if (!text_is_among(value, "tsp hcp cvrp"))
      return unknown(file, "TYPE", value, "TSP, HCP and CVRP");
    if (text_is(value, "cvrp"))
      reader_note(file->reader, lines_number(file->reader->lines),
                  "only the distances are read, not the demands, capacity or depots");
  } else if (file->dimension_line && text_is_number(keyword) && !text_is(keyword, "-1")) {
    return lines_fail(file->reader->lines,
                      "data outside a section, or more than the DIMENSION on "
                      "line %" PRIu64 " promises",
                      file->dimension_line);
  }
  return TF2M_OK;
}

// A list of triangles is checked against the edges.
static bool keeps_cities(const ReadOptions *options) {
  return options->keeps_cities && !options->unweighted && options->forbid != FORBID_LISTED;
}

static Status check_pairs(const Reader *reader) {
  return keeps_cities(reader->options)
             ? TF2M_OK
             : reader_check_edges(reader, pairs_among(reader->vertex_count));
}

static Status read_section(Tsplib *file, Text keyword) {
  const Lines *lines = file->reader->lines;
  if (!file->dimension_line) return lines_fail(lines, "DIMENSION must come before this section");
  if (text_is(keyword, "node_coord_section")) {
    // Without edge data these nodes are a clique, which may be past the limit long before they are.
    if (!file->is_hcp && !file->has_edge_format) TRY(check_pairs(file->reader));
    return read_node_section(file, false);
  }
  if (text_is(keyword, "display_data_section")) return read_node_section(file, true);
  if (text_is_among(keyword, "demand_section depot_section")) return skip_section(file);
  if (text_is_among(keyword, "fixed_edges_section fixed_edges")) {
    reader_note(file->reader, lines_number(lines), "fixed edges are treated like any other");
    return read_edge_section(file, false, false);
  }
  if (file->has_matrix || file->has_edge_data)
    return lines_fail(lines, "only one section may give the edges or their weights");
  if (text_is(keyword, "edge_data_section")) {
    file->has_edge_data = true;
    return read_edge_section(file, file->has_adjacency_lists, true);
  }
  if (!file->layout) return lines_fail(lines, "EDGE_WEIGHT_FORMAT must name this section's layout");
  file->has_matrix = true;
  return read_matrix_section(file);
}

// What follows EOF is read too, since only its end shows that a gzip stream is whole.
static Status read_keywords(Tsplib *file) {
  Reader *reader = file->reader;
  while (text_trim(file->rest).length || reader_next_line(reader, "#%", &file->rest)) {
    const Text keyword = take_tsplib_keyword(&file->rest);
    if (text_is(keyword, "eof")) break;
    if (text_is_among(keyword, TSPLIB_SECTIONS))
      TRY(read_section(file, keyword));
    else
      TRY(read_specification(file, keyword));
  }
  for (Text line; lines_next(reader->lines, &line);) continue;
  return lines_status(reader->lines);
}

static const char *missing_part(const Tsplib *file) {
  if (file->is_hcp) return file->has_edge_data ? NULL : "EDGE_DATA_SECTION";
  if (file->metric) return file->has_coordinates ? NULL : "NODE_COORD_SECTION";
  if (file->has_matrix || (file->has_edge_data && !file->is_explicit)) return NULL;
  return file->is_explicit ? "EDGE_WEIGHT_SECTION" : "EDGE_WEIGHT_TYPE";
}

// For pictures, which have east to the right and north up.
static Status keep_points(const Tsplib *file) {
  Reader *reader = file->reader;
  if (!file->places) return TF2M_OK;
  TRY(array_resize(&reader->points, reader->vertex_count, sizeof(Point)));
  for (Vertex v = 0; v < reader->vertex_count; v++) {
    const Coordinates place = file->places[v];
    reader->points[v] = file->metric && file->metric->is_geographic ? (Point){place.y, place.x}
                                                                    : (Point){place.x, place.y};
  }
  return TF2M_OK;
}

// Of many cities, it looks only at the pairs of the first few.
static bool are_all_distances_zero(const Instance *instance) {
  enum { MOST_FIRST_CITIES = 100 };
  const Cities *cities = &instance->cities;
  for (EdgeId e = 0; e < instance->edge_count; e++)
    if (instance->edges[e].weight != 0) return false;
  for (Vertex u = 0; cities->metric && u < instance->vertex_count && u < MOST_FIRST_CITIES; u++)
    for (Vertex v = u + 1; v < instance->vertex_count; v++)
      if (cities_distance(cities, u, v) != 0) return false;
  return cities->metric ? instance->vertex_count > 1 : instance->edge_count > 0;
}

static Status add_cities(Tsplib *file, Instance *instance) {
  const ReadOptions *options = file->reader->options;
  instance->cities = (Cities){file->metric, file->places};
  file->places = NULL;
  if (keeps_cities(options)) return TF2M_OK;
  TRY(instance_write_out_pairs(instance, options->threads));
  for (EdgeId e = 0; options->unweighted && e < instance->edge_count; e++)
    instance->edges[e].weight = 1;
  return TF2M_OK;
}

static Status read_file(Tsplib *file, Instance *instance) {
  Reader *reader = file->reader;
  TRY(read_keywords(file));
  const char *missing = missing_part(file);
  if (missing) return lines_fail(reader->lines, "%s is missing; is the file truncated?", missing);
  const Metric *metric = file->is_hcp || file->has_matrix ? NULL : file->metric;
  const bool is_clique = metric && !file->has_edge_data;
  if (is_clique) {
    TRY(check_pairs(reader));
  } else if (metric && !reader->options->unweighted) {
    for (size_t i = 0; i < reader->builder.count; i++) {
      Edge *edge = &reader->builder.edges[i];
      edge->weight = (Weight)metric->distance(file->places[edge->u], file->places[edge->v]);
    }
  }
  TRY(keep_points(file));
  TRY(reader_finish(reader, instance));
  if (is_clique) TRY(add_cities(file, instance));
  // TSPLIB rounds each distance to a whole number, which loses all of those in a unit square.
  if (metric && are_all_distances_zero(instance))
    reader_note(reader, 0,
                "all distances are rounded to 0, since TSPLIB's are whole numbers; scale the "
                "coordinates up");
  instance->has_distances = metric || file->has_matrix;
  return TF2M_OK;
}

Status read_tsplib(Reader *reader, Instance *instance) {
  Tsplib file = {.reader = reader, .rest = text_of("")};
  const Status status = read_file(&file, instance);
  free(file.places);
  free(file.nodes);
  return status;
}
