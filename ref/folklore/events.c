// The heap of events.
#include "ref/folklore/events.h"

#include "core/base/memory.h"

static bool is_before(const Event *a, const Event *b) {
  return a->time != b->time ? a->time < b->time : a->order < b->order;
}

Status events_push(Events *events, Wide time, Arc arc) {
  TRY(array_reserve(&events->heap, &events->capacity, events->count + 1, sizeof(Event)));
  const Event event = {time, arc, events->pushed++};
  Event *heap = events->heap;
  size_t at = events->count++;
  for (; at > 0 && is_before(&event, &heap[(at - 1) / 2]); at = (at - 1) / 2)
    heap[at] = heap[(at - 1) / 2];
  heap[at] = event;
  return TF2M_OK;
}

Event events_pop(Events *events) {
  Event *heap = events->heap;
  const Event earliest = heap[0], last = heap[--events->count];
  size_t at = 0;
  for (size_t child = 1; child < events->count; at = child, child = 2 * at + 1) {
    if (child + 1 < events->count && is_before(&heap[child + 1], &heap[child])) child++;
    if (!is_before(&heap[child], &last)) break;
    heap[at] = heap[child];
  }
  heap[at] = last;
  return earliest;
}
