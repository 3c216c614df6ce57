// What the renderers of all formats share.
#include <inttypes.h>

#include "fuzz/case/render.h"

void mark_cut(const Pen *pen) { pen->rendering->cut = (size_t)ftell(pen->out); }

void drop_loops(Case *graph) {
  for (size_t i = 0; i < graph->edge_count; i++)
    if (graph->edges[i].u == graph->edges[i].v) graph->edges[i].v = NO_VERTEX;
  case_normalize(graph);
}

void render_weight(const Pen *pen, Weight weight, char point) {
  const int places = -pen->rendering->exponent;
  if (places == 0) {
    (void)fprintf(pen->out, "%" PRId64, weight);
  } else if (random_one_in(pen->random, 4)) {
    (void)fprintf(pen->out, "%" PRId64 "%c-%d", weight, weight % 2 ? 'e' : 'E', places);
  } else {
    char text[32];
    const int whole = snprintf(text, sizeof text, "%0*lld", places + 1, llabs(weight)) - places;
    (void)fprintf(pen->out, "%s%.*s%c%s", weight < 0 ? "-" : "", whole, text, point, text + whole);
  }
}
