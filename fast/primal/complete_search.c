// The complete search, on which a local certificate rests: it may skip a trail only where it is
// proved that the trail, or another that is not skipped, settles the question. A trail is judged as
// a whole, since a prefix of an augmenting one may well be infeasible.
//
// A closed trail of even length changes no degree. Any other needs a free slot at each end where it
// adds an edge. The two kinds are searched apart, each with its own pruning.
#include "fast/dual/sweep.h"
#include "fast/primal/quick_search.h"
#include "fast/primal/walks.h"

enum { STEPS_BETWEEN_POLLS = 1 << 16 };

typedef struct {
  Wide gain;
  Wide defects; // that the trail's edges would have, in millionths
  uint64_t cost_left;
  Vertex at;
  uint32_t tried; // of the edges that can come next
  bool adds;      // the next edge
} Step;

typedef struct {
  Run *run;
  Engine *engine;
  Thoroughness thoroughness;
  bool prunes;
  Walks walks;
  Weight *potentials;
  Step *steps; // steps[i] is the state before trail[i]
  EdgeId *trail;
  size_t length;
  bool closed;
  uint64_t next_poll;
} Search;

static void undo_removals(Search *search) {
  for (size_t i = 0; i < search->length; i++)
    if (!search->steps[i].adds) choose_edge(search->engine, search->trail[i]);
}

// Makes the matching M ^ trail if that is feasible.
static bool apply_if_feasible(Search *search) {
  Engine *engine = search->engine;
  const size_t first_added = !search->steps[0].adds;
  for (size_t i = 1 - first_added; i < search->length; i += 2) drop_edge(engine, search->trail[i]);
  size_t next = first_added;
  for (; next < search->length && fits(engine, &engine->links[search->trail[next]]); next += 2)
    choose_edge(engine, search->trail[next]);
  engine->steps += search->length;
  if (next >= search->length) return true;
  for (size_t i = first_added; i < next; i += 2) drop_edge(engine, search->trail[i]);
  undo_removals(search);
  return false;
}

// At most the defect that the edge would have if it changed sides.
static Wide defect_if_flipped(const Engine *engine, const Link *link) {
  if (link->chosen) return bound_of_edge(engine, link);
  const Ticks reduced = reduced_weight(engine, link);
  return reduced < 0 ? (Wide)-reduced << engine->tick_shift : 0;
}

static bool is_worth_trying(const Search *search, const Link *link, Step *next) {
  const Engine *engine = search->engine;
  if (!search->prunes) return true;
  if (search->thoroughness.uses_defects) {
    // A matching weighs UB less its defects, and a heavier one weighs at least one unit more.
    next->defects += defect_if_flipped(engine, link);
    if (next->defects > engine->bound - (engine->weight + 1) * PRICE_SCALE) return false;
  }
  if (!search->closed)
    return walks_allow(&search->walks, next->cost_left, next->at, next->adds, next->gain);
  // Potentials cancel around a closed trail. So if it gains, then started after its lowest point
  // it is ahead after every pair of edges, potentials included.
  const Weight *potentials = search->potentials;
  return next->adds || next->gain + potentials[search->steps[0].at] - potentials[next->at] > 0;
}

static bool may_end(const Search *search, const Step *step) {
  if (step->gain <= 0) return false;
  if (search->closed) return !step->adds && step->at == search->steps[0].at;
  return step->adds || free_slots(search->engine, step->at) > 0;
}

static EdgeId next_edge(const Engine *engine, Step *step) {
  const Node *node = &engine->nodes[step->at];
  if (step->adds)
    return step->tried < node->degree ? edges_at(engine, step->at)[step->tried++] : NO_EDGE;
  if (step->tried == 2 || (step->tried == 1 && node->mates[0] == node->mates[1])) return NO_EDGE;
  // By number, since trying a trail and undoing it may swap the two.
  return node->mates[step->tried++ ^ (node->mates[1] < node->mates[0])];
}

static bool may_go_on(Search *search) {
  if (++search->engine->steps < search->next_poll) return true;
  if (search->engine->steps > search->thoroughness.last_step || !run_goes_on(search->run))
    return false;
  search->next_poll = search->engine->steps + run_poll_interval(search->run, STEPS_BETWEEN_POLLS);
  return true;
}

static SearchResult explore(Search *search) {
  Engine *engine = search->engine;
  while (may_go_on(search)) {
    Step *step = &search->steps[search->length];
    const EdgeId edge = next_edge(engine, step);
    if (edge == NO_EDGE) {
      if (search->length == 0) return SEARCH_NONE;
      engine->links[search->trail[--search->length]].in_trail = false;
      continue;
    }
    Link *link = &engine->links[edge];
    if (link->in_trail || link->chosen == step->adds || cost_of(link) > step->cost_left) continue;
    Step *next = step + 1;
    *next = (Step){.gain = step->adds ? step->gain + link->weight : step->gain - link->weight,
                   .defects = step->defects,
                   .cost_left = step->cost_left - cost_of(link),
                   .at = far_end(link, step->at),
                   .adds = !step->adds};
    if (!is_worth_trying(search, link, next)) continue;
    link->in_trail = true;
    search->trail[search->length++] = edge;
    if (may_end(search, next) && apply_if_feasible(search)) return SEARCH_FOUND;
  }
  return SEARCH_UNDECIDED;
}

// An applied trail may have added an edge of weight <= 0 to get past it, which is dropped again.
static Status settle_trail(Search *search) {
  Engine *engine = search->engine;
  const Wide gain = search->steps[search->length].gain;
  TRY(matching_show_trail(engine, search->steps[0].at, search->trail, search->length, gain));
  engine->weight += gain;
  for (size_t i = 0; i < search->length; i++) matching_drop_if_useless(engine, search->trail[i]);
  run_forget_budget(search->run);
  return TF2M_OK;
}

static Status search_from(Search *search, Vertex start, SearchResult *result) {
  enum { OPEN_BY_ADDING, OPEN_BY_REMOVING, CLOSED };
  *result = SEARCH_NONE;
  for (int kind = OPEN_BY_ADDING; kind <= CLOSED && *result == SEARCH_NONE; kind++) {
    if (kind == OPEN_BY_ADDING && free_slots(search->engine, start) == 0) continue;
    search->closed = kind == CLOSED;
    search->length = 0;
    search->steps[0] = (Step){
        .cost_left = search->thoroughness.budget, .at = start, .adds = kind == OPEN_BY_ADDING};
    *result = explore(search);
  }
  for (size_t i = 0; i < search->length; i++)
    search->engine->links[search->trail[i]].in_trail = false;
  return *result == SEARCH_FOUND ? settle_trail(search) : TF2M_OK;
}

// Once a trail is applied the table of walks is stale, and the pass can only find more; the proof
// is a whole pass that finds none.
static Status search_everywhere(Search *search, SearchResult *result) {
  Engine *engine = search->engine;
  for (bool improved = true; improved;) {
    improved = false;
    if (search->prunes) TRY(walks_tabulate(engine, search->thoroughness.budget, &search->walks));
    for (Vertex start = 0; start < engine->node_count; start += *result == SEARCH_NONE) {
      TRY(search_from(search, start, result));
      if (*result == SEARCH_UNDECIDED) return TF2M_OK;
      if (*result == SEARCH_FOUND && search->thoroughness.only_looks) return TF2M_OK;
      improved |= *result == SEARCH_FOUND;
      if (search->thoroughness.last_step == UINT64_MAX) run_note_progress(search->run);
    }
  }
  *result = SEARCH_NONE;
  return TF2M_OK;
}

// Whole units, so that the noise in the prices does not hide that two vertices are tied.
static Weight potential_of(const Engine *engine, Vertex v) {
  const Wide units =
      (((Wide)engine->prices[v] << engine->tick_shift) + PRICE_SCALE / 4) / PRICE_SCALE;
  return units < MAX_WEIGHT ? (Weight)units : MAX_WEIGHT;
}

Status search_completely(Run *run, Thoroughness thoroughness, SearchResult *result) {
  Engine *engine = run->engine;
  const size_t longest =
      thoroughness.budget < engine->link_count ? (size_t)thoroughness.budget : engine->link_count;
  Search search = {.run = run,
                   .engine = engine,
                   .thoroughness = thoroughness,
                   .prunes = !is_switched(engine, SWITCH_NO_PRUNING),
                   .potentials = array_new(engine->node_count, sizeof(Weight)),
                   .steps = array_new(longest + 1, sizeof(Step)),
                   .trail = array_new(longest, sizeof(EdgeId))};
  Status status = TF2M_NO_MEMORY;
  if (search.potentials && search.steps && search.trail) {
    for (Vertex v = 0; v < engine->node_count; v++) search.potentials[v] = potential_of(engine, v);
    status = search_everywhere(&search, result);
  }
  free(search.walks.gains);
  free(search.potentials);
  free(search.steps);
  free(search.trail);
  return status;
}
