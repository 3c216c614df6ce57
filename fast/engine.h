// The state of the fast solver: its own copy of the graph, a matching, and prices.
//
// Prices are whole numbers of ticks, and so are reduced weights. Floating point only decides how
// far to move a price, so the bound is exact at any moment and can follow an edit in constant time.
#pragma once

#include <assert.h>

#include "core/base/memory.h"
#include "core/base/team.h"
#include "core/model/request.h"
#include "fast/fast.h"

// A tick is 2^tick_shift millionths of the unit. Weights and prices stay within MAX_TICKS, and an
// edge's coefficients add up to at most MAX_ROW_SHARE, so no reduced weight overflows.
typedef int64_t Ticks;
#define MAX_TICKS ((Ticks)1 << 52)
enum { MAX_ROW_SHARE = 1000 };

typedef struct {
  Vertex u, v; // u <= v
  Weight weight;
  // Its weight, rounded up, less the prices of its rows. Only a candidate has its vertices' prices
  // taken off: sweeps then read nothing but edges, and never write to the others.
  Ticks net;
  float centre;       // its value in the fractional matching that the prices are steered by
  uint16_t row_share; // its coefficients in those rows, added up
  uint8_t grade;      // its turn in the rounding
  bool chosen : 1;
  bool kept : 1; // chosen in the matching that is set aside while another is rounded
  bool in_trail : 1;
  bool candidate : 1; // prices and the quick search see no other edges
} Link;

typedef struct {
  uint32_t first; // its edges are incident[first .. first + degree), candidates first, a loop once
  uint32_t degree, candidates;
  EdgeId mates[2]; // its chosen edges, a loop twice; NO_EDGE fills from the back
} Node;

typedef struct {
  EdgeId edge;
  uint32_t coefficient;
} Member;

// A triangle or half row: the sum of coefficient * x over its members is at most `limit`.
typedef struct {
  Ticks price, best_price;
  uint32_t first_member, member_count, limit;
  uint32_t first_term; // half rows: three counts, then that many vertices, edges and earlier rows
  uint32_t part;       // the part that prices it; part_count if it is too wide for one
  uint8_t idle;        // purges that it has met without a price
  bool is_triangle, is_term, retired;
} Row;

typedef struct {
  Row *items;
  Member *members;
  uint32_t *terms;
  size_t count, capacity, member_count, member_capacity, term_count, term_capacity;
  uint64_t *known; // a hash set of fingerprints, so that no row is added twice
  size_t known_slots;
  uint32_t *by_part, *part_first; // the rows of each part; NULL when out of date
  uint32_t *by_edge, *edge_first; // the rows of each edge that has any; likewise
} Rows;

// A run of vertices with the edges whose lower end is among them. An edge stays in its part or
// ends in the next one, so parts that are not neighbours can be worked on at once.
typedef struct {
  Vertex first_vertex, end_vertex;
  EdgeId first_edge, end_edge;
  uint64_t steps; // what the last task on this part reports
  Wide sum;
  Status status;
} Part;

// What the quick search remembers of a vertex.
typedef struct {
  float gain;          // the most with which a trail has reached it ...
  uint32_t epoch : 31; // ... in this epoch of the search
  bool queued : 1;
} Visit;

struct Engine {
  Vertex node_count;
  EdgeId link_count;
  Node *nodes;
  Link *links;
  EdgeId *incident;
  size_t node_capacity, link_capacity, incident_count, incident_capacity;
  Vertex *original; // the caller's number for each vertex
  Vertex *renamed;  // the inverse; NULL until it is needed
  Forbidden forbidden;
  Part *parts;
  uint32_t part_count;

  unsigned tick_shift;
  float ticks_per_unit;
  Ticks *prices;
  Ticks *best_prices; // with Row.best_price, those of the lowest bound; NULL until it is needed
  Rows rows;
  float softness;       // as a share of each edge's weight
  bool has_spare_edges; // some positive edge is no candidate

  Wide weight;
  Wide bound;           // UB of the prices, in millionths of the unit
  Wide positive_weight; // UB of no prices, in units
  uint64_t total_cost;  // of all edges together
  uint64_t budget;      // that the certificate states
  bool shows_prices;
  bool is_warm; // prices and matching come from an earlier solve

  Visit *visits; // NULL until it is needed
  uint32_t epoch;
  Vertex *edited; // the ends of the edits since the last solve
  size_t edited_count, edited_capacity;
  EdgeId *vacant; // removed edges: they weigh nothing, are in no list, and may be used again
  size_t vacant_count, vacant_capacity;

  // For one call only.
  Team *team;
  unsigned switches;
  TrailWatcher watcher;
  uint64_t steps; // counted work, roughly in visits to an edge
};

static inline bool is_switched(const Engine *engine, Switch which) {
  return (engine->switches & (unsigned)which) != 0;
}

static inline Vertex far_end(const Link *link, Vertex near) { return link->u ^ link->v ^ near; }

static inline bool is_loop(const Link *link) { return link->u == link->v; }

static inline uint32_t cost_of(const Link *link) { return is_loop(link) ? 3 : 1; }

static inline const EdgeId *edges_at(const Engine *engine, Vertex v) {
  return engine->incident + engine->nodes[v].first;
}

static inline const Member *members_of(const Engine *engine, const Row *row) {
  return engine->rows.members + row->first_member;
}

static inline Ticks reduced_weight(const Engine *engine, const Link *link) {
  if (link->candidate) return link->net;
  return link->net - engine->prices[link->u] - engine->prices[link->v];
}

// The caller moves the edge in its vertices' lists.
static inline void set_candidate(const Engine *engine, Link *link, bool candidate) {
  if (link->candidate == candidate) return;
  const Ticks prices = engine->prices[link->u] + engine->prices[link->v];
  link->net += candidate ? -prices : prices;
  link->candidate = candidate;
  link->centre = 0;
}

// Leaves `bound` stale.
static inline void set_vertex_price(Engine *engine, Vertex v, Ticks price) {
  const Ticks rise = price - engine->prices[v];
  const EdgeId *edges = edges_at(engine, v);
  engine->prices[v] = price;
  for (uint32_t i = 0, count = engine->nodes[v].candidates; i < count; i++) {
    Link *link = &engine->links[edges[i]];
    link->net -= is_loop(link) ? 2 * rise : rise;
  }
}

// Rounded up, which can only raise the bound.
static inline Ticks ticks_of(const Engine *engine, Weight weight) {
  const Wide ticks = -(-(Wide)weight * PRICE_SCALE >> engine->tick_shift);
  return ticks < -MAX_TICKS ? -MAX_TICKS : (Ticks)ticks;
}

// Spreads the bits of a number, for fingerprints and for breaking ties.
static inline uint64_t scramble(uint64_t bits) {
  bits = (bits + 1) * UINT64_C(0x9e3779b97f4a7c15);
  bits = (bits ^ bits >> 32) * UINT64_C(0xd6e8feb86659fd93);
  return bits ^ bits >> 32;
}
