// Reading a certificate. Where a number cannot be held exactly it is changed only so that nothing
// false can pass: a claim rounds up, and prices, any of which are valid, round down.
#include "core/base/memory.h"
#include "core/formats/certificate/certificate_text.h"
#include "core/formats/text/quoting.h"
#include "core/model/shifting.h"

typedef struct {
  uint32_t *items;
  size_t count, capacity;
} Terms;

typedef struct {
  const Instance *instance;
  Certificate *certificate;
  Lines *lines;
  Text rest; // of the current line
  Buffer label;
  Terms vertices, ends, rows; // of the current row
  size_t price_capacity;
  bool has_budget, has_prices, may_have_pieces;
} Reader;

static Status take_word(Reader *reader, const char *what, Text *word) {
  if (word_next(&reader->rest, word)) return TF2M_OK;
  return lines_fail(reader->lines, "the line ends where %s should be", what);
}

static Status take_vertex(Reader *reader, Vertex *vertex) {
  const Instance *instance = reader->instance;
  Text label;
  TRY(label_next(reader->lines, &reader->rest, &reader->label, &label));
  *vertex = labels_find(instance->labels, instance->vertex_count, label.start, label.length);
  if (*vertex != NO_VERTEX) return TF2M_OK;
  (void)lines_fail(reader->lines, "the graph has no vertex '%s'", excerpt(label).text);
  return TF2M_MISMATCH;
}

// Prices on the smallest and largest weights lie a little outside the range of a weight, so their
// exponent is read apart.
static bool parse_price(Text word, Decimal *price) {
  const DecimalSyntax syntax = decimal_parse(word.start, word.length, price);
  if (syntax != DECIMAL_OUT_OF_RANGE) return syntax == DECIMAL_OK;
  size_t mark = 0;
  while (mark < word.length && word.start[mark] != 'e' && word.start[mark] != 'E') mark++;
  Decimal power;
  Wide exponent = 0;
  bool exact = false;
  if (mark == word.length || decimal_parse(word.start, mark, price) != DECIMAL_OK ||
      decimal_parse(word.start + mark + 1, word.length - mark - 1, &power) != DECIMAL_OK ||
      !decimal_to_units(power, 0, &exponent, &exact) || exponent < INT32_MIN / 2 ||
      exponent > INT32_MAX / 2)
    return false;
  price->exponent += (int32_t)exponent;
  return true;
}

static Status take_price(Reader *reader, Wide *price) {
  Text word;
  Decimal number;
  bool exact = false;
  TRY(take_word(reader, "a price", &word));
  reader->has_prices = true;
  if (!parse_price(word, &number))
    return lines_fail(reader->lines, "the price '%s' is not a number in range", excerpt(word).text);
  if (!decimal_to_units(number, price_exponent(reader->instance, reader->certificate), price,
                        &exact))
    return lines_fail(reader->lines, "the price '%s' is too large", excerpt(word).text);
  return TF2M_OK;
}

// Rounds up.
static Status take_ratio(Reader *reader, const char *what, Ratio *ratio, bool *exact) {
  Text word;
  Decimal number;
  Wide parts = 0;
  TRY(take_word(reader, what, &word));
  if (decimal_parse(word.start, word.length, &number) != DECIMAL_OK ||
      !decimal_to_units(number, -RATIO_DIGITS, &parts, exact) || parts < 0 ||
      parts > (Wide)RATIO_ONE - !*exact)
    return lines_fail(reader->lines, "%s is a number from 0 to 1, not '%s'", what,
                      excerpt(word).text);
  *ratio = (Ratio)parts + !*exact;
  return TF2M_OK;
}

static Status take_count(Reader *reader, const char *what, uint64_t least, uint64_t most,
                         uint64_t *count) {
  Text word;
  TRY(take_word(reader, what, &word));
  if (text_to_count(word, count) && *count >= least && *count <= most) return TF2M_OK;
  return lines_fail(reader->lines, "%s is a whole number from %ju to %ju, not '%s'", what,
                    (uintmax_t)least, (uintmax_t)most, excerpt(word).text);
}

static Status read_matched_edge(Reader *reader) {
  Vertex u = 0, v = 0;
  TRY(take_vertex(reader, &u));
  TRY(take_vertex(reader, &v));
  return certificate_add_edge(reader->certificate, u, v);
}

static Status read_claim(Reader *reader) {
  bool exact = false;
  if (reader->certificate->has_claim) return lines_fail(reader->lines, "a second claim");
  reader->certificate->has_claim = true;
  return take_ratio(reader, "a claim", &reader->certificate->claim, &exact);
}

static Status read_budget(Reader *reader) {
  if (reader->has_budget) return lines_fail(reader->lines, "a second budget");
  reader->has_budget = true;
  return take_count(reader, "a budget", 0, UINT64_MAX - 1, &reader->certificate->budget);
}

static Status read_scale(Reader *reader) {
  Ratio *scale = &reader->certificate->scale;
  bool exact = false;
  if (*scale) return lines_fail(reader->lines, "a second scale");
  if (reader->has_prices)
    return lines_fail(reader->lines, "the scale sets the unit of prices, so it must precede them");
  TRY(take_ratio(reader, "a scale", scale, &exact));
  if (exact && *scale > 0 && *scale < RATIO_ONE) return TF2M_OK;
  return lines_fail(reader->lines, "a scale is above 0 and below 1, with at most %d decimals",
                    RATIO_DIGITS);
}

// Rounds down. A length may lie outside the range of a weight, as a price may.
static Status take_length(Reader *reader, const char *what, Text word, Wide *units, bool *exact) {
  Decimal number;
  if (parse_price(word, &number) &&
      decimal_to_units(number, proof_exponent(reader->instance, reader->certificate), units, exact))
    return TF2M_OK;
  return lines_fail(reader->lines, "%s '%s' is not a number in range", what, excerpt(word).text);
}

static Status read_shift(Reader *reader) {
  Text word;
  Wide shift = 0;
  bool exact = false;
  TRY(take_word(reader, "the shift", &word));
  TRY(take_length(reader, "the shift", word, &shift, &exact));
  if (!exact || shift < -MAX_WEIGHT || shift > MAX_WEIGHT)
    return lines_fail(reader->lines, "the shift '%s' is finer than the distances, or too large",
                      excerpt(word).text);
  reader->certificate->tour.shift = (Weight)shift;
  return TF2M_OK;
}

// The length rounds up.
static Status read_tour_bound(Reader *reader) {
  TourClaim *tour = &reader->certificate->tour;
  Text length, kind;
  bool exact = false;
  if (tour->distances) return lines_fail(reader->lines, "a second tour-bound");
  if (reader->has_prices)
    return lines_fail(reader->lines,
                      "a tour-bound sets the unit of prices, so it must precede them");
  TRY(take_word(reader, "a length", &length));
  TRY(take_word(reader, "'shift' or 'one-two'", &kind));
  const bool is_one_two = text_is(kind, "one-two");
  if (!is_one_two && !text_is(kind, "shift"))
    return lines_fail(reader->lines, "expected 'shift' or 'one-two', not '%s'", excerpt(kind).text);
  *tour = (TourClaim){.distances = is_one_two ? TF2M_DISTANCES_ONE_TWO : TF2M_DISTANCES_WEIGHTS,
                      .shift = ONE_TWO_SHIFT};
  TRY(take_length(reader, "the length", length, &tour->length, &exact));
  tour->length += !exact;
  return is_one_two ? TF2M_OK : read_shift(reader);
}

static Status read_vertex_price(Reader *reader) {
  Certificate *certificate = reader->certificate;
  Wide price = 0;
  Vertex vertex = 0;
  TRY(take_price(reader, &price));
  TRY(take_vertex(reader, &vertex));
  TRY(array_reserve(&certificate->vertex_prices, &reader->price_capacity, (size_t)vertex + 1,
                    sizeof price));
  while (certificate->priced_vertices <= vertex)
    certificate->vertex_prices[certificate->priced_vertices++] = 0;
  if (certificate->vertex_prices[vertex] != 0)
    return lines_fail(reader->lines, "a second price for this vertex");
  certificate->vertex_prices[vertex] = price;
  return TF2M_OK;
}

static Status add_term(Terms *terms, uint32_t term) {
  TRY(array_reserve(&terms->items, &terms->capacity, terms->count + 1, sizeof term));
  terms->items[terms->count++] = term;
  return TF2M_OK;
}

static Status take_vertices(Reader *reader, int count, Terms *terms) {
  for (int i = 0; i < count; i++) {
    Vertex vertex = 0;
    TRY(take_vertex(reader, &vertex));
    TRY(add_term(terms, vertex));
  }
  return TF2M_OK;
}

static Status take_term(Reader *reader, RowKind kind, Text tag) {
  if (text_is(tag, "v")) return take_vertices(reader, 1, &reader->vertices);
  if (text_is(tag, "e")) return take_vertices(reader, 2, &reader->ends);
  if (kind != ROW_HALF || !text_is(tag, "r"))
    return lines_fail(reader->lines, "a term starts with %s, not '%s'",
                      kind == ROW_HALF ? "v, e or r" : "v or e", excerpt(tag).text);
  uint64_t row = 0;
  TRY(take_count(reader, "a row", 1, UINT32_MAX, &row));
  return add_term(&reader->rows, (uint32_t)(row - 1));
}

static Status read_row(Reader *reader, RowKind kind) {
  Terms *terms = &reader->vertices;
  PricedRow row = {.kind = kind};
  terms->count = reader->ends.count = reader->rows.count = 0;
  TRY(take_price(reader, &row.price));
  if (kind == ROW_TRIANGLE) TRY(take_vertices(reader, 3, terms));
  for (Text tag; kind != ROW_TRIANGLE && word_next(&reader->rest, &tag);)
    TRY(take_term(reader, kind, tag));
  // The limit on a line's length keeps these counts small enough.
  row.vertex_count = (uint32_t)terms->count;
  row.edge_count = (uint32_t)(reader->ends.count / 2);
  row.row_count = (uint32_t)reader->rows.count;
  for (size_t i = 0; i < reader->ends.count; i++) TRY(add_term(terms, reader->ends.items[i]));
  for (size_t i = 0; i < reader->rows.count; i++) TRY(add_term(terms, reader->rows.items[i]));
  return certificate_add_row(reader->certificate, row, terms->items);
}

// The claim rounds down, as a price does: it is then easier to check, and proves less.
static Status read_piece(Reader *reader) {
  Terms *order = &reader->vertices;
  Wide defect = 0;
  if (!reader->may_have_pieces)
    return lines_fail(reader->lines, "a piece needs a certificate of version 2");
  order->count = 0;
  TRY(take_price(reader, &defect));
  for (Text rest = reader->rest, word; word_next(&rest, &word); rest = reader->rest)
    TRY(take_vertices(reader, 1, order));
  return certificate_add_piece(reader->certificate, defect, order->items, (uint32_t)order->count);
}

static Status read_statement(Reader *reader, Text keyword) {
  if (text_is(keyword, "m")) return read_matched_edge(reader);
  if (text_is(keyword, "vertex")) return read_vertex_price(reader);
  if (text_is(keyword, "triangle")) return read_row(reader, ROW_TRIANGLE);
  if (text_is(keyword, "blossom")) return read_row(reader, ROW_BLOSSOM);
  if (text_is(keyword, "half")) return read_row(reader, ROW_HALF);
  if (text_is(keyword, "piece")) return read_piece(reader);
  if (text_is(keyword, "claim")) return read_claim(reader);
  if (text_is(keyword, "budget")) return read_budget(reader);
  if (text_is(keyword, "scale")) return read_scale(reader);
  if (text_is(keyword, "tour-bound")) return read_tour_bound(reader);
  return lines_fail(
      reader->lines,
      "a line starts with m, claim, budget, scale, tour-bound, vertex, triangle, blossom, half, "
      "piece or c, not '%s'",
      excerpt(keyword).text);
}

static Status read_header(Reader *reader, Text keyword) {
  Text version;
  if (!text_is(keyword, "tf2m-certificate"))
    return lines_fail(reader->lines, "not a certificate: it must start with 'tf2m-certificate 1'");
  TRY(take_word(reader, "the version", &version));
  reader->may_have_pieces = text_is(version, "2");
  if (text_is(version, "1") || reader->may_have_pieces) return TF2M_OK;
  return lines_fail(reader->lines, "this tf2m reads certificates of version 1 or 2, not '%s'",
                    excerpt(version).text);
}

static Status read_lines(Reader *reader) {
  bool has_header = false;
  while (lines_next(reader->lines, &reader->rest)) {
    Text word;
    if (!word_next(&reader->rest, &word) || word.start[0] == '#' || text_is(word, "c")) continue;
    TRY(has_header ? read_statement(reader, word) : read_header(reader, word));
    has_header = true;
    const Certificate *so_far = reader->certificate;
    if (so_far->tour.distances && (so_far->has_claim || so_far->scale))
      return lines_fail(reader->lines, "a tour-bound goes with no claim and no scale");
    if (word_next(&reader->rest, &word))
      return lines_fail(reader->lines, "the line should end before '%s'", excerpt(word).text);
  }
  TRY(lines_status(reader->lines));
  if (has_header) return TF2M_OK;
  return lines_fail_at(reader->lines, 0, "not a certificate: it has no line 'tf2m-certificate 1'");
}

bool opens_certificate(Lines *lines, const Instance *instance) {
  enum { MOST_OPENING_BYTES = 1 << 20 };
  Text rest = lines_peek(lines, MOST_OPENING_BYTES), line, word;
  while (peeked_line(&rest, &line)) {
    if (!word_next(&line, &word) || word.start[0] == '#' || text_is(word, "c")) continue;
    return text_starts_with(word, "tf2m-certificate") ||
           (text_is_among(word, "m claim budget scale tour-bound triangle blossom half") &&
            labels_find(instance->labels, instance->vertex_count, word.start, word.length) ==
                NO_VERTEX);
  }
  return labels_find(instance->labels, instance->vertex_count, "c", 1) == NO_VERTEX;
}

Status certificate_read_lines(Lines *lines, const Instance *instance, Certificate *certificate) {
  *certificate = (Certificate){0};
  Reader reader = {.instance = instance, .certificate = certificate, .lines = lines};
  const Status status = read_lines(&reader);
  free(reader.label.bytes);
  free(reader.vertices.items);
  free(reader.ends.items);
  free(reader.rows.items);
  if (status != TF2M_OK) certificate_free(certificate);
  return status;
}

Status certificate_read(Source source, const Limits *limits, const Instance *instance,
                        Certificate *certificate, Error *error) {
  *certificate = (Certificate){0};
  Lines *lines = NULL;
  TRY(lines_open(source, limits, error, &lines));
  const Status status = certificate_read_lines(lines, instance, certificate);
  lines_close(lines);
  return status;
}
