// Builds the moves of the verifier's search, and the tables that prune it.
#include "verify/moves.h"

#include "core/base/memory.h"

// The gain of a walk that cannot end. Adding the weights of any walk leaves it far below 0.
#define NO_WALK (-((Wide)1 << 120))

// The table of walks goes up to the budget, but past the first limit only within the second.
enum { TABLE_COST = 31, TABLE_WORK = 1 << 20 };

enum { LOOP_COST = 3 };

// Pruning by defects. For any feasible M', UB - w(M') is a sum of defects >= 0: price * slack of
// each row, and |reduced| of each edge that is chosen though negative or left out though positive.
// If M' is heavier than M, that sum is at most UB - (w(M) + 1), the spare defect. A trail's edges
// are distinct, so each stays as the trail leaves it: a trail whose own edges have more defect than
// that, and each trail that contains it, does not augment.
static bool make_move(const Moves *moves, const Verifier *verifier, EdgeId id, Move *move,
                      Turn *turn) {
  const Edge *edge = &verifier->problem.graph->edges[id];
  const Wide reduced = reduced_weight(verifier, id);
  *turn = has_mate(&verifier->mates[edge->u], edge->v) ? REMOVE : ADD;
  const Wide against = *turn == REMOVE ? reduced : -reduced;
  *move = (Move){.defect = against > 0 ? against : 0,
                 .gain = *turn == REMOVE ? -edge->weight : edge->weight,
                 .edge = id,
                 .cost = edge->u == edge->v ? LOOP_COST : 1};
  return move->defect <= moves->spare_defect;
}

// Before there is a list this counts the move, and afterwards it files it.
static void file_move(Moves *moves, Move move, Turn turn, Vertex from, Vertex to) {
  size_t *first = &moves->first[place_of(from, turn)];
  move.to = place_of(to, turn == ADD ? REMOVE : ADD);
  if (moves->list)
    moves->list[--*first] = move;
  else
    ++*first;
}

static void file_moves(Moves *moves, const Verifier *verifier) {
  for (EdgeId id = 0; id < verifier->problem.graph->edge_count; id++) {
    const Edge *edge = &verifier->problem.graph->edges[id];
    Move move;
    Turn turn = REMOVE;
    if (!make_move(moves, verifier, id, &move, &turn)) continue;
    file_move(moves, move, turn, edge->u, edge->v);
    if (edge->u != edge->v) file_move(moves, move, turn, edge->v, edge->u);
  }
}

// The best gain of an alternating walk of at most this cost, from each place to where a trail may
// end. A walk may repeat edges and close triangles, and may be empty.
static void tabulate_walks(Moves *moves, const Verifier *verifier, uint64_t cost) {
  for (Place place = 0; place < moves->place_count; place++) {
    const Turn last_turn = turn_of(place) == ADD ? REMOVE : ADD;
    Wide best = may_end(verifier, vertex_of(place), last_turn) ? 0 : NO_WALK;
    for (size_t i = moves->first[place]; i < moves->first[place + 1]; i++) {
      const Move *move = &moves->list[i];
      if (move->cost > cost) continue;
      const Wide gain =
          move->gain + moves->walk_gains[(cost - move->cost) * moves->place_count + move->to];
      if (gain > best) best = gain;
    }
    moves->walk_gains[cost * moves->place_count + place] = best;
  }
}

static int by_falling_potential_gain(const void *left, const void *right) {
  const Move *a = left, *b = right;
  if (a->potential_gain != b->potential_gain) return a->potential_gain > b->potential_gain ? -1 : 1;
  return a->edge < b->edge ? -1 : 1;
}

// Any potentials are sound. With the mean gain of the walks from a place, few moves have a
// potential gain above the potential that they leave, and none does once the table has settled.
static void choose_potentials(Moves *moves) {
  for (Place place = 0; place < moves->place_count; place++) {
    Wide sum = 0, count = 0;
    for (uint64_t cost = 0; cost <= moves->table_cost; cost++) {
      const Wide gain = moves->walk_gains[cost * moves->place_count + place];
      if (gain < NO_WALK / 2) continue;
      sum += gain;
      count++;
    }
    moves->potentials[place] = count > 0 ? sum / count : 0;
  }
  for (Place place = 0; place < moves->place_count; place++) {
    Move *list = &moves->list[moves->first[place]];
    const size_t count = moves->first[place + 1] - moves->first[place];
    for (size_t i = 0; i < count; i++)
      list[i].potential_gain = list[i].gain + moves->potentials[list[i].to];
    qsort(list, count, sizeof *list, by_falling_potential_gain);
  }
}

Status moves_init(Moves *moves, Verifier *verifier, uint64_t budget) {
  const size_t place_count = 2 * (size_t)verifier->problem.graph->vertex_span;
  *moves = (Moves){.place_count = place_count,
                   .first = array_zeroed(place_count + 1, sizeof(size_t)),
                   .spare_defect = spare_defect(verifier),
                   .potentials = array_new(place_count, sizeof(Wide))};
  if (!moves->first || !moves->potentials) return TF2M_NO_MEMORY;
  file_moves(moves, verifier);
  for (Place place = 0; place < place_count; place++)
    moves->first[place + 1] += moves->first[place];
  const size_t move_count = moves->first[place_count];
  const uint64_t affordable = tuned(verifier, TABLE_COST, 2) +
                              tuned(verifier, TABLE_WORK, 64) / (place_count + move_count + 1);
  moves->table_cost = budget < affordable ? budget : affordable;
  moves->list = array_new(move_count, sizeof(Move));
  moves->walk_gains = array_new((moves->table_cost + 1) * place_count, sizeof(Wide));
  if (!moves->list || !moves->walk_gains) return TF2M_NO_MEMORY;
  file_moves(moves, verifier);
  for (uint64_t cost = 0; cost <= moves->table_cost; cost++) {
    if (!caller_goes_on(verifier)) return TF2M_OK;
    tabulate_walks(moves, verifier, cost);
  }
  choose_potentials(moves);
  return TF2M_OK;
}

void moves_free(Moves *moves) {
  free(moves->first);
  free(moves->list);
  free(moves->walk_gains);
  free(moves->potentials);
}
