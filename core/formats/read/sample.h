// Looking ahead at the first lines of an input, to tell its format and layout.
#pragma once

#include "core/formats/read/reader.h"

#define DIMACS_KINDS "edge edges col sp band clq mat"

#define TSPLIB_SECTIONS                                                                            \
  "node_coord_section display_data_section edge_weight_section edge_data_section "                 \
  "fixed_edges_section"

enum { SAMPLE_LINES = 64 };

// The first lines that are neither blank nor comments, undecoded. Valid until more is read.
typedef struct {
  Text text; // all that was looked at
  Text lines[SAMPLE_LINES];
  uint64_t numbers[SAMPLE_LINES];
  size_t count;
} Sample;

Status sample_take(Lines *lines, bool skips_dimacs_comments, Sample *sample);

// Whether the line's first character after any blanks is # or %.
bool is_comment(Text line);

// The end of a file's name after its last dot, not counting ".gz".
Text extension_of(const char *name);

// The marks of formats, which detection and their readers both know. Each takes what it finds.
bool take_matrix_banner(Text *line);
bool take_graph6_header(Text *line);
Text take_tsplib_keyword(Text *line); // and its colon
bool is_graph6_line(Text line);

// The format from the content, with the extension as a hint.
Status detect_format(Lines *lines, Format *format);
