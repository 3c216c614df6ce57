// Writes the integer program in CPLEX's LP format: a binary variable for each edge of positive
// weight, a row for each vertex, and one for each forbidden triangle of such edges. Solvers limit
// the length of lines and the characters of names, so terms stand one to a line and names are
// numbers.
#include <inttypes.h>

#include "core/base/memory.h"
#include "core/formats/text/quoting.h"
#include "core/formats/text/words.h"
#include "core/formats/write/writer.h"

enum { MOST_TRIANGLE_ROWS = 100000000 };

static bool is_variable(const Instance *instance, EdgeId e) {
  return instance_written_weight(instance, e).digits > 0;
}

static void write_term(const Writer *writer, const char *before, EdgeId e) {
  const Edge edge = writer->instance->edges[e];
  (void)fprintf(writer->file, "%s x%" PRIu32 "_%" PRIu32 "\n", before, edge.u + 1, edge.v + 1);
}

static void write_triangle_row(const Writer *writer, Triangle t) {
  const Instance *instance = writer->instance;
  const EdgeId sides[] = {instance_find_edge(instance, t.a, t.b),
                          instance_find_edge(instance, t.a, t.c),
                          instance_find_edge(instance, t.b, t.c)};
  for (int i = 0; i < 3; i++)
    if (!is_variable(instance, sides[i])) return;
  (void)fprintf(writer->file, " t%" PRIu32 "_%" PRIu32 "_%" PRIu32 ":", t.a + 1, t.b + 1, t.c + 1);
  for (int i = 0; i < 3; i++) write_term(writer, "  +", sides[i]);
  (void)fputs("  <= 2\n", writer->file);
}

// Each edge joins a list at its higher end as the rows pass its lower one.
static Status write_vertex_rows(const Writer *writer) {
  const Instance *instance = writer->instance;
  EdgeId *heads = array_new((size_t)instance->vertex_span + instance->edge_count, sizeof *heads);
  if (!heads) return TF2M_NO_MEMORY;
  EdgeId *next = heads + instance->vertex_span;
  for (Vertex v = 0; v < instance->vertex_span; v++) heads[v] = NO_EDGE;
  for (Vertex v = 0; v < instance->vertex_span && !ferror(writer->file); v++) {
    bool has_terms = heads[v] != NO_EDGE;
    for (EdgeId e = instance->first[v]; e < instance->first[v + 1]; e++)
      has_terms |= is_variable(instance, e);
    if (!has_terms) continue;
    (void)fprintf(writer->file, " v%" PRIu32 ":", v + 1);
    for (EdgeId e = heads[v]; e != NO_EDGE; e = next[e]) write_term(writer, "  +", e);
    for (EdgeId e = instance->first[v]; e < instance->first[v + 1]; e++) {
      if (!is_variable(instance, e)) continue;
      const Vertex other = instance->edges[e].v;
      write_term(writer, other == v ? "  + 2" : "  +", e);
      next[e] = heads[other];
      heads[other] = e;
    }
    (void)fputs("  <= 2\n", writer->file);
  }
  free(heads);
  return TF2M_OK;
}

// Any graph with n vertices and m edges has at least m (4m - n^2) / 3n triangles.
static bool is_too_dense(const Instance *instance, Wide variables) {
  const Wide n = instance->vertex_span, m = variables - instance->loop_count;
  return instance->forbidden.by_default && m > 0 &&
         m * (4 * m - n * n) > 3 * n * MOST_TRIANGLE_ROWS;
}

// Solvers work to about nine digits by default, and take 1e20 for infinity.
static bool has_large_weights(const Instance *instance) {
  enum { TRUSTED_DIGITS = 9 };
  int32_t digits = instance->unit_exponent > 0 ? instance->unit_exponent : 0;
  for (Weight rest = instance_heaviest_weight(instance); rest; rest /= 10) digits++;
  return digits > TRUSTED_DIGITS;
}

static void write_legend(const Writer *writer) {
  const Instance *instance = writer->instance;
  (void)fputs("\\ xU_V is 1 if the edge between vertices U and V is in the matching.\n",
              writer->file);
  for (Vertex v = 0; instance->labels && v < instance->vertex_count; v++) {
    char buffer[LABEL_BUFFER_SIZE];
    (void)fprintf(writer->file, "\\ vertex %" PRIu32 " is ", v + 1);
    label_write_quoted(writer->file,
                       excerpt(text_of(labels_text(instance->labels, v, buffer))).text);
    (void)putc('\n', writer->file);
  }
}

Status write_lp(const Writer *writer) {
  const Instance *instance = writer->instance;
  FILE *file = writer->file;
  EdgeId variables = 0;
  for (EdgeId e = 0; e < instance->edge_count; e++) variables += is_variable(instance, e);
  if (is_too_dense(instance, variables))
    return fail(writer->error, TF2M_BAD_ARGUMENT,
                "the program would have a row for each of more than %d triangles; use --forbid "
                "none or a list",
                MOST_TRIANGLE_ROWS);
  if (variables < instance->edge_count)
    writer_note(writer, "the program leaves out edges of weight 0 or less, which never help");
  if (has_large_weights(instance))
    writer_note(writer,
                "these weights are too large or have too many digits for a floating-point solver, "
                "whose optimum may then be wrong; tf2m verify checks a matching exactly");
  write_legend(writer);
  if (!variables) { // the format has no empty program
    (void)fputs("Maximize\n weight: 0 none\nSubject To\n empty: none <= 0\nBinary\n none\nEnd\n",
                file);
    return TF2M_OK;
  }
  (void)fputs("Maximize\n weight:", file);
  for (EdgeId e = 0; e < instance->edge_count && !ferror(file); e++) {
    if (!is_variable(instance, e)) continue;
    (void)fputs("  + ", file);
    write_term(writer, weight_text(instance, e).text, e);
  }
  (void)fputs("Subject To\n", file);
  TRY(write_vertex_rows(writer));
  TRY(visit_forbidden(writer, write_triangle_row));
  (void)fputs("Binary\n", file);
  for (EdgeId e = 0; e < instance->edge_count && !ferror(file); e++)
    if (is_variable(instance, e)) write_term(writer, "", e);
  (void)fputs("End\n", file);
  return TF2M_OK;
}
