// The public interface on trial. Weights go in as decimals, and the oracle holds them exactly in
// units of 10^-12, even where the library has to round them.
#pragma once

#include "fuzz/checks/edited.h"
#include "fuzz/checks/trial.h"

enum { EXACT_EXPONENT = -12 };

typedef struct {
  Judge judge;
  EditedGraph model;
  tf2m_instance *instance;
} LibraryTrial;

// The weight that the library is given for a case's weight.
Decimal library_weight(const Case *c, Weight weight);

// Whether the result, and the certificate that goes with it, are true of the model.
bool judge_library_result(const LibraryTrial *trial, const tf2m_result *result,
                          const tf2m_certificate *certificate, Ratio asked);

// Verifies the certificate after writing and reading it, and then a copy with a line lost.
void judge_library_certificate(const LibraryTrial *trial, const tf2m_result *result,
                               const tf2m_certificate *certificate);

// Makes one call that must be refused.
void misuse_library(const LibraryTrial *trial, Random *random);

// A callback for tf2m_options.
bool cancel_at_once(void *context, const tf2m_progress *progress);
