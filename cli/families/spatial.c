// The families on random points in the unit square: geometric, clusters and unit. A grid with a few
// points in each cell finds neighbours in constant expected time.
#include <math.h>
#include <stdlib.h>

#include "cli/families/families.h"
#include "program/messages.h"

enum { MOST_NEIGHBOURS = 12 };
static const double POINTS_IN_CELL = 5;

typedef struct {
  double x, y;
  uint32_t vertex;
} Site;

typedef struct {
  int side;        // cells along each axis
  Site *sites;     // by cell, row after row
  uint32_t *first; // of each cell's sites
} Grid;

// The cells within some number of steps of a site's own.
typedef struct {
  int left, right, bottom, top;
} Block;

static int cell_along(const Grid *grid, double coordinate) {
  return (int)(coordinate * grid->side);
}

static int cell_of(const Grid *grid, Site site) {
  return cell_along(grid, site.y) * grid->side + cell_along(grid, site.x);
}

// Roughly normal, as a sum of twelve uniform numbers is, and kept within the square.
static double jittered(Sample *sample, double centre, double deviation) {
  double sum = -6;
  for (int i = 0; i < 12; i++) sum += sample_fraction(sample);
  return fmin(fmax(centre + deviation * sum, 0), nextafter(1, 0));
}

// In groups of this size around random centres; a group of one is its centre.
static Grid scatter(Sample *sample, uint32_t group, double deviation) {
  const uint32_t count = sample->vertex_count;
  Grid grid = {.side = (int)fmax(1, sqrt((double)count / POINTS_IN_CELL))};
  const size_t cells = (size_t)grid.side * (size_t)grid.side;
  Site *drawn = allocate(count, sizeof *drawn);
  grid.sites = allocate(count, sizeof *grid.sites);
  grid.first = allocate(cells + 1, sizeof *grid.first);
  double x = 0, y = 0;
  for (uint32_t v = 0; v < count; v++) {
    if (v % group == 0) x = sample_fraction(sample), y = sample_fraction(sample);
    drawn[v] = (Site){x, y, v};
    if (group > 1) drawn[v].x = jittered(sample, x, deviation);
    if (group > 1) drawn[v].y = jittered(sample, y, deviation);
    grid.first[cell_of(&grid, drawn[v])]++;
  }
  for (size_t cell = 0; cell < cells; cell++) grid.first[cell + 1] += grid.first[cell];
  for (uint32_t v = 0; v < count; v++)
    grid.sites[--grid.first[cell_of(&grid, drawn[v])]] = drawn[v];
  free(drawn);
  return grid;
}

static void grid_free(Grid *grid) {
  free(grid->sites);
  free(grid->first);
}

// The block holds every site within steps / side of this one.
static Block block_around(const Grid *grid, Site site, int steps) {
  const int x = cell_along(grid, site.x), y = cell_along(grid, site.y), last = grid->side - 1;
  return (Block){x > steps ? x - steps : 0, x + steps < last ? x + steps : last,
                 y > steps ? y - steps : 0, y + steps < last ? y + steps : last};
}

static const Site *sites_from(const Grid *grid, int row, int column) {
  return grid->sites + grid->first[row * grid->side + column];
}

static double squared_distance(Site a, Site b) {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

typedef struct {
  int count, wanted;
  struct {
    double squared;
    uint32_t vertex;
  } ranked[MOST_NEIGHBOURS + 1]; // nearest first; the last place is for the one that drops out
} Nearest;

static void rank(Nearest *nearest, uint32_t vertex, double squared) {
  int place = nearest->count;
  for (; place > 0 && nearest->ranked[place - 1].squared > squared; place--)
    nearest->ranked[place] = nearest->ranked[place - 1];
  nearest->ranked[place].squared = squared;
  nearest->ranked[place].vertex = vertex;
  if (nearest->count < nearest->wanted) nearest->count++;
}

static Nearest find_nearest(const Grid *grid, Site site, int wanted) {
  for (int steps = 1;; steps++) {
    Nearest nearest = {.wanted = wanted};
    const Block block = block_around(grid, site, steps);
    for (int row = block.bottom; row <= block.top; row++) {
      const Site *end = sites_from(grid, row, block.right + 1);
      for (const Site *other = sites_from(grid, row, block.left); other < end; other++)
        if (other->vertex != site.vertex)
          rank(&nearest, other->vertex, squared_distance(site, *other));
    }
    const double reach = (double)steps / grid->side;
    if (steps >= grid->side ||
        (nearest.count == wanted && nearest.ranked[wanted - 1].squared <= reach * reach))
      return nearest;
  }
}

// `weigh` takes a distance, in units at which there is one point to a unit of area.
static void join_nearest(Sample *sample, Grid grid, int wanted, double (*weigh)(double)) {
  for (uint32_t i = 0; i < sample->vertex_count; i++) {
    const Nearest nearest = find_nearest(&grid, grid.sites[i], wanted);
    for (int j = 0; j < nearest.count; j++) {
      const double weight = weigh(sqrt(nearest.ranked[j].squared * sample->vertex_count));
      sample_add_edge(sample, grid.sites[i].vertex, nearest.ranked[j].vertex,
                      (uint32_t)fmax(1, weight));
    }
  }
  grid_free(&grid);
}

static double falling_fast(double distance) { return 1e6 * exp(-distance); }
static double falling_evenly(double distance) { return 1e5 * (8 - distance); }

void draw_geometric(Sample *sample) {
  join_nearest(sample, scatter(sample, 1, 0), 8, falling_fast);
}

void draw_clusters(Sample *sample) {
  const double deviation = 0.08 / sqrt(fmax(1, sample->vertex_count));
  join_nearest(sample, scatter(sample, 3, deviation), MOST_NEIGHBOURS, falling_evenly);
}

void draw_unit(Sample *sample) {
  Grid grid = scatter(sample, 1, 0);
  const double squared_radius = 4.5 / M_PI / sample->vertex_count; // less than a cell's width
  for (uint32_t i = 0; i < sample->vertex_count; i++) {
    const Site site = grid.sites[i];
    const Block block = block_around(&grid, site, 1);
    for (int row = block.bottom; row <= block.top; row++) {
      const Site *end = sites_from(&grid, row, block.right + 1);
      for (const Site *other = sites_from(&grid, row, block.left); other < end; other++)
        if (other->vertex > site.vertex && squared_distance(site, *other) <= squared_radius)
          sample_add_edge(sample, site.vertex, other->vertex, 1);
    }
  }
  grid_free(&grid);
}
