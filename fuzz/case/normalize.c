// Makes any case valid. It uses none of the code under test, so a fault there cannot hide itself.
#include "core/base/memory.h"
#include "core/model/request.h"
#include "fuzz/case/recipe.h"

static int compare_numbers(Vertex a, Vertex b) { return (a > b) - (a < b); }

static int compare_edges(const void *left, const void *right) {
  const CaseEdge *a = left;
  const CaseEdge *b = right;
  return a->u != b->u ? compare_numbers(a->u, b->u) : compare_numbers(a->v, b->v);
}

static int compare_triangles(const void *left, const void *right) {
  const Triangle *s = left;
  const Triangle *t = right;
  if (s->a != t->a) return compare_numbers(s->a, t->a);
  return s->b != t->b ? compare_numbers(s->b, t->b) : compare_numbers(s->c, t->c);
}

static void order(Vertex *low, Vertex *high) {
  if (*low <= *high) return;
  const Vertex larger = *low;
  *low = *high;
  *high = larger;
}

static Triangle ascending(Triangle t) {
  order(&t.a, &t.b);
  order(&t.b, &t.c);
  order(&t.a, &t.b);
  return t;
}

static Weight clamp_weight(Weight weight) { return weight < -MAX_WEIGHT ? -MAX_WEIGHT : weight; }

CaseEdge *case_find_edge(const Case *c, Vertex u, Vertex v) {
  order(&u, &v);
  const CaseEdge key = {.u = u, .v = v};
  return c->edge_count ? bsearch(&key, c->edges, c->edge_count, sizeof key, compare_edges) : NULL;
}

bool case_forbids(const Case *c, Triangle triangle) {
  if (c->triangle_count == 0) return c->forbid == CASE_FORBID_ALL;
  const Triangle key = ascending(triangle);
  return bsearch(&key, c->triangles, c->triangle_count, sizeof key, compare_triangles) != NULL;
}

typedef struct {
  CaseEdge edge;
  size_t position;
} PlacedEdge;

static int compare_placed(const void *left, const void *right) {
  const PlacedEdge *a = left;
  const PlacedEdge *b = right;
  const int by_ends = compare_edges(&a->edge, &b->edge);
  return by_ends ? by_ends : (a->position > b->position) - (a->position < b->position);
}

static void sort_and_drop_repeats(Case *c) {
  const size_t count = c->edge_count;
  PlacedEdge *placed = allocate(count, sizeof *placed);
  for (size_t i = 0; i < count; i++) placed[i] = (PlacedEdge){c->edges[i], i};
  qsort(placed, count, sizeof *placed, compare_placed);
  c->edge_count = 0;
  for (size_t i = 0; i < count; i++)
    if (i == 0 || compare_edges(&placed[i - 1].edge, &placed[i].edge) != 0)
      c->edges[c->edge_count++] = placed[i].edge;
  free(placed);
}

static void normalize_edges(Case *c) {
  size_t kept = 0;
  bool is_sorted = true;
  for (size_t i = 0; i < c->edge_count; i++) {
    CaseEdge edge = c->edges[i];
    order(&edge.u, &edge.v);
    if (edge.v >= c->vertex_count) continue;
    edge.weight = clamp_weight(edge.weight);
    is_sorted = is_sorted && (kept == 0 || compare_edges(&c->edges[kept - 1], &edge) < 0);
    c->edges[kept++] = edge;
  }
  c->edge_count = kept;
  if (!is_sorted) sort_and_drop_repeats(c);
}

static bool is_triangle(const Case *c, Triangle t) {
  return t.a < t.b && t.b < t.c && case_find_edge(c, t.a, t.b) && case_find_edge(c, t.a, t.c) &&
         case_find_edge(c, t.b, t.c);
}

static void normalize_triangles(Case *c) {
  const size_t count = c->forbid == CASE_FORBID_LISTED ? c->triangle_count : 0;
  c->triangle_count = 0;
  if (count == 0) return;
  for (size_t i = 0; i < count; i++) c->triangles[i] = ascending(c->triangles[i]);
  qsort(c->triangles, count, sizeof *c->triangles, compare_triangles);
  for (size_t i = 0; i < count; i++) {
    const Triangle t = c->triangles[i];
    const bool is_repeat =
        c->triangle_count > 0 && compare_triangles(&c->triangles[c->triangle_count - 1], &t) == 0;
    if (!is_repeat && is_triangle(c, t)) c->triangles[c->triangle_count++] = t;
  }
}

typedef struct {
  unsigned degree;
  Vertex first_mate;
} StartVertex;

static bool fits_start(const Case *c, const StartVertex *at, Vertex u, Vertex v) {
  if (u == v) return at[u].degree == 0;
  if (at[u].degree == 2 || at[v].degree == 2) return false;
  const bool closes = at[u].degree && at[v].degree && at[u].first_mate == at[v].first_mate;
  return !closes || !case_forbids(c, (Triangle){u, v, at[u].first_mate});
}

static void join(StartVertex *at, Vertex mate) {
  if (at->degree++ == 0) at->first_mate = mate;
}

static void normalize_start(Case *c) {
  Vertex span = 0;
  for (size_t i = 0; i < c->edge_count; i++)
    if (c->edges[i].in_start && c->edges[i].v >= span) span = c->edges[i].v + 1;
  StartVertex *at = allocate(span, sizeof *at);
  for (size_t i = 0; i < c->edge_count; i++) {
    CaseEdge *edge = &c->edges[i];
    edge->in_start = edge->in_start && fits_start(c, at, edge->u, edge->v);
    if (!edge->in_start) continue;
    join(&at[edge->u], edge->v);
    join(&at[edge->v], edge->u);
  }
  free(at);
}

bool case_allows(const Case *c, const Pair *pairs, size_t count) {
  StartVertex *at = allocate(c->vertex_count, sizeof *at);
  size_t taken = 0;
  for (; taken < count; taken++) {
    const Vertex u = pairs[taken].u, v = pairs[taken].v;
    if (!case_find_edge(c, u, v) || !fits_start(c, at, u, v) ||
        (at[u].degree && at[u].first_mate == v))
      break;
    join(&at[u], v);
    join(&at[v], u);
  }
  free(at);
  return taken == count;
}

static bool normalize_edit(CaseEdit *edit, Vertex vertex_count) {
  const unsigned used = edit_vertex_count(edit->kind);
  Vertex *v = edit->vertices;
  for (unsigned k = 0; k < 3; k++) {
    if (k >= used) v[k] = 0;
    if (k < used && v[k] >= vertex_count) return false;
  }
  edit->weight = edit->kind == EDIT_SET_EDGE ? clamp_weight(edit->weight) : 0;
  return used < 3 || (v[0] != v[1] && v[0] != v[2] && v[1] != v[2]);
}

static void normalize_edits(Case *c) {
  Vertex vertex_count = c->vertex_count;
  size_t kept = 0;
  for (size_t i = 0; i < c->edit_count; i++) {
    CaseEdit edit = c->edits[i];
    if (!normalize_edit(&edit, vertex_count)) continue;
    if (edit.kind == EDIT_ADD_VERTEX) vertex_count++;
    c->edits[kept++] = edit;
  }
  c->edit_count = kept;
}

static void normalize_recipe(uint32_t *recipe) {
  static const uint32_t LARGEST[RECIPE_COUNT] = {[RECIPE_VERTICES] = MOST_RECIPE_VERTICES,
                                                 [RECIPE_FAMILY] = FAMILY_COUNT - 1,
                                                 [RECIPE_DEGREE] = 62,
                                                 [RECIPE_WEIGHTS] = WEIGHTS_COUNT - 1,
                                                 [RECIPE_COMPONENTS] = MOST_RECIPE_VERTICES,
                                                 [RECIPE_HUBS] = 4,
                                                 [RECIPE_LOOPS] = SIXTEENTHS,
                                                 [RECIPE_LISTED] = SIXTEENTHS,
                                                 [RECIPE_SHUFFLED] = 1,
                                                 [RECIPE_EDITS] = 10000,
                                                 [RECIPE_SEED] = UINT32_MAX - 1};
  for (size_t i = 0; i < RECIPE_COUNT; i++)
    recipe[i] = recipe[RECIPE_VERTICES] ? recipe[i] % (LARGEST[i] + 1) : 0;
}

void case_normalize(Case *c) {
  static const uint32_t LARGEST[OPTION_COUNT] = {
      [OPTION_BUDGET] = 255,          [OPTION_EPS] = 999,   [OPTION_PROOF] = 2,
      [OPTION_SCALE] = 999,           [OPTION_THREADS] = 3, [OPTION_SWITCHES] = SWITCH_ALL,
      [OPTION_SEED] = UINT32_MAX - 1,
  };
  for (size_t i = 0; i < OPTION_COUNT; i++) c->options[i] %= LARGEST[i] + 1;
  normalize_recipe(c->recipe);
  normalize_edges(c);
  normalize_triangles(c);
  normalize_start(c);
  normalize_edits(c);
}
