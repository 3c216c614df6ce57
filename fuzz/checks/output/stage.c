// Setting the stage, and running a command with its streams captured and its death survived.
#include "fuzz/checks/output/stage.h"

#include <setjmp.h>

#include "cli/tf2m_main.h"
#include "fuzz/checks/exact/rational.h"
#include "fuzz/checks/exhibit.h"

enum { MOST_WORDS = 40 };

void __lsan_disable(void) __attribute__((weak));
void __lsan_enable(void) __attribute__((weak));

void foreign_begin(void) {
  if (__lsan_disable) __lsan_disable();
  optional_library_enter();
}

void foreign_end(void) {
  if (__lsan_enable) __lsan_enable();
  optional_library_leave();
}

// Weights at several powers of ten often do not fit 63 bits together, and are then rounded.
static void choose_exponents(Stage *stage) {
  static const int32_t EXPONENTS[] = {0, 0, 0, -1, -3, -30, 25}, SPREADS[] = {1, 1, 1, 1, 4, 24};
  const int32_t least = EXPONENTS[random_below(&stage->random, COUNT_OF(EXPONENTS))],
                spread = SPREADS[random_below(&stage->random, COUNT_OF(SPREADS))];
  for (size_t i = 0; i < stage->c->edge_count; i++)
    stage->exponents[i] = least + (int32_t)random_below(&stage->random, (uint32_t)spread);
}

Stage stage_open(const Judge *judge, const Case *c) {
  Stage stage = {judge,
                 c,
                 {c->options[OPTION_SEED]},
                 allocate(c->vertex_count, sizeof(char *)),
                 allocate(c->edge_count, sizeof(int32_t)),
                 .edges = allocate(c->edge_count, sizeof(Pair))};
  choose_exponents(&stage);
  for (size_t i = 0; i < c->edge_count; i++) stage.edges[i] = (Pair){c->edges[i].u, c->edges[i].v};
  stage.is_numbered = random_one_in(&stage.random, 8);
  for (Vertex v = 0; v < c->vertex_count; v++)
    stage.labels[v] =
        stage.is_numbered ? format_text("%u", v + 1) : hostile_label(v, &stage.random);
  const Bytes text = plain_graph_text(&stage);
  Error error = {{0}};
  bool is_read =
      tf2m_instance_parse(text.data, text.size, NULL, NULL, &stage.handle, &error) == TF2M_OK;
  for (Vertex v = 0; is_read && v < c->vertex_count; v++)
    is_read = tf2m_instance_find_vertex(stage.handle, stage.labels[v]) == v;
  if (!is_read)
    record_failure(judge, CHECK_OUTPUT, "read_labels", "it misreads or refuses the labels. %s",
                   error.message);
  show_text(judge, "The reader was given:", text.data, text.size);
  free(text.data);
  open_disguised_graph(&stage);
  return stage;
}

void stage_close(Stage *stage) {
  for (Vertex v = 0; v < stage->c->vertex_count; v++) free(stage->labels[v]);
  free(stage->labels);
  free(stage->exponents);
  free(stage->edges);
  scratch_close(&stage->graph);
  scratch_close(&stage->triangles);
  for (char **flag = stage->reading_flags; *flag; flag++) free(*flag);
  tf2m_instance_free(stage->handle);
}

static jmp_buf after_death;
static void survive(void) { longjmp(after_death, 1); }

static int exit_status_of(int count, char **words) {
  if (setjmp(after_death)) return EXIT_ERROR;
  return tf2m_main(count, words);
}

Bytes run_command(const Stage *stage, int status, const char *const *words) {
  char *line[MOST_WORDS] = {format_text("tf2m")};
  int count = 1;
  for (; words[count - 1]; count++) line[count] = format_text("%s", words[count - 1]);
  for (char *const *flag = stage->reading_flags; *flag && words[1] == stage->graph.path; flag++)
    line[count++] = format_text("%s", *flag);
  Bytes output, messages;
  FILE *const standard[] = {stdout, stderr};
  stdout = capture_open(&output);
  stderr = capture_open(&messages);
  before_death = survive;
  const int ended = exit_status_of(count, line);
  before_death = NULL;
  capture_close(stdout);
  capture_close(stderr);
  stdout = standard[0];
  stderr = standard[1];
  expect(stage->judge, CHECK_OUTPUT, ended == status, "exit_status",
         "tf2m %s exits with %d, not %d", words[0], ended, status);
  show_text(stage->judge, "It said:", messages.data, messages.size);
  while (count > 0) free(line[--count]);
  free(messages.data);
  return output;
}

static char *weight_of(const Stage *stage, Pair pair) {
  const CaseEdge *edge = case_find_edge(stage->c, pair.u, pair.v);
  return format_text("%se%d", digits(edge->weight).text, stage->exponents[edge - stage->c->edges]);
}

bool is_weight_of(const Stage *stage, Pair edge, const char *text) {
  char *weight = weight_of(stage, edge);
  const bool is_same = text && are_equal_numbers(text, weight);
  free(weight);
  return is_same;
}

double weight_as_double(const Stage *stage, Pair edge) {
  char *weight = weight_of(stage, edge);
  const double value = strtod(weight, NULL);
  free(weight);
  return value;
}
