// A silent misread shows only against a file whose meaning is known, so these files are rendered
// from a case.
#include <sys/mman.h>
#include <unistd.h>

#include "api/handles.h"
#include "fuzz/case/render_habits.h"
#include "fuzz/checks/exact/exact_checks.h"
#include "fuzz/checks/exhibit.h"
#include "fuzz/checks/files/parser.h"
#include "fuzz/hooks/reads.h"

static Vertex vertex_read(const Rendering *rendering, const Instance *instance, Vertex v) {
  return rendering->label_prefix ? vertex_labelled(instance, rendering->label_prefix, v + 1) : v;
}

// The first thing in which the instance differs from what was rendered, or NULL.
static const char *difference(const Rendering *rendering, const Instance *instance) {
  const Case *graph = &rendering->graph;
  if ((!rendering->label_prefix || rendering->names_all_vertices) &&
      instance->vertex_count != graph->vertex_count)
    return "number of vertices";
  if (instance->edge_count != graph->edge_count) return "number of edges";
  for (size_t i = 0; i < graph->edge_count; i++) {
    const CaseEdge edge = graph->edges[i];
    const EdgeId read = instance_find_edge(instance, vertex_read(rendering, instance, edge.u),
                                           vertex_read(rendering, instance, edge.v));
    if (read == NO_EDGE) return "edges";
    if (!same_decimal(instance_written_weight(instance, read),
                      decimal_of(edge.weight, rendering->exponent)))
      return "weights";
  }
  for (Vertex v = 0; rendering->points && v < graph->vertex_count; v++)
    if (!instance->points || instance->points[v].x != rendering->points[v].x ||
        instance->points[v].y != rendering->points[v].y)
      return "coordinates";
  if (instance->has_distances != rendering->has_distances) return "type";
  bool same = instance->forbidden.by_default == (graph->forbid == CASE_FORBID_ALL) &&
              instance->forbidden.exception_count == graph->triangle_count;
  for (size_t i = 0; same && i < graph->triangle_count; i++) {
    const Triangle t = graph->triangles[i];
    same = forbidden_has(&instance->forbidden, t.a, t.b, t.c);
  }
  return same ? NULL : "forbidden triangles";
}

static void check_refused(const Judge *judge, const Rendering *rendering, size_t size) {
  const Source source = {rendering->name, rendering->file.data, size};
  const ReadOptions options = {.format = rendering->format, .threads = 1};
  Instance instance = {0};
  expect(judge, CHECK_PARSER, read_instance(source, &options, &instance, NULL) != TF2M_OK,
         "read_truncated", "it takes the first %zu bytes of %s for the whole", size,
         rendering->name);
  instance_free(&instance);
}

static void judge_reading(const Judge *judge, const Rendering *rendering, const Instance *instance,
                          const Error *error) {
  if (!instance) {
    record_failure(judge, CHECK_PARSER, "read_valid", "%s", error->message);
    return;
  }
  const char *wrong = difference(rendering, instance);
  if (expect(judge, CHECK_PARSER, !wrong, "read_faithfully", "it misreads the %s of %s",
             wrong ? wrong : "", rendering->name))
    check_instance(judge, instance);
}

static bool is_metis(Source source) {
  const ReadOptions options = {
      .format = FORMAT_METIS, .duplicates = TF2M_DUPLICATES_MAX, .threads = 1};
  Instance instance = {0};
  const bool is_read = read_instance(source, &options, &instance, NULL) == TF2M_OK;
  instance_free(&instance);
  return is_read;
}

// A few edge lists without a header are also something else, and take flags: METIS; a matrix or an
// adjacency list, which have a row for each vertex or column; or rows below a count line. Where
// no label starts two rows, the first column may be an id.
static bool is_like_other_table(const Rendering *rendering) {
  const Case *graph = &rendering->graph;
  const size_t edges = graph->edge_count;
  return !*rendering->label_prefix && edges <= (size_t)graph->vertex_count + (edges < 5 ? 6 : 2);
}

static void read_in_blocks(const Judge *judge, const Rendering *rendering, Random *random) {
  const Source source = {rendering->name, rendering->file.data, rendering->file.size};
  ReadOptions options = {.threads = rendering->graph.options[OPTION_THREADS] + 1};
  if (random_one_in(random, 2)) options.format = rendering->format;
  options.limits.block_bytes = 1 + random_below(random, random_one_in(random, 2) ? 64 : 4096);
  Instance instance = {0};
  Error error = {{0}};
  Status status = read_instance(source, &options, &instance, &error);
  if ((status != TF2M_OK || difference(rendering, &instance)) && is_edge_list(rendering->format) &&
      !rendering->has_header && (is_metis(source) || is_like_other_table(rendering))) {
    instance_free(&instance);
    options.format = rendering->format;
    options.ends = "1,2";
    options.header = TF2M_HEADER_NO;
    status = read_instance(source, &options, &instance, &error);
  }
  judge_reading(judge, rendering, status == TF2M_OK ? &instance : NULL, &error);
  instance_free(&instance);
}

// Sets some flags, and does to the rendering's graph what they ask for.
static void choose_flags(Rendering *rendering, Random *random, tf2m_read_options *options) {
  Case *graph = &rendering->graph;
  const bool absolute = random_one_in(random, 4);
  const bool unweighted = random_one_in(random, 4);
  const bool has_no_loops = random_one_in(random, 4);
  const tf2m_forbid forbid = (tf2m_forbid)random_below(random, 3);
  must(tf2m_read_options_set_format(options, strchr(rendering->name, '.') + 1));
  must(tf2m_read_options_set_weight_column(options, unweighted ? NULL : rendering->weight_column));
  tf2m_read_options_set_threads(options, 1);
  tf2m_read_options_set_abs(options, absolute);
  tf2m_read_options_set_unweighted(options, unweighted);
  tf2m_read_options_set_drop_loops(options, has_no_loops);
  tf2m_read_options_set_forbid(options, forbid);
  const bool takes_max = random_one_in(random, 2);
  tf2m_read_options_set_duplicates(options,
                                   takes_max ? TF2M_DUPLICATES_MAX : TF2M_DUPLICATES_FIRST);
  if (is_edge_list(rendering->format) && !rendering->has_header)
    must(tf2m_read_options_set_ends(options, "1,2"));
  if (is_edge_list(rendering->format))
    tf2m_read_options_set_header(options, rendering->has_header ? TF2M_HEADER_YES : TF2M_HEADER_NO);
  for (size_t i = 0; i < graph->edge_count; i++) {
    Weight *weight = &graph->edges[i].weight;
    *weight = unweighted                                      ? 1
              : absolute || (takes_max && rendering->is_skew) ? llabs(*weight)
                                                              : *weight;
  }
  if (unweighted) rendering->exponent = 0;

  if (rendering->format == FORMAT_MATRIX)
    rendering->has_distances &= has_weight_other_than_one(rendering);
  if (has_no_loops) drop_loops(graph);
  if (forbid) graph->forbid = forbid == TF2M_FORBID_ALL ? CASE_FORBID_ALL : CASE_FORBID_NONE;
  case_normalize(graph);
}

// From a path, where the system gives files in memory one, and else from the bytes.
static Status read_publicly(const Rendering *rendering, const tf2m_read_options *options,
                            bool by_path, tf2m_instance **instance, Error *error) {
  const Bytes file = rendering->file;
  const int descriptor = by_path ? memfd_create("case", MFD_CLOEXEC) : -1;
  char path[32];
  (void)snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
  const bool has_path = descriptor >= 0 && access(path, R_OK) == 0 &&
                        write(descriptor, file.data, file.size) == (ssize_t)file.size;
  disturb_reads(file.size % 2);
  const Status status =
      has_path ? tf2m_instance_read(path, options, instance, error)
               : tf2m_instance_parse(file.data, file.size, NULL, options, instance, error);
  disturb_reads(false);
  if (descriptor >= 0) close(descriptor);
  return status;
}

// The user is told of negative weights, and of nothing that the file does not have.
static void judge_notes(const Judge *judge, const Rendering *rendering,
                        const tf2m_instance *instance) {
  static const char *const HARMLESS[] = {"Windows-1252",     "fixed edges", "skew-symmetric",
                                         "header",           "column",      "no edge",
                                         "looks like times", "demands",     "rounded to 0"};
  size_t negatives = 0, told = 0;
  for (size_t i = 0; i < rendering->graph.edge_count; i++)
    negatives += rendering->graph.edges[i].weight < 0;
  const char *note = NULL, *idle = NULL;
  for (size_t i = 0; (note = tf2m_instance_note(instance, i)); i++) {
    size_t kind = 0;
    while (kind < COUNT_OF(HARMLESS) && !strstr(note, HARMLESS[kind])) kind++;
    if (strstr(note, " negative weight"))
      told = strtoul(strchr(note, ' '), NULL, 10);
    else if (kind == COUNT_OF(HARMLESS))
      idle = note;
  }
  expect(judge, CHECK_PARSER, told == negatives && !idle, "read_notes",
         "it tells of %zu negative weights of %zu. %s", told, negatives, idle ? idle : "");
}

static void read_with_flags(const Judge *judge, Rendering *rendering, Random *random) {
  tf2m_read_options *options = unless_null(tf2m_read_options_new());
  choose_flags(rendering, random, options);
  tf2m_instance *instance = NULL;
  Error error = {{0}};
  const Status status =
      read_publicly(rendering, options, random_one_in(random, 2), &instance, &error);
  if (status == TF2M_OK) must(handle_write_out_pairs(instance, BYTES_TO_HOLD_PAIR, NULL));
  judge_reading(judge, rendering, status == TF2M_OK ? handle_graph(instance) : NULL, &error);
  if (status == TF2M_OK) judge_notes(judge, rendering, instance);
  tf2m_instance_free(instance);
  tf2m_read_options_free(options);
}

static void check_rendering(const Judge *judge, const Case *c, Format format, Random *random) {
  Rendering rendering = render_case(c, format, (Wishes){0}, random);
  const Bytes plain = bytes_copy(rendering.file.data, rendering.file.size);
  if (rendering.cut) check_refused(judge, &rendering, rendering.cut);
  if (add_habits(&rendering.file, random))
    check_refused(judge, &rendering, rendering.file.size - 1 - random_below(random, 12));
  if (random_one_in(random, 4))
    read_with_flags(judge, &rendering, random);
  else
    read_in_blocks(judge, &rendering, random);
  show_text(judge, "The reader was given this, perhaps packed or in another encoding:", plain.data,
            plain.size);
  free(plain.data);
  rendering_free(&rendering);
}

// The account of the reading must name the true ends, and naming them must change nothing.
static void check_habit(const Judge *judge, const Case *c, Random *random) {
  Habit habit = render_habit(c, random);
  const Bytes file = habit.rendering.file;
  tf2m_reading reading = {0};
  ReadOptions options = {.threads = 1,
                         .reading = &reading,
                         .ends = random_one_in(random, 4) ? habit.ends : NULL,
                         .limits.block_bytes = 1 + random_below(random, 4096)};
  Instance instance = {0};
  Error error = {{0}};
  const Status status =
      read_instance((Source){"case", file.data, file.size}, &options, &instance, &error);
  char *ends = format_text("%zu,%zu", reading.ends[0].number, reading.ends[1].number);
  if (habit.refusal)
    expect(judge, CHECK_PARSER, status == TF2M_BAD_INPUT && strstr(error.message, habit.refusal),
           "read_habit", "the habit '%s' must be refused by its cause. %s", habit.habit,
           error.message);
  else if (expect(judge, CHECK_PARSER, status != TF2M_OK || strcmp(ends, habit.ends) == 0,
                  "read_as", "with the habit '%s', it takes the columns %s for %s", habit.habit,
                  ends, habit.ends))
    judge_reading(judge, &habit.rendering, status == TF2M_OK ? &instance : NULL, &error);
  show_text(judge, "The reader was given:", file.data, file.size);
  free(ends);
  instance_free(&instance);
  rendering_free(&habit.rendering);
}

void check_rendered_files(const Judge *judge, const Case *c) {
  for (Format format = FORMAT_DIMACS; format < FORMAT_COUNT; format++) {
    Random random = {(uint64_t)c->options[OPTION_SEED] << 8 | format};
    if (is_variation_chosen(c, format - 1, FORMAT_COUNT - 1) && is_wanted(judge, CHECK_PARSER)) {
      check_rendering(judge, c, format, &random);
      check_flaws(judge, c, format, &random);
      if (is_wanted(judge, CHECK_PARSER)) check_habit(judge, c, &random);
      if (is_wanted(judge, CHECK_PARSER)) check_label_spellings(judge, &random);
      if (is_wanted(judge, CHECK_PARSER)) check_spellings(judge, &random);
      if (is_wanted(judge, CHECK_PARSER)) check_double(judge, &random);
      if (is_wanted(judge, CHECK_PARSER)) check_label_characters(judge, &random);
    }
  }
  if (is_variation_chosen(c, 0, 4)) check_repeated_pairs(judge, c);
  if (is_variation_chosen(c, 2, 8) && is_wanted(judge, CHECK_PARSER))
    check_long_sum(judge, &(Random){c->options[OPTION_SEED]});
  if (is_variation_chosen(c, 1, 8) && is_wanted(judge, CHECK_PARSER))
    check_scattered_edges(judge, &(Random){c->options[OPTION_SEED]});
  skip(judge, CHECK_PARSER);
}
