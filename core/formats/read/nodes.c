// Declared nodes, and the choice between their ids and their names.
#include "core/formats/read/nodes.h"

#include "core/base/memory.h"

Status nodes_mention(Reader *reader, Nodes *nodes, Text id, Vertex *vertex) {
  TRY(array_reserve(&nodes->nodes, &nodes->capacity, (size_t)reader->vertex_count + 1,
                    sizeof *nodes->nodes));
  TRY(reader_intern(reader, id, vertex));
  if (*vertex < reader->vertex_count) return TF2M_OK;
  nodes->nodes[reader->vertex_count++] =
      (DeclaredNode){lines_number(reader->lines), NO_VERTEX, false};
  (void)text_take(&id, "n");
  nodes->has_telling_id |= !text_is_number(id);
  return TF2M_OK;
}

Status nodes_declare(Reader *reader, Nodes *nodes, Text id, Vertex *vertex) {
  TRY(nodes_mention(reader, nodes, id, vertex));
  if (nodes->nodes[*vertex].is_declared)
    return lines_fail(reader->lines, "a second node has the id '%s'", excerpt(id).text);
  nodes->nodes[*vertex].is_declared = true;
  return TF2M_OK;
}

Status nodes_name(Nodes *nodes, Vertex vertex, Text name) {
  Vertex *number = &nodes->nodes[vertex].name;
  if (*number != NO_VERTEX || !name.length) return TF2M_OK;
  if (!nodes->names) nodes->names = labels_new();
  if (!nodes->names) return TF2M_NO_MEMORY;
  TRY(labels_intern(nodes->names, name.start, name.length, number));
  nodes->name_count += *number == nodes->name_count;
  return TF2M_OK;
}

Status nodes_finish(Reader *reader, Nodes *nodes) {
  char buffer[LABEL_BUFFER_SIZE];
  for (Vertex v = 0; v < reader->vertex_count; v++)
    if (!nodes->nodes[v].is_declared)
      return lines_fail_at(reader->lines, nodes->nodes[v].first_line, "no node has the id '%s'",
                           excerpt(text_of(labels_text(reader->labels, v, buffer))).text);
  if (nodes->has_telling_id || !nodes->name_count) return TF2M_OK;
  if (nodes->name_count < reader->vertex_count) {
    reader_note(reader, 0, "some nodes have no name of their own, so all go by their ids");
    return TF2M_OK;
  }
  labels_free(reader->labels);
  reader->labels = NULL;
  reader->label_count = 0;
  for (Vertex v = 0, named = 0; v < reader->vertex_count; v++)
    TRY(reader_intern(reader, text_of(labels_text(nodes->names, nodes->nodes[v].name, buffer)),
                      &named));
  return TF2M_OK;
}

void nodes_free(Nodes *nodes) {
  free(nodes->nodes);
  labels_free(nodes->names);
}
