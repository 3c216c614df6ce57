// tf2m: heavy triangle-free 2-matchings, each with a certificate. This is the whole public
// interface, for C and C++.
//
// Ownership. A handle that a function makes belongs to the caller, who releases it with the _free
// function of its type; those accept NULL. A failed call sets the handle that it would have made
// to NULL and leaves the others usable. Arguments are copied or used only during the call, unless
// a function says that it borrows one. A returned string belongs to the handle that it came from.
//
// Costs are for n vertices and m edges. A function that states none takes constant time.
//
// Threads. The library has no global state. Separate handles work from separate threads, and
// threads may share a handle that all of them pass as const.
//
// Exact numbers are decimal text such as "9.5" or "1e-8", in any locale, and valid in JSON.
#ifndef TF2M_H
#define TF2M_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define TF2M_VERSION "1.1.0"

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

// ---- Basics ----

// Whether a call did its work. A refuted certificate or an early stop is a result, not an error.
typedef enum {
  TF2M_OK = 0,
  TF2M_NO_MEMORY = 1,
  TF2M_BAD_ARGUMENT = 2,
  TF2M_BAD_INPUT = 3, // a file is malformed, ambiguous or past the limits
  TF2M_IO_ERROR = 4,  // after a failed write, errno has the cause
  TF2M_MISMATCH = 5   // a well-formed certificate or matching does not fit the instance
} tf2m_status;

// The cause of a failure, as one line for a person. The caller owns it; any call accepts NULL.
typedef struct {
  char message[1024];
} tf2m_error;

typedef struct tf2m_instance tf2m_instance;         // a graph and its forbidden triangles
typedef struct tf2m_read_options tf2m_read_options; // how to read one
typedef struct tf2m_options tf2m_options;           // how to solve or verify
typedef struct tf2m_result tf2m_result;             // what a solve has proved
typedef struct tf2m_certificate tf2m_certificate;   // a matching, its claim and the proof
typedef struct tf2m_verification tf2m_verification; // what the verifier made of a certificate

typedef uint32_t tf2m_vertex; // counts from 0
#define TF2M_NO_VERTEX UINT32_MAX

// The ends of an edge; those of a loop are equal.
typedef struct {
  tf2m_vertex u, v;
} tf2m_pair;

// The size of a buffer for one weight or one vertex number.
#define TF2M_TEXT_SIZE 64

// The version of the library that is linked, as a static string.
const char *tf2m_version(void);

// A few words for a status, as a static string.
const char *tf2m_status_text(tf2m_status status);

// ---- Making an instance ----

// Builds an instance in which every triangle is forbidden and vertex v has the label v + 1. With
// `weights` NULL each is 1. A pair may be repeated only with the same weight. O(n + m log m).
tf2m_status tf2m_instance_from_arrays(size_t vertex_count, size_t edge_count,
                                      const tf2m_pair *edges, const int64_t *weights,
                                      tf2m_instance **instance, tf2m_error *error);

// The same, with each weight as decimal text.
tf2m_status tf2m_instance_from_decimals(size_t vertex_count, size_t edge_count,
                                        const tf2m_pair *edges, const char *const *weights,
                                        tf2m_instance **instance, tf2m_error *error);

typedef enum {
  TF2M_FORBID_DEFAULT = 0, // what the file says, or else all
  TF2M_FORBID_ALL = 1,
  TF2M_FORBID_NONE = 2
} tf2m_forbid;

// What a pair that is repeated with different weights gets.
typedef enum {
  TF2M_DUPLICATES_ERROR = 0,
  TF2M_DUPLICATES_MAX = 1,
  TF2M_DUPLICATES_SUM = 2,
  TF2M_DUPLICATES_FIRST = 3
} tf2m_duplicates;

// Edges in columns. At most one column of weights is given, and with none each weight is 1.
typedef struct {
  size_t vertex_count, edge_count;
  const tf2m_pair *edges;
  const int64_t *integers;
  const double *doubles; // each stands for the shortest decimal that reads back as it
  const char *const *decimals;
  const char *const *labels; // of the vertices, distinct and in UTF-8; NULL numbers them from 1
  tf2m_duplicates duplicates;
} tf2m_edge_table;

// As tf2m_instance_from_arrays(). If an edge is at fault, `culprit` gets its index, unless it is
// NULL.
tf2m_status tf2m_instance_from_table(const tf2m_edge_table *table, size_t *culprit,
                                     tf2m_instance **instance, tf2m_error *error);

// Whether the first row of an edge list names its columns.
typedef enum { TF2M_HEADER_DETECT = 0, TF2M_HEADER_YES = 1, TF2M_HEADER_NO = 2 } tf2m_header;

// Which spellings are one label.
typedef enum {
  TF2M_LABELS_NORMAL = 0, // composed and decomposed Unicode; 2 and 2.0 if all labels are whole
  TF2M_LABELS_FOLD = 1,   // also those that differ in letter case, width or a trailing mark
  TF2M_LABELS_EXACT = 2   // none
} tf2m_labels;

// The defaults, or NULL if memory runs out.
tf2m_read_options *tf2m_read_options_new(void);
void tf2m_read_options_free(tf2m_read_options *options);

// Each setter is the reading flag of the same name. Strings are copied, and NULL restores the
// default. A format name that is unknown is refused by the call that reads.
tf2m_status tf2m_read_options_set_format(tf2m_read_options *options, const char *name);
tf2m_status tf2m_read_options_set_weight_column(tf2m_read_options *options, const char *name);
tf2m_status tf2m_read_options_set_ends(tf2m_read_options *options, const char *names);
tf2m_status tf2m_read_options_set_forbid_file(tf2m_read_options *options, const char *path);
void tf2m_read_options_set_forbid(tf2m_read_options *options, tf2m_forbid forbid);
void tf2m_read_options_set_duplicates(tf2m_read_options *options, tf2m_duplicates duplicates);
void tf2m_read_options_set_abs(tf2m_read_options *options, bool absolute);
void tf2m_read_options_set_drop_loops(tf2m_read_options *options, bool drop);
void tf2m_read_options_set_unweighted(tf2m_read_options *options, bool unweighted);
void tf2m_read_options_set_header(tf2m_read_options *options, tf2m_header header);
void tf2m_read_options_set_labels(tf2m_read_options *options, tf2m_labels labels);
void tf2m_read_options_set_threads(tf2m_read_options *options, unsigned threads);

// Reads a graph in any supported format; the path "-" is standard input. `options` may be NULL.
// About linear in the size of the file and the graph.
tf2m_status tf2m_instance_read(const char *path, const tf2m_read_options *options,
                               tf2m_instance **instance, tf2m_error *error);

// The same from memory. `name`, which may be NULL, stands for the path in messages and hints at
// the format.
tf2m_status tf2m_instance_parse(const void *bytes, size_t size, const char *name,
                                const tf2m_read_options *options, tf2m_instance **instance,
                                tf2m_error *error);

// Also releases the solver's state. A program that is about to exit may skip it.
void tf2m_instance_free(tf2m_instance *instance);

// ---- Looking at an instance ----

// What the user should be told about the input, such as negative or rounded weights, a line each.
// NULL past the last.
const char *tf2m_instance_note(const tf2m_instance *instance, size_t index);

// A column of a table, or an attribute of edges. Its name may be cut short.
typedef struct {
  size_t number;             // from 1; 0 for an attribute, or if there is none
  char name[TF2M_TEXT_SIZE]; // or empty
} tf2m_column;

// How a file was understood. Later versions may add fields at the end.
typedef struct {
  const char *format; // as --format names it
  tf2m_column ends[2], weight;
  bool is_unweighted;   // no weight was read, so each is 1
  uint64_t header_line; // the names of the columns, or the counts; 0 if there is none
  uint64_t skipped_count, skipped_lines[8]; // titles, units and repeated headers, and the first few
} tf2m_reading;

// It belongs to the instance. NULL for one that was made from arrays.
const tf2m_reading *tf2m_instance_reading(const tf2m_instance *instance);

size_t tf2m_instance_vertex_count(const tf2m_instance *instance);

// Distinct pairs, whatever their weight.
size_t tf2m_instance_edge_count(const tf2m_instance *instance);

// The positive weights that 63 bits cannot hold beside the others. The solvers get them rounded
// down, the guarantee allows for that, and no result is then TF2M_OPTIMAL.
size_t tf2m_instance_rounded_count(const tf2m_instance *instance);

// The edge at `index` in ascending order, with u <= v; past the last, both are TF2M_NO_VERTEX.
// The first call after edits sorts them in, which is O(n + m).
tf2m_pair tf2m_instance_edge(tf2m_instance *instance, size_t index);

// The exact weight of an edge, written into `buffer`, or NULL if there is no such edge. O(log n).
const char *tf2m_instance_weight_text(const tf2m_instance *instance, tf2m_vertex u, tf2m_vertex v,
                                      char buffer[TF2M_TEXT_SIZE]);

// The weight as a double, or NaN if there is no such edge. O(log n).
double tf2m_instance_weight(const tf2m_instance *instance, tf2m_vertex u, tf2m_vertex v);

// The vertex's label in UTF-8, or NULL if there is no such vertex. The string is in `buffer` or in
// the instance, where it lasts until a vertex is added.
const char *tf2m_instance_label(const tf2m_instance *instance, tf2m_vertex vertex,
                                char buffer[TF2M_TEXT_SIZE]);

// The vertex with this label, or TF2M_NO_VERTEX. Linear in the length of the label.
tf2m_vertex tf2m_instance_find_vertex(const tf2m_instance *instance, const char *label);

// False if the input gave no coordinates. Adding a vertex drops them all.
bool tf2m_instance_coordinates(const tf2m_instance *instance, tf2m_vertex vertex, double *x,
                               double *y);

// Whether these three vertices may not be a triangle of the matching. Their edges need not exist.
bool tf2m_instance_is_forbidden(const tf2m_instance *instance, tf2m_vertex a, tf2m_vertex b,
                                tf2m_vertex c);

// Writes the instance as "tf2m", "csv", "mtx", "dot" or "lp", and flushes the stream, which stays
// the caller's. A path with such an extension names its format too. What the format cannot hold is
// added to the notes. O(n + m), plus the forbidden triangles where the format lists them.
tf2m_status tf2m_instance_write(tf2m_instance *instance, const char *format, FILE *stream,
                                tf2m_error *error);

// Write a label as tf2m_instance_write() does: as one CSV field that a spreadsheet keeps as text,
// or as a quoted DOT string. A failure shows in ferror(). Linear in the length of the label.
void tf2m_write_csv_label(FILE *stream, const char *label);
void tf2m_write_dot_label(FILE *stream, const char *label);

// ---- Edits ----
// An edit is made whole or not at all. The next solve goes on from the old matching and prices,
// and works only near the change. An edit takes amortised time in the degrees of its vertices,
// but O(n + m) where it changes the finest decimal place in use, or weights do not fit 63 bits.

// Adds the edge, or changes its weight.
tf2m_status tf2m_instance_set_edge(tf2m_instance *instance, tf2m_vertex u, tf2m_vertex v,
                                   int64_t weight, tf2m_error *error);
tf2m_status tf2m_instance_set_edge_decimal(tf2m_instance *instance, tf2m_vertex u, tf2m_vertex v,
                                           const char *weight, tf2m_error *error);

// The edge must exist.
tf2m_status tf2m_instance_remove_edge(tf2m_instance *instance, tf2m_vertex u, tf2m_vertex v,
                                      tf2m_error *error);

// Adds the next vertex and stores it in `vertex`, unless that is NULL. Its label must be new; NULL
// asks for its number, counted from 1. The first other label on numbered vertices costs O(n).
tf2m_status tf2m_instance_add_vertex(tf2m_instance *instance, const char *label,
                                     tf2m_vertex *vertex, tf2m_error *error);

// Forbids or allows the triangle on three distinct vertices, whether or not its edges exist now.
tf2m_status tf2m_instance_set_forbidden(tf2m_instance *instance, tf2m_vertex a, tf2m_vertex b,
                                        tf2m_vertex c, bool is_forbidden, tf2m_error *error);

// Forbids every triangle, or none, whatever was chosen before. The next solve starts afresh.
void tf2m_instance_forbid_all(tf2m_instance *instance, bool is_forbidden);

// Releases what the solver keeps between solves, so that the next one starts afresh.
void tf2m_instance_reset(tf2m_instance *instance);

// ---- Options ----

typedef enum { TF2M_SOLVER_FAST = 0, TF2M_SOLVER_REF = 1, TF2M_SOLVER_FOLKLORE = 2 } tf2m_solver;

typedef enum {
  TF2M_PROOF_NONE = 0, // only in results
  TF2M_PROOF_LOCAL = 1,
  TF2M_PROOF_DUAL = 2,
  TF2M_PROOF_ANY = 3 // only in options
} tf2m_proof;

// The best so far, roughly. Later versions may add fields at the end.
typedef struct {
  double weight, upper_bound;
  double gap;       // 1 - weight / upper_bound
  double seconds;   // since the call began
  size_t rows;      // triangle, blossom and half rows, at the end of the last round or phase
  const char *done; // at such an end, what was done, valid during the callback; else NULL
} tf2m_progress;

// Called on the caller's thread many times a second, and at the end of each round or phase.
// Returning false ends the run as a time limit does. It must not use the instance. While verifying,
// only `seconds` is set.
typedef bool (*tf2m_callback)(void *context, const tf2m_progress *progress);

// The defaults: eps 0.01, the fast solver, any proof. NULL if memory runs out.
tf2m_options *tf2m_options_new(void);
void tf2m_options_free(tf2m_options *options);

// Each setter is the flag of `tf2m solve` with the same name. One that refuses its value changes
// nothing. Options that do not go together are refused by tf2m_solve().

// Prove weight >= (1 - eps) * optimum, for eps from 0 to 1. Digits past the 18th are dropped. A
// double stands for the nearest decimal with 15 places.
tf2m_status tf2m_options_set_eps(tf2m_options *options, double eps, tf2m_error *error);
tf2m_status tf2m_options_set_eps_decimal(tf2m_options *options, const char *eps, tf2m_error *error);

// Solve on the weights of Lemma 1 with this delta, above 0 and below 1.
tf2m_status tf2m_options_set_scale(tf2m_options *options, double delta, tf2m_error *error);
tf2m_status tf2m_options_set_scale_decimal(tf2m_options *options, const char *delta,
                                           tf2m_error *error);

// Stop after this long; 0 never gives up. Without it, a run stops when it makes no more progress.
tf2m_status tf2m_options_set_time_limit(tf2m_options *options, double seconds, tf2m_error *error);

void tf2m_options_set_solver(tf2m_options *options, tf2m_solver solver);
void tf2m_options_set_proof(tf2m_options *options, tf2m_proof proof);

// For the reference solver: try every trail of at most 7 / eps edges, as the paper prints it.
void tf2m_options_set_paper(tf2m_options *options, bool paper);

// Unless 0, in place of eps: stop at a local optimum for trails of at most this cost.
void tf2m_options_set_budget(tf2m_options *options, uint64_t budget);

// 0, the default, is the available cores. The result is the same for any count.
void tf2m_options_set_threads(tf2m_options *options, unsigned threads);

// Begin from this certificate's matching. The options borrow it until it is replaced, or NULL.
void tf2m_options_set_start(tf2m_options *options, const tf2m_certificate *start);

// The options borrow `context`. NULL removes the callback.
void tf2m_options_set_callback(tf2m_options *options, tf2m_callback callback, void *context);

// ---- Solving ----

typedef enum { TF2M_OPTIMAL = 0, TF2M_PROVED = 1, TF2M_STOPPED = 2 } tf2m_outcome;

// Why a run stopped short of its goal.
typedef enum {
  TF2M_STOP_NONE = 0,
  TF2M_STOP_CANCELLED = 1,
  TF2M_STOP_TIME_LIMIT = 2,
  TF2M_STOP_NO_PROGRESS = 3,
  TF2M_STOP_ROUNDING = 4 // rounded or scaled weights leave no room for the goal
} tf2m_stop;

typedef enum {
  TF2M_WEIGHT = 0,      // of the matching, exact
  TF2M_UPPER_BOUND = 1, // on the optimum, rounded up
  TF2M_GUARANTEE = 2    // weight >= guarantee * optimum, rounded down
} tf2m_figure;

// Solves; the fast solver goes on from its last run on this instance. `options` may be NULL. A run
// that stops early returns TF2M_OK with its best matching. An infeasible start is TF2M_MISMATCH.
// Typically near-linear with a dual proof; a local proof is exponential in 1 / eps.
tf2m_status tf2m_solve(tf2m_instance *instance, const tf2m_options *options, tf2m_result **result,
                       tf2m_error *error);

// A result is a few figures and does not depend on its instance.
void tf2m_result_free(tf2m_result *result);
tf2m_outcome tf2m_result_outcome(const tf2m_result *result);
tf2m_stop tf2m_result_stop(const tf2m_result *result);
tf2m_proof tf2m_result_proof(const tf2m_result *result);
const char *tf2m_result_text(const tf2m_result *result, tf2m_figure figure);

// The double nearest to the figure's text.
double tf2m_result_value(const tf2m_result *result, tf2m_figure figure);

// What the user should be told about the run, a line each. NULL past the last.
const char *tf2m_result_note(const tf2m_result *result, size_t index);

// One figure of what a solve has spent or done. Its strings are static.
typedef struct {
  const char *name;    // such as "sweeps"; it stays in later versions, which may add others
  const char *meaning; // a few words for a person
  double value;        // a time if the name ends in "seconds", and else a whole number
} tf2m_statistic;

// The statistics of the solve, which belong to the result. NULL past the last. The first is
// "seconds", and only the fast solver has more. Its counts are the same for any number of threads.
const tf2m_statistic *tf2m_result_statistic(const tf2m_result *result, size_t index);

// ---- Certificates ----
// A certificate does not depend on its instance, but means something only beside it.

// The matching and proof of the last solve, which must have succeeded, with no edit since.
// O(n + m), which is why tf2m_solve() does not do it.
tf2m_status tf2m_instance_certificate(const tf2m_instance *instance, tf2m_certificate **certificate,
                                      tf2m_error *error);

// A certificate that claims only that these edges are feasible. Linear in `count`.
tf2m_status tf2m_certificate_from_matching(const tf2m_pair *edges, size_t count,
                                           tf2m_certificate **certificate, tf2m_error *error);

// Reads a certificate in the instance's labels and units; the path "-" is standard input. A label
// that the instance lacks is TF2M_MISMATCH, which refutes it. Linear in n and the file.
tf2m_status tf2m_certificate_read(const tf2m_instance *instance, const char *path,
                                  tf2m_certificate **certificate, tf2m_error *error);

// The same from memory. `name`, which may be NULL, stands for the path in messages.
tf2m_status tf2m_certificate_parse(const tf2m_instance *instance, const void *bytes, size_t size,
                                   const char *name, tf2m_certificate **certificate,
                                   tf2m_error *error);

// Reads a certificate, or else any edge list as a matching with no claim. Its weights are ignored.
tf2m_status tf2m_matching_read(const tf2m_instance *instance, const char *path,
                               tf2m_certificate **certificate, tf2m_error *error);

// Writes the certificate and flushes the stream, which stays the caller's. Linear in its size.
tf2m_status tf2m_certificate_write(const tf2m_instance *instance,
                                   const tf2m_certificate *certificate, FILE *stream,
                                   tf2m_error *error);

void tf2m_certificate_free(tf2m_certificate *certificate);

// The edges of the matching, in an array that belongs to the certificate. A solver gives them in
// ascending order, with u <= v.
const tf2m_pair *tf2m_certificate_matching(const tf2m_certificate *certificate, size_t *count);

// The budget of a local proof, or 0.
uint64_t tf2m_certificate_budget(const tf2m_certificate *certificate);

// The claim, written into `buffer`, or NULL if there is none.
const char *tf2m_certificate_claim(const tf2m_certificate *certificate,
                                   char buffer[TF2M_TEXT_SIZE]);

// ---- Verifying ----

typedef enum { TF2M_VERIFIED = 0, TF2M_REFUTED = 1, TF2M_UNDECIDED = 2 } tf2m_verdict;

// What the vertices of a refutation's witness are.
typedef enum {
  TF2M_WITNESS_NONE = 0,
  TF2M_WITNESS_EDGE = 1,     // the ends of an edge that is unknown or repeated
  TF2M_WITNESS_VERTEX = 2,   // an overloaded vertex
  TF2M_WITNESS_TRIANGLE = 3, // a forbidden triangle in the matching
  TF2M_WITNESS_TRAIL = 4,    // the walk of an augmenting trail
  TF2M_WITNESS_PRICE = 5,    // those, if any, of a price, row or piece that is not valid
  TF2M_WITNESS_BOUND = 6     // none: see the upper bound and guarantee that are really proved
} tf2m_witness;

// Checks a certificate from any source. Of `options`, which may be NULL, it reads the time limit
// and the callback. Near-linear for prices; exponential in a budget.
tf2m_status tf2m_verify(tf2m_instance *instance, const tf2m_certificate *certificate,
                        const tf2m_options *options, tf2m_verification **verification,
                        tf2m_error *error);

// A verification depends on neither its instance nor its certificate.
void tf2m_verification_free(tf2m_verification *verification);
tf2m_verdict tf2m_verification_verdict(const tf2m_verification *verification);

// One line for a person, with the witness in the instance's labels.
const char *tf2m_verification_reason(const tf2m_verification *verification);

tf2m_witness tf2m_verification_witness(const tf2m_verification *verification);

// The witness's vertices, in an array that belongs to the verification.
const tf2m_vertex *tf2m_verification_vertices(const tf2m_verification *verification, size_t *count);

// What the verifier itself has established, in a result that belongs to the verification. NULL
// if the matching is not feasible, or the certificate is one of a bound on tours. Its outcome is
// TF2M_STOPPED unless the verdict is verified.
const tf2m_result *tf2m_verification_result(const tf2m_verification *verification);

// The exact lower bound on tours that the verifier itself has established, or NULL if the
// certificate claims none or is not valid.
const char *tf2m_verification_tour_bound(const tf2m_verification *verification);

// ---- Explaining ----
// The proof of the paper's Theorem 3, run on two matchings A and B.

typedef struct tf2m_explanation tf2m_explanation;

// What a case of the proof does. "The side" is that of A and B which has ab and ac.
typedef enum {
  TF2M_EFFECT_FORGET = 0,        // nothing more: the triangle is not within A and B
  TF2M_EFFECT_SPLIT_APEX = 1,    // ab and ac move to a copy of a
  TF2M_EFFECT_SHARE_LOOP = 2,    // the side trades ab and ac for bc and the other's loop at a
  TF2M_EFFECT_FLIP_TRIANGLE = 3, // ... for bc
  TF2M_EFFECT_NEW_LOOP = 4,      // ... for bc and a new loop at a, which stands for the triangle
  TF2M_EFFECT_FLIP_SQUARE = 5,   // the side trades ab and ce for bc and ae
  TF2M_EFFECT_SPLIT_BASE = 6,    // ab, bc and ce move to copies of b and c
  TF2M_EFFECT_TRAIL = 7          // the case gives the augmenting trail, and is the last
} tf2m_effect;

// A case, applied to the forbidden triangle abc. Later versions may add fields at the end.
typedef struct {
  const char *name; // static: "1", "2", or "3.1" to "6.2"
  tf2m_effect effect;
  tf2m_vertex a, b, c;
  tf2m_vertex e; // in cases 5 and 6, bce is forbidden too; else TF2M_NO_VERTEX
} tf2m_case;

// An edge of the graph that the cases have made of A and B.
typedef struct {
  tf2m_vertex ends[2];
  unsigned copies[2];    // of each end: 0 for the vertex itself, 1 for its first copy, and so on
  tf2m_vertex detour[2]; // a new loop at a stands for the walk a, b, c, a; else TF2M_NO_VERTEX
  bool is_in_a, is_in_b;
  char weight[TF2M_TEXT_SIZE]; // as it is held; of no account in an edge of both
} tf2m_reduced_edge;

// The outcome of the proof. Later versions may add fields at the end.
typedef struct {
  const tf2m_vertex *walk; // length + 1 vertices; the edges alternate between A and B
  size_t length;
  uint64_t cost, budget;                  // the budget is 4k - 1, or 0 for eps = 0, which has none
  const char *gain, *weight_a, *weight_b; // exact
  size_t piece_length;  // edges of the component that Lemma 2 chose, or 0 if a case gave the answer
  size_t window_length; // edges of the part of it that is mapped back
  bool omits_case_1;    // all triangles are forbidden, and only the first 100,000 are named
  bool starts_by_adding;                                  // the walk's first edge is B's
  const tf2m_reduced_edge *reduced_graph, *reduced_trail; // the trail before it is mapped back
  size_t reduced_edge_count, reduced_length;
} tf2m_trail;

// Builds an augmenting trail for the matching of `a` from that of `b`. Of `options`, which may be
// NULL, it reads eps. TF2M_MISMATCH unless both are feasible with no edge of negative weight, and
// w(A) < (1 - eps) * w(B). O(n + m), plus O(m^1.5 log m) to name the triangles of case 1.
tf2m_status tf2m_explain(tf2m_instance *instance, const tf2m_certificate *a,
                         const tf2m_certificate *b, const tf2m_options *options,
                         tf2m_explanation **explanation, tf2m_error *error);

// An explanation depends on none of its inputs, and owns what the functions below return.
void tf2m_explanation_free(tf2m_explanation *explanation);
const tf2m_trail *tf2m_explanation_trail(const tf2m_explanation *explanation);

// The cases in the order in which they were applied. NULL past the last.
const tf2m_case *tf2m_explanation_case(const tf2m_explanation *explanation, size_t index);

// ---- Tours and covers ----
// An upper bound on matchings is a lower bound on tours and on 2-edge-connected subgraphs. Loops
// play no part. Of `options`, which may be NULL, these read eps, the time limit, the threads and
// the callback, which gets the lower bound as `weight` and what it rises towards as `upper_bound`.

typedef struct tf2m_bound tf2m_bound;

typedef enum {
  TF2M_DISTANCES_DEFAULT = 0, // the weights if they came from TSPLIB's TYPE TSP, else 1 and 2
  TF2M_DISTANCES_WEIGHTS = 1, // a tour keeps to the edges
  TF2M_DISTANCES_ONE_TWO = 2  // 1 on the edges, whatever their weight, and 2 on other pairs
} tf2m_distances;

// Later versions may add fields at the end.
typedef struct {
  tf2m_outcome outcome; // proved: the bound is within eps of the ceiling; optimal: it is equal
  tf2m_stop stop;
  tf2m_distances distances;
  const char *lower_bound; // exact
  const char *ceiling;     // no bound of this kind is above it; NULL if no 2-factor was found
  bool has_no_tour;        // the bound is above n times the longest distance
  const tf2m_certificate *certificate; // of the lower bound, for tf2m_verify()
  const tf2m_pair *cover;              // of tf2m_cover(): ascending, with u < v
  size_t cover_count;
  // The 2-factor whose length is the ceiling: ascending, with u < v. With distances 1 and 2 these
  // are only its edges, and pairs at distance 2 join the ends of their paths.
  const tf2m_pair *factor;
  size_t factor_count;
} tf2m_bound_facts;

// Proves a lower bound on the length of every tour. TF2M_MISMATCH with fewer than 3 vertices, or a
// distance too negative to hold. It costs a few runs of tf2m_solve().
tf2m_status tf2m_bound_tours(tf2m_instance *instance, tf2m_distances distances,
                             const tf2m_options *options, tf2m_bound **bound, tf2m_error *error);

// Finds edges such that each vertex has at least two and no component is a forbidden triangle.
// Their number is the ceiling of a lower bound, never below n, on the edges of every
// 2-edge-connected spanning subgraph. If there is no such cover, TF2M_MISMATCH names the vertex or
// component that prevents it. It costs a run of tf2m_solve() with unit weights.
tf2m_status tf2m_cover(tf2m_instance *instance, const tf2m_options *options, tf2m_bound **bound,
                       tf2m_error *error);

// A bound does not depend on its instance, and owns its facts and all that they point to.
void tf2m_bound_free(tf2m_bound *bound);
const tf2m_bound_facts *tf2m_bound_get(const tf2m_bound *bound);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
