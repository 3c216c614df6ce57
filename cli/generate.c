// tf2m generate: a seeded random instance, as .tf2m text.
#include <inttypes.h>
#include <math.h>

#include "cli/commands.h"
#include "cli/families/families.h"
#include "program/output.h"

enum { MOST_VERTICES = 200000000 }; // that tf2m can read
static const double MOST_EDGES = 1e9;

static const Option
    VERTICES = {"-n, --vertices N", .help = "the number of vertices; the default is 1000"},
    SEED = {"--seed S", .help = "the same seed gives the same graph; the default is 1"},
    LOOP_SHARE = {"--loops P", .help = "give each vertex a loop with probability P"},
    LISTED_SHARE = {"--listed P",
                    .help = "list each triangle with probability P, and forbid only those"},
    DEGREE = {"--degree D", .help = "for random: the mean degree; the default is 4"},
    MAX_WEIGHT = {"--max-weight W", .help = "for random: the top weight; the default is 100"};

static void draw_family(const Arguments *arguments, Sample *sample) {
  static const struct {
    const char *name;
    void (*draw)(Sample *sample);
  } families[] = {{"geometric", draw_geometric}, {"planted", draw_planted},
                  {"cliques", draw_cliques},     {"unit", draw_unit},
                  {"clusters", draw_clusters},   {"lattice", draw_lattice},
                  {"strip", draw_strip},         {"k4s", draw_k4s},
                  {"subcubic", draw_subcubic},   {"cactus", draw_cactus}};
  const char *name = arguments->operands[0];
  if (strcmp(name, "random") == 0) {
    const double degree = option_number(arguments, &DEGREE, MOST_VERTICES, 4);
    if (fmin(degree, sample->vertex_count) * sample->vertex_count / 2 > MOST_EDGES)
      die("that would be more than %.0f edges; lower --vertices or --degree", MOST_EDGES);
    draw_random(sample, degree,
                (uint32_t)option_integer(arguments, &MAX_WEIGHT, 1, UINT32_MAX, 100));
    return;
  }
  for (size_t i = 0; i < COUNT_OF(families); i++) {
    if (strcmp(name, families[i].name) != 0) continue;
    if (option_is_given(arguments, &DEGREE) || option_is_given(arguments, &MAX_WEIGHT))
      die("--degree and --max-weight are only for the family random");
    families[i].draw(sample);
    return;
  }
  die("unknown family '%s': there are geometric, planted, cliques, unit, clusters, lattice, strip, "
      "k4s, subcubic, cactus and random",
      name);
}

// A loop weighs up to as much as the heaviest edge, so that some are worth taking.
static void add_loops(Sample *sample, double share) {
  uint32_t heaviest = 1;
  for (size_t i = 0; i < sample->edge_count; i++)
    if (sample->edges[i].weight > heaviest) heaviest = sample->edges[i].weight;
  for (uint32_t v = 0; v < sample->vertex_count; v++)
    if (sample_fraction(sample) < share)
      sample_add_edge(sample, v, v, sample_between(sample, 1, heaviest));
}

// A letter and three numbers, several times faster than by fprintf.
static void write_line(const Output *output, char letter, const uint32_t numbers[3]) {
  char line[40], *const end = line + sizeof line, *start = end;
  *--start = '\n';
  for (int i = 2; i >= 0; i--) {
    uint32_t rest = numbers[i];
    do *--start = (char)('0' + rest % 10);
    while ((rest /= 10) != 0);
    *--start = ' ';
  }
  *--start = letter;
  const size_t length = (size_t)(end - start);
  if (fwrite(start, 1, length, output->stream) != length) output_check_stream(output);
}

// Finds each triangle a < b < c from its edge ab, by merging the higher neighbours of a and b.
static void write_triangles(const Output *output, Sample *sample, double share) {
  const SampleEdge *edges = sample->edges;
  size_t *first = allocate((size_t)sample->vertex_count + 1, sizeof *first);
  for (size_t i = 0; i < sample->edge_count; i++) first[edges[i].u + 1]++;
  for (uint32_t v = 0; v < sample->vertex_count; v++) first[v + 1] += first[v];
  for (size_t ab = 0; ab < sample->edge_count; ab++) {
    const uint32_t a = edges[ab].u, b = edges[ab].v;
    if (a == b) continue;
    for (size_t ac = ab + 1, bc = first[b]; ac < first[a + 1] && bc < first[b + 1];) {
      const uint32_t from_a = edges[ac].v, from_b = edges[bc].v;
      if (from_a == from_b && sample_fraction(sample) < share)
        write_line(output, 't', (uint32_t[]){a + 1, b + 1, from_a + 1});
      ac += from_a <= from_b;
      bc += from_b <= from_a;
    }
  }
  free(first);
}

static int run(const Arguments *arguments) {
  const char *path =
      option_is_given(arguments, &OUTPUT_OPTION) ? option_text(arguments, &OUTPUT_OPTION) : "-";
  const double loop_share = option_number(arguments, &LOOP_SHARE, 1, 0);
  const double listed_share = option_number(arguments, &LISTED_SHARE, 1, 0);
  const bool is_listed = option_is_given(arguments, &LISTED_SHARE);
  Sample sample = {.random.state = option_integer(arguments, &SEED, 0, UINT64_MAX, 1),
                   .vertex_count =
                       (uint32_t)option_integer(arguments, &VERTICES, 0, MOST_VERTICES, 1000)};
  output_check(path);
  draw_family(arguments, &sample);
  if (loop_share > 0) add_loops(&sample, loop_share);
  sample_sort(&sample);

  Output output = output_open(path);
  fprintf(output.stream, "p edge %" PRIu32 " %zu\n", sample.vertex_count, sample.edge_count);
  for (size_t i = 0; i < sample.edge_count; i++) {
    const SampleEdge edge = sample.edges[i];
    write_line(&output, 'e', (uint32_t[]){edge.u + 1, edge.v + 1, edge.weight});
  }
  if (is_listed) write_triangles(&output, &sample, listed_share);
  fprintf(output.stream, "forbid %s\n", is_listed ? "listed" : "all");
  output_close(&output);
  free(sample.edges);
  return EXIT_PROVED;
}

const Command GENERATE_COMMAND = {
    .name = "generate",
    .operands = "FAMILY",
    .summary = "write a random instance",
    .description =
        "Writes a random instance as .tf2m text. Every triangle is forbidden, unless\n"
        "--listed is given.\n\n"
        "Families:\n"
        "  geometric               points joined to their 8 nearest; nearer is heavier\n"
        "  planted                 heavy disjoint triangles under lighter random edges\n"
        "  cliques                 overlapping small cliques of one weight each, and hubs\n"
        "  unit                    a unit-disk graph of mean degree 4.5, with weights 1\n"
        "  clusters                points in tight threes, joined to their 12 nearest\n"
        "  lattice                 three fifths of a triangular grid; weights nearly tie\n"
        "  strip                   a long, narrow chain of heavy triangles\n"
        "  k4s                     copies of K4 that overlap around a ring\n"
        "  subcubic                disjoint triangles under a random matching\n"
        "  cactus                  trees of triangles and a few more edges, of weight 1\n"
        "  random                  each pair is an edge with the same probability\n",
    .examples = "  tf2m generate geometric --vertices 100000 --seed 7 -o graph.tf2m\n"
                "  tf2m generate random --vertices 12 --loops 0.3 --listed 0.5 | tf2m solve -\n",
    .options = {&VERTICES, &SEED, &LOOP_SHARE, &LISTED_SHARE, &DEGREE, &MAX_WEIGHT, &OUTPUT_OPTION},
    .run = run,
};
