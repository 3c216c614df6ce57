// A program that is compiled with this release's tf2m.h. It uses what de93ee2 did not have.
#include <inttypes.h>
#include <string.h>
#include <tf2m.h>

static void read_a_table(void) {
  static const char TEXT[] = "cost,a,b\n3,Ann,Bo\n4,BO,Cy\n";
  tf2m_instance *graph;
  tf2m_read_options *options = tf2m_read_options_new();
  tf2m_read_options_set_ends(options, "a,b");
  tf2m_read_options_set_weight_column(options, "cost");
  tf2m_read_options_set_labels(options, TF2M_LABELS_FOLD);
  tf2m_instance_parse(TEXT, strlen(TEXT), "table.csv", options, &graph, NULL);
  const tf2m_reading *reading = tf2m_instance_reading(graph);
  printf("%zu vertices, %s, ends %zu and %s, weight %s, unweighted %d\n",
         tf2m_instance_vertex_count(graph), reading->format, reading->ends[0].number,
         reading->ends[1].name, reading->weight.name, reading->is_unweighted);
  printf("header %" PRIu64 ", skipped %" PRIu64 "\n", reading->header_line, reading->skipped_count);
}

static void solve_and_bound(tf2m_instance *graph) {
  tf2m_options *options = tf2m_options_new();
  tf2m_options_set_eps(options, 0, NULL);
  tf2m_result *result;
  tf2m_solve(graph, options, &result, NULL);
  printf("weight %s\n", tf2m_result_text(result, TF2M_WEIGHT));
  const tf2m_statistic *figure;
  for (size_t i = 0; (figure = tf2m_result_statistic(result, i)); i++)
    printf("statistic %s %d\n", figure->name, *figure->meaning && figure->value >= 0);
  tf2m_bound *bound;
  tf2m_bound_tours(graph, TF2M_DISTANCES_WEIGHTS, options, &bound, NULL);
  const tf2m_bound_facts *facts = tf2m_bound_get(bound);
  printf("ceiling %s, factor %zu, up to %" PRIu32 "\n", facts->ceiling, facts->factor_count,
         facts->factor[3].v);
}

static void read_a_matching(void) {
  tf2m_instance *graph;
  tf2m_certificate *matching;
  size_t count;
  tf2m_instance_read("masts.tf2m", NULL, &graph, NULL);
  tf2m_matching_read(graph, "masts.chosen.csv", &matching, NULL);
  tf2m_certificate_matching(matching, &count);
  printf("matching %zu\n", count);
}

int main(void) {
  tf2m_edge_table table = {.vertex_count = 4,
                           .edge_count = 6,
                           .edges = (tf2m_pair[]){{0, 1}, {1, 2}, {0, 2}, {2, 3}, {0, 3}, {1, 0}},
                           .doubles = (double[]){9, 8, 7, 2, 1, 0.5},
                           .labels = (const char *[]){"a", "b", "c", "d"}};
  tf2m_instance *graph;
  size_t culprit = 0;
  const tf2m_status status = tf2m_instance_from_table(&table, &culprit, &graph, NULL);
  printf("status %d, culprit %zu\n", status, culprit);
  table.duplicates = TF2M_DUPLICATES_SUM;
  tf2m_instance_from_table(&table, NULL, &graph, NULL);
  solve_and_bound(graph);
  read_a_table();
  read_a_matching();
  return 0;
}
