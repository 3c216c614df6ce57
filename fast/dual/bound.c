// The upper bound of the prices, in exact integers: UB = the sum of price * limit over the rows
// and of the positive reduced weights. It is the very number that the verifier will find.
#include <string.h>

#include "fast/dual/sweep.h"

static Wide millionths(const Engine *engine, Wide ticks) {
  return ticks * ((Wide)1 << engine->tick_shift);
}

Wide bound_of_edge(const Engine *engine, const Link *link) {
  const Ticks reduced = reduced_weight(engine, link);
  if (engine->tick_shift == 0) return reduced > 0 ? reduced : 0;
  if (reduced <= 0) return 0;
  const Ticks paid = ticks_of(engine, link->weight) - reduced;
  return (Wide)link->weight * PRICE_SCALE - millionths(engine, paid);
}

static void evaluate_part(Engine *engine, Part *part, void *context) {
  (void)context;
  Wide prices = 0, edges = 0;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++) prices += engine->prices[v];
  for (EdgeId e = part->first_edge; e < part->end_edge; e++)
    edges += bound_of_edge(engine, &engine->links[e]);
  part->sum = millionths(engine, 2 * prices) + edges;
  part->steps = (part->end_edge - part->first_edge) / 4;
}

Status bound_evaluate(Engine *engine) {
  TRY(graph_for_parts(engine, ALL_AT_ONCE, evaluate_part, NULL));
  Wide rows = 0;
  for (size_t r = 0; r < engine->rows.count; r++)
    rows += (Wide)engine->rows.items[r].price * engine->rows.items[r].limit;
  engine->bound = graph_sum_of_parts(engine) + millionths(engine, rows);
  return TF2M_OK;
}

void bound_set_row_price(Engine *engine, Row *row, Ticks price) {
  const Ticks rise = price - row->price;
  const Member *members = members_of(engine, row);
  for (uint32_t i = 0; i < row->member_count && rise != 0; i++) {
    Link *link = &engine->links[members[i].edge];
    engine->bound -= bound_of_edge(engine, link);
    link->net -= rise * members[i].coefficient;
    engine->bound += bound_of_edge(engine, link);
  }
  engine->bound += millionths(engine, (Wide)rise * row->limit);
  row->price = price;
}

static Wide bound_at(const Engine *engine, Vertex v) {
  Wide sum = millionths(engine, 2 * (Wide)engine->prices[v]);
  for (uint32_t i = 0; i < engine->nodes[v].degree; i++)
    sum += bound_of_edge(engine, &engine->links[edges_at(engine, v)[i]]);
  return sum;
}

static void rank_offer(Ticks best[3], Ticks offer) {
  for (int i = 0; i < 3; i++) {
    if (offer <= best[i]) continue;
    const Ticks displaced = best[i];
    best[i] = offer;
    offer = displaced;
  }
}

// An edge offers the price at which its reduced weight is zero. Every price from the third best
// offer to the second gives the least bound; the middle leaves the neighbours the most room.
void bound_minimise_at(Engine *engine, Vertex v) {
  Ticks best[3] = {0, 0, 0};
  for (uint32_t i = 0; i < engine->nodes[v].degree; i++) {
    const Link *link = &engine->links[edges_at(engine, v)[i]];
    const Ticks reduced = reduced_weight(engine, link);
    const Ticks offer = engine->prices[v] + (is_loop(link) ? reduced / 2 : reduced);
    rank_offer(best, offer);
    if (is_loop(link)) rank_offer(best, offer);
  }
  engine->bound -= bound_at(engine, v);
  set_vertex_price(engine, v, (best[1] + best[2]) / 2);
  engine->bound += bound_at(engine, v);
  engine->steps += engine->nodes[v].degree;
}

Status bound_save_prices(Engine *engine) {
  if (!engine->best_prices) engine->best_prices = array_new(engine->node_count, sizeof(Ticks));
  if (!engine->best_prices) return TF2M_NO_MEMORY;
  memcpy(engine->best_prices, engine->prices, engine->node_count * sizeof(Ticks));
  for (size_t r = 0; r < engine->rows.count; r++)
    engine->rows.items[r].best_price = engine->rows.items[r].price;
  return TF2M_OK;
}

Status bound_restore_prices(Engine *engine) {
  for (Vertex v = 0; v < engine->node_count; v++)
    set_vertex_price(engine, v, engine->best_prices[v]);
  for (size_t r = 0; r < engine->rows.count; r++)
    bound_set_row_price(engine, &engine->rows.items[r], engine->rows.items[r].best_price);
  return bound_evaluate(engine);
}
