// "Edits": after each run of edits, the engine's warm answer is judged as any other, against an
// instance built from nothing.
#include "fuzz/checks/edited.h"
#include "fuzz/checks/exhibit.h"

// Watching takes a pass over the graph for each trail, and a long sequence has too many solves for
// brute force.
enum { MOST_WATCHED_EDGES = 200, FEW_EDITS = 32, AIMED_EDITS = 3, FIRST_STEPS_AN_EDGE = 400 };

EditedGraph edited_open(const Case *c) { return (EditedGraph){case_copy(c), case_rule(c), 0}; }

void edited_close(EditedGraph *edited) {
  case_free(&edited->graph);
  forbidden_free(&edited->forbidden);
}

// The edges stay sorted. The start matching is for the first solve alone, and may not stay
// feasible.
bool edited_apply(EditedGraph *edited, const CaseEdit *edit) {
  Case *graph = &edited->graph;
  const Vertex *v = edit->vertices;
  CaseEdge *edge = case_find_edge(graph, v[0], v[1]);
  if (edit->kind == EDIT_ADD_VERTEX) {
    graph->vertex_count++;
  } else if (edit->kind == EDIT_SET_EDGE && edge) {
    edge->weight = edit->weight;
  } else if (edit->kind == EDIT_SET_EDGE) {
    const Pair ends = ordered_pair(v[0], v[1]);
    case_add_edge(graph, (CaseEdge){0});
    for (edge = graph->edges + graph->edge_count - 1;
         edge > graph->edges &&
         (edge[-1].u > ends.u || (edge[-1].u == ends.u && edge[-1].v > ends.v));
         edge--)
      *edge = edge[-1];
    *edge = (CaseEdge){ends.u, ends.v, edit->weight, false};
  } else if (edit->kind == EDIT_REMOVE_EDGE) {
    if (!edge) return false;
    memmove(edge, edge + 1, (--graph->edge_count - (size_t)(edge - graph->edges)) * sizeof *edge);
  } else if (edit->kind != EDIT_SOLVE) {
    must(forbidden_set(&edited->forbidden, v[0], v[1], v[2], edit->kind == EDIT_FORBID));
  }
  edited->edit_count++;
  return true;
}

Trial edited_trial(Judge judge, const EditedGraph *edited) {
  Trial trial = trial_open(judge, &edited->graph);
  forbidden_free(&trial.instance.forbidden);
  must(forbidden_copy(&edited->forbidden, &trial.instance.forbidden));
  return trial;
}

static Status edit_engine(Engine *engine, const CaseEdit *edit) {
  const Vertex *v = edit->vertices;
  switch (edit->kind) {
  case EDIT_SET_EDGE:
    return fast_set_edge(engine, v[0], v[1], edit->weight);
  case EDIT_REMOVE_EDGE:
    return fast_remove_edge(engine, v[0], v[1]);
  case EDIT_ADD_VERTEX:
    return TF2M_OK; // the engine meets it with its first edge
  default:
    return fast_set_forbidden(engine, v[0], v[1], v[2], edit->kind == EDIT_FORBID);
  }
}

// Opens the engine if it is not yet open, and then alone gives it the start matching.
static void solve_and_judge(Judge judge, const EditedGraph *edited, Engine **engine,
                            SolverAnswer *answer) {
  Trial trial = edited_trial(judge, edited);
  if (edited->graph.edit_count <= FEW_EDITS) trial_find_optimum(&trial);
  Request request = fast_request(&trial);
  if (request.threads == 1 && edited->graph.edge_count <= MOST_WATCHED_EDGES)
    request.watcher = replay_watcher(&trial);
  if (*engine) {
    request.start = (Start){0};
  } else {
    request.step_limit +=
        FIRST_STEPS_AN_EDGE * (uint64_t)edited->graph.edge_count; // for rows of every kind
    must(fast_open(trial_problem(&trial), &request, engine));
  }
  certificate_free(&answer->certificate);
  *answer = answer_by_engine(&trial, *engine, &request);
  judge_answer(&trial, &request.goal, answer);
  if (edited->edit_count > 0)
    show_instance(&judge, "The reason's figures are of the graph as it was then:", &trial.instance);
  trial_close(&trial);
}

// An edit that takes away what a row of the certificate rests on, or adds an edge within it. Half
// of them go to a row that a later one has as a term. Random edits would seldom meet one.
static CaseEdit edit_at_row(const Certificate *certificate, Weight weight, Random *random) {
  const PricedRow *row = &certificate->rows[random_below(random, certificate->row_count)];
  for (size_t i = 0; row->row_count == 0 && i < certificate->row_count; i++)
    if (certificate->rows[i].row_count > 0 && random_one_in(random, 2)) row = &certificate->rows[i];
  if (row->row_count > 0 && !random_one_in(random, 3))
    row = &certificate->rows[certificate->terms[row->first + row->vertex_count +
                                                2 * (size_t)row->edge_count +
                                                random_below(random, row->row_count)]];
  const uint32_t *terms = certificate->terms + row->first,
                 count = row->vertex_count + 2 * row->edge_count;
  if (count == 0) return (CaseEdit){.kind = EDIT_SOLVE};
  if (row->kind == ROW_TRIANGLE && random_one_in(random, 2))
    return (CaseEdit){EDIT_ALLOW, {terms[0], terms[1], terms[2]}, 0};
  const uint32_t first = row->edge_count && random_one_in(random, 2)
                             ? row->vertex_count + 2 * random_below(random, row->edge_count)
                             : random_below(random, count);
  return (CaseEdit){random_one_in(random, 2) ? EDIT_REMOVE_EDGE : EDIT_SET_EDGE,
                    {terms[first], terms[(first + 1) % count]},
                    weight};
}

static void make_edit(Judge judge, EditedGraph *edited, Engine *engine, const CaseEdit *edit) {
  if (edit->kind != EDIT_SOLVE && edited_apply(edited, edit))
    expect_ok(&judge, CHECK_EDITS, "fast_edit", edit_engine(engine, edit));
}

SolverAnswer check_engine_edits(Judge judge, const Case *c) {
  EditedGraph edited = edited_open(c);
  Engine *engine = NULL;
  SolverAnswer answer = {0};
  solve_and_judge(judge, &edited, &engine, &answer);
  for (size_t i = 0; i <= c->edit_count && is_wanted(&judge, CHECK_EDITS); i++) {
    if (i == c->edit_count || c->edits[i].kind == EDIT_SOLVE)
      solve_and_judge(judge, &edited, &engine, &answer);
    else
      make_edit(judge, &edited, engine, &c->edits[i]);
  }
  Random random = {c->options[OPTION_SEED]};
  for (int i = 0; i < AIMED_EDITS && answer.certificate.row_count > 0 && c->edge_count > 0 &&
                  is_wanted(&judge, CHECK_EDITS);
       i++) {
    const CaseEdit edit = edit_at_row(
        &answer.certificate, c->edges[random_below(&random, c->edge_count)].weight, &random);
    make_edit(judge, &edited, engine, &edit);
    solve_and_judge(judge, &edited, &engine, &answer);
  }
  fast_close(engine);
  edited_close(&edited);
  return answer;
}
