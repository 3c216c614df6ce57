// From the fractional matching to a feasible one: take the edges greedily, fullest first.
#include "fast/primal/matching.h"
#include "fast/dual/sweep.h"

// Edges above one half seldom compete, so all parts take those before any takes the rest.
enum { GRADES = 32, SURE_GRADES = 16 };

typedef struct {
  EdgeId *order; // each part's graded edges, best first, from its first_edge on
  EdgeId *ends;  // for each part, where its sure edges end, and where all of them do
  bool sure;
} Rounding;

// By the value before clamping, which also ranks the full edges, and the empty ones.
static uint8_t grade_of(const Engine *engine, const Link *link) {
  const float value = clamped(free_value(engine, link), -2, 3);
  return (uint8_t)((3 - value) / 5 * (GRADES - 1) + 0.5F);
}

static void grade_edges(Engine *engine, Part *part, void *context) {
  const Rounding *rounding = context;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++)
    engine->nodes[v].mates[0] = engine->nodes[v].mates[1] = NO_EDGE;
  EdgeId next[GRADES + 1] = {part->first_edge};
  for (EdgeId e = part->first_edge; e < part->end_edge; e++) {
    Link *link = &engine->links[e];
    link->kept = link->chosen;
    link->chosen = false;
    link->grade = link->candidate ? grade_of(engine, link) : 0;
    next[link->grade + 1] += link->candidate;
  }
  for (unsigned grade = 0; grade < GRADES; grade++) next[grade + 1] += next[grade];
  EdgeId *ends = rounding->ends + 2 * (part - engine->parts);
  ends[0] = next[SURE_GRADES];
  ends[1] = next[GRADES];
  for (EdgeId e = part->first_edge; e < part->end_edge; e++)
    if (engine->links[e].candidate) rounding->order[next[engine->links[e].grade]++] = e;
  part->steps = part->end_edge - part->first_edge;
}

static void take_edges(Engine *engine, Part *part, void *context) {
  const Rounding *rounding = context;
  const EdgeId *ends = rounding->ends + 2 * (part - engine->parts);
  const EdgeId first = rounding->sure ? part->first_edge : ends[0];
  const EdgeId end = rounding->sure ? ends[0] : ends[1];
  Wide weight = 0;
  for (EdgeId i = first; i < end; i++) {
    if (i + 16 < end) {
      __builtin_prefetch(&engine->links[rounding->order[i + 16]]);
      __builtin_prefetch(&engine->nodes[engine->links[rounding->order[i + 8]].v]);
    }
    const Link *link = &engine->links[rounding->order[i]];
    if (!fits(engine, link)) continue;
    choose_edge(engine, rounding->order[i]);
    weight += link->weight;
  }
  part->sum = weight;
  part->steps = end - first;
}

static Status round_in_two_stages(Engine *engine, Rounding *rounding) {
  TRY(graph_for_parts(engine, ALL_AT_ONCE, grade_edges, rounding));
  TRY(graph_for_parts(engine, NEIGHBOURS_APART, take_edges, rounding));
  engine->weight = graph_sum_of_parts(engine);
  rounding->sure = false;
  TRY(graph_for_parts(engine, NEIGHBOURS_APART, take_edges, rounding));
  engine->weight += graph_sum_of_parts(engine);
  return TF2M_OK;
}

Status matching_round(Engine *engine) {
  Rounding rounding = {array_new(engine->link_count, sizeof(EdgeId)),
                       array_new(engine->part_count, 2 * sizeof(EdgeId)), true};
  const Status status =
      rounding.order && rounding.ends ? round_in_two_stages(engine, &rounding) : TF2M_NO_MEMORY;
  free(rounding.order);
  free(rounding.ends);
  return status;
}
