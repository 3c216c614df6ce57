// Labels as certificates and triangle lists write them: bare, or in double quotes with the escapes
// \" \\ \n \r \t and \xHH (01 to 7F).
#pragma once

#include "core/formats/text/buffer.h"
#include "core/formats/text/lines.h"

// Takes the next label off `rest`. It is valid until the line or the buffer is used again. A
// missing or badly quoted label is an error at the current line of `lines`.
Status label_next(const Lines *lines, Text *rest, Buffer *buffer, Text *label);

// Writes a label as label_next() reads it. Failures show in ferror().
void label_write(FILE *file, const char *label);
void label_write_quoted(FILE *file, const char *label);
