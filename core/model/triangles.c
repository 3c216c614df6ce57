// The exceptions to the rule on triangles, in a hash table with linear probing. Corners ascend,
// so a zeroed slot is no triangle and stands for an empty one.
#include "core/model/triangles.h"

#include <string.h>

#include "core/base/memory.h"

enum { FIRST_SLOT_COUNT = 16 };

Triangle sorted_triangle(Vertex a, Vertex b, Vertex c) {
  const Vertex low = a < b ? a : b, high = a < b ? b : a;
  if (c < low) return (Triangle){c, low, high};
  return c < high ? (Triangle){low, c, high} : (Triangle){low, high, c};
}

static bool is_empty(Triangle slot) { return slot.c == 0; }

static int compare_triangles(const void *left, const void *right) {
  const Triangle *x = left, *y = right;
  if (x->a != y->a) return x->a < y->a ? -1 : 1;
  if (x->b != y->b) return x->b < y->b ? -1 : 1;
  return (x->c > y->c) - (x->c < y->c);
}

static size_t home_slot(const Forbidden *forbidden, Triangle triangle) {
  uint64_t hash = ((uint64_t)triangle.a << 32 | triangle.b) * UINT64_C(0x9e3779b97f4a7c15);
  hash = ((hash ^ hash >> 32) + triangle.c) * UINT64_C(0xd6e8feb86659fd93);
  return (size_t)(hash ^ hash >> 32) & (forbidden->slot_count - 1);
}

// The slot that holds the triangle, or the empty one where it belongs.
static size_t find_slot(const Forbidden *forbidden, Triangle triangle) {
  size_t slot = home_slot(forbidden, triangle);
  while (!is_empty(forbidden->slots[slot]) &&
         compare_triangles(&forbidden->slots[slot], &triangle) != 0)
    slot = (slot + 1) & (forbidden->slot_count - 1);
  return slot;
}

bool forbidden_has(const Forbidden *forbidden, Vertex a, Vertex b, Vertex c) {
  if (forbidden->exception_count == 0) return forbidden->by_default;
  const size_t slot = find_slot(forbidden, sorted_triangle(a, b, c));
  return forbidden->by_default == is_empty(forbidden->slots[slot]);
}

static Status grow_table(Forbidden *forbidden) {
  Forbidden grown = *forbidden;
  grown.slot_count = forbidden->slot_count ? 2 * forbidden->slot_count : FIRST_SLOT_COUNT;
  grown.slots = array_zeroed(grown.slot_count, sizeof *grown.slots);
  if (!grown.slots) return TF2M_NO_MEMORY;
  for (size_t slot = 0; slot < forbidden->slot_count; slot++) {
    const Triangle triangle = forbidden->slots[slot];
    if (!is_empty(triangle)) grown.slots[find_slot(&grown, triangle)] = triangle;
  }
  free(forbidden->slots);
  forbidden->slots = grown.slots;
  forbidden->slot_count = grown.slot_count;
  return TF2M_OK;
}

static Status add_exception(Forbidden *forbidden, Triangle triangle) {
  if (2 * (forbidden->exception_count + 1) > forbidden->slot_count) TRY(grow_table(forbidden));
  forbidden->slots[find_slot(forbidden, triangle)] = triangle;
  forbidden->exception_count++;
  return TF2M_OK;
}

// The triangles behind the hole are placed again, so that none is cut off from its home slot.
static void remove_exception(Forbidden *forbidden, Triangle triangle) {
  const size_t hole = find_slot(forbidden, triangle), mask = forbidden->slot_count - 1;
  forbidden->slots[hole] = (Triangle){0};
  forbidden->exception_count--;
  for (size_t slot = (hole + 1) & mask; !is_empty(forbidden->slots[slot]);
       slot = (slot + 1) & mask) {
    const Triangle moved = forbidden->slots[slot];
    forbidden->slots[slot] = (Triangle){0};
    forbidden->slots[find_slot(forbidden, moved)] = moved;
  }
}

Status forbidden_set(Forbidden *forbidden, Vertex a, Vertex b, Vertex c, bool is_forbidden) {
  if (a == b || b == c || a == c) return TF2M_BAD_ARGUMENT;
  if (forbidden_has(forbidden, a, b, c) == is_forbidden) return TF2M_OK;
  const Triangle triangle = sorted_triangle(a, b, c);
  if (is_forbidden != forbidden->by_default) return add_exception(forbidden, triangle);
  remove_exception(forbidden, triangle);
  return TF2M_OK;
}

Status forbidden_exceptions(const Forbidden *forbidden, Triangle **exceptions) {
  *exceptions = array_new(forbidden->exception_count, sizeof **exceptions);
  if (!*exceptions) return TF2M_NO_MEMORY;
  size_t count = 0;
  for (size_t slot = 0; slot < forbidden->slot_count; slot++)
    if (!is_empty(forbidden->slots[slot])) (*exceptions)[count++] = forbidden->slots[slot];
  qsort(*exceptions, count, sizeof **exceptions, compare_triangles);
  return TF2M_OK;
}

Status forbidden_copy(const Forbidden *forbidden, Forbidden *copy) {
  *copy = (Forbidden){.by_default = forbidden->by_default};
  if (forbidden->exception_count == 0) return TF2M_OK;
  Triangle *slots = array_new(forbidden->slot_count, sizeof *slots);
  if (!slots) return TF2M_NO_MEMORY;
  *copy = *forbidden;
  copy->slots = memcpy(slots, forbidden->slots, forbidden->slot_count * sizeof *slots);
  return TF2M_OK;
}

void forbidden_free(Forbidden *forbidden) {
  free(forbidden->slots);
  *forbidden = (Forbidden){0};
}
