// "Races": reading and solving give the same bytes for any number of threads and any order of their
// tasks.
#include "fuzz/case/render.h"
#include "fuzz/checks/files/parser.h"
#include "fuzz/hooks/hooks.h"

enum { MOST_BLOCK_BYTES = 4096 };

static bool same_terms(const Certificate *a, size_t a_first, const Certificate *b, size_t b_first,
                       size_t count) {
  return count == 0 ||
         memcmp(a->terms + a_first, b->terms + b_first, count * sizeof *a->terms) == 0;
}

bool same_certificate(const Certificate *a, const Certificate *b) {
  if (a->budget != b->budget || a->row_count != b->row_count || a->piece_count != b->piece_count)
    return false;
  for (size_t i = 0; i < a->piece_count; i++)
    if (a->pieces[i].defect != b->pieces[i].defect ||
        a->pieces[i].vertex_count != b->pieces[i].vertex_count ||
        !same_terms(a, a->pieces[i].first, b, b->pieces[i].first, a->pieces[i].vertex_count))
      return false;
  for (size_t i = 0; i < a->row_count; i++) {
    const PricedRow *x = &a->rows[i], *y = &b->rows[i];
    if (x->price != y->price || x->kind != y->kind || x->vertex_count != y->vertex_count ||
        x->edge_count != y->edge_count || x->row_count != y->row_count ||
        !same_terms(a, x->first, b, y->first,
                    x->vertex_count + 2 * (size_t)x->edge_count + x->row_count))
      return false;
  }
  for (Vertex v = 0; v < a->priced_vertices || v < b->priced_vertices; v++)
    if ((v < a->priced_vertices ? a->vertex_prices[v] : 0) !=
        (v < b->priced_vertices ? b->vertex_prices[v] : 0))
      return false;
  return a->matching_count == b->matching_count &&
         (a->matching_count == 0 ||
          memcmp(a->matching, b->matching, a->matching_count * sizeof(Pair)) == 0);
}

void check_same_bytes(const Trial *trial, Check check, Request request, const SolverAnswer *first) {
  request.threads = request.threads == 1 ? 2 + trial->c->options[OPTION_SEED] % 3 : 1;
  request.switches ^= SWITCH_NO_VECTORS;
  SolverAnswer second = answer_by_fast(trial, &request);
  expect(&trial->judge, check, same_certificate(&first->certificate, &second.certificate),
         "threads", "the certificate of fast depends on its threads or on vector instructions");
  certificate_free(&second.certificate);
}

static void read_on_threads(const Trial *trial) {
  Random random = {trial->c->options[OPTION_SEED]};
  Rendering rendering = render_case(trial->c, FORMAT_DETECT, (Wishes){0}, &random);
  const Source source = {rendering.name, rendering.file.data, rendering.file.size};
  ReadOptions options = {.format = rendering.format, .threads = 1};
  Instance alone = {0}, together = {0};
  const Status status = read_instance(source, &options, &alone, NULL);
  options.threads = 2 + random_below(&random, 3);
  options.limits.block_bytes = 1 + random_below(&random, MOST_BLOCK_BYTES);
  expect(&trial->judge, CHECK_RACES,
         read_instance(source, &options, &together, NULL) == status &&
             same_instance(&alone, &together, true),
         "read_instance", "threads change how %s is read", rendering.name);
  instance_free(&alone);
  instance_free(&together);
  rendering_free(&rendering);
}

void check_races(const Trial *trial) {
  enum { STEPS_AN_EDGE = 150, LEAST_STEPS = 3000 };
  // The library's own threads get their turn too, though they are slow to wake for tiny tasks.
  if (trial->c->options[OPTION_SEED] % 16 == 3) schedule_tasks(0);
  if (is_variation_chosen(trial->c, 0, 4)) read_on_threads(trial);
  Request request = fast_request(trial);
  request.step_limit = LEAST_STEPS + (uint64_t)STEPS_AN_EDGE * trial->instance.edge_count;
  SolverAnswer answer = answer_by_fast(trial, &request);
  check_same_bytes(trial, CHECK_RACES, request, &answer);
  certificate_free(&answer.certificate);
  schedule_tasks(1 + (uint64_t)trial->c->options[OPTION_SEED]);
}
