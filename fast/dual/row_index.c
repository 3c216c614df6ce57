// Both indices are counting sorts, which are built when first needed.
#include "fast/dual/row_index.h"

// Turns counts, held two places on, into each bucket's start, held one place on. Filling the
// buckets then leaves each start in its own place.
static void start_buckets(uint32_t *first, size_t buckets) {
  for (size_t i = 2; i < buckets + 2; i++) first[i] += first[i - 1];
}

Status rows_index_by_part(Rows *rows, const Graph *graph) {
  if (rows->by_part) return TF2M_OK;
  const size_t buckets = (size_t)graph->part_count + 1;
  rows->part_first = array_zeroed(buckets + 2, sizeof *rows->part_first);
  rows->by_part = array_new(rows->count, sizeof *rows->by_part);
  if (!rows->part_first || !rows->by_part) return TF2M_NO_MEMORY;
  for (uint32_t r = 0; r < rows->count; r++) rows->part_first[rows->items[r].part + 2]++;
  start_buckets(rows->part_first, buckets);
  for (uint32_t r = 0; r < rows->count; r++)
    rows->by_part[rows->part_first[rows->items[r].part + 1]++] = r;
  return TF2M_OK;
}

Status rows_index_by_edge(Rows *rows, const Graph *graph) {
  if (rows->by_edge) return TF2M_OK;
  rows->edge_first = array_zeroed((size_t)graph->link_count + 2, sizeof *rows->edge_first);
  rows->by_edge = array_new(rows->member_count, sizeof *rows->by_edge);
  if (!rows->edge_first || !rows->by_edge) return TF2M_NO_MEMORY;
  for (size_t i = 0; i < rows->member_count; i++) rows->edge_first[rows->members[i].edge + 2]++;
  start_buckets(rows->edge_first, graph->link_count);
  for (uint32_t r = 0; r < rows->count; r++) {
    const size_t end = r + 1 < rows->count ? rows->items[r + 1].first_member : rows->member_count;
    for (size_t i = rows->items[r].first_member; i < end; i++)
      rows->by_edge[rows->edge_first[rows->members[i].edge + 1]++] = r;
  }
  return TF2M_OK;
}

void rows_forget_indices(Rows *rows) {
  free(rows->by_part);
  free(rows->part_first);
  free(rows->by_edge);
  free(rows->edge_first);
  rows->by_part = rows->part_first = rows->by_edge = rows->edge_first = NULL;
}
