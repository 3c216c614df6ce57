// Certificates behind their public handle.
#include "api/handles.h"
#include "core/base/memory.h"
#include "core/formats/certificate/certificate_text.h"

// Wraps a certificate that was made with this status, or frees what there is of it.
static Status hand_over(Status status, Certificate *data, tf2m_certificate **handle, Error *error) {
  *handle = status == TF2M_OK ? array_new(1, sizeof **handle) : NULL;
  if (*handle) {
    (*handle)->data = *data;
    return TF2M_OK;
  }
  certificate_free(data);
  return with_message(status == TF2M_OK ? TF2M_NO_MEMORY : status, error);
}

tf2m_status tf2m_instance_certificate(const tf2m_instance *instance, tf2m_certificate **certificate,
                                      tf2m_error *error) {
  const Answer *answer = &instance->answer;
  *certificate = NULL;
  if (!answer->is_current)
    return fail(error, TF2M_BAD_ARGUMENT, "the instance has not been solved since it last changed");
  Certificate data = {0};
  const Status status = answer->is_in_engine ? fast_certificate(instance->engine, &data)
                                             : certificate_copy(&answer->stored, &data);
  data.has_claim = answer->proof != TF2M_PROOF_NONE;
  data.claim = answer->claim;
  data.scale = answer->scale;
  // A budget that the claim does not need would only cost the verifier a search.
  if (answer->proof != TF2M_PROOF_LOCAL) data.budget = 0;
  return hand_over(status, &data, certificate, error);
}

tf2m_status tf2m_certificate_from_matching(const tf2m_pair *edges, size_t count,
                                           tf2m_certificate **certificate, tf2m_error *error) {
  *certificate = NULL;
  if (!edges && count > 0) return fail(error, TF2M_BAD_ARGUMENT, "the edges are NULL");
  Certificate data = {0};
  Status status = TF2M_OK;
  for (size_t i = 0; i < count && status == TF2M_OK; i++)
    status = certificate_add_edge(&data, edges[i].u, edges[i].v);
  return hand_over(status, &data, certificate, error);
}

static Status read_source(const tf2m_instance *instance, Source source,
                          tf2m_certificate **certificate, Error *error) {
  Certificate data;
  const Status status = certificate_read(source, NULL, &instance->graph, &data, error);
  return hand_over(status, &data, certificate, error);
}

tf2m_status tf2m_certificate_read(const tf2m_instance *instance, const char *path,
                                  tf2m_certificate **certificate, tf2m_error *error) {
  *certificate = NULL;
  if (!path) return fail(error, TF2M_BAD_ARGUMENT, "the path is NULL");
  return read_source(instance, (Source){.name = path}, certificate, error);
}

tf2m_status tf2m_certificate_parse(const tf2m_instance *instance, const void *bytes, size_t size,
                                   const char *name, tf2m_certificate **certificate,
                                   tf2m_error *error) {
  *certificate = NULL;
  if (!bytes && size > 0) return fail(error, TF2M_BAD_ARGUMENT, "the bytes are NULL");
  return read_source(instance, (Source){name, bytes ? bytes : "", size}, certificate, error);
}

tf2m_status tf2m_matching_read(const tf2m_instance *instance, const char *path,
                               tf2m_certificate **certificate, tf2m_error *error) {
  *certificate = NULL;
  if (!path) return fail(error, TF2M_BAD_ARGUMENT, "the path is NULL");
  Certificate data = {0};
  Lines *lines = NULL;
  Status status = lines_open((Source){.name = path}, NULL, error, &lines);
  if (status == TF2M_OK)
    status = opens_certificate(lines, &instance->graph)
                 ? certificate_read_lines(lines, &instance->graph, &data)
                 : read_matching(lines, &instance->graph, &data);
  lines_close(lines);
  return hand_over(status, &data, certificate, error);
}

tf2m_status tf2m_certificate_write(const tf2m_instance *instance,
                                   const tf2m_certificate *certificate, FILE *stream,
                                   tf2m_error *error) {
  if (!stream) return fail(error, TF2M_BAD_ARGUMENT, "the stream is NULL");
  return certificate_write(stream, &instance->graph, &certificate->data, error);
}

void tf2m_certificate_free(tf2m_certificate *certificate) {
  if (certificate) certificate_free(&certificate->data);
  free(certificate);
}

const tf2m_pair *tf2m_certificate_matching(const tf2m_certificate *certificate, size_t *count) {
  *count = certificate->data.matching_count;
  return certificate->data.matching;
}

uint64_t tf2m_certificate_budget(const tf2m_certificate *certificate) {
  return certificate->data.budget;
}

const char *tf2m_certificate_claim(const tf2m_certificate *certificate,
                                   char buffer[TF2M_TEXT_SIZE]) {
  if (!certificate->data.has_claim) return NULL;
  (void)decimal_format(decimal_of(certificate->data.claim, -RATIO_DIGITS), buffer);
  return buffer;
}
