// The smaller of two pieces moves into the larger.
#include "fast/exact/pieces.h"

#include <string.h>

Status pieces_init(Pieces *pieces, const Dual *dual) {
  const Graph *graph = dual->graph;
  const Partition partition = {.dual = dual,
                               .piece_of = array_new(graph->node_count, sizeof(uint32_t)),
                               .place = array_new(graph->node_count, sizeof(uint32_t)),
                               .refunds = array_zeroed(graph->link_count, sizeof(Ticks))};
  *pieces = (Pieces){.partition = partition};
  if (!partition.piece_of || !partition.place || !partition.refunds) return TF2M_NO_MEMORY;
  for (Vertex v = 0; v < graph->node_count; v++) partition.piece_of[v] = NO_PIECE;
  return TF2M_OK;
}

static void free_lemmas(Piece *piece) {
  for (Lemma *next = NULL; piece->lemmas; piece->lemmas = next) {
    next = piece->lemmas->next;
    free(piece->lemmas);
  }
}

static void piece_drop_job(Piece *piece) {
  job_free(piece->job);
  piece->job = NULL;
}

void pieces_free(Pieces *pieces) {
  for (size_t i = 0; i < pieces->count; i++) {
    piece_drop_job(&pieces->items[i]);
    free_lemmas(&pieces->items[i]);
    free(pieces->items[i].vertices);
  }
  free(pieces->items);
  free(pieces->queue);
  free(pieces->partition.piece_of);
  free(pieces->partition.place);
  free(pieces->partition.refunds);
}

Status pieces_queue(Pieces *pieces, uint32_t piece) {
  piece_drop_job(&pieces->items[piece]);
  if (pieces->items[piece].is_queued) return TF2M_OK;
  TRY(array_reserve(&pieces->queue, &pieces->queue_capacity, pieces->queue_count + 1,
                    sizeof *pieces->queue));
  pieces->queue[pieces->queue_count++] = piece;
  pieces->items[piece].is_queued = true;
  return TF2M_OK;
}

static Status append(Pieces *pieces, uint32_t index, const Vertex *vertices, size_t count) {
  Piece *piece = &pieces->items[index];
  TRY(pieces_queue(pieces, index));
  TRY(array_reserve(&piece->vertices, &piece->capacity, piece->count + count, sizeof(Vertex)));
  for (size_t i = 0; i < count; i++) {
    pieces->partition.piece_of[vertices[i]] = index;
    pieces->partition.place[vertices[i]] = (uint32_t)piece->count;
    piece->vertices[piece->count++] = vertices[i];
  }
  return TF2M_OK;
}

static Status merge(Pieces *pieces, uint32_t into, Piece *smaller) {
  TRY(append(pieces, into, smaller->vertices, smaller->count));
  Lemma **end = &smaller->lemmas;
  while (*end) end = &(*end)->next;
  *end = pieces->items[into].lemmas;
  pieces->items[into].lemmas = smaller->lemmas;
  pieces->items[into].is_costly |= smaller->is_costly;
  piece_drop_job(smaller);
  free(smaller->vertices);
  *smaller = (Piece){0};
  return TF2M_OK;
}

Status pieces_add(Pieces *pieces, uint32_t *piece, Vertex v) {
  uint32_t other = pieces->partition.piece_of[v];
  if (*piece == NO_PIECE) *piece = other;
  if (*piece == NO_PIECE) {
    TRY(array_reserve(&pieces->items, &pieces->capacity, pieces->count + 1, sizeof(Piece)));
    *piece = (uint32_t)pieces->count;
    pieces->items[pieces->count++] = (Piece){0};
  }
  if (other == *piece) return TF2M_OK;
  if (other == NO_PIECE) return append(pieces, *piece, &v, 1);
  if (pieces->items[other].count > pieces->items[*piece].count) {
    other = *piece;
    *piece = pieces->partition.piece_of[v];
  }
  return merge(pieces, *piece, &pieces->items[other]);
}

Status pieces_add_row(Pieces *pieces, uint32_t *piece, const Row *row) {
  const Dual *dual = pieces->partition.dual;
  for (uint32_t i = 0; i < row->member_count; i++) {
    const Link *link = &dual->graph->links[members_of(&dual->rows, row)[i].edge];
    TRY(pieces_add(pieces, piece, link->u));
    TRY(pieces_add(pieces, piece, link->v));
  }
  return TF2M_OK;
}

Wide piece_proved(const Piece *piece) {
  Wide sum = 0;
  for (const Lemma *lemma = piece->lemmas; lemma; lemma = lemma->next) sum += lemma->defect;
  return sum;
}

Status pieces_keep_lemma(Pieces *pieces, Piece *piece, Wide defect, const uint32_t *order) {
  const Wide gain = defect - piece_proved(piece);
  if (gain <= 0) return TF2M_OK;
  Lemma *lemma = array_new(1, sizeof *lemma + piece->count * sizeof(Vertex));
  if (!lemma) return TF2M_NO_MEMORY;
  *lemma = (Lemma){.defect = defect, .count = (uint32_t)piece->count};
  for (size_t i = 0; i < piece->count; i++) lemma->order[i] = piece->vertices[order[i]];
  free_lemmas(piece);
  piece->lemmas = lemma;
  pieces->proved += gain;
  return TF2M_OK;
}
