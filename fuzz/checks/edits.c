// "Edits": after each run of edits, the engine's warm answer is judged as any other, against an
// instance built from nothing.
#include "fuzz/checks/edited.h"

EditedGraph edited_open(const Case *c) {
  Instance instance = case_to_instance(c);
  EditedGraph edited = {.graph = case_copy(c)};
  must(forbidden_copy(&instance.forbidden, &edited.forbidden));
  instance_free(&instance);
  return edited;
}

void edited_close(EditedGraph *edited) {
  case_free(&edited->graph);
  forbidden_free(&edited->forbidden);
}

bool edited_apply(EditedGraph *edited, const CaseEdit *edit) {
  Case *graph = &edited->graph;
  const Vertex *v = edit->vertices;
  CaseEdge *edge = case_find_edge(graph, v[0], v[1]);
  if (edit->kind == EDIT_ADD_VERTEX) {
    graph->vertex_count++;
  } else if (edit->kind == EDIT_SET_EDGE) {
    if (edge)
      edge->weight = edit->weight;
    else
      case_add_edge(graph, (CaseEdge){v[0], v[1], edit->weight, false});
  } else if (edit->kind == EDIT_REMOVE_EDGE) {
    if (!edge) return false;
    *edge = graph->edges[--graph->edge_count];
  } else if (edit->kind != EDIT_SOLVE) {
    must(forbidden_set(&edited->forbidden, v[0], v[1], v[2], edit->kind == EDIT_FORBID));
  }
  case_normalize(graph);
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
  trial_find_optimum(&trial);
  Request request = fast_request(&trial);
  if (request.threads == 1) request.watcher = replay_watcher(&trial);
  if (*engine) {
    request.start = NULL;
    request.start_count = 0;
  } else {
    must(fast_open(&trial.instance, &request, engine));
  }
  certificate_free(&answer->certificate);
  *answer = answer_by_engine(&trial, *engine, &request);
  judge_answer(&trial, &request.goal, answer);
  trial_close(&trial);
}

SolverAnswer check_engine_edits(Judge judge, const Case *c) {
  EditedGraph edited = edited_open(c);
  Engine *engine = NULL;
  SolverAnswer answer = {0};
  solve_and_judge(judge, &edited, &engine, &answer);
  for (size_t i = 0; i <= c->edit_count && is_wanted(&judge, CHECK_EDITS); i++) {
    if (i == c->edit_count || c->edits[i].kind == EDIT_SOLVE)
      solve_and_judge(judge, &edited, &engine, &answer);
    else if (edited_apply(&edited, &c->edits[i]))
      expect_ok(&judge, CHECK_EDITS, "fast_edit", edit_engine(engine, &c->edits[i]));
  }
  fast_close(engine);
  edited_close(&edited);
  return answer;
}
