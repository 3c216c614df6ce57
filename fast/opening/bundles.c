// From adjacency lists to bundles, and back. A task takes one group of each wave, which together
// hold a range of vertices.
#include "fast/opening/bundles.h"

// The vertices of a group that have edges, by falling degree. Hubs come first.
typedef struct {
  uint32_t count, hubs;
  Vertex vertices[1 << GROUP_SHIFT];
  uint32_t degrees[1 << GROUP_SHIFT]; // in which a loop counts twice
} Roster;

static uint32_t degree_of(const Bundles *bundles, Vertex v) {
  const Graph *graph = bundles->graph;
  if (v >= graph->node_count) return 0;
  const uint32_t first = bundles->outline->first[v], end = bundles->outline->first[v + 1];
  uint32_t degree = end - first;
  for (uint32_t i = first; graph->total_cost > graph->link_count && i < end; i++) {
    const Edge *edge = &bundles->outline->edges[graph->incident[i]];
    degree += edge->u == edge->v;
  }
  return degree;
}

static void call_roster(const Bundles *bundles, uint32_t group, Roster *roster) {
  const uint32_t size = 1U << bundles->group_shift, wave = group / bundles->groups_in_wave,
                 first_run = group % bundles->groups_in_wave * size, top = bundles->hub_degree + 1;
  uint32_t degrees[1 << GROUP_SHIFT], next[HUB_DEGREE + 3] = {0};
  for (uint32_t i = 0; i < size; i++) {
    degrees[i] = degree_of(bundles, vertex_in_wave(bundles, wave, first_run + i));
    next[degrees[i] < top ? top - degrees[i] + 1 : 1]++;
  }
  for (uint32_t rank = 1; rank <= top; rank++) next[rank] += next[rank - 1];
  roster->hubs = next[1];
  roster->count = next[top];
  for (uint32_t i = 0; i < size; i++) {
    const uint32_t place = next[degrees[i] < top ? top - degrees[i] : 0]++;
    roster->vertices[place] = vertex_in_wave(bundles, wave, first_run + i);
    roster->degrees[place] = degrees[i];
  }
}

static uint32_t vertices_in_bundle(const Roster *roster, uint32_t place) {
  return place < roster->hubs ? 1 : roster->count - place < LANES ? roster->count - place : LANES;
}

static uint32_t arcs_in_bundle(const Roster *roster, uint32_t place) {
  const uint32_t degree = roster->degrees[place];
  return (place < roster->hubs ? (degree + LANES - 1) / LANES : degree) * LANES;
}

// The sizes go where the next group will start.
static void measure_groups(void *context, size_t index) {
  const Bundles *bundles = context;
  Roster roster = {0};
  for (size_t group = index; group < bundles->group_count; group += bundles->groups_in_wave) {
    call_roster(bundles, (uint32_t)group, &roster);
    Group size = {0};
    for (uint32_t i = 0; i < roster.count; i += vertices_in_bundle(&roster, i)) {
      size.first_bundle++;
      size.first_arc += arcs_in_bundle(&roster, i);
    }
    bundles->groups[group + 1] = size;
  }
}

static inline void set_arc(const Bundles *bundles, uint32_t arc, Slot far, float weight) {
  bundles->far[arc] = far;
  bundles->net[arc] = weight;
}

static inline void fill_lane(const Bundles *bundles, Vertex v, const EdgeId *incident,
                             const EdgeId *end) {
  ArcRange range = arcs_of_slot(bundles, slot_of_vertex(bundles, v));
  const Edge *edges = bundles->outline->edges;
  float half_loop = 0;
  for (; incident < end; incident++, range.first += range.stride) {
    const Edge edge = edges[*incident];
    if (edge.u == edge.v)
      set_arc(bundles, range.first, bundles->nowhere, half_loop = (float)edge.weight / 2);
    else
      set_arc(bundles, range.first, slot_of_vertex(bundles, edge.u ^ edge.v ^ v),
              (float)edge.weight);
  }
  for (uint32_t arc = range.first; arc < range.end; arc += range.stride)
    set_arc(bundles, arc, bundles->nowhere, arc == range.first ? half_loop : 0);
}

// An edge of weight 0 or less is like padding.
static void start_states(const Bundles *bundles, const Group *group) {
  for (uint32_t arc = group->first_arc, end = group[1].first_arc; arc < end; arc += LANES) {
    Floats *net = (Floats *)&bundles->net[arc];
    const Mask is_positive = *net > 0;
    *(Mask *)&bundles->state[arc] = (Mask)(1 / where(is_positive, *net, all_lanes(1))) & ~FULL;
    *net = where(is_positive, *net, all_lanes(-1));
  }
}

static void place_bundles(const Bundles *bundles, uint32_t group, const Roster *roster) {
  uint32_t bundle = bundles->groups[group].first_bundle, arc = bundles->groups[group].first_arc;
  for (uint32_t i = 0, count; i < roster->count; i += count, bundle++) {
    count = vertices_in_bundle(roster, i);
    bundles->first_arc[bundle] = arc;
    arc += arcs_in_bundle(roster, i);
    for (uint32_t lane = LANES; lane-- > 0;) {
      const bool is_owned = lane < count || i < roster->hubs;
      const Slot slot =
          is_owned ? slot_of_vertex(bundles, roster->vertices[i + lane % count]) : bundles->nowhere;
      bundles->owners[(size_t)bundle * LANES + lane] = slot;
      if (is_owned) bundles->home[slot] = bundle * LANES + lane;
      for (uint32_t a = bundles->first_arc[bundle] + lane; !is_owned && a < arc; a += LANES)
        set_arc(bundles, a, bundles->nowhere, 0);
    }
  }
}

static void place_groups(void *context, size_t index) {
  const Bundles *bundles = context;
  Roster roster = {0};
  for (size_t group = index; group < bundles->group_count; group += bundles->groups_in_wave) {
    call_roster(bundles, (uint32_t)group, &roster);
    place_bundles(bundles, (uint32_t)group, &roster);
  }
}

static Vertex range_start(const Bundles *bundles, size_t index) {
  const size_t start = index << (bundles->group_shift + bundles->wave_shift);
  const Vertex n = bundles->graph->node_count;
  return start < n ? (Vertex)start : n;
}

static void fill_range(void *context, size_t index) {
  const Bundles bundles = *(const Bundles *)context;
  const uint32_t *first = bundles.outline->first;
  const EdgeId *incident = bundles.graph->incident;
  const Vertex start = range_start(&bundles, index), end = range_start(&bundles, index + 1);
  uint32_t ahead = bundles.graph->is_wide ? first[start] : first[end];
  for (Vertex v = start; v < end; v++) {
    for (; ahead < first[v] + PREFETCHED_ARCS && ahead < first[end]; ahead++)
      __builtin_prefetch(&bundles.outline->edges[incident[ahead]]);
    if (first[v] < first[v + 1])
      fill_lane(&bundles, v, incident + first[v], incident + first[v + 1]);
  }
  for (size_t group = index; group < bundles.group_count; group += bundles.groups_in_wave)
    start_states(&bundles, &bundles.groups[group]);
}

Status bundles_build(Bundles *bundles, Run *run, const Graph *graph, const Outline *outline) {
  *bundles = (Bundles){.graph = graph,
                       .outline = outline,
                       .wave_shift = run_threshold(run, WAVE_SHIFT, SMALL_WAVE_SHIFT),
                       .group_shift = run_threshold(run, GROUP_SHIFT, SMALL_GROUP_SHIFT),
                       .hub_degree = run_threshold(run, HUB_DEGREE, SMALL_HUB_DEGREE)};
  while (bundles->group_shift > 0 &&
         graph->node_count >> (bundles->wave_shift + bundles->group_shift - 1) == 0)
    bundles->group_shift--;
  bundles->groups_in_wave = (graph->node_count >> (bundles->wave_shift + bundles->group_shift)) + 1;
  bundles->group_count = bundles->groups_in_wave << bundles->wave_shift;
  bundles->nowhere = bundles->group_count << bundles->group_shift;
  Group *groups = bundles->groups = array_zeroed((size_t)bundles->group_count + 1, sizeof(Group));
  if (!groups) return TF2M_NO_MEMORY;
  team_run(run->team, bundles->groups_in_wave, measure_groups, bundles);
  for (Group *group = groups; group < groups + bundles->group_count; group++) {
    group[1].first_bundle += group->first_bundle;
    group[1].first_arc += group->first_arc;
  }
  const Group end = groups[bundles->group_count];
  bundles->first_arc = array_new((size_t)end.first_bundle + 1, sizeof(uint32_t));
  bundles->owners = array_new(end.first_bundle, LANES * sizeof(Slot));
  bundles->home = array_new(bundles->nowhere, sizeof(uint32_t));
  bundles->far = array_new((size_t)end.first_arc + PREFETCHED_PRICES, sizeof(Slot));
  bundles->net = array_new(end.first_arc, sizeof(float));
  bundles->state = array_new(end.first_arc, sizeof(uint32_t));
  if (!bundles->first_arc || !bundles->owners || !bundles->home || !bundles->far || !bundles->net ||
      !bundles->state)
    return TF2M_NO_MEMORY;
  bundles->first_arc[end.first_bundle] = end.first_arc;
  memset(bundles->far + end.first_arc, 0, PREFETCHED_PRICES * sizeof(Slot));
  team_run(run->team, bundles->groups_in_wave, place_groups, bundles);
  team_run(run->team, bundles->groups_in_wave, fill_range, bundles);
  run_add_steps(run, end.first_arc);
  return TF2M_OK;
}

typedef struct {
  const Bundles *bundles;
  uint16_t *centres;
} Reading;

// Each part writes the edges that are its own, some of them twice.
static void read_part(const Graph *graph, Part *part, const void *context) {
  const Reading *reading = context;
  const Bundles bundles = *reading->bundles;
  const uint32_t *first = bundles.outline->first;
  const EdgeId first_edge = part->first_edge, edge_count = part->end_edge - first_edge;
  uint16_t elsewhere = 0;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++) {
    if (first[v] == first[v + 1]) continue;
    ArcRange range = arcs_of_slot(&bundles, slot_of_vertex(&bundles, v));
    for (uint32_t i = first[v]; i < first[v + 1]; i++, range.first += range.stride) {
      const EdgeId e = graph->incident[i];
      *(e - first_edge < edge_count ? &reading->centres[e] : &elsewhere) =
          (uint16_t)bundles.state[range.first];
    }
  }
}

Status bundles_read_centres(const Bundles *bundles, Run *run, uint16_t *centres) {
  return graph_for_parts(bundles->graph, run, ALL_AT_ONCE, read_part, &(Reading){bundles, centres});
}

void bundles_free(Bundles *bundles) {
  free(bundles->groups);
  free(bundles->first_arc);
  free(bundles->owners);
  free(bundles->home);
  free(bundles->far);
  free(bundles->net);
  free(bundles->state);
  *bundles = (Bundles){0};
}
