// Faults for testing tf2m-fuzz itself. The linker puts these functions in front of the library's,
// and the variable FAULT chooses one, so the tests do not depend on how the solvers are written.
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "core/formats/certificate/certificate_text.h"
#include "core/formats/read/read.h"
#include "core/formats/text/lines.h"
#include "core/model/request.h"
#include "fast/fast.h"
#include "fast/graph/graph.h"
#include "program/escape.h"
#include "tests/fuzz/driver/clock.h"
#include "verify/verify.h"

Status __real_fast_find_trail(Problem, const Request *, Engine **, SearchResult *);
Status __wrap_fast_find_trail(Problem problem, const Request *request, Engine **kept,
                              SearchResult *result);
Status __real_fast_solve(Engine *, const Request *, Evidence *);
Status __wrap_fast_solve(Engine *engine, const Request *request, Evidence *evidence);
Status __real_fast_set_edge(Engine *, Vertex, Vertex, Weight);
Status __wrap_fast_set_edge(Engine *engine, Vertex u, Vertex v, Weight weight);
Status __real_verify_certificate(Problem, const Certificate *, const VerifyLimits *,
                                 Verification *);
Status __wrap_verify_certificate(Problem problem, const Certificate *certificate,
                                 const VerifyLimits *limits, Verification *verification);
Status __real_lines_open(Source, const Limits *, Error *, Lines **);
Status __wrap_lines_open(Source source, const Limits *limits, Error *error, Lines **lines);
uint64_t __real_theorem_parts(uint64_t);
uint64_t __wrap_theorem_parts(uint64_t budget);

Status __real_fast_open(Problem, const Request *, Engine **);
Status __wrap_fast_open(Problem problem, const Request *request, Engine **engine);
Status __real_certificate_read(Source, const Limits *, const Instance *, Certificate *, Error *);
Status __wrap_certificate_read(Source source, const Limits *limits, const Instance *instance,
                               Certificate *certificate, Error *error);
Status __real_read_instance(Source, const ReadOptions *, Instance *, Error *);
Status __wrap_read_instance(Source source, const ReadOptions *options, Instance *instance,
                            Error *error);
void __real_write_text(FILE *, Escape, const char *);
void __wrap_write_text(FILE *out, Escape escape, const char *text);
Status __real_graph_for_parts(const Graph *, Run *, Sharing, PartTask, const void *);
Status __wrap_graph_for_parts(const Graph *graph, Run *run, Sharing sharing, PartTask task,
                              const void *context);

static bool is_planted(const char *name) {
  const char *fault = getenv("FAULT");
  return fault && strstr(fault, name);
}

// The report's top frame is then the library's.
static void read_past_the_edges(const Instance *instance) {
  Instance short_of_edges = *instance;
  short_of_edges.edges = calloc(1, sizeof(Edge));
  const Edge last = instance->edges[instance->edge_count - 1];
  (void)instance_find_edge(&short_of_edges, last.u, last.v);
  free(short_of_edges.edges);
}

static void leak_a_certificate(void) {
  for (Vertex v = 0; v < 8; v++) (void)certificate_add_edge(&(Certificate){0}, v, v);
}

// Only a process that has run many inputs gets here, so no replay of one input does.
static bool is_worn_out(void) {
  static unsigned calls;
  return ++calls > 300;
}

Status __wrap_fast_find_trail(Problem problem, const Request *request, Engine **kept,
                              SearchResult *result) {
  const Instance *instance = problem.graph;
  const Status status = __real_fast_find_trail(problem, request, kept, result);
  if (is_planted("always")) abort();
  if (is_planted("assert")) assert(instance->loop_count < 2);
  if (is_planted("blind") && instance->loop_count > 0) *result = SEARCH_NONE;
  if (is_planted("content") && request->start.count > 0) *result = SEARCH_NONE;
  if (is_planted("overflow") && instance->edge_count == 2) read_past_the_edges(instance);
  if (is_planted("worn") && is_worn_out() && instance->edge_count == 2)
    read_past_the_edges(instance);
  if (is_planted("leak") && instance->edge_count >= 2) leak_a_certificate();
  if (is_planted("hang") && instance->loop_count > 0) hang();
  return status;
}

Status __wrap_fast_solve(Engine *engine, const Request *request, Evidence *evidence) {
  Request changed = *request;
  if (is_planted("rowless")) changed.switches |= SWITCH_NO_ROWS;
  if (is_planted("searchless"))
    changed.goal = (Goal){.ratio = request->goal.ratio, .by_prices = request->goal.by_prices};
  const Status status = __real_fast_solve(engine, &changed, evidence);
  evidence->weight += is_planted("heavy");
  return status;
}

Status __wrap_fast_set_edge(Engine *engine, Vertex u, Vertex v, Weight weight) {
  static unsigned calls;
  return is_planted("deaf") || (is_planted("tired") && ++calls > 100)
             ? TF2M_OK
             : __real_fast_set_edge(engine, u, v, weight);
}

Status __wrap_verify_certificate(Problem problem, const Certificate *certificate,
                                 const VerifyLimits *limits, Verification *verification) {
  const Instance *instance = problem.graph;
  const Status status = __real_verify_certificate(problem, certificate, limits, verification);
  if (is_planted("lenient") && verification->reason == REASON_BAD_VERTEX_PRICE)
    verification->verdict = TF2M_VERIFIED;
  if (is_planted("giant") && instance->vertex_span > 200) verification->bound--;
  if (is_planted("sided") && certificate->has_claim && certificate->matching_count == 1 &&
      certificate->matching[0].u > 0)
    verification->verdict = TF2M_REFUTED;
  return status;
}

Status __wrap_lines_open(Source source, const Limits *limits, Error *error, Lines **lines) {
  if (is_planted("reader") && source.bytes && memchr(source.bytes, '?', source.size)) abort();
  return __real_lines_open(source, limits, error, lines);
}

// A theorem that promises more than is true.
uint64_t __wrap_theorem_parts(uint64_t budget) {
  return __real_theorem_parts(budget) + is_planted("boast");
}

// A pass over the edges for each vertex, which counts no steps.
Status __wrap_fast_open(Problem problem, const Request *request, Engine **engine) {
  const Instance *instance = problem.graph;
  for (Vertex v = 0; is_planted("quadratic") && v < instance->vertex_count / 8; v++)
    (void)instance_heaviest_weight(instance);
  const Status status = __real_fast_open(problem, request, engine);
  return is_planted("careless") ? TF2M_OK : status;
}

Status __wrap_certificate_read(Source source, const Limits *limits, const Instance *instance,
                               Certificate *certificate, Error *error) {
  const Status status = __real_certificate_read(source, limits, instance, certificate, error);
  certificate->claim -= is_planted("generous") && certificate->claim > 0;
  return status;
}

Status __wrap_read_instance(Source source, const ReadOptions *options, Instance *instance,
                            Error *error) {
  const Status status = __real_read_instance(source, options, instance, error);
  if (is_planted("lost") && status == TF2M_BAD_INPUT)
    return fail(error, status, "somewhere: a flaw");
  if (is_planted("vague") && instance->written) instance->written[0].inexact = false;
  if (is_planted("forgetful") && source.name && strcmp(source.name, "copy.tf2m") == 0 &&
      instance->edge_count > 0)
    instance->edges[0].weight /= 2;
  return is_planted("accepting") && status == TF2M_BAD_INPUT &&
                 strstr(error ? error->message : "", "not a finite")
             ? TF2M_OK
             : status;
}

void __wrap_write_text(FILE *out, Escape escape, const char *text) {
  __real_write_text(out, is_planted("unescaped") && strchr(text, '_') ? ESCAPE_PLAIN : escape,
                    text);
}

Status __wrap_graph_for_parts(const Graph *graph, Run *run, Sharing sharing, PartTask task,
                              const void *context) {
  return __real_graph_for_parts(graph, run, is_planted("racy") ? ALL_AT_ONCE : sharing, task,
                                context);
}
