// The queries that the text and the HTML report share, so that both say the same.
#pragma once

// The view `failures` with `extent` and `log`: the one with id ?1 or, if that is NULL, all of them,
// the most pressing first.
extern const char FAILURE_ROWS[];

// Rows of `name` and `text`: where failure ?1 came from, and how input ?1 fared in replays.
extern const char ORIGIN_PHRASES[];
extern const char REPLAY_PHRASES[];

// The latest events of failure ?1.
extern const char HISTORY_TABLE[];

extern const char SUMMARY_PHRASE[];
