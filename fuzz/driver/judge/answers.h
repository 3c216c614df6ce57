// The matchings that are shown with a failure.
#pragma once

#include "db/failures.h"
#include "fuzz/driver/judge/subject.h"

enum { MAX_ANSWERS = 6 };

typedef struct {
  LoggedAnswer items[MAX_ANSWERS];
  char *pairs[MAX_ANSWERS], *notes[MAX_ANSWERS]; // what the items point to
  size_t count;
} Answers;

// Asks each solver in a process of its own, since any of them may be what crashes.
Answers collect_answers(const Subject *subject, Bytes input, const Outcome *outcome);
void answers_free(Answers *answers);
