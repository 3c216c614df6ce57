// A hash set with linear probing, at most half full.
#include "fuzz/driver/shrink/verdicts.h"

static uint64_t key_of(Bytes candidate) { return bytes_hash(candidate) | UINT64_C(1) << 63; }

static uint64_t *slot_of(const Verdicts *verdicts, uint64_t key) {
  size_t place = key % verdicts->capacity;
  while (verdicts->hashes[place] && verdicts->hashes[place] != key)
    place = (place + 1) % verdicts->capacity;
  return &verdicts->hashes[place];
}

bool verdicts_have(const Verdicts *verdicts, Bytes candidate) {
  return verdicts->capacity && *slot_of(verdicts, key_of(candidate));
}

void verdicts_add(Verdicts *verdicts, Bytes candidate) {
  if (2 * ++verdicts->count > verdicts->capacity) {
    const Verdicts old = *verdicts;
    verdicts->capacity = 4 * old.count + 1;
    verdicts->hashes = allocate(verdicts->capacity, sizeof *verdicts->hashes);
    for (size_t i = 0; i < old.capacity; i++)
      if (old.hashes[i]) *slot_of(verdicts, old.hashes[i]) = old.hashes[i];
    free(old.hashes);
  }
  *slot_of(verdicts, key_of(candidate)) = key_of(candidate);
}
