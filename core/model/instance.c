// Finding edges in an instance, and building one from a list of them.
#include "core/model/instance.h"

#include "core/base/memory.h"
#include "core/base/team.h"

EdgeId instance_find_edge(const Instance *instance, Vertex u, Vertex v) {
  const Pair ends = ordered_pair(u, v);
  if (ends.v >= instance->vertex_span) return NO_EDGE;
  EdgeId low = instance->first[ends.u], high = instance->first[ends.u + 1];
  while (low < high) {
    const EdgeId middle = low + (high - low) / 2;
    const Vertex found = instance->edges[middle].v;
    if (found == ends.v) return middle;
    if (found < ends.v)
      low = middle + 1;
    else
      high = middle;
  }
  return NO_EDGE;
}

static Pair pair_at(uint64_t index, Vertex count) {
  Vertex low = 0, high = count - 1;
  while (high - low > 1) {
    const Vertex middle = low + (high - low) / 2;
    *(pairs_before(middle, count) <= index ? &low : &high) = middle;
  }
  return (Pair){low, low + 1 + (Vertex)(index - pairs_before(low, count))};
}

Pair instance_edge_ends(const Instance *instance, uint64_t index) {
  if (has_unwritten_pairs(instance)) return pair_at(index, instance->vertex_count);
  return (Pair){instance->edges[index].u, instance->edges[index].v};
}

Decimal instance_written_weight(const Instance *instance, EdgeId edge) {
  if (instance->written) return instance->written[edge];
  return decimal_of(instance->edges[edge].weight, instance->unit_exponent);
}

Weight instance_heaviest_weight(const Instance *instance) {
  Weight heaviest = 0;
  for (EdgeId id = 0; id < instance->edge_count; id++)
    if (instance->edges[id].weight > heaviest) heaviest = instance->edges[id].weight;
  return heaviest;
}

Wide instance_positive_weight(const Instance *instance) {
  Wide sum = 0;
  for (EdgeId edge = 0; edge < instance->edge_count; edge++)
    if (instance->edges[edge].weight > 0) sum += instance->edges[edge].weight;
  return sum;
}

static int compare_edges(const void *left, const void *right) {
  const Edge *a = left, *b = right;
  if (a->u != b->u) return a->u < b->u ? -1 : 1;
  return (a->v > b->v) - (a->v < b->v);
}

void edges_sort(Edge *edges, size_t count) {
  if (count > 1) qsort(edges, count, sizeof *edges, compare_edges);
}

size_t edges_sort_distinct(Edge *edges, size_t count) {
  edges_sort(edges, count);
  size_t kept = 0;
  for (size_t i = 0; i < count; i++)
    if (kept == 0 || compare_edges(&edges[kept - 1], &edges[i]) != 0) edges[kept++] = edges[i];
  return kept;
}

void instance_index_edges(Instance *instance) {
  EdgeId edge = 0;
  instance->loop_count = 0;
  for (Vertex u = 0; u < instance->vertex_span; u++) {
    instance->first[u] = edge;
    for (; edge < instance->edge_count && instance->edges[edge].u == u; edge++)
      instance->loop_count += instance->edges[edge].v == u;
  }
  instance->first[instance->vertex_span] = edge;
}

Status instance_from_edges(Vertex vertex_count, const Edge *edges, size_t edge_count,
                           Instance *instance) {
  *instance = (Instance){0};
  if (vertex_count > MAX_VERTICES || edge_count > MAX_EDGES) return TF2M_BAD_ARGUMENT;
  Vertex span = 0;
  for (size_t i = 0; i < edge_count; i++) {
    const Vertex last = ordered_pair(edges[i].u, edges[i].v).v;
    if (last >= vertex_count) return TF2M_BAD_ARGUMENT;
    if (last >= span) span = last + 1;
  }
  *instance = (Instance){.vertex_count = vertex_count,
                         .vertex_span = span,
                         .edge_count = (EdgeId)edge_count,
                         .edges = array_new(edge_count, sizeof(Edge)),
                         .first = array_new((size_t)span + 1, sizeof(EdgeId))};
  if (!instance->edges || !instance->first) {
    instance_free(instance);
    return TF2M_NO_MEMORY;
  }
  for (size_t i = 0; i < edge_count; i++) {
    const Pair ends = ordered_pair(edges[i].u, edges[i].v);
    instance->edges[i] = (Edge){ends.u, ends.v, edges[i].weight};
  }
  edges_sort(instance->edges, edge_count);
  instance_index_edges(instance);
  return TF2M_OK;
}

static void write_out_row(void *context, size_t u) {
  const Instance *instance = context;
  instance->first[u] = (EdgeId)pairs_before(u, instance->vertex_count);
  Edge *edge = instance->edges + instance->first[u];
  for (Vertex v = (Vertex)u + 1; v < instance->vertex_count; v++)
    *edge++ = (Edge){(Vertex)u, v, cities_distance(&instance->cities, (Vertex)u, v)};
}

Status instance_write_out_pairs(Instance *instance, unsigned threads) {
  enum { THREADED_PAIRS = 100000 };
  const Vertex n = instance->vertex_count;
  const EdgeId count = (EdgeId)pairs_among(n);
  TRY(array_resize(&instance->edges, count, sizeof(Edge)));
  TRY(array_resize(&instance->first, (size_t)n + 1, sizeof(EdgeId)));
  Team *team = count >= THREADED_PAIRS ? team_start(threads) : NULL;
  team_run(team, n, write_out_row, instance);
  team_stop(team);
  instance->first[n] = instance->edge_count = count;
  instance->vertex_span = count > 0 ? n : 0;
  free(instance->cities.places);
  instance->cities = (Cities){0};
  return TF2M_OK;
}

void instance_free(Instance *instance) {
  free(instance->edges);
  free(instance->first);
  free(instance->written);
  free(instance->points);
  free(instance->cities.places);
  forbidden_free(&instance->forbidden);
  labels_free(instance->labels);
  *instance = (Instance){0};
}
