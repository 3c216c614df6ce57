// Long sequences of edits. Each sequence has habits of its own, so that one grows a vertex's list
// far, another empties the graph, and a third keeps undoing its own work.
#include "fuzz/case/recipe.h"

enum { HOT_VERTICES = 3, MOST_ODDS = 8 };

typedef struct {
  Case *graph;
  Random *random;
  Vertex vertex_count; // with those that edits have added
  uint32_t hot_odds;
} Sequence;

static Vertex some_vertex(const Sequence *sequence) {
  const uint32_t few =
      sequence->vertex_count < HOT_VERTICES ? sequence->vertex_count : HOT_VERTICES;
  if (random_one_in(sequence->random, sequence->hot_odds))
    return random_below(sequence->random, few);
  if (random_one_in(sequence->random, MOST_ODDS)) return sequence->vertex_count - 1;
  return random_below(sequence->random, sequence->vertex_count);
}

// The ends and weight of an edge of the graph or of an earlier edit, and a vertex that may well
// close a triangle with them.
static CaseEdit known_pair(const Sequence *sequence) {
  const Case *graph = sequence->graph;
  if (graph->edit_count > 0 && (graph->edge_count == 0 || random_one_in(sequence->random, 2)))
    return graph->edits[random_below(sequence->random, graph->edit_count)];
  if (graph->edge_count == 0) return (CaseEdit){.weight = 1};
  const size_t place = random_below(sequence->random, graph->edge_count);
  const CaseEdge edge = graph->edges[place], next = graph->edges[(place + 1) % graph->edge_count];
  return (CaseEdit){.vertices = {edge.u, edge.v, next.v}, .weight = edge.weight};
}

static CaseEdit draw_edit(Sequence *sequence, EditKind kind) {
  CaseEdit edit = known_pair(sequence);
  edit.kind = kind;
  edit.weight = known_pair(sequence).weight;
  if (llabs(edit.weight) < INT32_MAX) edit.weight += (Weight)random_below(sequence->random, 5) - 1;
  if (kind == EDIT_SET_EDGE && !random_one_in(sequence->random, 3)) {
    const bool closes_triangle = random_one_in(sequence->random, 3);
    edit.vertices[0] = closes_triangle ? edit.vertices[2] : some_vertex(sequence);
    if (!closes_triangle) edit.vertices[1] = some_vertex(sequence);
  }
  sequence->vertex_count += kind == EDIT_ADD_VERTEX;
  return edit;
}

void add_edit_sequence(Case *graph, uint32_t count, Random *random) {
  enum { MOST_SOLVES = 16 };
  Sequence sequence = {graph, random, graph->vertex_count, 2 + random_below(random, 4 * MOST_ODDS)};
  EditKind kinds[MOST_ODDS] = {EDIT_SET_EDGE, EDIT_SET_EDGE, EDIT_REMOVE_EDGE};
  for (size_t i = 3; i < MOST_ODDS; i++) kinds[i] = (EditKind)random_below(random, EDIT_SOLVE);
  const uint32_t between_solves = 1 + count / (1 + random_below(random, MOST_SOLVES));
  for (uint32_t i = 0; i < count; i++) {
    case_add_edit(graph, draw_edit(&sequence, kinds[random_below(random, MOST_ODDS)]));
    if (random_one_in(random, between_solves)) case_add_edit(graph, (CaseEdit){.kind = EDIT_SOLVE});
  }
  case_normalize(graph);
}
