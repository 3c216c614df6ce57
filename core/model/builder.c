// The builder. Its array of edges becomes the instance's own, so input that is sorted and has whole
// weights is neither copied nor moved.
#include "core/model/builder.h"

#include "core/base/memory.h"
#include "core/model/builder_steps.h"

static Status append(Builder *builder, Vertex u, Vertex v, Weight weight) {
  if (builder->count == builder->capacity)
    TRY(array_reserve(&builder->edges, &builder->capacity, builder->count + 1, sizeof(Edge)));
  builder->edges[builder->count++] = (Edge){u < v ? u : v, u < v ? v : u, weight};
  return TF2M_OK;
}

static Decimal weight_of(const Builder *builder, Edge entry) {
  return builder->exact ? builder->exact[entry.weight]
                        : decimal_of(entry.weight, builder->exponent);
}

// Moves the weights of `entries`, which are the builder's in some order, into `exact`.
static Status hold_as_decimals(Builder *builder, Edge *entries) {
  TRY(array_reserve(&builder->exact, &builder->exact_capacity, builder->count + 1,
                    sizeof(Decimal)));
  for (size_t i = 0; i < builder->count; i++) {
    builder->exact[i] = decimal_of(entries[i].weight, builder->exponent);
    entries[i].weight = (Weight)i;
  }
  return TF2M_OK;
}

// Makes the unit finer, unless a weight would overflow.
static void refine_unit(Builder *builder, int32_t exponent) {
  Weight factor = 0, largest = 0;
  for (size_t i = 0; i < builder->count; i++)
    if (llabs(builder->edges[i].weight) > largest) largest = llabs(builder->edges[i].weight);
  if (largest && (!fits_weight(decimal_of(1, builder->exponent), exponent, &factor) ||
                  largest > MAX_WEIGHT / factor))
    return;
  for (size_t i = 0; i < builder->count; i++) builder->edges[i].weight *= factor;
  builder->exponent = exponent;
}

Status builder_add(Builder *builder, Vertex u, Vertex v, Weight weight) {
  if (!builder->exact && builder->exponent == 0) return append(builder, u, v, weight);
  return builder_add_decimal(builder, u, v, decimal_of(weight, 0));
}

Status builder_add_decimal(Builder *builder, Vertex u, Vertex v, Decimal weight) {
  if (!builder->exact) {
    if (weight.exponent < builder->exponent) refine_unit(builder, weight.exponent);
    Weight units = 0;
    if (fits_weight(weight, builder->exponent, &units)) return append(builder, u, v, units);
    TRY(hold_as_decimals(builder, builder->edges));
  }
  TRY(array_reserve(&builder->exact, &builder->exact_capacity, builder->count + 1, sizeof weight));
  builder->exact[builder->count] = weight;
  return append(builder, u, v, (Weight)builder->count);
}

static uint64_t key_of(Edge edge) { return (uint64_t)edge.u << 32 | edge.v; }

// The number of entries from `start` on that are for one pair.
static size_t repeats_at(const Edge *sorted, size_t start, size_t count) {
  size_t end = start + 1;
  while (end < count && key_of(sorted[end]) == key_of(sorted[start])) end++;
  return end - start;
}

static bool sums_fit(const Edge *sorted, size_t count) {
  Wide sum = 0;
  for (size_t i = 0; i < count; i++) {
    sum = (i && key_of(sorted[i]) == key_of(sorted[i - 1]) ? sum : 0) + sorted[i].weight;
    if (sum > MAX_WEIGHT || sum < -MAX_WEIGHT) return false;
  }
  return true;
}

static int compare_entries(const Builder *builder, Edge a, Edge b) {
  if (builder->exact) return compare_decimals(builder->exact[a.weight], builder->exact[b.weight]);
  return (a.weight > b.weight) - (a.weight < b.weight);
}

// Merges the entries of one pair. Returns 0, or the rank among them of one that is at fault.
static size_t merge_repeats(Builder *builder, tf2m_duplicates duplicates, const Edge *entries,
                            size_t count, Edge *merged) {
  *merged = entries[0];
  if (count > 1 && duplicates == TF2M_DUPLICATES_SUM && builder->exact) {
    Decimal sum;
    if (!sum_exactly(builder->exact, entries, count, &sum)) return count - 1;
    builder->exact[merged->weight] = sum;
    return 0;
  }
  for (size_t i = 1; i < count; i++) {
    const int order = compare_entries(builder, entries[i], *merged);
    if (duplicates == TF2M_DUPLICATES_ERROR && order != 0) return i;
    if (duplicates == TF2M_DUPLICATES_MAX && order > 0) *merged = entries[i];
    if (duplicates == TF2M_DUPLICATES_SUM) merged->weight += entries[i].weight;
  }
  return 0;
}

static Conflict conflict_at(const Builder *builder, const Edge *entries, size_t rank) {
  Conflict conflict = {.pair = {entries->u, entries->v},
                       .first_weight = weight_of(builder, entries[0]),
                       .second_weight = weight_of(builder, entries[rank])};
  for (size_t i = 0, seen = 0; seen <= rank; i++) {
    if (key_of(builder->edges[i]) != key_of(*entries)) continue;
    if (seen++ == 0) conflict.first = i;
    conflict.second = i;
  }
  return conflict;
}

// Gives the instance a sorted copy of the entries, with one for each pair.
static Status sort_and_merge(Builder *builder, tf2m_duplicates duplicates, Instance *instance,
                             Conflict *conflict) {
  Edge *sorted = instance->edges = array_new(builder->count, sizeof *sorted);
  if (!sorted) return TF2M_NO_MEMORY;
  TRY(sort_edges(builder->edges, builder->count, sorted));
  if (duplicates == TF2M_DUPLICATES_SUM && !builder->exact && !sums_fit(sorted, builder->count))
    TRY(hold_as_decimals(builder, sorted));
  for (size_t start = 0, count = 0; start < builder->count; start += count) {
    Edge merged;
    count = repeats_at(sorted, start, builder->count);
    const size_t rank = merge_repeats(builder, duplicates, sorted + start, count, &merged);
    if (rank) {
      *conflict = conflict_at(builder, sorted + start, rank);
      return TF2M_BAD_INPUT;
    }
    sorted[instance->edge_count++] = merged;
  }
  return TF2M_OK;
}

// Sets the instance's `first`, span and loop count in the same pass that tests whether the edges
// are in order with no repeats. If they are not, `first` stays NULL.
static Status index_if_sorted(const Edge *edges, size_t count, Instance *instance) {
  const Vertex last = count ? edges[count - 1].u : 0;
  EdgeId *first = instance->first = array_zeroed((size_t)last + 2, sizeof *first);
  if (!first) return TF2M_NO_MEMORY;
  Vertex highest = 0;
  EdgeId loops = 0;
  uint64_t least_key = 0;
  for (size_t i = 0; i < count; i++) {
    const Edge edge = edges[i];
    if (key_of(edge) < least_key || edge.u > last) {
      free(first);
      instance->first = NULL;
      return TF2M_OK;
    }
    least_key = key_of(edge) + 1;
    first[edge.u + 1] = (EdgeId)i + 1;
    highest = edge.v > highest ? edge.v : highest;
    loops += edge.u == edge.v;
  }
  for (Vertex x = 1; x <= last; x++) first[x] = first[x] ? first[x] : first[x - 1];
  instance->loop_count = loops;
  instance->vertex_span = count ? highest + 1 : 0;
  TRY(array_resize(&instance->first, (size_t)instance->vertex_span + 1, sizeof *first));
  for (Vertex x = last + 1; x <= instance->vertex_span; x++) instance->first[x] = (EdgeId)count;
  return TF2M_OK;
}

static Status build(Builder *builder, tf2m_duplicates duplicates, Instance *instance,
                    Conflict *conflict) {
  TRY(index_if_sorted(builder->edges, builder->count, instance));
  if (instance->first) {
    instance->edges = builder->edges;
    instance->edge_count = (EdgeId)builder->count;
    builder->edges = NULL;
  } else {
    TRY(sort_and_merge(builder, duplicates, instance, conflict));
    TRY(index_if_sorted(instance->edges, instance->edge_count, instance));
  }
  TRY(array_resize(&instance->edges, instance->edge_count, sizeof(Edge)));
  if (builder->exact) return choose_unit(instance, builder->exact);
  coarsen_unit(instance);
  return TF2M_OK;
}

Status builder_finish(Builder *builder, Vertex vertex_count, tf2m_duplicates duplicates,
                      Instance *instance, Conflict *conflict) {
  *instance = (Instance){.vertex_count = vertex_count, .unit_exponent = builder->exponent};
  const Status status = build(builder, duplicates, instance, conflict);
  builder_free(builder);
  if (status != TF2M_OK) instance_free(instance);
  return status;
}

void builder_free(Builder *builder) {
  free(builder->edges);
  free(builder->exact);
  *builder = (Builder){0};
}
