// The work queue of the quick search. An augmenting trail must touch a defect, so only vertices at
// one are queued, and an applied trail queues again only what it touched. Threads search in
// separate windows of vertices; a root whose search met the border waits for a wider window.
#include <string.h>

#include "fast/primal/quick_search.h"

enum { MOST_WINDOWS = 8, LEAST_WINDOW = 8192, SMALL_WINDOW = 3 };

typedef struct {
  Chain chain;
  Vertex *queue;
  size_t count, capacity;
  Effort plain; // what is left of the effort when the spare steps are spent
  uint64_t spare_steps;
  bool defers; // a wider window follows
  Status status;
} Window;

// Whether the edge is left out though its reduced weight is positive, or chosen though negative.
static bool has_defect(const Engine *engine, const Link *link, float least_defect) {
  const float reduced = (float)reduced_weight(engine, link);
  const float least = least_defect * engine->ticks_per_unit * (float)link->weight;
  return (link->chosen ? -reduced : reduced) > least;
}

static bool has_open_defect(const Engine *engine, Vertex v) {
  return free_slots(engine, v) > 0 && engine->prices[v] > 0;
}

// An edge with a defect queues its lower end.
static void queue_part(Engine *engine, Part *part, void *context) {
  const Effort *effort = context;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++)
    engine->visits[v].queued = has_open_defect(engine, v);
  for (EdgeId e = part->first_edge; e < part->end_edge; e++) {
    const Link *link = &engine->links[e];
    if (link->candidate && has_defect(engine, link, effort->least_defect))
      engine->visits[link->u].queued = true;
  }
  part->steps = (part->end_edge - part->first_edge) / 2;
}

static void queue_slack_rows(Engine *engine) {
  for (size_t r = 0; r < engine->rows.count; r++) {
    const Row *row = &engine->rows.items[r];
    if (row->price == 0) continue;
    const Member *members = members_of(engine, row);
    uint32_t load = 0;
    for (uint32_t i = 0; i < row->member_count; i++)
      load += engine->links[members[i].edge].chosen * members[i].coefficient;
    for (uint32_t i = 0; i < row->member_count && load < row->limit; i++) {
      const Link *link = &engine->links[members[i].edge];
      if (!link->chosen && link->centre > 0.1F) engine->visits[link->u].queued = true;
    }
  }
}

static Status enqueue(Window *window, Vertex v) {
  TRY(array_reserve(&window->queue, &window->capacity, window->count + 1, sizeof *window->queue));
  window->queue[window->count++] = v;
  window->chain.engine->visits[v].queued = true;
  return TF2M_OK;
}

static Status requeue_trail(Window *window) {
  const Chain *chain = &window->chain;
  const Engine *engine = chain->engine;
  for (size_t i = 0; i < chain->length; i++) {
    const Link *link = &engine->links[chain->trail[i]];
    if (!engine->visits[link->u].queued &&
        (has_open_defect(engine, link->u) || has_defect(engine, link, chain->effort.least_defect)))
      TRY(enqueue(window, link->u));
    if (!engine->visits[link->v].queued && has_open_defect(engine, link->v))
      TRY(enqueue(window, link->v));
  }
  return TF2M_OK;
}

static Status search_root(Window *window, Vertex root) {
  Chain *chain = &window->chain;
  Engine *engine = chain->engine;
  const EdgeId mates[2] = {engine->nodes[root].mates[0], engine->nodes[root].mates[1]};
  if (chain->steps > window->spare_steps) chain->effort = window->plain;
  chain->met_border = false;
  TRY(chain_search(chain, root, mates[1] == NO_EDGE ? NO_EDGE : mates[0]));
  if (chain->length == 0 && mates[1] != NO_EDGE && mates[1] != mates[0])
    TRY(chain_search(chain, root, mates[1]));
  engine->visits[root].queued = chain->length == 0 && chain->met_border && window->defers;
  return requeue_trail(window);
}

static Status empty_queue(Window *window) {
  while (window->count > 0) TRY(search_root(window, window->queue[--window->count]));
  return TF2M_OK;
}

// Chains from free slots share their marks, so most of them leave their share unused.
static void share_out(Window *window) {
  Chain *chain = &window->chain;
  uint64_t roots[2] = {1, 1};
  for (Vertex v = chain->first_vertex; v < chain->end_vertex && window->spare_steps > 0; v++)
    if (chain->engine->visits[v].queued) roots[free_slots(chain->engine, v) > 0]++;
  chain->effort.steps += window->spare_steps / 4 / roots[false];
  chain->effort.open_steps += window->spare_steps * 2 / roots[true];
}

static void search_window(void *context, size_t index) {
  Window window = ((Window *)context)[index];
  const Visit *visits = window.chain.engine->visits;
  share_out(&window);
  for (Vertex v = window.chain.first_vertex; v < window.chain.end_vertex; v++) {
    if (!visits[v].queued) continue;
    window.status = search_root(&window, v);
    if (window.status == TF2M_OK) window.status = empty_queue(&window);
    if (window.status != TF2M_OK) break;
  }
  ((Window *)context)[index] = window;
}

static Window open_window(Engine *engine, Effort effort, uint64_t spare_steps, Vertex first,
                          Vertex end) {
  const uint32_t epoch = engine->epoch + 1;
  return (Window){.chain = {.engine = engine,
                            .effort = effort,
                            .first_vertex = first,
                            .end_vertex = end,
                            .epoch = epoch,
                            .open_epoch = epoch},
                  .plain = effort,
                  .spare_steps = spare_steps / engine->node_count * (end - first),
                  .defers = end - first < engine->node_count};
}

static Status close_window(Engine *engine, Window *window) {
  engine->weight += window->chain.gain;
  engine->steps += 2 * window->chain.steps;
  if (window->chain.epoch > engine->epoch) engine->epoch = window->chain.epoch;
  chain_free(&window->chain);
  free(window->queue);
  return window->status;
}

// Windows of `size` vertices, of which the first is cut short by `offset`.
static Status search_windows(Engine *engine, Effort effort, uint64_t spare_steps, Vertex size,
                             Vertex offset) {
  Window windows[MOST_WINDOWS + 1];
  size_t count = 0;
  for (Vertex first = 0, end = size - offset; first < engine->node_count; first = end, end += size)
    windows[count++] = open_window(engine, effort, spare_steps, first,
                                   end < engine->node_count ? end : engine->node_count);
  const bool is_watched = engine->watcher.applied != NULL;
  if (!is_watched) team_run(engine->team, count, search_window, windows);
  Status status = TF2M_OK;
  for (size_t w = 0; w < count; w++) {
    if (is_watched && status == TF2M_OK) search_window(windows, w);
    if (close_window(engine, &windows[w]) != TF2M_OK) status = TF2M_NO_MEMORY;
  }
  return status;
}

// Windows pay only where few edges cross their borders, which narrow parts show.
static Vertex window_size(const Engine *engine) {
  const bool is_small = is_switched(engine, SWITCH_SMALL_THRESHOLDS);
  const Vertex size = engine->node_count / MOST_WINDOWS + (is_small ? SMALL_WINDOW : LEAST_WINDOW);
  for (uint32_t p = 0; p < engine->part_count && !is_small; p++)
    if (engine->parts[p].end_vertex - engine->parts[p].first_vertex > size / 2)
      return engine->node_count;
  return size;
}

static Status prepare_visits(Engine *engine) {
  if (engine->visits && engine->epoch < INT32_MAX / 2) return TF2M_OK;
  free(engine->visits);
  engine->visits = array_zeroed(engine->node_capacity, sizeof *engine->visits);
  engine->epoch = 0;
  return engine->visits ? TF2M_OK : TF2M_NO_MEMORY;
}

Status search_defects(Engine *engine, Effort effort, uint64_t spare_steps) {
  if (is_switched(engine, SWITCH_NO_QUICK_SEARCH)) return TF2M_OK;
  TRY(prepare_visits(engine));
  TRY(graph_for_parts(engine, ALL_AT_ONCE, queue_part, &effort));
  queue_slack_rows(engine);
  const Vertex size = window_size(engine);
  if (size < engine->node_count) {
    TRY(search_windows(engine, effort, spare_steps, size, 0));
    TRY(search_windows(engine, effort, spare_steps, size, size / 2));
  }
  return search_windows(engine, effort, spare_steps, engine->node_count, 0);
}

Status search_near(Engine *engine, Effort effort, const Vertex *roots, size_t count) {
  if (count == 0 || is_switched(engine, SWITCH_NO_QUICK_SEARCH)) return TF2M_OK;
  TRY(prepare_visits(engine));
  Window window = open_window(engine, effort, 0, 0, engine->node_count);
  for (size_t i = 0; i < count && window.status == TF2M_OK; i++)
    if (!engine->visits[roots[i]].queued) window.status = enqueue(&window, roots[i]);
  if (window.status == TF2M_OK) window.status = empty_queue(&window);
  return close_window(engine, &window);
}
