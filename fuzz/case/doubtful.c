// A doubtful file is a grid of columns, a matrix or rows of neighbours, each in any style, or else
// a file of any format. Some are then spliced.
#include "fuzz/case/doubtful.h"

#include "fuzz/case/render_habits.h"
#include "fuzz/case/splice.h"

enum { MOST_ROWS = 13, MOST_WIDTH = 8 };

typedef struct {
  FILE *out;
  Random *random;
  Text separator, quote, indent, ending;
  unsigned vertices, base;
  unsigned oddness; // unless 0, one field in so many is out of place
  size_t column;    // the next in this row
} Sheet;

static unsigned below(const Sheet *sheet, size_t bound) {
  return random_below(sheet->random, bound);
}
static bool one_in(const Sheet *sheet, unsigned odds) { return random_one_in(sheet->random, odds); }

static void put(const Sheet *sheet, Text text) {
  (void)fwrite(text.start, 1, text.length, sheet->out);
}
static void put_any(const Sheet *sheet, const char *list) {
  put(sheet, some_entry(list, sheet->random));
}

// Returns whether the field is still to be written.
static bool start_field(Sheet *sheet) {
  put(sheet, sheet->column++ ? sheet->separator : sheet->indent);
  if (!sheet->oddness || !one_in(sheet, sheet->oddness)) return true;
  put_any(sheet, "||NA|-|0|0|1|2|0.5|x|a|b|a b|#a|(a|7%|Total|\"a\nb\"");
  return false;
}

static void end_row(Sheet *sheet) {
  put(sheet, sheet->ending);
  (void)fputc('\n', sheet->out);
  sheet->column = 0;
}

// In a pattern, '@' stands for the number's letter, and '$' for its digits.
static void put_field(Sheet *sheet, Text pattern, unsigned number) {
  if (!start_field(sheet)) return;
  const bool is_quoted = pattern.length && pattern.start[0] != '$';
  if (is_quoted) put(sheet, sheet->quote);
  for (size_t i = 0; i < pattern.length; i++)
    if (pattern.start[i] == '$')
      (void)fprintf(sheet->out, "%u", number);
    else
      (void)fputc(pattern.start[i] == '@' ? 'a' + (int)(number % 26) : pattern.start[i],
                  sheet->out);
  if (is_quoted) put(sheet, sheet->quote);
}

static void put_any_field(Sheet *sheet, const char *patterns, unsigned number) {
  put_field(sheet, some_entry(patterns, sheet->random), number);
}

static void put_top(Sheet *sheet) {
  for (unsigned left = one_in(sheet, 3) ? 1 + below(sheet, one_in(sheet, 8) ? 10 : 2) : 0; left;
       left--) {
    put_any(sheet,
            "Edges|a|7|My small graph|the weight of edges|,,|Table 1,,|Table 1;2020||# a note|"
            "# from to weight|# u v time|# u v time w|% u,v,id|#a b|#a,b,3|#a #b|% bip x|c x|"
            "sep=;|# GMT\n# ");
    (void)fputc('\n', sheet->out);
  }
}

static void put_header(Sheet *sheet, unsigned width, unsigned ends) {
  const unsigned style = below(sheet, 6), first = one_in(sheet, 8);
  const Text pair = some_entry("source target|from to|u v|node node|node1 node2|gene_a gene_b|a b|"
                               "x y|v1 v2|home away|from cost|name kind|aa ab|n1 n2",
                               sheet->random);
  Text second = pair;
  const Text source = text_take_until(&second, ' ');
  const bool has_blank_corner = one_in(sheet, 5);
  for (unsigned column = first; column < width; column++)
    if (has_blank_corner && column == first)
      put_field(sheet, text_of(""), 0);
    else if (style == 0)
      put_field(sheet, text_of("$"), column - first - has_blank_corner);
    else if (style < 5 && column - ends < 2)
      put_field(sheet, column == ends ? source : second, 0);
    else
      put_any_field(sheet, "weight|w|score|cost|id|id|time|label|note|x|y|V$|km|col @", column);
  end_row(sheet);
  if (!one_in(sheet, 8)) return;
  for (unsigned column = 0; column < width; column++)
    put_any_field(sheet, "||-|km|[m]|(s)|text", 0);
  end_row(sheet);
}

static void put_count_line(Sheet *sheet, unsigned rows) {
  const unsigned form = below(sheet, 6), slip = below(sheet, 8);
  const unsigned vertices = sheet->vertices + (slip == 0) - (slip == 1),
                 edges = slip == 4 ? rows / 2 : rows + (slip == 2) - (slip == 3);
  if (form != 5) put_field(sheet, text_of("$"), vertices);
  if (form == 0) put_field(sheet, text_of("$"), vertices);
  if (form == 1) end_row(sheet);
  put_field(sheet, text_of("$"), edges);
  if (form == 2) put_field(sheet, text_of("$"), below(sheet, 12));
  end_row(sheet);
}

typedef enum { VERTICES, COUNTING, ASCENDING, NEXT_VERTEX, SCATTERED, SPREAD_COUNT } Spread;

static unsigned number_in(const Sheet *sheet, Spread spread, unsigned row) {
  if (spread == VERTICES) return sheet->base + below(sheet, sheet->vertices);
  if (spread == COUNTING) return sheet->base + row;
  if (spread == ASCENDING) return 2 * row + 1 + below(sheet, 2);
  return spread == NEXT_VERTEX ? sheet->base + row + 1 : below(sheet, 40);
}

static void put_grid(Sheet *sheet, Text label) {
  const unsigned rows = 1 + below(sheet, one_in(sheet, 2) ? 6 : MOST_ROWS), ends = one_in(sheet, 3);
  const unsigned width = ends + 2 + below(sheet, one_in(sheet, 4) ? 5 : 2);
  Text patterns[MOST_WIDTH];
  Spread spreads[MOST_WIDTH];
  for (unsigned column = 0; column < width; column++) {
    const bool is_end = (column - ends < 2) != one_in(sheet, 8);
    patterns[column] = is_end ? label
                              : some_entry("$|$|$|$|$|$|$.5|$.5|$.0|$,5|@|K@|e$|->|$ km|"
                                           "100000000$|{'weight': $}|",
                                           sheet->random);
    spreads[column] = column < ends && !one_in(sheet, 4) ? COUNTING + below(sheet, 2)
                      : is_end && !one_in(sheet, 3)      ? VERTICES
                                                         : below(sheet, SPREAD_COUNT);
  }
  const unsigned top = below(sheet, 6);
  if (top == 0) put_count_line(sheet, rows);
  if (top > 2) put_header(sheet, width, ends);
  for (unsigned row = 0; row < rows; row++) {
    const unsigned filled =
        sheet->oddness && one_in(sheet, sheet->oddness) ? below(sheet, width) + 1 : width;
    for (unsigned column = 0; column < filled; column++)
      put_field(sheet, patterns[column], number_in(sheet, spreads[column], row));
    end_row(sheet);
  }
}

static void put_matrix(Sheet *sheet, Text label) {
  const unsigned size = 2 + below(sheet, 6), slip = below(sheet, 10);
  const unsigned rows = size + (slip == 0) - (slip == 1), form = below(sheet, 5),
                 salt = below(sheet, 99);
  const bool has_zero_diagonal = !one_in(sheet, 3), has_names = one_in(sheet, 2);
  const Text entry = some_entry("$|$|$.5", sheet->random),
             none = some_entry("0|0|0|NA|", sheet->random);
  if (one_in(sheet, 2)) {
    const Text name = one_in(sheet, 4) ? some_entry("V$|$", sheet->random) : label;
    if (has_names && !one_in(sheet, 3)) put_any_field(sheet, "||name|NA", 0);
    for (unsigned column = 0; column < size; column++) put_field(sheet, name, sheet->base + column);
    end_row(sheet);
  }
  for (unsigned i = 0; i < rows; i++) {
    if (has_names) put_field(sheet, label, one_in(sheet, 12) ? below(sheet, 12) : sheet->base + i);
    for (unsigned k = 0; k < (form == 4 ? i + 1 : size); k++) {
      const unsigned value = form == 0 ? below(sheet, 5) : (salt + i + k) * (i * k + salt) % 7;
      const bool is_void =
          !value || (i == k && has_zero_diagonal) || (form == 1 && k < i) || (form == 2 && k > i);
      put_field(sheet, is_void ? none : entry, value);
    }
    end_row(sheet);
  }
}

// As adjacency lists with and without colons, METIS, LGL and TGF have them.
static void put_neighbours(Sheet *sheet, Text label) {
  const unsigned form = below(sheet, 8), salt = below(sheet, 99), reach = 1 + below(sheet, 4);
  const bool is_mutual = !one_in(sheet, 3);
  unsigned arcs = 0;
  bool are_joined[MOST_ROWS][MOST_ROWS] = {0};
  for (unsigned u = 0; u < sheet->vertices; u++)
    for (unsigned v = is_mutual ? 0 : u; v < sheet->vertices; v++)
      arcs += are_joined[u][v] = u != v && (salt + u + v) * (u * v + salt) % 5 < reach;
  if (form == 0) put_count_line(sheet, arcs / 2);
  for (unsigned u = 0; form == 1 && u < sheet->vertices; u++)
    (void)fprintf(sheet->out, "%u v%u\n%s", sheet->base + u, u,
                  u + 1 == sheet->vertices ? "#\n" : "");
  for (unsigned u = 0; u < sheet->vertices; u++) {
    if (form == 2) (void)fputs("# ", sheet->out);
    if (form != 0) put_field(sheet, label, sheet->base + u);
    if (form == 3 || form == 4) put_any(sheet, form == 3 ? ":" : ":| :|: [");
    if (form == 4) sheet->column = 0;
    for (unsigned v = 0; v < sheet->vertices; v++) {
      if (form == 2 && are_joined[u][v]) end_row(sheet);
      if (are_joined[u][v]) put_field(sheet, label, sheet->base + v);
    }
    end_row(sheet);
  }
}

static Bytes doubtful_table(Random *random) {
  Bytes file = {0};
  Sheet sheet = {.out = capture_open(&file), .random = random};
  sheet.separator = one_in(&sheet, 16) ? text_of("|") : some_entry(" | | |,|,|,|\t|;|, ", random);
  sheet.quote = text_of(one_in(&sheet, 8) ? "\"" : "");
  sheet.indent = one_in(&sheet, 10) ? sheet.separator : text_of("");
  sheet.ending = one_in(&sheet, 10) ? sheet.separator : text_of("");
  sheet.vertices = 2 + below(&sheet, 8);
  sheet.base = below(&sheet, 2);
  sheet.oddness = one_in(&sheet, 3) ? 4 + below(&sheet, 20) : 0;
  const Text label = some_entry("$|$|$|$|$|$|@|@|@|n$|n$|gene_@|Mr @|($", random);
  put_top(&sheet);
  const unsigned shape = below(&sheet, 8);
  (shape < 5 ? put_grid : shape < 7 ? put_matrix : put_neighbours)(&sheet, label);
  capture_close(sheet.out);
  return file;
}

static Bytes file_of_any_format(Random *random) {
  Case c = {.vertex_count = 1 + random_below(random, 6)};
  for (unsigned left = random_below(random, 9); left > 0; left--) {
    CaseEdge edge = {.u = random_below(random, c.vertex_count)};
    edge.v = random_below(random, c.vertex_count);
    edge.weight = (Weight)random_below(random, 12) - 1;
    case_add_edge(&c, edge);
  }
  case_normalize(&c);
  const Wishes wishes = {.flaw = random_one_in(random, 4) ? random_below(random, FLAW_KIND_COUNT)
                                                          : FLAW_NONE};
  Rendering rendering = random_one_in(random, 8) ? render_habit(&c, random).rendering
                                                 : render_case(&c, FORMAT_DETECT, wishes, random);
  const Bytes file = bytes_copy(rendering.file.data, rendering.file.size);
  rendering_free(&rendering);
  case_free(&c);
  return file;
}

// The openings of formats that are refused by name, and of those that no renderer writes.
static Bytes rare_file(Random *random) {
  const Text text = some_entry(
      "title\n3 1 1 1\nRSA 3 3 4 0\n(4I3) (4I3)\n|t\npua 2 2 1\n (I3)\n|digraph g {\na -> b\n}\n|"
      "/* a\nb */\n// c\nstrict graph\n{\n|graph{a -- b}\n|{\"nodes\": []}\n|[[1, "
      "2]]\n|[{}]\n|[\n1\n|"
      "{ \"a\": 1}\n|<?xml?>\n<!-- <a> -->\n<x:gexf/>\n|<!DOCTYPE html>\n|\xEF\xBB\xBF "
      "<svg>\n|<table>\n|"
      "<?xml?><a/>\n|tf2m-certificate 1\n|33D32945 STP\n|LEDA.GRAPH\n|@nodes\nlabel\n|@arcs 1\n|"
      "nodedef>name\n|dl n=3\n|dl n 3\n|(tlp \"2\"\n|*node data\n|p cnf 2 1\n1 2 "
      "0\n|\\begin{tabular}\n|"
      "%PDF-1\n|\x80\4a b\n|PAR1\x15 a\n|p edge 3 4\ne 1 2\ne 2 3\n|p edge 3 4\ne 1 2 5\ne 2 3 4\n|"
      "p edge 4 6\ne 1 2 1\ne 2 3 1\ne 3 4 1\n|p tw 3 2\n1 2\n2 3\n|e 1 2\ne 2 3\n|"
      "title\n%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 3\n|"
      "# GMT\n# \na 2\nb {}\nc {'weight': 2}\nb 0\nc 0\n|1: 2 3\n2: 1\n3: 1\n|1:2,3\n2:1\n3:1\n|"
      "*Vertices 3 1\n*Matrix\n1 2\n|a b {'weight': np.float64(2.5)}\nb c {'weight': "
      "numpy.int8(3)}\n"
      "c d {'weight': Decimal('4')}\n|a b\tc\t1\nc d 2\nd\te\t3\n|p edge 3 5\ne 1 2 1\ne 2 3 1\ne "
      "1 3 1\ne 2 3 2\ne 3 3 1\n|"
      "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0.4 0\n|0 1 2\n0 3\n|"
      "a,b\n1.0,2\n01,3\n2,1\n|e\xCC\x81,b\n\xC3\xA9,c\nB,c\n",
      random);
  return bytes_copy(text.start, text.length);
}

Bytes doubtful_file(Random *random) {
  const uint32_t kind = random_below(random, 16);
  Bytes file = (kind == 0 ? rare_file : kind < 7 ? file_of_any_format : doubtful_table)(random);
  if (kind < 7 && !random_one_in(random, 8)) splice(&file, random);
  while (random_one_in(random, 4)) splice(&file, random);
  return file;
}
