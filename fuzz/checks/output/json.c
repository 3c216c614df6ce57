// Jansson holds numbers as doubles, so exact figures are also looked up in the text.
#include "fuzz/checks/output/json.h"

#include "fuzz/checks/exact/rational.h"
#include "fuzz/checks/exhibit.h"

JsonReader json_open(const Stage *stage, Bytes text) {
  foreign_begin();
  return (JsonReader){
      stage, text,
      json_loadb(text.data, text.size, JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL, NULL),
      NULL};
}

void json_close(JsonReader *reader, const char *command) {
  const Judge *judge = reader->stage->judge;
  if (expect(judge, CHECK_OUTPUT, reader->root, "json", "Jansson refuses what tf2m %s writes",
             command))
    expect(judge, CHECK_OUTPUT, !reader->wrong_member, "json_member", "tf2m %s writes a wrong '%s'",
           command, reader->wrong_member);
  show_text(judge, "It wrote:", reader->text.data, reader->text.size);
  json_decref(reader->root);
  foreign_end();
  free(reader->text.data);
}

void want(JsonReader *reader, const char *name, bool holds) {
  if (!holds && !reader->wrong_member) reader->wrong_member = name;
}

void want_string(JsonReader *reader, const json_t *object, const char *name, const char *wanted) {
  const json_t *value = json_object_get(object, name);
  want(reader, name,
       wanted ? json_is_string(value) && strcmp(json_string_value(value), wanted) == 0 : !value);
}

void want_labels(JsonReader *reader, const json_t *array, const char *name, const Vertex *vertices,
                 size_t count) {
  want(reader, name, json_is_array(array) && json_array_size(array) == count);
  for (size_t i = 0; i < count; i++)
    want(reader, name,
         is_label_of(reader->stage, vertices[i], json_string_value(json_array_get(array, i)),
                     AS_IT_IS));
}

void want_number(JsonReader *reader, const char *name, const char *wanted) {
  const json_t *value = json_object_get(reader->root, name);
  char *key = format_text("\"%s\": ", name);
  const char *at = json_is_number(value) ? strstr(reader->text.data, key) : NULL;
  char *number =
      at ? format_text("%.*s", (int)strcspn(at + strlen(key), ",}"), at + strlen(key)) : NULL;
  want(reader, name,
       wanted ? number && are_equal_numbers(number, wanted) : !value || json_is_null(value));
  free(number);
  free(key);
}

void want_edges(JsonReader *reader, const char *name, Marked edges, bool with_weights) {
  const json_t *array = json_object_get(reader->root, name);
  want(reader, name, json_is_array(array) && json_array_size(array) == edges.count);
  for (size_t i = 0; i < edges.count; i++) {
    json_t *item = json_array_get(array, i);
    if (with_weights)
      want(reader, name,
           json_number_value(json_array_get(item, 2)) ==
                   weight_as_double(reader->stage, edges.edges[i]) &&
               json_array_remove(item, 2) == 0);
    want_labels(reader, item, name, (const Vertex[]){edges.edges[i].u, edges.edges[i].v}, 2);
  }
}

void want_figures(JsonReader *reader, const tf2m_result *result) {
  static const char *const FIGURES[] = {"weight", "upper_bound", "guarantee"}, *const PROOFS[] = {
                                                                                   "none", "local",
                                                                                   "dual"};
  want_string(reader, json_object_get(reader->root, "read_as"), "format", "dimacs");
  want(reader, "notes", json_is_array(json_object_get(reader->root, "notes")));
  want_number(reader, "vertices", digits(reader->stage->c->vertex_count).text);
  want_number(reader, "edges", digits((Wide)reader->stage->c->edge_count).text);
  for (tf2m_figure figure = TF2M_WEIGHT; figure <= TF2M_GUARANTEE; figure++)
    want_number(reader, FIGURES[figure], result ? tf2m_result_text(result, figure) : NULL);
  want_string(reader, reader->root, "proof", result ? PROOFS[tf2m_result_proof(result)] : NULL);
}
