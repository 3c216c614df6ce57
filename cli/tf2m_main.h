// The program tf2m as a function.
#pragma once

// Returns the exit status, unless the command dies.
int tf2m_main(int count, char **words);
