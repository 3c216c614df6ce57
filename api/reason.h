// The verifier's findings and a solver's reports in words, with the instance's labels.
#pragma once

#include "api/result.h"

// A line that ends in "..." if it grows too long, as that of a very long trail may.
typedef struct {
  char text[4096];
  size_t length;
  bool is_full;
} Sentence;

Sentence describe_verification(const Instance *instance, const Certificate *certificate,
                               const Verification *found);

Sentence describe_deed(const Instance *instance, const char *prefix, const Report *report);

// Weighs the certificate's matching. TF2M_MISMATCH says "SUBJECT is not feasible", and why.
Status require_feasible(const Instance *instance, const Certificate *certificate,
                        const char *subject, Wide *weight, Error *error);

// The number of `found->vertices` that are part of the witness.
size_t witness_vertex_count(const Verification *found);

struct tf2m_verification {
  Verification found;
  bool has_result;
  tf2m_result result;
  char tour_bound[DECIMAL_TEXT_SIZE];
  Sentence reason;
};
