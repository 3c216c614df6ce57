// The dual of the linear relaxation max w.x subject to Ax <= b and 0 <= x <= 1: a price y >= 0 for
// each row of A, which is a vertex, a triangle or a half row. An edge's reduced weight r is its
// entry of w - A'y. By weak duality, any prices bound the optimum by b.y + the sum of max(0, r).
//
// Prices and reduced weights are whole numbers of ticks. Floating point only decides how far to
// move a price, so the bound is exact at any moment and can follow an edit in constant time.
#pragma once

#include "fast/graph/graph.h"

// A tick is 2^tick_shift millionths of the unit. Weights and prices stay within MAX_TICKS, and an
// edge's coefficients add up to at most MAX_COLUMN_SUM, so no reduced weight overflows.
#define MAX_TICKS ((Ticks)1 << 52)
enum { MAX_COLUMN_SUM = 1000, TRIANGLE_SIDES = 3 };

typedef struct {
  EdgeId edge;
  uint32_t coefficient;
} Member;

// A triangle or half row: the sum of coefficient * x over its members is at most `right_side`.
typedef struct {
  Ticks price, best_price;
  uint32_t first_member, member_count, right_side;
  uint32_t first_term; // half rows: three counts, then that many vertices, edges and earlier rows
  uint32_t part;       // the part that prices it; part_count if it is too wide for one
  uint8_t kind;        // a RowKind
  uint8_t age;         // purges that it has met without a price
  bool is_term, retired;
} Row;

// Whether the row is derived from others. A blossom is a half row of a special shape.
static inline bool has_terms(const Row *row) { return row->kind != ROW_TRIANGLE; }

// The cut pool.
typedef struct {
  Row *items;
  Member *members;
  uint32_t *terms;
  size_t count, capacity, member_count, member_capacity, term_count, term_capacity;
  uint64_t *fingerprints; // a hash set, so that no row is added twice
  size_t fingerprint_slots;
  uint32_t *by_part, *part_first; // the rows of each part; NULL when out of date
  Slices slices;                  // which then took the place of the parts, if any
  uint32_t *by_edge, *edge_first; // the rows of each edge that has any; likewise
} Rows;

// Where the prices come from, which is all that a solve's first round needs to know. From
// FROM_CALLER on they are warm: near enough to be worth a repair.
typedef enum { FROM_NOTHING, FROM_OPENING, FROM_CALLER, FROM_LAST_SOLVE } Origin;

typedef struct {
  const Graph *graph;
  Origin origin;
  unsigned tick_shift;
  float ticks_per_unit;
  Ticks *prices;      // of the vertices
  Ticks *best_prices; // with Row.best_price, those of `best_bound`; NULL until it is needed
  size_t price_count, price_capacity;
  uint32_t part_count; // that the rows were assigned by
  Rows rows;
  float proximal_share; // an edge's proximal weight, as a share of its weight
  bool is_sifting;      // some positive edge may be no candidate
  Wide bound;           // of the prices, in millionths of the unit
  Wide best_bound;      // the lowest of this run
  Wide piece_bound;     // unless 0: the lowest that elimination has proved, with earlier prices
} Dual;

static inline const Member *members_of(const Rows *rows, const Row *row) {
  return rows->members + row->first_member;
}

static inline Ticks reduced_weight(const Dual *dual, const Link *link) {
  if (link->candidate) return link->reduced;
  return link->reduced - dual->prices[link->u] - dual->prices[link->v];
}

static inline bool is_price(Ticks price) { return price >= 0 && price <= MAX_TICKS; }

// Leaves `bound` stale.
static inline void set_vertex_price(const Dual *dual, Vertex v, Ticks price) {
  const Ticks rise = price - dual->prices[v];
  const EdgeId *edges = edges_at(dual->graph, v);
  Link *links = dual->graph->links;
  invariant(is_price(price));
  dual->prices[v] = price;
  for (uint32_t i = 0, count = dual->graph->nodes[v].candidates; i < count; i++)
    links[edges[i]].reduced -= is_loop(&links[edges[i]]) ? 2 * rise : rise;
}

static inline Wide millionths(const Dual *dual, Wide ticks) {
  return ticks * ((Wide)1 << dual->tick_shift);
}

// Rounded up, which can only raise the bound.
static inline Ticks ticks_of(const Dual *dual, Weight weight) {
  const Wide ticks = -(-(Wide)weight * PRICE_SCALE >> dual->tick_shift);
  return ticks < -MAX_TICKS ? -MAX_TICKS : (Ticks)ticks;
}

// In millionths, for an edge of positive weight.
static inline Wide exact_reduced_weight(const Dual *dual, const Link *link) {
  const Ticks paid = ticks_of(dual, link->weight) - reduced_weight(dual, link);
  return (Wide)link->weight * PRICE_SCALE - millionths(dual, paid);
}

// The right side less the matching's edges.
static inline uint32_t slack_of_row(const Dual *dual, const Row *row) {
  const Member *members = members_of(&dual->rows, row);
  uint32_t slack = row->right_side;
  for (uint32_t i = 0; i < row->member_count; i++)
    slack -= dual->graph->links[members[i].edge].chosen * members[i].coefficient;
  invariant(slack <= row->right_side);
  return slack;
}

// For a price in units. Any float will do.
static inline Ticks ticks_of_price(const Dual *dual, float price) {
  const float ticks = price * dual->ticks_per_unit;
  return ticks >= (float)MAX_TICKS ? MAX_TICKS : ticks > 0 ? (Ticks)ticks : 0;
}

static inline bool is_dense(const Graph *graph, const Run *run) {
  return graph->link_count /
             run_threshold(run, DENSE_EDGES_PER_VERTEX, SMALL_DENSE_EDGES_PER_VERTEX) >
         graph->node_count;
}
