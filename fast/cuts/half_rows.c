// Builds half rows: add up some rows and some bounds x <= 1, halve, and round everything down.
// With vertex rows alone the result is a blossom row.
#include <math.h>

#include "fast/cuts/parity.h"
#include "fast/dual/rows.h"

#define LEAST_VIOLATION 0.05F

// A sweep must not drown in rows: their members are capped in proportion to the graph.
enum { MEMBERS_PER_EDGE = 12, SPARE_MEMBERS = 200000, MOST_LIMIT = 1 << 20 };

typedef struct {
  Engine *engine;
  uint32_t *totals; // each edge's coefficient in the sum; zero between sums
  Member *members;
  uint32_t *terms;
  size_t member_count, member_capacity, term_capacity;
  uint64_t limit;
} Halving;

static Status add_to_sum(Halving *halving, EdgeId edge, uint32_t coefficient) {
  if (halving->totals[edge] == 0) {
    TRY(array_reserve(&halving->members, &halving->member_capacity, halving->member_count + 1,
                      sizeof *halving->members));
    halving->members[halving->member_count++].edge = edge;
  }
  halving->totals[edge] += coefficient;
  return TF2M_OK;
}

static Status add_source(Halving *halving, uint32_t source) {
  const Engine *engine = halving->engine;
  if (source < engine->node_count) {
    const EdgeId *edges = edges_at(engine, source);
    for (uint32_t i = 0; i < engine->nodes[source].degree; i++)
      TRY(add_to_sum(halving, edges[i], is_loop(&engine->links[edges[i]]) ? 2 : 1));
    halving->limit += 2;
    return TF2M_OK;
  }
  const Row *row = &engine->rows.items[source - engine->node_count];
  const Member *members = members_of(engine, row);
  for (uint32_t i = 0; i < row->member_count; i++)
    TRY(add_to_sum(halving, members[i].edge, members[i].coefficient));
  halving->limit += row->limit;
  return TF2M_OK;
}

// An edge with an odd coefficient is rounded up, by adding its bound, if it is more than half
// full. If the limit then comes out even, the least decided edge goes the other way.
static uint32_t round_odd_edges(Halving *halving, uint32_t *raised) {
  const Link *links = halving->engine->links;
  EdgeId least_decided = NO_EDGE;
  float least = 1;
  uint64_t parity = halving->limit;
  for (size_t i = 0; i < halving->member_count; i++) {
    const EdgeId edge = halving->members[i].edge;
    if (halving->totals[edge] % 2 == 0) continue;
    parity += links[edge].centre > 0.5F;
    if (fabsf(links[edge].centre - 0.5F) >= least) continue;
    least = fabsf(links[edge].centre - 0.5F);
    least_decided = edge;
  }
  uint32_t count = 0;
  for (size_t i = 0; i < halving->member_count; i++) {
    const EdgeId edge = halving->members[i].edge;
    const bool is_flipped = parity % 2 == 0 && edge == least_decided;
    if (halving->totals[edge] % 2 == 0 || (links[edge].centre > 0.5F) == is_flipped) continue;
    halving->totals[edge]++;
    raised[count++] = edge;
  }
  halving->limit += count;
  return count;
}

// Leaves the halved row in `members` and `limit`, and returns by how much the centres violate it.
static float halve(Halving *halving) {
  halving->limit /= 2;
  float violation = -(float)halving->limit;
  size_t count = 0;
  for (size_t i = 0; i < halving->member_count; i++) {
    const EdgeId edge = halving->members[i].edge;
    const uint32_t coefficient = halving->totals[edge] / 2;
    halving->totals[edge] = 0;
    if (coefficient > 0) halving->members[count++] = (Member){edge, coefficient};
    violation += (float)coefficient * halving->engine->links[edge].centre;
  }
  halving->member_count = count;
  return violation;
}

static Status add_half_row(void *context, const uint32_t *sources, uint32_t count) {
  Halving *halving = context;
  Engine *engine = halving->engine;
  if (engine->rows.member_count > MEMBERS_PER_EDGE * (size_t)engine->link_count + SPARE_MEMBERS)
    return TF2M_OK;
  halving->member_count = 0;
  halving->limit = 0;
  for (uint32_t i = 0; i < count; i++) TRY(add_source(halving, sources[i]));
  engine->steps += 2 * halving->member_count;
  TRY(array_reserve(&halving->terms, &halving->term_capacity, count + halving->member_count,
                    sizeof *halving->terms));
  Terms terms = {.vertices = sources, .rows = halving->terms, .edges = halving->terms + count};
  while (terms.vertex_count < count && sources[terms.vertex_count] < engine->node_count)
    terms.vertex_count++;
  for (uint32_t i = terms.vertex_count; i < count; i++)
    halving->terms[terms.row_count++] = sources[i] - engine->node_count;
  terms.edge_count = round_odd_edges(halving, halving->terms + count);
  if (halve(halving) < LEAST_VIOLATION || halving->limit > MOST_LIMIT) return TF2M_OK;
  return rows_add(engine, halving->members, (uint32_t)halving->member_count,
                  (uint32_t)halving->limit, &terms);
}

Status rows_add_halves(Engine *engine) {
  if (is_switched(engine, SWITCH_NO_ROWS)) return TF2M_OK;
  Halving halving = {.engine = engine,
                     .totals = array_zeroed(engine->link_count, sizeof(uint32_t))};
  Status status = halving.totals ? TF2M_OK : TF2M_NO_MEMORY;
  for (Summands summands = OF_VERTICES; summands <= OF_ALL_ROWS && status == TF2M_OK; summands++)
    status = parity_find_odd_sums(engine, summands, add_half_row, &halving);
  free(halving.totals);
  free(halving.members);
  free(halving.terms);
  return status;
}
