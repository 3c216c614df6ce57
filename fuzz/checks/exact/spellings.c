// The part of "parser" for numbers: a triangle in each format, with weights of any length and size
// in any spelling. GMP reads the same words.
#include "fuzz/checks/exact/exact_checks.h"
#include "fuzz/checks/exact/rational.h"
#include "fuzz/checks/exhibit.h"
#include "fuzz/checks/files/parser.h"

enum { WEIGHTS = 3, MOST_DIGITS = 48 };

typedef struct {
  char whole[MOST_DIGITS + 2];
  int32_t exponent;
  mpq_t value; // of its text
} Number;

// Near the powers of two and ten at which the readers change their ways, or random.
static void draw_number(Number *number, int32_t usual_exponent, Random *random) {
  static const char *const EDGES[] = {"0",
                                      "9223372036854775807",
                                      "9223372036854775808",
                                      "18446744073709551616",
                                      "999999999999999999",
                                      "1000000000000000000",
                                      "4294967296",
                                      "99999999",
                                      "100000000",
                                      "922337203685477581",
                                      "99999999999999999999999999999999999999",
                                      "170141183460469231731687303715884105728"};
  char *at = number->whole;
  if (random_one_in(random, 4)) *at++ = '-';
  const uint32_t length = 1 + random_below(random, random_one_in(random, 2)   ? 4
                                                   : random_one_in(random, 3) ? MOST_DIGITS
                                                                              : 20);
  const uint32_t habit = random_below(random, 4);
  for (uint32_t i = 0; i < length; i++)
    at[i] = (char)(i == 0                         ? '1' + random_below(random, 9)
                   : habit > 1 || i + 1 == length ? '0' + random_below(random, 10)
                                                  : (unsigned)"09"[habit]);
  if (random_one_in(random, 6))
    (void)snprintf(at, MOST_DIGITS + 1, "%s", EDGES[random_below(random, COUNT_OF(EDGES))]);
  number->exponent =
      usual_exponent + (random_one_in(random, 2)
                            ? 0
                            : (int32_t)random_below(random, random_one_in(random, 4) ? 41 : 5) - 3);
  if (random_one_in(random, 24))
    number->exponent = (random_one_in(random, 2) ? 1 : -1) * DECIMAL_MAX_EXPONENT -
                       (int32_t)strlen(at) + (int32_t)random_below(random, 4) - 1;
  mpq_init(number->value);
}

// The p with 10^p <= |value| < 10^(p + 1).
static int32_t magnitude(const Number *number) {
  return number->exponent + (int32_t)strlen(number->whole) - 1 - (*number->whole == '-');
}

// Sizes from 10^400 to 10^401 are left open.
static bool is_out_of_range(const Number *number, int32_t slack) {
  return mpq_sgn(number->value) != 0 && (magnitude(number) < -DECIMAL_MAX_EXPONENT ||
                                         magnitude(number) >= DECIMAL_MAX_EXPONENT + slack);
}

// Its first 38 digits, rounded down, and flagged if that lost something.
static bool is_kept(const Number *number, Decimal kept) {
  mpq_t expected, found;
  mpq_inits(expected, found, NULL);
  const int32_t last_place = magnitude(number) - (DECIMAL_DIGITS - 1);
  const bool is_exact = rational_units(mpq_numref(expected), number->value, last_place);
  rational_shift(expected, last_place);
  rational_set(found, kept.digits, kept.exponent);
  const bool is_same = mpq_equal(expected, found) && kept.inexact == !is_exact;
  mpq_clears(expected, found, NULL);
  return is_same;
}

typedef struct {
  bool are_exact, are_positives_exact, do_positives_fit;
  EdgeId rounded;
  Weight weights[WEIGHTS];
} Holding;

static Holding hold_in(const Number *numbers, int32_t exponent) {
  Holding holding = {true, true, true, 0, {0}};
  mpz_t units;
  mpz_init(units);
  for (size_t i = 0; i < WEIGHTS; i++) {
    Wide value = 0;
    const bool is_whole = rational_units(units, numbers[i].value, exponent);
    const bool fits = integer_get(units, &value) && value <= MAX_WEIGHT && value >= -MAX_WEIGHT;
    const bool is_positive = mpq_sgn(numbers[i].value) > 0;
    holding.weights[i] = fits ? (Weight)value : -MAX_WEIGHT;
    holding.are_exact &= fits && is_whole;
    holding.do_positives_fit &= fits || !is_positive;
    holding.are_positives_exact &= (fits && is_whole) || !is_positive;
    holding.rounded += is_positive && !is_whole;
  }
  mpz_clear(units);
  return holding;
}

// By the rule in core/model/instance.h.
static bool are_held(const Number *numbers, const Instance *instance) {
  const int32_t unit = instance->unit_exponent;
  const Holding held = hold_in(numbers, unit), finer = hold_in(numbers, unit - 1);
  for (EdgeId e = 0; e < WEIGHTS; e++)
    if (instance->edges[e].weight != held.weights[e]) return false;
  return held.do_positives_fit && held.rounded == instance->rounded_count &&
         (held.are_positives_exact || !finer.do_positives_fit) &&
         (unit > 1 || held.are_exact || !finer.are_exact) &&
         (unit >= 0 || !hold_in(numbers, unit + 1).are_exact);
}

static Bytes fill_in(const char *form, Number *numbers, Orthography style, Random *random) {
  Bytes file, word;
  FILE *out = capture_open(&file);
  for (; *form; form++) {
    if (*form != '$') {
      (void)fputc(*form, out);
      continue;
    }
    Number *number = &numbers[*++form - '0'];
    FILE *spelled = capture_open(&word);
    spell_decimal(spelled, number->whole, number->exponent, style, random);
    capture_close(spelled);
    if (!rational_parse(number->value, word.data)) abort();
    (void)fputs(word.data, out);
    free(word.data);
  }
  capture_close(out);
  return file;
}

void check_spellings(const Judge *judge, Random *random) {
  static const struct {
    Format format;
    const char *form;
  } FILES[] = {
      {FORMAT_DIMACS, "p edge 3 3\ne 1 2 $0\ne 1 3 $1\ne 2 3 $2\n"},
      {FORMAT_DIMACS, "p sp 3 6\na 1 2 $0\na 2 1 $0\na 1 3 $1\na 3 1 $1\na 2 3 $2\na 3 2 $2\n"},
      {FORMAT_EDGES, "a b $0\na c $1\nb c $2\n"},
      {FORMAT_CSV, "source;target;weight\na;b;$0\na;c; $1\nb;c;\"$2\"\nb;a;$0\n"},
      {FORMAT_TSV, "a\tb\t$0\na\tc\t$1\nb\tc\t$2\n"},
      {FORMAT_MATRIX_MARKET,
       "%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n2 1 $0\n3 1 $1\n3 2 $2\n"},
      {FORMAT_METIS, "3 3 1\n2 $0 3 $1\n1 $0 3 $2\n1 $1 2 $2\n"},
      {FORMAT_TSPLIB, "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
                      "EDGE_WEIGHT_SECTION\n0 $0 $1\n$0 0 $2\n$1 $2 0\n"}};
  const size_t choice = random_below(random, COUNT_OF(FILES));
  const int32_t usual_exponent =
      random_one_in(random, 2) ? 0 : (int32_t)random_below(random, 40) - 30;
  Number numbers[WEIGHTS] = {0};
  for (size_t i = 0; i < WEIGHTS; i++) draw_number(&numbers[i], usual_exponent, random);
  const bool has_commas = random_one_in(random, 4);
  const Orthography style = {has_commas ? ',' : '.', random_one_in(random, 4), true};
  const Bytes file = fill_in(FILES[choice].form, numbers, style, random);
  Instance instance = {0};
  Error error = {{0}};
  const ReadOptions options = {.format = FILES[choice].format, .threads = 1};
  const Status status =
      read_instance((Source){"numbers", file.data, file.size}, &options, &instance, &error);
  bool must_refuse = false, may_refuse = false, are_kept = instance.edge_count == WEIGHTS;
  for (EdgeId e = 0; e < WEIGHTS; e++) {
    must_refuse |= is_out_of_range(&numbers[e], 1);
    may_refuse |= is_out_of_range(&numbers[e], 0);
    are_kept = are_kept && is_kept(&numbers[e], instance_written_weight(&instance, e));
  }
  if (expect(judge, CHECK_PARSER, status == TF2M_OK ? !must_refuse : may_refuse, "read_numbers",
             "it %s", status == TF2M_OK ? "takes a weight that is out of range" : error.message) &&
      status == TF2M_OK &&
      expect(judge, CHECK_PARSER, are_kept, "read_spelling", "it misreads a weight") &&
      expect(judge, CHECK_PARSER, are_held(numbers, &instance), "read_unit",
             "it holds the weights wrongly, in units of 1e%d", instance.unit_exponent))
    check_instance(judge, &instance);
  show_text(judge, "The reader was given:", file.data, file.size);
  instance_free(&instance);
  free(file.data);
  for (size_t i = 0; i < WEIGHTS; i++) mpq_clear(numbers[i].value);
}
