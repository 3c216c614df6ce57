// Damaged certificates.
#pragma once

#include "fuzz/checks/trial.h"

// Kinds below the first aimed one repeat with a period of 20.
enum { FIRST_AIMED_KIND = 256, AIMED_KIND_COUNT = 12 };

void damage_certificate(const Trial *trial, CaseDamage damage, Certificate *certificate);

// What the two files of kinds share.
typedef struct {
  const Trial *trial;
  const Instance *instance;
  Certificate *certificate;
  uint32_t place;
  int64_t amount;
} Blow;

static inline Edge chosen_edge(const Blow *blow) {
  const EdgeId count = blow->instance->edge_count;
  return count ? blow->instance->edges[blow->place % count] : (Edge){0};
}
