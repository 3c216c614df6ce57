// Reading a class, and telling whether a graph is in it.
#include <ctype.h>
#include <errno.h>
#include <inttypes.h>

#include "fuzz/driver/class/growth.h"

enum { LARGEST_SIZE = 1000000 };

const GraphClass EVERY_GRAPH = {.vertices = {0, INT64_MAX, false},
                                .edges = {0, INT64_MAX, false},
                                .weights = {INT64_MIN, INT64_MAX, false},
                                .degree = {0, INT64_MAX, false},
                                .has_loops = true,
                                .rules = (1U << CASE_FORBID_COUNT) - 1};

static bool take_integer(const char **text, int64_t *value) {
  if (!isdigit((unsigned char)(*text)[**text == '-'])) return false;
  char *end = NULL;
  errno = 0;
  *value = strtoll(*text, &end, 10);
  *text = end;
  return errno == 0;
}

static Interval read_range(const char *key, const char *value, int64_t least, int64_t most) {
  Interval range = {.is_given = true};
  const char *rest = value;
  bool is_read = take_integer(&rest, &range.least);
  range.most = range.least;
  if (is_read && starts_with(rest, "..")) {
    rest += 2;
    is_read = take_integer(&rest, &range.most);
  }
  if (!is_read || *rest || range.least > range.most || range.least < least || range.most > most)
    die("--graphs: %s takes a whole number or a rising range A..B, within %" PRId64 "..%" PRId64
        ", and not \"%s\"",
        key, least, most, value);
  return range;
}

// The place of the value among choices such as "yes|no".
static unsigned read_choice(const char *key, const char *value, const char *choices) {
  unsigned place = 0;
  for (const char *choice = choices; *choice; place++) {
    const size_t length = strcspn(choice, "|");
    if (strlen(value) == length && strncmp(value, choice, length) == 0) return place;
    choice += length + (choice[length] == '|');
  }
  die("--graphs: %s takes %s, and not \"%s\"", key, choices, value);
}

static void set_key(GraphClass *graphs, const char *key, const char *value) {
  if (strcmp(key, "vertices") == 0) {
    graphs->vertices = read_range(key, value, 0, LARGEST_SIZE);
  } else if (strcmp(key, "edges") == 0) {
    graphs->edges = read_range(key, value, 0, LARGEST_SIZE);
  } else if (strcmp(key, "degree") == 0) {
    if (strstr(value, "..")) die("--graphs: degree takes one number, the most at a vertex");
    graphs->degree = (Interval){0, read_range(key, value, 0, LARGEST_SIZE).most, true};
  } else if (strcmp(key, "weights") == 0) {
    graphs->weights = read_range(key, strcmp(value, "unit") ? value : "1", -MAX_WEIGHT, MAX_WEIGHT);
  } else if (strcmp(key, "loops") == 0) {
    graphs->has_loops = read_choice(key, value, "no|yes");
  } else if (strcmp(key, "forbid") == 0) {
    graphs->rules = 1U << read_choice(key, value, "all|none|listed");
  } else if (strcmp(key, "triangles") == 0) {
    graphs->has_disjoint_triangles = read_choice(key, value, "any|disjoint");
  } else {
    die("--graphs: \"%s\" is none of vertices, edges, degree, loops, weights, forbid and triangles",
        key);
  }
}

void class_narrow(GraphClass *graphs, const char *text) {
  char *copy = format_text("%s", text), *rest = copy;
  for (char *item = NULL; (item = strsep(&rest, ","));) {
    item += strspn(item, " ");
    char *sign = strchr(item, '=');
    if (!sign) die("--graphs takes KEY=VALUE,..., and \"%s\" has no =", item);
    *sign = '\0';
    set_key(graphs, item, sign + 1);
  }
  free(copy);
}

bool class_admits_shape(const GraphClass *graphs, const Case *c) {
  if (c->vertex_count > graphs->vertices.most || (int64_t)c->edge_count > graphs->edges.most)
    return false;
  if (graphs->has_loops && !graphs->degree.is_given && !graphs->has_disjoint_triangles) return true;
  Growth growth = growth_open(graphs, c->vertex_count);
  size_t added = 0;
  while (added < c->edge_count && growth_add(&growth, c->edges[added])) added++;
  Case grown = growth_close(&growth);
  case_free(&grown);
  return added == c->edge_count;
}

bool class_contains(const GraphClass *graphs, const Case *c) {
  for (size_t i = 0; i < c->edge_count; i++)
    if (clamp_to(graphs->weights, c->edges[i].weight) != c->edges[i].weight) return false;
  return graphs->rules >> c->forbid & 1 && c->vertex_count >= graphs->vertices.least &&
         (int64_t)c->edge_count >= graphs->edges.least && class_admits_shape(graphs, c);
}
