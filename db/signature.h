// When two signatures are those of one failure.
#pragma once

// The signature without what changes when code is moved or renamed, for the caller to free. Two
// signatures are the same failure if their keys are equal. SQL has it as signature_key().
char *signature_key(const char *signature);
