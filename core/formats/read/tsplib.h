// The state of the TSPLIB reader, shared by its keywords and its sections of data.
#pragma once

#include "core/formats/read/reader.h"

// Which entries of each row an explicit matrix holds.
typedef struct {
  const char *names; // a symmetric matrix by columns is its other triangle by rows
  bool below, diagonal, above;
} MatrixLayout;

typedef struct {
  Coordinates place;
  Vertex vertex;
  uint64_t line;
} Node;

typedef struct {
  Reader *reader;
  Text rest;               // of the current line
  uint64_t dimension_line; // or 0
  bool is_hcp, is_explicit, has_edge_format, has_adjacency_lists;
  const Metric *metric;
  const MatrixLayout *layout;
  bool has_matrix, has_edge_data, has_coordinates;
  Coordinates *places; // from the coordinates, or else the display data
  Node *nodes;         // the same while they arrive
  size_t node_capacity;
} Tsplib;

Status read_node_section(Tsplib *file, bool is_display);
Status read_matrix_section(Tsplib *file);
Status skip_section(Tsplib *file);

// Reads pairs or adjacency lists up to their -1, and adds them as edges if `keeps`.
Status read_edge_section(Tsplib *file, bool has_lists, bool keeps);
