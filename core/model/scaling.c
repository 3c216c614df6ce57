// Lemma 1's scaled weights, in exact integers.
#include "core/model/scaling.h"

#include <string.h>

#include "core/base/memory.h"

static Wide floor_divide(Wide dividend, Wide divisor) {
  return dividend / divisor - (dividend % divisor < 0);
}

static Status copy_graph(const Instance *instance, Instance *copy) {
  const size_t first_count = (size_t)instance->vertex_span + 1;
  *copy = (Instance){.vertex_count = instance->vertex_count,
                     .vertex_span = instance->vertex_span,
                     .edge_count = instance->edge_count,
                     .loop_count = instance->loop_count,
                     .edges = array_new(instance->edge_count, sizeof *copy->edges),
                     .first = array_zeroed(first_count, sizeof *copy->first)};
  if (!copy->edges || !copy->first) return TF2M_NO_MEMORY;
  if (instance->edge_count > 0) {
    memcpy(copy->edges, instance->edges, instance->edge_count * sizeof *copy->edges);
    memcpy(copy->first, instance->first, first_count * sizeof *copy->first);
  }
  return forbidden_copy(&instance->forbidden, &copy->forbidden);
}

Status instance_scale(const Instance *instance, Ratio delta, Instance *scaled, Error *error) {
  *scaled = (Instance){0};
  if (delta == 0 || delta >= RATIO_ONE)
    return fail(error, TF2M_BAD_ARGUMENT, "the scale must be above 0 and below 1");
  // n / delta is `whole` + `rest` / delta, with both small enough to multiply by a weight.
  const Wide parts = (Wide)instance->vertex_count * RATIO_ONE;
  const Wide whole = parts / delta, rest = parts % delta;
  if (whole > MAX_WEIGHT)
    return fail(error, TF2M_BAD_ARGUMENT,
                "the scale is too small for %u vertices: the scaled weights would overflow",
                instance->vertex_count);
  if (copy_graph(instance, scaled) != TF2M_OK) {
    instance_free(scaled);
    return fail(error, TF2M_NO_MEMORY, "out of memory");
  }
  const Weight heaviest = instance_heaviest_weight(instance);
  for (EdgeId id = 0; heaviest > 0 && id < scaled->edge_count; id++) {
    Weight *weight = &scaled->edges[id].weight;
    const Wide exact =
        floor_divide(*weight * whole + floor_divide(*weight * rest, delta), heaviest);
    *weight = exact < -MAX_WEIGHT ? -MAX_WEIGHT : (Weight)exact;
  }
  return TF2M_OK;
}
