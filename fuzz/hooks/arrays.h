// The library's allocations, which the linker sends here. One of them can be made to fail.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MOST_SITES = 256 };

// The places in the code that allocate, in the order of their first calls.
typedef struct {
  struct {
    const void *address;
    uint32_t calls;
  } sites[MOST_SITES];
  size_t site_count;
  size_t failing_site;
  uint32_t failing_call; // of that site, from 1; 0 fails none
} Allocations;

// Counts the allocations of this thread from now on. NULL ends that.
void watch_allocations(Allocations *allocations);

// The sizes of all arrays that this thread has made or resized, whether or not they are freed.
uint64_t bytes_allocated_so_far(void);
