// The HTML report. All that comes from the database is escaped, and the page forbids scripts too.
#include <inttypes.h>

#include "db/failures.h"
#include "db/report/figures.h"
#include "db/report/phrases.h"
#include "db/report/table.h"
#include "program/escape.h"

static const char HEAD[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<meta http-equiv=\"Content-Security-Policy\""
    " content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
    "<title>tf2m fuzzing report</title>\n<style>\n"
    "body{font:15px/1.45 system-ui,sans-serif;color:#1c2128;background:#fff;max-width:76rem;"
    "margin:2rem auto;padding:0 1rem;overflow-wrap:anywhere}\n"
    "h2{margin-top:2.2rem}h3{margin:0 0 .4rem;font-size:1.05rem}\n"
    "table{border-collapse:collapse;display:block;overflow-x:auto;overflow-wrap:normal}\n"
    "th,td{padding:.2rem .7rem;text-align:left;border-bottom:1px solid #d8dee4}\n"
    ".number{text-align:right;font-variant-numeric:tabular-nums;white-space:nowrap}\n"
    "section{border:1px solid #d8dee4;border-radius:8px;padding:1rem;margin:1rem 0}\n"
    "pre{background:#f4f6f8;padding:.6rem;overflow:auto;max-height:24rem;margin:.4rem 0}\n"
    "dl{display:grid;grid-template-columns:max-content 1fr;gap:.1rem 1rem}dt{color:#57606a}\n"
    "dd{margin:0}summary{cursor:pointer}\n"
    ".status{border-radius:1em;padding:.1em .7em;color:#fff;background:#57606a;font-size:.85em}\n"
    ".open,.regressed{background:#b42318}.fixed{background:#1a7f37}.flaky{background:#8a6100}\n"
    ".figures{display:flex;flex-wrap:wrap;gap:1rem;align-items:flex-start}\n"
    "figure{margin:0;--mark:#6f42c1;min-width:12rem;max-width:100%}\n"
    "svg{max-width:100%;height:auto;display:block;border:1px solid #eaeef2;border-radius:6px}\n"
    "figcaption{width:0;min-width:100%}figcaption b{color:var(--mark)}\n"
    ".ref{--mark:#0b62c4}.fast{--mark:#c75300}.witness{--mark:#c0116b}.judged{--mark:#0f766e}\n"
    ".matching{stroke:var(--mark)}.steps{fill:var(--mark)}\n"
    "mark{background:#ffe58a;border-radius:1em;padding:.1em .7em;font-size:.85em}\n"
    "</style>\n</head>\n<body>\n<h1>tf2m fuzzing report</h1>\n";

static void write_figure(FILE *out, const char *text, sqlite3_stmt *answer) {
  const char *name = column_text(answer, "name"), *pairs = column_text(answer, "pairs");
  write_between(out, ESCAPE_MARKUP, "<figure class=\"", name, "\">");
  draw_failure(out, text, starts_with(column_text(answer, "note"), AFTER_EDITS), pairs,
               strcmp(name, "witness") == 0);
  write_between(out, ESCAPE_MARKUP, "<figcaption><b>", name, "</b> ");
  const bool is_missing = starts_with(column_text(answer, "note"), "no answer");
  write_between(out, ESCAPE_MARKUP, "", *pairs || is_missing ? pairs : "no edges", "<br>");
  write_between(out, ESCAPE_MARKUP, "", column_text(answer, "note"), "</figcaption></figure>\n");
}

static void write_figures(Database *database, sqlite3_stmt *failure, FILE *out) {
  if (column_is_null(failure, "edges")) return;
  const char *text = column_text(failure, "instance");
  bool has_answers = false;
  sqlite3_stmt *answer =
      db_query(database, "SELECT * FROM answer WHERE input_id = ? ORDER BY place",
               BIND(integer_value(column_integer(failure, "smallest_input"))));
  fputs("<div class=\"figures\">\n", out);
  for (; db_next(database, answer); has_answers = true) write_figure(out, text, answer);
  if (!has_answers) draw_failure(out, text, column_integer(failure, "vertices") == 0, "", false);
  fputs("</div>\n", out);
}

static void write_fields(Database *database, const char *sql, int64_t id, FILE *out) {
  sqlite3_stmt *row = db_query(database, sql, BIND(integer_value(id)));
  while (db_next(database, row)) {
    write_between(out, ESCAPE_MARKUP, "<dt>", column_text(row, "name"), "</dt>");
    write_between(out, ESCAPE_MARKUP, "<dd>", column_text(row, "text"), "</dd>\n");
  }
}

static void write_failure(Database *database, sqlite3_stmt *failure, FILE *out) {
  const int64_t id = column_integer(failure, "id");
  const char *status = column_text(failure, "status");
  fprintf(out, "<section id=\"failure-%" PRId64 "\">\n<h3>%" PRId64 ". ", id, id);
  write_between(out, ESCAPE_MARKUP, "", column_text(failure, "signature"), " ");
  write_between(out, ESCAPE_MARKUP, "<span class=\"status ", status, "\">");
  write_between(out, ESCAPE_MARKUP, "", status,
                column_integer(failure, "is_new") ? "</span> <mark>new</mark></h3>\n"
                                                  : "</span></h3>\n");
  write_between(out, ESCAPE_MARKUP, "<p>", column_text(failure, "message"), "</p>\n");
  write_figures(database, failure, out);
  write_between(out, ESCAPE_MARKUP, "<dl>\n<dt>input</dt><dd>", column_text(failure, "extent"),
                "</dd>\n");
  write_fields(database, ORIGIN_PHRASES, id, out);
  write_fields(database, REPLAY_PHRASES, column_integer(failure, "smallest_input"), out);
  char *command = reproducing_command(database, failure, false);
  write_between(out, ESCAPE_MARKUP, "<dt>reproduce</dt><dd><code>", command,
                "</code></dd>\n</dl>\n");
  free(command);
  fputs(column_is_null(failure, "edges") ? "<details open>" : "<details>", out);
  write_between(out, ESCAPE_MARKUP, "<summary>Input</summary><pre>\n",
                column_text(failure, "instance"), "</pre></details>\n");
  if (*column_text(failure, "log"))
    write_between(out, ESCAPE_MARKUP, "<details><summary>Log</summary><pre>\n",
                  column_text(failure, "log"), "</pre></details>\n");
  fputs("<details><summary>History</summary>\n", out);
  print_table(database, db_query(database, HISTORY_TABLE, BIND(integer_value(id))), TABLE_HTML,
              out);
  fputs("</details>\n</section>\n", out);
}

static void write_failures(Database *database, FILE *out) {
  size_t count = 0;
  sqlite3_stmt *failure = db_query(database, FAILURE_ROWS, NO_VALUES);
  for (; db_next(database, failure); count++) {
    if (count == 0)
      fputs("<h2>Each failure</h2>\n<p>Matchings are bold, a witness is numbered along its walk, "
            "and listed triangles are "
            "shaded.</p>\n",
            out);
    write_failure(database, failure, out);
  }
}

static void write_tables(Database *database, FILE *out) {
  static const struct {
    const char *heading, *sql;
  } TABLES[] = {
      {"<h2>Campaigns</h2>\n",
       "SELECT id, engine, started, coalesce(seconds, 'unfinished') AS seconds, executions,"
       " per_second AS 'a second', coverage, failures, jobs, seed, commit_id AS 'commit', host,"
       " solver, revision"
       " FROM campaigns ORDER BY started DESC, id DESC"},
      {"<h2>Coverage</h2>\n<p>Control-flow edges of the whole program that each target reached in "
       "its latest campaign, as the engine counts them.</p>\n",
       "SELECT engine, target, campaign, executions, per_second AS 'a second', corpus, covered,"
       " coverable, percent FROM (SELECT v.*, c.id AS campaign, max(c.started)"
       "  FROM coverage v JOIN campaign c ON c.id = campaign_id WHERE covered IS NOT NULL"
       "  GROUP BY v.engine, target)"},
      {"<h2>Checks</h2>\n<p>Inputs that each check judged and skipped, over all campaigns.</p>\n",
       "SELECT name AS 'check', judged, skipped, percent FROM checks WHERE judged + skipped > 0"}};
  for (size_t i = 0; i < COUNT_OF(TABLES); i++) {
    fputs(TABLES[i].heading, out);
    if (!print_table(database, db_query(database, TABLES[i].sql, NO_VALUES), TABLE_HTML, out))
      fputs("<p>None.</p>\n", out);
  }
}

tf2m_status db_print_html(Database *database, FILE *out) {
  db_begin_reading(database);
  fputs(HEAD, out);
  fputs("<p>", out);
  print_table(database, db_query(database, SUMMARY_PHRASE, NO_VALUES), TABLE_TABBED, out);
  fputs("</p>\n", out);
  fputs("<h2>Failures</h2>\n", out);
  if (!print_table(database, db_query(database, OVERVIEW_TABLE, NO_VALUES), TABLE_HTML, out))
    fputs("<p>None.</p>\n", out);
  write_plots(database, out);
  write_failures(database, out);
  write_tables(database, out);
  fputs("</body>\n</html>\n", out);
  return db_end(database);
}
