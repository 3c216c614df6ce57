// Builds the half row of each odd sum that the elimination finds.
#include "fast/cuts/half_rows.h"

#include <math.h>

#include "fast/cuts/parity.h"
#include "fast/dual/rows.h"

typedef struct {
  Dual *dual;
  Run *run;
  uint32_t *coefficients; // each edge's coefficient in the sum; zero between sums
  Member *members;
  uint32_t *terms;
  size_t member_count, member_capacity, term_capacity;
  uint64_t right_side;
} RowSum;

static Status add_to_sum(RowSum *sum, EdgeId edge, uint32_t coefficient) {
  if (sum->coefficients[edge] == 0) {
    TRY(array_reserve(&sum->members, &sum->member_capacity, sum->member_count + 1,
                      sizeof *sum->members));
    sum->members[sum->member_count++].edge = edge;
  }
  sum->coefficients[edge] += coefficient;
  return TF2M_OK;
}

static Status add_summand(RowSum *sum, uint32_t summand) {
  const Dual *dual = sum->dual;
  const Graph *graph = dual->graph;
  if (summand < graph->node_count) {
    const EdgeId *edges = edges_at(graph, summand);
    for (uint32_t i = 0; i < graph->nodes[summand].degree; i++)
      TRY(add_to_sum(sum, edges[i], is_loop(&graph->links[edges[i]]) ? 2 : 1));
    sum->right_side += 2;
    return TF2M_OK;
  }
  const Row *row = &dual->rows.items[summand - graph->node_count];
  const Member *members = members_of(&dual->rows, row);
  for (uint32_t i = 0; i < row->member_count; i++)
    TRY(add_to_sum(sum, members[i].edge, members[i].coefficient));
  sum->right_side += row->right_side;
  return TF2M_OK;
}

// An edge with an odd coefficient is rounded up, by adding its bound, if it is more than half
// full. If the right side then comes out even, the least decided edge goes the other way.
static uint32_t round_odd_edges(RowSum *sum, uint32_t *raised) {
  const Link *links = sum->dual->graph->links;
  EdgeId least_decided = NO_EDGE;
  float least = 1;
  uint64_t parity = sum->right_side;
  for (size_t i = 0; i < sum->member_count; i++) {
    const EdgeId edge = sum->members[i].edge;
    if (sum->coefficients[edge] % 2 == 0) continue;
    parity += links[edge].centre > 0.5F;
    if (fabsf(links[edge].centre - 0.5F) >= least) continue;
    least = fabsf(links[edge].centre - 0.5F);
    least_decided = edge;
  }
  uint32_t count = 0;
  for (size_t i = 0; i < sum->member_count; i++) {
    const EdgeId edge = sum->members[i].edge;
    const bool is_flipped = parity % 2 == 0 && edge == least_decided;
    if (sum->coefficients[edge] % 2 == 0 || (links[edge].centre > 0.5F) == is_flipped) continue;
    sum->coefficients[edge]++;
    raised[count++] = edge;
  }
  sum->right_side += count;
  return count;
}

// Leaves the halved row in `members` and `right_side`, and returns its violation by the centres.
static float halve(RowSum *sum) {
  sum->right_side /= 2;
  float violation = -(float)sum->right_side;
  size_t count = 0;
  for (size_t i = 0; i < sum->member_count; i++) {
    const EdgeId edge = sum->members[i].edge;
    const uint32_t coefficient = sum->coefficients[edge] / 2;
    sum->coefficients[edge] = 0;
    if (coefficient > 0) sum->members[count++] = (Member){edge, coefficient};
    violation += (float)coefficient * sum->dual->graph->links[edge].centre;
  }
  sum->member_count = count;
  return violation;
}

static Status add_half_row(void *context, const uint32_t *summands, uint32_t count) {
  RowSum *sum = context;
  Dual *dual = sum->dual;
  const Graph *graph = dual->graph;
  // A sweep must not drown in rows.
  if (dual->rows.member_count > MEMBERS_PER_EDGE * (size_t)graph->link_count +
                                    run_threshold(sum->run, SPARE_MEMBERS, SMALL_SPARE_MEMBERS))
    return TF2M_OK;
  sum->member_count = 0;
  sum->right_side = 0;
  for (uint32_t i = 0; i < count; i++) TRY(add_summand(sum, summands[i]));
  run_add_steps(sum->run, STEPS_PER_LOOKUP * sum->member_count);
  TRY(array_reserve(&sum->terms, &sum->term_capacity, count + sum->member_count,
                    sizeof *sum->terms));
  Terms terms = {.vertices = summands, .rows = sum->terms, .edges = sum->terms + count};
  while (terms.vertex_count < count && summands[terms.vertex_count] < graph->node_count)
    terms.vertex_count++;
  for (uint32_t i = terms.vertex_count; i < count; i++)
    sum->terms[terms.row_count++] = summands[i] - graph->node_count;
  terms.edge_count = round_odd_edges(sum, sum->terms + count);
  if (halve(sum) < HALF_ROW_VIOLATION ||
      sum->right_side > run_threshold(sum->run, MOST_RIGHT_SIDE, SMALL_MOST_RIGHT_SIDE))
    return TF2M_OK;
  return rows_add(dual, sum->run, sum->members, (uint32_t)sum->member_count,
                  (uint32_t)sum->right_side, &terms);
}

Status rows_add_halves(Dual *dual, Run *run) {
  if (is_switched(run, SWITCH_NO_ROWS)) return TF2M_OK;
  run_enter(run, PHASE_HALVES);
  RowSum sum = {.dual = dual,
                .run = run,
                .coefficients = array_zeroed(dual->graph->link_count, sizeof(uint32_t))};
  Status status = sum.coefficients ? TF2M_OK : TF2M_NO_MEMORY;
  for (SummandKinds kinds = OF_VERTICES; kinds <= OF_ALL_ROWS && status == TF2M_OK; kinds++)
    status = parity_find_odd_sums(dual, run, kinds, add_half_row, &sum);
  free(sum.coefficients);
  free(sum.members);
  free(sum.terms);
  return status;
}
