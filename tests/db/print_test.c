// What the database prints: text, JSON and the report.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "db/report/figures.h"
#include "program/escape.h"
#include "tests/db/fixture.h"

typedef struct {
  Database *database;
  FILE *out;
  char *text;
  size_t size;
} Page;

static int open_page(void **state) {
  Page *page = *state = calloc(1, sizeof *page);
  if (!page) return -1;
  page->database = open_or_fail(NULL);
  page->out = open_memstream(&page->text, &page->size);
  return 0;
}

static int close_page(void **state) {
  Page *page = *state;
  fclose(page->out);
  db_close(page->database);
  free(page->text);
  free(page);
  return 0;
}

static const char *text_of(Page *page) {
  fflush(page->out);
  return page->text;
}

static size_t occurrences(const char *text, const char *part) {
  size_t count = 0;
  for (; (text = strstr(text, part)); text++) count++;
  return count;
}

// The elements, one on each line, of all SVG groups with this class.
static size_t members(const char *text, const char *class) {
  char opening[32];
  snprintf(opening, sizeof opening, "<g class=\"%s\"", class);
  size_t count = 0;
  while ((text = strstr(text, opening)))
    while (strncmp(text = strchr(text, '\n') + 1, "</g>", 4) != 0) count++;
  return count;
}

static void any_bytes_stay_text(void **state) {
  Page *page = *state;
  static const char BYTES[] = "<\"é\\\n\x1b\xc0\xaf\xed\xa0\x80\xf0\x9f";
  for (Escape escape = ESCAPE_PLAIN; escape <= ESCAPE_JSON; escape++)
    write_string_visibly(page->out, escape, BYTES);
  assert_string_equal(text_of(page),
                      "<\"é\\\n\\x1b\\xc0\\xaf\\xed\\xa0\\x80\\xf0\\x9f"
                      "<\"é\\\\n\\x1b\\xc0\\xaf\\xed\\xa0\\x80\\xf0\\x9f"
                      "&lt;&quot;é\\\n\\x1b\\xc0\\xaf\\xed\\xa0\\x80\\xf0\\x9f"
                      "<\\\"é\\\\\\n\\\\x1b\\\\xc0\\\\xaf\\\\xed\\\\xa0\\\\x80\\\\xf0\\\\x9f");
}

static void show_has_the_graph_the_answers_and_the_command(void **state) {
  Page *page = *state;
  const FailingInput input = sample_input();
  log_or_fail(page->database, "same move", &input);
  assert_int_equal(db_print_failure(page->database, 1, true, page->out), TF2M_OK);
  static const char *const PARTS[] = {"failure 1 (open): same move",
                                      "    e 4 4 3\n",
                                      "ref        1-2 1-3 4-4 (weight 23)",
                                      "fast       1-2 1-3 3-4 (weight 21)",
                                      "witness    3-4 4-4\n",
                                      "memory: passes",
                                      "reproduce  tf2m-fuzz check 1.tf2m",
                                      "engine libfuzzer, seed 7"};
  for (size_t i = 0; i < sizeof PARTS / sizeof *PARTS; i++)
    expect_contains(text_of(page), PARTS[i]);
  assert_int_equal(db_print_failure(page->database, 2, true, page->out), TF2M_BAD_ARGUMENT);
}

static void queries_print_in_each_form_and_only_read(void **state) {
  Page *page = *state;
  static const char SQL[] = "SELECT 'a\"' AS t, 5 AS number, NULL AS z UNION SELECT 'b', 0.5, 1";
  assert_int_equal(db_print_query(page->database, SQL, TABLE_JSON, page->out), TF2M_OK);
  assert_int_equal(db_print_query(page->database, SQL, TABLE_ALIGNED, page->out), TF2M_OK);
  assert_string_equal(text_of(page), "[\n  {\"t\": \"a\\\"\", \"number\": 5, \"z\": null},\n"
                                     "  {\"t\": \"b\", \"number\": 0.5, \"z\": 1}\n]\n"
                                     "t   number  z\na\"       5  \nb      0.5  1\n");
  static const char *const REFUSED[] = {"SELECT 1; DELETE FROM failure", "SELEC",
                                        "ATTACH ':memory:' AS x", "PRAGMA user_version = 9"};
  for (size_t i = 0; i < sizeof REFUSED / sizeof *REFUSED; i++)
    assert_int_not_equal(db_print_query(page->database, REFUSED[i], TABLE_ALIGNED, page->out),
                         TF2M_OK);
}

static void the_report_draws_each_answer(void **state) {
  Page *page = *state;
  const FailingInput input = sample_input();
  log_or_fail(page->database, "same move", &input);
  assert_int_equal(db_print_html(page->database, page->out), TF2M_OK);
  assert_int_equal(occurrences(text_of(page), "<svg"), 3);
  assert_int_equal(members(page->text, "graph"), 3 * 5);
  assert_int_equal(members(page->text, "matching"), 3 + 3 + 2);
  assert_int_equal(members(page->text, "steps"), 2);
  assert_int_equal(occurrences(page->text, "<polygon"), 3);
}

static void an_answer_after_edits_is_drawn_on_the_edited_graph(void **state) {
  Page *page = *state;
  static const char GRAPH[] = "p edge 3 3\ne 1 2 5\ne 1 3 6\ne 2 3 7\nt 1 2 3\nforbid listed\n"
                              "c edit vertex\nc edit set 4 3 81\nc edit set 2 1 82\n"
                              "c edit remove 3 1\nc edit allow 3 2 1\nc edit solve\n";
  static const LoggedAnswer ANSWERS[] = {{"start", NULL, "1-3"},
                                         {"fast", AFTER_EDITS ": weight 163", "1-2 3-4"}};
  FailingInput input = sample_input();
  input.bytes = GRAPH;
  input.size = sizeof GRAPH - 1;
  input.answers = ANSWERS;
  input.answer_count = 2;
  log_or_fail(page->database, "edits", &input);
  assert_int_equal(db_print_html(page->database, page->out), TF2M_OK);
  assert_int_equal(members(text_of(page), "matching"), 1 + 2);
  assert_int_equal(members(page->text, "vertices"), 3 + 4);
  assert_int_equal(members(page->text, "graph"), 3 + 3);
  assert_int_equal(occurrences(page->text, "<polygon"), 1);
  assert_int_equal(occurrences(page->text, ">82</text>"), 1);
}

static void the_report_escapes_every_field(void **state) {
  Page *page = *state;
  static const char TAG[] = "\"><i>", GRAPH[] = "p edge 2 1\ne 1 2 \"><i>\n";
  const FailingInput input = {GRAPH, sizeof GRAPH - 1,
                              2,     1,
                              true,  TAG,
                              TAG,   1,
                              TAG,   TAG,
                              TAG,   1,
                              TAG,   TAG,
                              TAG,   &(LoggedAnswer){TAG, TAG, TAG},
                              1,     &(Replay){TAG, TAG},
                              1,     TAG,
                              false, 0};
  int64_t campaign;
  Failure failure;
  Database *database = page->database;
  (void)db_start_campaign(database, &(Campaign){TAG, TAG, TAG, TAG, TAG, 1, 1, TAG, TAG},
                          &campaign);
  (void)db_record_progress(database, campaign, &(TargetProgress){TAG, 1, 1, 1, 1, 1},
                           &(CheckProgress){TAG, 1, 1}, 1);
  (void)db_log_failure(database, (FailureKey){.signature = TAG},
                       &(Event){EVENT_FAILED, 1, campaign, TAG, TAG, TAG, 0}, &input, &failure);
  assert_int_equal(db_print_html(database, page->out), TF2M_OK);
  assert_int_equal(db_print_junit(database, page->out), TF2M_OK);
  assert_int_equal(occurrences(text_of(page), "<i>"), 0);
  assert_true(occurrences(page->text, "&quot;&gt;&lt;i&gt;") >= 20);
}

static void a_drawing_keeps_vertices_apart(void **state) {
  Page *page = *state;
  draw_failure(page->out, "p edge 7 5\ne 1 2 1\ne 1 3 1\ne 1 4 1\ne 2 3 1\ne 5 5 1", false, "",
               false);
  const char *circle = strstr(text_of(page), "class=\"vertices\"");
  double x[7], y[7];
  for (size_t a = 0; a < 7; a++) {
    circle = strstr(circle + 1, "cx=\"");
    x[a] = strtod(circle + 4, NULL);
    y[a] = strtod(strstr(circle, "cy=\"") + 4, NULL);
    for (size_t b = 0; b < a; b++) assert_true(hypot(x[a] - x[b], y[a] - y[b]) > 40);
  }
}

static void what_cannot_be_drawn_says_so(void **state) {
  Page *page = *state;
  static const char *const GRAPHS[] = {"p edge 65 0\n", "p edge 2 1\ne 1 3 1\n", ""};
  for (size_t i = 0; i < 3; i++) draw_failure(page->out, GRAPHS[i], false, "", false);
  assert_int_equal(occurrences(text_of(page), "Not drawn"), 3);
  assert_int_equal(occurrences(page->text, "<svg"), 0);
}

#define PAGE_TEST(test) cmocka_unit_test_setup_teardown(test, open_page, close_page)

int main(void) {
  const struct CMUnitTest tests[] = {PAGE_TEST(any_bytes_stay_text),
                                     PAGE_TEST(show_has_the_graph_the_answers_and_the_command),
                                     PAGE_TEST(queries_print_in_each_form_and_only_read),
                                     PAGE_TEST(the_report_draws_each_answer),
                                     PAGE_TEST(an_answer_after_edits_is_drawn_on_the_edited_graph),
                                     PAGE_TEST(the_report_escapes_every_field),
                                     PAGE_TEST(a_drawing_keeps_vertices_apart),
                                     PAGE_TEST(what_cannot_be_drawn_says_so)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
