// The candidates that are known to lack a property, by their hashes.
#pragma once

#include "program/text.h"

// Zeroed, it is empty. The holder frees `hashes`.
typedef struct {
  uint64_t *hashes; // 0 is a free slot
  size_t count, capacity;
} Verdicts;

bool verdicts_have(const Verdicts *verdicts, Bytes candidate);
void verdicts_add(Verdicts *verdicts, Bytes candidate);
