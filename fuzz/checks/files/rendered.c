// A silent misread shows only against a file whose meaning is known, so these files are rendered
// from a case.
#include "api/handles.h"
#include "fuzz/case/render_habits.h"
#include "fuzz/checks/exact/exact_checks.h"
#include "fuzz/checks/exhibit.h"
#include "fuzz/checks/files/parser.h"
#include "fuzz/checks/output/stage.h"
#include "fuzz/hooks/hooks.h"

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
    same =
        forbidden_has(&instance->forbidden, vertex_read(rendering, instance, t.a),
                      vertex_read(rendering, instance, t.b), vertex_read(rendering, instance, t.c));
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

static void read_in_blocks(const Judge *judge, const Rendering *rendering, ReadOptions options,
                           Random *random) {
  const Source source = {rendering->name, rendering->file.data, rendering->file.size};
  options.threads = rendering->graph.options[OPTION_THREADS] + 1;
  options.format = random_one_in(random, 2) ? rendering->format : FORMAT_DETECT;
  options.limits.block_bytes = 1 + random_below(random, random_one_in(random, 2) ? 64 : 4096);
  Instance instance = {0};
  Error error = {{0}};
  Status status = read_instance(source, &options, &instance, &error);
  if ((status != TF2M_OK || difference(rendering, &instance)) && is_edge_list(rendering->format) &&
      !rendering->has_header && !options.ends &&
      (is_metis(source) || is_like_other_table(rendering))) {
    instance_free(&instance);
    options.format = rendering->format;
    options.ends = "1,2";
    options.header = TF2M_HEADER_NO;
    status = read_instance(source, &options, &instance, &error);
  }
  judge_reading(judge, rendering, status == TF2M_OK ? &instance : NULL, &error);
  instance_free(&instance);
}

static bool takes_flag(FILE *flags, const char *flag, Random *random) {
  return random_one_in(random, 3) && fputs(flag, flags) >= 0;
}

// By its number or by its name, of those that it has.
static const char *column_of(const Rendering *rendering, int column, Random *random) {
  const char *const *ways = rendering->columns[column];
  return ways[!ways[0] || (ways[1] && random_one_in(random, 2))];
}

// These flags only say what is true of the file, so they must leave its graph as it is.
static void state_layout(const Rendering *rendering, bool is_needed, FILE *flags, Random *random) {
  (void)fprintf(flags, "--format %s", strchr(rendering->name, '.') + 1);
  (void)fprintf(flags, " --labels %s",
                (const char *[]){"normal", "fold", "exact"}[random_below(random, 3)]);
  const char *weight = column_of(rendering, 2, random);
  if (weight && (is_needed || random_one_in(random, 2)))
    (void)fprintf(flags, " --weight-column %s", weight);
  if (!is_edge_list(rendering->format)) return;
  (void)fprintf(flags, " --header %s", rendering->has_header ? "yes" : "no");
  if (!is_needed && rendering->has_header && random_one_in(random, 2)) return;
  (void)fprintf(flags, " --ends %s", column_of(rendering, 0, random));
  (void)fprintf(flags, ",%s", column_of(rendering, 1, random));
}

// A rule that would refuse the file, or give a sum past 63 bits, makes way for "first".
static void merge_repeats(Rendering *rendering, bool is_unweighted, FILE *flags, Random *random) {
  tf2m_duplicates rule = (tf2m_duplicates)random_below(random, TF2M_DUPLICATES_FIRST + 1);
  for (int is_settled = 0; is_settled < 2 && !is_unweighted; is_settled++)
    for (size_t i = 0; i < rendering->repeats.edge_count; i++) {
      const CaseEdge again = rendering->repeats.edges[i];
      CaseEdge *edge = case_find_edge(&rendering->graph, again.u, again.v);
      if (!edge) continue;
      const Wide sum = (Wide)edge->weight + again.weight;
      if (is_settled && rule == TF2M_DUPLICATES_SUM) edge->weight = (Weight)sum;
      if (is_settled && rule == TF2M_DUPLICATES_MAX && again.weight > edge->weight)
        edge->weight = again.weight;
      if (rule == TF2M_DUPLICATES_SUM ? sum > MAX_WEIGHT || sum < -MAX_WEIGHT
                                      : !rule && again.weight != edge->weight)
        rule = TF2M_DUPLICATES_FIRST;
    }
  if (rule)
    (void)fprintf(flags, " --duplicates %s", (const char *[]){"max", "sum", "first"}[rule - 1]);
}

// Gives some flags about edges, and does to the rendering's graph what the manual says of them.
static void change_edges(Rendering *rendering, FILE *flags, Random *random) {
  Case *graph = &rendering->graph, *repeats = &rendering->repeats;
  const bool absolute = takes_flag(flags, " --abs", random);
  const bool unweighted = takes_flag(flags, " --unweighted", random);
  if (takes_flag(flags, " --loops drop", random)) drop_loops(graph);
  for (size_t i = 0; i < graph->edge_count; i++) {
    CaseEdge *edge = &graph->edges[i];
    if (rendering->mirror && edge->u != edge->v)
      case_add_edge(repeats, (CaseEdge){edge->v, edge->u, rendering->mirror * edge->weight, false});
    edge->weight = unweighted ? 1 : absolute ? llabs(edge->weight) : edge->weight;
  }
  for (size_t i = 0; absolute && i < repeats->edge_count; i++)
    repeats->edges[i].weight = llabs(repeats->edges[i].weight);
  if (unweighted) rendering->exponent = 0;
  if (rendering->format == FORMAT_MATRIX)
    rendering->has_distances &= has_weight_other_than_one(rendering);
  merge_repeats(rendering, unweighted, flags, random);
}

// Likewise for --forbid. The file lists some of the graph's triangles.
static ScratchFile change_rule(Rendering *rendering, FILE *flags, Random *random) {
  Case *graph = &rendering->graph;
  const CaseForbid rule = (CaseForbid)random_below(random, CASE_FORBID_COUNT + 1);
  if (rule < CASE_FORBID_COUNT) graph->forbid = rule, graph->triangle_count = 0;
  for (size_t i = 1; rule == CASE_FORBID_LISTED && i < graph->edge_count; i++)
    case_add_triangle(graph,
                      (Triangle){graph->edges[i].u, graph->edges[i].v, graph->edges[i - 1].v});
  case_normalize(graph);
  Bytes list;
  FILE *out = capture_open(&list);
  for (size_t i = 0; i < 3 * graph->triangle_count; i++) {
    const Triangle t = graph->triangles[i / 3];
    (void)fputc('"', out);
    for (const char *at = rendering->label_prefix; at && *at; at++)
      (void)fprintf(out, "%s%c", *at == '"' ? "\\" : "", *at);
    (void)fprintf(out, "%u\"%c", (Vertex[]){t.b, t.c, t.a}[i % 3] + 1, "  \n"[i % 3]);
  }
  capture_close(out);
  const ScratchFile file = scratch_open(NULL, list.data, list.size);
  free(list.data);
  if (rule < CASE_FORBID_COUNT)
    (void)fprintf(flags, " --forbid %s", (const char *[]){"all", "none", file.path}[rule]);
  return file;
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

// From a path or from the bytes.
static void read_publicly(const Judge *judge, const Rendering *rendering,
                          tf2m_read_options *options, bool by_path) {
  const Bytes file = rendering->file;
  const ScratchFile copy = scratch_open(NULL, file.data, file.size);
  tf2m_read_options_set_threads(options, rendering->graph.options[OPTION_THREADS] + 1);
  tf2m_instance *instance = NULL;
  Error error = {{0}};
  disturb_reads(file.size % 2);
  const Status status =
      by_path ? tf2m_instance_read(copy.path, options, &instance, &error)
              : tf2m_instance_parse(file.data, file.size, NULL, options, &instance, &error);
  disturb_reads(false);
  if (status == TF2M_OK) must(handle_write_out_pairs(instance, BYTES_TO_HOLD_PAIR, NULL));
  judge_reading(judge, rendering, status == TF2M_OK ? handle_graph(instance) : NULL, &error);
  if (status == TF2M_OK) judge_notes(judge, rendering, instance);
  tf2m_instance_free(instance);
  scratch_close(&copy);
}

static void read_with_flags(const Judge *judge, Rendering *rendering, bool are_needed,
                            Random *random) {
  Bytes flags;
  FILE *out = capture_open(&flags);
  state_layout(rendering, are_needed, out, random);
  change_edges(rendering, out, random);
  const ScratchFile triangles = change_rule(rendering, out, random);
  capture_close(out);
  tf2m_read_options *options = parse_flags(flags.data);
  ReadOptions resolved;
  must(resolve_read_options(options, &resolved, NULL));
  read_publicly(judge, rendering, options, random_one_in(random, 2));
  read_in_blocks(judge, rendering, resolved, random);
  add_to_reason(judge, ", with %s", flags.data);
  tf2m_read_options_free(options);
  scratch_close(&triangles);
  free(flags.data);
}

static void check_rendering(const Judge *judge, const Case *c, Format format, bool is_flagged,
                            Random *random) {
  const Wishes wishes = {.needs_flags = is_flagged && random_one_in(random, 2)};
  Rendering rendering = render_case(c, format, wishes, random);
  const Bytes plain = bytes_copy(rendering.file.data, rendering.file.size);
  if (rendering.cut) check_refused(judge, &rendering, rendering.cut);
  if (add_habits(&rendering.file, random))
    check_refused(judge, &rendering, rendering.file.size - 1 - random_below(random, 12));
  if (is_flagged || random_one_in(random, 4))
    read_with_flags(judge, &rendering, wishes.needs_flags, random);
  else
    read_in_blocks(judge, &rendering, (ReadOptions){0}, random);
  show_text(judge, "The reader was given this, perhaps packed or in another encoding:", plain.data,
            plain.size);
  free(plain.data);
  rendering_free(&rendering);
}

void check_flagged_files(const Judge *judge, const Case *c) {
  Random random = {c->options[OPTION_SEED]};
  schedule_tasks(1 + random.state);
  for (Format format = FORMAT_DIMACS; format < FORMAT_COUNT; format++)
    if (is_variation_chosen(c, format - 1, FORMAT_COUNT - 1) && is_wanted(judge, CHECK_PARSER))
      check_rendering(judge, c, format, true, &random);
  if (is_wanted(judge, CHECK_PARSER)) check_label_spellings(judge, &random);
  schedule_tasks(0);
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
      check_rendering(judge, c, format, false, &random);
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
