// Opening and closing an engine, and looking at it between phases.
#include "fast/engine.h"

#include <stdarg.h>

#include "fast/dual/audit.h"
#include "fast/dual/reset.h"
#include "fast/graph/outline.h"
#include "fast/primal/matching.h"
#include "fast/primal/quick_search.h"

_Static_assert(FAST_STATISTIC_COUNT == 1 + 2 * PHASE_COUNT + COUNTER_COUNT, "the table's size");

void engine_audit(const Engine *engine) {
  dual_audit(&engine->dual);
  invariant(bound_holds(&engine->dual));
  invariant(matching_holds(&engine->graph, engine->primal.weight));
}

void engine_end_phase(Engine *engine, const char *format, ...) {
  Run *run = &engine->run;
  const Monitor monitor = run->request.monitor;
  engine_audit(engine);
  if (!monitor.report) return;
  char deed[DEED_SIZE];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(deed, sizeof deed, format, arguments);
  va_end(arguments);
  statistics_describe(&run->statistics, run->reported, deed, sizeof deed);
  const Evidence evidence =
      evidence_of(&engine->primal, &engine->dual, engine->primal.proved_budget);
  monitor.report(monitor.context, &(Report){evidence, engine->dual.rows.count, .deed = deed});
}

static Status fill_engine(Engine *engine, Problem problem) {
  Run *run = &engine->run;
  Graph *graph = &engine->graph;
  Outline outline;
  Opening opening = {0};
  engine->primal = (Primal){.graph = graph};
  Status status = outline_draw(&outline, graph, run, problem);
  graph_lower_peak(graph);
  if (status == TF2M_OK && !run->request.start.prices && !is_dense(graph, run))
    status = opening_play(&opening, run, graph, &outline);
  graph_lower_peak(graph);
  if (status == TF2M_OK) status = outline_fill_graph(&outline, graph, run);
  outline_free(&outline);
  if (status == TF2M_OK) status = dual_init(&engine->dual, &engine->graph, run, &opening);
  opening_free(&opening);
  graph_lower_peak(graph);
  return status;
}

Status fast_open(Problem problem, const Request *request, Engine **engine) {
  if (!is_paper_problem(&problem)) return TF2M_BAD_ARGUMENT;
  Engine *opened = array_zeroed(1, sizeof *opened);
  if (!opened) return TF2M_NO_MEMORY;
  Run *run = &opened->run;
  run_begin(run, request, 0);
  if (problem.graph->edge_count >= run_threshold(run, THREADED_EDGES, SMALL_THREADED_EDGES))
    run_start_threads(run);
  const Status status = fill_engine(opened, problem);
  if (status == TF2M_OK && opened->dual.origin == FROM_OPENING) engine_end_phase(opened, "opening");
  run_end(run);
  if (status == TF2M_OK)
    *engine = opened;
  else
    fast_close(opened);
  return status;
}

void fast_take_statistics(Engine *engine, tf2m_statistic table[FAST_STATISTIC_COUNT]) {
  statistics_move_to_table(&engine->run.statistics, table);
}

void fast_close(Engine *engine) {
  if (!engine) return;
  search_release(&engine->primal);
  dual_free(&engine->dual);
  graph_free(&engine->graph);
  certificate_free(&engine->pieces);
  free(engine->edited);
  free(engine);
}
