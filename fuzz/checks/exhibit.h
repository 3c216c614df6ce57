// An exhibit is a text that a failure shows below its reason: the graph that its figures are of, a
// damaged certificate, or a file that was written. A failure keeps the first graph and the first
// text, and these do nothing unless a check has failed.
#pragma once

#include "fuzz/checks/trial.h"

void show_text(const Judge *judge, const char *heading, const char *text, size_t size);

void show_instance(const Judge *judge, const char *heading, const Instance *instance);

// `before` is the certificate without its last damage, or NULL.
void show_certificate(const Judge *judge, const Certificate *before, const Certificate *after);
