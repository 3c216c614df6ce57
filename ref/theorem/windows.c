// Lemma 2: with no forbidden triangle, a trail of at most 2k - 1 edges augments.
//
// At each vertex, the ends of A \ B are paired with those of B \ A as far as they go. That cuts the
// symmetric difference into alternating trails, the components. By the premise, one component has
// k * w(its A part) < (k - 1) * w(its B part). Its windows cover each A edge k times and each B
// edge k - 1 times, so one of them gains.
#include "core/base/memory.h"
#include "ref/theorem/reduction.h"

// An end of an edge that is in one side alone.
typedef struct {
  Vertex vertex;
  Side side;
  int slot;
} End;

typedef struct {
  Vertex *walk;
  Wide *gains; // gains[i] is that of the first i edges
  size_t length;
  Wide weights[2]; // of its part in each side
  Side first_side;
  bool is_cyclic; // the pairing closes it
} Component;

typedef struct {
  const Reduction *graph;
  uint8_t *taken; // for each vertex, a bit for each of its ends that is in a component
  Component component;
} Cutter;

static uint8_t bit_of(End end) { return (uint8_t)(1 << (2 * (int)end.side + end.slot)); }

static bool is_in_one_side(const Reduction *graph, End end) {
  const Vertex mate = graph->nodes[end.vertex].mates[end.side][end.slot];
  return mate != NO_VERTEX && !side_has(graph, other_side(end.side), end.vertex, mate);
}

// The first such end of one side is paired with the first of the other, and so is the second.
static bool find_partner(const Reduction *graph, End end, End *partner) {
  int rank = end.slot == 1 && is_in_one_side(graph, (End){end.vertex, end.side, 0});
  for (int slot = 0; slot < 2; slot++) {
    *partner = (End){end.vertex, other_side(end.side), slot};
    if (is_in_one_side(graph, *partner) && rank-- == 0) return true;
  }
  return false;
}

static End far_end(const Reduction *graph, End end) {
  const Vertex mate = graph->nodes[end.vertex].mates[end.side][end.slot];
  if (mate == end.vertex) return (End){mate, end.side, 1 - end.slot};
  return (End){mate, end.side, graph->nodes[mate].mates[end.side][0] == end.vertex ? 0 : 1};
}

static void follow_component(Cutter *cutter, End end) {
  Component *component = &cutter->component;
  *component =
      (Component){.walk = component->walk, .gains = component->gains, .first_side = end.side};
  component->walk[0] = end.vertex;
  component->gains[0] = 0;
  do {
    const End far = far_end(cutter->graph, end);
    const Wide weight = cutter->graph->nodes[end.vertex].weights[end.side][end.slot];
    cutter->taken[end.vertex] |= bit_of(end);
    cutter->taken[far.vertex] |= bit_of(far);
    component->weights[end.side] += weight;
    component->gains[component->length + 1] =
        component->gains[component->length] + (end.side == SIDE_B ? weight : -weight);
    component->walk[++component->length] = far.vertex;
    component->is_cyclic = find_partner(cutter->graph, far, &end);
  } while (component->is_cyclic && !(cutter->taken[end.vertex] & bit_of(end)));
}

// k * a < (k - 1) * b means b < k * (b - a), which is tested with no product.
static bool is_rich(const Component *component, uint64_t k) {
  const Wide b = component->weights[SIDE_B], gain = b - component->weights[SIDE_A];
  return k == UINT64_MAX ? gain > 0 : b / k < gain;
}

// Components with loose ends come first, so that each is followed from an end.
static bool find_rich_component(Cutter *cutter, uint64_t k, bool from_loose_ends) {
  const Reduction *graph = cutter->graph;
  for (Vertex v = 0; v < graph->node_count; v++)
    for (int place = 0; place < 4; place++) {
      const End end = {v, place < 2 ? SIDE_A : SIDE_B, place % 2};
      End partner;
      if (!is_in_one_side(graph, end) || (cutter->taken[v] & bit_of(end))) continue;
      if (from_loose_ends && find_partner(graph, end, &partner)) continue;
      follow_component(cutter, end);
      if (is_rich(&cutter->component, k)) return true;
    }
  return false;
}

// The edges from `begin` up to `end`, which on a cyclic component may run past its length.
typedef struct {
  size_t begin, end;
} Window;

static Wide gain_of(const Component *component, Window window) {
  const Wide *gains = component->gains;
  if (window.end <= component->length) return gains[window.end] - gains[window.begin];
  return gains[component->length] - gains[window.begin] + gains[window.end - component->length];
}

// A window is 2k - 1 edges in a row that start and end in A, clipped at the ends of an open
// component.
static Window best_window(const Component *component, uint64_t k) {
  if (k > component->length / 2) return (Window){0, component->length};
  const size_t span = 2 * k - 1;
  Window best = {0, 0};
  // The edge before `end` is in A, or would be if the component went on.
  for (size_t end = component->first_side == SIDE_A ? 1 : 2; end < component->length + span;
       end += 2) {
    if (component->is_cyclic && end < span) continue;
    const Window window = {
        .begin = end < span ? 0 : end - span,
        .end = component->is_cyclic || end < component->length ? end : component->length};
    if (gain_of(component, window) > gain_of(component, best)) best = window;
  }
  return best;
}

static Status copy_window(const Component *component, Construction *construction) {
  const Window window = best_window(component, construction->k);
  construction->component_length = component->length;
  construction->window_length = construction->trail_length = window.end - window.begin;
  construction->trail = array_new(construction->trail_length + 1, sizeof(Vertex));
  if (!construction->trail) return TF2M_NO_MEMORY;
  for (size_t i = window.begin; i <= window.end; i++)
    construction->trail[i - window.begin] =
        component->walk[i <= component->length ? i : i - component->length];
  return TF2M_OK;
}

Status choose_window(const Reduction *graph, Construction *construction) {
  const size_t most_edges = 2 * (size_t)graph->node_count;
  Cutter cutter = {.graph = graph,
                   .taken = array_zeroed(graph->node_count, sizeof(uint8_t)),
                   .component = {.walk = array_new(most_edges + 1, sizeof(Vertex)),
                                 .gains = array_new(most_edges + 1, sizeof(Wide))}};
  Status status = TF2M_NO_MEMORY;
  if (cutter.taken && cutter.component.walk && cutter.component.gains) {
    const bool meets_premise = find_rich_component(&cutter, construction->k, true) ||
                               find_rich_component(&cutter, construction->k, false);
    status = meets_premise ? copy_window(&cutter.component, construction) : TF2M_BAD_ARGUMENT;
  }
  free(cutter.taken);
  free(cutter.component.walk);
  free(cutter.component.gains);
  return status;
}
