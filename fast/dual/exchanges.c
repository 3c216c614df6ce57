// Adds up twice the row less its terms, and keeps the edges on which that is not zero.
#include "fast/dual/exchanges.h"

#include "fast/dual/rows.h"

typedef struct {
  Exchanges *all;
  const Dual *dual;
  Exchange exchange;
  Vertex lowest, highest; // of all that it touches
} Listing;

static void touch(Listing *listing, Vertex lowest, Vertex highest) {
  if (lowest < listing->lowest) listing->lowest = lowest;
  if (highest > listing->highest) listing->highest = highest;
}

// An edge is listed whenever its sum leaves zero, so perhaps more than once.
static void add_effect(Listing *listing, EdgeId edge, int32_t coefficient) {
  Exchanges *all = listing->all;
  if (all->sums[edge] == 0) all->effects[all->effect_count++].edge = edge;
  all->sums[edge] += coefficient;
}

static Status reserve_effects(Exchanges *all, size_t more) {
  return array_reserve(&all->effects, &all->effect_capacity, all->effect_count + more,
                       sizeof(Effect));
}

static Status add_row(Listing *listing, const Row *row, int32_t times) {
  const Member *members = members_of(&listing->dual->rows, row);
  TRY(reserve_effects(listing->all, row->member_count));
  for (uint32_t i = 0; i < row->member_count; i++) {
    const Link *link = &listing->dual->graph->links[members[i].edge];
    touch(listing, link->u, link->v);
    add_effect(listing, members[i].edge, times * (int32_t)members[i].coefficient);
  }
  listing->exchange.right_side += times * (int32_t)row->right_side;
  return TF2M_OK;
}

static Status subtract_vertex(Listing *listing, Vertex v) {
  const Graph *graph = listing->dual->graph;
  TRY(reserve_effects(listing->all, graph->nodes[v].candidates));
  touch(listing, v, v);
  for (uint32_t i = 0; i < graph->nodes[v].candidates; i++) {
    const Link *link = &graph->links[edges_at(graph, v)[i]];
    touch(listing, link->u, link->v);
    add_effect(listing, edges_at(graph, v)[i], is_loop(link) ? -2 : -1);
  }
  listing->exchange.right_side -= (int32_t)most_degree(graph, v);
  return TF2M_OK;
}

static Status subtract_terms(Listing *listing, Terms terms) {
  Exchanges *all = listing->all;
  const Dual *dual = listing->dual;
  TRY(array_reserve(&all->terms, &all->term_capacity,
                    all->term_count + terms.vertex_count + terms.row_count, sizeof *all->terms));
  for (uint32_t i = 0; i < terms.vertex_count; i++) {
    if (dual->prices[terms.vertices[i]] == 0) continue;
    TRY(subtract_vertex(listing, all->terms[all->term_count++] = terms.vertices[i]));
    listing->exchange.vertex_count++;
  }
  for (uint32_t i = 0; i < terms.row_count; i++) {
    if (dual->rows.items[terms.rows[i]].price == 0) continue;
    TRY(add_row(listing, &dual->rows.items[all->terms[all->term_count++] = terms.rows[i]], -1));
    listing->exchange.row_count++;
  }
  return TF2M_OK;
}

static Status list_exchange(Exchanges *all, const Dual *dual, Run *run, uint32_t index) {
  const Row *row = &dual->rows.items[index];
  Listing listing = {.all = all,
                     .dual = dual,
                     .exchange = {.row = index,
                                  .first_effect = (uint32_t)all->effect_count,
                                  .first_term = (uint32_t)all->term_count},
                     .lowest = NO_VERTEX};
  TRY(array_reserve(&all->items, &all->capacity, all->count + 1, sizeof(Exchange)));
  TRY(add_row(&listing, row, 2));
  TRY(subtract_terms(&listing, rows_terms(&dual->rows, row)));
  Effect *effects = all->effects + listing.exchange.first_effect;
  const size_t listed = all->effect_count - listing.exchange.first_effect;
  run_add_steps(run, listed);
  for (size_t i = 0; i < listed; i++) {
    const EdgeId edge = effects[i].edge;
    if (all->sums[edge] != 0)
      effects[listing.exchange.effect_count++] = (Effect){edge, all->sums[edge]};
    all->sums[edge] = 0;
  }
  all->effect_count = listing.exchange.first_effect + listing.exchange.effect_count;
  listing.exchange.part = graph_part_around(dual->graph, listing.lowest, listing.highest);
  all->items[all->count++] = listing.exchange;
  return TF2M_OK;
}

static int compare_parts(const void *left, const void *right) {
  const Exchange *a = left, *b = right;
  if (a->part != b->part) return a->part < b->part ? -1 : 1;
  return (a->row > b->row) - (a->row < b->row);
}

Status exchanges_list(Exchanges *exchanges, const Dual *dual, Run *run) {
  run_enter(run, PHASE_SWEEP);
  exchanges->count = exchanges->effect_count = exchanges->term_count = 0;
  for (uint32_t r = 0; r < dual->rows.count && exchanges->effect_count < UINT32_MAX / 2; r++) {
    if (!has_terms(&dual->rows.items[r]) || dual->rows.items[r].retired) continue;
    if (!exchanges->sums) exchanges->sums = array_zeroed(dual->graph->link_count, sizeof(int32_t));
    if (!exchanges->sums) return TF2M_NO_MEMORY;
    TRY(list_exchange(exchanges, dual, run, r));
  }
  if (exchanges->count > 1)
    qsort(exchanges->items, exchanges->count, sizeof(Exchange), compare_parts);
  return TF2M_OK;
}

void exchanges_free(Exchanges *exchanges) {
  free(exchanges->items);
  free(exchanges->effects);
  free(exchanges->terms);
  free(exchanges->sums);
}

size_t exchanges_of_part(const Exchanges *exchanges, size_t part) {
  size_t low = 0, high = exchanges->count;
  while (low < high) {
    const size_t middle = low + (high - low) / 2;
    if (exchanges->items[middle].part < part)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}
