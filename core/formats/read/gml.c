// GML (Himsolt, 1997): keys, each with a number, a string or a list in brackets. The graph's list
// holds those of its nodes and edges.
#include <string.h>

#include "core/base/memory.h"
#include "core/formats/read/attributes.h"
#include "core/formats/read/nodes.h"

enum { GRAPH_DEPTH = 1, ITEM_DEPTH = 2 };
typedef enum { ITEM_OTHER, ITEM_NODE, ITEM_EDGE } Item;
typedef enum { TOKEN_END, TOKEN_OPEN, TOKEN_CLOSE, TOKEN_WORD, TOKEN_STRING } Token;

typedef struct {
  Reader *reader;
  Text rest; // of the current line
  Buffer key, string, name;
  uint64_t depth, graph_line;
  bool is_in_graph;
  Item item;
  Vertex ends[2]; // of an edge; a node is the first
  Nodes nodes;
  Attributes attributes;
} Gml;

// Takes "#233;" or "amp;" off the text. 0 if it is no entity that is known.
static uint32_t take_entity(Text *rest) {
  enum { LONGEST = 10, LAST_CHARACTER = 0x10FFFF, SURROGATES = 0xD800 >> 11 };
  static const char *const NAMES[] = {"amp;", "quot;", "lt;", "gt;", "apos;"};
  for (size_t i = 0; i < COUNT_OF(NAMES); i++)
    if (text_take(rest, NAMES[i])) return (uint32_t) "&\"<>'"[i];
  Text text = *rest;
  const uint32_t base = text_take(&text, "#x") ? 16 : text_take(&text, "#") ? 10 : 0;
  uint64_t value = 0;
  size_t length = 0;
  for (; length < text.length && length < LONGEST; length++) {
    const char c = lower_case(text.start[length]);
    const uint32_t digit = is_digit(c)    ? (uint32_t)(c - '0')
                           : is_letter(c) ? (uint32_t)(c - 'a' + 10)
                                          : base;
    if (digit >= base) break;
    value = value * base + digit;
  }
  text = text_after(text, length);
  if (!value || value > LAST_CHARACTER || value >> 11 == SURROGATES || !text_take(&text, ";"))
    return 0;
  *rest = text;
  return (uint32_t)value;
}

static Status append_unescaped(Buffer *string, Text text) {
  while (text_contains(text, '&')) {
    TRY(buffer_append(string, text_take_until(&text, '&')));
    const uint32_t character = take_entity(&text);
    char bytes[4];
    TRY(buffer_append(
        string, (Text){bytes, (size_t)(put_utf8(character ? character : '&', bytes) - bytes)}));
  }
  return buffer_append(string, text);
}

static Status take_string(Gml *file, Text *text) {
  Lines *lines = file->reader->lines;
  const uint64_t first = lines_number(lines);
  file->string.length = 0;
  while (!text_contains(file->rest, '"')) {
    TRY(append_unescaped(&file->string, file->rest));
    TRY(buffer_append(&file->string, text_of("\n")));
    if (file->string.length <= file->reader->limits.line_bytes && lines_next(lines, &file->rest))
      continue;
    TRY(lines_status(lines));
    return lines_fail_at(lines, first, "a quote is never closed; is the file truncated?");
  }
  TRY(append_unescaped(&file->string, text_take_until(&file->rest, '"')));
  *text = buffer_text(&file->string, 0);
  return TF2M_OK;
}

static Status next_token(Gml *file, Token *token, Text *text) {
  const char *end = file->rest.start + file->rest.length;
  for (size_t size = 0; file->rest.length && (size = blank_at(file->rest.start, end));)
    file->rest = text_after(file->rest, size);
  *token = TOKEN_END;
  *text = text_of("");
  if ((!file->rest.length || file->rest.start[0] == '#') &&
      !reader_next_line(file->reader, "#", &file->rest))
    return lines_status(file->reader->lines);
  const char first = file->rest.start[0];
  *token = first == '['   ? TOKEN_OPEN
           : first == ']' ? TOKEN_CLOSE
           : first == '"' ? TOKEN_STRING
                          : TOKEN_WORD;
  *text = (Text){file->rest.start, 1};
  while (*token == TOKEN_WORD && text->length < file->rest.length &&
         !strchr(" \t[]\"", text->start[text->length]))
    text->length++;
  file->rest = text_after(file->rest, text->length);
  return *token == TOKEN_STRING ? take_string(file, text) : TF2M_OK;
}

static Status open_list(Gml *file, Text key) {
  const Lines *lines = file->reader->lines;
  if (++file->depth == GRAPH_DEPTH) file->is_in_graph = text_is(key, "graph");
  if (file->depth == GRAPH_DEPTH && file->is_in_graph) {
    if (file->graph_line) return lines_fail(lines, "a second graph; give one at a time");
    file->graph_line = lines_number(lines);
  }
  if (file->depth != ITEM_DEPTH || !file->is_in_graph) return TF2M_OK;
  file->item = text_is(key, "node") ? ITEM_NODE : text_is(key, "edge") ? ITEM_EDGE : ITEM_OTHER;
  file->ends[0] = file->ends[1] = NO_VERTEX;
  file->name.length = 0;
  return TF2M_OK;
}

static Status close_list(Gml *file) {
  const Lines *lines = file->reader->lines;
  if (!file->depth) return lines_fail(lines, "this ] closes no list");
  if (file->depth-- != ITEM_DEPTH || !file->is_in_graph || !file->item) return TF2M_OK;
  if (file->ends[0] == NO_VERTEX || (file->item == ITEM_EDGE && file->ends[1] == NO_VERTEX))
    return lines_fail(lines, "a node needs an id, and an edge a source and a target");
  if (file->item == ITEM_NODE)
    return nodes_name(&file->nodes, file->ends[0], buffer_text(&file->name, 0));
  return attributes_add_edge(file->reader, &file->attributes, file->ends[0], file->ends[1]);
}

// NetworkX calls a node by its label, and igraph by its name.
static Status take_pair(Gml *file, Text key, Text value, bool is_string) {
  Reader *reader = file->reader;
  if (file->depth == GRAPH_DEPTH && file->is_in_graph && text_is(key, "directed") &&
      !is_zero(value))
    reader_note_directions(reader);
  if (file->depth != ITEM_DEPTH || !file->is_in_graph || !file->item) return TF2M_OK;
  const bool is_node = file->item == ITEM_NODE;
  if (text_is_among(key, is_node ? "id" : "source target")) {
    Vertex *end = &file->ends[text_is(key, "target")];
    if (*end != NO_VERTEX) return lines_fail(reader->lines, "a second %s", excerpt(key).text);
    return (is_node ? nodes_declare : nodes_mention)(reader, &file->nodes, value, end);
  }
  if (!is_node) return attributes_add(&file->attributes, key, value, is_string);
  const bool is_name = text_is(key, "label") || (text_is(key, "name") && !file->name.length);
  return is_name ? buffer_set(&file->name, value) : TF2M_OK;
}

static Status read_pair(Gml *file, Token token, Text text) {
  const Lines *lines = file->reader->lines;
  if (token != TOKEN_WORD || !(is_letter(text.start[0]) || text.start[0] == '_'))
    return lines_fail(lines, "expected a key of GML, not '%s'", excerpt(text).text);
  TRY(buffer_set(&file->key, text));
  const Text key = buffer_text(&file->key, 0);
  TRY(next_token(file, &token, &text));
  if (token == TOKEN_END || token == TOKEN_CLOSE)
    return lines_fail(lines, "the key '%s' has no value; is the file truncated?",
                      excerpt(key).text);
  return token == TOKEN_OPEN ? open_list(file, key)
                             : take_pair(file, key, text, token == TOKEN_STRING);
}

static Status read_file(Gml *file, Instance *instance) {
  const Lines *lines = file->reader->lines;
  for (;;) {
    Token token = TOKEN_END;
    Text text;
    TRY(next_token(file, &token, &text));
    if (token == TOKEN_END) break;
    TRY(token == TOKEN_CLOSE ? close_list(file) : read_pair(file, token, text));
  }
  if (file->depth) return lines_fail(lines, "the file is truncated: a [ is never closed");
  if (!file->graph_line)
    return lines_fail_at(lines, 0, "the list 'graph [ ... ]' of GML is missing");
  TRY(nodes_finish(file->reader, &file->nodes));
  return reader_finish(file->reader, instance);
}

Status read_gml(Reader *reader, Instance *instance) {
  Gml file = {.reader = reader, .rest = text_of("")};
  const Status status = read_file(&file, instance);
  free(file.key.bytes);
  free(file.string.bytes);
  free(file.name.bytes);
  nodes_free(&file.nodes);
  attributes_free(&file.attributes);
  return status;
}
