// Faults for testing tf2m-fuzz itself. The linker puts these functions in front of the library's,
// and the variable FAULT chooses one, so the tests do not depend on how the solvers are written.
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "core/formats/text/lines.h"
#include "core/model/request.h"
#include "fast/fast.h"
#include "verify/verify.h"

Status __real_fast_find_trail(const Instance *, const Request *, SearchResult *);
Status __wrap_fast_find_trail(const Instance *instance, const Request *request,
                              SearchResult *result);
Status __real_fast_solve(Engine *, const Request *, Evidence *);
Status __wrap_fast_solve(Engine *engine, const Request *request, Evidence *evidence);
Status __real_fast_set_edge(Engine *, Vertex, Vertex, Weight);
Status __wrap_fast_set_edge(Engine *engine, Vertex u, Vertex v, Weight weight);
Status __real_verify_certificate(const Instance *, const Certificate *, const VerifyLimits *,
                                 Verification *);
Status __wrap_verify_certificate(const Instance *instance, const Certificate *certificate,
                                 const VerifyLimits *limits, Verification *verification);
Status __real_lines_open(Source, const Limits *, Error *, Lines **);
Status __wrap_lines_open(Source source, const Limits *limits, Error *error, Lines **lines);
uint64_t __real_theorem_parts(uint64_t);
uint64_t __wrap_theorem_parts(uint64_t budget);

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

Status __wrap_fast_find_trail(const Instance *instance, const Request *request,
                              SearchResult *result) {
  const Status status = __real_fast_find_trail(instance, request, result);
  if (is_planted("always")) abort();
  if (is_planted("assert")) assert(instance->loop_count < 2);
  if (is_planted("blind") && instance->loop_count > 0) *result = SEARCH_NONE;
  if (is_planted("content") && request->start_count > 0) *result = SEARCH_NONE;
  if (is_planted("overflow") && instance->edge_count == 2) read_past_the_edges(instance);
  if (is_planted("worn") && is_worn_out() && instance->edge_count == 2)
    read_past_the_edges(instance);
  if (is_planted("leak") && instance->edge_count >= 2) leak_a_certificate();
  while (is_planted("hang") && instance->loop_count > 0) continue;
  return status;
}

Status __wrap_fast_solve(Engine *engine, const Request *request, Evidence *evidence) {
  const Status status = __real_fast_solve(engine, request, evidence);
  evidence->weight += is_planted("heavy");
  return status;
}

Status __wrap_fast_set_edge(Engine *engine, Vertex u, Vertex v, Weight weight) {
  return is_planted("deaf") ? TF2M_OK : __real_fast_set_edge(engine, u, v, weight);
}

Status __wrap_verify_certificate(const Instance *instance, const Certificate *certificate,
                                 const VerifyLimits *limits, Verification *verification) {
  const Status status = __real_verify_certificate(instance, certificate, limits, verification);
  if (is_planted("lenient") && verification->reason == REASON_BAD_VERTEX_PRICE)
    verification->verdict = TF2M_VERIFIED;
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
