// The pieces of one attempt, as they grow and merge. What was proved of a piece stays true of the
// vertices that it had then, and is kept until the larger piece proves more.
#pragma once

#include "fast/exact/job.h"

// Every feasible set has this much defect on these vertices, by elimination in this order.
typedef struct Lemma {
  Wide defect;
  struct Lemma *next;
  uint32_t count;
  Vertex order[];
} Lemma;

typedef struct {
  Vertex *vertices; // none once it has been merged into another
  size_t count, capacity;
  Lemma *lemmas;
  Job *job; // NULL unless one is under way
  bool is_queued;
  bool is_costly; // so its jobs raise the limit by stages
} Piece;

typedef struct {
  Partition partition;
  Piece *items;
  size_t count, capacity;
  uint32_t *queue; // pieces that wait for a job, from `served` on
  size_t queue_count, queue_capacity, served;
  Wide proved; // by all lemmas
} Pieces;

// Call pieces_free() afterwards, whatever the status.
Status pieces_init(Pieces *pieces, const Dual *dual);
void pieces_free(Pieces *pieces);

// Puts the vertex into the piece, with all of any other piece that has it. `*piece` may be NO_PIECE
// for a new one, and is set to the piece that results. That is queued, and its job is dropped.
Status pieces_add(Pieces *pieces, uint32_t *piece, Vertex v);
Status pieces_add_row(Pieces *pieces, uint32_t *piece, const Row *row);
Status pieces_queue(Pieces *pieces, uint32_t piece);

// Takes what a job has proved by this order of places, if that is more than its lemmas do.
Status pieces_keep_lemma(Pieces *pieces, Piece *piece, Wide defect, const uint32_t *order);

Wide piece_proved(const Piece *piece);

// seeds.c. Makes a piece around each defect of the matching, but for the smallest, up to
// `negligible` in all.
Status seeds_plant(Pieces *pieces, Run *run, Wide negligible);
