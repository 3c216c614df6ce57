// Certificates as text, in the labels and weight units of their instance. docs/certificates.md has
// the grammar.
#pragma once

#include "core/formats/text/lines.h"
#include "core/model/certificate.h"

// Checks the syntax and leaves the meaning to the verifier. A label that the instance lacks is
// TF2M_MISMATCH. `limits` may be NULL. A failure leaves the certificate zeroed.
Status certificate_read(Source source, const Limits *limits, const Instance *instance,
                        Certificate *certificate, Error *error);

Status certificate_read_lines(Lines *lines, const Instance *instance, Certificate *certificate);

// Whether the lines are meant as a certificate, if perhaps a broken one, and not as an edge list.
bool opens_certificate(Lines *lines, const Instance *instance);

// Writes and flushes. A vertex that the instance lacks is TF2M_MISMATCH, with nothing written.
Status certificate_write(FILE *file, const Instance *instance, const Certificate *certificate,
                         Error *error);

// The power of ten that a unit stands for in the weights that the budget and the prices speak of.
static inline int32_t proof_exponent(const Instance *instance, const Certificate *certificate) {
  return certificate->scale ? 0 : tour_exponent(instance, certificate->tour.distances);
}

// The power of ten that a price of 1 stands for.
static inline int32_t price_exponent(const Instance *instance, const Certificate *certificate) {
  return proof_exponent(instance, certificate) - PRICE_DIGITS;
}
