// The primal-dual method, with one alternating tree at a time. Three things always hold:
//   - no edge weighs more than the duals of its nodes and of the blossoms around both;
//   - matched edges and the cycles of blossoms are tight;
//   - no dual of a copy or a blossom is negative. An end is always matched, so its dual may be.
// The matching is thus a heaviest one once every free copy has dual 0. Each search settles one
// such copy for good. All weights are even, so the duals in a tree have one parity, and the slack
// between two outer nodes can be halved.
#include "ref/folklore/edmonds.h"

#include "core/base/memory.h"
#include "ref/folklore/events.h"

enum { STEPS_BETWEEN_POLLS = 1 << 14 };

typedef struct {
  Blossoms *blossoms;
  const Request *request;
  Events events; // may be stale, so each is checked when its time comes
  Event ending;  // the earliest arc to a free blossom, or outer copy with dual 0; never stale
  Node *tree;    // a node of each blossom that has had a place in the tree
  size_t tree_count, tree_capacity;
  Wide weight, dual_value;
  uint64_t steps, next_poll;
  bool is_stopped;
} Search;

static bool goes_on(Search *search) {
  const Request *request = search->request;
  if (request->step_limit != 0 && search->steps >= request->step_limit) search->is_stopped = true;
  if (search->steps >= search->next_poll && request->monitor.go_on) {
    search->next_poll = search->steps + threshold(request->switches, STEPS_BETWEEN_POLLS, 1);
    const Evidence so_far = {.weight = search->weight / GADGET_SCALE,
                             .bound = search->dual_value / GADGET_SCALE};
    search->is_stopped |= !request->monitor.go_on(request->monitor.context, &so_far);
  }
  return !search->is_stopped;
}

// Of an arc between two outermost blossoms.
static Wide slack_of(const Blossoms *blossoms, Arc arc) {
  return node_dual(blossoms, arc.from) + node_dual(blossoms, arc.to) -
         gadget_weight(blossoms->gadget, arc.from, arc.to);
}

static Status schedule(Search *search, Wide delay, Arc arc, bool ends_search) {
  const Wide time = search->blossoms->now + delay;
  if (time >= search->ending.time) return TF2M_OK;
  if (!ends_search) return events_push(&search->events, time, arc);
  search->ending = (Event){.time = time, .arc = arc};
  return TF2M_OK;
}

// Only an arc from an outer blossom to another that is not inner loses slack.
static bool is_closing(const Blossoms *blossoms, Arc arc) {
  const Blossom *from = outermost(blossoms, arc.from), *to = outermost(blossoms, arc.to);
  return from->place == PLACE_OUTER && to->place != PLACE_INNER && from != to;
}

static Status watch_arc(Search *search, Arc arc) {
  const Blossoms *blossoms = search->blossoms;
  search->steps++;
  if (!is_closing(blossoms, arc)) return TF2M_OK;
  const Blossom *to = outermost(blossoms, arc.to);
  const Wide slack = slack_of(blossoms, arc);
  if (to->place == PLACE_OUTER) return schedule(search, slack / 2, arc, false);
  return schedule(search, slack, arc, to->mate.to == NO_NODE);
}

// Schedules what follows from the place that these nodes now have: outer, or out of the tree.
static Status watch_nodes(Search *search, const Blossom *part) {
  const Blossoms *blossoms = search->blossoms;
  const Gadget *gadget = blossoms->gadget;
  Node node = part->first_node;
  const bool is_outer = outermost(blossoms, node)->place == PLACE_OUTER;
  for (Node i = 0; i < part->size; i++, node = blossoms->members[node].next_node) {
    if (is_outer && is_copy(gadget, node))
      TRY(schedule(search, node_dual(blossoms, node), (Arc){node, NO_NODE}, true));
    for (uint32_t j = 0; j < gadget_degree(gadget, node); j++) {
      const Arc arc = {node, gadget_neighbour(gadget, node, j)};
      TRY(watch_arc(search, is_outer ? arc : reversed(arc)));
    }
  }
  return TF2M_OK;
}

static Status add_to_tree(Search *search, Blossom *blossom, Place place) {
  TRY(array_reserve(&search->tree, &search->tree_capacity, search->tree_count + 1, sizeof(Node)));
  search->tree[search->tree_count++] = blossom->first_node;
  blossom_set_place(search->blossoms, blossom, place);
  return TF2M_OK;
}

static Status add_inner(Search *search, Arc entry) {
  Blossom *inner = outermost(search->blossoms, entry.from);
  inner->entry = entry;
  TRY(add_to_tree(search, inner, PLACE_INNER));
  if (inner->size == 1) return TF2M_OK;
  return schedule(search, blossom_dual(search->blossoms, inner) / 2, (Arc){entry.from, NO_NODE},
                  false);
}

static Status grow(Search *search, Arc arc) {
  TRY(add_inner(search, reversed(arc)));
  Blossom *outer = outermost(search->blossoms, outermost(search->blossoms, arc.to)->mate.to);
  TRY(add_to_tree(search, outer, PLACE_OUTER));
  return watch_nodes(search, outer);
}

static Arc arc_to_parent(const Blossom *blossom) {
  return blossom->place == PLACE_INNER ? blossom->entry : blossom->mate;
}

// NULL for the root.
static Blossom *parent_of(const Blossoms *blossoms, const Blossom *blossom) {
  const Node above = arc_to_parent(blossom).to;
  return above == NO_NODE ? NULL : outermost(blossoms, above);
}

// Climbs from both in turn, so that it takes time in the length of the cycle alone.
static BlossomId common_ancestor(const Blossoms *blossoms, Arc arc) {
  Blossom *const starts[2] = {outermost(blossoms, arc.from), outermost(blossoms, arc.to)};
  Blossom *climbers[2] = {starts[0], starts[1]};
  int turn = 0;
  for (; !climbers[turn] || !climbers[turn]->is_marked; turn = !turn) {
    if (!climbers[turn]) continue;
    climbers[turn]->is_marked = true;
    climbers[turn] = parent_of(blossoms, climbers[turn]);
  }
  for (int side = 0; side < 2; side++)
    for (Blossom *at = starts[side]; at && at->is_marked; at = parent_of(blossoms, at))
      at->is_marked = false;
  return (BlossomId)(climbers[turn] - blossoms->all);
}

static void link_in_cycle(const Blossoms *blossoms, Arc arc) {
  Blossom *from = outermost(blossoms, arc.from);
  from->link = arc;
  from->next = outermost_id(blossoms, arc.to);
}

// The arc closes an odd cycle, which becomes a blossom. Its inner children turn outer.
static Status shrink(Search *search, Arc arc) {
  Blossoms *blossoms = search->blossoms;
  Blossom *all = blossoms->all;
  const BlossomId base = common_ancestor(blossoms, arc);
  link_in_cycle(blossoms, arc);
  for (Node at = arc.from; outermost_id(blossoms, at) != base;) {
    const Arc up = arc_to_parent(outermost(blossoms, at));
    link_in_cycle(blossoms, reversed(up));
    at = up.to;
  }
  for (Node at = arc.to; outermost_id(blossoms, at) != base;) {
    const Arc up = arc_to_parent(outermost(blossoms, at));
    link_in_cycle(blossoms, up);
    at = up.to;
  }
  for (BlossomId child = all[base].next; child != base; child = all[child].next)
    all[child].is_marked = all[child].place == PLACE_INNER;
  blossom_form(blossoms, base);
  for (BlossomId child = all[base].next; child != base; child = all[child].next) {
    if (all[child].is_marked) TRY(watch_nodes(search, &all[child]));
    all[child].is_marked = false;
  }
  return TF2M_OK;
}

// Puts in the tree the even path of a dissolved cycle from its entry to its base. Which way round
// that goes shows in whether the entry's child is matched to the next.
static Status add_even_path(Search *search, Arc entry, BlossomId base) {
  Blossom *all = search->blossoms->all;
  const BlossomId entered = outermost_id(search->blossoms, entry.from);
  const bool is_forward = entered != base && all[entered].mate.to == all[entered].link.to;
  TRY(add_inner(search, entry));
  for (BlossomId at = is_forward ? entered : base; at != (is_forward ? base : entered);) {
    Blossom *outer = &all[all[at].next];
    TRY(add_to_tree(search, outer, PLACE_OUTER));
    TRY(add_inner(search, is_forward ? reversed(outer->link) : all[at].link));
    at = outer->next;
  }
  return TF2M_OK;
}

// Dissolves an inner blossom whose dual has reached 0.
static Status expand(Search *search, BlossomId id) {
  const Blossom *all = search->blossoms->all;
  const Arc entry = all[id].entry;
  const BlossomId base = blossom_dissolve(search->blossoms, id);
  TRY(add_even_path(search, entry, base));
  for (BlossomId child = all[base].next; child != base; child = all[child].next)
    if (all[child].place != PLACE_INNER) TRY(watch_nodes(search, &all[child]));
  return TF2M_OK;
}

static Status handle_next_event(Search *search) {
  Blossoms *blossoms = search->blossoms;
  const Event event = events_pop(&search->events);
  const Arc arc = event.arc;
  blossoms->now = event.time;
  search->steps++;
  if (arc.to == NO_NODE) {
    const Blossom *blossom = outermost(blossoms, arc.from);
    const bool is_due =
        blossom->place == PLACE_INNER && blossom->size > 1 && blossom_dual(blossoms, blossom) == 0;
    return is_due ? expand(search, outermost_id(blossoms, arc.from)) : TF2M_OK;
  }
  if (!is_closing(blossoms, arc) || slack_of(blossoms, arc) != 0) return TF2M_OK;
  return outermost(blossoms, arc.to)->place == PLACE_OUTER ? shrink(search, arc)
                                                           : grow(search, arc);
}

// Flips the path from the ending to the root. Where a dual reached 0, that copy becomes free.
static void augment(Search *search, Node root) {
  Blossoms *blossoms = search->blossoms;
  Arc arc = search->ending.arc;
  blossoms->now = search->ending.time;
  search->weight += node_dual(blossoms, root);
  if (arc.to != NO_NODE) {
    Blossom *free_blossom = outermost(blossoms, arc.to);
    search->weight += node_dual(blossoms, free_blossom->mate.from);
    free_blossom->mate = reversed(arc);
  }
  for (;;) {
    Blossom *outer = outermost(blossoms, arc.from), *inner = parent_of(blossoms, outer);
    outer->mate = arc;
    if (!inner) return;
    inner->mate = inner->entry;
    arc = reversed(inner->entry);
  }
}

// The tree has one more outer blossom than inner ones, so the duals' value falls with the clock.
static void clear_tree(Search *search) {
  Blossoms *blossoms = search->blossoms;
  for (size_t i = 0; i < search->tree_count; i++)
    blossom_set_place(blossoms, outermost(blossoms, search->tree[i]), PLACE_NONE);
  search->dual_value -= blossoms->now;
  blossoms->now = 0;
  search->tree_count = search->events.count = 0;
}

static Status search_from(Search *search, Node root) {
  Blossom *blossom = outermost(search->blossoms, root);
  search->ending = (Event){.time = node_dual(search->blossoms, root), .arc = {root, NO_NODE}};
  TRY(add_to_tree(search, blossom, PLACE_OUTER));
  TRY(watch_nodes(search, blossom));
  const Events *events = &search->events;
  while (goes_on(search) && events->count > 0 && events->heap[0].time < search->ending.time)
    TRY(handle_next_event(search));
  if (!search->is_stopped) augment(search, root);
  clear_tree(search);
  return TF2M_OK;
}

Status edmonds_match(Blossoms *blossoms, const Request *request, Wide *bound, bool *is_exact) {
  const Node copy_count = blossoms->gadget->copy_count;
  Search search = {.blossoms = blossoms, .request = request};
  for (Node copy = 0; copy < copy_count; copy++) search.dual_value += node_dual(blossoms, copy);
  Status status = TF2M_OK;
  for (Node copy = 0; copy < copy_count && status == TF2M_OK && !search.is_stopped; copy++) {
    const Arc mate = outermost(blossoms, copy)->mate;
    if (mate.from == copy && mate.to == NO_NODE) status = search_from(&search, copy);
  }
  free(search.events.heap);
  free(search.tree);
  *bound = search.dual_value / GADGET_SCALE;
  *is_exact = !search.is_stopped;
  return status;
}
