// The two fuller sides of a violated triangle are the two fullest edges at the corner between them.
// The third is nearly always among the three fullest at its ends, and nowhere else is looked at.
#include "fast/opening/triangles.h"

// A key has an arc's centre, in units of 1/ROUGH_FULL, above its place in the bundle.
enum {
  LEGS = 3,
  DROPPED_BITS = 9,
  ROUGH_FULL = FULL >> DROPPED_BITS,
  PLACE_BITS = 24,
  PLACE_MASK = (1 << PLACE_BITS) - 1
};

// The fullest edges at a vertex. One whose centre is 0 stands for none.
typedef struct {
  Slot far[LEGS];
  uint8_t centres[LEGS];
} Legs;

typedef struct {
  TriangleRow *items;
  size_t count, capacity;
  Status status;
} Found;

typedef struct {
  const Bundles *bundles;
  Triangles *triangles;
  Legs *legs;   // for each slot, and for `nowhere`
  Found *found; // for each group
} Separation;

INLINED void list_legs(const Separation *separation, size_t group) {
  const Bundles bundles = *separation->bundles;
  Legs *all = separation->legs;
  memset(all + (group << bundles.group_shift), 0, sizeof *all << bundles.group_shift);
  for (uint32_t b = bundles.groups[group].first_bundle; b < bundles.groups[group + 1].first_bundle;
       b++) {
    const uint32_t first = bundles.first_arc[b], end = bundles.first_arc[b + 1];
    Mask places = (Mask){0, 1, 2, 3, 4, 5, 6, 7};
    Podium top = {0};
    for (uint32_t arc = first; arc < end; arc += LANES, places = (places + LANES) & PLACE_MASK)
      top = ranked(
          top, (Floats)((*(const Mask *)&bundles.state[arc] & FULL) >> DROPPED_BITS << PLACE_BITS |
                        places));
    if (is_hub(&bundles, b)) top = ranked_across(top);
    const Mask keys[LEGS] = {(Mask)top.first, (Mask)top.second, (Mask)top.third};
    const Slot *owners = &bundles.owners[(size_t)b * LANES];
    for (int lane = 0; lane < LANES && owners[lane] != bundles.nowhere; lane++)
#pragma GCC unroll 3
      for (int i = 0; i < LEGS; i++) {
        all[owners[lane]].far[i] = bundles.far[first + (uint32_t)(keys[i][lane] & PLACE_MASK)];
        all[owners[lane]].centres[i] = (uint8_t)(keys[i][lane] >> PLACE_BITS);
      }
  }
}

static void list_legs_portably(void *context, size_t group) { list_legs(context, group); }
WITH_VECTORS static void list_legs_with_vectors(void *context, size_t group) {
  list_legs(context, group);
}

static bool is_forbidden(const Bundles *bundles, const Slot *corners) {
  return bundles->graph->forbidden.exception_count == 0 ||
         graph_forbids(bundles->graph, vertex_of_slot(bundles, corners[0]),
                       vertex_of_slot(bundles, corners[1]), vertex_of_slot(bundles, corners[2]));
}

// Orders the sides of a triangle by their centres, and then by the corners that they face.
static uint64_t rank_of(uint32_t centre, Slot facing) { return (uint64_t)centre << 32 | facing; }

// Only the corner that faces the emptiest side reports a triangle.
static bool is_apex(const Separation *separation, Slot apex) {
  const Legs *legs = &separation->legs[apex], *next = &separation->legs[legs->far[0]];
  uint32_t base = 0;
  for (int i = 0; i < LEGS; i++)
    base += next->centres[i] & -(uint32_t)(next->far[i] == legs->far[1]);
  const uint64_t rank = rank_of(base, apex);
  const unsigned is_violated = base + legs->centres[0] + legs->centres[1] >
                               (uint32_t)((2 + BUNDLE_VIOLATION) * (float)ROUGH_FULL),
                 is_emptiest = (unsigned)(rank < rank_of(legs->centres[0], legs->far[1])) &
                               (rank < rank_of(legs->centres[1], legs->far[0]));
  return is_violated & is_emptiest & (legs->far[1] != separation->bundles->nowhere);
}

static void search_group(void *context, size_t group) {
  const Separation *separation = context;
  const Bundles *bundles = separation->bundles;
  const Legs *legs = separation->legs;
  const Slot first = (Slot)group << bundles->group_shift,
             end = first + (1U << bundles->group_shift);
  Slot apexes[1 << GROUP_SHIFT];
  uint32_t count = 0;
  for (Slot slot = first; slot < end; slot++) {
    __builtin_prefetch(
        &legs[legs[slot + PREFETCHED_LEGS < end ? slot + PREFETCHED_LEGS : slot].far[0]]);
    apexes[count] = slot;
    count += is_apex(separation, slot);
  }
  Found found = {0};
  found.status = array_reserve(&found.items, &found.capacity, count, sizeof *found.items);
  for (uint32_t i = 0; i < count && found.status == TF2M_OK; i++) {
    const Triangle slots =
        sorted_triangle(apexes[i], legs[apexes[i]].far[0], legs[apexes[i]].far[1]);
    const TriangleRow triangle = {.corners = {slots.a, slots.b, slots.c}};
    if (!triangles_knows(separation->triangles, triangle.corners) &&
        is_forbidden(bundles, triangle.corners))
      found.items[found.count++] = triangle;
  }
  separation->found[group] = found;
}

static Status keep_found(const Separation *separation) {
  const Found *end = separation->found + separation->bundles->group_count;
  size_t count = 0;
  for (const Found *found = separation->found; found < end; found++) {
    TRY(found->status);
    count += found->count;
  }
  TRY(triangles_reserve(separation->triangles, count));
  for (const Found *found = separation->found; found < end; found++)
    for (size_t i = 0; i < found->count; i++) triangles_add(separation->triangles, found->items[i]);
  return TF2M_OK;
}

Status triangles_separate(Triangles *triangles, const Bundles *bundles, Run *run) {
  if (forbids_nothing(&bundles->graph->forbidden)) return TF2M_OK;
  run_enter(run, PHASE_TRIANGLES);
  Separation separation = {.bundles = bundles,
                           .triangles = triangles,
                           .legs = array_new((size_t)bundles->nowhere + 1, sizeof(Legs)),
                           .found = array_zeroed(bundles->group_count, sizeof(Found))};
  const uint32_t known = triangles->count;
  Status status = separation.legs && separation.found ? TF2M_OK : TF2M_NO_MEMORY;
  if (status == TF2M_OK) {
    separation.legs[bundles->nowhere] = (Legs){0};
    team_run(run->team, bundles->group_count,
             uses_vectors(run) ? list_legs_with_vectors : list_legs_portably, &separation);
    team_run(run->team, bundles->group_count, search_group, &separation);
    status = keep_found(&separation);
  }
  for (uint32_t group = 0; separation.found && group < bundles->group_count; group++)
    free(separation.found[group].items);
  free(separation.legs);
  free(separation.found);
  run_add_steps(run, bundles->groups[bundles->group_count].first_arc / SCANNED_PER_STEP);
  return status == TF2M_OK && triangles->count > known
             ? triangles_connect(triangles, bundles, run, known)
             : status;
}
