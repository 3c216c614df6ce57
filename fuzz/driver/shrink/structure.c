// The passes that change a case's shape: removing, contracting and renumbering.

#include "fuzz/driver/shrink/shrinker.h"

enum { CONTRACTED_EDGES = 64 }; // contraction tries pairs of edges, so it waits for a small graph

static void cut(void *items, size_t *count, size_t size, size_t first, size_t end) {
  memmove((char *)items + first * size, (char *)items + end * size, (*count - end) * size);
  *count -= end - first;
}

void close_gaps(Case *c, Vertex *names) {
  Vertex count = 0;
  for (Vertex v = 0; v < c->vertex_count; v++)
    if (names[v] != NO_VERTEX) names[v] = count++;
  case_rename(c, names, count);
  free(names);
}

static void cut_vertices(Case *c, size_t first, size_t end) {
  Vertex *names = allocate(c->vertex_count, sizeof *names);
  for (size_t v = first; v < end; v++) names[v] = NO_VERTEX;
  close_gaps(c, names);
}

static Case without_isolated_vertices(const Case *c) {
  Case copy = case_copy(c);
  Vertex *names = allocate(c->vertex_count, sizeof *names);
  for (Vertex v = 0; v < c->vertex_count; v++) names[v] = NO_VERTEX;
  for (size_t i = 0; i < c->edge_count; i++) names[c->edges[i].u] = names[c->edges[i].v] = 0;
  for (size_t i = 0; i < c->edit_count; i++)
    for (unsigned k = 0; k < edit_vertex_count(c->edits[i].kind); k++)
      if (c->edits[i].vertices[k] < c->vertex_count) names[c->edits[i].vertices[k]] = 0;
  close_gaps(&copy, names);
  return copy;
}

typedef enum { EDGES, VERTICES, TRIANGLES, EDITS, DAMAGES, START_EDGES, PART_COUNT } Part;

static size_t count_of(const Case *c, Part part) {
  size_t counts[PART_COUNT] = {c->edge_count, c->vertex_count, c->triangle_count, c->edit_count,
                               c->damage_count};
  for (size_t i = 0; part == START_EDGES && i < c->edge_count; i++)
    counts[part] += c->edges[i].in_start;
  return counts[part];
}

static Case without(const Case *c, Part part, size_t first, size_t end) {
  Case copy = case_copy(c);
  if (part == VERTICES) cut_vertices(&copy, first, end);
  if (part == EDGES) cut(copy.edges, &copy.edge_count, sizeof *c->edges, first, end);
  if (part == EDITS) cut(copy.edits, &copy.edit_count, sizeof *c->edits, first, end);
  if (part == DAMAGES) cut(copy.damages, &copy.damage_count, sizeof *c->damages, first, end);
  if (part == TRIANGLES)
    cut(copy.triangles, &copy.triangle_count, sizeof *c->triangles, first, end);
  for (size_t i = 0, place = 0; part == START_EDGES && i < c->edge_count; i++) {
    if (place >= first && place < end) copy.edges[i].in_start = false;
    place += c->edges[i].in_start;
  }
  return copy;
}

static size_t runs_before(size_t end, size_t run, size_t count) {
  return end > run * count ? end - run * count : 0;
}

// From the back, where a removal renumbers least.
static void remove_runs(Shrinker *shrinker, Part part) {
  Case *candidates = allocate(shrinker->width, sizeof *candidates);
  for (size_t run = count_of(&shrinker->best, part); run > 0; run = run == 1 ? 0 : (run + 1) / 2) {
    for (size_t end = count_of(&shrinker->best, part); end > 0 && !shrinker->is_stopped;) {
      size_t count = 0;
      for (; count < shrinker->width && runs_before(end, run, count) > 0; count++)
        candidates[count] = without(&shrinker->best, part, runs_before(end, run, count + 1),
                                    runs_before(end, run, count));
      const size_t taken = try_first(shrinker, candidates, count);
      const size_t first = runs_before(end, run, taken < count ? taken + 1 : count),
                   left = count_of(&shrinker->best, part);
      end = first < left ? first : left;
    }
  }
  free(candidates);
}

static bool try_rule(Shrinker *shrinker, CaseForbid forbid) {
  Case candidate = case_copy(&shrinker->best);
  candidate.forbid = forbid;
  return try_candidate(shrinker, candidate);
}

void remove_parts(Shrinker *shrinker) {
  for (Part part = 0; part < PART_COUNT; part++) {
    if (part == VERTICES) try_candidate(shrinker, without_isolated_vertices(&shrinker->best));
    remove_runs(shrinker, part);
  }
  if (!try_rule(shrinker, CASE_FORBID_ALL) && shrinker->best.forbid == CASE_FORBID_LISTED)
    try_rule(shrinker, CASE_FORBID_NONE);
}

// Removes the edge at `place` and makes one vertex of its ends.
static Case contracted(const Case *c, size_t place) {
  const CaseEdge edge = c->edges[place];
  Case copy = without(c, EDGES, place, place + 1);
  if (edge.u == edge.v) return copy;
  Vertex *names = allocate(c->vertex_count, sizeof *names);
  for (Vertex v = 0; v < c->vertex_count; v++) names[v] = v == edge.v ? edge.u : v - (v > edge.v);
  case_rename(&copy, names, c->vertex_count - 1);
  free(names);
  return copy;
}

// An alternating trail stays alternating only if two edges in a row go together.
static void contract_with_next(Shrinker *shrinker, size_t place) {
  const Vertex joint = shrinker->best.edges[place].u;
  Case once = contracted(&shrinker->best, place);
  for (size_t i = 0; i < once.edge_count; i++)
    if ((once.edges[i].u == joint || once.edges[i].v == joint) &&
        try_candidate(shrinker, contracted(&once, i)))
      break;
  case_free(&once);
}

void contract_edges(Shrinker *shrinker) {
  if (shrinker->best.edge_count > CONTRACTED_EDGES) return;
  for (size_t place = 0; place < shrinker->best.edge_count; place++)
    if (!try_candidate(shrinker, contracted(&shrinker->best, place)))
      contract_with_next(shrinker, place);
}

// Quadratic, but only on a graph that has already been shrunk.
void renumber(Shrinker *shrinker) {
  const Case *c = &shrinker->best;
  if (shrinker->is_stopped) return;
  Vertex *names = allocate(c->vertex_count, sizeof *names);
  Vertex *queue = allocate(c->vertex_count, sizeof *queue), count = 0;
  for (Vertex v = 0; v < c->vertex_count; v++) names[v] = NO_VERTEX;
  for (Vertex root = 0, head = 0; root < c->vertex_count; root++) {
    if (names[root] == NO_VERTEX) queue[names[root] = count++] = root;
    for (; head < count; head++)
      for (size_t i = 0; i < c->edge_count; i++) {
        const CaseEdge edge = c->edges[i];
        if (edge.u != queue[head] && edge.v != queue[head]) continue;
        const Vertex other = edge.u == queue[head] ? edge.v : edge.u;
        if (names[other] == NO_VERTEX) queue[names[other] = count++] = other;
      }
  }
  Case candidate = case_copy(c);
  case_rename(&candidate, names, count);
  try_candidate(shrinker, candidate);
  free(queue);
  free(names);
}
