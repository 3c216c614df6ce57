// Rendering the formats that declare their nodes: GraphML, GML and Pajek.
#include "fuzz/case/render.h"
#include "fuzz/case/spelling.h"

// A name is the prefix and the vertex's number, spelt with the format's escapes.
typedef struct {
  const char *prefix, *escaped;
} Naming;

static Naming choose_naming(const Pen *pen) {
  static const Naming NAMINGS[] = {{"", ""},
                                   {"v", "v"},
                                   {"caf\xC3\xA9 ", "caf&#233; "},
                                   {"a&\"<b> ", "a&amp;&quot;&lt;b&gt; "},
                                   {"\xC3\xBF#", "&#xFF;#"}};
  const Naming naming = NAMINGS[random_below(pen->random, COUNT_OF(NAMINGS))];
  pen->rendering->label_prefix = naming.prefix;
  pen->rendering->names_all_vertices = true;
  return naming;
}

static bool choose_weights(const Pen *pen) {
  const bool has_weights = !random_one_in(pen->random, 4);
  if (!has_weights) make_unweighted(pen);
  return has_weights;
}

// Either the ids are the names, or they are numbers from 0 and the names are data.
static void render_id(const Pen *pen, const char *before, Naming naming, bool is_name, Vertex v,
                      bool may_be_flawed) {
  const bool is_flawed = may_be_flawed && takes_flaw(pen, FLAW_VERTEX, 2 * pen->graph->edge_count);
  (void)fprintf(pen->out, "%s%s%u", before, is_name ? naming.escaped : "",
                is_flawed ? pen->graph->vertex_count + 1 : v + is_name);
}

static void render_graphml_edge(const Pen *pen, Naming naming, bool by_names, CaseEdge edge,
                                bool has_weights, Weight fallback) {
  render_id(pen, by_names ? "<edge source=\"" : "<edge source=\"n", naming, by_names, edge.v, true);
  if (!takes_flaw(pen, FLAW_MISSING, pen->graph->edge_count))
    render_id(pen, by_names ? "\" target=\"" : "\" target=\"n", naming, by_names, edge.u, true);
  render_choice(pen, "\">|\" id=\"e\">|\"><desc>5</desc>|\"><data key=\"k\">7</data>");
  if (has_weights &&
      (edge.weight != fallback || random_one_in(pen->random, 2) || pen->wishes.flaw == FLAW_MARK)) {
    render_choice(pen, "<data key=\"w\">|<data key='w'> ");
    render_weight(pen, edge.weight, '.', false);
    (void)fputs("</data>", pen->out);
  }
  (void)fputs("</edge>\n", pen->out);
  if (takes_flaw(pen, FLAW_LINE, pen->graph->edge_count))
    render_choice(pen,
                  "<hyperedge/>\n|</edge>\n|<node/>\n|&unknown;\n|</graph><graph>\n|<a b=c>\n");
}

void render_graphml(const Pen *pen) {
  const Case *graph = pen->graph;
  const Naming naming = choose_naming(pen);
  const bool by_names = random_one_in(pen->random, 2), has_weights = choose_weights(pen),
             are_nodes_last = random_one_in(pen->random, 4);
  const Weight fallback = graph->edge_count ? graph->edges[0].weight : 1;
  render_choice(
      pen, "|<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n|<?xml version='1.0'?><!-- <gexf> -->\n|"
           "<!DOCTYPE graphml [<!ENTITY e \"plain\">]>\n");
  (void)fputs("<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
              "<key id=\"n\" for=\"node\" attr.name=\"name\" attr.type=\"string\"/>\n"
              "<key id=\"m\" for=\"node\" attr.name=\"weight\" "
              "attr.type=\"int\"><default>9</default></key>\n"
              "<key id=\"k\" for=\"edge\" attr.name=\"kind\" attr.type=\"string\"/>\n",
              pen->out);
  if (has_weights) {
    if (pen->wishes.needs_flags) pen->rendering->columns[2][1] = "w";
    render_choice(pen, pen->wishes.flaw ? "<key id=\"w\" attr.name=\"weight\">"
                       : pen->wishes.needs_flags
                           ? "<key id=\"x\" attr.name=\"weight\"><default>7</default></key>"
                             "<key id=\"w\" attr.name=\"w\">"
                           : "<key id=\"w\" for=\"edge\" attr.name=\"weight\" "
                             "attr.type=\"double\">|<key id=\"w\" attr.name=\"length\">|"
                             "<key id=\"w\" for=\"all\" attr.name=\"weight\">");
    (void)fprintf(pen->out, "<default>%se%d</default></key>\n", digits(fallback).text,
                  pen->rendering->exponent);
  }
  (void)fputs("<graph edgedefault=\"undirected\">\n", pen->out);
  for (int part = 0; part < 2; part++) {
    for (Vertex v = 0; part == are_nodes_last && v < graph->vertex_count; v++) {
      render_id(pen, by_names ? "<node id=\"" : "<node id=\"n", naming, by_names, v, false);
      (void)fprintf(pen->out, by_names ? "\"/>\n" : "\"><data key=\"n\">%s%u</data></node>\n",
                    naming.escaped, v + 1);
    }
    for (size_t i = 0; part != are_nodes_last && i < graph->edge_count; i++)
      render_graphml_edge(pen, naming, by_names, graph->edges[i], has_weights, fallback);
  }
  mark_cut(pen);
  (void)fputs("</graph>\n</graphml>\n", pen->out);
}

void render_gml(const Pen *pen) {
  const Case *graph = pen->graph;
  const Naming naming = choose_naming(pen);
  const bool has_weights = choose_weights(pen);
  const char *weight = random_one_in(pen->random, 2) || pen->wishes.flaw ? " weight " : " value ";
  if (has_weights && pen->wishes.needs_flags)
    pen->rendering->columns[2][1] = "w", weight = " weight 7 w ";
  render_choice(pen, "graph [\n|Creator \"a [b\"\nVersion 1\ngraph\n[\n  directed 0\n|# a "
                     "graph\ngraph[ label \"two\nlines\"\n");
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    (void)fprintf(pen->out, "node [ id %u %s \"%s%u\"", v,
                  random_one_in(pen->random, 2) ? "label" : "name", naming.escaped, v + 1);
    render_choice(pen, "]\n|\n]\n| graphics [ id 0 label \"x\" ] ]\n| weight 4 ] # a remark ]\n");
  }
  for (size_t i = 0; i < graph->edge_count; i++) {
    render_id(pen, "edge [ target ", naming, false, graph->edges[i].u, true);
    if (!takes_flaw(pen, FLAW_MISSING, graph->edge_count))
      render_id(pen, " source ", naming, false, graph->edges[i].v, true);
    render_choice(pen, "|| label \"7\"| id 3| graphics [ width 2 ]");
    if (has_weights) {
      (void)fputs(weight, pen->out);
      render_weight(pen, graph->edges[i].weight, '.', false);
    }
    (void)fputs(" ]\n", pen->out);
    if (takes_flaw(pen, FLAW_LINE, graph->edge_count))
      render_choice(pen, "node [ id 0 ]\n|7 7\n|] ]\n|node [ ]\n|] graph [\n");
  }
  mark_cut(pen);
  (void)fputs("]\n", pen->out);
}

static void render_pajek_matrix(const Pen *pen) {
  const Vertex count = pen->graph->vertex_count;
  make_complete(pen->graph);
  pen->rendering->mirror = 1;
  (void)fputs("*Matrix\n", pen->out);
  for (Vertex row = 0; row < count; row++)
    for (Vertex column = 0; column < count; column++)
      render_entry(pen, row, column, column < row, column + 1 < count ? " " : "\n");
  drop_zeros(pen->graph);
}

void render_pajek(const Pen *pen) {
  const Case *graph = pen->graph;
  const bool has_labels = random_one_in(pen->random, 2),
             has_lists = !choose_weights(pen) && random_one_in(pen->random, 2);
  render_choice(pen, "*Vertices|*vertices|% a graph\n*Network a name\n*Vertices");
  (void)fprintf(pen->out, " %u\n", graph->vertex_count);
  for (Vertex v = 0; has_labels && v < graph->vertex_count; v++) {
    (void)fprintf(pen->out, "%u \"caf\xC3\xA9 %u\"", v + 1, v + 1);
    render_choice(pen, "\n| 0.1 0.2 ellipse\n");
  }
  pen->rendering->label_prefix = has_labels ? "caf\xC3\xA9 " : NULL;
  pen->rendering->names_all_vertices = true;
  if (!pen->wishes.is_sparse && random_one_in(pen->random, 6)) {
    render_pajek_matrix(pen);
    return;
  }
  for (size_t i = 0; i == 0 || i < graph->edge_count; i++) {
    if (i == 0 || random_one_in(pen->random, 8))
      render_choice(pen, has_lists ? "*Edgeslist\n|*Arcslist\n" : "*Edges\n|*arcs :1 \"a\"\n");
    if (i == graph->edge_count) break;
    render_vertex(pen, graph->edges[i].u);
    (void)fputc(' ', pen->out);
    render_vertex(pen, graph->edges[i].v);
    while (has_lists && i + 1 < graph->edge_count && graph->edges[i + 1].u == graph->edges[i].u)
      (void)fprintf(pen->out, " %u", graph->edges[++i].v + 1);
    if (!has_lists && (graph->edges[i].weight != 1 || pen->rendering->exponent))
      (void)fputc(' ', pen->out), render_weight(pen, graph->edges[i].weight, '.', false);
    render_choice(pen, has_lists ? "\n" : "\n|\n| c Blue w 3\n");
    if (takes_flaw(pen, FLAW_LINE, graph->edge_count))
      render_choice(pen, "*Vertices 1\n|*Things\n|x y\n");
  }
  render_choice(pen, "||*Partition p\n*Vertices 2\n1\n2\n");
}
