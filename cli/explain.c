// tf2m explain: the proof of Theorem 3, run on the user's two matchings.
#include <inttypes.h>

#include "cli/commands.h"
#include "cli/input.h"
#include "cli/progress.h"
#include "cli/reading.h"
#include "cli/report.h"
#include "cli/results.h"
#include "program/drawing/drawing.h"
#include "program/escape.h"

static const Option PREMISE_EPS = {
    "--eps E", .help = "A weighs less than (1 - E) times B; the default is 0.01"};

// Case 1 changes nothing, and a graph may have thousands of triangles in it.
enum { CASE_1_LINES = 20, REDUCED_EDGES_IN_ROW = 20 };

// $a, $b, $c and $e stand for the labels, and $S for the side that has ab and ac.
static const char *const EFFECTS[] = {
    [TF2M_EFFECT_FORGET] = "not within A and B together; forget it",
    [TF2M_EFFECT_SPLIT_APEX] = "$b - $c is in both; move $a - $b and $a - $c to a copy of $a",
    [TF2M_EFFECT_SHARE_LOOP] = "$S trades $a - $b and $a - $c for $b - $c and the loop at $a",
    [TF2M_EFFECT_FLIP_TRIANGLE] = "$S trades $a - $b and $a - $c for the heavier $b - $c",
    [TF2M_EFFECT_NEW_LOOP] = "$S trades $a - $b and $a - $c for $b - $c and a new loop at $a",
    [TF2M_EFFECT_FLIP_SQUARE] = "$S trades $a - $b and $c - $e for $b - $c and $a - $e",
    [TF2M_EFFECT_SPLIT_BASE] = "move the path $a - $b - $c - $e to copies of $b and $c",
    [TF2M_EFFECT_TRAIL] = "the closed trail from $a through $b and $c gains"};

// The caller frees the text.
static char *fill_in(const char *pattern, const tf2m_instance *instance, const tf2m_case *step) {
  char buffer[TF2M_TEXT_SIZE];
  Bytes text;
  FILE *stream = capture_open(&text);
  for (const char *next = pattern; *next != '\0'; next++) {
    if (*next != '$') {
      fputc(*next, stream);
    } else if (*++next == 'S') {
      fputc(step->name[0] == '3' || step->name[0] == '5' ? 'B' : 'A', stream);
    } else {
      const tf2m_vertex vertex = *next == 'a'   ? step->a
                                 : *next == 'b' ? step->b
                                 : *next == 'c' ? step->c
                                                : step->e;
      fputs(tf2m_instance_label(instance, vertex, buffer), stream);
    }
  }
  capture_close(stream);
  return text.data;
}

static void print_json_case(const tf2m_instance *instance, const tf2m_case *step) {
  char *action = fill_in(EFFECTS[step->effect], instance, step), buffer[TF2M_TEXT_SIZE];
  printf("{\"case\": \"%s\", \"triangle\": ", step->name);
  print_json_vertices(instance, (const tf2m_vertex[]){step->a, step->b, step->c}, 3);
  if (step->e != TF2M_NO_VERTEX) {
    printf(", \"e\": ");
    print_json_string(tf2m_instance_label(instance, step->e, buffer));
  }
  printf(", \"action\": ");
  print_json_string(action);
  printf("}");
  free(action);
}

static void print_json(const tf2m_instance *instance, const tf2m_explanation *explanation) {
  const tf2m_trail *trail = tf2m_explanation_trail(explanation);
  printf("{\"trail\": ");
  print_json_vertices(instance, trail->walk, trail->length + 1);
  printf(", \"starts_by_adding\": %s", trail->starts_by_adding ? "true" : "false");
  printf(", \"gain\": %s, \"cost\": %" PRIu64, trail->gain, trail->cost);
  if (trail->budget != 0) printf(", \"budget\": %" PRIu64, trail->budget);
  printf(", \"weight_a\": %s, \"weight_b\": %s", trail->weight_a, trail->weight_b);
  if (trail->piece_length != 0)
    printf(", \"piece\": %zu, \"window\": %zu", trail->piece_length, trail->window_length);
  printf(", \"omits_case_1\": %s, \"cases\": [", trail->omits_case_1 ? "true" : "false");
  const tf2m_case *step = NULL;
  for (size_t i = 0; (step = tf2m_explanation_case(explanation, i)) != NULL; i++) {
    if (i > 0) printf(", ");
    print_json_case(instance, step);
  }
  putchar(']');
  end_json(instance);
}

static void print_case(const tf2m_instance *instance, const tf2m_case *step) {
  char *action = fill_in(EFFECTS[step->effect], instance, step);
  printf("case %-8s", step->name);
  print_label(stdout, instance, "triangle ", step->a);
  print_label(stdout, instance, ", ", step->b);
  print_label(stdout, instance, ", ", step->c);
  write_between(stdout, ESCAPE_LINE, ": ", action, "\n");
  free(action);
}

static void print_cases(const tf2m_instance *instance, const tf2m_explanation *explanation) {
  const tf2m_case *step = NULL;
  size_t next = 0;
  for (; (step = tf2m_explanation_case(explanation, next)) != NULL; next++) {
    if (step->effect != TF2M_EFFECT_FORGET) break;
    if (next < CASE_1_LINES) print_case(instance, step);
  }
  if (next > CASE_1_LINES)
    print_row(stdout, "case 1", "likewise %s%zu more, which --json names",
              tf2m_explanation_trail(explanation)->omits_case_1 ? "many others, among them " : "",
              next - CASE_1_LINES);
  while ((step = tf2m_explanation_case(explanation, next++)) != NULL) print_case(instance, step);
}

// A copy has a prime for each time that its vertex had been copied.
static void print_end(const tf2m_instance *instance, const char *before,
                      const tf2m_reduced_edge *edge, int end) {
  print_label(stdout, instance, before, edge->ends[end]);
  for (unsigned i = 0; i < edge->copies[end]; i++) putchar('\'');
}

static void print_side(const tf2m_instance *instance, const tf2m_trail *trail, const char *name,
                       bool is_in_a, bool is_in_b) {
  size_t count = 0;
  printf("%-13s", name);
  for (size_t i = 0; i < trail->reduced_edge_count; i++) {
    const tf2m_reduced_edge *edge = &trail->reduced_graph[i];
    if (edge->is_in_a != is_in_a || edge->is_in_b != is_in_b || count++ >= REDUCED_EDGES_IN_ROW)
      continue;
    print_end(instance, count > 1 ? ", " : "", edge, 0);
    print_end(instance, " - ", edge, 1);
    if (is_in_a != is_in_b) printf(" (%s)", edge->weight);
  }
  if (count > REDUCED_EDGES_IN_ROW) printf(", and %zu more", count - REDUCED_EDGES_IN_ROW);
  puts(count > 0 ? "" : "no edge");
}

// The trail in the reduced graph, and what each edge of it that the cases made stands for.
static void print_way_back(const tf2m_instance *instance, const tf2m_trail *trail) {
  const tf2m_reduced_edge *first = trail->reduced_trail, *end = first + trail->reduced_length;
  print_end(instance, "found        ", first, 0);
  for (const tf2m_reduced_edge *edge = first; edge < end; edge++)
    print_end(instance, " - ", edge, 1);
  putchar('\n');
  for (const tf2m_reduced_edge *edge = first; edge < end; edge++) {
    const bool is_new_loop = edge->detour[0] != TF2M_NO_VERTEX;
    if (!is_new_loop && edge->copies[0] == 0 && edge->copies[1] == 0) continue;
    print_end(instance, "way back     ", edge, 0);
    print_end(instance, " - ", edge, 1);
    print_label(stdout, instance, " stands for ", edge->ends[0]);
    for (int i = 0; i < 2 && is_new_loop; i++)
      print_label(stdout, instance, " - ", edge->detour[i]);
    print_label(stdout, instance, " - ", edge->ends[1]);
    putchar('\n');
  }
}

static void print_trail(const tf2m_instance *instance, const tf2m_trail *trail) {
  for (size_t i = 0; i <= trail->length; i++)
    print_label(stdout, instance, i > 0 ? " - " : "trail        ", trail->walk[i]);
  putchar('\n');
  Bytes sum;
  FILE *terms = capture_open(&sum);
  for (size_t i = 0; i < trail->length; i++) {
    char weight[TF2M_TEXT_SIZE];
    const bool adds = trail->starts_by_adding == (i % 2 == 0);
    (void)tf2m_instance_weight_text(instance, trail->walk[i], trail->walk[i + 1], weight);
    print_label(stdout, instance, adds ? "add          " : "remove       ", trail->walk[i]);
    print_label(stdout, instance, " - ", trail->walk[i + 1]);
    printf(" (%s)\n", weight);
    fprintf(terms, "%s%s", i == 0 ? (adds ? "" : "-") : adds ? " + " : " - ", weight);
  }
  capture_close(terms);
  print_row(stdout, "sum", "%s = %s", sum.data, trail->gain);
  free(sum.data);
}

static void print_summary(const tf2m_instance *instance, const tf2m_explanation *explanation) {
  const tf2m_trail *trail = tf2m_explanation_trail(explanation);
  print_row(stdout, "premise", "holds, with w(A) = %s and w(B) = %s", trail->weight_a,
            trail->weight_b);
  print_cases(instance, explanation);
  print_side(instance, trail, "reduced A", true, false);
  print_side(instance, trail, "reduced B", false, true);
  print_side(instance, trail, "reduced both", true, true);
  // This released line says "piece" for a component.
  if (trail->piece_length != 0)
    print_row(stdout, "lemma 2", "no triangle is left; take %zu of the %zu edges of a piece",
              trail->window_length, trail->piece_length);
  print_way_back(instance, trail);
  print_trail(instance, trail);
  print_row(stdout, "gain", "%s", trail->gain);
  if (trail->budget == 0)
    print_row(stdout, "cost", "%" PRIu64, trail->cost);
  else
    print_row(stdout, "cost", "%" PRIu64 ", of at most %" PRIu64, trail->cost, trail->budget);
}

static bool draw_trail(const char *path, tf2m_instance *instance, const tf2m_certificate *a,
                       const tf2m_certificate *b, const tf2m_trail *trail) {
  tf2m_pair *edges = allocate(trail->length, sizeof *edges);
  for (size_t i = 0; i < trail->length; i++)
    edges[i] = (tf2m_pair){trail->walk[i], trail->walk[i + 1]};
  Layer layers[] = {
      {.style = STYLE_TRAIL, .edges = edges, .count = trail->length, .caption = "trail"},
      {.style = STYLE_MATCHING, .caption = "A"},
      {.style = STYLE_OTHER_MATCHING, .caption = "B"}};
  layers[1].edges = tf2m_certificate_matching(a, &layers[1].count);
  layers[2].edges = tf2m_certificate_matching(b, &layers[2].count);
  const bool is_drawn = draw(path, instance, layers, 3);
  free(edges);
  return is_drawn;
}

static int run(const Arguments *arguments) {
  const char *path = NULL;
  tf2m_options *options = search_options(arguments, option_text(arguments, &PREMISE_EPS));
  for (size_t i = 0; (path = option_repeat(arguments, &EXPORT_OPTION, i)) != NULL; i++)
    if (!is_drawing_path(path))
      die("cannot tell the format from the name %s: --export writes .dot or .svg", path);
  (void)check_outputs(arguments);

  tf2m_instance *instance = read_graph(arguments);
  tf2m_certificate *a = read_certificate(instance, arguments->operands[1]);
  tf2m_certificate *b = read_certificate(instance, arguments->operands[2]);
  tf2m_explanation *explanation = NULL;
  require(tf2m_explain(instance, a, b, options, &explanation, &last_error));

  bool is_exported = true;
  for (size_t i = 0; (path = option_repeat(arguments, &EXPORT_OPTION, i)) != NULL; i++)
    is_exported &= draw_trail(path, instance, a, b, tf2m_explanation_trail(explanation));
  if (option_is_given(arguments, &JSON_OPTION))
    print_json(instance, explanation);
  else
    print_summary(instance, explanation);

  tf2m_explanation_free(explanation);
  tf2m_certificate_free(a);
  tf2m_certificate_free(b);
  tf2m_instance_free(instance);
  tf2m_options_free(options);
  return is_exported ? EXIT_PROVED : EXIT_ERROR;
}

const Command EXPLAIN_COMMAND = {
    .name = "explain",
    .operands = "FILE CERT_A CERT_B",
    .summary = "run the proof of the paper's Theorem 3 on two matchings",
    .description =
        "Takes certificates or edge lists of matchings A and B. If w(A) < (1 - E) * w(B),\n"
        "it builds a short augmenting trail for A as the proof does, with no search. It\n"
        "prints each case of the proof with its triangle, the graph that they leave, the\n"
        "way back from it, and the edges that the trail adds and removes. --export draws\n"
        "A, B and the trail, as .dot or .svg.\n\n"
        "The exit status is 2 if the premise fails.\n",
    .examples = "  tf2m explain graph.tf2m light.cert heavy.cert --eps 0.25\n"
                "  tf2m explain graph.tf2m light.cert heavy.cert --eps 0.1 --export proof.svg\n",
    .options = {&PREMISE_EPS, &EXPORT_OPTION, &JSON_OPTION, &QUIET_OPTION},
    .reads_graph = true,
    .run = run,
};
