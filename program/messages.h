// What a program says on standard error and how it ends, and memory that it cannot go on without.
#pragma once

#include <stdlib.h>
#include <string.h>

#include "core/tf2m.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

typedef enum {
  EXIT_PROVED = 0, // also verified, or simply done
  EXIT_REFUTED = 1,
  EXIT_ERROR = 2, // bad usage or input, or output that could not be written
  EXIT_STOPPED = 3
} ExitCode;

extern const char *program_name; // which opens each message

// A note or a timing, which --quiet silences.
void silence_remarks(void);
void remark(const char *format, ...) __attribute__((format(printf, 1, 2)));

// A remark that is also kept for --json, in a list that ends with NULL.
void note(const char *text);
char *const *notes_so_far(void);
void forget_notes(void);

// An error after which the command still has something to write.
void complain(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Says why, and exits with EXIT_ERROR. No file is left half written.
_Noreturn void die(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Unless NULL, die() calls it last. A program that runs commands within itself jumps back from it.
extern void (*before_death)(void);

// Like errno, it explains the last call that failed. db/ sets it, and the library is passed it.
extern tf2m_error last_error;

// Ends the command with that message, unless the status is TF2M_OK.
void require(tf2m_status status);

// Allocation that ends the command when memory runs out. Release each result with free().
void *unless_null(void *memory);
void *allocate(size_t count, size_t size); // zeroed
void *reallocate(void *array, size_t count, size_t size);
char *format_text(const char *format, ...) __attribute__((format(printf, 1, 2)));
