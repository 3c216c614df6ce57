// Growing and shrinking the lists of edges. A list that has no free place after it moves to the end
// of `incident`, with as many free places as it has edges; NO_EDGE marks a free place.
#include "fast/graph/growth.h"

#include <string.h>

#include "fast/dual/rows.h"

// A new vertex or edge may join any two parts, so from then on there is only one.
static void join_parts(Engine *engine) {
  if (engine->part_count > 1) {
    for (size_t r = 0; r < engine->rows.count; r++) engine->rows.items[r].part = 0;
    rows_forget_indices(&engine->rows);
  }
  engine->part_count = 1;
  engine->parts[0] = (Part){.end_vertex = engine->node_count, .end_edge = engine->link_count};
}

static Status reserve_nodes(Engine *engine, size_t needed) {
  if (needed <= engine->node_capacity) return TF2M_OK;
  TRY(array_reserve(&engine->nodes, &engine->node_capacity, needed, sizeof *engine->nodes));
  TRY(array_resize(&engine->prices, engine->node_capacity, sizeof *engine->prices));
  TRY(array_resize(&engine->original, engine->node_capacity, sizeof *engine->original));
  TRY(array_resize(&engine->renamed, engine->node_capacity, sizeof *engine->renamed));
  free(engine->visits);
  engine->visits = NULL;
  return TF2M_OK;
}

Status growth_find_vertex(Engine *engine, Vertex original, Vertex *vertex) {
  TRY(graph_index_names(engine));
  if (original >= engine->node_count) {
    TRY(reserve_nodes(engine, (size_t)original + 1));
    for (Vertex v = engine->node_count; v <= original; v++) {
      engine->nodes[v] = (Node){.mates = {NO_EDGE, NO_EDGE}};
      engine->prices[v] = 0;
      engine->original[v] = engine->renamed[v] = v;
    }
    engine->node_count = original + 1;
    join_parts(engine);
  }
  *vertex = engine->renamed[original];
  return TF2M_OK;
}

static Status append_to_list(Engine *engine, Vertex v, EdgeId edge) {
  Node *node = &engine->nodes[v];
  const size_t end = (size_t)node->first + node->degree;
  if (end == engine->incident_count || engine->incident[end] != NO_EDGE) {
    const size_t first = engine->incident_count, count = first + 2 * (size_t)node->degree + 2;
    if (count > UINT32_MAX) return TF2M_NO_MEMORY;
    TRY(array_reserve(&engine->incident, &engine->incident_capacity, count, sizeof(EdgeId)));
    for (size_t i = first; i < count; i++) engine->incident[i] = NO_EDGE;
    for (uint32_t i = 0; i < node->degree; i++) {
      engine->incident[first + i] = engine->incident[node->first + i];
      engine->incident[node->first + i] = NO_EDGE;
    }
    node->first = (uint32_t)first;
    engine->incident_count = count;
  }
  engine->incident[node->first + node->degree++] = edge;
  return TF2M_OK;
}

Status growth_add_edge(Engine *engine, Vertex u, Vertex v, EdgeId *edge) {
  TRY(array_reserve(&engine->links, &engine->link_capacity, (size_t)engine->link_count + 1,
                    sizeof *engine->links));
  *edge = engine->vacant_count > 0 ? engine->vacant[--engine->vacant_count] : engine->link_count++;
  engine->links[*edge] = (Link){.u = u < v ? u : v, .v = u < v ? v : u};
  engine->total_cost += cost_of(&engine->links[*edge]);
  join_parts(engine);
  TRY(append_to_list(engine, u, *edge));
  return u == v ? TF2M_OK : append_to_list(engine, v, *edge);
}

// Swaps the edge into the given place of the vertex's list.
static void move_in_list(Engine *engine, Vertex v, EdgeId edge, uint32_t place) {
  EdgeId *edges = engine->incident + engine->nodes[v].first, *found = edges;
  while (*found != edge) found++;
  *found = edges[place];
  edges[place] = edge;
}

Status growth_remove_edge(Engine *engine, EdgeId edge) {
  TRY(array_reserve(&engine->vacant, &engine->vacant_capacity, engine->vacant_count + 1,
                    sizeof *engine->vacant));
  engine->vacant[engine->vacant_count++] = edge;
  const Link *link = &engine->links[edge];
  engine->total_cost -= cost_of(link);
  for (int end = is_loop(link); end < 2; end++) {
    const Vertex v = end ? link->v : link->u;
    Node *node = &engine->nodes[v];
    move_in_list(engine, v, edge, --node->degree);
    engine->incident[node->first + node->degree] = NO_EDGE;
  }
  return TF2M_OK;
}

void growth_set_candidate(Engine *engine, EdgeId edge, bool candidate) {
  Link *link = &engine->links[edge];
  if (link->candidate == candidate) return;
  set_candidate(engine, link, candidate);
  for (int end = is_loop(link); end < 2; end++) {
    const Vertex v = end ? link->v : link->u;
    Node *node = &engine->nodes[v];
    move_in_list(engine, v, edge, candidate ? node->candidates++ : --node->candidates);
  }
}
