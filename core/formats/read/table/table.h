// The layout of a table: what it is, how its lines split, where its rows start, and what its
// columns mean. layout.c finds it, and the other files here read by it.
#pragma once

#include "core/formats/read/attributes.h"
#include "core/formats/read/sample.h"

#define BLANKS_ADVICE "put tabs or commas between the fields, or quotes around labels with a space"

typedef enum { SHAPE_EDGES, SHAPE_MATRIX, SHAPE_ADJACENCY_LIST } Shape;

typedef struct {
  Shape shape;
  char separator;
  bool has_dictionaries;   // each row ends in one, as NetworkX writes them
  uint64_t empty_columns;  // a bit for each of the first 64, which then is passed over
  uint64_t first_line;     // what stands above is a title, a header or a count line
  uint64_t header_line;    // or 0
  bool has_numeric_header; // a row like it is then an edge, and no repeat of it
  bool is_header_short;    // it has no name for the first column, as in R
  size_t width;            // of the header, or else of the first row

  size_t source, target, weight; // of an edge list
  bool is_numbered;              // a count line has set the reader's vertices

  bool has_row_names; // of a matrix

  bool has_colons;  // of an adjacency list: "a: b c"
  bool has_degrees; // "a 2", and then a line for each neighbour
  bool is_closed;   // each neighbour must have a row of its own
} Table;

// Like row_split(), without the empty columns.
RowSyntax table_split(const Table *table, Text line, char *room, Row *row);

// A column's number in the file, from 1, and the way back, which may give NO_COLUMN.
size_t number_of_column(const Table *table, size_t column);
size_t column_numbered(const Table *table, uint64_t number);

// Whether the line is only a rule or a fence, as around a table in Markdown.
bool is_rule(Text line);

// Takes a label off the rest of a row of an adjacency list. False if there is none.
bool take_neighbour(Text *rest, char separator, Text *label);

// The readers of a table's rows, one for each shape. Each reads to the end of the input.
Status read_edge_rows(Reader *reader, const Table *table);
Status read_adjacency_rows(Reader *reader, const Table *table);

// `is_complete` says whether it has a zero diagonal and no other zero, as distances do.
Status read_matrix_rows(Reader *reader, const Table *table, bool *is_complete);
