// Successive shortest paths (Edmonds and Karp, "Theoretical improvements in algorithmic efficiency
// for network flow problems", 1972), from the prices at hand. An arc is used if its reduced weight
// is positive, and not if it is negative. Each path mends a side that has too many or too few.
#include "fast/dual/double_cover.h"

#include "fast/dual/sifting.h"
#include "fast/run/heap.h"

// Side 2v + s of vertex v. Arc 2e + s runs from side s of the edge's u to the other side of its v.
typedef struct {
  Ticks rise, distance; // over the vertex's price; from the root
  uint32_t load, search, arc, parent;
} Side;

typedef struct {
  Dual *dual;
  Run *run;
  Side *sides;
  bool *is_used; // for each arc
  uint32_t *settled;
  Heap heap;
  uint32_t search, root, end;
  Ticks length; // of the best path so far, which leads to `end`
  bool root_sheds;
  uint64_t last_step;
} Cover;

static Ticks price_of(const Cover *cover, uint32_t side) {
  return cover->dual->prices[side / 2] + cover->sides[side].rise;
}

// By how many arcs the side is over its limit.
static int64_t excess_of(const Cover *cover, uint32_t side) {
  return (int64_t)cover->sides[side].load - most_degree(cover->dual->graph, side / 2);
}

static uint32_t tail_of(const Link *link, size_t arc) { return 2 * link->u + arc % 2; }
static uint32_t head_of(const Link *link, size_t arc) { return 2 * link->v + 1 - arc % 2; }

static Ticks reduced_of(const Cover *cover, const Link *link, size_t arc) {
  return reduced_weight(cover->dual, link) - cover->sides[tail_of(link, arc)].rise -
         cover->sides[head_of(link, arc)].rise;
}

static void flip(const Cover *cover, size_t arc) {
  const Link *link = &cover->dual->graph->links[arc / 2];
  const uint32_t change = (cover->is_used[arc] ^= true) ? 1 : UINT32_MAX;
  cover->sides[tail_of(link, arc)].load += change;
  cover->sides[head_of(link, arc)].load += change;
}

// Along a path, sides take turns to shed an arc at a rising price and to seek one at a falling one.
static bool sheds(const Cover *cover, uint32_t side) {
  return cover->root_sheds == (side % 2 == cover->root % 2);
}

// The path may end at a side that can do without its turn, or whose price falls to zero.
static Status reach(Cover *cover, uint32_t side, Ticks distance, uint32_t arc, uint32_t parent) {
  Side *reached = &cover->sides[side];
  if (distance >= cover->length ||
      (reached->search == cover->search && distance >= reached->distance))
    return TF2M_OK;
  *reached = (Side){reached->rise, distance, reached->load, cover->search, arc, parent};
  const bool is_content =
      sheds(cover, side) ? excess_of(cover, side) < 0 : excess_of(cover, side) > 0;
  const Ticks length = is_content           ? distance
                       : sheds(cover, side) ? INT64_MAX
                                            : distance + price_of(cover, side);
  if (length < cover->length) cover->length = length, cover->end = side;
  return heap_push(&cover->heap, (HeapEntry){(double)distance, side});
}

static Status scan(Cover *cover, uint32_t side) {
  const Graph *graph = cover->dual->graph;
  const Vertex v = side / 2;
  const bool is_shedding = sheds(cover, side);
  run_add_steps(cover->run,
                (uint64_t)STEPS_PER_LOOKUP * graph->nodes[v].candidates + STEPS_PER_ROW);
  for (uint32_t i = 0; i < graph->nodes[v].candidates; i++) {
    const EdgeId edge = edges_at(graph, v)[i];
    const Link *link = &graph->links[edge];
    for (uint32_t turn = 0; turn <= is_loop(link); turn++) {
      const uint32_t arc = 2 * edge + (side + turn + (link->u != v)) % 2;
      if (cover->is_used[arc] != is_shedding) continue;
      const Ticks reduced = reduced_of(cover, link, arc);
      invariant(is_shedding ? reduced >= 0 : reduced <= 0);
      TRY(reach(cover, tail_of(link, arc) ^ head_of(link, arc) ^ side,
                cover->sides[side].distance + (is_shedding ? reduced : -reduced), arc, side));
    }
  }
  return TF2M_OK;
}

static Status mend(Cover *cover, uint32_t root) {
  Side *sides = cover->sides;
  cover->search++;
  cover->root = root;
  cover->root_sheds = excess_of(cover, root) > 0;
  cover->length = INT64_MAX;
  cover->heap.count = 0;
  size_t count = 0;
  TRY(reach(cover, root, 0, 0, root));
  while (cover->heap.count > 0) {
    const HeapEntry entry = heap_pop(&cover->heap);
    if ((Ticks)entry.key >= cover->length) break;
    if (entry.key > (double)sides[entry.item].distance) continue;
    TRY(scan(cover, cover->settled[count++] = entry.item));
  }
  for (size_t i = 0; i < count; i++) {
    const Ticks change = cover->length - sides[cover->settled[i]].distance;
    sides[cover->settled[i]].rise += sheds(cover, cover->settled[i]) ? change : -change;
  }
  for (uint32_t side = cover->end; side != root; side = sides[side].parent)
    flip(cover, sides[side].arc);
  return TF2M_OK;
}

// Returns whether some arc was wrongly unused.
static bool use_gainful_arcs(const Cover *cover) {
  const Graph *graph = cover->dual->graph;
  bool is_changed = false;
  for (size_t arc = 0; arc < 2 * (size_t)graph->link_count; arc++) {
    const Link *link = &graph->links[arc / 2];
    if (link->weight <= 0 || cover->is_used[arc] || reduced_of(cover, link, arc) <= 0) continue;
    prices_set_candidate(cover->dual, (EdgeId)(arc / 2), true);
    flip(cover, arc);
    is_changed = true;
  }
  run_add_steps(cover->run, graph->link_count);
  return is_changed;
}

static Status solve(Cover *cover, bool *is_solved) {
  (void)use_gainful_arcs(cover);
  do {
    for (uint32_t side = 0; side < 2 * cover->dual->graph->node_count; side++)
      while (excess_of(cover, side) > 0 ||
             (excess_of(cover, side) < 0 && price_of(cover, side) > 0)) {
        if (cover->run->steps > cover->last_step) return TF2M_OK;
        TRY(mend(cover, side));
      }
  } while (use_gainful_arcs(cover));
  *is_solved = true;
  return TF2M_OK;
}

static bool is_half(const Cover *cover, EdgeId edge) {
  return cover->is_used[2 * (size_t)edge] != cover->is_used[2 * (size_t)edge + 1];
}

// Follows halves from the vertex until none is left, and takes every other one.
static void round_walk(const Cover *cover, Vertex v) {
  const Graph *graph = cover->dual->graph;
  bool takes = false;
  for (uint32_t i = 0; i < graph->nodes[v].candidates;) {
    const EdgeId edge = edges_at(graph, v)[i++];
    if (!is_half(cover, edge)) continue;
    takes = !takes;
    cover->is_used[2 * (size_t)edge] = cover->is_used[2 * (size_t)edge + 1] = takes;
    v = far_end(&graph->links[edge], v);
    i = 0;
  }
}

static void take_solution(const Cover *cover) {
  const Graph *graph = cover->dual->graph;
  for (Vertex v = 0; v < graph->node_count; v++) {
    const Ticks price = (price_of(cover, 2 * v) + price_of(cover, 2 * v + 1)) / 2;
    set_vertex_price(cover->dual, v, price < MAX_TICKS ? price : MAX_TICKS);
    round_walk(cover, v);
  }
  for (EdgeId e = 0; e < graph->link_count; e++) cover->is_used[e] = cover->is_used[2 * (size_t)e];
}

Status prices_solve_double_cover(Dual *dual, Run *run, uint64_t steps, bool **solution) {
  const Graph *graph = dual->graph;
  run_enter(run, PHASE_SWEEP);
  Cover cover = {.dual = dual,
                 .run = run,
                 .sides = array_zeroed(graph->node_count, 2 * sizeof(Side)),
                 .is_used = array_zeroed(graph->link_count, 2 * sizeof(bool)),
                 .settled = array_new(graph->node_count, 2 * sizeof(uint32_t)),
                 .last_step = run->steps + steps};
  bool is_solved = false;
  const Status status =
      cover.sides && cover.is_used && cover.settled ? solve(&cover, &is_solved) : TF2M_NO_MEMORY;
  if (is_solved) take_solution(&cover);
  *solution = is_solved ? cover.is_used : NULL;
  if (!is_solved) free(cover.is_used);
  free(cover.sides);
  free(cover.settled);
  free(cover.heap.entries);
  return status;
}
