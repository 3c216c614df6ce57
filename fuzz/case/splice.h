// Changing a file by its words and lines, with no regard for its format.
#pragma once

#include "core/formats/text/encoding.h"
#include "program/random.h"
#include "program/text.h"

// One of the entries, which '|' parts.
Text some_entry(const char *list, Random *random);

// Replaces a word or a line of the file, puts another before it, or changes one byte.
void splice(Bytes *file, Random *random);
