// Edge lists, CSV and TSV: separators, titles, headers, columns, quotes and decimal marks.
#include "tests/support/reading.h"

#define PATH "3 a-b:1.5 b-c:2"

static void finds_the_separator(void **state) {
  (void)state;
  expect_graph("a b 1.5\nb  c\t2 # remark\n", PATH);
  expect_graph("a,b,1.5\nb, c , 2,\n", PATH);
  expect_graph("a , b , 1.5\nb , c , 2\n", PATH);
  expect_graph("a;b;1,5\nb;c;2\n", PATH);
  expect_graph("a|b|1.5\nb|c|2\n", PATH);
  expect_graph("a\tb\t1,5\nb c 2\n", PATH);
  expect_graph("a b 1,5\nb c 2\n", PATH);
  expect_graph("sep=;\na;b;1.5\nb;c;2\n", PATH);
  expect_graph("a b {'weight': 1.5}\nb c {'weight': 2}\n", PATH);
  expect_graph("a b {}\n", "2 a-b:1");
  expect_graph("10 20\t5\t99\n20 30\t6\t99\n", "3 10-20:5 20-30:6");
  expect_graph("New York\tLos Angeles\nLos Angeles\tSt Paul, MN\n",
               "3 New York-Los Angeles:1 Los Angeles-St Paul, MN:1");
  expect_error("a b\t3\nb c\t4\n", "--format edges or --format tsv");
  expect_reading((Input){.text = "a b\t3\n", .name = "x.tsv"}, "2 a b-3:1", NULL);
  expect_reading((Input){.text = "a b\t3\n", .options.format = FORMAT_EDGES}, "2 a-b:3", NULL);
  expect_reading((Input){.text = "a b,3\n", .options.format = FORMAT_CSV}, "2 a b-3:1", NULL);
}

static void keeps_labels_as_text(void **state) {
  (void)state;
  expect_graph("1000000000000000000 0\n007 7\n7 0\n", "4 1000000000000000000-0:1 0-7:1 007-7:1");
  expect_graph("a#1 #b\n% remark\n\"#b\" \"c d\"\n", "3 a#1-#b:1 #b-c d:1");
  expect_graph("\" a,\"\"\",b\n\"x\r\n\ny\",b\n", "3  a,\"-b:1 b-x\r\n\ny:1");
  expect_graph("a,\"x y\nx y\nx y\"\n", "2 a-x y\nx y\nx y:1");
  expect_graph("a,\"x\x1A\n\xEF\xBB\xBFy\x1A\nz\"\x1A", "2 a-x\x1A\n\xEF\xBB\xBFy\x1A\nz:1");
  expect_graph("'=1+1,'b\n", "2 =1+1-'b:1");
  expect_reading((Input){.text = "a,b\n#c,b\n"}, "2 a-b:1", "input:2: 1 comments look like edges");
  expect_error("a,b\n\"c,d\n", "input:2: a quote is never closed");
  expect_error("a,b\n\"c\"x,d\n", "quotes do not enclose");
  expect_error("a,b\nb,c\nd", "input:3: expected two labels");
  expect_error("a,b\nb,c\n,d\n", "expected two labels");
}

static void finds_the_header(void **state) {
  (void)state;
  expect_graph("source,target,weight\na,b,1.5\n,,\nsource,target,weight\nb,c,2\n", PATH);
  expect_graph("Type;WEIGHT;To;From\nx;1,5;b;a\ny;2;c;b\n", PATH);
  expect_graph(",u,v,cost\n0,a,b,1.5\n1,b,c,2\n", PATH);
  expect_graph("weight,p,q\n1.5,a,b\n2,b,c\n", PATH);
  expect_graph("from,to,\"weight\n(kg)\"\na,b,1.5\nb,c,2\n", PATH);
  expect_graph("from to\na b\n", "2 a-b:1");
  expect_graph("source,target\n", "0");
  expect_reading((Input){.text = "Saved,May\nfrom,to\na,b\n"}, "2 a-b:1", "taken as a title");
  expect_reading((Input){.text = "u,v\na,b\n"}, "2 a-b:1", "taken as a header");
  expect_graph("source target\nsource a\n", "3 source-target:1 source-a:1");
  expect_graph("x y\nu v\n", "4 x-y:1 u-v:1");
  expect_reading((Input){.text = "Roads, 2024,\n\nfrom,to,weight\na,b,1.5\nb,c,2\n"}, PATH,
                 "taken as a title");
  expect_reading((Input){.text = "The roads of our town\nfrom to weight\na b 1.5\nb c 2\n"}, PATH,
                 "taken as a title");
  expect_reading((Input){.text = "Roads\na,b,1.5\nb,c,2\n"}, PATH, "taken as a title");
  expect_reading((Input){.text = "Our roads\n10 20 3\n20 30 4\n"}, "3 10-20:3 20-30:4",
                 "taken as a title");
  expect_reading((Input){.text = "von,nach,km\na,b,1.5\nb,c,2\n"}, PATH,
                 "the column 'km' is the weight");
  expect_reading((Input){.text = "i j\n10 20\n"}, "2 10-20:1", "--header no");
  expect_reading((Input){.text = "who,whom\na,b\n", .options.header = TF2M_HEADER_YES}, "2 a-b:1",
                 NULL);
  expect_reading((Input){.text = "from,to\n", .options.header = TF2M_HEADER_NO}, "2 from-to:1",
                 NULL);
  expect_reading((Input){.text = "who,whom\na,b\nb,c\nc,a\n"}, "5 who-whom:1 a-b:1 a-c:1 b-c:1",
                 "--header yes");
  expect_reading((Input){.text = "4 3\n1 2\n2 3\n2 4\n"}, "4 4-3:1 4-2:1 3-2:1 1-2:1",
                 "--header yes");
  expect_reading((Input){.text = "from,to,weight\na,b,1\nc,,\n"}, "3 a-b:1",
                 "name a vertex and no edge");
}

static void finds_the_weight(void **state) {
  (void)state;
  const char *two = "from,to,Cost,Size (m)\na,b,7,1.5\nb,c,8,2\n";
  expect_error(two, "could be 'Cost' or 'Size (m)'; choose with --weight-column");
  expect_reading((Input){.text = two, .options.weight_column = "size"}, PATH, NULL);
  expect_reading((Input){.text = two, .options.weight_column = "4"}, PATH, NULL);
  expect_reading((Input){.text = two, .options.unweighted = true}, "3 a-b:1 b-c:1", NULL);
  expect_refusal((Input){.text = two, .options.weight_column = "age"}, "there is no column 'age'");
  expect_refusal((Input){.text = two, .options.weight_column = "to"}, "also an end");
  expect_reading(
      (Input){.text = "# p q year km\na b 1999 1.5\nb c 2000 2\n", .options.weight_column = "km"},
      PATH, NULL);
  expect_reading(
      (Input){.text = "from,to,L\xE4nge\na,b,1.5\nb,c,2\n", .options.weight_column = "Länge"}, PATH,
      "Windows-1252");
  expect_reading((Input){.text = "from,to,year\na,b,1999\n"}, "2 a-b:1", "no column is a weight");
  expect_graph("a,b,1.5,x,1999\nb,c,2,y,2000,z\n", PATH);
}

static void never_guesses_a_weight(void **state) {
  (void)state;
  expect_error("a,b,nan\nc,d,2\n", "input:1: the weight 'nan'");
  expect_error("a,b,heavy\nb,c,2\n", "input:1: the weight 'heavy'");
  expect_error("a b 1\nb c\n", "input:2: the weight is missing");
  expect_error("a b\nb c 2\n", "3 fields, but line 1 has 2");
  expect_error("from,to,weight\na,b,1,5\n", "4 fields, but line 1 has 3");
  expect_error("a,b,\"1,500\"\n", "decimals or thousands");
  expect_error("a;b;1.200\nb;c;2,5\n", "one may separate thousands");
  expect_graph("a;b;1,500\n", "2 a-b:1.5");
  expect_graph("a\tb\t1,500\nb\tc\t2,0\n", PATH);
  expect_reading((Input){.text = "a;b;1.500\n"}, "2 a-b:1.5", "read as a decimal mark");
  expect_reading((Input){.text = "a b −1.5D0\nb c -2\n", .options.absolute = true}, PATH, NULL);
}

static void refuses_what_only_looks_like_an_edge_list(void **state) {
  (void)state;
  expect_error("", "the input is empty");
  expect_error("% bip unweighted\n1 1\n", "bipartite");
  expect_error("<?xml version=\"1.0\"?>\n", "XML");
  expect_error("{\"nodes\": []}\n", "JSON");
  expect_error("graph G {\n", "DOT");
  expect_error("tf2m-certificate 1\nm 1 2\n", "a certificate");
  expect_refusal((Input){.text = "a b\nc d\n", .options.limits.vertices = 3},
                 "input:2: too many vertices");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(finds_the_separator),
      cmocka_unit_test(keeps_labels_as_text),
      cmocka_unit_test(finds_the_header),
      cmocka_unit_test(finds_the_weight),
      cmocka_unit_test(never_guesses_a_weight),
      cmocka_unit_test(refuses_what_only_looks_like_an_edge_list),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
