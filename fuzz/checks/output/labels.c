// Hostile labels, and what each format may make of them.
#include "fuzz/checks/output/stage.h"

enum { LONG_LABEL = 300 };

static void put_fragment(FILE *out, Random *random) {
  static const char *const FRAGMENTS[] = {"",
                                          "",
                                          "a",
                                          "\"",
                                          "\"\"",
                                          "\\",
                                          "\\\\",
                                          "\\n",
                                          "\\N",
                                          "\\\"",
                                          "'",
                                          "'=",
                                          "=",
                                          "+",
                                          "-",
                                          "@",
                                          "&",
                                          "&amp;",
                                          "&#65;",
                                          "<",
                                          ">",
                                          "]]>",
                                          "<!--",
                                          "</title>",
                                          " ",
                                          "  ",
                                          "\t",
                                          "\n",
                                          "\r",
                                          "\r\n",
                                          ",",
                                          ";",
                                          "|",
                                          "#",
                                          "%",
                                          "%s",
                                          "c ",
                                          "m",
                                          "$a",
                                          "{",
                                          "}",
                                          "\x1A",
                                          "\x7F",
                                          "\xC2\x85",
                                          "\xC2\xA0",
                                          "\xC3\xA9",
                                          "\xE2\x80\xA8",
                                          "\xE2\x80\x83",
                                          "\xEF\xBB\xBF",
                                          "\xEF\xBF\xBD",
                                          "\xEF\xBF\xBE",
                                          "\xEF\xBF\xBF",
                                          "\xED\x9F\xBF",
                                          "\xEE\x80\x80",
                                          "\xE0\xA0\x80",
                                          "\xF0\x90\x80\x80",
                                          "\xF0\x9F\x98\x80",
                                          "\xF4\x8F\xBF\xBF",
                                          "source",
                                          "0",
                                          ".5",
                                          "e3"};
  if (random_one_in(random, 8))
    (void)fputc(1 + (int)random_below(random, 127), out);
  else if (random_one_in(random, 200))
    for (int i = 0; i < LONG_LABEL; i++) (void)fputs("\xC3\xA9", out);
  else
    (void)fputs(FRAGMENTS[random_below(random, COUNT_OF(FRAGMENTS))], out);
}

// Each has its number between underscores, but for one, which is fragments alone.
char *hostile_label(Vertex v, Random *random) {
  Bytes label;
  FILE *out = capture_open(&label);
  for (int side = 0; side < 2; side++) {
    do put_fragment(out, random);
    while (random_one_in(random, 3));
    if (side == 0 && (v > 0 || ftell(out) == 0)) (void)fprintf(out, "_%u_", v);
  }
  capture_close(out);
  return label.data;
}

static char *rendered_label(const Stage *stage, Vertex v, Rendition rendition) {
  static const char REPLACEMENT[] = "\xEF\xBF\xBD";
  Bytes text;
  FILE *out = capture_open(&text);
  for (const char *at = stage->labels[v]; *at; at++) {
    const bool is_control = (unsigned char)*at < ' ' && *at != '\n';
    const bool is_no_character = starts_with(at, "\xEF\xBF\xBE") || starts_with(at, "\xEF\xBF\xBF");
    if (rendition == AS_XML && (is_no_character || (is_control && *at != '\t' && *at != '\r'))) {
      (void)fputs(REPLACEMENT, out);
      at += is_no_character ? strlen(REPLACEMENT) - 1 : 0;
    } else {
      (void)fputc(rendition == AS_DOT && is_control ? ' ' : *at, out);
    }
  }
  capture_close(out);
  return text.data;
}

// A spreadsheet runs a field that opens with one of these, unless it is a number.
static bool would_run(const char *field) {
  char *end = NULL;
  (void)strtod(field, &end);
  return *field && strchr("=+-@", *field) && *end;
}

bool is_label_of(const Stage *stage, Vertex v, const char *text, Rendition rendition) {
  if (!text || (rendition == AS_CSV && would_run(text))) return false;
  char *label = rendered_label(stage, v, rendition);
  const bool may_be_guarded =
      rendition == AS_CSV && *text == '\'' && strchr("=+-@\t\r", label[strspn(label, "'")]);
  const bool is_same = strcmp(text, label) == 0 || (may_be_guarded && strcmp(text + 1, label) == 0);
  free(label);
  return is_same;
}
