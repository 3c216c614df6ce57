// Text that stays text in JSON and in XML, whatever its bytes.
#pragma once

#include <stdio.h>

// With its quotes.
void write_json_string(FILE *stream, const char *text);

// As the content of an element.
void write_xml_text(FILE *stream, const char *text);
