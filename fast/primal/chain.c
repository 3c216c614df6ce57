// Depth-first search over swaps, by falling estimated gain. A vertex is entered again only with a
// higher gain, which keeps a search linear and lets it run far among ties.
//
// A chain that has gained g so far has freed a slot at each of its two ends, and an edge that it
// adds there later earns about the slot's price. Removing an edge f also gives room in f's triangle
// and half rows, which is worth their prices. So the chain's estimated gain is
//
//   g + price(behind) + price(next) + row prices(f) + tolerance * w(f),
//
// where f runs from `far` to `next`. By the definition of the reduced weight r, the two terms in
// the middle are w(f) - r(f) - price(far). A chain goes on only while its estimate is positive.
#include "fast/primal/chain.h"

#include "fast/primal/matching.h"

// With no edge removed, the chain turns: it goes on from the slot that its first removal freed.
struct Swap {
  EdgeId added, removed;
  float estimated_gain;
};

struct Stage {
  Wide gain;
  Swap swap;         // that led here
  Vertex at;         // has a free slot
  Vertex behind;     // the other vertex that the chain has freed, or NO_VERTEX
  size_t first_swap; // its untried swaps run from here to the top of the stack
};

typedef struct {
  Chain *chain;
  const Stage *stage;
  uint32_t epoch;
  float price_behind;
  Swap finish; // the best swap that ends the chain with a gain
  Wide finish_gain;
} Choice;

static bool is_in_window(Chain *chain, Vertex v) {
  const bool inside = v - chain->first_vertex < chain->end_vertex - chain->first_vertex;
  chain->met_border |= !inside;
  return inside;
}

static float in_units(const Dual *dual, Ticks ticks) { return (float)ticks / dual->ticks_per_unit; }

// Gains are exact; only estimates and the marks on vertices are approximate.
static float as_float(Wide gain) {
  return gain == (int64_t)gain ? (float)(int64_t)gain : (float)gain;
}

static bool is_new_best(const Visit *visit, uint32_t epoch, float gain) {
  return visit->epoch != epoch || gain > visit->gain;
}

// The stack stays sorted within a stage, with the best swap on top.
static void consider_swap(Choice *choice, Swap swap, Wide gain) {
  Chain *chain = choice->chain;
  if (gain > choice->finish_gain) {
    choice->finish = swap;
    choice->finish_gain = gain;
  }
  if (swap.estimated_gain <= 0) return;
  size_t place = chain->swap_count++;
  // Only the top few matter, and a hub must not cost its degree squared.
  for (uint32_t moved = 0; moved < chain->sorted_swaps && place > choice->stage->first_swap;
       moved++, place--) {
    if (chain->swaps[place - 1].estimated_gain <= swap.estimated_gain) break;
    chain->swaps[place] = chain->swaps[place - 1];
  }
  chain->swaps[place] = swap;
}

static void consider_exchange(Choice *choice, EdgeId added, Vertex far, int slot) {
  const Graph *graph = choice->chain->graph;
  const Dual *dual = choice->chain->dual;
  const EdgeId *mates = graph->nodes[far].mates, removed = mates[slot], staying = mates[1 - slot];
  const Link *link = &graph->links[removed];
  const Vertex at = choice->stage->at, next = far_end(link, far);
  if (!is_in_window(choice->chain, next) || link->in_trail) return;
  const Wide gain = choice->stage->gain + graph->links[added].weight - link->weight;
  const float float_gain = as_float(gain);
  const float estimated_gain = float_gain + choice->price_behind -
                               in_units(dual, dual->prices[far] + reduced_weight(dual, link)) +
                               (1 + choice->chain->limits.tolerance) * (float)link->weight;
  if (gain <= 0 && (estimated_gain <= 0 ||
                    !is_new_best(&choice->chain->primal->visits[next], choice->epoch, float_gain)))
    return;
  if (far != at && staying != removed &&
      closes_forbidden_ring(graph, at, graph->nodes[at].mates[0], far, staying))
    return;
  consider_swap(choice, (Swap){added, removed, estimated_gain}, gain);
}

// An edge at `far` costs about the price there to remove. If much less, it starts its own search.
static bool can_outbid(const Choice *choice, const Link *link, Vertex far) {
  const float allowed = (CHAIN_PRUNING + choice->chain->limits.tolerance) * (float)link->weight;
  return as_float(choice->stage->gain) + choice->price_behind + allowed >
         in_units(choice->chain->dual, choice->chain->dual->prices[far]);
}

// Level by level, so that the misses of all swaps overlap.
static inline __attribute__((always_inline)) void
prefetch_swaps(const Choice *choice, const EdgeId *edges, uint32_t count) {
  Chain *chain = choice->chain;
  const Graph *graph = chain->graph;
  for (uint32_t i = 0; i < count; i++) __builtin_prefetch(&graph->links[edges[i]]);
  for (uint32_t i = 0; i < count; i++) {
    const Vertex far = far_end(&graph->links[edges[i]], choice->stage->at);
    __builtin_prefetch(&graph->nodes[far]);
    __builtin_prefetch(&chain->dual->prices[far]);
  }
  if (!chain->is_scattered) return;
  EdgeId removed[PREFETCHED_SWAPS + 1];
  Vertex near[PREFETCHED_SWAPS + 1];
  uint32_t found = 0;
  for (uint32_t i = 0; i < count && found < PREFETCHED_SWAPS; i++) {
    const Link *link = &graph->links[edges[i]];
    const Vertex far = far_end(link, choice->stage->at);
    if (link->chosen || graph->nodes[far].mates[1] == NO_EDGE || !can_outbid(choice, link, far))
      continue;
    for (int slot = 0; slot < 2; slot++, found++) {
      __builtin_prefetch(&graph->links[removed[found] = graph->nodes[far].mates[slot]]);
      near[found] = far;
    }
  }
  for (uint32_t i = 0; i < found; i++) {
    const Vertex next = far_end(&graph->links[removed[i]], near[i]);
    __builtin_prefetch(&chain->primal->visits[next]);
    __builtin_prefetch(&graph->nodes[next]);
  }
}

static void consider_edge(Choice *choice, EdgeId edge) {
  const Graph *graph = choice->chain->graph;
  const Link *link = &graph->links[edge];
  const Vertex far = far_end(link, choice->stage->at);
  if (!is_in_window(choice->chain, far) || link->chosen || link->in_trail) return;
  if (fits(graph, link)) {
    const Wide gain = choice->stage->gain + link->weight;
    const bool can_turn = choice->stage->behind != NO_VERTEX && choice->stage->behind != far;
    consider_swap(
        choice, (Swap){edge, NO_EDGE, can_turn ? as_float(gain) + choice->price_behind : 0}, gain);
    return;
  }
  if (!can_outbid(choice, link, far)) return;
  const EdgeId *mates = graph->nodes[far].mates;
  consider_exchange(choice, edge, far, 0);
  if (mates[1] != NO_EDGE && mates[1] != mates[0]) consider_exchange(choice, edge, far, 1);
}

static Status list_swaps(Choice *choice) {
  Chain *chain = choice->chain;
  const Graph *graph = chain->graph;
  const Dual *dual = chain->dual;
  const Stage *stage = choice->stage;
  const uint32_t count = graph->nodes[stage->at].candidates;
  TRY(array_reserve(&chain->swaps, &chain->swap_capacity, chain->swap_count + 2 * (size_t)count + 1,
                    sizeof *chain->swaps));
  const EdgeId *edges = edges_at(graph, stage->at);
  if (stage->behind != NO_VERTEX) {
    choice->price_behind = in_units(dual, dual->prices[stage->behind]);
    if (chain->stage_count > 1)
      consider_swap(choice, (Swap){NO_EDGE, NO_EDGE, as_float(stage->gain) + choice->price_behind},
                    0);
  }
  prefetch_swaps(choice, edges, count);
  for (uint32_t i = 0; i < count; i++) consider_edge(choice, edges[i]);
  chain->steps += count + 1;
  return TF2M_OK;
}

static Status push_stage(Chain *chain, Stage stage) {
  const Graph *graph = chain->graph;
  TRY(array_reserve(&chain->stages, &chain->stage_capacity, chain->stage_count + 1, sizeof stage));
  if (stage.swap.removed != NO_EDGE) {
    drop_edge(graph, stage.swap.removed);
    graph->links[stage.swap.removed].in_trail = true;
    stage.gain -= graph->links[stage.swap.removed].weight;
  }
  if (stage.swap.added != NO_EDGE) {
    choose_edge(graph, stage.swap.added);
    graph->links[stage.swap.added].in_trail = true;
    stage.gain += graph->links[stage.swap.added].weight;
  }
  stage.first_swap = chain->swap_count;
  chain->stages[chain->stage_count++] = stage;
  return TF2M_OK;
}

static void pop_stage(Chain *chain) {
  const Graph *graph = chain->graph;
  const Swap swap = chain->stages[--chain->stage_count].swap;
  if (swap.added != NO_EDGE) {
    drop_edge(graph, swap.added);
    graph->links[swap.added].in_trail = false;
  }
  if (swap.removed != NO_EDGE) {
    choose_edge(graph, swap.removed);
    graph->links[swap.removed].in_trail = false;
  }
}

static Stage stage_after(const Chain *chain, Swap swap) {
  const Stage *last = &chain->stages[chain->stage_count - 1];
  if (swap.removed == NO_EDGE)
    return (Stage){.gain = last->gain, .swap = swap, .at = last->behind, .behind = NO_VERTEX};
  const Link *links = chain->graph->links;
  const Vertex next = far_end(&links[swap.removed], far_end(&links[swap.added], last->at));
  return (Stage){.gain = last->gain, .swap = swap, .at = next, .behind = last->behind};
}

static void reverse(EdgeId *edges, size_t count) {
  for (size_t i = 0; i < count / 2; i++) {
    const EdgeId edge = edges[i];
    edges[i] = edges[count - 1 - i];
    edges[count - 1 - i] = edge;
  }
}

// The swaps after a turn lead away from the trail's first vertex. Reversing the stretch before the
// turn joins the two into one walk, which starts where that stretch ended.
static Status keep_trail(Chain *chain) {
  const Graph *graph = chain->graph;
  TRY(array_reserve(&chain->trail, &chain->trail_capacity, 2 * chain->stage_count, sizeof(EdgeId)));
  const Stage *root = &chain->stages[0];
  Vertex start = root->behind == NO_VERTEX ? root->at : root->behind;
  for (size_t s = 0; s < chain->stage_count; s++) {
    const Swap swap = chain->stages[s].swap;
    if (swap.added != NO_EDGE) chain->trail[chain->length++] = swap.added;
    if (swap.removed != NO_EDGE) chain->trail[chain->length++] = swap.removed;
    if (s == 0 || s + 1 == chain->stage_count || swap.removed != NO_EDGE) continue;
    start = chain->stages[s - 1].at;
    if (swap.added != NO_EDGE) start = far_end(&graph->links[swap.added], start);
    reverse(chain->trail, chain->length);
  }
  for (size_t i = 0; i < chain->length; i++) graph->links[chain->trail[i]].in_trail = false;
  invariant(chain->stages[chain->stage_count - 1].gain > 0);
  chain->gain += chain->stages[chain->stage_count - 1].gain;
  chain->trail_count++;
  return matching_show_trail(graph, chain->watcher, start, chain->trail, chain->length,
                             chain->primal->weight + chain->gain);
}

// Pops the next swap that still leads somewhere new, undoing the stages that have none left.
static bool next_stage(Chain *chain, uint32_t epoch, uint64_t last_step, Stage *next) {
  const Graph *graph = chain->graph;
  while (chain->stage_count > 0) {
    if (chain->steps > last_step ||
        chain->swap_count == chain->stages[chain->stage_count - 1].first_swap) {
      pop_stage(chain);
      continue;
    }
    const Swap swap = chain->swaps[--chain->swap_count];
    *next = stage_after(chain, swap);
    if (swap.removed == NO_EDGE) return true;
    const float gain =
        as_float(next->gain + graph->links[swap.added].weight - graph->links[swap.removed].weight);
    Visit *visit = &chain->primal->visits[next->at];
    if (!is_new_best(visit, epoch, gain)) continue;
    visit->gain = gain;
    visit->epoch = epoch & INT32_MAX;
    return true;
  }
  return false;
}

Status chain_search(Chain *chain, Vertex root, EdgeId freeing) {
  chain->length = chain->swap_count = chain->stage_count = 0;
  Stage stage = {.swap = {.added = NO_EDGE, .removed = freeing}, .at = root, .behind = NO_VERTEX};
  if (freeing != NO_EDGE) {
    stage.behind = far_end(&chain->graph->links[freeing], root);
    if (!is_in_window(chain, stage.behind)) return TF2M_OK;
  }
  // What an open chain can still gain does not depend on its root, so one's marks serve the next.
  const uint32_t epoch = freeing == NO_EDGE ? chain->open_epoch : ++chain->epoch;
  const uint64_t last_step =
      chain->steps + (freeing == NO_EDGE ? chain->limits.open_steps : chain->limits.steps);
  do {
    TRY(push_stage(chain, stage));
    Choice choice = {
        .chain = chain, .stage = &chain->stages[chain->stage_count - 1], .epoch = epoch};
    TRY(list_swaps(&choice));
    if (choice.finish_gain > 0) {
      TRY(push_stage(chain, stage_after(chain, choice.finish)));
      return keep_trail(chain);
    }
  } while (next_stage(chain, epoch, last_step, &stage));
  return TF2M_OK;
}

void chain_free(Chain *chain) {
  free(chain->trail);
  free(chain->swaps);
  free(chain->stages);
}
