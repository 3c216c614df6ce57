// Bucket elimination (Dechter, "Bucket elimination: a unifying framework for reasoning", 1999) over
// one piece, whose edges have been sorted into those that every rival has and those that are open.
#pragma once

#include "verify/tables.h"

typedef struct PieceVertex PieceVertex;

typedef struct PieceEdge {
  Limit ban;
  Wide reduced;            // the piece's share of its reduced weight
  Wide refund;             // what it takes off the slack of the piece's rows, at their prices
  PieceVertex *near, *far; // `near` has the earlier turn; `far` is NULL outside the piece
  struct PieceEdge *next;
  bool is_in; // every rival has it
} PieceEdge;

struct PieceVertex {
  Limit degree;     // with the room that the edges which are in have left
  Wide defect;      // of the edges here that no rival has
  Wide row_value;   // of the rows that are booked here, less the refunds of the edges that are in
  size_t piece;     // from 1; 0 for none
  PieceEdge *edges; // whose `near` it is, the open ones first
  Table *waiting;   // for its turn, the smallest first
};

typedef struct {
  Tables tables;
  PieceVertex *vertices; // of the whole graph
  const Vertex *order;   // of the piece at hand
  Wide value;            // the least of the tables that are finished, and what was settled before
} Elimination;

// Makes a table of the vertex's edges, and joins it with those that wait for it.
Status eliminate_vertex(Elimination *elimination, PieceVertex *centre);

// Frees its edges and its waiting tables.
void release_vertex(Elimination *elimination, PieceVertex *vertex);
