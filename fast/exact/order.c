// Works on the quotient graph of sparse factorisation (George and Liu, 1989): each edge and each
// table is an element, and a turn merges the elements at its vertex. Sizes are products, so no
// logarithm is needed and every machine finds the same order.
#include "fast/exact/order.h"

#include <math.h>

#include "fast/run/heap.h"

// A vertex of an element. Its field ranges as far as the edges inside are free, and as the edges
// outside could make up.
typedef struct {
  uint32_t place;
  uint32_t ends; // of the element's open edges there
  float freedom; // of those edges: each counts as far as the limit lets it change
  float range;   // 0 for an edge
} Corner;

typedef struct {
  uint32_t first, count; // of its corners
  uint32_t merged_into;
  uint32_t seen; // the last look that has met it
} Element;

typedef struct {
  float score;
  uint32_t element_count, changes;
  uint32_t corner; // in the element that is being made, plus one
  bool is_done;
} Candidate;

typedef struct {
  Core *core;
  Candidate *candidates;
  Element *elements;
  uint32_t *elements_at; // laid out as the core's `incident`
  Corner *corners;
  size_t corner_count, corner_capacity;
  uint32_t element_count, looks;
  Heap heap;
  uint64_t salt;
  float noise;
  uint32_t style; // how pairs weigh in a score, and whether a vertex keeps its noise
} Ordering;

// What a turn would make. Its corners lie past those in use.
typedef struct {
  uint32_t count;
  float size;
  float pairs; // that the joins offer for each state
} Estimate;

static float lesser(float a, float b) { return a < b ? a : b; }

static uint32_t *elements_at(const Ordering *ordering, uint32_t place) {
  return ordering->elements_at + ordering->core->vertices[place].first;
}

static uint32_t root_of(Element *elements, uint32_t element) {
  while (elements[element].merged_into != element)
    element = elements[element].merged_into = elements[elements[element].merged_into].merged_into;
  return element;
}

static Status reserve_corners(Ordering *ordering, size_t count) {
  return array_reserve(&ordering->corners, &ordering->corner_capacity,
                       ordering->corner_count + count, sizeof(Corner));
}

static void add_element(Ordering *ordering, uint32_t count) {
  ordering->elements[ordering->element_count] =
      (Element){(uint32_t)ordering->corner_count, count, ordering->element_count, 0};
  ordering->element_count++;
  ordering->corner_count += count;
}

static void gather_corner(Ordering *ordering, Corner corner, Estimate *estimate) {
  Corner *made = ordering->corners + ordering->corner_count;
  uint32_t *index = &ordering->candidates[corner.place].corner;
  if (*index == 0) {
    made[estimate->count++] = corner;
    *index = estimate->count;
    return;
  }
  Corner *shared = &made[*index - 1];
  estimate->pairs =
      lesser(estimate->pairs * (1 + SHARED_FIELD_PAIRS * lesser(shared->range, corner.range)),
             HOPELESS_STATES);
  shared->ends += corner.ends;
  shared->freedom += corner.freedom;
  if (corner.range > shared->range) shared->range = corner.range;
}

static void close_corners(Ordering *ordering, uint32_t place, Estimate *estimate) {
  Corner *made = ordering->corners + ordering->corner_count;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < estimate->count; i++) {
    Corner corner = made[i];
    const CoreVertex *vertex = &ordering->core->vertices[corner.place];
    ordering->candidates[corner.place].corner = 0;
    if (corner.place == place) continue;
    corner.range =
        lesser(lesser(corner.freedom, (float)(vertex->ends - corner.ends)), (float)vertex->room);
    estimate->size = lesser(estimate->size * (1 + corner.range), HOPELESS_STATES);
    made[kept++] = corner;
  }
  ordering->core->steps += estimate->count + STEPS_PER_ROW;
  estimate->count = kept;
}

static Status look_at(Ordering *ordering, uint32_t place, Estimate *estimate) {
  uint32_t *list = elements_at(ordering, place), kept = 0;
  *estimate = (Estimate){.size = 1, .pairs = 1};
  ordering->looks++;
  for (uint32_t i = 0; i < ordering->candidates[place].element_count; i++) {
    const uint32_t root = root_of(ordering->elements, list[i]);
    Element *element = &ordering->elements[root];
    if (element->seen == ordering->looks) continue;
    element->seen = ordering->looks;
    list[kept++] = root;

    TRY(reserve_corners(ordering, estimate->count + element->count));
    for (uint32_t k = element->first; k < element->first + element->count; k++)
      gather_corner(ordering, ordering->corners[k], estimate);
  }
  ordering->candidates[place].element_count = kept;
  if (kept > 0) close_corners(ordering, place, estimate);
  return TF2M_OK;
}

static Status score(Ordering *ordering, uint32_t place) {
  Estimate estimate;
  TRY(look_at(ordering, place, &estimate));
  const uint64_t draw = ordering->style >= ORDER_STYLES / 2 ? place : ordering->looks;
  const float chance = (float)(uint16_t)scramble(ordering->salt + draw) / UINT16_MAX;
  const float root = sqrtf(estimate.pairs), factors[] = {1, root, estimate.pairs, 1 / root};
  Candidate *candidate = &ordering->candidates[place];
  candidate->changes = 0;
  candidate->score =
      estimate.size * factors[ordering->style % COUNT_OF(factors)] * (1 + ordering->noise * chance);
  return heap_push(&ordering->heap, (HeapEntry){candidate->score, place});
}

static bool is_in_triangle(const Core *core, const CoreEdge *edge) {
  for (uint32_t i = 0; i < core->vertices[edge->a].degree; i++) {
    const CoreEdge *leg = &core->edges[core_edges_at(core, edge->a)[i]];
    if (leg != edge && leg->fate != EDGE_OUT &&
        core_third_side(core, edge->a, edge->b, other_end(leg, edge->a)))
      return true;
  }
  return false;
}

// An edge that is in still ties its ends together if it is a side of a possible triangle.
static Status add_edge(Ordering *ordering, const CoreEdge *edge) {
  const Core *core = ordering->core;
  const bool is_open = edge->fate == EDGE_OPEN;
  if (edge->b == OUTSIDE || edge->b == edge->a || edge->fate == EDGE_OUT ||
      (!is_open && !is_in_triangle(core, edge)))
    return TF2M_OK;
  const float left = is_open ? 1 - fabsf((float)edge->reduced) / (float)core->limit : 0;
  TRY(reserve_corners(ordering, 2));
  for (size_t end = 0; end < 2; end++) {
    const uint32_t place = end ? edge->b : edge->a;
    ordering->corners[ordering->corner_count + end] =
        (Corner){place, is_open, LEAST_FREEDOM + (1 - LEAST_FREEDOM) * left * left, 0};
    elements_at(ordering, place)[ordering->candidates[place].element_count++] =
        ordering->element_count;
  }
  add_element(ordering, 2);
  return TF2M_OK;
}

// A hub is scored again only after a share of its elements have changed.
static Status take_turn(Ordering *ordering, uint32_t place, float *work) {
  Estimate estimate;
  TRY(look_at(ordering, place, &estimate));
  *work += estimate.count <= MOST_BAG ? estimate.size * estimate.pairs : INFINITY;
  if (*work == INFINITY) return TF2M_OK;
  ordering->candidates[place].is_done = true;
  for (uint32_t i = 0; i < ordering->candidates[place].element_count; i++)
    ordering->elements[elements_at(ordering, place)[i]].merged_into = ordering->element_count;
  add_element(ordering, estimate.count);
  for (size_t k = ordering->corner_count - estimate.count; k < ordering->corner_count; k++) {
    Candidate *changed = &ordering->candidates[ordering->corners[k].place];
    if (++changed->changes * HUB_ELEMENTS >= changed->element_count)
      TRY(score(ordering, ordering->corners[k].place));
  }
  return TF2M_OK;
}

static Status fill_order(Ordering *ordering, float most_work, uint32_t *order, float *work) {
  const Core *core = ordering->core;
  for (uint32_t e = 0; e < core->edge_count; e++) TRY(add_edge(ordering, &core->edges[e]));
  for (uint32_t place = 0; place < core->vertex_count; place++) TRY(score(ordering, place));
  *work = 0;
  for (uint32_t turn = 0; turn < core->vertex_count && *work < most_work;) {
    const HeapEntry best = heap_pop(&ordering->heap);
    const Candidate *candidate = &ordering->candidates[best.item];
    if (candidate->is_done || candidate->score != best.key) continue;
    order[turn++] = best.item;
    TRY(take_turn(ordering, best.item, work));
  }
  if (*work >= most_work) *work = INFINITY;
  return TF2M_OK;
}

Status order_try(Core *core, uint32_t number, float most_work, uint32_t *order, float *work) {
  core->steps += STEPS_PER_JOIN + core->vertex_count;
  Ordering ordering = {
      .core = core,
      .candidates = array_zeroed(core->vertex_count, sizeof(Candidate)),
      .elements = array_new((size_t)core->edge_count + core->vertex_count, sizeof(Element)),
      .elements_at = array_new(core->edge_count, 2 * sizeof(uint32_t)),
      .salt = scramble(number),
      .noise = number < ORDER_STYLES / 2
                   ? 0
                   : LEAST_ORDER_NOISE * (float)(1U << number / ORDER_STYLES % ORDER_NOISES),
      .style = number % ORDER_STYLES};
  const Status status = ordering.candidates && ordering.elements && ordering.elements_at
                            ? fill_order(&ordering, most_work, order, work)
                            : TF2M_NO_MEMORY;
  free(ordering.candidates);
  free(ordering.elements);
  free(ordering.elements_at);
  free(ordering.corners);
  free(ordering.heap.entries);
  return status;
}
