// Choosing the weight among attributes, and Python's dictionaries of them.
#include "core/formats/read/attributes.h"

#include <string.h>

#include "core/base/memory.h"

// NumPy 2 prints 9.5 as np.float64(9.5), and Python a decimal as Decimal('9.5').
static Text unwrapped(Text value) {
  if (!text_ends_with(value, ')') ||
      !(text_starts_with(value, "np.") || text_starts_with(value, "numpy.") ||
        text_starts_with(value, "decimal(")))
    return value;
  value.length--;
  (void)text_take_until(&value, '(');
  return text_take(&value, "'") ? text_take_until(&value, '\'') : value;
}

Status attributes_add(Attributes *attributes, Text name, Text value, bool is_quoted) {
  const size_t i = attributes->count;
  if (i == MOST_COLUMNS) return TF2M_OK;
  TRY(buffer_append(&attributes->texts, name));
  attributes->ends[2 * i] = attributes->texts.length;
  TRY(buffer_append(&attributes->texts, unwrapped(text_trim(value))));
  attributes->ends[2 * i + 1] = attributes->texts.length;
  attributes->is_quoted[attributes->count++] = is_quoted;
  return TF2M_OK;
}

static Text text_at(const Attributes *attributes, size_t index) {
  const size_t start = index ? attributes->ends[index - 1] : 0;
  return (Text){attributes->texts.bytes + start, attributes->ends[index] - start};
}

static Text name_at(const Attributes *attributes, size_t i) { return text_at(attributes, 2 * i); }
static Text value_at(const Attributes *attributes, size_t i) {
  return text_at(attributes, 2 * i + 1);
}

static bool is_number(const Attributes *attributes, size_t i) {
  const Text value = value_at(attributes, i);
  return !attributes->is_quoted[i] &&
         (looks_like_weight(value) || text_is_among(value, "nan inf +inf -inf"));
}

static Status choose_weight(Reader *reader, Attributes *attributes, size_t *weight) {
  const char *wanted = reader->options->weight_column;
  attributes->first_line = lines_number(reader->lines);
  Row names = {.width = attributes->count};
  bool is_candidate[MOST_COLUMNS];
  for (size_t i = 0; i < names.width; i++) {
    names.fields[i] = name_at(attributes, i);
    is_candidate[i] = is_number(attributes, i);
  }
  *weight = wanted ? name_called(&names, text_of(wanted)) : name_with_role(&names, ROLE_WEIGHT, 0);
  if (*weight == NO_COLUMN && wanted)
    return lines_fail(reader->lines, "this edge has no attribute '%s', which --weight-column names",
                      excerpt(text_of(wanted)).text);
  if (*weight == NO_COLUMN)
    TRY(guess_weight(reader, attributes->first_line, &names, is_candidate, weight));
  if (*weight == NO_COLUMN) return TF2M_OK;
  name_column(&reader->reading.weight, names.fields[*weight]);
  return buffer_set(&attributes->chosen, names.fields[*weight]);
}

// Whether the first edge would have got another weight if it had had this attribute.
static bool is_rival(const Reader *reader, const Attributes *attributes, size_t i) {
  const Text name = name_at(attributes, i);
  if (!attributes->chosen.bytes)
    return text_is(name, "weight") || (is_number(attributes, i) && role_of(name) != ROLE_OTHER);
  return text_is(name, "weight") && !reader->options->weight_column &&
         role_of(buffer_text(&attributes->chosen, 0)) != ROLE_WEIGHT;
}

static Status find_weight(const Reader *reader, const Attributes *attributes, size_t *weight) {
  Text odd_one = buffer_text(&attributes->chosen, 0);
  bool agrees = !attributes->chosen.bytes;
  for (size_t i = 0; i < attributes->count; i++) {
    if (attributes->chosen.bytes && text_equals(name_at(attributes, i), odd_one)) {
      *weight = i;
      agrees = true;
    } else if (is_rival(reader, attributes, i)) {
      odd_one = name_at(attributes, i);
      agrees = false;
      break;
    }
  }
  if (agrees) return TF2M_OK;
  return lines_fail(reader->lines,
                    "a weight is missing: of the edges here and on line %" PRIu64
                    ", only one has the attribute '%s'; give it to all",
                    attributes->first_line, excerpt(odd_one).text);
}

Status attributes_add_edge(Reader *reader, Attributes *attributes, Vertex u, Vertex v) {
  size_t chosen = NO_COLUMN;
  Decimal weight = WEIGHT_ONE;
  if (!reader->options->unweighted)
    TRY(attributes->first_line ? find_weight(reader, attributes, &chosen)
                               : choose_weight(reader, attributes, &chosen));
  if (chosen != NO_COLUMN) TRY(reader_weight(reader, value_at(attributes, chosen), &weight));
  attributes->count = attributes->texts.length = 0;
  return reader_add(reader, u, v, weight);
}

void attributes_free(Attributes *attributes) {
  free(attributes->texts.bytes);
  free(attributes->chosen.bytes);
}

bool take_dictionary(Text *line, char *separator, Text *dictionary) {
  Text rest = text_trim(*line);
  const bool is_quoted = text_ends_with(rest, '"');
  rest.length -= is_quoted;
  if (!text_ends_with(rest, '}')) return false;
  for (size_t at = 1U + is_quoted; at + 1 < rest.length; at++) {
    if (rest.start[at] != '{' || !strchr("'\"}", rest.start[at + 1])) continue;
    size_t end = at - 1 - is_quoted;
    end -= end && rest.start[end] == ' ' && strchr(",;", rest.start[end - 1]);
    if (!rest.start[end] || !strchr(" \t,;|", rest.start[end])) continue;
    *separator = rest.start[end];
    *dictionary = text_after(rest, at);
    *line = (Text){rest.start, end};
    return true;
  }
  return false;
}

// Takes a Python value, up to the first `end` outside quotes and brackets, and that too.
static bool take_value(Text *rest, char end, Text *value) {
  size_t depth = 0, at = 0;
  for (char quote = 0; at < rest->length && (quote || depth || rest->start[at] != end); at++) {
    const char c = rest->start[at];
    if (quote) {
      at += c == '\\';
      if (c == quote) quote = 0;
    } else if (c == '\'' || c == '"') {
      quote = c;
    } else {
      depth +=
          (size_t)(c == '(' || c == '[' || c == '{') - (size_t)(c == ')' || c == ']' || c == '}');
    }
    if (at + 1 >= rest->length && (quote || depth)) return false;
  }
  *value = text_trim((Text){rest->start, at});
  *rest = text_after(*rest, at + (at < rest->length));
  return value->length > 0;
}

static bool unquote(Text *text) {
  if (text->length < 2 || !strchr("'\"", text->start[0]) || !text_ends_with(*text, text->start[0]))
    return false;
  *text = (Text){text->start + 1, text->length - 2};
  return true;
}

Status attributes_add_dictionary(const Reader *reader, Attributes *attributes, Text dictionary) {
  for (Text rest = {dictionary.start + 1, dictionary.length - 2}, name, value; rest.length;) {
    if (!take_value(&rest, ':', &name) || !take_value(&rest, ',', &value))
      return lines_fail(reader->lines, "'%s' is no dictionary of attributes",
                        excerpt(dictionary).text);
    (void)unquote(&name);
    const bool is_quoted = unquote(&value);
    TRY(attributes_add(attributes, name, value, is_quoted));
  }
  return TF2M_OK;
}
