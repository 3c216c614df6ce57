"""Chosen edges as walks, and as an SVG picture for notebooks."""
from __future__ import annotations

import math
import random
from collections import defaultdict
from html import escape

from ._instance import Instance
from ._library import get

Pair = tuple[int, int]
Point = tuple[float, float]

WIDTH, MARGIN = 600, 40
MOST_LABELLED, MOST_LAID_OUT, MOST_FAINT_EDGES, MOST_PLACED = 60, 150, 2000, 20_000


def neighbours_in(pairs: list[Pair]) -> dict[int, list[int]]:
    neighbours: dict[int, list[int]] = defaultdict(list)
    for u, v in pairs:
        neighbours[u].append(v)
        neighbours[v].append(u)
    return neighbours


def walks_of(pairs: list[Pair]) -> list[tuple[list[int], bool]]:
    """The paths and then the cycles of a 2-matching, each with whether it is closed."""
    neighbours, seen, walks = neighbours_in(pairs), set(), []
    for start in sorted(neighbours, key=lambda vertex: (len(neighbours[vertex]), vertex)):
        walk, ahead = [], [] if start in seen else [start]
        while ahead:
            walk.append(ahead[0])
            seen.add(ahead[0])
            ahead = [vertex for vertex in neighbours[ahead[0]] if vertex not in seen]
        if walk:
            walks.append((walk, len(neighbours[start]) == 2))
    return walks


def lay_out(count: int, pairs: list[Pair]) -> list[Point]:
    """Stress layout by stochastic descent (Zheng, Pawar and Goodman, 2018), with a fixed seed."""
    neighbours, hops = neighbours_in(pairs), []
    for start in range(count):
        reached, queue = {start: 0}, [start]
        for vertex in queue:
            fresh = [other for other in dict.fromkeys(neighbours[vertex]) if other not in reached]
            reached.update((other, reached[vertex] + 1) for other in fresh)
            queue += fresh
        hops.append(reached)
    far = 1 + max(max(reached.values()) for reached in hops)
    terms = [(u, v, hops[u].get(v, far)) for u in range(count) for v in range(u)]
    chance, rounds = random.Random(1), 30
    places = [complex(chance.random(), chance.random()) for _ in range(count)]
    for turn in range(rounds):
        step = far**2 * (0.05 / far**2)**(turn / (rounds - 1))
        chance.shuffle(terms)
        for u, v, wanted in terms:
            apart = places[u] - places[v] or 1e-9
            move = min(step / wanted**2, 1) * (1 - wanted / abs(apart)) * apart / 2
            places[u] -= move
            places[v] += move
    return [(place.real, place.imag) for place in places]


def fitted(points: list[Point]) -> list[Point]:
    left, top = min(x for x, _ in points), max(y for _, y in points)
    extent = max(max(x - left, top - y) for x, y in points) or 1
    scale = min(WIDTH - 2 * MARGIN, 110 * math.sqrt(len(points))) / extent
    return [(MARGIN + (x - left) * scale, MARGIN + (top - y) * scale) for x, y in points]


def strokes(points: list[Point], pairs: list[Pair], style: str) -> str:
    def stroke(u: int, v: int) -> str:
        rest = "c-30 26 30 26 0 0" if u == v else f"L{points[v][0]:.1f} {points[v][1]:.1f}"
        return f"M{points[u][0]:.1f} {points[u][1]:.1f}{rest}"

    path = "".join(stroke(u, v) for u, v in pairs)
    return f'<path d="{path}" fill="none" {style}/>'


def shown(text: str) -> str:
    return escape("".join(letter if letter.isprintable() else "\ufffd" for letter in text))


def picture(instance: Instance, count: int, pairs: list[Pair], caption: str) -> str | None:
    """None for a graph that is too large to read, which a notebook then shows as text."""
    places = instance.positions() if count <= MOST_PLACED else None
    if places and not all(math.isfinite(x + y) for x, y in places):
        places = None
    if count == 0 or count > MOST_LAID_OUT and not places:
        return None
    edge_count = get("instance_edge_count", instance.handle)
    is_sparse = edge_count <= min(MOST_FAINT_EDGES, 8 * count)
    edges = (get("instance_edge", instance.handle, index) for index in range(edge_count if is_sparse else 0))
    others = [(edge.u, edge.v) for edge in edges if edge.v < count]
    points = fitted(places[:count] if places else lay_out(count, others + pairs))
    height = max(y for _, y in points) + MARGIN + 16
    is_small = count <= MOST_LABELLED
    parts = [f'<rect width="{WIDTH}" height="{height:.0f}" fill="white"/>',
             strokes(points, others, 'stroke="#ccc"'),
             strokes(points, pairs, f'stroke="#0b63b6" stroke-width="{3 if is_small else 1.2}"')]
    for index, (x, y) in enumerate(points if is_small else ()):
        label = shown(str(instance.vertices[index])[:16])
        parts.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="4"/>'
                     f'<text x="{x:.1f}" y="{y - 9:.1f}" text-anchor="middle" '
                     f'stroke="white" stroke-width="3" paint-order="stroke">{label}</text>')
    parts.append(f'<text x="8" y="{height - 8:.0f}">{shown(caption)}</text>')
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height:.0f}" '
            f'font-family="sans-serif" font-size="12">{"".join(parts)}</svg>')
