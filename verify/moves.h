// The graph as the verifier's search sees it: the moves by which an alternating trail can go on,
// and the tables that say which of them are hopeless.
#pragma once

#include "verify/verifier.h"

// A trail's edges in turn leave the matching and enter it.
typedef enum { REMOVE, ADD } Turn;

// A vertex, and the turn of the trail's next edge: 2 * vertex + turn.
typedef uint32_t Place;

static inline Place place_of(Vertex v, Turn turn) { return 2 * v + turn; }
static inline Vertex vertex_of(Place place) { return place / 2; }
static inline Turn turn_of(Place place) { return place % 2 ? ADD : REMOVE; }

typedef struct {
  Wide defect;         // that the edge has after the move, in millionths of the unit
  Wide potential_gain; // the gain plus the potential of `to`
  Weight gain;
  Place to;
  EdgeId edge;
  uint32_t cost;
} Move;

typedef struct {
  size_t place_count;
  size_t *first; // list[first[p]] up to list[first[p + 1]] leave p, by falling potential_gain
  Move *list;
  Wide spare_defect;   // a heavier matching has no more defect than this
  Wide *walk_gains;    // [cost * place_count + place]: no walk from there gains more at that cost
  uint64_t table_cost; // the largest cost in `walk_gains`
  Wide *potentials;    // of each place
} Moves;

// Call moves_free() afterwards, whatever the status.
Status moves_init(Moves *moves, Verifier *verifier, uint64_t budget);
void moves_free(Moves *moves);

// Whether a trail that is not closed and even may have an end here, with an edge of this turn.
// Its passes through a vertex keep the degree, so an end that adds an edge needs room for it.
static inline bool may_end(const Verifier *verifier, Vertex v, Turn turn) {
  return turn == REMOVE || has_mate(&verifier->mates[v], NO_VERTEX);
}
