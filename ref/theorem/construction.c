// The induction of Theorem 3 as a loop: apply the first case that fits, until one gives the trail
// or no triangle is left. Mapping back needs no stack, since each vertex remembers where it came
// from, and each new loop the triangle that it stands for.
#include <string.h>

#include "core/base/memory.h"
#include "core/model/guarantee.h"
#include "ref/theorem/reduction.h"

bool is_lighter_by_eps(Wide weight_a, Wide weight_b, Ratio eps) {
  return ratio_of(weight_a, weight_b) < RATIO_ONE - eps;
}

static Status record_step(Construction *construction, tf2m_case step) {
  TRY(array_reserve(&construction->steps, &construction->step_capacity,
                    construction->step_count + 1, sizeof step));
  construction->steps[construction->step_count++] = step;
  return TF2M_OK;
}

// Case 1 for three vertices, if they are a forbidden triangle that the reduction never held.
static Status record_if_outside(const Instance *instance, const Reduction *graph, Triangle t,
                                Construction *construction) {
  if (instance_find_edge(instance, t.a, t.c) == NO_EDGE ||
      instance_find_edge(instance, t.b, t.c) == NO_EDGE ||
      instance_find_edge(instance, t.a, t.b) == NO_EDGE ||
      !forbidden_has(&instance->forbidden, t.a, t.b, t.c))
    return TF2M_OK;
  if (either_side_has(graph, t.a, t.b) && either_side_has(graph, t.a, t.c) &&
      either_side_has(graph, t.b, t.c))
    return TF2M_OK;
  construction->omits_case_1 =
      instance->forbidden.by_default && construction->step_count == construction->most_case_1_steps;
  if (construction->omits_case_1) return TF2M_OK;
  const tf2m_case step = {
      .name = "1", .effect = TF2M_EFFECT_FORGET, .a = t.a, .b = t.b, .c = t.c, .e = NO_VERTEX};
  return record_step(construction, step);
}

static Status record_listed_outside(const Instance *instance, const Reduction *graph,
                                    Construction *construction) {
  Triangle *listed = NULL;
  Status status = forbidden_exceptions(&instance->forbidden, &listed);
  for (size_t i = 0; status == TF2M_OK && i < instance->forbidden.exception_count; i++)
    status = record_if_outside(instance, graph, listed[i], construction);
  free(listed);
  return status;
}

// For each edge ab, the third corner c > b comes from the shorter of the two lists of edges.
static Status record_all_outside(const Instance *instance, const Reduction *graph,
                                 Construction *construction) {
  const EdgeId *first = instance->first;
  for (EdgeId id = 0; id < instance->edge_count && !construction->omits_case_1; id++) {
    const Vertex a = instance->edges[id].u, b = instance->edges[id].v;
    if (a == b) continue;
    const bool from_a = first[a + 1] - id <= first[b + 1] - first[b];
    for (EdgeId next = from_a ? id + 1 : first[b]; next < first[(from_a ? a : b) + 1]; next++) {
      const Vertex c = instance->edges[next].v;
      if (c != b) TRY(record_if_outside(instance, graph, (Triangle){a, b, c}, construction));
    }
  }
  return TF2M_OK;
}

// The closed trail that a case gives: a, b, c, then e or a loop at a if the case has one, then a.
static Status take_trail_of_case(const Reduction *graph, tf2m_case step,
                                 Construction *construction) {
  const bool has_loop = step.e == NO_VERTEX && either_side_has(graph, step.a, step.a);
  const Vertex walk[] = {step.a, step.b, step.c, step.e != NO_VERTEX ? step.e : step.a, step.a};
  construction->trail = array_new(5, sizeof *walk);
  if (!construction->trail) return TF2M_NO_MEMORY;
  memcpy(construction->trail, walk, sizeof walk);
  construction->trail_length = step.e != NO_VERTEX || has_loop ? 4 : 3;
  return TF2M_OK;
}

static Status reduce(Reduction *graph, Construction *construction) {
  for (const Pending *triangle; (triangle = next_pending(graph));) {
    const tf2m_case step = apply_case(graph, *triangle);
    TRY(record_step(construction, step));
    if (step.effect == TF2M_EFFECT_TRAIL) return take_trail_of_case(graph, step, construction);
  }
  return choose_window(graph, construction);
}

static tf2m_reduced_edge describe_edge(const Reduction *graph, Vertex u, Vertex v,
                                       int32_t exponent) {
  const Node *from = &graph->nodes[u], *to = &graph->nodes[v];
  tf2m_reduced_edge edge = {
      .ends = {from->origin, to->origin},
      .copies = {from->copy, to->copy},
      .detour = {u == v ? from->detour[0] : NO_VERTEX, u == v ? from->detour[1] : NO_VERTEX},
      .is_in_a = side_has(graph, SIDE_A, u, v),
      .is_in_b = side_has(graph, SIDE_B, u, v)};
  const Wide weight = side_weight(graph, edge.is_in_a ? SIDE_A : SIDE_B, u, v);
  (void)decimal_format(decimal_of(weight, exponent), edge.weight);
  return edge;
}

// Each side has at most as many edges as there are vertices.
static Status describe_reduction(const Reduction *graph, int32_t exponent,
                                 Construction *construction) {
  const Vertex *walk = construction->trail;
  tf2m_reduced_edge *next = construction->reduced =
      array_new(2 * (size_t)graph->node_count + construction->trail_length, sizeof *next);
  if (!next) return TF2M_NO_MEMORY;
  for (Vertex u = 0; u < graph->node_count; u++)
    for (Side side = SIDE_A; side <= SIDE_B; side++)
      for (int slot = 0; slot < 2; slot++) {
        const Vertex v = graph->nodes[u].mates[side][slot];
        if (v == NO_VERTEX || v < u || (v == u && slot == 1)) continue;
        if (side == SIDE_A || !side_has(graph, SIDE_A, u, v))
          *next++ = describe_edge(graph, u, v, exponent);
      }
  construction->reduced_count = (size_t)(next - construction->reduced);
  construction->reduced_length = construction->trail_length;
  for (size_t i = 0; i < construction->trail_length; i++)
    *next++ = describe_edge(graph, walk[i], walk[i + 1], exponent);
  return TF2M_OK;
}

// A loop costs as much as the three edges that take its place.
static Status map_trail_back(const Reduction *graph, Construction *construction) {
  const Vertex *reduced = construction->trail;
  Vertex *walk = array_new(3 * construction->trail_length + 1, sizeof *walk);
  if (!walk) return TF2M_NO_MEMORY;
  size_t count = 0;
  for (size_t i = 0; i <= construction->trail_length; i++) {
    const Node *node = &graph->nodes[reduced[i]];
    if (i > 0 && reduced[i] == reduced[i - 1] && node->detour[0] != NO_VERTEX) {
      walk[count++] = node->detour[0];
      walk[count++] = node->detour[1];
    }
    walk[count++] = node->origin;
  }
  free(construction->trail);
  construction->trail = walk;
  construction->trail_length = count - 1;
  return TF2M_OK;
}

Status construct_trail(const Instance *instance, const Certificate *a, const Certificate *b,
                       Ratio eps, unsigned switches, Construction *construction) {
  *construction = (Construction){.k = eps == 0 ? UINT64_MAX : (RATIO_ONE + eps - 1) / eps,
                                 .most_case_1_steps = threshold(switches, MAX_CASE_1_STEPS, 2)};
  Reduction graph;
  Status status = reduction_init(&graph, instance, a, b);
  if (status == TF2M_OK) status = list_pending(&graph, instance);
  // Each case forgets a triangle, and makes at most two vertices.
  if (status == TF2M_OK)
    status = array_resize(&graph.nodes, graph.node_count + 2 * graph.triangle_count, sizeof(Node));
  if (status == TF2M_OK)
    status = instance->forbidden.by_default ? record_all_outside(instance, &graph, construction)
                                            : record_listed_outside(instance, &graph, construction);
  if (status == TF2M_OK) status = reduce(&graph, construction);
  if (status == TF2M_OK) status = describe_reduction(&graph, instance->unit_exponent, construction);
  if (status == TF2M_OK) status = map_trail_back(&graph, construction);
  reduction_free(&graph);
  TRY(status);
  return ref_judge_trail(paper_problem(instance), a->matching, a->matching_count,
                         construction->trail, construction->trail_length, &construction->facts);
}

void construction_free(Construction *construction) {
  free(construction->steps);
  free(construction->reduced);
  free(construction->trail);
  *construction = (Construction){0};
}
