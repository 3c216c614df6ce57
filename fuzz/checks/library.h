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
  Vertex placed_vertices; // that were given coordinates
} LibraryTrial;

// The weight that the library is given for a case's weight.
Decimal library_weight(const Case *c, Weight weight);

// Whether the result, and the certificate that goes with it, are true of the model.
bool judge_library_result(const LibraryTrial *trial, const tf2m_result *result,
                          const tf2m_certificate *certificate, Ratio asked);

// The verifier must confirm the result's guarantee on this instance.
void judge_library_verdict(const LibraryTrial *trial, tf2m_instance *instance,
                           const tf2m_result *solved, const tf2m_certificate *certificate);

// Verifies the certificate after writing and reading it, and then a copy with a line lost.
void judge_library_certificate(const LibraryTrial *trial, const tf2m_result *result,
                               const tf2m_certificate *certificate);

Status edit_library(const LibraryTrial *trial, const CaseEdit *edit, Random *random, Error *error);

// Makes one call that must be refused.
void misuse_library(const LibraryTrial *trial, Random *random);

// A callback for tf2m_options.
bool cancel_at_once(void *context, const tf2m_progress *progress);
