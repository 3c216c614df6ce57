// The verifier's complete search for an augmenting alternating trail within the budget. A trail
// is a circuit, closed and with an even number of edges, or else has two ends, which may meet.
// Each kind has a search of its own, since each has its own sound pruning.
#include "core/base/memory.h"
#include "verify/moves.h"

enum { LAST_EARLY_BUDGET = 15 };

typedef enum { WITH_ENDS, CIRCUIT } TrailKind;

// A place on the trail, with the totals of the trail up to it.
typedef struct {
  Wide gain, defect;
  uint64_t cost;
  size_t next; // the move to try next
  Place place;
  EdgeId edge; // by which the trail came here
} Stop;

typedef struct {
  Verifier *verifier;
  Moves moves;
  TrailKind kind;
  uint64_t budget;
  Stop *trail;
  size_t length;
  bool *is_used; // for each edge: whether the trail has it
  Mates *after;  // equal to the matching's mates, except while a trail is judged
} Search;

// A trail has each edge at most once, and at most one more outside the matching than inside.
static uint64_t largest_trail_length(const Verifier *verifier) {
  const uint64_t alternating = 2 * (uint64_t)verifier->certificate->matching_count + 1;
  return alternating < verifier->problem.graph->edge_count ? alternating
                                                           : verifier->problem.graph->edge_count;
}

uint64_t largest_trail_cost(const Verifier *verifier) {
  return largest_trail_length(verifier) + 2 * (uint64_t)verifier->problem.graph->loop_count;
}

// Applies the trail's edges of one turn to `after`. False if that overloads a vertex.
static bool apply_turn(Search *search, Turn turn) {
  for (size_t i = turn_of(search->trail[0].place) != turn; i < search->length; i += 2) {
    const Vertex u = vertex_of(search->trail[i].place), v = vertex_of(search->trail[i + 1].place);
    const bool fits = turn == ADD ? replace_mate(&search->after[u], NO_VERTEX, v) &&
                                        replace_mate(&search->after[v], NO_VERTEX, u)
                                  : replace_mate(&search->after[u], v, NO_VERTEX) &&
                                        replace_mate(&search->after[v], u, NO_VERTEX);
    if (!fits) return false;
  }
  return true;
}

// A new triangle has a new edge, and so a corner on the trail.
static bool leaves_feasible_set(Search *search) {
  const Verifier *verifier = search->verifier;
  bool is_feasible = apply_turn(search, REMOVE) && apply_turn(search, ADD);
  for (size_t i = 0; is_feasible && i <= search->length; i++)
    is_feasible = !is_corner_of_forbidden_triangle(&verifier->problem, search->after,
                                                   vertex_of(search->trail[i].place));
  for (size_t i = 0; i <= search->length; i++) {
    const Vertex v = vertex_of(search->trail[i].place);
    search->after[v] = verifier->mates[v];
  }
  verifier->result->steps += search->length;
  return is_feasible;
}

static bool is_augmenting(Search *search) {
  const Stop *end = &search->trail[search->length];
  if (end->gain <= 0) return false;
  const Turn last_turn = turn_of(search->trail[search->length - 1].place);
  const bool is_whole = search->kind == CIRCUIT
                            ? end->place == search->trail[0].place
                            : may_end(search->verifier, vertex_of(end->place), last_turn);
  return is_whole && leaves_feasible_set(search);
}

// Pruning of circuits. Give each move its gain, plus the potential that it reaches, less the one
// that it leaves. Around a circuit the potentials cancel, so if it gains, these terms have a
// positive sum. Start it just after the last point where their running sum is least: every prefix
// then has a positive sum. That rotation has the same edges, and the search starts at every place.
// Moves come by falling potential gain, so when one fails this test, so do the rest.
static bool circuit_may_gain(const Search *search, const Stop *end, const Move *move) {
  return end->gain + move->potential_gain > search->moves.potentials[search->trail[0].place];
}

// Pruning of trails with ends. The rest of such a trail is an alternating walk to where a trail
// may end, within the remaining cost, so it gains no more than the table says.
static bool rest_may_gain(const Search *search, const Stop *stop) {
  const Moves *moves = &search->moves;
  const uint64_t remaining = search->budget - stop->cost;
  return remaining > moves->table_cost ||
         stop->gain + moves->walk_gains[remaining * moves->place_count + stop->place] > 0;
}

// Appends the next move from the trail's end that is not pruned. False if there is none.
static bool advance(Search *search) {
  const Moves *moves = &search->moves;
  Stop *end = &search->trail[search->length];
  while (end->next < moves->first[end->place + 1]) {
    const Move *move = &moves->list[end->next++];
    search->verifier->result->steps++;
    if (search->kind == CIRCUIT && !circuit_may_gain(search, end, move)) break;
    const Stop stop = {.gain = end->gain + move->gain,
                       .defect = end->defect + move->defect,
                       .cost = end->cost + move->cost,
                       .next = moves->first[move->to],
                       .place = move->to,
                       .edge = move->edge};
    if (stop.cost > search->budget || stop.defect > moves->spare_defect) continue;
    if (search->kind == WITH_ENDS && !rest_may_gain(search, &stop)) continue;
    if (search->is_used[move->edge]) continue;
    search->is_used[move->edge] = true;
    search->trail[++search->length] = stop;
    return true;
  }
  return false;
}

static Status report_trail(Search *search) {
  Verification *result = search->verifier->result;
  result->trail = array_new(search->length + 1, sizeof *result->trail);
  if (!result->trail) return TF2M_NO_MEMORY;
  for (size_t i = 0; i <= search->length; i++) result->trail[i] = vertex_of(search->trail[i].place);
  result->trail_length = search->length;
  result->trail_cost = search->trail[search->length].cost;
  result->gain = search->trail[search->length].gain;
  refute(search->verifier, REASON_AUGMENTING_TRAIL, NO_VERTEX, NO_VERTEX, NO_VERTEX);
  return TF2M_OK;
}

static Status search_from(Search *search, Place start, TrailKind kind) {
  const Vertex v = vertex_of(start);
  if (kind == WITH_ENDS && !may_end(search->verifier, v, turn_of(start))) return TF2M_OK;
  // An end that removes an edge leaves its vertex below degree 2, unless the other end adds one
  // there, which makes a circuit. That slack is a defect of the vertex's price.
  const bool leaves_slack = kind == WITH_ENDS && turn_of(start) == REMOVE;
  search->kind = kind;
  search->trail[0] = (Stop){.defect = leaves_slack ? vertex_price(search->verifier, v) : 0,
                            .next = search->moves.first[start],
                            .place = start};
  while (take_step(search->verifier)) {
    if (advance(search)) {
      if (is_augmenting(search)) return report_trail(search);
    } else {
      if (search->length == 0) break;
      search->is_used[search->trail[search->length--].edge] = false;
    }
  }
  return TF2M_OK;
}

static Status search_within(Search *search, uint64_t budget) {
  search->budget = budget;
  for (Place start = 0; start < search->moves.place_count; start++) {
    if (is_standing(search->verifier)) TRY(search_from(search, start, WITH_ENDS));
    if (is_standing(search->verifier)) TRY(search_from(search, start, CIRCUIT));
  }
  return TF2M_OK;
}

// The early passes cost little beside the last, and find a short witness soon.
static Status search_ever_deeper(Search *search, uint64_t budget) {
  const Verifier *verifier = search->verifier;
  const size_t span = verifier->problem.graph->vertex_span;
  search->trail = array_new(largest_trail_length(verifier) + 1, sizeof(Stop));
  search->is_used = array_zeroed(verifier->problem.graph->edge_count, sizeof(bool));
  search->after = array_new(span, sizeof(Mates));
  if (!search->trail || !search->is_used || !search->after) return TF2M_NO_MEMORY;
  for (Vertex v = 0; v < span; v++) search->after[v] = verifier->mates[v];
  for (uint64_t early = 1; early <= tuned(verifier, LAST_EARLY_BUDGET, 1) && early < budget;
       early = 2 * early + 1)
    TRY(search_within(search, early));
  return search_within(search, budget);
}

Status verify_budget(Verifier *verifier) {
  if (spare_defect(verifier) < 0) return TF2M_OK; // the prices leave room for no heavier matching
  const uint64_t largest = largest_trail_cost(verifier), claimed = verifier->certificate->budget;
  const uint64_t budget = claimed < largest ? claimed : largest;
  Search search = {.verifier = verifier};
  Status status = moves_init(&search.moves, verifier, budget);
  if (status == TF2M_OK && is_standing(verifier)) status = search_ever_deeper(&search, budget);
  moves_free(&search.moves);
  free(search.trail);
  free(search.is_used);
  free(search.after);
  return status;
}
