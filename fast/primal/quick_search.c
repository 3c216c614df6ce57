// The work queue of the quick search. An augmenting trail must touch a defect, a place where
// complementary slackness fails, so only vertices at one are queued. An applied trail queues again
// only what it touched, as with the don't-look bits of Bentley ("Fast algorithms for geometric
// traveling salesman problems", 1992). Threads search in separate windows of vertices; a root whose
// search met the border waits for a wider window.
#include "fast/primal/quick_search.h"

typedef struct {
  Chain chain;
  Vertex *queue;
  size_t count, capacity;
  ChainLimits plain; // the limits once the spare steps are spent
  uint64_t spare_steps;
  bool defers; // a wider window follows
  Status status;
} Window;

// Whether the edge is left out though its reduced weight is positive, or chosen though negative.
static bool has_defect(const Dual *dual, const Link *link, float least_defect) {
  const float reduced = (float)reduced_weight(dual, link);
  const float least = least_defect * dual->ticks_per_unit * (float)link->weight;
  return (link->chosen ? -reduced : reduced) > least;
}

static bool has_open_defect(const Dual *dual, Vertex v) {
  return free_slots(dual->graph, v) > 0 && dual->prices[v] > 0;
}

// An edge with a defect queues its lower end.
static void queue_part(const Graph *graph, Part *part, const void *context) {
  const Chain *chain = context;
  const Dual *dual = chain->dual;
  Visit *visits = chain->primal->visits;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++)
    visits[v].queued = has_open_defect(dual, v);
  for (EdgeId e = part->first_edge; e < part->end_edge; e++) {
    const Link *link = &graph->links[e];
    if (link->candidate && has_defect(dual, link, chain->limits.least_defect))
      visits[link->u].queued = true;
  }
  part->steps = (part->end_edge - part->first_edge) / TESTED_PER_STEP;
}

static void queue_slack_rows(const Dual *dual, Visit *visits) {
  const Graph *graph = dual->graph;
  for (size_t r = 0; r < dual->rows.count; r++) {
    const Row *row = &dual->rows.items[r];
    if (row->price == 0 || slack_of_row(dual, row) == 0) continue;
    const Member *members = members_of(&dual->rows, row);
    for (uint32_t i = 0; i < row->member_count; i++) {
      const Link *link = &graph->links[members[i].edge];
      if (!link->chosen && link->centre > QUEUED_CENTRE) visits[link->u].queued = true;
    }
  }
}

static Status enqueue(Window *window, Vertex v) {
  TRY(array_reserve(&window->queue, &window->capacity, window->count + 1, sizeof *window->queue));
  window->queue[window->count++] = v;
  window->chain.primal->visits[v].queued = true;
  return TF2M_OK;
}

static Status requeue_trail(Window *window) {
  const Chain *chain = &window->chain;
  const Dual *dual = chain->dual;
  const Visit *visits = chain->primal->visits;
  for (size_t i = 0; i < chain->length; i++) {
    const Link *link = &chain->graph->links[chain->trail[i]];
    if (!visits[link->u].queued &&
        (has_open_defect(dual, link->u) || has_defect(dual, link, chain->limits.least_defect)))
      TRY(enqueue(window, link->u));
    if (!visits[link->v].queued && has_open_defect(dual, link->v)) TRY(enqueue(window, link->v));
  }
  return TF2M_OK;
}

static Status search_root(Window *window, Vertex root) {
  Chain *chain = &window->chain;
  const Graph *graph = chain->graph;
  const EdgeId mates[2] = {graph->nodes[root].mates[0], graph->nodes[root].mates[1]};
  if (chain->steps > window->spare_steps) chain->limits = window->plain;
  chain->met_border = false;
  TRY(chain_search(chain, root, mates[1] == NO_EDGE ? NO_EDGE : mates[0]));
  if (chain->length == 0 && mates[1] != NO_EDGE && mates[1] != mates[0])
    TRY(chain_search(chain, root, mates[1]));
  chain->primal->visits[root].queued = chain->length == 0 && chain->met_border && window->defers;
  return requeue_trail(window);
}

// Where weights rise along a path, a free slot can creep down all of it, a tiny gain at a time, and
// so can every other. Such a cascade ends once it falls behind the gap for each vertex.
static bool is_creeping(const Chain *chain, uint64_t trails, Wide gain) {
  if (trails < CASCADE_TRAILS) return false;
  const Wide gap = gap_of(chain->primal, chain->dual) / PRICE_SCALE;
  return gain * CASCADE_SHARE / trails < gap / chain->graph->node_count;
}

static Status empty_queue(Window *window) {
  const Chain *chain = &window->chain;
  const uint64_t trails = chain->trail_count;
  const Wide gain = chain->gain;
  while (window->count > 0 && !is_creeping(chain, chain->trail_count - trails, chain->gain - gain))
    TRY(search_root(window, window->queue[--window->count]));
  while (window->count > 0) chain->primal->visits[window->queue[--window->count]].queued = false;
  return TF2M_OK;
}

// Chains from free slots share their marks, so most of them leave their share unused.
static void share_out(Window *window) {
  Chain *chain = &window->chain;
  uint64_t roots[2] = {1, 1};
  for (Vertex v = chain->first_vertex; v < chain->end_vertex && window->spare_steps > 0; v++)
    if (chain->primal->visits[v].queued) roots[free_slots(chain->graph, v) > 0]++;
  chain->limits.steps += window->spare_steps / CHAIN_SPARE_DIVISOR / roots[false];
  chain->limits.open_steps += window->spare_steps * OPEN_CHAIN_SPARE_FACTOR / roots[true];
}

// On a wide graph one thread searches, and each step misses the cache. So it stops at the goal,
// with a margin for the edits that may follow.
static bool has_enough(const Window *window) {
  const Chain *chain = &window->chain;
  if (!chain->is_scattered) return false;
  Evidence evidence = evidence_of(chain->primal, chain->dual, 0);
  evidence.weight += chain->gain;
  evidence.weight -= (evidence.bound - evidence.weight) / MARGIN_SHARE;
  return evidence.weight >= 0 && goal_is_met(chain->goal, &evidence);
}

static void search_window(void *context, size_t index) {
  Window window = ((Window *)context)[index];
  const Visit *visits = window.chain.primal->visits;
  share_out(&window);
  for (Vertex v = window.chain.first_vertex; v < window.chain.end_vertex; v++) {
    if (!visits[v].queued) continue;
    window.status = search_root(&window, v);
    if (window.status == TF2M_OK) window.status = empty_queue(&window);
    if (window.status != TF2M_OK || has_enough(&window)) break;
  }
  ((Window *)context)[index] = window;
}

// `chain` has the primal, the dual and the limits.
static Window open_window(Chain chain, uint64_t spare_steps, Vertex first, Vertex end) {
  chain.first_vertex = first;
  chain.end_vertex = end;
  chain.epoch = chain.open_epoch = chain.primal->epoch + 1;
  return (Window){.chain = chain,
                  .plain = chain.limits,
                  .spare_steps = spare_steps / chain.graph->node_count * (end - first),
                  .defers = end - first < chain.graph->node_count};
}

static Status close_window(Primal *primal, Run *run, Window *window) {
  primal->weight += window->chain.gain;
  run_add_steps(run, STEPS_PER_LOOKUP * window->chain.steps);
  run_count(run, QUICK_TRAILS, window->chain.trail_count);
  if (window->chain.epoch > primal->epoch) primal->epoch = window->chain.epoch;
  chain_free(&window->chain);
  free(window->queue);
  return window->status;
}

// Windows of `size` vertices, of which the first is cut short by `offset`.
static Status search_windows(Primal *primal, Run *run, const Chain *chain, uint64_t spare_steps,
                             Vertex size, Vertex offset) {
  const Vertex n = primal->graph->node_count;
  Window windows[MOST_WINDOWS + 1];
  size_t count = 0;
  for (Vertex first = 0, end = size - offset; first < n; first = end, end += size)
    windows[count++] = open_window(*chain, spare_steps, first, end < n ? end : n);
  const bool is_watched = chain->watcher->applied != NULL;
  if (!is_watched) team_run(run->team, count, search_window, windows);
  Status status = TF2M_OK;
  for (size_t w = 0; w < count; w++) {
    if (is_watched && status == TF2M_OK) search_window(windows, w);
    if (close_window(primal, run, &windows[w]) != TF2M_OK) status = TF2M_NO_MEMORY;
  }
  return status;
}

// Windows pay only where few edges cross their borders, which parts of under half a window show.
static Vertex window_size(const Graph *graph, const Run *run) {
  const Vertex size =
      graph->node_count / MOST_WINDOWS + run_threshold(run, WINDOW_VERTICES, SMALL_WINDOW_VERTICES);
  for (uint32_t p = 0; p < graph->part_count && !is_switched(run, SWITCH_SMALL_THRESHOLDS); p++)
    if (graph->is_wide || graph->parts[p].end_vertex - graph->parts[p].first_vertex > size / 2)
      return graph->node_count;
  return size;
}

static Status prepare_search(Primal *primal, const Dual *dual, Run *run, Chain *chain) {
  const Graph *graph = primal->graph;
  run_enter(run, PHASE_QUICK_SEARCH);
  chain->graph = graph;
  chain->primal = primal;
  chain->sorted_swaps = run_threshold(run, SORTED_SWAPS, SMALL_SORTED_SWAPS);
  chain->dual = dual;
  chain->goal = &run->request.goal;
  chain->watcher = &run->request.watcher;
  if (primal->visits && primal->visit_count >= graph->node_count && primal->epoch < INT32_MAX / 2)
    return TF2M_OK;
  search_release(primal);
  primal->visit_count = graph->node_capacity;
  primal->visits = array_zeroed(primal->visit_count, sizeof *primal->visits);
  return primal->visits ? TF2M_OK : TF2M_NO_MEMORY;
}

void search_release(Primal *primal) {
  free(primal->visits);
  primal->visits = NULL;
  primal->epoch = 0;
}

Status search_defects(Primal *primal, const Dual *dual, Run *run, ChainLimits limits,
                      uint64_t spare_steps) {
  if (is_switched(run, SWITCH_NO_QUICK_SEARCH)) return TF2M_OK;
  const Graph *graph = primal->graph;
  Chain chain = {.limits = limits};
  TRY(prepare_search(primal, dual, run, &chain));
  TRY(graph_for_parts(graph, run, ALL_AT_ONCE, queue_part, &chain));
  queue_slack_rows(dual, primal->visits);
  const Vertex size = window_size(graph, run);
  chain.is_scattered = size >= graph->node_count && graph->slices.count > 0;
  if (size < graph->node_count) {
    TRY(search_windows(primal, run, &chain, spare_steps, size, 0));
    TRY(search_windows(primal, run, &chain, spare_steps, size, size / 2));
  }
  return search_windows(primal, run, &chain, spare_steps, graph->node_count, 0);
}

Status search_near(Primal *primal, const Dual *dual, Run *run, ChainLimits limits,
                   const Vertex *roots, size_t count) {
  if (count == 0 || is_switched(run, SWITCH_NO_QUICK_SEARCH)) return TF2M_OK;
  Chain chain = {.limits = limits};
  TRY(prepare_search(primal, dual, run, &chain));
  Window window = open_window(chain, 0, 0, primal->graph->node_count);
  for (size_t i = 0; i < count && window.status == TF2M_OK; i++)
    if (!primal->visits[roots[i]].queued) window.status = enqueue(&window, roots[i]);
  if (window.status == TF2M_OK) window.status = empty_queue(&window);
  return close_window(primal, run, &window);
}
