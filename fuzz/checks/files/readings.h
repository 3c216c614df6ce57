// Nothing can say what a doubtful file means. But a program may rely on how it is read, so the
// readings of a fixed series of them are recorded, and any change is a failure.
#pragma once

#include "fuzz/checks/trial.h"

enum { READING_BATCHES = 640, READINGS_IN_BATCH = 96 };

// A letter for all that the reader makes of a file of the series: its graph, notes or error.
char reading_mark(size_t batch, size_t index);

// The digits among the bytes are the number of a batch.
void check_recorded_readings(const Judge *judge, const uint8_t *bytes, size_t size);
extern const char SAMPLE_BATCH[];
