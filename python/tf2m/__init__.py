"""Heavy triangle-free 2-matchings, each with a proof of how near the optimum it is.

>>> import tf2m
>>> result = tf2m.solve([("a", "b", 10), ("a", "c", 11), ("b", "c", 9)], eps=0)
>>> result.status, result.weight, result.edges
('optimal', 21, [('a', 'b'), ('a', 'c')])
"""
from ._bounds import Cover, TourBound, cover, tsp_bound
from ._calls import Progress
from ._library import Error
from ._results import Certificate, Result
from ._solver import Solver, solve, write
from ._verify import Verification, verify

__all__ = ["Certificate", "Cover", "Error", "Progress", "Result", "Solver", "TourBound", "Verification",
           "cover", "solve", "tsp_bound", "verify", "write"]
