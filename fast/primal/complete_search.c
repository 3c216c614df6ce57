// A depth-first search of all alternating trails. It may skip a trail only where it is proved that
// the trail, or another that is not skipped, settles the question. A trail is judged as a whole,
// since a prefix of an augmenting one may well be infeasible.
//
// A closed trail of even length changes no degree. Any other needs a free slot at each end where it
// adds an edge. The two kinds are searched apart, each with its own pruning.
#include "fast/primal/complete_search.h"

#include "fast/dual/bound.h"
#include "fast/primal/matching.h"
#include "fast/primal/walks.h"

typedef struct {
  Wide gain;
  Wide defects; // that the trail's edges would have, in millionths
  uint64_t cost_left;
  Vertex at;
  uint32_t tried; // of the edges that can come next
  bool adds;      // the next edge
} Frame;

typedef struct {
  Run *run;
  const Graph *graph;
  const Dual *dual;
  Primal *primal;
  SearchLimits limits;
  bool prunes;
  Walks walks;
  Weight *potentials;
  Frame *frames; // frames[i] is the state before trail[i]
  EdgeId *trail;
  size_t length;
  bool closed;
  uint64_t next_poll;
} Search;

static void undo_removals(Search *search) {
  for (size_t i = 0; i < search->length; i++)
    if (!search->frames[i].adds) choose_edge(search->graph, search->trail[i]);
}

// Makes the matching M ^ trail if that is feasible.
static bool apply_if_feasible(Search *search) {
  const Graph *graph = search->graph;
  const size_t first_added = !search->frames[0].adds;
  for (size_t i = 1 - first_added; i < search->length; i += 2) drop_edge(graph, search->trail[i]);
  size_t next = first_added;
  for (; next < search->length && fits(graph, &graph->links[search->trail[next]]); next += 2)
    choose_edge(graph, search->trail[next]);
  run_add_steps(search->run, search->length);
  if (next >= search->length) return true;
  for (size_t i = first_added; i < next; i += 2) drop_edge(graph, search->trail[i]);
  undo_removals(search);
  return false;
}

// At most the defect that the edge would have if it changed sides.
static Wide defect_if_flipped(const Dual *dual, const Link *link) {
  if (link->chosen) return bound_of_edge(dual, link);
  const Ticks reduced = reduced_weight(dual, link);
  return reduced < 0 ? millionths(dual, -reduced) : 0;
}

static bool is_worth_trying(const Search *search, const Link *link, Frame *next) {
  const Dual *dual = search->dual;
  if (!search->prunes) return true;
  if (search->limits.uses_defects) {
    // Reduced-cost fixing (Crowder, Johnson and Padberg, 1983): a matching weighs the bound less
    // its defects, and a heavier one weighs at least one unit more.
    next->defects += defect_if_flipped(dual, link);
    if (next->defects > dual->bound - (search->primal->weight + 1) * PRICE_SCALE) return false;
  }
  if (!search->closed)
    return walks_allow(&search->walks, next->cost_left, next->at, next->adds, next->gain);
  // The gain criterion of Lin and Kernighan, with potentials, which cancel around a closed trail.
  // If it gains, then started after its lowest point it is ahead after every pair of edges.
  const Weight *potentials = search->potentials;
  return next->adds || next->gain + potentials[search->frames[0].at] - potentials[next->at] > 0;
}

static bool may_end(const Search *search, const Frame *frame) {
  if (frame->gain <= 0) return false;
  if (search->closed) return !frame->adds && frame->at == search->frames[0].at;
  return frame->adds || free_slots(search->graph, frame->at) > 0;
}

static EdgeId next_edge(const Graph *graph, Frame *frame) {
  const Node *node = &graph->nodes[frame->at];
  if (frame->adds)
    return frame->tried < node->degree ? edges_at(graph, frame->at)[frame->tried++] : NO_EDGE;
  if (frame->tried == 2 || (frame->tried == 1 && node->mates[0] == node->mates[1])) return NO_EDGE;
  // By number, since trying a trail and undoing it may swap the two.
  return node->mates[frame->tried++ ^ (node->mates[1] < node->mates[0])];
}

static bool may_go_on(Search *search) {
  Run *run = search->run;
  run_add_steps(run, 1);
  if (run->steps < search->next_poll) return true;
  if (run->steps > search->limits.last_step || !search_goes_on(search->primal, search->dual, run))
    return false;
  search->next_poll = run->steps + run_poll_interval(run);
  return true;
}

static SearchResult explore(Search *search) {
  const Graph *graph = search->graph;
  while (may_go_on(search)) {
    Frame *frame = &search->frames[search->length];
    const EdgeId edge = next_edge(graph, frame);
    if (edge == NO_EDGE) {
      if (search->length == 0) return SEARCH_NONE;
      graph->links[search->trail[--search->length]].in_trail = false;
      continue;
    }
    Link *link = &graph->links[edge];
    if (link->in_trail || link->chosen == frame->adds || cost_of(link) > frame->cost_left) continue;
    Frame *next = frame + 1;
    *next = (Frame){.gain = frame->adds ? frame->gain + link->weight : frame->gain - link->weight,
                    .defects = frame->defects,
                    .cost_left = frame->cost_left - cost_of(link),
                    .at = far_end(link, frame->at),
                    .adds = !frame->adds};
    if (!is_worth_trying(search, link, next)) continue;
    link->in_trail = true;
    search->trail[search->length++] = edge;
    if (may_end(search, next) && apply_if_feasible(search)) return SEARCH_FOUND;
  }
  return SEARCH_UNDECIDED;
}

// An applied trail may have added an edge of weight <= 0 to get past it, which is dropped again.
static Status settle_trail(Search *search) {
  Primal *primal = search->primal;
  matching_follow_gain(primal, search->frames[search->length].gain);
  run_count(search->run, COMPLETE_TRAILS, 1);
  TRY(matching_show_trail(search->graph, &search->run->request.watcher, search->frames[0].at,
                          search->trail, search->length, primal->weight));
  for (size_t i = 0; i < search->length; i++) matching_drop_if_useless(primal, search->trail[i]);
  return TF2M_OK;
}

static Status search_from(Search *search, Vertex start, SearchResult *result) {
  enum { OPEN_BY_ADDING, OPEN_BY_REMOVING, CLOSED };
  *result = SEARCH_NONE;
  for (int kind = OPEN_BY_ADDING; kind <= CLOSED && *result == SEARCH_NONE; kind++) {
    if (kind == OPEN_BY_ADDING && free_slots(search->graph, start) == 0) continue;
    search->closed = kind == CLOSED;
    search->length = 0;
    search->frames[0] =
        (Frame){.cost_left = search->limits.budget, .at = start, .adds = kind == OPEN_BY_ADDING};
    *result = explore(search);
  }
  for (size_t i = 0; i < search->length; i++)
    search->graph->links[search->trail[i]].in_trail = false;
  return *result == SEARCH_FOUND ? settle_trail(search) : TF2M_OK;
}

// Once a trail is applied the table of walks is stale, and the pass can only find more; the proof
// is a whole pass that finds none.
static Status search_everywhere(Search *search, SearchResult *result) {
  const Graph *graph = search->graph;
  for (bool improved = true; improved;) {
    improved = false;
    if (search->prunes)
      TRY(walks_tabulate(graph, search->run, search->limits.budget, &search->walks));
    for (Vertex start = 0; start < graph->node_count; start += *result == SEARCH_NONE) {
      TRY(search_from(search, start, result));
      if (*result == SEARCH_UNDECIDED) return TF2M_OK;
      if (*result == SEARCH_FOUND && search->limits.stops_at_first) return TF2M_OK;
      improved |= *result == SEARCH_FOUND;
      if (search->limits.last_step == UINT64_MAX) run_note_progress(search->run);
    }
  }
  *result = SEARCH_NONE;
  search->primal->proved_budget = search->limits.budget;
  return TF2M_OK;
}

// Whole units, so that the noise in the prices does not hide that two vertices are tied.
static Weight potential_of(const Dual *dual, Vertex v) {
  const Wide units = (millionths(dual, dual->prices[v]) + POTENTIAL_ROUNDING) / PRICE_SCALE;
  return units < MAX_WEIGHT ? (Weight)units : MAX_WEIGHT;
}

Status search_completely(Primal *primal, const Dual *dual, Run *run, SearchLimits limits,
                         SearchResult *result) {
  const Graph *graph = primal->graph;
  run_enter(run, PHASE_COMPLETE_SEARCH);
  const size_t longest =
      limits.budget < graph->link_count ? (size_t)limits.budget : graph->link_count;
  Search search = {.run = run,
                   .graph = graph,
                   .dual = dual,
                   .primal = primal,
                   .limits = limits,
                   .prunes = !is_switched(run, SWITCH_NO_PRUNING),
                   .potentials = array_new(graph->node_count, sizeof(Weight)),
                   .frames = array_new(longest + 1, sizeof(Frame)),
                   .trail = array_new(longest, sizeof(EdgeId))};
  Status status = TF2M_NO_MEMORY;
  if (search.potentials && search.frames && search.trail) {
    for (Vertex v = 0; v < graph->node_count; v++) search.potentials[v] = potential_of(dual, v);
    status = search_everywhere(&search, result);
  }
  free(search.walks.gains);
  free(search.potentials);
  free(search.frames);
  free(search.trail);
  return status;
}
