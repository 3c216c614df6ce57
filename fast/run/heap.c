// Sifting up and down.
#include "fast/run/heap.h"

Status heap_push(Heap *heap, HeapEntry entry) {
  TRY(array_reserve(&heap->entries, &heap->capacity, heap->count + 1, sizeof entry));
  size_t at = heap->count++;
  for (; at > 0 && entry.key < heap->entries[(at - 1) / 2].key; at = (at - 1) / 2)
    heap->entries[at] = heap->entries[(at - 1) / 2];
  heap->entries[at] = entry;
  return TF2M_OK;
}

HeapEntry heap_pop(Heap *heap) {
  invariant(heap->count > 0);
  HeapEntry *entries = heap->entries;
  const HeapEntry least = entries[0], last = entries[--heap->count];
  size_t at = 0;
  for (size_t child = 1; child < heap->count; at = child, child = 2 * at + 1) {
    child += child + 1 < heap->count && entries[child + 1].key < entries[child].key;
    if (last.key <= entries[child].key) break;
    entries[at] = entries[child];
  }
  entries[at] = last;
  return least;
}
