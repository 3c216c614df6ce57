// A case as .tf2m text. The reader here is not the library's, which is under test.
#include <errno.h>
#include <inttypes.h>

#include "fuzz/case/case.h"

static const char *const OPTION_NAMES[OPTION_COUNT] = {"budget",   "eps",     "proof", "scale",
                                                       "switches", "threads", "seed"};
static const char *const RECIPE_NAMES[RECIPE_COUNT] = {"vertices",   "family", "degree", "weights",
                                                       "components", "hubs",   "loops",  "listed",
                                                       "shuffled",   "edits",  "seed"};
static const char *const FORBID_NAMES[CASE_FORBID_COUNT] = {"all", "none", "listed"};
static const char *const EDIT_NAMES[EDIT_KIND_COUNT] = {"set",    "remove", "vertex",
                                                        "forbid", "allow",  "solve"};

static void write_edit(const CaseEdit *edit, FILE *out) {
  (void)fprintf(out, "c edit %s", EDIT_NAMES[edit->kind]);
  for (unsigned k = 0; k < edit_vertex_count(edit->kind); k++)
    (void)fprintf(out, " %" PRIu32, edit->vertices[k] + 1);
  if (edit->kind == EDIT_SET_EDGE) (void)fprintf(out, " %" PRId64, edit->weight);
  (void)fputc('\n', out);
}

static void write_extras(const Case *c, FILE *out) {
  for (size_t i = 0; i < RECIPE_COUNT; i++)
    if (c->recipe[i])
      (void)fprintf(out, "c recipe %s %" PRIu32 "\n", RECIPE_NAMES[i], c->recipe[i]);
  for (size_t i = 0; i < OPTION_COUNT; i++)
    if (c->options[i])
      (void)fprintf(out, "c option %s %" PRIu32 "\n", OPTION_NAMES[i], c->options[i]);
  for (size_t i = 0; i < c->edge_count; i++)
    if (c->edges[i].in_start)
      (void)fprintf(out, "c start %" PRIu32 " %" PRIu32 "\n", c->edges[i].u + 1, c->edges[i].v + 1);
  for (size_t i = 0; i < c->edit_count; i++) write_edit(&c->edits[i], out);
  for (size_t i = 0; i < c->damage_count; i++)
    (void)fprintf(out, "c damage %d %" PRIu32 " %" PRId64 "\n", c->damages[i].kind,
                  c->damages[i].place, c->damages[i].amount);
}

void case_write_text(const Case *c, int32_t exponent, FILE *out) {
  (void)fprintf(out, "p edge %" PRIu32 " %zu\n", c->vertex_count, c->edge_count);
  for (size_t i = 0; i < c->edge_count; i++) {
    const CaseEdge edge = c->edges[i];
    char weight[DECIMAL_TEXT_SIZE];
    (void)snprintf(weight, sizeof weight, "%" PRId64, edge.weight);
    if (exponent) decimal_format(decimal_of(edge.weight, exponent), weight);
    (void)fprintf(out, "e %" PRIu32 " %" PRIu32 " %s\n", edge.u + 1, edge.v + 1, weight);
  }
  for (size_t i = 0; i < c->triangle_count; i++) {
    const Triangle t = c->triangles[i];
    (void)fprintf(out, "t %" PRIu32 " %" PRIu32 " %" PRIu32 "\n", t.a + 1, t.b + 1, t.c + 1);
  }
  (void)fprintf(out, "forbid %s\n", FORBID_NAMES[c->forbid]);
  write_extras(c, out);
}

Bytes case_text(const Case *c, int32_t exponent) {
  Bytes text;
  FILE *out = capture_open(&text);
  case_write_text(c, exponent, out);
  capture_close(out);
  return text;
}

bool case_equals(const Case *a, const Case *b) {
  if (a->edge_count != b->edge_count || a->vertex_count != b->vertex_count) return false;
  const Bytes first = case_text(a, 0), second = case_text(b, 0);
  const bool is_same = strcmp(first.data, second.data) == 0;
  free(first.data);
  free(second.data);
  return is_same;
}

// The rest of a line. Once something is missing from it, it stays invalid.
typedef struct {
  const char *next;
  bool is_valid;
} Line;

static bool take_word(Line *line, const char *word) {
  const size_t length = strlen(word);
  if (strncmp(line->next, word, length) != 0) return false;
  if (line->next[length] != ' ' && line->next[length] != '\0') return false;
  line->next += length + (line->next[length] == ' ');
  return true;
}

static unsigned take_name(Line *line, const char *const *names, unsigned count) {
  for (unsigned i = 0; i < count; i++)
    if (take_word(line, names[i])) return i;
  line->is_valid = false;
  return 0;
}

static int64_t take_number(Line *line, int64_t least, int64_t most) {
  char *end = NULL;
  errno = 0;
  const int64_t number = strtoll(line->next, &end, 10);
  if (errno || end == line->next || number < least || number > most) line->is_valid = false;
  line->next = end;
  return line->is_valid ? number : least;
}

static Vertex take_vertex(Line *line) { return (Vertex)take_number(line, 1, MAX_VERTICES) - 1; }

static CaseEdge take_pair(Line *line) {
  const Vertex u = take_vertex(line);
  return (CaseEdge){.u = u, .v = take_vertex(line)};
}

static void read_edit(Line *line, Case *c) {
  CaseEdit edit = {.kind = (EditKind)take_name(line, EDIT_NAMES, EDIT_KIND_COUNT)};
  for (unsigned k = 0; k < edit_vertex_count(edit.kind); k++) edit.vertices[k] = take_vertex(line);
  if (edit.kind == EDIT_SET_EDGE) edit.weight = take_number(line, -MAX_WEIGHT, MAX_WEIGHT);
  case_add_edit(c, edit);
}

// The start edges wait in a case of their own until the graph is complete.
static void read_comment(Line *line, Case *c, Case *start) {
  if (take_word(line, "option")) {
    const unsigned option = take_name(line, OPTION_NAMES, OPTION_COUNT);
    c->options[option] = (uint32_t)take_number(line, 0, UINT32_MAX);
  } else if (take_word(line, "recipe")) {
    const unsigned ingredient = take_name(line, RECIPE_NAMES, RECIPE_COUNT);
    c->recipe[ingredient] = (uint32_t)take_number(line, 0, UINT32_MAX);
  } else if (take_word(line, "start")) {
    case_add_edge(start, take_pair(line));
  } else if (take_word(line, "edit")) {
    read_edit(line, c);
  } else if (take_word(line, "damage")) {
    CaseDamage damage = {.kind = (uint16_t)take_number(line, 0, UINT16_MAX)};
    damage.place = (uint32_t)take_number(line, 0, UINT32_MAX);
    damage.amount = take_number(line, INT64_MIN, INT64_MAX);
    case_add_damage(c, damage);
  } else {
    line->next += strlen(line->next);
  }
}

static bool read_line(const char *text, Case *c, Case *start) {
  Line line = {text, true};
  if (take_word(&line, "c")) {
    read_comment(&line, c, start);
  } else if (take_word(&line, "p edge")) {
    c->vertex_count = (Vertex)take_number(&line, 0, MAX_VERTICES);
    (void)take_number(&line, 0, MAX_EDGES);
  } else if (take_word(&line, "e")) {
    CaseEdge edge = take_pair(&line);
    edge.weight = take_number(&line, -MAX_WEIGHT, MAX_WEIGHT);
    case_add_edge(c, edge);
  } else if (take_word(&line, "t")) {
    const CaseEdge side = take_pair(&line);
    case_add_triangle(c, (Triangle){side.u, side.v, take_vertex(&line)});
  } else if (take_word(&line, "forbid")) {
    c->forbid = (CaseForbid)take_name(&line, FORBID_NAMES, CASE_FORBID_COUNT);
  }
  return line.is_valid && *line.next == '\0';
}

static bool read_lines(char *text, Case *c, Case *start) {
  c->forbid = CASE_FORBID_COUNT;
  char *rest = NULL;
  for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
    if (!read_line(line, c, start)) return false;
  return c->forbid != CASE_FORBID_COUNT;
}

bool case_read_text(const char *text, size_t size, Case *c) {
  *c = (Case){0};
  if (size == 0 || memchr(text, '\0', size)) return false;
  char *copy = unless_null(strndup(text, size));
  Case start = {0};
  const bool is_valid = read_lines(copy, c, &start);
  free(copy);
  if (!is_valid) case_free(c);
  case_normalize(c);
  for (size_t i = 0; i < start.edge_count; i++) {
    CaseEdge *edge = case_find_edge(c, start.edges[i].u, start.edges[i].v);
    if (edge) edge->in_start = true;
  }
  case_free(&start);
  case_normalize(c);
  return is_valid;
}
