// Looking ahead at the first lines of an input, to tell its format and layout.
#pragma once

#include "core/formats/read/reader.h"

#define DIMACS_KINDS "edge edges col sp band clq mat max asn"

// Problems of the PACE challenges, whose edges are bare pairs. That of ocr counts two sides.
#define PACE_KINDS "tw td tdp ds vc cep tww ocr"

#define TSPLIB_SECTIONS                                                                            \
  "node_coord_section display_data_section edge_weight_section edge_data_section "                 \
  "fixed_edges_section fixed_edges demand_section depot_section"

enum { SAMPLE_LINES = 64 };

// The first lines that are neither blank nor comments, undecoded. Valid until more is read.
typedef struct {
  Text text; // all that was looked at
  Text lines[SAMPLE_LINES];
  uint64_t numbers[SAMPLE_LINES];
  size_t count;
} Sample;

// Its text is at least `least_bytes` long, if the input is.
Status sample_take(Lines *lines, size_t least_bytes, bool skips_dimacs_comments, Sample *sample);

// Fails at a NUL byte, which would else be reported only after the wrong layout that it causes.
Status sample_check_text(const Lines *lines, const Sample *sample);

// Whether the line's first character after any blanks is # or %.
bool is_comment(Text line);

// Whether it opens with the comments that NetworkX writes above an adjacency list.
bool is_by_networkx(const Sample *sample);

// The end of a file's name after its last dot, not counting ".gz".
Text extension_of(const char *name);

// The marks of formats, which detection and their readers both know. Each takes what it finds.
bool take_matrix_banner(Text *line);
bool take_graph6_header(Text *line);
Text take_tsplib_keyword(Text *line); // and its colon
bool is_graph6_line(Text line);

// The format from the content, with the extension as a hint. Any table is FORMAT_EDGES, and
// if one is expected, lines of numbers are not taken for METIS.
Status detect_format(Lines *lines, bool expects_table, Format *format);
