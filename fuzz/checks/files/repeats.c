// Files that name a pair more than once, read under each rule for duplicates and held to sums and
// maxima that are worked out here.
#include <inttypes.h>

#include "fuzz/checks/exhibit.h"
#include "fuzz/checks/files/parser.h"

enum { PASSES = 3, FINEST_PLACES = 2, RULE_COUNT = TF2M_DUPLICATES_FIRST + 1 };

// What each rule makes of one pair's entries, in hundredths.
typedef struct {
  Wide by_rule[RULE_COUNT];
} Merged;

typedef struct {
  Bytes file;
  Merged *merged; // for each edge of the case
  bool has_conflict;
} Repeats;

static void merge_entry(Repeats *repeats, size_t edge, Wide weight, bool is_first) {
  Wide *by_rule = repeats->merged[edge].by_rule;
  if (is_first) by_rule[TF2M_DUPLICATES_ERROR] = by_rule[TF2M_DUPLICATES_FIRST] = weight;
  if (is_first || weight > by_rule[TF2M_DUPLICATES_MAX]) by_rule[TF2M_DUPLICATES_MAX] = weight;
  by_rule[TF2M_DUPLICATES_SUM] += weight;
  repeats->has_conflict |= weight != by_rule[TF2M_DUPLICATES_FIRST];
}

// The first pass lists every edge. Later ones repeat some, with the weights of others.
static Repeats write_repeats(const Case *c, Random *random) {
  static const Wide HUNDREDTHS[FINEST_PLACES + 1] = {100, 10, 1};
  Repeats repeats = {.merged = allocate(c->edge_count, sizeof(Merged))};
  FILE *out = capture_open(&repeats.file);
  const uint32_t most_places = random_below(random, FINEST_PLACES + 1);
  for (int pass = 0; pass < PASSES; pass++)
    for (size_t i = 0; i < c->edge_count; i++) {
      if (pass > 0 && random_one_in(random, 2)) continue;
      const CaseEdge edge = c->edges[i];
      const Weight weight = c->edges[pass ? random_below(random, c->edge_count) : i].weight;
      const uint32_t places = random_below(random, most_places + 1);
      const bool turns = random_one_in(random, 2);
      (void)fprintf(out, "%u %u %" PRId64, turns ? edge.v : edge.u, turns ? edge.u : edge.v,
                    weight);
      if (places) (void)fprintf(out, "e-%u", places);
      (void)fputc('\n', out);
      merge_entry(&repeats, i, weight * HUNDREDTHS[places], pass == 0);
    }
  (void)fclose(out);
  return repeats;
}

static bool has_merged_weights(const Case *c, const Repeats *repeats, tf2m_duplicates rule,
                               const Instance *instance) {
  for (size_t i = 0; i < c->edge_count; i++) {
    const EdgeId read = instance_find_edge(instance, vertex_labelled(instance, "", c->edges[i].u),
                                           vertex_labelled(instance, "", c->edges[i].v));
    if (read == NO_EDGE ||
        !same_decimal(instance_written_weight(instance, read),
                      decimal_of(repeats->merged[i].by_rule[rule], -FINEST_PLACES)))
      return false;
  }
  return instance->edge_count == c->edge_count;
}

void check_repeated_pairs(const Judge *judge, const Case *c) {
  static const char *const NAMES[RULE_COUNT] = {"no rule", "max", "sum", "first"};
  if (c->edge_count == 0) return;
  Random random = {c->options[OPTION_SEED]};
  const Repeats repeats = write_repeats(c, &random);
  for (tf2m_duplicates rule = 0; rule <= TF2M_DUPLICATES_FIRST && is_wanted(judge, CHECK_PARSER);
       rule++) {
    const Source source = {"repeats.txt", repeats.file.data, repeats.file.size};
    const ReadOptions options = {
        .format = FORMAT_EDGES, .header = TF2M_HEADER_NO, .duplicates = rule, .threads = 1};
    Instance instance = {0};
    Error error = {{0}};
    const Status status = read_instance(source, &options, &instance, &error);
    const bool holds = rule == TF2M_DUPLICATES_ERROR && repeats.has_conflict
                           ? status == TF2M_BAD_INPUT
                           : status == TF2M_OK && has_merged_weights(c, &repeats, rule, &instance);
    expect(judge, CHECK_PARSER, holds, "read_repeats", "it merges repeated pairs wrongly by %s. %s",
           NAMES[rule], error.message);
    show_text(judge, "The reader was given:", repeats.file.data, repeats.file.size);
    instance_free(&instance);
  }
  free(repeats.file.data);
  free(repeats.merged);
}

// One pair many times over, beside a weight that may be too far off to share a unit with it.
void check_long_sum(const Judge *judge, Random *random) {
  enum { MOST_COUNT_BITS = 12, PLACES = 12, FAR = 45 };
  static const Wide POWERS[] = {1, 10, 100, 1000000, 1000000000000};
  static const int EXPONENTS[] = {0, 1, 2, 6, PLACES};
  const uint32_t count = 1 + random_below(random, 2U << random_below(random, MOST_COUNT_BITS)),
                 kinds = 1 + random_below(random, COUNT_OF(POWERS)),
                 signs = 1 + random_below(random, 2);
  const int exponent = (int)random_below(random, 2 * FAR) - FAR;
  Wide sum = 0;
  Bytes file;
  FILE *out = capture_open(&file);
  (void)fprintf(out, "p edge 3 %u\ne 2 3 1e%d\n", count + 1,
                (int)random_below(random, 2 * FAR) - FAR);
  for (uint32_t i = 0; i < count; i++) {
    const int digit = (9 - (int)random_below(random, 3)) * (random_below(random, signs) ? -1 : 1);
    const uint32_t kind = random_below(random, kinds);
    (void)fprintf(out, "e 1 2 %de%d\n", digit, exponent + EXPONENTS[kind]);
    sum += digit * POWERS[kind];
  }
  capture_close(out);
  Instance instance = {0};
  const ReadOptions options = {.duplicates = TF2M_DUPLICATES_SUM, .threads = 1};
  expect(judge, CHECK_PARSER,
         read_instance((Source){"sum.tf2m", file.data, file.size}, &options, &instance, NULL) ==
                 TF2M_OK &&
             same_decimal(instance_written_weight(&instance, 0), decimal_of(sum, exponent)),
         "read_long_sum", "%u weights of one pair do not add up to %se%d", count, digits(sum).text,
         exponent);
  show_text(judge, "The reader was given:", file.data, file.size);
  instance_free(&instance);
  free(file.data);
}

// Sorting may go by the sizes of numbers and lists, so these vary widely, and any edge may be the
// only one with a large end.
void check_scattered_edges(const Judge *judge, Random *random) {
  enum { MOST_BITS = 18, MOST_EDGES = 600 };
  const uint32_t count = 1 + random_below(random, random_one_in(random, 2) ? 40 : MOST_EDGES),
                 outlier = random_one_in(random, 2) ? random_below(random, 2) * (count - 1)
                                                    : random_below(random, count);
  const Vertex hubs = 1 + random_below(random, 3), near = 1U << random_below(random, MOST_BITS),
               far = 1U << MOST_BITS;
  Case c = {.vertex_count = far};
  Bytes file;
  FILE *out = capture_open(&file);
  (void)fprintf(out, "p edge %u %u\n", far, count);
  for (uint32_t i = 0; i < count; i++) {
    const Vertex u = random_below(random, hubs),
                 v = random_below(random,
                                  i == outlier ? 1U << random_below(random, MOST_BITS + 1) : near);
    case_add_edge(&c, (CaseEdge){u, v, u + v, false});
    (void)fprintf(out, "e %u %u %u\n", v + 1, u + 1, u + v);
  }
  capture_close(out);
  Instance instance = {0};
  bool holds = read_instance((Source){"scattered.tf2m", file.data, file.size},
                             &(ReadOptions){.threads = 1}, &instance, NULL) == TF2M_OK;
  for (uint32_t i = 0; holds && i < count; i++) {
    const EdgeId read = instance_find_edge(&instance, c.edges[i].u, c.edges[i].v);
    holds = read != NO_EDGE && instance.edges[read].weight == c.edges[i].weight;
  }
  for (EdgeId e = 1; holds && e < instance.edge_count; e++)
    holds = instance.edges[e - 1].u < instance.edges[e].u ||
            instance.edges[e - 1].v < instance.edges[e].v;
  expect(judge, CHECK_PARSER, holds, "read_scattered",
         "the edges are not all there, each once and in order");
  show_text(judge, "The reader was given:", file.data, file.size);
  instance_free(&instance);
  free(file.data);
  case_free(&c);
}
