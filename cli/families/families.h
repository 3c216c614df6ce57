// The families of `tf2m generate`. Each adds edges between distinct vertices, perhaps repeated.
#pragma once

#include "cli/families/sample.h"

// Random points in a square, each joined to its 8 nearest neighbours. Nearer is heavier.
void draw_geometric(Sample *sample);

// Random points joined within the distance that gives a mean degree of 4.5. All weights are 1.
void draw_unit(Sample *sample);

// Heavy disjoint triangles under lighter random edges.
void draw_planted(Sample *sample);

// Overlapping cliques of 2 to 6 vertices and one weight each, which favour the first vertices.
void draw_cliques(Sample *sample);

// Points in tight groups of three, each joined to its 12 nearest neighbours.
void draw_clusters(Sample *sample);

// Three fifths of the largest triangular grid that fits, with weights from 1000 to 1003.
void draw_lattice(Sample *sample);

// A chain of heavy triangles, each tied to the next by lighter edges.
void draw_strip(Sample *sample);

// Copies of K4 that overlap around a ring, each with one weight from 95 to 100.
void draw_k4s(Sample *sample);

// Disjoint triangles under a random matching, so that no degree is above 3.
void draw_subcubic(Sample *sample);

// Trees of triangles with a few edges between them. All weights are 1.
void draw_cactus(Sample *sample);

// Each pair is an edge with the same chance, and weights are uniform from 1.
void draw_random(Sample *sample, double mean_degree, uint32_t max_weight);
