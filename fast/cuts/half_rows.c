// Separation of half rows, which are {0,1/2}-Chvatal-Gomory cuts (Caprara and Fischetti, 1996): add
// up some rows and some bounds x <= 1, halve, and round everything down. From vertex rows alone
// come the blossom rows of Edmonds ("Maximum matching and a polyhedron with 0,1-vertices", 1965).
// It is a heuristic, and may miss some.
#include <math.h>

#include "fast/cuts/parity.h"
#include "fast/cuts/row_sum.h"
#include "fast/cuts/separators.h"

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

// A sweep must not drown in rows.
static size_t most_members(const Dual *dual, const Run *run) {
  return MEMBERS_PER_EDGE * (size_t)dual->graph->link_count +
         run_threshold(run, SPARE_MEMBERS, SMALL_SPARE_MEMBERS);
}

static Status add_half_row(RowSum *sum, const uint32_t *summands, uint32_t count,
                           float least_violation) {
  Dual *dual = sum->dual;
  const Graph *graph = dual->graph;
  if (dual->rows.member_count > most_members(dual, sum->run)) return TF2M_OK;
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
  if (halve(sum) < least_violation ||
      sum->right_side > run_threshold(sum->run, MOST_RIGHT_SIDE, SMALL_MOST_RIGHT_SIDE))
    return TF2M_OK;
  return add_halved_row(sum, &terms);
}

typedef struct {
  const Dual *dual;
  const Run *run;
  size_t kind_count;
  OddSums found[OF_ALL_ROWS + 1];
  Status statuses[OF_ALL_ROWS + 1];
} Separation;

// The longest task comes first.
static void find_sums(void *context, size_t task) {
  Separation *separation = context;
  const SummandKinds kinds = (SummandKinds)(separation->kind_count - 1 - task);
  OddSums found = {.kinds = kinds, .most = most_members(separation->dual, separation->run)};
  separation->statuses[kinds] = parity_find_odd_sums(separation->dual, separation->run, &found);
  separation->found[kinds] = found;
}

static size_t count_kinds(const Rows *rows) {
  for (size_t r = 0; r < rows->count; r++)
    if (has_terms(&rows->items[r])) return OF_ALL_ROWS + 1;
  return (rows->count > 0 ? OF_TRIANGLES_TOO : OF_VERTICES) + 1;
}

Status rows_add_halves(Dual *dual, Run *run, float least_violation) {
  if (is_switched(run, SWITCH_NO_ROWS)) return TF2M_OK;
  Separation separation = {.dual = dual, .run = run, .kind_count = count_kinds(&dual->rows)};
  team_run(run->team, separation.kind_count, find_sums, &separation);
  RowSum sum;
  Status status = row_sum_open(&sum, dual, run);
  for (size_t kinds = 0; kinds < separation.kind_count; kinds++) {
    const OddSums *found = &separation.found[kinds];
    run_add_steps(run, found->steps);
    if (status == TF2M_OK) status = separation.statuses[kinds];
    for (size_t at = 0; at < found->count && status == TF2M_OK; at += 1 + found->items[at])
      status = add_half_row(&sum, found->items + at + 1, found->items[at], least_violation);
    free(found->items);
  }
  row_sum_close(&sum);
  return status;
}
