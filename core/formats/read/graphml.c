// GraphML 1.0: nodes and edges, whose data are declared by keys. Nested graphs are flattened.

#include "core/base/memory.h"
#include "core/formats/read/attributes.h"
#include "core/formats/read/nodes.h"
#include "core/formats/text/xml.h"

// ELEMENT_OTHER stands for all within an element that is not understood, too.
typedef enum {
  ELEMENT_DOCUMENT,
  ELEMENT_GRAPHML,
  ELEMENT_KEY,
  ELEMENT_DEFAULT,
  ELEMENT_GRAPH,
  ELEMENT_NODE,
  ELEMENT_EDGE,
  ELEMENT_DATA,
  ELEMENT_OTHER
} Element;

typedef struct {
  Buffer name, fallback;
  bool is_for_edges, is_text;
  uint64_t last_edge; // that had such data
} Key;

typedef struct {
  Reader *reader;
  struct {
    Element element;
    Vertex vertex; // of a node
  } path[MOST_XML_DEPTH + 1];
  size_t depth;
  bool has_graph;
  Labels *key_ids;
  Key *keys;
  size_t key_count, key_capacity;
  Vertex key; // that is being declared or used
  Vertex fallbacks[MOST_COLUMNS];
  size_t fallback_count; // of keys for edges with a default
  Buffer text;
  Vertex ends[2];
  uint64_t edge_count;
  Nodes nodes;
  Attributes attributes;
} GraphMl;

static Status take(const GraphMl *file, const char *const *attributes, const char *name,
                   Text *value) {
  const char *found = xml_attribute(attributes, name);
  *value = text_of(found ? found : "");
  return found ? TF2M_OK : lines_fail(file->reader->lines, "this element lacks its '%s'", name);
}

static bool says(const char *const *attributes, const char *name, const char *values,
                 bool by_default) {
  const char *value = xml_attribute(attributes, name);
  return value ? text_is_among(text_of(value), values) : by_default;
}

// One id may be declared for nodes and again for edges.
static Status open_key(GraphMl *file, const char *const *attributes) {
  Text id;
  TRY(take(file, attributes, "id", &id));
  TRY(array_reserve(&file->keys, &file->key_capacity, file->key_count + 1, sizeof *file->keys));
  TRY(labels_intern(file->key_ids, id.start, id.length, &file->key));
  Key *key = &file->keys[file->key];
  if (file->key == file->key_count) file->keys[file->key_count++] = (Key){0};
  key->is_for_edges |= says(attributes, "for", "edge all", true);
  key->is_text = says(attributes, "attr.type", "string boolean", false);
  const char *name = xml_attribute(attributes, "attr.name");
  return buffer_set(&key->name, name ? text_of(name) : id);
}

static Status open_edge(GraphMl *file, const char *const *attributes) {
  file->edge_count++;
  if (says(attributes, "directed", "true 1", false)) reader_note_directions(file->reader);
  for (int i = 0; i < 2; i++) {
    Text id;
    TRY(take(file, attributes, i ? "target" : "source", &id));
    TRY(nodes_mention(file->reader, &file->nodes, id, &file->ends[i]));
  }
  return TF2M_OK;
}

// A key that is not declared goes by its id.
static Status open_data(GraphMl *file, const char *const *attributes) {
  Text id;
  TRY(take(file, attributes, "key", &id));
  file->key = labels_find(file->key_ids, (Vertex)file->key_count, id.start, id.length);
  return file->key != NO_VERTEX ? TF2M_OK : open_key(file, (const char *[]){"id", id.start, NULL});
}

static Element element_called(Text name, Element parent) {
  static const struct {
    const char *name;
    Element element, parent;
  } PLACES[] = {{"graphml", ELEMENT_GRAPHML, ELEMENT_DOCUMENT},
                {"key", ELEMENT_KEY, ELEMENT_GRAPHML},
                {"default", ELEMENT_DEFAULT, ELEMENT_KEY},
                {"graph", ELEMENT_GRAPH, ELEMENT_GRAPHML},
                {"graph", ELEMENT_GRAPH, ELEMENT_NODE},
                {"node", ELEMENT_NODE, ELEMENT_GRAPH},
                {"edge", ELEMENT_EDGE, ELEMENT_GRAPH},
                {"data", ELEMENT_DATA, ELEMENT_NODE},
                {"data", ELEMENT_DATA, ELEMENT_EDGE}};
  for (size_t i = 0; i < COUNT_OF(PLACES); i++)
    if (PLACES[i].parent == parent && text_is(name, PLACES[i].name)) return PLACES[i].element;
  return ELEMENT_OTHER;
}

static Status open_element(void *context, Text name, const char *const *attributes) {
  GraphMl *file = context;
  Reader *reader = file->reader;
  const Element parent = file->path[file->depth++].element,
                element = file->path[file->depth].element = element_called(name, parent);
  Text id;
  if (element == ELEMENT_DATA || element == ELEMENT_DEFAULT) file->text.length = 0;
  if (element == ELEMENT_KEY) return open_key(file, attributes);
  if (element == ELEMENT_EDGE) return open_edge(file, attributes);
  if (element == ELEMENT_DATA) return open_data(file, attributes);
  if (element == ELEMENT_NODE) {
    TRY(take(file, attributes, "id", &id));
    return nodes_declare(reader, &file->nodes, id, &file->path[file->depth].vertex);
  }
  if (element == ELEMENT_GRAPH) {
    if (parent == ELEMENT_GRAPHML && file->has_graph)
      return lines_fail(reader->lines, "a second graph; give one at a time");
    file->has_graph = true;
    if (says(attributes, "edgedefault", "directed", false)) reader_note_directions(reader);
  }
  const bool would_lose_part = parent != ELEMENT_OTHER && parent != ELEMENT_DATA &&
                               parent != ELEMENT_DEFAULT &&
                               text_is_among(name, "hyperedge locator graph node edge");
  if (element != ELEMENT_OTHER || (parent != ELEMENT_DOCUMENT && !would_lose_part)) return TF2M_OK;
  return lines_fail(reader->lines,
                    "the element '%s' has no place here in the GraphML of a plain graph",
                    excerpt(name).text);
}

static Status add_text(void *context, Text text) {
  GraphMl *file = context;
  const Element element = file->path[file->depth].element;
  if (element != ELEMENT_DATA && element != ELEMENT_DEFAULT) return TF2M_OK;
  if (file->text.length > file->reader->limits.line_bytes)
    return lines_fail(file->reader->lines, "this value is past the limit of a line");
  return buffer_append(&file->text, text);
}

// No weight has a longer name or value, and so an edge costs no more than its own text.
static Status add_attribute(GraphMl *file, Key *key, Text value) {
  enum { LONGEST = 512 };
  Text name = buffer_text(&key->name, 0);
  if (name.length > LONGEST) name.length = LONGEST;
  key->last_edge = file->edge_count;
  return attributes_add(&file->attributes, name, value.length > LONGEST ? text_of("...") : value,
                        key->is_text);
}

static Status close_edge(GraphMl *file) {
  for (size_t i = 0; i < file->fallback_count; i++) {
    Key *key = &file->keys[file->fallbacks[i]];
    if (key->last_edge != file->edge_count)
      TRY(add_attribute(file, key, buffer_text(&key->fallback, 0)));
  }
  return attributes_add_edge(file->reader, &file->attributes, file->ends[0], file->ends[1]);
}

static Status close_element(void *context, Text name) {
  (void)name;
  GraphMl *file = context;
  const Element element = file->path[file->depth--].element;
  const Text text = buffer_text(&file->text, 0);
  if (element == ELEMENT_EDGE) return close_edge(file);
  if (element != ELEMENT_DATA && element != ELEMENT_DEFAULT) return TF2M_OK;
  Key *key = &file->keys[file->key];
  if (element == ELEMENT_DEFAULT) {
    if (key->is_for_edges && file->fallback_count < MOST_COLUMNS)
      file->fallbacks[file->fallback_count++] = file->key;
    return buffer_set(&key->fallback, text);
  }
  if (file->path[file->depth].element == ELEMENT_EDGE) return add_attribute(file, key, text);
  const bool is_name = text_is_among(buffer_text(&key->name, 0), "name label");
  return is_name ? nodes_name(&file->nodes, file->path[file->depth].vertex, text) : TF2M_OK;
}

static Status read_file(GraphMl *file, Instance *instance) {
  Reader *reader = file->reader;
  file->key_ids = labels_new();
  if (!file->key_ids) return TF2M_NO_MEMORY;
  TRY(xml_read(reader->lines, &(XmlHandlers){file, open_element, add_text, close_element}));
  if (!file->has_graph) return lines_fail_at(reader->lines, 0, "the element 'graph' is missing");
  TRY(nodes_finish(reader, &file->nodes));
  return reader_finish(reader, instance);
}

Status read_graphml(Reader *reader, Instance *instance) {
  GraphMl file = {.reader = reader};
  const Status status = read_file(&file, instance);
  for (size_t i = 0; i < file.key_count; i++) {
    free(file.keys[i].name.bytes);
    free(file.keys[i].fallback.bytes);
  }
  free(file.keys);
  labels_free(file.key_ids);
  free(file.text.bytes);
  nodes_free(&file.nodes);
  attributes_free(&file.attributes);
  return status;
}
