// A triangle never reaches into the bundles. Each group has a list of its contacts, and serves them
// while its arcs are in the cache.
#include "fast/opening/triangles.h"

#define NO_TRIANGLE UINT32_MAX

enum { MOST_TRIANGLES = 1 << 29, ARCS_OF_TRIANGLE = 2 * CORNERS };

Status triangles_open(Triangles *triangles, const Bundles *bundles) {
  *triangles = (Triangles){.latest = array_new(bundles->nowhere, sizeof(uint32_t)),
                           .first_contact =
                               array_zeroed((size_t)bundles->group_count + 1, sizeof(uint32_t))};
  if (!triangles->latest || !triangles->first_contact) return TF2M_NO_MEMORY;
  memset(triangles->latest, 0xff, bundles->nowhere * sizeof *triangles->latest);
  return TF2M_OK;
}

bool triangles_knows(const Triangles *triangles, const Slot *corners) {
  uint32_t t = triangles->latest[corners[0]];
  while (t != NO_TRIANGLE &&
         memcmp(triangles->items[t].corners, corners, CORNERS * sizeof(Slot)) != 0)
    t = triangles->items[t].earlier;
  return t != NO_TRIANGLE;
}

static Status grow_floats(float **floats, size_t count, size_t size) {
  TRY(array_resize(floats, size, sizeof **floats));
  memset(*floats + count, 0, (size - count) * sizeof **floats);
  return TF2M_OK;
}

Status triangles_reserve(Triangles *triangles, size_t more) {
  const size_t size = triangles->count + more + LANES;
  TRY(array_resize(&triangles->items, size, sizeof(TriangleRow)));
  TRY(grow_floats(&triangles->prices, triangles->count, size));
  return grow_floats(&triangles->rises, triangles->count, size);
}

void triangles_add(Triangles *triangles, TriangleRow triangle) {
  if (triangles->count == MOST_TRIANGLES) return;
  triangle.earlier = triangles->latest[triangle.corners[0]];
  triangles->latest[triangle.corners[0]] = triangles->count;
  triangles->items[triangles->count++] = triangle;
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

Status triangles_connect(Triangles *triangles, const Bundles *bundles, const Run *run,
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

void triangles_charge_arcs(const Triangles *triangles, const Bundles *bundles, size_t group) {
  const Contact *contacts = triangles->contacts;
  for (uint32_t i = triangles->first_contact[group], end = triangles->first_contact[group + 1];
       i < end; i++) {
    const Contact ahead = contacts[end - i > PREFETCHED_CONTACTS ? i + PREFETCHED_CONTACTS : i];
    __builtin_prefetch(&bundles->net[ahead.arc], 1);
    __builtin_prefetch(&triangles->rises[ahead.triangle]);
    bundles->net[contacts[i].arc] -= triangles->rises[contacts[i].triangle];
  }
}

void triangles_copy_sides(const Triangles *triangles, const Bundles *bundles, size_t group) {
  const Contact *contacts = triangles->contacts;
  for (uint32_t i = triangles->first_contact[group], end = triangles->first_contact[group + 1];
       i < end; i += 2) {
    const Contact ahead = contacts[end - i > PREFETCHED_CONTACTS ? i + PREFETCHED_CONTACTS : i],
                  contact = contacts[i];
    __builtin_prefetch(&triangles->sides[(size_t)ahead.triangle * CORNERS], 1);
    triangles->sides[(size_t)contact.triangle * CORNERS + contact.side] =
        (Side){bundles->net[contact.arc], bundles->state[contact.arc]};
  }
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
