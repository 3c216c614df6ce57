// Checked allocation, on huge pages where the system has them.
#include "core/base/memory.h"

#include <string.h>
#include <sys/mman.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
  PAGE_BYTES = 4096,
  HUGE_PAGE_BYTES = 2 << 20,
  LEAST_HUGE_BYTES = 384 << 10, // from here one huge page costs less than the small ones
  MOST_ALIGNED_BYTES = 32 << 20 // from here the ends of a block no longer matter
};

// Large arrays are read at random, so page faults and TLB misses are much of their cost.
static void *advise_huge_pages(void *block, size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (block && bytes >= HUGE_PAGE_BYTES) {
    const size_t into_page = (uintptr_t)block % PAGE_BYTES;
    (void)madvise((char *)block - into_page, bytes + into_page, MADV_HUGEPAGE);
  }
#else
  (void)bytes;
#endif
  return block;
}

// A product that overflows becomes a size that no allocator grants.
static size_t bytes_for(size_t count, size_t size) {
  size_t bytes = 0;
  if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX) return PTRDIFF_MAX;
  return bytes ? bytes : 1;
}

static bool is_worth_aligning(size_t bytes) {
  return bytes >= LEAST_HUGE_BYTES && bytes <= MOST_ALIGNED_BYTES;
}

static void *whole_huge_pages(size_t bytes) {
  const size_t whole = (bytes + HUGE_PAGE_BYTES - 1) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES;
  return advise_huge_pages(aligned_alloc(HUGE_PAGE_BYTES, whole), whole);
}

void *array_new(size_t count, size_t size) {
  const size_t bytes = bytes_for(count, size);
  return is_worth_aligning(bytes) ? whole_huge_pages(bytes)
                                  : advise_huge_pages(malloc(bytes), bytes);
}

void *array_zeroed(size_t count, size_t size) {
  const size_t bytes = bytes_for(count, size);
  if (!is_worth_aligning(bytes)) return advise_huge_pages(calloc(bytes, 1), bytes);
  void *block = whole_huge_pages(bytes);
  return block ? memset(block, 0, bytes) : NULL;
}

Status array_resize(void *array, size_t count, size_t size) {
  const size_t bytes = bytes_for(count, size);
  void *block = NULL;
  memcpy(&block, array, sizeof block);
  block = advise_huge_pages(realloc(block, bytes), bytes);
  if (!block) return TF2M_NO_MEMORY;
  memcpy(array, &block, sizeof block);
  return TF2M_OK;
}

Status array_reserve(void *array, size_t *capacity, size_t needed, size_t size) {
  if (needed <= *capacity) return TF2M_OK;
  const size_t grown = *capacity + *capacity / 2 + 8;
  const size_t count = needed > grown ? needed : grown;
  TRY(array_resize(array, count, size));
  *capacity = count;
  return TF2M_OK;
}

void memory_give_back(void) {
#ifdef __GLIBC__
  (void)malloc_trim(0);
#endif
}
