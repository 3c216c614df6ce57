// A plot for each measure and each engine or solver, since their figures do not compare.
#include "db/report/figures.h"

#include <math.h>

#include "program/escape.h"

enum {
  WIDTH = 380,
  HEIGHT = 190,
  LEFT = 62,
  RIGHT = 360,
  TOP = 14,
  BOTTOM = 150,
  MOST_POINTS = 200
};

#define SERIES "engine || coalesce(' ' || nullif(solver, ''), '')"
#define POINTS                                                                                     \
  "(SELECT id, started, " SERIES " AS series, iif(?1, per_second, coverage) AS value"              \
  " FROM campaigns WHERE value IS NOT NULL)"

typedef struct {
  int64_t campaign, value;
} PlotPoint;

// A round number at or above the value, whose half is whole.
static double round_ceiling(double value) {
  const double unit = pow(10, floor(log10(fmax(value, 2))));
  return unit * (value <= 2 * unit ? 2 : value <= 4 * unit ? 4 : value <= 6 * unit ? 6 : 10);
}

static void write_axes(FILE *out, double ceiling) {
  for (int i = 0; i <= 2; i++) {
    const int y = BOTTOM - (BOTTOM - TOP) * i / 2;
    fprintf(out,
            "<path d=\"M%d %dH%d\" stroke=\"#d8dee4\"/>"
            "<text x=\"%d\" y=\"%d\" text-anchor=\"end\">%.0f</text>\n",
            LEFT, y, RIGHT, LEFT - 8, y + 4, ceiling * i / 2);
  }
  fprintf(out, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">campaign</text>\n",
          (LEFT + RIGHT) / 2, HEIGHT - 6);
}

static void write_line(FILE *out, const PlotPoint *points, size_t count) {
  enum { LABELS = 8 };
  double ceiling = 0, last_x = 0, last_y = 0;
  for (size_t i = 0; i < count; i++) ceiling = fmax(ceiling, (double)points[i].value);
  ceiling = round_ceiling(ceiling);
  write_axes(out, ceiling);
  for (size_t i = 0; i < count; i++) {
    const double x = (double)LEFT + (RIGHT - LEFT) * ((double)i + 0.5) / (double)count,
                 y = (double)BOTTOM - (BOTTOM - TOP) * (double)points[i].value / ceiling;
    if (i > 0)
      fprintf(out, "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"#0b62c4\"/>", last_x, last_y, x, y);
    fprintf(out,
            "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3\" fill=\"#0b62c4\">"
            "<title>campaign %lld: %lld</title></circle>\n",
            x, y, (long long)points[i].campaign, (long long)points[i].value);
    if ((count - 1 - i) % ((count + LABELS - 1) / LABELS) == 0)
      fprintf(out, "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%lld</text>\n", x, BOTTOM + 16,
              (long long)points[i].campaign);
    last_x = x;
    last_y = y;
  }
}

static void write_plot(Database *database, bool is_speed, const char *series, FILE *out) {
  const char *measure =
      is_speed ? "Speed, in executions a second" : "Coverage, in control-flow edges";
  PlotPoint points[MOST_POINTS];
  size_t count = 0;
  sqlite3_stmt *row =
      db_query(database,
               "SELECT * FROM (SELECT * FROM " POINTS " WHERE series = ?2"
               " ORDER BY started DESC, id DESC LIMIT ?3) ORDER BY started, id",
               BIND(integer_value(is_speed), text_value(series), integer_value(MOST_POINTS)));
  while (db_next(database, row))
    points[count++] = (PlotPoint){column_integer(row, "id"), column_integer(row, "value")};
  fprintf(
      out,
      "<figure class=\"plot\"><svg width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\" role=\"img\""
      " aria-label=\"%s\" font-size=\"12\" fill=\"#57606a\">\n",
      WIDTH, HEIGHT, WIDTH, HEIGHT, measure);
  write_line(out, points, count);
  fprintf(out, "</svg><figcaption>%s", measure);
  write_between(out, ESCAPE_MARKUP, ": ", series, "</figcaption></figure>\n");
}

void write_plots(Database *database, FILE *out) {
  bool has_begun = false;
  for (int is_speed = 0; is_speed < 2; is_speed++) {
    sqlite3_stmt *row = db_query(database, "SELECT DISTINCT series FROM " POINTS " ORDER BY 1",
                                 BIND(integer_value(is_speed)));
    for (; db_next(database, row); has_begun = true) {
      if (!has_begun) fputs("<h2>Over the campaigns</h2>\n<div class=\"figures\">\n", out);
      write_plot(database, is_speed, column_text(row, "series"), out);
    }
  }
  if (has_begun) fputs("</div>\n", out);
}
