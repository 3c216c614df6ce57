// Forming and dissolving blossoms.
#include "ref/folklore/blossoms.h"

#include "core/base/memory.h"

static Wide heaviest_at(const Gadget *gadget, Node copy) {
  Wide heaviest = 0;
  for (uint32_t i = 0; i < gadget_degree(gadget, copy); i++) {
    const Wide weight = gadget_weight(gadget, copy, gadget_neighbour(gadget, copy, i));
    if (weight > heaviest) heaviest = weight;
  }
  return heaviest;
}

Status blossoms_init(Blossoms *blossoms, const Gadget *gadget) {
  // A blossom has at least three children, so there are fewer than half as many as nodes.
  const size_t count = gadget->node_count;
  *blossoms = (Blossoms){.gadget = gadget,
                         .all = array_new(count + count / 2, sizeof(Blossom)),
                         .members = array_new(count, sizeof(Member)),
                         .unused = NO_BLOSSOM,
                         .never_used = gadget->node_count};
  if (!blossoms->all || !blossoms->members) return TF2M_NO_MEMORY;
  for (Node node = 0; node < count; node++) {
    const bool is_free = is_copy(gadget, node);
    blossoms->all[node] = (Blossom){.dual = is_free ? heaviest_at(gadget, node) : 0,
                                    .mate = {node, is_free ? NO_NODE : twin_of(node)},
                                    .first_node = node,
                                    .last_node = node,
                                    .size = 1};
    blossoms->members[node] = (Member){.next_node = NO_NODE, .leader = node, .led = node};
  }
  return TF2M_OK;
}

void blossoms_free(Blossoms *blossoms) {
  free(blossoms->all);
  free(blossoms->members);
}

void blossom_set_place(const Blossoms *blossoms, Blossom *blossom, Place place) {
  const Wide moved = (blossom->place - place) * blossoms->now;
  blossom->shift += moved;
  if (blossom->size > 1) blossom->dual -= 2 * moved;
  blossom->place = place;
}

// Gives the child's nodes another leader, and adds `change` to their stored duals.
static void lead(Blossoms *blossoms, const Blossom *child, Node leader, Wide change) {
  Node node = child->first_node;
  for (Node i = 0; i < child->size; i++, node = blossoms->members[node].next_node) {
    blossoms->members[node].leader = leader;
    blossoms->all[node].dual += change;
  }
}

static BlossomId take_unused(Blossoms *blossoms) {
  const BlossomId id = blossoms->unused;
  if (id == NO_BLOSSOM) return blossoms->never_used++;
  blossoms->unused = blossoms->all[id].next;
  return id;
}

static BlossomId largest_in_cycle(const Blossom *all, BlossomId start) {
  BlossomId largest = start;
  for (BlossomId child = all[start].next; child != start; child = all[child].next)
    if (all[child].size > all[largest].size) largest = child;
  return largest;
}

BlossomId blossom_form(Blossoms *blossoms, BlossomId base) {
  Blossom *all = blossoms->all;
  const BlossomId id = take_unused(blossoms), largest = largest_in_cycle(all, base);
  const Node leader = all[largest].first_node;
  blossom_set_place(blossoms, &all[largest], PLACE_NONE);
  Blossom *formed = &all[id];
  *formed = (Blossom){.shift = all[largest].shift,
                      .mate = all[base].mate,
                      .largest = largest,
                      .first_node = all[largest].first_node,
                      .last_node = all[largest].last_node,
                      .size = all[largest].size};
  for (Blossom *child = &all[all[largest].next]; child != &all[largest];
       child = &all[child->next]) {
    blossom_set_place(blossoms, child, PLACE_NONE);
    lead(blossoms, child, leader, child->shift - formed->shift);
    blossoms->members[formed->last_node].next_node = child->first_node;
    formed->last_node = child->last_node;
    formed->size += child->size;
  }
  blossoms->members[leader].led = id;
  blossom_set_place(blossoms, formed, PLACE_OUTER);
  return id;
}

static void release_children(Blossoms *blossoms, const Blossom *parent) {
  BlossomId id = parent->largest;
  do {
    Blossom *child = &blossoms->all[id];
    if (id != parent->largest) lead(blossoms, child, child->first_node, 0);
    blossoms->members[child->first_node].led = id;
    child->shift = parent->shift;
    id = child->next;
  } while (id != parent->largest);
}

BlossomId blossom_dissolve(Blossoms *blossoms, BlossomId id) {
  Blossom *all = blossoms->all;
  blossom_set_place(blossoms, &all[id], PLACE_NONE);
  release_children(blossoms, &all[id]);
  const BlossomId base = outermost_id(blossoms, all[id].mate.from);
  all[base].mate = all[id].mate;
  for (BlossomId child = all[base].next; child != base; child = all[all[child].next].next) {
    all[child].mate = all[child].link;
    all[all[child].next].mate = reversed(all[child].link);
  }
  all[id].next = blossoms->unused;
  blossoms->unused = id;
  return base;
}
