// The marks of formats that are not read, and that would otherwise pass for an edge list.
#include "core/formats/read/foreign.h"

#include <string.h>

#define AS_CSV "save its table of edges as CSV"
#define AS_MATRIX_MARKET "load it with SciPy and save it with scipy.io.mmwrite"

Status refuse_format(const Lines *lines, uint64_t line, const char *name, const char *way_out) {
  return lines_fail_at(lines, line, "this looks like %s, which is not read as a graph; %s", name,
                       way_out);
}

Status refuse_tgf(const Lines *lines) {
  return refuse_format(lines, 1, "the Trivial Graph Format, TGF",
                       "keep only the lines below its #");
}

Status refuse_binary_format(Lines *lines) {
  static const struct {
    size_t offset;
    const char *magic, *name, *way_out;
  } FORMATS[] = {{257, "ustar", "a tar archive", "unpack it with tar xf, and give the file within"},
                 {0, "\x93NUMPY", "NumPy's npy", "save the array with numpy.savetxt"},
                 {0, "\x80\2", "a Python pickle", "save the graph as GraphML or CSV"},
                 {0, "\x80\3", "a Python pickle", "save the graph as GraphML or CSV"},
                 {0, "\x80\4", "a Python pickle", "save the graph as GraphML or CSV"},
                 {0, "\x80\5", "a Python pickle", "save the graph as GraphML or CSV"},
                 {0, "PAR1\x15", "Parquet", AS_CSV},
                 {0, "ARROW1", "Arrow or Feather", AS_CSV},
                 {0, "\x89HDF", "HDF5", AS_CSV},
                 {0, "SQLite format 3", "an SQLite database", AS_CSV},
                 {0, "MATLAB 5.0", "MATLAB's mat", AS_MATRIX_MARKET},
                 {0, "RDX3\n", "R's data", "save the table with write.csv"},
                 {0, "%PDF-", "PDF", AS_CSV},
                 {0, "\x89PNG", "a picture", AS_CSV}};
  const Text start = lines_peek_bytes(lines, 512);
  for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
    const size_t offset = FORMATS[i].offset, length = strlen(FORMATS[i].magic);
    const bool is_binary =
        text_contains(start, '\0') || FORMATS[i].magic[0] == '%' || FORMATS[i].magic[0] == '\x80';
    if (is_binary && offset + length <= start.length &&
        !memcmp(start.start + offset, FORMATS[i].magic, length))
      return refuse_format(lines, 0, FORMATS[i].name, FORMATS[i].way_out);
  }
  return lines_status(lines);
}

Text xml_root(Text text) {
  (void)text_take(&text, "\xEF\xBB\xBF");
  while (text.length && strchr(" \t\r\n", text.start[0])) text = text_after(text, 1);
  if (!text_starts_with(text, "<")) return text_of("");
  const bool is_declared = text_starts_with(text, "<?xml") || text_starts_with(text, "<!");
  while (text.length) {
    (void)text_take_until(&text, '<');
    if (text_starts_with(text, "!--"))
      while (text.length && !text_take(&text, "-->")) text = text_after(text, 1);
    else if (text_take(&text, "!doctype ") || (text.length && is_letter(text.start[0])))
      break;
  }
  Text name = {text.start, 0};
  while (name.length < text.length && !strchr(" \t\r\n>/[", text.start[name.length])) name.length++;
  if (text_contains(name, ':')) (void)text_take_until(&name, ':');
  if (text_is_among(name, "graphml gexf html table svg stata_dta")) return name;
  return text_of(is_declared ? "xml" : "");
}

static bool is_json(Text line) {
  return text_starts_with(line, "{\"") || text_starts_with(line, "[[") ||
         text_starts_with(line, "[{") || text_starts_with(line, "{ \"") ||
         text_is_among(line, "{ [");
}

static bool is_dot(const Sample *sample) {
  bool is_in_comment = false;
  for (size_t i = 0; i < sample->count; i++) {
    Text line = text_trim(sample->lines[i]), rest = line, word;
    is_in_comment |= text_starts_with(line, "/*");
    if (is_in_comment || text_starts_with(line, "//")) {
      is_in_comment &= !text_ends_with(line, '/');
      continue;
    }
    const bool has_brace = text_contains(line, '{') ||
                           (i + 1 < sample->count && text_is(text_trim(sample->lines[i + 1]), "{"));
    return word_next(&rest, &word) && has_brace && !text_contains(line, '\'') &&
           text_is_among(text_take_until(&word, '{'), "graph digraph strict");
  }
  return false;
}

// Its third line opens with a type such as RSA, and its fourth with a format of Fortran.
static bool is_harwell_boeing(const Sample *sample) {
  for (size_t i = 1; i < 3 && i + 1 < sample->count; i++) {
    Text rest = sample->lines[i], type;
    if (word_next(&rest, &type) && type.length == 3 && strchr("rcpi", lower_case(type.start[0])) &&
        strchr("ae", lower_case(type.start[2])) &&
        text_starts_with(text_trim(sample->lines[i + 1]), "(") &&
        text_to_counts(rest, (uint64_t[4]){0}, 4) >= 3)
      return true;
  }
  return false;
}

Status refuse_text_format(const Lines *lines, const Sample *sample) {
  static const char *const OPENINGS[][3] = {
      {"tf2m-certificate", "a certificate", "give the graph first, and then the certificate"},
      {"33d32945", "SteinLib's STP", "keep only its lines 'E U V WEIGHT', without the E"},
      {"leda.graph", "LEDA's format", BY_NETWORKX("read_leda")},
      {"@nodes", "LEMON's LGF",
       "keep only the rows of its @arcs or @edges, and name their columns"},
      {"@arcs", "LEMON's LGF", "keep only the rows of its @arcs or @edges, and name their columns"},
      {"@edges", "LEMON's LGF",
       "keep only the rows of its @arcs or @edges, and name their columns"},
      {"nodedef>", "GUESS's GDF", "keep only the rows below edgedef>"},
      {"dl n", "UCINET's DL", BY_IGRAPH("Read_DL")},
      {"(tlp ", "Tulip's TLP", "export it as GML"},
      {"*node data", "Netdraw's VNA", "keep only the rows below *Tie data"},
      {"p cnf ", "a formula in DIMACS CNF", "give a graph"},
      {"\\begin{", "a table of LaTeX", AS_CSV}};
  const Text line = text_trim(sample->lines[0]), root = xml_root(sample->text);
  const uint64_t number = sample->numbers[0];
  for (size_t i = 0; i < COUNT_OF(OPENINGS); i++) {
    Text rest = line;
    if (!text_take(&rest, OPENINGS[i][0])) continue;
    const bool is_whole = OPENINGS[i][0][0] == '@'   ? !rest.length
                          : OPENINGS[i][0][0] == 'd' ? text_contains(rest, '=')
                                                     : true;
    if (is_whole) return refuse_format(lines, number, OPENINGS[i][1], OPENINGS[i][2]);
  }
  if (text_is(root, "gexf")) return refuse_format(lines, number, "GEXF", BY_NETWORKX("read_gexf"));
  if (root.length)
    return refuse_format(lines, number,
                         text_is_among(root, "html table") ? "HTML"
                         : text_is(root, "svg")            ? "a picture in SVG"
                                                           : "XML that is no GraphML",
                         "save the graph as GraphML or CSV");
  if (is_json(line))
    return refuse_format(lines, number, "JSON",
                         BY_NETWORKX("node_link_graph") ", or save its edges as CSV");
  if (is_dot(sample))
    return refuse_format(lines, number, "Graphviz's DOT", "convert it to GML with gv2gml");
  if (is_harwell_boeing(sample))
    return refuse_format(lines, number, "Harwell-Boeing", AS_MATRIX_MARKET);
  return TF2M_OK;
}
