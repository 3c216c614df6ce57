// Labels that are spellings of one name become one vertex, in the place of the first. The other
// spellings stay known as aliases, so that a certificate may use any.
#include "core/base/memory.h"
#include "core/formats/read/reader.h"

typedef struct {
  Reader *reader;
  KeyFunction key_of;
  Vertex *firsts; // for each vertex, the first with the same key
  Pair example;   // of two with one key
  Vertex joined, respelt;
} Twins;

static Text label_of(const Reader *reader, Vertex vertex) {
  char unused[LABEL_BUFFER_SIZE];
  return text_of(labels_text(reader->labels, vertex, unused));
}

static void record_twin(Twins *twins, Vertex vertex, Vertex other) {
  const Vertex first = twins->firsts[other];
  if (!twins->joined++) twins->example = ordered_pair(first, vertex);
  twins->firsts[first < vertex ? vertex : other] = first < vertex ? first : vertex;
}

// Only labels that differ from their keys are looked up, and only a key that is no label is stored.
static Status find_twins(Twins *twins, Labels *keys, Vertex *owners) {
  Reader *reader = twins->reader;
  const Vertex count = reader->label_count;
  for (Vertex v = 0; v < count; v++) twins->firsts[v] = v;
  for (Vertex v = 0, key_count = 0; v < count; v++) {
    const Text label = label_of(reader, v);
    Text key;
    TRY(twins->key_of(&reader->speller, label, &key));
    if (text_equals(key, label)) continue;
    twins->respelt++;
    Vertex other = labels_find(reader->labels, count, key.start, key.length);
    if (other == NO_VERTEX) {
      TRY(labels_intern(keys, key.start, key.length, &other));
      if (other == key_count) owners[key_count++] = v;
      other = owners[other];
    }
    if (other != v) record_twin(twins, v, other);
  }
  return TF2M_OK;
}

static Status look_for_twins(Twins *twins, KeyFunction key_of) {
  *twins = (Twins){twins->reader, key_of, twins->firsts, .joined = 0};
  Labels *keys = labels_new();
  Vertex *owners = array_new(twins->reader->label_count, sizeof *owners);
  const Status status = keys && owners ? find_twins(twins, keys, owners) : TF2M_NO_MEMORY;
  labels_free(keys);
  free(owners);
  return status;
}

// Turns `firsts` into the new vertices. Joined numbers are shown plainly, and names as first met.
static Status relabel(Twins *twins, Labels *labels, Vertex *count) {
  Reader *reader = twins->reader;
  for (int adds_aliases = 0; adds_aliases < 2; adds_aliases++)
    for (Vertex v = 0; v < reader->label_count; v++) {
      const Text label = label_of(reader, v);
      Text key;
      TRY(twins->key_of(&reader->speller, label, &key));
      const Text shown = twins->key_of == numeric_key ? key : label;
      Vertex *vertex = &twins->firsts[v];
      if (adds_aliases) {
        TRY(labels_add_alias(labels, label.start, label.length, *vertex));
        TRY(labels_add_alias(labels, key.start, key.length, *vertex));
      } else if (*vertex < v) {
        *vertex = twins->firsts[*vertex];
      } else {
        TRY(labels_intern(labels, shown.start, shown.length, vertex));
        *count += *vertex == *count;
      }
    }
  return TF2M_OK;
}

// An edge between two spellings is a loop, which may have to go.
static Status move_edges(Reader *reader, const Vertex *moved) {
  const Reader before = *reader;
  Builder *builder = &reader->builder;
  reader->origins = NULL;
  reader->origin_count = reader->origin_capacity = builder->count = 0;
  Status status = TF2M_OK;
  for (size_t i = 0, cursor = 0; i < before.builder.count && status == TF2M_OK; i++) {
    const Edge edge = builder->edges[i];
    const Pair ends = ordered_pair(moved[edge.u], moved[edge.v]);
    if (ends.u == ends.v && reader->options->drop_loops) continue;
    status = reader_set_origin(reader, builder->count, reader_line_of(&before, i, &cursor));
    builder->edges[builder->count++] = (Edge){ends.u, ends.v, edge.weight};
  }
  free(before.origins);
  for (size_t i = 0; i < reader->triangle_count; i++) {
    Triangle *corners = &reader->triangles[i].corners;
    *corners = (Triangle){moved[corners->a], moved[corners->b], moved[corners->c]};
  }
  return status;
}

static void tell_of(const Twins *twins, const char *fate, const char *advice) {
  const Reader *reader = twins->reader;
  reader_note(reader, 0, "%" PRIu32 " label%s %s, such as '%s' and '%s'; %s", twins->joined,
              twins->joined == 1 ? " is" : "s are", fate,
              excerpt(label_of(reader, twins->example.u)).text,
              excerpt(label_of(reader, twins->example.v)).text, advice);
}

static Status join(Twins *twins, KeyFunction key_of) {
  Reader *reader = twins->reader;
  TRY(look_for_twins(twins, key_of));
  if (!twins->joined && (!twins->respelt || key_of == numeric_key)) return TF2M_OK;
  if (twins->joined)
    tell_of(twins, "joined with another spelling", "--labels exact keeps them apart");
  Labels *labels = labels_new();
  Vertex count = 0;
  const Status status = labels ? relabel(twins, labels, &count) : TF2M_NO_MEMORY;
  labels_free(status == TF2M_OK ? reader->labels : labels);
  TRY(status);
  reader->labels = labels;
  reader->vertex_count = reader->label_count = count;
  return move_edges(reader, twins->firsts);
}

static Status join_or_tell(Twins *twins, bool are_numbers) {
  Reader *reader = twins->reader;
  if (are_numbers) return join(twins, numeric_key);
  const bool folds = reader->options->labels == TF2M_LABELS_FOLD;
  TRY(join(twins, folds ? folded_key : composed_key));
  if (reader->speller.lacks_utf8proc && folds)
    return lines_fail_at(reader->lines, 0, "to fold these labels, install " UTF8PROC_PACKAGE);
  if (reader->speller.lacks_utf8proc)
    reader_note(reader, 0,
                "composed and decomposed letters stay apart until you install " UTF8PROC_PACKAGE);
  if (folds || !reader->options->notes.say) return TF2M_OK;
  TRY(look_for_twins(twins, folded_key));
  if (twins->joined)
    tell_of(twins,
            "kept apart from another that differs only in letter case, width or a trailing mark",
            "--labels fold joins them");
  return TF2M_OK;
}

Status reader_join_labels(Reader *reader) {
  const tf2m_labels choice = reader->options->labels;
  if (choice == TF2M_LABELS_EXACT || (reader->has_stored_labels && choice != TF2M_LABELS_FOLD))
    return TF2M_OK;
  bool are_digits = true, are_numbers = true;
  for (Vertex v = 0; v < reader->label_count && are_numbers; v++) {
    if (text_to_count(label_of(reader, v), &(uint64_t){0})) continue;
    are_digits = false;
    are_numbers = text_to_whole(label_of(reader, v), &(int64_t){0});
  }
  if (are_digits) return TF2M_OK;
  Twins twins = {reader, .firsts = array_new(reader->label_count, sizeof(Vertex))};
  const Status status = twins.firsts ? join_or_tell(&twins, are_numbers) : TF2M_NO_MEMORY;
  free(twins.firsts);
  return status;
}
