// The certificate parser against raw bytes. What it accepts must survive writing and reading, and
// the verifier must then say nothing false of it.

#include "api/handles.h"
#include "core/formats/certificate/certificate_text.h"
#include "fuzz/checks/exhibit.h"
#include "fuzz/checks/files/parser.h"

// A forbidden and an allowed triangle, a loop, and a weight too negative to hold.
static const char GRAPH[] = "from,to,weight\n1,2,4.5\n1,3,4\n2,3,4\n2,4,6\n3,4,1\n1,5,6\n3,a b,6\n"
                            "a b,a b,7\n4,5,-2\n4,a b,-1e30\n";

const char SAMPLE_CERTIFICATE[] = "tf2m-certificate 2\nclaim 0.5\nbudget 3\n"
                                  "m 1 2\nm 2 4\nm 1 5\nm 3 \"a b\"\nc scale 0.1\n"
                                  "vertex 1.5 1\nvertex 2 \"a b\"\ntriangle 0.5 1 2 3\n"
                                  "blossom 1 v 1 v 2 v 3 e 1 5 e 2 4 e 3 \"a b\"\n"
                                  "half 0.25 v 4 e 2 3 r 1 r 2\npiece 0.5 3 1 2 \"a b\"\n";

static Bytes written(const Instance *instance, const Certificate *certificate) {
  Bytes text = {0};
  FILE *stream = capture_open(&text);
  must(certificate_write(stream, instance, certificate, NULL));
  (void)fclose(stream);
  return text;
}

bool check_certificate_text(const Judge *judge, const Instance *instance,
                            const Certificate *certificate) {
  const Bytes text = written(instance, certificate);
  Certificate again = {0};
  Error error = {{0}};
  const Status status =
      certificate_read((Source){"copy", text.data, text.size}, NULL, instance, &again, &error);
  const bool same = status == TF2M_OK && same_certificate(&again, certificate) &&
                    again.has_claim == certificate->has_claim &&
                    again.claim == certificate->claim && again.scale == certificate->scale &&
                    again.tour.length == certificate->tour.length &&
                    again.tour.shift == certificate->tour.shift;
  const bool holds = expect(judge, CHECK_PARSER, same, "certificate_round_trip",
                            "writing and reading changes the certificate. %s", error.message);
  show_text(judge, "The round trip wrote:", text.data, text.size);
  certificate_free(&again);
  free(text.data);
  return holds;
}

static void judge_verdict(const Judge *judge, tf2m_instance *handle,
                          const tf2m_certificate *certificate) {
  const Instance *instance = handle_graph(handle);
  Optimum optimum = {0};
  Verification found = {0};
  tf2m_verification *shown = NULL;
  must(ref_brute_force(paper_problem(instance), 0, &optimum, NULL));
  const TourClaim *tour = &certificate->data.tour;
  must(tour->distances
           ? verify_tour_bound(instance, &certificate->data, NULL, &found)
           : verify_certificate(paper_problem(instance), &certificate->data, NULL, &found));
  must(tf2m_verify(handle, certificate, NULL, &shown, NULL));
  const bool is_verified = found.verdict == TF2M_VERIFIED;
  const bool is_claimed = is_verified && certificate->data.has_claim;
  size_t count = 0;
  (void)tf2m_verification_vertices(shown, &count);
  expect(judge, CHECK_PARSER,
         (!is_claimed || reaches_ratio(found.weight, certificate->data.claim, optimum.weight)) &&
             is_verified == (tf2m_verification_verdict(shown) == TF2M_VERIFIED) &&
             is_verified == (tf2m_verification_witness(shown) == TF2M_WITNESS_NONE) &&
             (!is_verified || count == 0),
         "certificate_verdict", "a false claim passes, or a verdict has the wrong witness: %s",
         tf2m_verification_reason(shown));
  verification_free(&found);
  tf2m_verification_free(shown);
}

void check_certificate_bytes(const Judge *judge, const uint8_t *bytes, size_t size) {
  Instance instance = {0};
  tf2m_instance *handle = NULL;
  must(read_instance((Source){"graph.csv", GRAPH, sizeof GRAPH - 1},
                     &(ReadOptions){.format = FORMAT_CSV, .threads = 1}, &instance, NULL));
  must(forbidden_set(&instance.forbidden, 1, 2, 3, false));
  must(handle_wrap(&instance, &handle));
  tf2m_certificate *certificate = NULL;
  Error error = {{0}};
  const Status status = tf2m_certificate_parse(handle, bytes, size, NULL, &certificate, &error);
  if (status != TF2M_OK)
    expect(judge, CHECK_PARSER,
           (status == TF2M_BAD_INPUT || status == TF2M_MISMATCH) && *error.message && !certificate,
           "certificate_error", "status %d comes with the message '%s'", (int)status,
           error.message);
  else if (check_certificate_text(judge, handle_graph(handle), &certificate->data))
    judge_verdict(judge, handle, certificate);
  tf2m_certificate_free(certificate);
  tf2m_instance_free(handle);
}
