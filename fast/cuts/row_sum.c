// The sum is dense in `coefficients`, and `members` lists its edges.
#include "fast/cuts/row_sum.h"

Status row_sum_open(RowSum *sum, Dual *dual, Run *run) {
  *sum = (RowSum){.dual = dual,
                  .run = run,
                  .coefficients = array_zeroed(dual->graph->link_count, sizeof(uint32_t))};
  return sum->coefficients ? TF2M_OK : TF2M_NO_MEMORY;
}

void row_sum_close(RowSum *sum) {
  free(sum->coefficients);
  free(sum->members);
  free(sum->terms);
}

Status add_to_sum(RowSum *sum, EdgeId edge, uint32_t coefficient) {
  invariant(edge < sum->dual->graph->link_count && coefficient > 0);
  if (sum->coefficients[edge] == 0) {
    TRY(array_reserve(&sum->members, &sum->member_capacity, sum->member_count + 1,
                      sizeof *sum->members));
    sum->members[sum->member_count++].edge = edge;
  }
  sum->coefficients[edge] += coefficient;
  return TF2M_OK;
}

Status add_summand(RowSum *sum, uint32_t summand) {
  const Dual *dual = sum->dual;
  const Graph *graph = dual->graph;
  if (summand < graph->node_count) {
    const EdgeId *edges = edges_at(graph, summand);
    for (uint32_t i = 0; i < graph->nodes[summand].degree; i++)
      TRY(add_to_sum(sum, edges[i], is_loop(&graph->links[edges[i]]) ? 2 : 1));
    sum->right_side += most_degree(graph, summand);
    return TF2M_OK;
  }
  const Row *row = &dual->rows.items[summand - graph->node_count];
  const Member *members = members_of(&dual->rows, row);
  for (uint32_t i = 0; i < row->member_count; i++)
    TRY(add_to_sum(sum, members[i].edge, members[i].coefficient));
  sum->right_side += row->right_side;
  return TF2M_OK;
}

float halve(RowSum *sum) {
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

Status add_halved_row(const RowSum *sum, const Terms *terms) {
  return rows_add(sum->dual, sum->run,
                  (Cut){kind_of_half_row(terms), sum->members, (uint32_t)sum->member_count,
                        (uint32_t)sum->right_side, terms});
}
