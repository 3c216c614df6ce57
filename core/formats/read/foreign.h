// Formats that are not read. Each is refused by its name, with a way out.
#pragma once

#include "core/formats/read/sample.h"

// By the first bytes.
Status refuse_binary_format(Lines *lines);

// By the first lines, of which there is at least one.
Status refuse_text_format(const Lines *lines, const Sample *sample);

Status refuse_format(const Lines *lines, uint64_t line, const char *name, const char *way_out);
Status refuse_tgf(const Lines *lines);

// The name of the first element, without its prefix. Empty unless the text opens like XML.
Text xml_root(Text text);

#define BY_NETWORKX(reader) "load it with NetworkX's " reader " and save it with write_graphml"
#define BY_IGRAPH(reader) "load it with igraph's " reader " and save it with write_graphml"
