// Small files whose meaning is open to doubt, made to stand near the thresholds by which the reader
// guesses a format and a table's layout.
#pragma once

#include "program/random.h"
#include "program/text.h"

Bytes doubtful_file(Random *random);
