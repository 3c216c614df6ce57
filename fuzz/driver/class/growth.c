// The limits on loops, degrees and triangles, tested for one new edge.
#include "fuzz/driver/class/growth.h"

Growth growth_open(const GraphClass *graphs, Vertex vertex_count) {
  return (Growth){
      graphs, {.vertex_count = vertex_count}, allocate(vertex_count, sizeof(Neighbourhood)), 0};
}

static bool has_room(const Growth *growth, Vertex v, int64_t more) {
  const Neighbourhood *around = &growth->around[v];
  return around->count + (around->has_loop ? 2 : 0) + more <= growth->graphs->degree.most;
}

static bool are_adjacent(const Growth *growth, Vertex u, Vertex v) {
  const bool is_u_smaller = growth->around[u].count < growth->around[v].count;
  const Neighbourhood *smaller = &growth->around[is_u_smaller ? u : v];
  for (uint32_t i = 0; i < smaller->count; i++)
    if (smaller->neighbours[i] == (is_u_smaller ? v : u)) return true;
  return false;
}

// Their number, and the last of them.
static uint32_t common_neighbours(Growth *growth, Vertex u, Vertex v, Vertex *last) {
  Neighbourhood *around = growth->around;
  uint32_t count = 0;
  growth->mark++;
  for (uint32_t i = 0; i < around[u].count; i++)
    around[around[u].neighbours[i]].mark = growth->mark;
  for (uint32_t i = 0; i < around[v].count; i++)
    if (around[around[v].neighbours[i]].mark == growth->mark) {
      *last = around[v].neighbours[i];
      count++;
    }
  return count;
}

static bool keeps_triangles_disjoint(Growth *growth, Vertex u, Vertex v) {
  Vertex apex = 0, other = 0;
  const uint32_t closed = common_neighbours(growth, u, v, &apex);
  return closed == 0 || (closed == 1 && !common_neighbours(growth, u, apex, &other) &&
                         !common_neighbours(growth, v, apex, &other));
}

static void add_neighbour(Neighbourhood *around, Vertex v) {
  if (around->count == around->capacity) {
    around->capacity = 2 * around->capacity + 4;
    around->neighbours = reallocate(around->neighbours, around->capacity, sizeof(Vertex));
  }
  around->neighbours[around->count++] = v;
}

bool growth_add(Growth *growth, CaseEdge edge) {
  const GraphClass *graphs = growth->graphs;
  const Vertex u = edge.u, v = edge.v;
  if ((int64_t)growth->c.edge_count >= graphs->edges.most || u >= growth->c.vertex_count ||
      v >= growth->c.vertex_count)
    return false;
  if (u == v) {
    if (!graphs->has_loops || growth->around[u].has_loop || !has_room(growth, u, 2)) return false;
    growth->around[u].has_loop = true;
  } else {
    if (!has_room(growth, u, 1) || !has_room(growth, v, 1) || are_adjacent(growth, u, v) ||
        (graphs->has_disjoint_triangles && !keeps_triangles_disjoint(growth, u, v)))
      return false;
    add_neighbour(&growth->around[u], v);
    add_neighbour(&growth->around[v], u);
  }
  case_add_edge(&growth->c, edge);
  return true;
}

Case growth_close(Growth *growth) {
  for (Vertex v = 0; v < growth->c.vertex_count; v++) free(growth->around[v].neighbours);
  free(growth->around);
  case_normalize(&growth->c);
  return growth->c;
}
