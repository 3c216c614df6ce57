// Certificates as text, by a writer that shares nothing with the library's. Vertices are numbered.
#pragma once

#include "core/model/certificate.h"
#include "fuzz/case/spelling.h"

// For weights in a unit of 1.
Bytes plain_transcript(const Certificate *certificate);

// Writes numbers in any spelling, and some with more digits than the verifier keeps. Then changes
// the certificate to what the text says, by GMP and the rounding rules of docs/certificates.md.
// `*fits` turns false if a number is too large to hold. It leaves out the claim and the tour bound.
void respelled_transcript(FILE *out, Certificate *certificate, int32_t unit_exponent,
                          Random *random, bool *fits);

typedef enum { JUST_BELOW, EXACTLY, JUST_ABOVE } Nudge;

// Writes units * 10^exponent, nudged by far less than one unit. Returns what the text says in
// units, rounded up.
Wide write_nudged(FILE *out, Wide units, int32_t exponent, Nudge nudge, Random *random);
