// The bytes of a source, unpacked if they are gzip. Only the line source uses this.
#pragma once

#include "core/formats/text/lines.h"

typedef struct Bytes Bytes;

// The source must have a name, and the limits no zeros.
Status bytes_open(Source source, const Limits *limits, Error *error, Bytes **bytes);
void bytes_close(Bytes *bytes);

// Reads `size` bytes, or fewer at the end.
Status bytes_read(Bytes *bytes, void *buffer, size_t size, size_t *count);

// The size of the file or memory as it is stored, or 0 if that is not known.
uint64_t bytes_stored_size(const Bytes *bytes);
