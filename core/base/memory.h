// Arrays whose size cannot overflow. Release each with free().
#pragma once

#include <stdlib.h>

#include "core/base/status.h"

// NULL means that memory ran out, even for a count of 0.
void *array_new(size_t count, size_t size);
void *array_zeroed(size_t count, size_t size);

// `array` is the address of the array's pointer, which a failure leaves as it was.
Status array_resize(void *array, size_t count, size_t size);

// The least of the machine's memory and the limits on this process and its control group.
uint64_t memory_limit(void);

// Grows the array to hold `needed` items, in amortised constant time for each.
Status array_reserve(void *array, size_t *capacity, size_t needed, size_t size);

// Returns freed memory to the system, where the allocator would keep it and so raise the next peak.
void memory_give_back(void);
