// The two fuller sides of a violated triangle are the two fullest edges at the corner between them.
// The third is nearly always among the three fullest at its ends, and nowhere else is looked at.
#include "fast/opening/triangles.h"

enum { MOST_TRIANGLES = 1 << 29, ARCS_OF_TRIANGLE = 2 * CORNERS };

// A key has an arc's centre, in units of 1/ROUGH_FULL, above its place in the bundle.
enum {
  LEGS = 3,
  ROUGH_FULL = 127,
  DROPPED_BITS = 9,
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
    Mask places = {0, 1, 2, 3, 4, 5, 6, 7};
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

static bool is_known(const Triangles *triangles, const Slot *corners) {
  uint32_t t = triangles->latest[corners[0]];
  while (t != NO_TRIANGLE &&
         memcmp(triangles->items[t].corners, corners, CORNERS * sizeof(Slot)) != 0)
    t = triangles->items[t].earlier;
  return t != NO_TRIANGLE;
}

static bool is_forbidden(const Bundles *bundles, const Slot *corners) {
  return bundles->graph->forbidden.exception_count == 0 ||
         graph_forbids(bundles->graph, vertex_of_slot(bundles, corners[0]),
                       vertex_of_slot(bundles, corners[1]), vertex_of_slot(bundles, corners[2]));
}

static TriangleRow triangle_of(Slot a, Slot b, Slot c) {
  const Slot low = a < b ? a : b, high = a ^ b ^ low, lowest = c < low ? c : low,
             highest = c > high ? c : high;
  return (TriangleRow){.corners = {lowest, a ^ b ^ c ^ lowest ^ highest, highest}};
}

// Orders the sides of a triangle by their centres, and then by the corners that they face.
static uint64_t rank_of(uint32_t centre, Slot facing) { return (uint64_t)centre << 32 | facing; }

// Only the corner that faces the emptiest side reports a triangle.
static bool is_apex(const Separation *separation, Slot apex) {
  const Legs *legs = &separation->legs[apex], *next = &separation->legs[legs->far[0]];
  uint32_t base = 0;
  for (int i = 0; i < LEGS; i++)
    base += next->centres[i] & -(uint32_t)(next->far[i] == legs->far[1]);
  return (base + legs->centres[0] + legs->centres[1] >
          (uint32_t)((2 + BUNDLE_VIOLATION) * ROUGH_FULL)) &
         (rank_of(base, apex) < rank_of(legs->centres[0], legs->far[1])) &
         (rank_of(base, apex) < rank_of(legs->centres[1], legs->far[0])) &
         (legs->far[1] != separation->bundles->nowhere);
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
    const TriangleRow triangle =
        triangle_of(apexes[i], legs[apexes[i]].far[0], legs[apexes[i]].far[1]);
    if (!is_known(separation->triangles, triangle.corners) &&
        is_forbidden(bundles, triangle.corners))
      found.items[found.count++] = triangle;
  }
  separation->found[group] = found;
}

static Status grow_floats(float **floats, size_t count, size_t size) {
  TRY(array_resize(floats, size, sizeof **floats));
  memset(*floats + count, 0, (size - count) * sizeof **floats);
  return TF2M_OK;
}

static Status keep_found(const Separation *separation) {
  Triangles *triangles = separation->triangles;
  const Found *end = separation->found + separation->bundles->group_count;
  size_t size = triangles->count + LANES;
  for (const Found *found = separation->found; found < end; found++) {
    TRY(found->status);
    size += found->count;
  }
  TRY(array_resize(&triangles->items, size, sizeof(TriangleRow)));
  TRY(grow_floats(&triangles->prices, triangles->count, size));
  TRY(grow_floats(&triangles->rises, triangles->count, size));
  for (const Found *found = separation->found; found < end; found++)
    for (size_t i = 0; i < found->count && triangles->count < MOST_TRIANGLES; i++) {
      TriangleRow triangle = found->items[i];
      triangle.earlier = triangles->latest[triangle.corners[0]];
      triangles->latest[triangle.corners[0]] = triangles->count;
      triangles->items[triangles->count++] = triangle;
    }
  return TF2M_OK;
}

// The two contacts of a corner. The first says which it is.
static void find_arcs(const Bundles *bundles, const Slot *corners, Contact *pair) {
  const Slot next = corners[(pair->side + 1) % CORNERS], last = corners[(pair->side + 2) % CORNERS];
  const ArcRange range = arcs_of_slot(bundles, corners[pair->side]);
  uint32_t forward = 0, backward = 0;
  for (uint32_t arc = range.first; arc < range.end; arc += range.stride) {
    forward = bundles->far[arc] == next ? arc : forward;
    backward = bundles->far[arc] == last ? arc : backward;
  }
  pair[0].arc = forward;
  pair[1] = (Contact){.arc = backward, .triangle = pair->triangle, .side = CORNERS};
}

typedef struct {
  const Bundles *bundles;
  const Triangles *triangles;
  Contact *old_contacts;
  uint32_t *old_first;
} Listing;

// A group's old contacts come first, and then the new.
static void complete_contacts(void *context, size_t group) {
  const Listing *listing = context;
  const Triangles *triangles = listing->triangles;
  Contact *pair = triangles->contacts + triangles->first_contact[group],
          *end = triangles->contacts + triangles->first_contact[group + 1];
  for (uint32_t i = listing->old_first[group]; i < listing->old_first[group + 1]; i++)
    *pair++ = listing->old_contacts[i];
  for (; pair < end; pair += 2) {
    if (end - pair > PREFETCHED_CONTACTS)
      __builtin_prefetch(&triangles->items[pair[PREFETCHED_CONTACTS].triangle]);
    find_arcs(listing->bundles, triangles->items[pair->triangle].corners, pair);
  }
}

// A counting sort of the new triangles' corners, which leaves room for the old.
static void place_corners(const Listing *listing, uint32_t known) {
  const Triangles *triangles = listing->triangles;
  const unsigned shift = listing->bundles->group_shift;
  uint32_t *next = triangles->first_contact + 1, placed = 0;
  for (uint32_t t = known; t < triangles->count; t++)
    for (int i = 0; i < CORNERS; i++) next[triangles->items[t].corners[i] >> shift] += 2;
  for (uint32_t group = 0; group < listing->bundles->group_count; group++) {
    const uint32_t count = next[group];
    next[group] = placed + listing->old_first[group + 1] - listing->old_first[group];
    placed = next[group] + count;
  }
  for (uint32_t t = known; t < triangles->count; t++)
    for (unsigned i = 0; i < CORNERS; i++) {
      uint32_t *place = &next[triangles->items[t].corners[i] >> shift];
      triangles->contacts[*place] = (Contact){.triangle = t % MOST_TRIANGLES, .side = i & 3};
      *place += 2;
    }
}

static Status list_contacts(Triangles *triangles, const Bundles *bundles, const Run *run,
                            uint32_t known) {
  Listing listing = {bundles, triangles, triangles->contacts, triangles->first_contact};
  free(triangles->sides);
  triangles->sides = array_new(triangles->count, CORNERS * sizeof(Side));
  triangles->contacts = array_new(triangles->count, ARCS_OF_TRIANGLE * sizeof(Contact));
  triangles->first_contact = array_zeroed((size_t)bundles->group_count + 1, sizeof(uint32_t));
  const bool is_allocated = triangles->sides && triangles->contacts && triangles->first_contact;
  if (is_allocated) {
    place_corners(&listing, known);
    team_run(run->team, bundles->group_count, complete_contacts, &listing);
  }
  free(listing.old_contacts);
  free(listing.old_first);
  return is_allocated ? TF2M_OK : TF2M_NO_MEMORY;
}

Status triangles_separate(Triangles *triangles, const Bundles *bundles, Run *run) {
  const Forbidden *forbidden = &bundles->graph->forbidden;
  if (!forbidden->by_default && forbidden->exception_count == 0) return TF2M_OK;
  run_enter(run, PHASE_TRIANGLES);
  if (!triangles->latest) {
    triangles->latest = array_new(bundles->nowhere, sizeof *triangles->latest);
    triangles->first_contact = array_zeroed((size_t)bundles->group_count + 1, sizeof(uint32_t));
    if (!triangles->latest || !triangles->first_contact) return TF2M_NO_MEMORY;
    memset(triangles->latest, 0xff, bundles->nowhere * sizeof *triangles->latest);
  }
  Separation separation = {.bundles = bundles,
                           .triangles = triangles,
                           .legs = array_new((size_t)bundles->nowhere + 1, sizeof(Legs)),
                           .found = array_zeroed(bundles->group_count, sizeof(Found))};
  const uint32_t known = triangles->count;
  Status status = separation.legs && separation.found ? TF2M_OK : TF2M_NO_MEMORY;
  if (status == TF2M_OK) {
    separation.legs[bundles->nowhere] = (Legs){0};
    team_run(run->team, bundles->group_count,
             has_vectors(run) ? list_legs_with_vectors : list_legs_portably, &separation);
    team_run(run->team, bundles->group_count, search_group, &separation);
    status = keep_found(&separation);
  }
  for (uint32_t group = 0; separation.found && group < bundles->group_count; group++)
    free(separation.found[group].items);
  free(separation.legs);
  free(separation.found);
  run_add_steps(run, bundles->groups[bundles->group_count].first_arc / SCANNED_PER_STEP);
  return status == TF2M_OK && triangles->count > known
             ? list_contacts(triangles, bundles, run, known)
             : status;
}

typedef struct {
  const Bundles *bundles;
  const Triangles *triangles;
  PricedTriangle *priced;
} Reading;

// A task takes one group of each wave, whose lists lie together.
static void read_range(void *context, size_t index) {
  const Reading *reading = context;
  const Bundles bundles = *reading->bundles;
  const Triangles *triangles = reading->triangles;
  for (uint32_t wave = 0; wave >> bundles.wave_shift == 0; wave++) {
    const uint32_t *first = &triangles->first_contact[wave * bundles.groups_in_wave + index];
    for (const Contact *pair = triangles->contacts + first[0],
                       *end = triangles->contacts + first[1];
         pair < end; pair += 2) {
      if (end - pair > PREFETCHED_CONTACTS) {
        __builtin_prefetch(&triangles->items[pair[PREFETCHED_CONTACTS].triangle]);
        __builtin_prefetch(&reading->priced[pair[PREFETCHED_CONTACTS].triangle], 1);
      }
      const Slot slot = triangles->items[pair->triangle].corners[pair->side];
      const Vertex v = vertex_in_wave(&bundles, wave, slot - wave * wave_size(&bundles));
      reading->priced[pair->triangle].sides[pair->side] =
          edge_of_arc(&bundles, v, arcs_of_slot(&bundles, slot), pair->arc);
    }
  }
}

void triangles_read(const Triangles *triangles, const Bundles *bundles, const Run *run,
                    PricedTriangle *priced) {
  if (triangles->count == 0) return;
  team_run(run->team, bundles->groups_in_wave, read_range, &(Reading){bundles, triangles, priced});
  for (uint32_t t = 0; t < triangles->count; t++) priced[t].price = triangles->prices[t];
}

void triangles_free(Triangles *triangles) {
  free(triangles->items);
  free(triangles->latest);
  free(triangles->prices);
  free(triangles->rises);
  free(triangles->sides);
  free(triangles->contacts);
  free(triangles->first_contact);
  *triangles = (Triangles){0};
}
