// Look-ups in the graph, and how threads share its parts. Neighbours are kept
// apart by red-black ordering, as in parallel Gauss-Seidel: first the even parts, then the odd.
#include "fast/graph/graph.h"

EdgeId graph_find_edge(const Graph *graph, Vertex u, Vertex v) {
  const Vertex near = graph->nodes[u].degree <= graph->nodes[v].degree ? u : v;
  const Vertex far = u ^ v ^ near;
  const EdgeId *edges = edges_at(graph, near);
  for (uint32_t i = 0; i < graph->nodes[near].degree; i++)
    if (far_end(&graph->links[edges[i]], near) == far) return edges[i];
  return NO_EDGE;
}

bool graph_forbids(const Graph *graph, Vertex a, Vertex b, Vertex c) {
  if (graph->forbidden.exception_count == 0) return graph->forbidden.by_default;
  const Vertex *original = graph->original;
  return forbidden_has(&graph->forbidden, original[a], original[b], original[c]);
}

void graph_move_in_list(const Graph *graph, Vertex v, EdgeId edge, uint32_t place) {
  EdgeId *edges = edges_at(graph, v), *found = edges;
  while (*found != edge) found++;
  invariant(place < graph->nodes[v].degree && found < edges + graph->nodes[v].degree);
  *found = edges[place];
  edges[place] = edge;
}

Status graph_index_names(Graph *graph) {
  if (graph->renumbered) return TF2M_OK;
  graph->renumbered = array_new(graph->node_capacity, sizeof *graph->renumbered);
  if (!graph->renumbered) return TF2M_NO_MEMORY;
  for (Vertex v = 0; v < graph->node_count; v++) graph->renumbered[graph->original[v]] = v;
  return TF2M_OK;
}

uint32_t graph_part_of(const Graph *graph, Vertex v) {
  uint32_t low = 0, high = graph->part_count - 1;
  while (low < high) {
    const uint32_t middle = (low + high) / 2;
    if (v < graph->parts[middle].end_vertex)
      high = middle;
    else
      low = middle + 1;
  }
  return low;
}

Vertex least_wide_range(const Graph *graph, const Run *run) {
  const Vertex least = run_threshold(run, SLICED_VERTICES, SMALL_SLICED_VERTICES);
  return graph->node_count / SLICED_SHARE > least ? graph->node_count / SLICED_SHARE : least;
}

void graph_cut_slices(Graph *graph, const Run *run) {
  const Vertex n = graph->node_count;
  Vertex largest = 0;
  for (const Part *part = graph->parts; part < graph->parts + graph->part_count; part++)
    if (part->end_vertex - part->first_vertex > largest)
      largest = part->end_vertex - part->first_vertex;
  graph->slices = (Slices){0};
  if (!graph->is_wide && largest < least_wide_range(graph, run)) return;
  Slices slices = {.waves = run_threshold(run, WAVES, SMALL_WAVES)};
  while ((n - 1) >> slices.shift >= slices.waves * SLICES_IN_WAVE) slices.shift++;
  slices.count = ((n - 1) >> slices.shift) + 1;
  graph->slices = slices;
}

// The parts of one colour.
typedef struct {
  const Graph *graph;
  PartTask task;
  const void *context;
  size_t first, stride;
} Colour;

static void run_part(void *context, size_t index) {
  const Colour *colour = context;
  Part *part = &colour->graph->parts[colour->first + index * colour->stride];
  part->steps = 0;
  part->sum = 0;
  part->status = TF2M_OK;
  colour->task(colour->graph, part, colour->context);
}

Status graph_for_parts(const Graph *graph, Run *run, Sharing sharing, PartTask task,
                       const void *context) {
  const size_t colours = sharing == ALL_AT_ONCE ? 1 : graph->is_wide ? graph->part_count : 2;
  Colour colour = {graph, task, context, .stride = colours};
  for (; colour.first < colour.stride; colour.first++) {
    const size_t count = (graph->part_count + colour.stride - 1 - colour.first) / colour.stride;
    team_run(run->team, count, run_part, &colour);
  }
  for (uint32_t p = 0; p < graph->part_count; p++) {
    TRY(graph->parts[p].status);
    run_add_steps(run, graph->parts[p].steps);
  }
  return TF2M_OK;
}

Wide graph_sum_of_parts(const Graph *graph) {
  Wide sum = 0;
  for (uint32_t p = 0; p < graph->part_count; p++) sum += graph->parts[p].sum;
  return sum;
}

void graph_free(Graph *graph) {
  free(graph->nodes);
  free(graph->links);
  free(graph->incident);
  free(graph->original);
  free(graph->renumbered);
  forbidden_free(&graph->forbidden);
  free(graph->parts);
  free(graph->free_edges);
}

uint32_t graph_part_around(const Graph *graph, Vertex lowest, Vertex highest) {
  if (graph->is_wide) return graph->part_count;
  const uint32_t part = graph_part_of(graph, lowest);
  const bool is_narrow =
      part + 1 == graph->part_count || highest < graph->parts[part + 1].end_vertex;
  return is_narrow ? part : graph->part_count;
}
