// The schedule of the opening, and what is kept of it.
#include "fast/opening/opening.h"

#include <math.h>

#include "fast/opening/bundle_sweep.h"
#include "fast/opening/triangles.h"

// Whether the last sweep moved the prices by less than this share of their sum.
static bool has_settled(const BundleSweep *sweep, float share) {
  const PricePairs prices = sweep->prices;
  double moved = 0, sum = 0;
  for (Slot slot = 0; slot < sweep->bundles->nowhere; slot++) {
    const float price = price_after(prices, slot, prices.sweep);
    moved += fabsf(price - price_after(prices, slot, prices.sweep - 1));
    sum += price;
  }
  return moved <= share * sum;
}

// The sweeps go on until the prices move by about as little as the goal lets the matching lose. On
// a wide graph they go further, since the search that they spare is slow there.
static float settled_share(const Graph *graph, const Goal *goal) {
  const float loss = goal->by_prices ? (float)(RATIO_ONE - goal->ratio) / (float)RATIO_ONE : 1;
  return fmaxf(loss, LEAST_SETTLED_LOSS) * (graph->is_wide ? WIDE_SETTLED_FACTOR : SETTLED_FACTOR);
}

static bool goes_on(Run *run, Wide positive_weight) {
  return run_goes_on(run, (Evidence){.bound = positive_weight}, positive_weight * PRICE_SCALE);
}

static Status sweep_and_separate(BundleSweep *sweep, Run *run, Wide positive_weight) {
  const Graph *graph = sweep->bundles->graph;
  const float share = settled_share(graph, &run->request.goal);
  const uint32_t most_sweeps = run_threshold(run, MOST_BUNDLE_SWEEPS, SMALL_MOST_BUNDLE_SWEEPS);
  uint32_t separation = FIRST_SEPARATION, least_sweeps = LEAST_BUNDLE_SWEEPS;
  for (uint32_t number = 1; number <= most_sweeps && goes_on(run, positive_weight); number++) {
    run_enter(run, PHASE_SWEEP);
    run_count(run, SWEEPS, 1);
    sweep->prices.sweep = number;
    sweep->proximal_share = BUNDLE_PROXIMAL_SHARE / (float)(number + 1);
    TRY(sweep_vertices(sweep, run));
    sweep_triangles(sweep, run);
    if (number >= least_sweeps && has_settled(sweep, share)) break;
    if (number < separation) continue;
    TRY(triangles_separate(sweep->triangles, sweep->bundles, run));
    separation = (uint32_t)((float)separation * SEPARATION_GROWTH);
    if (least_sweeps < number + BUNDLE_SETTLING_SWEEPS)
      least_sweeps = number + BUNDLE_SETTLING_SWEEPS;
  }
  return TF2M_OK;
}

typedef struct {
  const BundleSweep *sweep;
  float *prices;
} Results;

static void read_prices(const Graph *graph, Part *part, const void *context) {
  const Results *results = context;
  const BundleSweep sweep = *results->sweep;
  (void)graph;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++)
    results->prices[v] =
        price_after(sweep.prices, slot_of_vertex(sweep.bundles, v), sweep.prices.sweep);
}

static Status keep_results(Opening *opening, const BundleSweep *sweep, Run *run) {
  const Graph *graph = sweep->bundles->graph;
  *opening = (Opening){.prices = array_new(graph->node_count, sizeof *opening->prices),
                       .centres = array_new(graph->link_count, sizeof *opening->centres),
                       .triangles = array_new(sweep->triangles->count, sizeof *opening->triangles),
                       .triangle_count = sweep->triangles->count,
                       .proximal_share = sweep->proximal_share};
  if (!opening->prices || !opening->centres || !opening->triangles) return TF2M_NO_MEMORY;
  triangles_read(sweep->triangles, sweep->bundles, run, opening->triangles);
  TRY(graph_for_parts(graph, run, ALL_AT_ONCE, read_prices, &(Results){sweep, opening->prices}));
  return bundles_read_centres(sweep->bundles, run, opening->centres);
}

Status opening_play(Opening *opening, Run *run, const Graph *graph, const Outline *outline) {
  const Wide positive_weight = graph->positive_weight;
  if (positive_weight == 0 || !goes_on(run, positive_weight)) return TF2M_OK;
  Bundles bundles;
  Triangles triangles = {0};
  Status status = bundles_build(&bundles, run, graph, outline);
  BundleSweep sweep = {.bundles = &bundles,
                       .triangles = &triangles,
                       .prices.words = array_zeroed((size_t)bundles.nowhere + 1, sizeof(uint64_t)),
                       .proximal_share = BUNDLE_PROXIMAL_SHARE};
  if (!sweep.prices.words) status = TF2M_NO_MEMORY;
  if (status == TF2M_OK) status = triangles_open(&triangles, &bundles);
  if (status == TF2M_OK) status = sweep_and_separate(&sweep, run, positive_weight);
  run_enter(run, PHASE_SETUP);
  if (status == TF2M_OK) status = keep_results(opening, &sweep, run);
  free(sweep.prices.words);
  triangles_free(&triangles);
  bundles_free(&bundles);
  return status;
}

void opening_free(Opening *opening) {
  free(opening->prices);
  free(opening->centres);
  free(opening->triangles);
  *opening = (Opening){0};
}
