// One sentence for each verdict, and for what a solver has done.
#include "api/reason.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "core/formats/certificate/certificate_text.h"
#include "core/formats/text/words.h"

typedef struct {
  const Instance *instance;
  const Certificate *certificate;
  const Verification *found;
  Sentence *sentence;
} Speech;

// Adds a phrase whole or not at all, so that no character is cut in two.
__attribute__((format(printf, 2, 3))) static void say(const Speech *speech, const char *format,
                                                      ...) {
  static const char ellipsis[] = "...";
  Sentence *sentence = speech->sentence;
  if (sentence->is_full) return;
  char *end = sentence->text + sentence->length;
  const size_t room = sizeof sentence->text - sizeof ellipsis - sentence->length;
  va_list arguments;
  va_start(arguments, format);
  const size_t length = (size_t)vsnprintf(end, room + 1, format, arguments);
  va_end(arguments);
  sentence->is_full = length > room;
  if (sentence->is_full)
    memcpy(end, ellipsis, sizeof ellipsis);
  else
    sentence->length += length;
}

static void say_vertices(const Speech *speech, const Vertex *vertices, size_t count) {
  for (size_t i = 0; i < count; i++) {
    if (i > 0) say(speech, " ");
    if (vertices[i] >= speech->instance->vertex_count) {
      say(speech, "(vertex index %" PRIu32 ")", vertices[i]);
      continue;
    }
    char buffer[LABEL_BUFFER_SIZE];
    const char *label = labels_text(speech->instance->labels, vertices[i], buffer);
    const char *quote = strpbrk(label, " \t") ? "\"" : "";
    say(speech, "%s%s%s", quote, excerpt(text_of(label)).text, quote);
  }
}

static void say_witness(const Speech *speech, const char *before, const char *after) {
  say(speech, "%s", before);
  say_vertices(speech, speech->found->vertices, witness_vertex_count(speech->found));
  say(speech, "%s", after);
}

static void say_number(const Speech *speech, const char *before, Wide units, int32_t exponent) {
  char text[DECIMAL_TEXT_SIZE];
  (void)decimal_format(decimal_of(units, exponent), text);
  say(speech, "%s%s", before, text);
}

static void say_bad_row(const Speech *speech) {
  // What stands before and after the witness's vertices.
  static const char *const faults[][2] = {
      [ROW_FAULT_NONE] = {"it is not valid", ""},
      [ROW_FAULT_MALFORMED] = {"it is malformed", ""},
      [ROW_FAULT_NEGATIVE_PRICE] = {"its price is negative", ""},
      [ROW_FAULT_UNKNOWN_VERTEX] = {"the graph has no vertex ", ""},
      [ROW_FAULT_REPEATED_VERTEX] = {"it repeats the vertex ", ""},
      [ROW_FAULT_UNKNOWN_EDGE] = {"the graph has no edge ", ""},
      [ROW_FAULT_REPEATED_EDGE] = {"it repeats the edge ", ""},
      [ROW_FAULT_NOT_FORBIDDEN] = {"the triangle ", " is not forbidden"},
      [ROW_FAULT_EDGE_NOT_LEAVING] = {"the edge ", " does not leave the blossom"},
      [ROW_FAULT_EVEN_F] = {"a blossom needs an odd number of edges, and it has an even one", ""},
      [ROW_FAULT_NOT_EARLIER] = {"it names a row that is not an earlier one", ""},
      [ROW_FAULT_TOO_LARGE] = {"its coefficients overflow", ""}};
  const Verification *found = speech->found;
  say(speech, "row %zu of the triangle, blossom and half lines is not valid: ", found->row + 1);
  say_witness(speech, faults[found->row_fault][0], faults[found->row_fault][1]);
}

static void say_piece(const Speech *speech) {
  const Verification *found = speech->found;
  say(speech, "piece %zu ", found->row + 1);
  if (found->reason == REASON_PIECE_TOO_LARGE) {
    say(speech, "needs more memory than the limit of %d fields in a table and %d states in all",
        MOST_FIELDS, MOST_STATES);
  } else if (found->reason == REASON_PIECE_NOT_PROVED) {
    say(speech, "does not hold: some set has less defect on it than is claimed");
  } else if (witness_vertex_count(found) > 0) {
    say_witness(speech, "is not valid: the vertex ", " is in a piece already, or not in the graph");
  } else {
    say(speech, "is not valid: its defect is negative or too large");
  }
}

static void say_trail(const Speech *speech) {
  const Verification *found = speech->found;
  const bool is_scaled = speech->certificate->scale != 0;
  say(speech, "budget %" PRIu64 " does not hold: an augmenting trail of cost %" PRIu64,
      speech->certificate->budget, found->trail_cost);
  say_number(speech, " gains ", found->gain, proof_exponent(speech->instance, speech->certificate));
  say(speech, "%s: ", is_scaled ? " in the scaled weights" : "");
  say_vertices(speech, found->trail, found->trail_length + 1);
}

static void say_unproved_claim(const Speech *speech) {
  static const char *const sources[] = {[TF2M_PROOF_NONE] = "the sum of the positive weights gives",
                                        [TF2M_PROOF_LOCAL] = "the budget gives",
                                        [TF2M_PROOF_DUAL] = "the prices give"};
  tf2m_result figures;
  result_set_verified(&figures, speech->instance, speech->certificate, speech->found);
  say_number(speech, "the claim ", speech->certificate->claim, -RATIO_DIGITS);
  say(speech, " is not proved: %s the upper bound %s, so the weight %s is proved only to reach %s",
      sources[speech->found->proof], figures.upper_bound, figures.weight, figures.guarantee);
  say(speech, " of the optimum");
}

static void say_length(const Speech *speech, const char *before, Wide length) {
  say_number(speech, before, length, proof_exponent(speech->instance, speech->certificate));
}

static void say_unproved_tour_bound(const Speech *speech) {
  say_length(speech, "the tour bound ", speech->certificate->tour.length);
  say_length(speech, " is not proved: the certificate gives only ", speech->found->tour_bound);
}

static void say_verified_tour_bound(const Speech *speech) {
  const TourClaim *tour = &speech->certificate->tour;
  say_length(speech, "every tour has length at least ", tour->length);
  if (tour->distances == TF2M_DISTANCES_ONE_TWO)
    say(speech, " with distance 1 on the edges and 2 elsewhere, and every 2-edge-connected "
                "spanning subgraph has at least as many edges");
  else
    say(speech, " with the weights as distances");
}

static void say_refutation(const Speech *speech) {
  // What stands before and after the witness's vertices.
  static const char *const reasons[][2] = {
      [REASON_NONE] = {"it is refuted without a reason", ""},
      [REASON_UNKNOWN_EDGE] = {"the matching has the pair ", ", which is not an edge of the graph"},
      [REASON_REPEATED_EDGE] = {"the matching repeats the edge ", ""},
      [REASON_OVERLOADED_VERTEX] = {"vertex ", " is overloaded: its degree is above 2"},
      [REASON_FORBIDDEN_TRIANGLE] = {"the matching contains the forbidden triangle ", ""},
      [REASON_BAD_VERTEX_PRICE] = {"the price of vertex ", " is negative or has no vertex"},
      [REASON_BAD_SCALE] = {"the scale is too small or too large for this graph", ""},
      [REASON_BAD_SHIFT] = {"a tour bound needs 3 vertices, and shifted weights that fit 63 bits",
                            ""},
      [REASON_OVERFLOW] = {"the prices overflow: they are too large to add up", ""},
      [REASON_WEIGHT_NOT_HELD] = {"the matched edge ", " is too negative to prove a claim"}};
  const Reason reason = speech->found->reason;
  if (speech->certificate->tour.distances && reason < REASON_CLAIM_NOT_PROVED)
    say(speech, "among the edges of positive shifted weight, ");
  if (reason == REASON_TOUR_BOUND_NOT_PROVED)
    say_unproved_tour_bound(speech);
  else if (reason == REASON_BAD_ROW)
    say_bad_row(speech);
  else if (reason == REASON_BAD_PIECE || reason == REASON_PIECE_NOT_PROVED)
    say_piece(speech);
  else if (reason == REASON_AUGMENTING_TRAIL)
    say_trail(speech);
  else if (reason == REASON_CLAIM_NOT_PROVED)
    say_unproved_claim(speech);
  else
    say_witness(speech, reasons[reason][0], reasons[reason][1]);
}

static void say_verified(const Speech *speech) {
  const Certificate *certificate = speech->certificate;
  say(speech, "the matching is feasible");
  if (certificate->budget != 0)
    say(speech, ", and a local optimum for budget %" PRIu64 "%s", certificate->budget,
        certificate->scale != 0 ? " in the scaled weights" : "");
  if (!certificate->has_claim) return;
  say_number(speech, ", and weighs at least ", certificate->claim, -RATIO_DIGITS);
  say(speech, " of the optimum");
}

static void say_undecided(const Speech *speech) {
  say(speech, "the matching is feasible, but ");
  if (speech->found->reason == REASON_PIECE_TOO_LARGE)
    say_piece(speech);
  else
    say(speech, "the check of its proof was stopped");
}

Sentence describe_verification(const Instance *instance, const Certificate *certificate,
                               const Verification *found) {
  Sentence sentence = {.length = 0};
  const Speech speech = {instance, certificate, found, &sentence};
  if (found->verdict == TF2M_REFUTED)
    say_refutation(&speech);
  else if (found->verdict == TF2M_VERIFIED && certificate->tour.distances)
    say_verified_tour_bound(&speech);
  else if (found->verdict == TF2M_VERIFIED)
    say_verified(&speech);
  else
    say_undecided(&speech);
  return sentence;
}

Sentence describe_deed(const Instance *instance, const char *prefix, const Report *report) {
  Sentence sentence = {0};
  const Speech speech = {.instance = instance, .sentence = &sentence};
  say(&speech, "%s%s", prefix, report->deed);
  for (size_t i = 0; i < report->trail_length; i++) {
    const TrailEdge edge = report->trail[i];
    char weight[DECIMAL_TEXT_SIZE];
    (void)decimal_format(
        instance_written_weight(instance, instance_find_edge(instance, edge.from, edge.to)),
        weight);
    say(&speech, "%s %s ", i == 0 ? ":" : ",", edge.is_added ? "add" : "remove");
    say_vertices(&speech, &edge.from, 1);
    say(&speech, " - ");
    say_vertices(&speech, &edge.to, 1);
    say(&speech, " (%s)", weight);
  }
  return sentence;
}

Status require_feasible(const Instance *instance, const Certificate *certificate,
                        const char *subject, Wide *weight, Error *error) {
  const Certificate matching = {.matching = certificate->matching,
                                .matching_count = certificate->matching_count};
  Verification found;
  Status status = verify_certificate(paper_problem(instance), &matching, NULL, &found);
  if (status == TF2M_OK && !found.is_feasible)
    status = fail(error, TF2M_MISMATCH, "%s is not feasible: %s", subject,
                  describe_verification(instance, &matching, &found).text);
  *weight = found.weight;
  verification_free(&found);
  return status;
}

size_t witness_vertex_count(const Verification *found) {
  size_t count = 0;
  while (found->verdict == TF2M_REFUTED && count < 3 && found->vertices[count] != NO_VERTEX)
    count++;
  return count;
}
