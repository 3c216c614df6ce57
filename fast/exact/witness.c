// An edge of a component has the matching's fate, so EDGE_IN means that the set drops it.
#include "fast/exact/witness.h"

#include "fast/primal/matching.h"

typedef struct {
  uint32_t *edges; // of the core
  uint32_t count;
  Wide gain;         // in units
  Wide seeming_gain; // in the piece's defect
  bool leaves;
} Component;

static bool is_changed(const Core *core, const CoreEdge *edge) {
  return (edge->fate == EDGE_IN) != core->graph->links[edge->edge].chosen;
}

// Gives the edge the matching's fate, which marks it as seen.
static void take_edge(Core *core, Component *component, uint32_t index) {
  CoreEdge *edge = &core->edges[index];
  if (!is_changed(core, edge)) return;
  const int sign = edge->fate == EDGE_IN ? 1 : -1;
  edge->fate = sign > 0 ? EDGE_OUT : EDGE_IN;
  component->edges[component->count++] = index;
  component->gain += sign * (Wide)core->graph->links[edge->edge].weight;
  component->seeming_gain += sign * (edge->reduced + edge->refund + core->vertices[edge->a].price +
                                     (edge->b == OUTSIDE ? 0 : core->vertices[edge->b].price));
  component->leaves |= edge->b == OUTSIDE;
}

static void gather_component(Core *core, Component *component, uint32_t first) {
  *component = (Component){.edges = component->edges};
  take_edge(core, component, first);
  for (uint32_t i = 0; i < 2 * component->count; i++) {
    const CoreEdge *edge = &core->edges[component->edges[i / 2]];
    const uint32_t place = i % 2 ? edge->b : edge->a;
    for (uint32_t k = 0; place != OUTSIDE && k < core->vertices[place].degree; k++)
      take_edge(core, component, core_edges_at(core, place)[k]);
  }
}

// Drops the component's edges with this fate, and chooses the others.
static void flip(const Core *core, const Component *component, Fate dropped) {
  for (int is_choosing = 0; is_choosing < 2; is_choosing++)
    for (uint32_t i = 0; i < component->count; i++) {
      const CoreEdge *edge = &core->edges[component->edges[i]];
      if ((edge->fate != dropped) == is_choosing)
        (is_choosing ? choose_edge : drop_edge)(core->graph, edge->edge);
    }
}

// The piece does not see a forbidden triangle with a corner outside. Returns that, or NO_VERTEX.
static Vertex outside_corner(const Core *core, const Component *component) {
  const Graph *graph = core->graph;
  for (uint32_t i = 0; i < component->count; i++) {
    const EdgeId edge = core->edges[component->edges[i]].edge;
    const Link *link = &graph->links[edge];
    if (!link->chosen || is_loop(link)) continue;
    const EdgeId *at_u = graph->nodes[link->u].mates, *at_v = graph->nodes[link->v].mates;
    const EdgeId leg = at_u[at_u[0] == edge];
    if (closes_forbidden_ring(graph, link->u, leg, link->v, at_v[at_v[0] == edge]))
      return far_end(&graph->links[leg], link->u);
  }
  return NO_VERTEX;
}

static int32_t coefficient_in(const Rows *rows, const Row *row, EdgeId edge) {
  const Member *member = members_of(rows, row);
  while (member->edge != edge) member++;
  return (int32_t)member->coefficient;
}

static void add_up_changes(Grower *grower, const Rows *rows, const CoreEdge *edge) {
  for (uint32_t at = rows->edge_first[edge->edge]; at < rows->edge_first[edge->edge + 1]; at++) {
    const Row *row = &rows->items[rows->by_edge[at]];
    if (row->price == 0) continue;
    grower->row_changes[rows->by_edge[at]] +=
        (edge->fate == EDGE_IN ? -1 : 1) * coefficient_in(rows, row, edge->edge);
    run_add_steps(grower->run, row->member_count / SCANNED_PER_STEP);
  }
}

static Status note_slackened_rows(Grower *grower, const Core *core, const Component *component) {
  const Rows *rows = &grower->pieces->partition.dual->rows;
  for (uint32_t i = 0; i < component->count; i++)
    add_up_changes(grower, rows, &core->edges[component->edges[i]]);
  for (uint32_t i = 0; i < component->count; i++) {
    const EdgeId edge = core->edges[component->edges[i]].edge;
    for (uint32_t at = rows->edge_first[edge]; at < rows->edge_first[edge + 1]; at++) {
      TRY(array_reserve(&grower->rows, &grower->row_capacity, grower->row_count + 1,
                        sizeof *grower->rows));
      if (grower->row_changes[rows->by_edge[at]] < 0)
        grower->rows[grower->row_count++] = rows->by_edge[at];
      grower->row_changes[rows->by_edge[at]] = 0;
    }
  }
  return TF2M_OK;
}

static Status note_exits(Grower *grower, const Core *core, const Component *component) {
  for (uint32_t i = 0; i < component->count; i++) {
    const CoreEdge *edge = &core->edges[component->edges[i]];
    const Link *link = &core->graph->links[edge->edge];
    if (edge->b == OUTSIDE)
      TRY(grower_reach(grower, far_end(link, core->vertices[edge->a].vertex), !link->chosen,
                       (float)component->seeming_gain));
  }
  return TF2M_OK;
}

// A row that the mended matching leaves slack is a new defect, which the piece takes in.
static Status mend(Grower *grower, Core *core, const Component *component) {
  flip(core, component, EDGE_IN);
  const Vertex corner = outside_corner(core, component);
  if (corner != NO_VERTEX) {
    flip(core, component, EDGE_OUT);
    return grower_reach(grower, corner, false, 0);
  }
  matching_follow_gain(grower->primal, component->gain);
  const Status status = note_slackened_rows(grower, core, component);
  for (uint32_t i = 0; i < component->count; i++) {
    CoreEdge *edge = &core->edges[component->edges[i]];
    edge->fate = edge->fate == EDGE_IN ? EDGE_OUT : EDGE_IN;
  }
  return status;
}

static Status follow_components(Grower *grower, Core *core, Component *component,
                                Wide *least_gain) {
  for (uint32_t e = 0; e < core->edge_count; e++) {
    gather_component(core, component, e);
    if (component->seeming_gain <= 0) continue;
    if (!component->leaves && component->gain > 0) {
      TRY(mend(grower, core, component));
      continue;
    }
    if (*least_gain == 0 || component->seeming_gain < *least_gain)
      *least_gain = component->seeming_gain;
    TRY((component->leaves ? note_exits : note_slackened_rows)(grower, core, component));
  }
  return TF2M_OK;
}

Status witness_follow(Grower *grower, uint32_t piece, Core *core) {
  const Rows *rows = &grower->pieces->partition.dual->rows;
  if (!grower->row_changes) grower->row_changes = array_zeroed(rows->count, sizeof(int32_t));
  Component component = {.edges = array_new(core->edge_count, sizeof(uint32_t))};
  Wide gain = 0;

  const Status status = grower->row_changes && component.edges
                            ? follow_components(grower, core, &component, &gain)
                            : TF2M_NO_MEMORY;
  free(component.edges);
  run_add_steps(grower->run, core->edge_count);
  return status == TF2M_OK ? grower_grow(grower, piece, core, (float)gain) : status;
}
