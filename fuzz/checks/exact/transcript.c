// Each number is written first, and its value is then taken from the text.
#include "fuzz/checks/exact/transcript.h"

#include "fuzz/checks/exact/rational.h"

enum { MOST_EXTRA_DIGITS = 30 };

typedef struct {
  FILE *out;
  int32_t price_exponent;
  Random *random; // NULL for a plain transcript
  bool fits;
} Scribe;

static bool write_number(FILE *out, Wide *units, int32_t exponent, Nudge nudge, bool rounds_up,
                         Random *random) {
  const unsigned extra = nudge == EXACTLY ? 0 : 1 + random_below(random, MOST_EXTRA_DIGITS);
  char whole[sizeof(Digits) + MOST_EXTRA_DIGITS + 2] = "";
  mpq_t number;
  mpz_t held;
  mpq_init(number);
  mpz_init(held);
  rational_set(number, *units, (int32_t)extra);
  if (nudge != EXACTLY)
    (nudge == JUST_ABOVE ? mpz_add_ui : mpz_sub_ui)(mpq_numref(number), mpq_numref(number), 1);
  Bytes text;
  FILE *word = capture_open(&text);
  spell_decimal(word, integer_text(whole, mpq_numref(number)), exponent - (int32_t)extra,
                (Orthography){'.', .is_plain = random_one_in(random, 2)}, random);
  capture_close(word);
  (void)fputs(text.data, out);
  if (!rational_parse(number, text.data)) abort();
  if (!rational_units(held, number, exponent) && rounds_up) mpz_add_ui(held, held, 1);
  const bool fits = integer_get(held, units);
  free(text.data);
  mpz_clear(held);
  mpq_clear(number);
  return fits;
}

Wide write_nudged(FILE *out, Wide units, int32_t exponent, Nudge nudge, Random *random) {
  if (!write_number(out, &units, exponent, nudge, true, random)) abort();
  return units;
}

static void write_plainly(FILE *out, const char *before, Wide units, int32_t exponent) {
  (void)fputs(before, out);
  for (; exponent < 0 && units % 10 == 0; exponent++) units /= 10;
  spell_decimal(out, digits(units).text, exponent, (Orthography){'.', .is_plain = true},
                &(Random){0});
}

// A price of 0 is seldom lowered, since one negative price settles the verdict.
static Wide write_price(Scribe *scribe, const char *keyword, Wide price) {
  if (!scribe->random) {
    write_plainly(scribe->out, keyword, price, scribe->price_exponent);
    return price;
  }
  Nudge nudge = random_one_in(scribe->random, 4)
                    ? (Nudge)random_below(scribe->random, JUST_ABOVE + 1)
                    : EXACTLY;
  if (price == 0 && nudge == JUST_BELOW && !random_one_in(scribe->random, 4)) nudge = EXACTLY;
  (void)fputs(keyword, scribe->out);
  scribe->fits &=
      write_number(scribe->out, &price, scribe->price_exponent, nudge, false, scribe->random);
  return price;
}

static void end_line(const Scribe *scribe) {
  static const char *const ENDS[] = {"\n", "\r\n", " \t\n", "\n\n", "\n# claim 1\n", "\nc m 1 1\n"};
  const bool is_usual = !scribe->random || !random_one_in(scribe->random, 8);
  (void)fputs(ENDS[is_usual ? 0 : random_below(scribe->random, COUNT_OF(ENDS))], scribe->out);
}

static void write_terms(FILE *out, const PricedRow *row, const uint32_t *term) {
  for (uint32_t i = 0; i < row->vertex_count; i++)
    (void)fprintf(out, "%s %u", row->kind == ROW_TRIANGLE ? "" : " v", *term++ + 1);
  for (uint32_t i = 0; i < row->edge_count; i++, term += 2)
    (void)fprintf(out, " e %u %u", term[0] + 1, term[1] + 1);
  for (uint32_t i = 0; i < row->row_count; i++) (void)fprintf(out, " r %u", *term++ + 1);
}

static void write_body(Scribe *scribe, Certificate *certificate) {
  static const char *const KEYWORDS[] = {
      [ROW_TRIANGLE] = "triangle ", [ROW_BLOSSOM] = "blossom ", [ROW_HALF] = "half "};
  FILE *out = scribe->out;
  if (certificate->scale)
    write_plainly(out, "scale ", certificate->scale, -RATIO_DIGITS), end_line(scribe);
  if (certificate->budget) write_plainly(out, "budget ", certificate->budget, 0), end_line(scribe);
  for (size_t i = 0; i < certificate->matching_count; i++) {
    (void)fprintf(out, "m %u %u", certificate->matching[i].u + 1, certificate->matching[i].v + 1);
    end_line(scribe);
  }
  const bool descends = scribe->random && random_one_in(scribe->random, 2);
  for (Vertex i = 0; i < certificate->priced_vertices; i++) {
    const Vertex v = descends ? certificate->priced_vertices - 1 - i : i;
    if (certificate->vertex_prices[v] == 0) continue;
    certificate->vertex_prices[v] = write_price(scribe, "vertex ", certificate->vertex_prices[v]);
    (void)fprintf(out, " %u", v + 1);
    end_line(scribe);
  }
  for (size_t i = 0; i < certificate->row_count; i++) {
    PricedRow *row = &certificate->rows[i];
    row->price = write_price(scribe, KEYWORDS[row->kind], row->price);
    if (certificate->terms) write_terms(out, row, certificate->terms + row->first);
    end_line(scribe);
  }
  for (size_t i = 0; i < certificate->piece_count; i++) {
    PieceClaim *piece = &certificate->pieces[i];
    piece->defect = write_price(scribe, "piece ", piece->defect);
    for (uint32_t k = 0; k < piece->vertex_count; k++)
      (void)fprintf(out, " %u", certificate->terms[piece->first + k] + 1);
    end_line(scribe);
  }
}

Bytes plain_transcript(const Certificate *certificate) {
  Bytes text;
  Scribe scribe = {capture_open(&text), -PRICE_DIGITS, NULL, true};
  Certificate unchanged = *certificate;
  (void)fprintf(scribe.out, "tf2m-certificate %d\n", 1 + (certificate->piece_count > 0));
  if (certificate->has_claim)
    write_plainly(scribe.out, "claim ", certificate->claim, -RATIO_DIGITS), end_line(&scribe);
  write_body(&scribe, &unchanged);
  capture_close(scribe.out);
  return text;
}

void respelled_transcript(FILE *out, Certificate *certificate, int32_t unit_exponent,
                          Random *random, bool *fits) {
  Scribe scribe = {out, unit_exponent - PRICE_DIGITS, random, true};
  write_body(&scribe, certificate);
  *fits &= scribe.fits;
}
