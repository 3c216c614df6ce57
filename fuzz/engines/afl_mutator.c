// The mutator's adapter for AFL++, which loads it through AFL_CUSTOM_MUTATOR_LIBRARY.

#include "fuzz/mutator/mutator.h"

typedef struct {
  const Target *target;
  Random random;
  uint8_t bytes[MAX_INPUT_SIZE];
} Adapter;

#pragma GCC visibility push(default)
void *afl_custom_init(const void *afl, unsigned seed);
size_t afl_custom_fuzz(void *context, const uint8_t *bytes, size_t size, uint8_t **mutated,
                       const uint8_t *other, size_t other_size, size_t capacity);
void afl_custom_deinit(void *context);
#pragma GCC visibility pop

void *afl_custom_init(const void *afl, unsigned seed) {
  (void)afl;
  Adapter *adapter = malloc(sizeof *adapter);
  if (adapter) *adapter = (Adapter){.target = target_from_environment(""), .random = {seed}};
  return adapter;
}

size_t afl_custom_fuzz(void *context, const uint8_t *bytes, size_t size, uint8_t **mutated,
                       const uint8_t *other, size_t other_size, size_t capacity) {
  (void)other;
  (void)other_size;
  Adapter *adapter = context;
  if (capacity > MAX_INPUT_SIZE) capacity = MAX_INPUT_SIZE;
  if (size > capacity) size = capacity;
  memcpy(adapter->bytes, bytes, size);
  *mutated = adapter->bytes;
  return mutate_input(adapter->target, adapter->bytes, size, capacity,
                      random_next(&adapter->random));
}

void afl_custom_deinit(void *context) { free(context); }
