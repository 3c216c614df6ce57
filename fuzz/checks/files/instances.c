// What must hold of any instance that a reader gives.

#include "core/formats/write/write.h"
#include "fuzz/checks/exhibit.h"
#include "fuzz/checks/files/parser.h"

// The integer program has a row for each triangle.
enum { MOST_EDGES_FOR_ALL_WRITERS = 64 };

bool same_decimal(Decimal a, Decimal b) { return a.digits == b.digits && a.exponent == b.exponent; }

static Vertex namesake(const Instance *from, Vertex v, const Instance *in) {
  char buffer[LABEL_BUFFER_SIZE];
  const char *label = labels_text(from->labels, v, buffer);
  return labels_find(in->labels, in->vertex_count, label, strlen(label));
}

static bool same_forbidden(const Forbidden *a, const Forbidden *b) {
  bool same = a->by_default == b->by_default && a->exception_count == b->exception_count;
  Triangle *exceptions = NULL;
  must(forbidden_exceptions(a, &exceptions));
  for (size_t i = 0; same && i < a->exception_count; i++)
    same = forbidden_has(b, exceptions[i].a, exceptions[i].b, exceptions[i].c) != b->by_default;
  free(exceptions);
  return same;
}

bool same_instance(const Instance *a, const Instance *b, bool is_numbered_alike) {
  if (a->edge_count != b->edge_count) return false;
  for (EdgeId i = 0; i < a->edge_count; i++) {
    const EdgeId twin =
        instance_find_edge(b, namesake(a, a->edges[i].u, b), namesake(a, a->edges[i].v, b));
    if (twin == NO_EDGE || (is_numbered_alike && twin != i) ||
        !same_decimal(instance_written_weight(a, i), instance_written_weight(b, twin)))
      return false;
  }
  return !is_numbered_alike ||
         (a->vertex_count == b->vertex_count && same_forbidden(&a->forbidden, &b->forbidden));
}

// A weight is its written value in the instance's unit, rounded down, and counted if it is
// positive and lost something. The unit is no finer than the weights need.
static bool are_weights_held(const Instance *instance) {
  EdgeId rounded = 0;
  bool is_unit_too_fine = instance->edge_count > 0;
  for (EdgeId i = 0; i < instance->edge_count; i++) {
    const Decimal written = instance_written_weight(instance, i);
    const Weight weight = instance->edges[i].weight;
    Wide units = 0;
    bool is_exact = false;
    const bool fits = decimal_to_units(written, instance->unit_exponent, &units, &is_exact);
    is_unit_too_fine &= weight % 10 == 0 || (instance->written && weight < 0);
    if (weight == -MAX_WEIGHT && written.digits < 0) continue;
    if (!fits || units != weight) return false;
    rounded += written.digits > 0 && !is_exact;
  }
  return rounded <= instance->rounded_count &&
         (instance->unit_exponent >= 0 || rounded || !is_unit_too_fine);
}

static bool is_well_formed(const Instance *instance) {
  EdgeId loops = 0;
  for (EdgeId i = 0; i < instance->edge_count; i++) {
    const Edge edge = instance->edges[i];
    if (edge.u > edge.v || edge.v >= instance->vertex_span) return false;
    if (instance_find_edge(instance, edge.v, edge.u) != i) return false;
    loops += edge.u == edge.v;
  }
  return instance->vertex_span <= instance->vertex_count && loops == instance->loop_count &&
         are_weights_held(instance);
}

static bool survives(const Judge *judge, const Instance *instance, const char *name) {
  OutputFormat format = OUTPUT_TF2M;
  must(output_format_from_name(name, &format, NULL));
  Bytes file = {0};
  FILE *stream = capture_open(&file);
  Error error = {{0}};
  Status status = write_instance(stream, instance, format, NULL, &error);
  (void)fclose(stream);
  Instance again = {0};
  bool same = true;
  if (status == TF2M_OK && format <= OUTPUT_MTX) {
    const Source source = {name, file.data, file.size};
    status = read_instance(
        source,
        &(ReadOptions){.threads = 1,
                       .labels = format == OUTPUT_CSV ? TF2M_LABELS_EXACT : TF2M_LABELS_NORMAL},
        &again, &error);
    same = same_instance(instance, &again, format == OUTPUT_TF2M);
  }
  instance_free(&again);
  const bool holds = expect(judge, CHECK_PARSER, status == TF2M_OK && same, "round_trip",
                            "%s does not give the instance back: %s", name,
                            status == TF2M_OK ? "it differs" : error.message);
  show_text(judge, "The round trip wrote:", file.data, file.size);
  free(file.data);
  return holds;
}

bool check_instance(const Judge *judge, const Instance *instance) {
  static const char *const OTHERS[] = {"copy.csv", "copy.mtx", "copy.dot", "copy.lp"};
  const char *other = OTHERS[instance->edge_count % COUNT_OF(OTHERS)];
  return expect(judge, CHECK_PARSER, is_well_formed(instance), "read_instance",
                "the instance breaks an invariant of core/model/instance.h") &&
         survives(judge, instance, "copy.tf2m") &&
         ((instance->edge_count > MOST_EDGES_FOR_ALL_WRITERS && strstr(other, ".lp")) ||
          survives(judge, instance, other));
}

Vertex vertex_labelled(const Instance *instance, const char *prefix, Vertex number) {
  char label[64];
  const int length = snprintf(label, sizeof label, "%s%u", prefix, number);
  return labels_find(instance->labels, instance->vertex_count, label, (size_t)length);
}
