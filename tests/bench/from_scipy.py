"""Prints the seconds that tf2m.solve() takes for a .tf2m file's graph, held as a symmetric SciPy matrix."""
import sys
import time

import pandas
import scipy.sparse

import tf2m

with open(sys.argv[1], encoding="ascii") as file:
    _, _, size, count = file.readline().split()
    edges = pandas.read_csv(file, sep=" ", header=None, nrows=int(count))
upper = scipy.sparse.csr_matrix((edges[3].astype(float), (edges[1] - 1, edges[2] - 1)), (int(size),) * 2)
matrix = upper + scipy.sparse.triu(upper, 1).T
began = time.perf_counter()
tf2m.solve(matrix)
print(time.perf_counter() - began)
