// Every tuned constant of the fast solver, with its meaning. Only these values are tested.
// SMALL_X takes the place of X under SWITCH_SMALL_THRESHOLDS. A step is about one visit to an edge.
#pragma once
// clang-format off

// When a run ends
#define STALL_STEPS         1000000000 // without progress, plus all before, end a run
#define SMALL_STALL_STEPS        10000
#define PROGRESS_SHARE             100 // progress is the gap shrinking by 1/this
#define POLL_STEPS               65536 // of the complete search, between stop tests
#define SMALL_POLL_STEPS             1
#define POLLS_PER_STEP_LIMIT        16 // at least

// What counts as a step
#define SCANNED_PER_STEP             4 // edges that are only read, in order
#define TESTED_PER_STEP              2 // edges that are read in order and tested
#define STEPS_PER_LOOKUP             2 // for an edge that is reached out of order
#define STEPS_PER_ROW                8 // on top of its edges

// Threads and cache
#define THREADED_EDGES           30000 // from here on, threads copy the graph
#define SMALL_THREADED_EDGES         0
#define THREADED_PARTS               3 // from here on, threads play the rounds
#define MOST_COPYING_TASKS           8 // each of them has a count for every vertex
#define PART_VERTICES             4096 // in a part at least, plus 1/MOST_PARTS of all
#define SMALL_PART_VERTICES          1
#define MOST_PARTS                  96
#define SLICED_VERTICES          20000 // in one part, from which the graph is sliced ...
#define SMALL_SLICED_VERTICES        4
#define SLICED_SHARE                 4 // ... if they are 1/this of all
#define WIDE_PARTS                  64 // of a wide graph
#define SMALL_WIDE_PARTS             3
#define WAVES                       16 // of slices in a sweep; a power of two
#define SMALL_WAVES                  2
#define SLICES_IN_WAVE               8 // at most
#define TRIMMED_EDGES          1000000 // from here on, freed memory goes back to the system
#define STACKED_BLOCKS               2 // of a row's edges, that need no allocation
#define PREFETCHED_VERTICES          8 // ahead, while copying
#define PREFETCHED_ARCS             32 // ahead, while copying
#define PREFETCHED_EDGES            48 // ahead, in a sweep
#define PREFETCHED_ROWS              6 // ahead, in a sweep
#define PREFETCHED_SWAPS            32 // at a stage of the quick search
#define PREFETCHED_LEGS             12 // edges ahead, in the search for triangles
#define PREFETCHED_ROUNDED           8 // edges ahead, while rounding

// Prices
#define WEIGHT_HEADROOM              4 // times the heaviest weight fits the tick
#define LEAST_PROXIMAL_TICKS        16 // so that a price can split an edge
#define NEWTON_ITERATIONS           16 // at most, for one row
#define NEWTON_LAST_STEP             3 // tolerances away, a step is taken unchecked
#define CENTRE_STEP               0.5F // share of the way to x that a centre moves

// The opening, on a sparse graph
#define WAVE_SHIFT                   3 // a sweep has 2^this waves
#define SMALL_WAVE_SHIFT             1
#define GROUP_SHIFT                 10 // a thread takes 2^this vertices at a time
#define SMALL_GROUP_SHIFT            2
#define HUB_DEGREE                  48 // above this, a vertex has a bundle of its own
#define SMALL_HUB_DEGREE             4
#define LEAST_BUNDLE_SWEEPS         10
#define MOST_BUNDLE_SWEEPS         100
#define SMALL_MOST_BUNDLE_SWEEPS    13
#define BUNDLE_PROXIMAL_SHARE     1.5F // of an edge's weight, over 1 + the sweep's number
#define BUNDLE_CENTRE_STEP       0.75F
#define LEAST_SETTLED_LOSS      0.001F // the goal's eps is taken as at least this
#define SETTLED_FACTOR            1.2F // times that eps, settled prices move in a sweep
#define WIDE_SETTLED_FACTOR      0.55F // on a wide graph
#define FIRST_SEPARATION             4 // the sweep after which triangles are first sought
#define SEPARATION_GROWTH        1.75F // of that number, each time
#define BUNDLE_SETTLING_SWEEPS       3 // that a new row needs to take effect
#define BUNDLE_VIOLATION         0.04F // from which a triangle gets a row
#define BUNDLE_BATCH                16 // whose line searches take turns
#define BUNDLE_NEWTON_STEPS          2 // for each row
#define HUB_TOLERANCE            0.05F // by which its row may miss its right side
#define PREFETCHED_TRIANGLES        16 // ahead, in a sweep
#define PREFETCHED_CONTACTS         32 // ahead, between triangles and arcs
#define PREFETCHED_PRICES           48 // arcs ahead, in a sweep

// Sifting, and the first round on a dense graph
#define DENSE_EDGES_PER_VERTEX      16 // above this, only candidates are swept
#define SMALL_DENSE_EDGES_PER_VERTEX 2
#define CANDIDATES                   8 // the best edges at each vertex
#define SMALL_CANDIDATES             2
#define CANDIDATE_CENTRE         0.01F // above this, an edge stays a candidate
#define SIFTING_PERIOD               8 // sweeps between choices of candidates
#define SMALL_SIFTING_PERIOD         4
#define DENSE_SIFTINGS               5
#define SMALL_DENSE_SIFTINGS         2
#define DENSE_PROXIMAL_SHARE      0.7F // of an edge's weight, at the start
#define DENSE_DECAY               0.6F // of the proximal weight, at each sifting
#define DENSE_NOISE_DECAY         0.3F // of the noise, at each sifting
#define DENSE_TOLERANCE         0.002F
#define DENSE_VIOLATION          0.05F // from which a triangle gets a row
#define DENSE_SEPARATION_SWEEP       2 // after which triangles are searched for

// Later rounds
#define WARM_SIFTINGS                2 // in the first round after edits; later ones have 1 ...
#define ROUNDS_PER_ADDED_SIFTING     6 // ... and one more after so many
#define MOST_SIFTINGS                8 // in a round
#define LATER_NOISE               0.1F // times the lesser of gap and proximal share
#define LATER_TOLERANCE          1e-4F
#define LATER_VIOLATION         0.002F // from which a triangle gets a row
#define WARM_PROXIMAL_SHARE       0.1F // of an edge's weight, after edits
#define LOADED_PROXIMAL_FACTOR    4.0F // times the relative gap, if less, for given prices
#define LEAST_PROXIMAL_SHARE     1e-7F
#define MOST_PROXIMAL_SHARE       1.0F
#define ADAPTATION_PERIOD            4 // sweeps between changes of the proximal weight
#define ADAPTATION_SWEEP             2 // of each period, from 0, before which it changes
#define RESIDUAL_SHARE            1.5F // of the gap, at which the adaptation aims ...
#define BEHIND_RESIDUAL_SHARE     0.1F // ... unless the matching is behind
#define FROZEN_SHARE                50 // a bound that falls by under 1/this of the gap is frozen
#define THAWING_PERIOD               3 // rounds between tests for that
#define LEAST_ADAPTATION          0.7F // factor of one change
#define MOST_ADAPTATION           1.5F
#define DOUBLE_COVER_FACTOR          2 // times the sweeps' steps, for exact vertex prices
#define DENSE_COVER_STEPS           50 // more for each edge of a dense graph
#define GUESS_STEPS_PER_EDGE       200 // stand in for those, where there are no sweeps
#define MOST_ROW_AGE                 2 // rounds without a price, before a row goes

// Separation
#define TRIANGLE_BATCH            2048 // edges that are tested without a branch
#define SMALL_TRIANGLE_BATCH         2
#define HALF_ROW_VIOLATION       0.05F // from which a half row is added
#define MEMBERS_PER_EDGE            12 // in all rows together, plus the next
#define SPARE_MEMBERS           200000
#define SMALL_SPARE_MEMBERS          0
#define MOST_RIGHT_SIDE        1048576 // of a half row
#define SMALL_MOST_RIGHT_SIDE        8
#define COLUMN_BUCKETS              32 // for sorting the columns by size
#define NEGLIGIBLE_COLUMN        0.01F // size, up to which a column is left out
#define MOST_SUMMAND_SLACK        0.4F // of a row that is added up
#define MOST_SUM_COLUMNS           200 // in a sum that is kept
#define SMALL_MOST_SUM_COLUMNS       6
#define MOST_SUMMANDS             2000 // likewise
#define SMALL_MOST_SUMMANDS          8
#define MOST_REPORTED_LOSS        0.8F // of a sum that is reported
#define REPORTED_LOSS_DECAY       0.5F // times its part's loss, if that was reported
#define ALWAYS_REPORTED_LOSS      0.1F // whatever was reported of its parts

// Rounding and the quick search
#define ROUNDING_BUCKETS            32 // for sorting the edges by unclamped x
#define ROUNDING_MARGIN           2.0F // beyond 0 and 1, over which they spread
#define CHAIN_STEPS                 40 // for a chain from a full vertex
#define OPEN_CHAIN_STEPS          1000 // for one from a free slot
#define SMALL_OPEN_CHAIN_STEPS      20
#define CHAIN_TOLERANCE          0.02F // of an edge's weight, that a chain may lose
#define TOLERATED_GAPS            2.0F // times the relative gap, if that is less
#define CHAIN_PRUNING            1.01F // times its weight must outbid an edge's far end
#define SORTED_SWAPS                16 // the best of a stage, so that a hub is cheap
#define SMALL_SORTED_SWAPS           1
#define QUEUED_DEFECT            0.01F // of an edge's weight, at most, starts a chain
#define QUEUED_GAP_SHARE         0.25F // of the relative gap, likewise
#define QUEUED_CENTRE             0.1F // from which an edge of a slack row starts one
#define PRICE_STEPS_PER_SPARE        8 // steps of the sweeps earn the search one
#define CHAIN_SPARE_DIVISOR          4 // full vertices share 1/this of the spare steps
#define OPEN_CHAIN_SPARE_FACTOR      2 // free slots share them so many times over
#define PASSES_TO_CLOSE_GAP         16 // passes go on while each closes 1/this of it
#define CASCADE_TRAILS              16 // from one root, after which their gain is looked at
#define CASCADE_SHARE                8 // on average, each must gain 1/this of a vertex's gap
#define MARGIN_SHARE                16 // of the gap, by which a wide graph's search passes the goal
#define MOST_WINDOWS                 8
#define WINDOW_VERTICES           8192 // at least, plus 1/MOST_WINDOWS of all
#define SMALL_WINDOW_VERTICES        3
#define MOST_FAILED_FILLS            8 // searches for a free slot's partner, in a pass
#define FILLING_PASSES               3
#define REPAIR_PASSES                2 // over the edited vertices
#define REPAIR_STEPS               200 // for a chain from one
#define SMALL_REPAIR_STEPS          10
#define REPAIR_DEFECT            0.02F // of an edge's weight, starts a further chain

// The complete search
#define SEARCH_SHARE                 8 // it gets 1/this of the work, beside prices
#define SEARCH_GROWTH                2 // each try is so many times the last
#define SEARCHED_PER_STEP            4 // a try needs budget * edges / this steps
#define PLAIN_BUDGET                15 // up to here the verifier needs no prices
#define DEEPENING_BUDGET            60 // from here the budget leaps to the goal
#define DEEPENING_STRIDE             2 // of the theorem's k, above PLAIN_BUDGET
#define SHALLOW_BUDGET               7 // up to here one round guides the search
#define PLAIN_GUIDING_ROUNDS         2 // do so up to PLAIN_BUDGET
#define DEEP_GUIDING_ROUNDS         24 // and above it
#define POTENTIAL_ROUNDING      250000 // millionths added before a price is floored
#define MOST_WALK_COST              63 // in the table of walks
#define SMALL_MOST_WALK_COST         5
#define MOST_WALK_ENTRIES     67108864 // likewise, of 16 bytes each
#define SMALL_MOST_WALK_ENTRIES    100

// Attempts at elimination
#define LEAST_CHECK_INTERVAL         3 // rounds between tests for a stall ...
#define SMALL_LEAST_CHECK_INTERVAL   1
#define CHECK_INTERVAL_SHARE         3 // ... plus 1/this of the rounds so far
#define ATTEMPT_FACTOR               2 // times the rounds' steps, for one attempt ...
#define LEAST_ATTEMPT_STEPS   20000000 // ... plus these
#define SMALL_LEAST_ATTEMPT_STEPS 40000
#define WINDING_DOWN_SHARE           8 // 1/this of them may follow a job that is given up
#define MOST_REST                    3 // rounds between moves of the matching, by then
#define THREADED_PIECE_EDGES      1000 // from here on, threads take the jobs
#define MOST_JOBS                   64 // at once
#define MOST_TABLE_BYTES    1000000000 // of all jobs together
#define SMALL_MOST_TABLE_BYTES   50000

// Pieces
#define GROWTH_SHARE                 4 // a piece grows by 1/this of its vertices ...
#define LEAST_GROWTH                 4 // ... plus these
#define SMALL_LEAST_GROWTH           0
#define GROWTH_TOLL              0.01F // of the gain, for each edge of a walk outward
#define COSTLY_STEPS               500 // for a vertex; from here on limits rise by stages
#define SMALL_COSTLY_STEPS         200
#define FIRST_STAGE_SHARE            8 // a limit is at least 1/this of the defect
#define LAST_STAGE_SHARE             4 // within 1/this of the defect, it is the defect
#define STAGE_RISE                   2 // and 1/this above what is proved

// Orders and tables
#define WORK_PER_ORDER_STEP          2 // estimated pairs earn a step of trying orders ...
#define ORDER_SHARE                 32 // ... up to 1/this of an attempt's steps
#define HOPELESS_WORK               30 // times those steps: such an estimate ends a job ...
#define HOPELESS_TRIES              32 // ... after so many orders
#define ORDER_STYLES                 8 // four scores, each with two kinds of noise; it is not free to change
#define LEAST_ORDER_NOISE       0.125F // of a score
#define ORDER_NOISES                 6 // each twice the last
#define LEAST_FREEDOM             0.1F // of an edge, in estimates
#define SHARED_FIELD_PAIRS        0.7F // more pairs for each value of a shared field
#define HOPELESS_STATES          1e18F // from here on an estimate stays as it is
#define MOST_BAG                    60 // vertices in a table
#define HUB_ELEMENTS                16 // above this, a vertex is not always scored again
#define LEAST_SLOTS                 16 // in a hash table; a power of two
#define STEPS_PER_STATE              3 // that is offered to a table
#define STEPS_PER_JOIN              30 // on top of its states; likewise for an order
#define STEPS_PER_STAR              20 // likewise
