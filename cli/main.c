// The process of tf2m. The fuzzers run its commands without one.
#include "cli/tf2m_main.h"
#include "program/signals.h"

int main(int count, char **words) {
  signals_install();
  return tf2m_main(count, words);
}
