// Look-ups in the engine's graph, and the schedule by which threads share its parts.
#include "fast/graph/graph.h"

EdgeId graph_find_edge(const Engine *engine, Vertex u, Vertex v) {
  const Vertex near = engine->nodes[u].degree <= engine->nodes[v].degree ? u : v;
  const Vertex far = u ^ v ^ near;
  const EdgeId *edges = edges_at(engine, near);
  for (uint32_t i = 0; i < engine->nodes[near].degree; i++)
    if (far_end(&engine->links[edges[i]], near) == far) return edges[i];
  return NO_EDGE;
}

bool graph_forbids(const Engine *engine, Vertex a, Vertex b, Vertex c) {
  if (engine->forbidden.exception_count == 0) return engine->forbidden.by_default;
  const Vertex *original = engine->original;
  return forbidden_has(&engine->forbidden, original[a], original[b], original[c]);
}

Status graph_index_names(Engine *engine) {
  if (engine->renamed) return TF2M_OK;
  engine->renamed = array_new(engine->node_capacity, sizeof *engine->renamed);
  if (!engine->renamed) return TF2M_NO_MEMORY;
  for (Vertex v = 0; v < engine->node_count; v++) engine->renamed[engine->original[v]] = v;
  return TF2M_OK;
}

uint32_t graph_part_of(const Engine *engine, Vertex v) {
  uint32_t low = 0, high = engine->part_count - 1;
  while (low < high) {
    const uint32_t middle = (low + high) / 2;
    if (v < engine->parts[middle].end_vertex)
      high = middle;
    else
      low = middle + 1;
  }
  return low;
}

typedef struct {
  Engine *engine;
  PartTask task;
  void *context;
  size_t first, stride;
} Shift;

static void run_part(void *context, size_t index) {
  const Shift *shift = context;
  Part *part = &shift->engine->parts[shift->first + index * shift->stride];
  part->steps = 0;
  part->sum = 0;
  part->status = TF2M_OK;
  shift->task(shift->engine, part, shift->context);
}

Status graph_for_parts(Engine *engine, Schedule schedule, PartTask task, void *context) {
  Shift shift = {engine, task, context, 0, schedule == NEIGHBOURS_APART ? 2 : 1};
  for (; shift.first < shift.stride; shift.first++) {
    const size_t count = (engine->part_count + shift.stride - 1 - shift.first) / shift.stride;
    team_run(engine->team, count, run_part, &shift);
  }
  for (uint32_t p = 0; p < engine->part_count; p++) {
    TRY(engine->parts[p].status);
    engine->steps += engine->parts[p].steps;
  }
  return TF2M_OK;
}

Wide graph_sum_of_parts(const Engine *engine) {
  Wide sum = 0;
  for (uint32_t p = 0; p < engine->part_count; p++) sum += engine->parts[p].sum;
  return sum;
}
