// Both indices are counting sorts, which are built when first needed.
#include "fast/dual/rows.h"

// Turns counts, held two places on, into each bucket's start, held one place on. Filling the
// buckets then leaves each start in its own place.
static void start_buckets(uint32_t *first, size_t buckets) {
  for (size_t i = 2; i < buckets + 2; i++) first[i] += first[i - 1];
}

// An edge of several rows belongs to the slice of its lower end, and a row must own all of those.
static uint32_t slice_for(const Rows *rows, const Graph *graph, Slices slices, const Row *row) {
  const Member *members = members_of(rows, row);
  uint32_t slice = UINT32_MAX;
  for (uint32_t i = 0; i < row->member_count; i++) {
    const Link *link = &graph->links[members[i].edge];
    if (link->column_sum == members[i].coefficient) continue;
    if (slice != UINT32_MAX && slice != link->u >> slices.shift) return slices.count;
    slice = link->u >> slices.shift;
  }
  if (slice != UINT32_MAX) return slice;
  return row->member_count > 0 ? graph->links[members[0].edge].u >> slices.shift : 0;
}

Status rows_index_by_part(Rows *rows, const Graph *graph) {
  const Slices slices = graph->slices;
  if (rows->by_part && rows->slices.count == slices.count && rows->slices.shift == slices.shift)
    return TF2M_OK;
  free(rows->by_part);
  free(rows->part_first);
  rows->slices = slices;
  const size_t buckets = (size_t)(slices.count > 0 ? slices.count : graph->part_count) + 1;
  rows->part_first = array_zeroed(buckets + 2, sizeof *rows->part_first);
  rows->by_part = array_new(rows->count, sizeof *rows->by_part);
  uint32_t *owners = array_new(rows->count, sizeof *owners);
  const bool is_allocated = rows->part_first && rows->by_part && owners;
  for (uint32_t r = 0; r < rows->count && is_allocated; r++) {
    owners[r] =
        slices.count > 0 ? slice_for(rows, graph, slices, &rows->items[r]) : rows->items[r].part;
    rows->part_first[owners[r] + 2]++;
  }
  if (is_allocated) start_buckets(rows->part_first, buckets);
  for (uint32_t r = 0; r < rows->count && is_allocated; r++)
    rows->by_part[rows->part_first[owners[r] + 1]++] = r;
  free(owners);
  return is_allocated ? TF2M_OK : TF2M_NO_MEMORY;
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
