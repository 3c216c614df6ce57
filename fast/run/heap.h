// A binary heap of numbered items, least key first. An item may be in it several times.
#pragma once

#include "fast/run/run.h"

typedef struct {
  double key;
  uint32_t item;
} HeapEntry;

typedef struct {
  HeapEntry *entries;
  size_t count, capacity;
} Heap;

Status heap_push(Heap *heap, HeapEntry entry);
HeapEntry heap_pop(Heap *heap);
