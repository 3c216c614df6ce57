// A habit is a few templates. In them $u, $v and $w stand for an edge's ends and weight, $U and $V
// for the ends as bare numbers, $i and $j for the row's number from 0 and 1, $n and $m for the
// counts, $e for an accented letter, composed or not, and $x for 300 more columns.
#include "fuzz/case/render_habits.h"
#include "fuzz/case/spelling.h"

typedef enum { ANY_LABELS, NUMBERS, NAMES } LabelKind;

static const struct {
  const char *name;
  LabelKind labels;
  const char *top, *row, *bottom, *ends, *refusal;
} HABITS[] = {
    {"row number", ANY_LABELS, "Unnamed: 0,city_a,city_b,weight\n", "$i,$u,$v,$w\n", "", "2,3",
     NULL},
    {"link name", ANY_LABELS, "link,left,right,weight\n", "L$j,$u,$v,$w\n", "", "2,3", NULL},
    {"id column", NAMES, "no,mentor,mentee,km\n", "10$j,$u,$v,$w\n", "", "2,3", NULL},
    {"index alone", NAMES, "", "$i,$u,$v,$w\n", "", "2,3", NULL},
    {"group column", NAMES, "Team,Mentor,Mentee,Score\n", "Red,$u,$v,$w\n", "", "2,3", NULL},
    {"pandas header", NAMES, "0,1,2\n", "$u,$v,$w\n", "", "1,2", NULL},
    {"pandas index", ANY_LABELS, ",0,1,2\n", "$i,$u,$v,$w\n", "", "2,3", NULL},
    {"R table", ANY_LABELS, "\"V1\" \"V2\" \"V3\"\n", "\"$j\" \"$u\" \"$v\" $w\n", "", "2,3", NULL},
    {"R names", ANY_LABELS, "\"from\"\t\"to\"\t\"weight\"\n", "\"$j\"\t$u\t$v\t$w\n", "", "2,3",
     NULL},
    {"paired names", NAMES, "A title\nprotein_a,protein_b\n", "$u,$v\n", "", "1,2", NULL},
    {"float ids", NUMBERS, "source,target,weight\n", "$u,$v.0,$w\n", "", "1,2", NULL},
    {"decomposed", NAMES, "source,target,weight\n", "$e$u,$e$v,$w\n", "", "1,2", NULL},
    {"count line", NUMBERS, "$n $m\n", "$u $v\n", "", "1,2", NULL},
    {"G-set", NUMBERS, "$n $m \n", "$u $v $w\n", "", "1,2", NULL},
    {"OR-Library", NUMBERS, " $n $m 5\n", " $u $v $w\n", "", "1,2", NULL},
    {"size line", NUMBERS, "$n $n $m\n", "$v $u $w\n", "", "1,2", NULL},
    {"two count lines", NUMBERS, "$n\n$m\n", "$u $v $w\n", "", "1,2", NULL},
    {"timestamps", ANY_LABELS, "# src dst timestamp\n", "$u $v 130000$j\n", "", "1,2", NULL},
    {"bar in labels", NAMES, "", "g|$u g|$v\n", "", "1,2", NULL},
    {"middle token", ANY_LABELS, "", "$u\tpp\t$v\n", "", "1,3", NULL},
    {"arrow", ANY_LABELS, "", "$u -> $v $w\n", "", "1,3", NULL},
    {"attributes", ANY_LABELS, "", "$u $v {'kind': 'a, b', 'weight': $w, 'at': (1, 2)}\n", "",
     "1,2", NULL},
    {"other attribute", ANY_LABELS, "", "$u,$v,{'length': np.float64($w), 'id': $i}\n", "", "1,2",
     NULL},
    {"Markdown", ANY_LABELS, "```\n| from | to | weight |\n|---|:--|--:|\n", "| $u | $v | $w |\n",
     "```\n", "1,2", NULL},
    {"units", ANY_LABELS, "from,to,weight\n,,kg\n", "$u,$v,$w\n", ",,\n", "1,2", NULL},
    {"empty columns", ANY_LABELS, ",,from,,to,weight,\n", ",,$u,,$v,$w,\n", "", "3,5", NULL},
    {"many columns", ANY_LABELS, "from,to,weight$x\n", "$u,$v,$w$x\n", "", "1,2", NULL},
    {"titles", ANY_LABELS, "Roads\n,,\nSaved,May\nweight,to,from\n", "$w,$v,$u\n", "", "3,2", NULL},
    {"cut first row", NAMES, "$u\n", "$u,$v,$w\n", "", NULL, "two labels"},
    {"total", ANY_LABELS, "from,to,weight\n", "$u,$v,$w\n", "Total,,$m\n", NULL, "total"},
    {"percent", ANY_LABELS, "from,to,share\n", "$u,$v,$j%\n", "", NULL, "percent"},
    {"currency", ANY_LABELS, "from;to;price\n", "$u;$v;$$$j\n", "", NULL, "currency"},
    {"tuples", ANY_LABELS, "", "($u, $v)\n", "", NULL, "tuple"},
    {"tuple nodes", NUMBERS, "", "(0, $u) (0, $v) $w\n", "", NULL, "tuple"},
    {"spaced labels", NAMES, "", "New $u Old $v $w\n", "", NULL, "blank"},
    {"hash labels", NAMES, "", "#$u $v $w\n$v #$u $w\n", "", NULL, "#"},
    {"cut count line", NUMBERS, "$n 1$m\n", "$u $v $w\n", "", NULL, "truncated"},
    {"coordinates", NUMBERS, "", "$j $j$U.5 $V.25\n", "", NULL, "coordinates"},
    {"LGL", NAMES, "", "# $u\n$v $w\n", "", NULL, "LGL"},
    {"TGF", NUMBERS, "", "$j node$j\n", "#\n1 2\n", NULL, "TGF"},
    {"DOT", ANY_LABELS, "/* a graph */\ngraph {\n", "  $u -- $v;\n", "}\n", NULL, "DOT"},
    {"JSON", NUMBERS, "[", "[$u, $v, $w],\n", "[]]\n", NULL, "JSON"},
    {"GEXF", ANY_LABELS, "<?xml version='1.0'?>\n<gexf>\n", "<edge source='$u' target='$v'/>\n",
     "</gexf>\n", NULL, "GEXF"},
    {"SteinLib", NUMBERS, "33D32945 STP File\nSECTION Graph\n", "E $u $v $w\n", "END\n", NULL,
     "STP"},
    {"LEDA", NUMBERS, "LEDA.GRAPH\nvoid\nint\n-2\n", "$u $v 0 |{$w}|\n", "", NULL, "LEDA"},
    {"LEMON", NUMBERS, "@nodes\nlabel\n@edges\n", "$u $v $w\n", "", NULL, "LEMON"}};

typedef struct {
  FILE *out;
  const Case *graph;
  const char *prefix;
  Random *random;
} Filler;

static void fill_in(const Filler *filler, const char *text, size_t row) {
  const CaseEdge edge = filler->graph->edges[row];
  for (; *text; text++) {
    if (*text != '$' || *++text == '$') {
      (void)fputc(*text, filler->out);
      continue;
    }
    for (int i = 0; *text == 'x' && i < 300 && row < 3; i++) (void)fputs(",x", filler->out);
    if (*text == 'x') continue;
    if (*text == 'e') {
      (void)fputs(row == 0 || random_one_in(filler->random, 2) ? "\xC3\xA9" : "e\xCC\x81",
                  filler->out);
      continue;
    }
    const Wide values[] = {edge.u + 1,
                           edge.v + 1,
                           edge.u + 1,
                           edge.v + 1,
                           edge.weight,
                           (Wide)row,
                           (Wide)row + 1,
                           filler->graph->vertex_count,
                           (Wide)filler->graph->edge_count};
    (void)fprintf(filler->out, "%s%s", strchr("uv", *text) ? filler->prefix : "",
                  digits(values[strcspn("uvUVwijnm", (char[]){*text, '\0'})]).text);
  }
}

static void add_wheel(Case *graph) {
  enum { RIM = 6 };
  if (graph->vertex_count <= RIM) graph->vertex_count = RIM + 1;
  const Vertex rim = graph->vertex_count - 1;
  for (Vertex v = 0; v < rim; v++) {
    case_add_edge(graph, (CaseEdge){v, (v + 1) % rim, 100 + v, false});
    case_add_edge(graph, (CaseEdge){v, rim, 200 + v, false});
  }
  graph->forbid = CASE_FORBID_ALL;
  drop_loops(graph);
}

Habit render_habit(const Case *c, Random *random) {
  const size_t index = random_below(random, COUNT_OF(HABITS));
  const char *row = HABITS[index].row;
  const bool has_names = HABITS[index].labels == NAMES ||
                         (HABITS[index].labels == ANY_LABELS && random_one_in(random, 2));
  Habit habit = {{.name = "case", .graph = case_copy(c), .names_all_vertices = true},
                 HABITS[index].name,
                 HABITS[index].refusal,
                 HABITS[index].ends};
  Case *graph = &habit.rendering.graph;
  add_wheel(graph);
  for (size_t i = 0; i < graph->edge_count && !strstr(row, "$w"); i++) graph->edges[i].weight = 1;
  habit.rendering.label_prefix = strstr(row, "$e")        ? "\xC3\xA9v"
                                 : starts_with(row, "g|") ? "g|v"
                                 : has_names              ? "v"
                                                          : "";
  const Filler filler = {capture_open(&habit.rendering.file), graph, has_names ? "v" : "", random};
  fill_in(&filler, HABITS[index].top, 0);
  for (size_t i = 0; i < graph->edge_count; i++) fill_in(&filler, row, i);
  fill_in(&filler, HABITS[index].bottom, 0);
  capture_close(filler.out);
  return habit;
}
