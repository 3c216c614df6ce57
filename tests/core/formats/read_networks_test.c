// GraphML, GML and Pajek, by the features of their specifications.
#include <stdio.h>
#include <string.h>

#include "tests/support/reading.h"

#define PATH "3 a-b:1.5 b-c:2"
#define NODES "<node id='a'/><node id='b'/><node id='c'/>"
#define WEIGHT_KEY                                                                                 \
  "<key id='w' for='edge' attr.name='weight' attr.type='double'><default>2</default></key>"
#define GRAPHML(keys, body) "<graphml>" keys "<graph>" body "</graph></graphml>"
#define EDGES                                                                                      \
  "<edge source='a' target='b'><data key='w'>1.5</data></edge><edge source='b' target='c'/>"

static void reads_graphml(void **state) {
  (void)state;
  expect_graph(GRAPHML(WEIGHT_KEY, NODES EDGES), PATH);
  expect_graph(GRAPHML(WEIGHT_KEY, EDGES NODES), PATH);
  expect_graph(GRAPHML(WEIGHT_KEY,
                       "<node id='a'><port name='p'/><graph><node id='b'/></graph></node>"
                       "<node id='c'><data key='d'><y:node id='x'/></data></node>" EDGES),
               PATH);
  expect_graph(
      "<g:graphml xmlns:g='x'><g:key id='n' attr.name='name'/><g:graph><g:node id='n0'>"
      "<g:data key='n'>A &amp; <![CDATA[<B>]]></g:data></g:node><g:edge source='n0' target='n0'/>"
      "</g:graph></g:graphml>",
      "1 A & <B>-A & <B>:1");
  expect_reading((Input){.text = "<graphml><graph edgedefault='directed'/></graphml>"}, "0",
                 "directed");
  expect_reading(
      (Input){.text = GRAPHML("<key id='w' attr.name='km'/><key id='x' "
                              "attr.name='weight'><default>9</default></key>",
                              NODES "<edge source='a' target='b'><data key='w'>3</data></edge>"),
              .options.weight_column = "km"},
      "3 a-b:3", NULL);
  expect_error(GRAPHML("", NODES "\n<edge source='a' target='z'/>"),
               "input:2: no node has the id 'z'");
  expect_error(GRAPHML("", NODES NODES), "a second node");
  expect_error(GRAPHML("", "<hyperedge/>"), "hyperedge");
  expect_error(GRAPHML("", NODES EDGES), "a weight is missing");
  expect_error("<graphml><graph>", "truncated");
}

static void limits_xml(void **state) {
  (void)state;
  expect_graph("<!DOCTYPE graphml [<!ENTITY e 'a'>]>" GRAPHML(
                   "", "<node id='&e;'/><edge source='a' target='a'/>"),
               "1 a-a:1");
  expect_error("<!DOCTYPE graphml [<!ENTITY e SYSTEM 'no-such-file'>]>" GRAPHML("", "&e;"),
               "external entities");
  expect_error("<!DOCTYPE graphml [<!ENTITY a 'x'><!ENTITY b '&a;&a;'>]>" GRAPHML("", "&b;"),
               "expansion");
  expect_error("<!DOCTYPE graphml SYSTEM 'no-such-file'>" GRAPHML("", "&e;"), "external entities");
  char deep[2000] = "<graphml>";
  for (size_t at = strlen(deep); at + 4 < sizeof deep; at += 3) memcpy(deep + at, "<a>", 4);
  expect_error(deep, "nested past the limit");
}

static void reads_gml(void **state) {
  (void)state;
  expect_graph(
      "Creator \"x\"\ngraph\n[ node [ id 7 label \"a\" ] node [ label \"b\" id -1 ] # a remark\n"
      "node [ id 3 name \"c\" graphics [ id 4 ] ] edge [ source 7 target -1 value 1.5 ]\n"
      "edge [ value NP.FLOAT64(2.0) target 3 source -1 ] ]",
      PATH);
  expect_graph("graph [ node [ id 1 label \"&#233;&amp;&x\" ] edge [ source 1 target 1 ] ]",
               "1 é&&x-é&&x:1");
  expect_reading((Input){.text = "graph [ node [ id 1 label \"a\" ] node [ id 2 label \"a\" ] edge "
                                 "[ source 1 target 2 ] ]"},
                 "2 1-2:1", "go by their ids");
  expect_error("graph [ node [ id 1 ]\n", "truncated");
  expect_error("graph [ edge [ source 1 ] ]", "a source and a target");
  expect_error("graph [ node [ id 1 ] edge [ source 1 target 1 weight NAN ] ]",
               "not a finite number");
}

static void reads_pajek(void **state) {
  (void)state;
  expect_graph("*Vertices 3\n1 \"a\" 0.1 0.2\n2 b\n3 \"c\"\n*Arcs\n1 2 1.5 c Blue\n*Edges\n3 2 2\n",
               PATH);
  expect_graph("*vertices 4\n*edgeslist\n1 2 3\n*edges\n2 3 c Red\n", "4 1-2:1 1-3:1 2-3:1");
  expect_graph("*Vertices 3 1\n*Matrix\n0 7\n*Vector v\n*Vertices 3\n1\n2\n3\n", "3 1-3:7");
  expect_reading((Input){.text = "*Vertices 2\n2 \"b\"\n*Edges\n1 2\n"}, "2 1-2:1",
                 "by their numbers");
  expect_error("*Vertices 2\n*Edges\n1 3\n", "input:3: vertex '3' is out of range");
  expect_error("*Vertices 2\n*Matrix\n0 1\n", "truncated");
}

static void notes_what_may_surprise(void **state) {
  (void)state;
#define GENERAL "%%MatrixMarket matrix coordinate real general\n2 2 2\n"
  expect_reading((Input){.text = GENERAL "1 2 5\n1 2 5\n"}, "2 1-2:5", "SciPy would add");
  expect_graph(GENERAL "1 2 5\n2 1 5\n", "2 1-2:5");
  expect_reading((Input){.text = "TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: "
                                 "EUC_2D\nNODE_COORD_SECTION\n0 0.1 0.1\n1 0.2 0.3\n"},
                 "2 0-1:0", "rounded to 0");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(reads_graphml),
      cmocka_unit_test(limits_xml),
      cmocka_unit_test(reads_gml),
      cmocka_unit_test(reads_pajek),
      cmocka_unit_test(notes_what_may_surprise),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
