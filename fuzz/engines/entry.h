// libFuzzer's interface, which AFL++ shares for targets but not for mutators.
#pragma once

#include "fuzz/targets/targets.h"

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t capacity, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *bytes, size_t size, size_t capacity);

const Target *running_target(void);

// Adds them to the tally, and aborts on a failure.
void report_findings(const Findings *findings);
