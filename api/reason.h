// The verifier's findings in words, with the instance's labels.
#pragma once

#include "api/handles.h"
#include "verify/verify.h"

// A line that ends in "..." if it grows too long, as that of a very long trail may.
typedef struct {
  char text[4096];
  size_t length;
  bool is_full;
} Sentence;

// `figures` are those of a feasible matching, and may be NULL if the certificate is no more.
void describe_verification(const Instance *instance, const Certificate *certificate,
                           const Verification *found, const tf2m_result *figures,
                           Sentence *sentence);

// The number of `found->vertices` that are part of the witness.
size_t witness_vertex_count(const Verification *found);
