// The table of targets, and running one on an input.
#include "fuzz/targets/targets.h"

#include "core/base/memory.h"
#include "fuzz/checks/files/parser.h"

#define CASES(check) INPUT_CASE, 1U << (check)
#define PARSER (1U << CHECK_PARSER)

static const char SAMPLE_TRIANGLES[] = "1 2 3\n# a remark\n4 3 \"a b\"\n2 3 4\n";

const Target TARGETS[] = {
    {"solvers", "ref, fast and brute force against each other", INPUT_CASE, SOLVER_CHECKS,
     .share = 14},
    {"large", "graphs of up to 100,000 vertices, from recipes", CASES(CHECK_SIZE), 18,
     .takes_recipes = true},
    {"quality", "stated gaps within stated steps, on stated families", CASES(CHECK_QUALITY), 7,
     .takes_recipes = true},
    {"cost", "the growth of work at four times the size", CASES(CHECK_COST), 5,
     .takes_recipes = true},
    {"verifier", "the verifier against damaged certificates", CASES(CHECK_NO_FALSE_PROOF),
     .share = 7},
    {"claims", "claims as text, just inside and past the truth", CASES(CHECK_CLAIMS), .share = 5},
    {"edits", "warm answers after sequences of edits", CASES(CHECK_EDITS), .share = 6},
    {"long-edits", "hundreds of edits to graphs beyond brute force", CASES(CHECK_EDITS), 8,
     .takes_recipes = true},
    {"races", "the same bytes for any threads and any order of tasks", CASES(CHECK_RACES), 4,
     .takes_recipes = true},
    {"output", "what the commands write, read back by other parsers", CASES(CHECK_OUTPUT),
     .share = 5},
    {"memory", "each allocation refused in turn", CASES(CHECK_MEMORY), .share = 4},
    {"formats", "a known graph or flaw, written in each format and read", CASES(CHECK_PARSER),
     .share = 7},
    {"explain", "the trail that the proof of Theorem 3 builds", CASES(CHECK_THEOREM), .share = 2},
    {"folklore", "fast against exact 2-matchings of 20 to 100 vertices", CASES(CHECK_FOLKLORE),
     .share = 3},
    {"bounds", "tour bounds and covers against brute force", CASES(CHECK_BOUNDS), .share = 2},
    {"hunt", "the theorem's ratio, near the worst local optima", CASES(CHECK_RATIO), .share = 1},
    {"readings", "the reading flags, and doubtful files", CASES(CHECK_PARSER), .share = 4},
    {"read-any", "format detection, gzip and encodings", INPUT_BYTES, PARSER, .share = 2},
    {"read-dimacs", "the DIMACS and .tf2m reader", INPUT_BYTES, PARSER, 1, .format = "dimacs"},
    {"read-edges", "the edge list reader", INPUT_BYTES, PARSER, 1, .format = "edges"},
    {"read-csv", "the CSV reader", INPUT_BYTES, PARSER, 1, .format = "csv"},
    {"read-tsv", "the TSV reader", INPUT_BYTES, PARSER, 1, .format = "tsv"},
    {"read-mtx", "the Matrix Market reader", INPUT_BYTES, PARSER, 1, .format = "mtx"},
    {"read-metis", "the METIS reader", INPUT_BYTES, PARSER, 1, .format = "metis"},
    {"read-tsplib", "the TSPLIB reader", INPUT_BYTES, PARSER, 1, .format = "tsplib"},
    {"read-graph6", "the graph6 and sparse6 reader", INPUT_BYTES, PARSER, 1, .format = "graph6"},
    {"read-matrix", "the reader of dense matrices", INPUT_BYTES, PARSER, 1, .format = "matrix"},
    {"read-adjlist", "the adjacency list reader", INPUT_BYTES, PARSER, 1, .format = "adjlist"},
    {"read-graphml", "the GraphML reader", INPUT_BYTES, PARSER, 1, .format = "graphml"},
    {"read-gml", "the GML reader", INPUT_BYTES, PARSER, 1, .format = "gml"},
    {"read-pajek", "the Pajek reader", INPUT_BYTES, PARSER, 1, .format = "pajek"},
    {"triangles", "the reader of triangle lists", INPUT_BYTES, PARSER, 1,
     .sample = SAMPLE_TRIANGLES},
    {"certificate", "the certificate parser", INPUT_BYTES, PARSER, 1, .sample = SAMPLE_CERTIFICATE},
};
const size_t TARGET_COUNT = COUNT_OF(TARGETS);

const Target *target_find(const char *name) {
  for (size_t i = 0; i < TARGET_COUNT; i++)
    if (strcmp(TARGETS[i].name, name) == 0) return &TARGETS[i];
  return NULL;
}

const Target *target_from_environment(const char *program) {
  const char *name = getenv(TARGET_VARIABLE);
  const char *slash = strrchr(program, '/');
  const Target *target = target_find(name ? name : slash ? slash + 1 : program);
  if (target) return target;
  (void)fprintf(stderr, "Set " TARGET_VARIABLE " to one of these targets:\n");
  for (size_t i = 0; i < TARGET_COUNT; i++)
    (void)fprintf(stderr, "  %-12s %s\n", TARGETS[i].name, TARGETS[i].summary);
  exit(2);
}

Format target_format(const Target *target) {
  Format format = FORMAT_DETECT;
  if (target->format) must(format_from_name(target->format, &format, NULL));
  return format;
}

Findings target_run(const Target *target, const uint8_t *bytes, size_t size) {
  Findings findings = {0};
  const Judge judge = {target->checks, CHECK_COUNT, .findings = &findings};
  const bool is_readings = strcmp(target->name, "readings") == 0;
  if (is_readings && is_list_of_readings(bytes, size)) {
    check_listed_readings(&judge, bytes, size);
  } else if (target->input == INPUT_CASE) {
    Case c = case_decode(bytes, size);
    if (is_readings)
      check_flagged_files(&judge, &c);
    else
      findings = check_case(&c, target->checks);
    case_free(&c);
  } else if (target->sample == SAMPLE_CERTIFICATE) {
    check_certificate_bytes(&judge, bytes, size);
  } else if (target->sample == SAMPLE_TRIANGLES) {
    check_triangle_bytes(&judge, bytes, size);
  } else {
    check_graph_bytes(&judge, target_format(target), bytes, size);
  }
  return findings;
}

// The bytes fill their allocation, so that a sanitizer sees a read past their end.
bool target_run_file(const Target *target, const char *path, Findings *findings) {
  FILE *file = fopen(path, "rb");
  if (!file) return false;
  const long size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
  uint8_t *bytes = size >= 0 && fseek(file, 0, SEEK_SET) == 0 ? array_new((size_t)size, 1) : NULL;
  const bool is_read = bytes && fread(bytes, 1, (size_t)size, file) == (size_t)size;
  (void)fclose(file);
  if (is_read) *findings = target_run(target, bytes, (size_t)size);
  free(bytes);
  return is_read;
}
