// A stable sort of edges in linear time: they are dealt out by u, and each vertex's edges are then
// sorted by v, by insertion if they are few and by radix if not.
#include <string.h>

#include "core/base/memory.h"
#include "core/model/builder_steps.h"

enum { MOST_FOR_INSERTION = 24, RADIX_BITS = 8, RADIX = 1 << RADIX_BITS };

static void sort_by_insertion(Edge *edges, size_t count) {
  for (size_t i = 1; i < count; i++) {
    const Edge edge = edges[i];
    size_t at = i;
    for (; at > 0 && edges[at - 1].v > edge.v; at--) edges[at] = edges[at - 1];
    edges[at] = edge;
  }
}

// Turns each count into the sum of those before it, and returns the largest.
static EdgeId counts_to_starts(EdgeId *counts, size_t size) {
  EdgeId start = 0, largest = 0;
  for (size_t i = 0; i < size; i++) {
    const EdgeId count = counts[i];
    counts[i] = start;
    start += count;
    if (count > largest) largest = count;
  }
  return largest;
}

static void sort_by_radix(Edge *edges, size_t count, Edge *scratch) {
  uint64_t bits = 0;
  for (size_t i = 0; i < count; i++) bits |= edges[i].v;
  for (int shift = 0; bits >> shift; shift += RADIX_BITS) {
    EdgeId next[RADIX] = {0};
    for (size_t i = 0; i < count; i++) next[(edges[i].v >> shift) % RADIX]++;
    (void)counts_to_starts(next, RADIX);
    for (size_t i = 0; i < count; i++) scratch[next[(edges[i].v >> shift) % RADIX]++] = edges[i];
    memcpy(edges, scratch, count * sizeof *edges);
  }
}

Status sort_edges(const Edge *edges, size_t count, Edge *sorted) {
  size_t span = 0;
  for (size_t i = 0; i < count; i++)
    if (edges[i].u >= span) span = (size_t)edges[i].u + 1;
  EdgeId *next = array_zeroed(span, sizeof *next);
  if (!next) return TF2M_NO_MEMORY;
  for (size_t i = 0; i < count; i++) next[edges[i].u]++;
  Edge *scratch = array_new(counts_to_starts(next, span), sizeof *scratch);
  if (!scratch) {
    free(next);
    return TF2M_NO_MEMORY;
  }
  for (size_t i = 0; i < count; i++) sorted[next[edges[i].u]++] = edges[i];
  for (size_t u = 0, start = 0; u < span; start = next[u++]) {
    const size_t degree = next[u] - start;
    if (degree <= MOST_FOR_INSERTION)
      sort_by_insertion(sorted + start, degree);
    else
      sort_by_radix(sorted + start, degree, scratch);
  }
  free(scratch);
  free(next);
  return TF2M_OK;
}
