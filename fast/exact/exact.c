// Runs the jobs in slices. Between slices one thread takes the results, in a fixed order, so the
// outcome does not depend on the threads.
#include "fast/exact/exact.h"

#include "fast/dual/rows.h"
#include "fast/exact/pieces.h"
#include "fast/exact/witness.h"

typedef struct {
  Pieces pieces;
  Grower grower;
  Primal *primal;
  const Dual *dual;
  Run *run;
  Wide tolerance;            // by which a piece may stay open
  uint64_t steps, last_step; // that the attempt may take, and at which it ends
  uint32_t active[MOST_JOBS];
  uint64_t spent[MOST_JOBS]; // in the last slice
  size_t active_count;
} Attempt;

static Job *active_job(const Attempt *attempt, size_t index) {
  return attempt->pieces.items[attempt->active[index]].job;
}

static Evidence evidence_now(const Attempt *attempt) {
  Evidence evidence = evidence_of(attempt->primal, attempt->dual, 0);
  const Wide bound = (attempt->dual->bound - attempt->pieces.proved) / PRICE_SCALE;
  if (bound < evidence.bound) evidence.bound = bound;
  return evidence;
}

static Status start_jobs(Attempt *attempt) {
  Pieces *pieces = &attempt->pieces;
  size_t kept = 0;
  for (size_t i = 0; i < attempt->active_count; i++)
    if (active_job(attempt, i)) attempt->active[kept++] = attempt->active[i];
  attempt->active_count = kept;
  while (attempt->active_count < MOST_JOBS && pieces->served < pieces->queue_count) {
    const uint32_t index = pieces->queue[pieces->served++];
    Piece *piece = &pieces->items[index];
    piece->is_queued = false;
    if (piece->count == 0) continue;
    piece->job = array_new(1, sizeof(Job));
    if (!piece->job) return TF2M_NO_MEMORY;
    const Wide proved = piece_proved(piece);
    *piece->job = (Job){.partition = &pieces->partition,
                        .vertices = piece->vertices,
                        .vertex_count = (uint32_t)piece->count,
                        .most_steps = attempt->steps,
                        .aim = piece->is_costly ? proved + proved / STAGE_RISE + 1 : -1};
    attempt->active[attempt->active_count++] = index;
  }
  return TF2M_OK;
}

static void run_slice(void *context, size_t task) {
  Attempt *attempt = context;
  Job *job = active_job(attempt, task);
  const uint64_t before = job_steps(job);
  job_advance(job, run_poll_interval(attempt->run) + 1);
  attempt->spent[task] = job_steps(job) - before;
}

// With a piece left open the goal is most likely out of reach, and better prices come first.
static void wind_down(Attempt *attempt) {
  const uint64_t last_step = attempt->run->steps + attempt->steps / WINDING_DOWN_SHARE;
  if (last_step < attempt->last_step) attempt->last_step = last_step;
}

static Status follow_result(Attempt *attempt, uint32_t index, Job *job) {
  Pieces *pieces = &attempt->pieces;
  Piece *piece = &pieces->items[index];
  const Elimination *elimination = &job->elimination;
  const Wide before = pieces->proved;
  piece->is_costly |= job_steps(job) / piece->count >=
                      run_threshold(attempt->run, COSTLY_STEPS, SMALL_COSTLY_STEPS);
  if (elimination->progress == TOO_WIDE) {
    wind_down(attempt);
    return TF2M_OK;
  }
  const Wide least = elimination->progress == LEAST_IS_FOUND ? elimination->least : job->core.limit;
  invariant(least <= job->core.matched);
  TRY(pieces_keep_lemma(pieces, piece, least, job->order));
  if (job->core.matched - least <= attempt->tolerance) return TF2M_OK;
  if (elimination->progress == NOTHING_BELOW_LIMIT)
    return pieces->proved > before ? pieces_queue(pieces, index) : TF2M_OK;
  TRY(elimination_trace(elimination));
  return witness_follow(&attempt->grower, index, &job->core);
}

// Past the cap on memory, the largest job is given up.
static void limit_memory(const Attempt *attempt) {
  size_t total = 0, most = 0;
  Job *largest = NULL;
  for (size_t i = 0; i < attempt->active_count; i++) {
    Job *job = active_job(attempt, i);
    if (job->elimination.progress != ELIMINATING) continue;

    const size_t bytes = elimination_bytes(&job->elimination);
    total += bytes;
    if (bytes > most) most = bytes, largest = job;
  }
  if (largest && total > run_threshold(attempt->run, MOST_TABLE_BYTES, SMALL_MOST_TABLE_BYTES))
    largest->elimination.progress = TOO_WIDE;
}

static Status run_slices(Attempt *attempt) {
  team_run(attempt->run->team, attempt->active_count, run_slice, attempt);
  for (size_t i = 0; i < attempt->active_count; i++) {
    TRY(active_job(attempt, i)->status);
    run_add_steps(attempt->run, attempt->spent[i]);
  }
  limit_memory(attempt);
  for (size_t i = 0; i < attempt->active_count; i++) {
    Job *job = active_job(attempt, i);
    if (!job || job->elimination.progress == ELIMINATING) continue;
    attempt->pieces.items[attempt->active[i]].job = NULL;
    const Status status = follow_result(attempt, attempt->active[i], job);
    job_free(job);
    TRY(status);
  }
  return TF2M_OK;
}

Wide exact_allowed_gap(const Primal *primal, const Run *run) {
  const double share = (double)(RATIO_ONE - run->request.goal.ratio) / (double)RATIO_ONE;
  return (Wide)((double)primal->weight * share + 1) * PRICE_SCALE - 1;
}

// Half of the allowed gap goes to defects that get no piece, and half is shared among the pieces.
static Status close_pieces(Attempt *attempt) {
  Run *run = attempt->run;
  const Wide allowed = exact_allowed_gap(attempt->primal, run);
  TRY(seeds_plant(&attempt->pieces, run, allowed / 2));
  attempt->tolerance = allowed / 2 / (Wide)(attempt->pieces.count + 1);
  for (;;) {
    TRY(start_jobs(attempt));
    const Evidence evidence = evidence_now(attempt);
    if (attempt->active_count == 0 || run->steps >= attempt->last_step ||
        run_is_proved(run, evidence) ||
        !run_goes_on(run, evidence, (evidence.bound - evidence.weight) * PRICE_SCALE))
      return TF2M_OK;
    TRY(run_slices(attempt));
  }
}

static Status write_lemmas(const Pieces *pieces, Certificate *proof) {
  const Vertex *original = pieces->partition.dual->graph->original;
  for (size_t i = 0; i < pieces->count; i++)
    for (Lemma *lemma = pieces->items[i].lemmas; lemma; lemma = lemma->next) {
      for (uint32_t k = 0; k < lemma->count; k++) lemma->order[k] = original[lemma->order[k]];
      TRY(certificate_add_piece(proof, lemma->defect, lemma->order, lemma->count));
    }
  return TF2M_OK;
}

Status exact_attempt(Primal *primal, Dual *dual, Run *run, uint64_t steps, Certificate *proof,
                     Wide *bound) {
  run_enter(run, PHASE_ELIMINATION);
  TRY(rows_index_by_edge(&dual->rows, dual->graph));
  if (!run->team &&
      dual->graph->link_count >= run_threshold(run, THREADED_PIECE_EDGES, SMALL_THREADED_EDGES))
    run_start_threads(run);
  Attempt attempt = {
      .primal = primal, .dual = dual, .run = run, .steps = steps, .last_step = run->steps + steps};
  attempt.grower = (Grower){.pieces = &attempt.pieces, .primal = primal, .run = run};
  Status status = pieces_init(&attempt.pieces, dual);
  if (status == TF2M_OK) status = close_pieces(&attempt);
  if (status == TF2M_OK) status = write_lemmas(&attempt.pieces, proof);
  *bound = dual->bound - attempt.pieces.proved;
  grower_free(&attempt.grower);
  pieces_free(&attempt.pieces);
  return status;
}
