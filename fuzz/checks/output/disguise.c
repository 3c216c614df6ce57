// The stage's graph as .tf2m text: plain for the library, and for the commands in a disguise that
// only the right reading flags take off.
#include "fuzz/checks/output/stage.h"

typedef enum { NO_REPEATS, LIGHTER_REPEATS, LATER_REPEATS, SPLIT_WEIGHTS, REPEAT_KINDS } Repeats;

typedef struct {
  bool negates, invents_weights, adds_loops, hides_triangles;
  Repeats repeats;
} Disguise;

static void write_quoted(FILE *out, const char *label) {
  (void)fputc('"', out);
  for (const unsigned char *at = (const unsigned char *)label; *at; at++)
    (void)fprintf(out, *at < ' ' || *at == '"' || *at == '\\' ? "\\x%02x" : "%c", *at);
  (void)fputc('"', out);
}

static void write_edge(FILE *out, Vertex u, Vertex v, Wide weight, int32_t exponent) {
  char text[DECIMAL_TEXT_SIZE];
  decimal_format(decimal_of(weight, exponent), text);
  (void)fprintf(out, "e %u %u %s\n", u + 1, v + 1, text);
}

static void write_edges(const Stage *stage, Disguise disguise, Random *random, FILE *out) {
  for (size_t i = 0; i < stage->c->edge_count; i++) {
    const CaseEdge edge = stage->c->edges[i];
    const Repeats repeats = random_one_in(random, 2) ? disguise.repeats : NO_REPEATS;
    const Wide weight = disguise.invents_weights ? random_below(random, 9) : edge.weight,
               part = weight / 3, sign = disguise.negates && random_one_in(random, 2) ? -1 : 1;
    if (repeats == LIGHTER_REPEATS)
      write_edge(out, edge.v, edge.u, weight > 0 ? part : weight - !disguise.negates,
                 stage->exponents[i]);
    write_edge(out, edge.u, edge.v, sign * (weight - (repeats == SPLIT_WEIGHTS ? part : 0)),
               stage->exponents[i]);
    if (repeats >= LATER_REPEATS)
      write_edge(out, edge.v, edge.u, repeats == SPLIT_WEIGHTS ? part : weight + 1,
                 stage->exponents[i]);
    if (disguise.adds_loops && i % 2 == 0) write_edge(out, edge.v, edge.v, 5, 0);
  }
}

static Bytes graph_text(const Stage *stage, Disguise disguise) {
  const Case *c = stage->c;
  Random random = stage->random;
  Bytes edges, text;
  FILE *out = capture_open(&edges);
  write_edges(stage, disguise, &random, out);
  capture_close(out);
  size_t count = 0;
  for (const char *line = edges.data; *line; line = next_line(line)) count++;
  out = capture_open(&text);
  (void)fprintf(out, "p edge %u %zu\n%s", c->vertex_count, count, edges.data);
  for (size_t i = 0; i < c->triangle_count && !disguise.hides_triangles; i++)
    (void)fprintf(out, "t %u %u %u\n", c->triangles[i].a + 1, c->triangles[i].b + 1,
                  c->triangles[i].c + 1);
  (void)fprintf(
      out, "forbid %s\n",
      (const char *[]){"all", "none", "listed", "all"}[c->forbid + disguise.hides_triangles]);
  for (Vertex v = 0; v < c->vertex_count && !stage->is_numbered; v++) {
    (void)fprintf(out, "c tf2m label %u ", v + 1);
    write_quoted(out, stage->labels[v]);
    (void)fputc('\n', out);
  }
  capture_close(out);
  free(edges.data);
  return text;
}

Bytes plain_graph_text(const Stage *stage) { return graph_text(stage, (Disguise){0}); }

static ScratchFile open_triangles(const Stage *stage) {
  Bytes text;
  FILE *out = capture_open(&text);
  (void)fputs("# the forbidden triangles\n", out);
  for (size_t i = 0; i < stage->c->triangle_count; i++) {
    const Triangle t = stage->c->triangles[i];
    for (size_t k = 0; k < 3; k++) {
      write_quoted(out, stage->labels[(const Vertex[]){t.a, t.b, t.c}[(i + k) % 3]]);
      (void)fputc(k < 2 ? ' ' : '\n', out);
    }
  }
  capture_close(out);
  const ScratchFile file = scratch_open(NULL, text.data, text.size);
  free(text.data);
  return file;
}

static Disguise choose_disguise(Stage *stage) {
  Disguise disguise = {random_one_in(&stage->random, 4), random_one_in(&stage->random, 2),
                       random_one_in(&stage->random, 4), random_one_in(&stage->random, 4),
                       (Repeats)random_below(&stage->random, 2 * REPEAT_KINDS)};
  for (size_t i = 0; i < stage->c->edge_count; i++) {
    const CaseEdge edge = stage->c->edges[i];
    disguise.negates &= edge.weight >= 0;
    disguise.invents_weights &= edge.weight == 1 && stage->exponents[i] == 0;
    disguise.adds_loops &= edge.u != edge.v;
  }
  if (disguise.repeats >= REPEAT_KINDS || disguise.invents_weights) disguise.repeats = NO_REPEATS;
  return disguise;
}

void open_disguised_graph(Stage *stage) {
  const Disguise disguise = choose_disguise(stage);
  const Bytes text = graph_text(stage, disguise);
  stage->graph = scratch_open(NULL, text.data, text.size);
  stage->triangles = open_triangles(stage);
  free(text.data);
  char **flag = stage->reading_flags;
  if (disguise.negates) *flag++ = format_text("--abs");
  if (disguise.invents_weights) *flag++ = format_text("--unweighted");
  if (disguise.adds_loops) *flag++ = format_text("--loops=drop");
  if (disguise.repeats)
    *flag++ = format_text("--duplicates=%s",
                          (const char *[]){"", "max", "first", "sum"}[disguise.repeats]);
  if (disguise.hides_triangles)
    *flag = format_text("--forbid=%s",
                        (const char *[]){"all", "none", stage->triangles.path}[stage->c->forbid]);
}
