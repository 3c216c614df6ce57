// "Bounds" on cities: an instance whose pairs stay implicit must act as its written-out twin does,
// for true certificates and for damaged ones.
#include "api/handles.h"
#include "fuzz/checks/damage.h"
#include "fuzz/checks/exhibit.h"

enum { STEPS = 300000, DAMAGES = 6 };

typedef struct {
  const Judge *judge;
  tf2m_instance *implicit, *written;
  tf2m_options options;
} Twins;

Bytes draw_cities(Vertex count, Random *random) {
  static const double SPREADS[] = {1, 3, 10, 90, 1000, 1e6, 1e14};
  size_t metric_count = 0;
  while (METRICS[metric_count].name) metric_count++;
  const Metric *metric = &METRICS[random_below(random, metric_count)];
  const double spread = SPREADS[random_below(random, COUNT_OF(SPREADS))];
  const uint32_t steps = 1 + random_below(random, random_one_in(random, 2) ? 6 : 1000);
  const uint32_t clusters = 1 + random_below(random, 5), flat_axis = random_below(random, 8);
  Bytes file = {0};
  FILE *out = capture_open(&file);
  (void)fprintf(out, "TYPE: TSP\nDIMENSION: %u\nEDGE_WEIGHT_TYPE: %s\nNODE_COORD_SECTION\n", count,
                metric->name);
  for (Vertex v = 0; v < count; v++) {
    const uint32_t cluster = random_below(random, clusters);
    (void)fprintf(out, "%u", v + 1);
    for (uint32_t axis = 0; axis < (uint32_t)metric->dimensions; axis++) {
      const double within = axis == flat_axis ? 0 : (double)random_below(random, steps) / steps;
      (void)fprintf(out, " %.2f", spread * (within + (double)((cluster * (3 + axis)) % 7) - 2));
    }
    (void)fputc('\n', out);
  }
  capture_close(out);
  return file;
}

static bool have_same_edges(const Twins *twins) {
  const size_t count = tf2m_instance_edge_count(twins->written);
  bool is_same = count == tf2m_instance_edge_count(twins->implicit);
  for (size_t i = 0; i <= count && is_same; i++) {
    const Pair a = tf2m_instance_edge(twins->implicit, i),
               b = tf2m_instance_edge(twins->written, i);
    char buffers[2][TF2M_TEXT_SIZE];
    const char *first = tf2m_instance_weight_text(twins->implicit, a.v, a.u, buffers[0]),
               *second = tf2m_instance_weight_text(twins->written, a.u, a.v, buffers[1]);
    is_same = a.u == b.u && a.v == b.v &&
              (first && second ? strcmp(first, second) == 0 : first == second);
  }
  return expect(twins->judge, CHECK_BOUNDS, is_same, "city_edges",
                "the implicit edges are not the written ones");
}

// Returns the verdict on the written-out graph.
static tf2m_verdict compare_verdicts(const Twins *twins, const Instance *cities,
                                     const Certificate *certificate) {
  const VerifyLimits limits = {.step_limit = STEPS, .switches = twins->options.switches};
  Verification implicit, written;
  const Status status = verify_tour_bound(cities, certificate, &limits, &implicit);
  must(verify_tour_bound(handle_graph(twins->written), certificate, &limits, &written));
  const bool is_same = implicit.verdict == written.verdict && implicit.reason == written.reason &&
                       implicit.has_tour_bound == written.has_tour_bound &&
                       implicit.tour_bound == written.tour_bound;
  expect(twins->judge, CHECK_BOUNDS, status == STATUS_NEEDS_PAIRS || is_same, "verify_cities",
         "the implicit graph gives the verdict %d and the bound %s, the written one %d and %s",
         (int)implicit.verdict, digits(implicit.tour_bound).text, (int)written.verdict,
         digits(written.tour_bound).text);
  verification_free(&implicit);
  verification_free(&written);
  return written.verdict;
}

static void damage_tour_bound(const Twins *twins, Certificate *certificate, Random *random) {
  const uint32_t kind = random_below(random, 4), place = random_below(random, 1000);
  const int64_t amount = (int64_t)random_below(random, 5) - 2;
  if (kind == 0) {
    certificate->tour.shift +=
        amount * (random_one_in(random, 2) ? 1 : certificate->tour.shift / 16);
  } else if (kind == 1) {
    for (Vertex v = 0; v < certificate->priced_vertices; v++)
      if (random_below(random, 1000) < place)
        certificate->vertex_prices[v] -= certificate->vertex_prices[v] >> (3 + 2 * amount + 1);
  } else {
    const Instance *written = handle_graph(twins->written);
    Case c = case_from_instance(written);
    Trial trial = trial_open(*twins->judge, &c);
    damage_certificate(
        &trial, (CaseDamage){(uint16_t)random_below(random, FIRST_AIMED_KIND), place, amount},
        certificate);
    trial_close(&trial);
    case_free(&c);
  }
}

bool judge_factor(const Judge *judge, const Instance *graph, const tf2m_bound_facts *facts) {
  if (!facts->ceiling) return true;
  Certificate factor = {0};
  Wide length = facts->distances == TF2M_DISTANCES_WEIGHTS
                    ? 0
                    : 2 * (Wide)graph->vertex_count - (Wide)facts->factor_count;
  for (const Pair *pair = facts->factor; pair < facts->factor + facts->factor_count; pair++) {
    const EdgeId edge = instance_find_edge(graph, pair->u, pair->v);
    if (edge != NO_EDGE && facts->distances == TF2M_DISTANCES_WEIGHTS)
      length += graph->edges[edge].weight;
    must(certificate_add_edge(&factor, pair->u, pair->v));
  }
  Verification found;
  must(verify_certificate(paper_problem(graph), &factor, NULL, &found));
  const bool is_whole =
      facts->distances != TF2M_DISTANCES_WEIGHTS || facts->factor_count == graph->vertex_count;
  const bool holds =
      expect(judge, CHECK_BOUNDS,
             (found.is_feasible || graph->vertex_count == 3) && is_whole &&
                 strcmp(digits(length).text, facts->ceiling) == 0,
             "tour_factor", "its edges are no 2-factor of the length %s", facts->ceiling);
  verification_free(&found);
  certificate_free(&factor);
  return holds;
}

static void judge_search(const Twins *twins, const Instance *cities, Random *random) {
  tf2m_bound *bound = NULL;
  if (!expect_ok(
          twins->judge, CHECK_BOUNDS, "bound_cities",
          tf2m_bound_tours(twins->implicit, TF2M_DISTANCES_DEFAULT, &twins->options, &bound, NULL)))
    return;
  const tf2m_bound_facts *facts = tf2m_bound_get(bound);
  Certificate certificate;
  must(certificate_copy(&facts->certificate->data, &certificate));
  const Wide length = certificate.tour.length,
             ceiling = facts->ceiling ? strtoll(facts->ceiling, NULL, 10) : length;
  const bool is_within_eps =
      (ceiling - length) * 1000 <= ceiling * (Wide)(twins->options.eps / (RATIO_ONE / 1000));
  if (judge_factor(twins->judge, handle_graph(twins->written), facts))
    expect(twins->judge, CHECK_BOUNDS,
           compare_verdicts(twins, cities, &certificate) != TF2M_REFUTED && length <= ceiling &&
               (is_within_eps || facts->outcome == TF2M_STOPPED),
           "bound_cities", "its bound %s is refuted, or does not fit its ceiling",
           facts->lower_bound);
  for (int i = 0; i < DAMAGES && is_wanted(twins->judge, CHECK_BOUNDS); i++) {
    damage_tour_bound(twins, &certificate, random);
    (void)compare_verdicts(twins, cities, &certificate);
    certificate_free(&certificate);
    must(certificate_copy(&facts->certificate->data, &certificate));
  }
  certificate_free(&certificate);
  tf2m_bound_free(bound);
}

void check_cities(const Judge *judge, const Case *c, const tf2m_options *options) {
  Random random = {c->options[OPTION_SEED] + ((uint64_t)c->edge_count << 32)};
  const Bytes file =
      draw_cities(3 + random_below(&random, random_one_in(&random, 4) ? 40 : 12), &random);
  Twins twins = {.judge = judge, .options = *options};
  twins.options.step_limit = STEPS;
  tf2m_instance *untouched = NULL; // a search may write out the pairs of its own
  must(tf2m_instance_parse(file.data, file.size, NULL, NULL, &untouched, NULL));
  must(tf2m_instance_parse(file.data, file.size, NULL, NULL, &twins.implicit, NULL));
  must(tf2m_instance_parse(file.data, file.size, NULL, NULL, &twins.written, NULL));
  must(handle_write_out_pairs(twins.written, BYTES_TO_HOLD_PAIR, NULL));
  if (have_same_edges(&twins)) judge_search(&twins, handle_graph(untouched), &random);
  add_to_reason(judge, "; the cities are drawn from the seed and the number of edges");
  show_text(judge, "The cities:", file.data, file.size);
  tf2m_instance_free(untouched);
  tf2m_instance_free(twins.implicit);
  tf2m_instance_free(twins.written);
  free(file.data);
}
