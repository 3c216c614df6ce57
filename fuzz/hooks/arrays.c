// The library rounds a large array up to whole huge pages, which would hide an overrun from
// AddressSanitizer. So its spare tail is fenced off here too.
#include "fuzz/hooks/hooks.h"

#include <malloc.h>

#include "core/base/status.h"

enum { LEAST_ROUNDED_BYTES = 1 << 16 };

void __asan_poison_memory_region(const volatile void *start, size_t size) __attribute__((weak));
void *__real_array_new(size_t count, size_t size);
void *__real_array_zeroed(size_t count, size_t size);
Status __real_array_resize(void *array, size_t count, size_t size);
Status __real_array_reserve(void *array, size_t *capacity, size_t needed, size_t size);
void *__wrap_array_new(size_t count, size_t size);
void *__wrap_array_zeroed(size_t count, size_t size);
Status __wrap_array_resize(void *array, size_t count, size_t size);
Status __wrap_array_reserve(void *array, size_t *capacity, size_t needed, size_t size);

static _Thread_local Allocations *watched __attribute__((tls_model("initial-exec")));

static _Thread_local uint64_t allocated_bytes __attribute__((tls_model("initial-exec")));

uint64_t bytes_allocated_so_far(void) { return allocated_bytes; }

void watch_allocations(Allocations *allocations) { watched = allocations; }

static bool fails(const void *address) {
  if (!watched) return false;
  size_t site = 0;
  while (site < watched->site_count && watched->sites[site].address != address) site++;
  if (site == MOST_SITES) return false;
  watched->site_count += site == watched->site_count;
  watched->sites[site].address = address;
  return ++watched->sites[site].calls == watched->failing_call && site == watched->failing_site;
}

static void *fenced(char *array, size_t bytes) {
  allocated_bytes += bytes;
  if (array && bytes >= LEAST_ROUNDED_BYTES && __asan_poison_memory_region)
    __asan_poison_memory_region(array + bytes, malloc_usable_size(array) - bytes);
  return array;
}

void *__wrap_array_new(size_t count, size_t size) {
  return fails(__builtin_return_address(0)) ? NULL
                                            : fenced(__real_array_new(count, size), count * size);
}

void *__wrap_array_zeroed(size_t count, size_t size) {
  work_add_filled_bytes(count * size);
  return fails(__builtin_return_address(0))
             ? NULL
             : fenced(__real_array_zeroed(count, size), count * size);
}

Status __wrap_array_resize(void *array, size_t count, size_t size) {
  allocated_bytes += count * size;
  return fails(__builtin_return_address(0)) ? TF2M_NO_MEMORY
                                            : __real_array_resize(array, count, size);
}

Status __wrap_array_reserve(void *array, size_t *capacity, size_t needed, size_t size) {
  if (needed <= *capacity) return __real_array_reserve(array, capacity, needed, size);
  if (fails(__builtin_return_address(0))) return TF2M_NO_MEMORY;
  const Status status = __real_array_reserve(array, capacity, needed, size);
  allocated_bytes += *capacity * size;
  return status;
}
