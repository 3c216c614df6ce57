// The forbidden triangles of an instance that is being read: its own `t` lines, or --forbid.
#include "core/base/memory.h"
#include "core/formats/read/reader.h"
#include "core/formats/text/fields.h"

Status reader_list_triangle(Reader *reader, Triangle corners) {
  if (reader->triangle_count == reader->limits.edges)
    return lines_fail(reader->lines, "the triangles are past the limit of %" PRIu32,
                      reader->limits.edges);
  TRY(array_reserve(&reader->triangles, &reader->triangle_capacity, reader->triangle_count + 1,
                    sizeof *reader->triangles));
  reader->triangles[reader->triangle_count++] =
      (ListedTriangle){corners, lines_number(reader->lines)};
  return TF2M_OK;
}

static Status check_triangle(const Lines *lines, const Instance *instance, ListedTriangle listed) {
  const Vertex corners[] = {listed.corners.a, listed.corners.b, listed.corners.c};
  for (int i = 0; i < 3; i++) {
    const Vertex u = corners[i], v = corners[(i + 1) % 3];
    if (u != v && instance_find_edge(instance, u, v) != NO_EDGE) continue;
    char buffers[2][LABEL_BUFFER_SIZE];
    return lines_fail_at(lines, listed.line, "not a triangle of the graph: %s '%s' and '%s'",
                         u == v ? "two corners are" : "there is no edge between",
                         excerpt(text_of(labels_text(instance->labels, u, buffers[0]))).text,
                         excerpt(text_of(labels_text(instance->labels, v, buffers[1]))).text);
  }
  return TF2M_OK;
}

static Status forbid_triangle(Instance *instance, Triangle corners) {
  return forbidden_set(&instance->forbidden, corners.a, corners.b, corners.c, true);
}

// Finds the corners as in CSV. `count` is that of the labels if all are the graph's, and else 0.
static Status find_separated(Reader *list, const Instance *instance, Text line, Vertex corners[3],
                             size_t *count) {
  TRY(array_reserve(&list->label.bytes, &list->label.capacity, line.length, 1));
  *count = 0;
  for (const char *separator = "\t;,"; *separator && *count < 3; separator++) {
    Row row;
    Vertex vertex = 0;
    if (row_split(line, *separator, list->label.bytes, &row) != ROW_WHOLE) continue;
    for (size_t i = 0; i < row.width && vertex != NO_VERTEX; i++) {
      TRY(find_any_spelling(&list->speller, instance, row.fields[i], &vertex));
      if (i < 3) corners[i] = vertex;
    }
    *count = vertex == NO_VERTEX ? 0 : row.width;
  }
  return TF2M_OK;
}

static Status refuse_long_row(const Reader *list) {
  return lines_fail(list->lines,
                    "this row has more than three names, but only triangles can be forbidden");
}

static Status find_spaced(Reader *list, const Instance *instance, Text line, Vertex corners[3]) {
  for (int i = 0; i < 3; i++) {
    Text label;
    TRY(label_next(list->lines, &line, &list->label, &label));
    TRY(find_any_spelling(&list->speller, instance, label, &corners[i]));
    if (corners[i] == NO_VERTEX)
      return lines_fail(list->lines, "the graph has no vertex '%s'; expected three labels a line",
                        excerpt(label).text);
  }
  return reader_end_line(list, line) == TF2M_OK ? TF2M_OK : refuse_long_row(list);
}

static Status read_list(Reader *list, Instance *instance) {
  for (Text line; reader_next_line(list, "#%", &line);) {
    Vertex corners[3];
    const Status spaced = find_spaced(list, instance, line, corners);
    if (spaced == TF2M_NO_MEMORY) return spaced;
    size_t count = 3;
    if (spaced != TF2M_OK) TRY(find_separated(list, instance, line, corners, &count));
    if (count != 3) return count > 3 ? refuse_long_row(list) : spaced;
    const Triangle triangle = {corners[0], corners[1], corners[2]};
    TRY(check_triangle(list->lines, instance,
                       (ListedTriangle){triangle, lines_number(list->lines)}));
    TRY(forbid_triangle(instance, triangle));
  }
  return lines_status(list->lines);
}

static Status forbid_from_file(const Reader *reader, Instance *instance) {
  Reader list = {.options = reader->options, .limits = reader->limits};
  TRY(lines_open(reader->options->triangles, &reader->limits, lines_error(reader->lines),
                 &list.lines));
  const Status status = read_list(&list, instance);
  lines_close(list.lines);
  reader_free(&list);
  return status;
}

Status reader_forbid(const Reader *reader, Instance *instance) {
  for (size_t i = 0; i < reader->triangle_count; i++)
    TRY(check_triangle(reader->lines, instance, reader->triangles[i]));
  ForbidChoice choice = reader->options->forbid;
  if (choice == FORBID_LISTED) return forbid_from_file(reader, instance);
  if (choice == FORBID_AS_READ) choice = reader->forbid;
  if (choice == FORBID_AS_READ) choice = reader->triangle_count ? FORBID_LISTED : FORBID_ALL;
  instance->forbidden.by_default = choice == FORBID_ALL;
  for (size_t i = 0; choice == FORBID_LISTED && i < reader->triangle_count; i++)
    TRY(forbid_triangle(instance, reader->triangles[i].corners));
  return TF2M_OK;
}
