// Walking along the chains and rings of a matching.
#include "cli/strands.h"

#include "program/messages.h"

#define NO_EDGE UINT32_MAX

typedef struct {
  const tf2m_pair *edges;
  uint32_t (*at)[2]; // the edges at each vertex
} Incidence;

static Step step_from(const Incidence *incidence, tf2m_vertex from, uint32_t edge) {
  const tf2m_pair ends = incidence->edges[edge];
  return (Step){edge, from, ends.u == from ? ends.v : ends.u};
}

// Walks until the chain ends or the ring closes, and returns the number of steps.
static size_t walk(const Incidence *incidence, Step first, Step *steps) {
  size_t length = 0;
  for (Step step = first;;) {
    steps[length++] = step;
    const uint32_t *both = incidence->at[step.to], next = both[both[0] == step.edge];
    if (next == NO_EDGE || step.to == first.from) return length;
    step = step_from(incidence, step.to, next);
  }
}

static Strand walk_strand(const Incidence *incidence, uint32_t edge, Step *steps) {
  size_t length = walk(incidence, step_from(incidence, incidence->edges[edge].u, edge), steps);
  const bool is_ring = steps[length - 1].to == steps[0].from;
  for (int turns = 0; !is_ring && (turns == 0 || steps[0].from > steps[length - 1].to); turns++)
    length =
        walk(incidence,
             step_from(incidence, steps[length - 1].to, (uint32_t)steps[length - 1].edge), steps);
  return (Strand){.length = length, .is_ring = is_ring};
}

// Each end of a chain so far knows its other end, so no step waits for the last, as in a walk.
static void count_strands(const tf2m_pair *edges, size_t count, size_t span, Strands *all) {
  tf2m_vertex *other_end = allocate(span, sizeof *other_end);
  for (size_t v = 0; v < span; v++) other_end[v] = (tf2m_vertex)v;
  for (size_t i = 0; i < count; i++) {
    const tf2m_vertex u = edges[i].u, v = edges[i].v, beyond_u = other_end[u],
                      beyond_v = other_end[v];
    const bool closes = beyond_u == v;
    all->ring_count += closes;
    all->count += closes && u != v ? 0 : (size_t)(beyond_u == u) + (beyond_v == v) - 1;
    other_end[beyond_u] = beyond_v;
    other_end[beyond_v] = beyond_u;
  }
  free(other_end);
}

Strands strands_of(const tf2m_pair *edges, size_t count, size_t most) {
  size_t span = 0;
  for (size_t i = 0; i < count; i++) span = edges[i].v >= span ? edges[i].v + (size_t)1 : span;
  Strands all = {0};
  count_strands(edges, count, span, &all);
  if (most == 0) return all;
  const Incidence incidence = {edges, allocate(span, sizeof *incidence.at)};
  memset(incidence.at, 0xFF, span * sizeof *incidence.at);
  for (uint32_t i = 0; i < count; i++) {
    incidence.at[edges[i].u][incidence.at[edges[i].u][0] != NO_EDGE] = i;
    incidence.at[edges[i].v][incidence.at[edges[i].v][0] != NO_EDGE] = i;
  }
  all.strands = allocate(count < most ? count : most, sizeof(Strand));
  all.steps = allocate(count, sizeof(Step));
  bool *is_walked = allocate(count, sizeof *is_walked);
  for (size_t i = 0, walked = 0, listed = 0; i < count && listed < most; i++) {
    if (is_walked[i]) continue;
    Strand *strand = &all.strands[listed++];
    *strand = walk_strand(&incidence, (uint32_t)i, all.steps + walked);
    strand->first = walked;
    while (walked < strand->first + strand->length) is_walked[all.steps[walked++].edge] = true;
  }
  free(is_walked);
  free(incidence.at);
  return all;
}

void strands_free(Strands *strands) {
  free(strands->strands);
  free(strands->steps);
}
