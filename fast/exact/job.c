// Orders are tried for as long as that is cheap beside the work that the best one promises. That
// estimate knows little of the limit and may be far too high, so only a hopeless one ends the job.
#include "fast/exact/job.h"

#include <math.h>

#include "fast/exact/order.h"

static Status begin(Job *job) {
  job->order = array_new(job->vertex_count, sizeof *job->order);
  job->tried_order = array_new(job->vertex_count, sizeof *job->order);
  job->work = INFINITY;
  if (!job->order || !job->tried_order) return TF2M_NO_MEMORY;
  return core_build(&job->core, job->partition, job->vertices, job->vertex_count, job->aim);
}

static Status try_order(Job *job) {
  float work = 0;
  TRY(order_try(&job->core, job->tries++, job->work, job->tried_order, &work));
  if (work < job->work) {
    uint32_t *worse = job->order;
    job->order = job->tried_order;
    job->tried_order = worse;
    job->work = work;
  }
  const float spent = (float)job->core.steps, allowed = (float)job->most_steps;
  const bool is_hopeless = job->work > allowed * HOPELESS_WORK;
  if (spent * WORK_PER_ORDER_STEP < job->work && spent * ORDER_SHARE < allowed &&
      (!is_hopeless || job->tries < HOPELESS_TRIES))
    return TF2M_OK;
  if (!is_hopeless) return elimination_begin(&job->elimination, &job->core, job->order);
  job->elimination.progress = TOO_WIDE;
  return TF2M_OK;
}

void job_advance(Job *job, uint64_t steps) {
  const uint64_t last_step = job_steps(job) + steps;
  Elimination *elimination = &job->elimination;
  if (!job->order) job->status = begin(job);
  while (job->status == TF2M_OK && elimination->progress == ELIMINATING &&
         job_steps(job) < last_step)
    job->status = elimination->core ? elimination_advance(elimination, last_step - job->core.steps)
                                    : try_order(job);
}

void job_free(Job *job) {
  if (!job) return;
  elimination_free(&job->elimination);
  core_free(&job->core);
  free(job->order);
  free(job->tried_order);
  free(job);
}
