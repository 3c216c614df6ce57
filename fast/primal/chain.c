// Depth-first search over swaps, most hopeful first. Prices say what a free slot is worth, so a
// chain's hope is its gain plus the prices of the slots that it has freed. A vertex is entered
// again only with a higher gain, which keeps a search linear and lets it run far among ties.
#include "fast/primal/chain.h"

// With no edge removed, the chain turns: it goes on from the slot that its first removal freed.
struct Swap {
  EdgeId added, removed;
  float hope;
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
  float credit; // the price of the slot behind
  Swap finish;  // the best swap that ends the chain with a gain
  Wide finish_gain;
} Choice;

static bool is_in_window(Chain *chain, Vertex v) {
  const bool inside = v - chain->first_vertex < chain->end_vertex - chain->first_vertex;
  chain->met_border |= !inside;
  return inside;
}

static float in_units(const Engine *engine, Ticks ticks) {
  return (float)ticks / engine->ticks_per_unit;
}

// Gains are exact; only hopes and the marks on vertices are approximate.
static float roughly(Wide gain) {
  return gain == (int64_t)gain ? (float)(int64_t)gain : (float)gain;
}

static bool is_new_best(const Visit *visit, uint32_t epoch, float gain) {
  return visit->epoch != epoch || gain > visit->gain;
}

// The stack stays sorted within a stage, with the best swap on top.
static void offer(Choice *choice, Swap swap, Wide gain) {
  Chain *chain = choice->chain;
  if (gain > choice->finish_gain) {
    choice->finish = swap;
    choice->finish_gain = gain;
  }
  if (swap.hope <= 0) return;
  size_t place = chain->swap_count++;
  // Only the top few matter, and a hub must not cost its degree squared.
  for (int moved = 0; moved < 16 && place > choice->stage->first_swap; moved++, place--) {
    if (chain->swaps[place - 1].hope <= swap.hope) break;
    chain->swaps[place] = chain->swaps[place - 1];
  }
  chain->swaps[place] = swap;
}

// The rows of a removed edge have room again, and the next edge added may well fill it.
static void offer_exchange(Choice *choice, EdgeId added, Vertex far, int slot) {
  const Engine *engine = choice->chain->engine;
  const EdgeId *mates = engine->nodes[far].mates, removed = mates[slot], staying = mates[1 - slot];
  const Link *link = &engine->links[removed];
  const Vertex at = choice->stage->at, next = far_end(link, far);
  if (!is_in_window(choice->chain, next) || link->in_trail) return;
  const Wide gain = choice->stage->gain + engine->links[added].weight - link->weight;
  const float rough_gain = roughly(gain);
  const float hope = rough_gain + choice->credit -
                     in_units(engine, engine->prices[far] + reduced_weight(engine, link)) +
                     (1 + choice->chain->effort.optimism) * (float)link->weight;
  if (gain <= 0 && (hope <= 0 || !is_new_best(&engine->visits[next], choice->epoch, rough_gain)))
    return;
  const EdgeId held = engine->nodes[at].mates[0];
  if (far != at && held != NO_EDGE && staying != NO_EDGE && staying != removed) {
    const Vertex apex = far_end(&engine->links[held], at);
    if (apex == far_end(&engine->links[staying], far) && graph_forbids(engine, at, far, apex))
      return;
  }
  offer(choice, (Swap){added, removed, hope}, gain);
}

static void offer_edge(Choice *choice, EdgeId edge) {
  const Engine *engine = choice->chain->engine;
  const Link *link = &engine->links[edge];
  const Vertex far = far_end(link, choice->stage->at);
  if (!is_in_window(choice->chain, far) || link->chosen || link->in_trail) return;
  if (fits(engine, link)) {
    const Wide gain = choice->stage->gain + link->weight;
    const bool can_turn = choice->stage->behind != NO_VERTEX && choice->stage->behind != far;
    offer(choice, (Swap){edge, NO_EDGE, can_turn ? roughly(gain) + choice->credit : 0}, gain);
    return;
  }
  // An edge at `far` costs about the price there to remove. If much less, it starts its own search.
  const float allowed = (1.01F + choice->chain->effort.optimism) * (float)link->weight;
  if (roughly(choice->stage->gain) + choice->credit + allowed <=
      in_units(engine, engine->prices[far]))
    return;
  const EdgeId *mates = engine->nodes[far].mates;
  offer_exchange(choice, edge, far, 0);
  if (mates[1] != NO_EDGE && mates[1] != mates[0]) offer_exchange(choice, edge, far, 1);
}

static Status list_swaps(Choice *choice) {
  Chain *chain = choice->chain;
  const Engine *engine = chain->engine;
  const Stage *stage = choice->stage;
  const uint32_t count = engine->nodes[stage->at].candidates;
  TRY(array_reserve(&chain->swaps, &chain->swap_capacity, chain->swap_count + 2 * (size_t)count + 1,
                    sizeof *chain->swaps));
  const EdgeId *edges = edges_at(engine, stage->at);
  for (uint32_t i = 0; i < count; i++) __builtin_prefetch(&engine->links[edges[i]]);
  for (uint32_t i = 0; i < count; i++) {
    const Vertex far = far_end(&engine->links[edges[i]], stage->at);
    __builtin_prefetch(&engine->nodes[far]);
    __builtin_prefetch(&engine->prices[far]);
  }
  if (stage->behind != NO_VERTEX) {
    choice->credit = in_units(engine, engine->prices[stage->behind]);
    if (chain->stage_count > 1)
      offer(choice, (Swap){NO_EDGE, NO_EDGE, roughly(stage->gain) + choice->credit}, 0);
  }
  for (uint32_t i = 0; i < count; i++) offer_edge(choice, edges[i]);
  chain->steps += count + 1;
  return TF2M_OK;
}

static Status push_stage(Chain *chain, Stage stage) {
  Engine *engine = chain->engine;
  TRY(array_reserve(&chain->stages, &chain->stage_capacity, chain->stage_count + 1, sizeof stage));
  if (stage.swap.removed != NO_EDGE) {
    drop_edge(engine, stage.swap.removed);
    engine->links[stage.swap.removed].in_trail = true;
    stage.gain -= engine->links[stage.swap.removed].weight;
  }
  if (stage.swap.added != NO_EDGE) {
    choose_edge(engine, stage.swap.added);
    engine->links[stage.swap.added].in_trail = true;
    stage.gain += engine->links[stage.swap.added].weight;
  }
  stage.first_swap = chain->swap_count;
  chain->stages[chain->stage_count++] = stage;
  return TF2M_OK;
}

static void pop_stage(Chain *chain) {
  Engine *engine = chain->engine;
  const Swap swap = chain->stages[--chain->stage_count].swap;
  if (swap.added != NO_EDGE) {
    drop_edge(engine, swap.added);
    engine->links[swap.added].in_trail = false;
  }
  if (swap.removed != NO_EDGE) {
    choose_edge(engine, swap.removed);
    engine->links[swap.removed].in_trail = false;
  }
}

static Stage stage_after(const Chain *chain, Swap swap) {
  const Stage *last = &chain->stages[chain->stage_count - 1];
  if (swap.removed == NO_EDGE) return (Stage){last->gain, swap, last->behind, NO_VERTEX, 0};
  const Link *links = chain->engine->links;
  const Vertex next = far_end(&links[swap.removed], far_end(&links[swap.added], last->at));
  return (Stage){last->gain, swap, next, last->behind, 0};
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
  Engine *engine = chain->engine;
  TRY(array_reserve(&chain->trail, &chain->trail_capacity, 2 * chain->stage_count, sizeof(EdgeId)));
  const Stage *root = &chain->stages[0];
  Vertex start = root->behind == NO_VERTEX ? root->at : root->behind;
  for (size_t s = 0; s < chain->stage_count; s++) {
    const Swap swap = chain->stages[s].swap;
    if (swap.added != NO_EDGE) chain->trail[chain->length++] = swap.added;
    if (swap.removed != NO_EDGE) chain->trail[chain->length++] = swap.removed;
    if (s == 0 || s + 1 == chain->stage_count || swap.removed != NO_EDGE) continue;
    start = chain->stages[s - 1].at;
    if (swap.added != NO_EDGE) start = far_end(&engine->links[swap.added], start);
    reverse(chain->trail, chain->length);
  }
  for (size_t i = 0; i < chain->length; i++) engine->links[chain->trail[i]].in_trail = false;
  chain->gain += chain->stages[chain->stage_count - 1].gain;
  return matching_show_trail(engine, start, chain->trail, chain->length, chain->gain);
}

// Pops the next swap that still leads somewhere new, undoing the stages that have none left.
static bool next_stage(Chain *chain, uint32_t epoch, uint64_t last_step, Stage *next) {
  const Engine *engine = chain->engine;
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
        roughly(next->gain + engine->links[swap.added].weight - engine->links[swap.removed].weight);
    Visit *visit = &engine->visits[next->at];
    if (!is_new_best(visit, epoch, gain)) continue;
    visit->gain = gain;
    visit->epoch = epoch & INT32_MAX;
    return true;
  }
  return false;
}

Status chain_search(Chain *chain, Vertex root, EdgeId freeing) {
  chain->length = chain->swap_count = chain->stage_count = 0;
  Stage stage = {0, {NO_EDGE, freeing, 0}, root, NO_VERTEX, 0};
  if (freeing != NO_EDGE) {
    stage.behind = far_end(&chain->engine->links[freeing], root);
    if (!is_in_window(chain, stage.behind)) return TF2M_OK;
  }
  // What an open chain can still gain does not depend on its root, so one's marks serve the next.
  const uint32_t epoch = freeing == NO_EDGE ? chain->open_epoch : ++chain->epoch;
  const uint64_t last_step =
      chain->steps + (freeing == NO_EDGE ? chain->effort.open_steps : chain->effort.steps);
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
