"""A second checker of tf2m's certificates, short enough to read before trusting it.

Run `python3 check.py GRAPH.tf2m CERT` on plain UTF-8 files. It follows docs/certificates.md in
exact arithmetic, shares no code with `tf2m verify`, and needs only the standard library.
The exit status is 0 for verified, 1 for refuted, 2 for bad input and 3 for undecided.
"""
from __future__ import annotations

import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, reduce
from itertools import combinations
from math import ceil, floor
from pathlib import Path

VERIFIED, REFUTED, BAD_INPUT, UNDECIDED = range(4)
LARGEST = 2**63 - 1  # Weights are held as whole units, up to this many.
FINE = 10**6  # Prices and defects are held as millionths of a unit.
QUOTED = r'"(?:[^"\\]|\\["\\nrt]|\\x[0-9a-fA-F]{2})*"'
NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?0*\d{1,4})?", re.ASCII)
Edge = tuple[int, int]  # The smaller end comes first.
Terms = tuple[list[int], list[Edge], list[int]]  # The vertices, edges and earlier rows of a row.
State = tuple[int, int, int]  # A choice of edges: its defect so far, its worth, its use of rows.
Table = tuple[Counter[int], list[State]]  # What some edges would use in all, and their choices.


class Verdict(Exception):
    """Ends the check. Its arguments are the exit status and the reason."""


def require(holds: object, reason: str, status: int = REFUTED) -> None:
    if not holds:
        raise Verdict(status, reason)


def expect(holds: object, reason: str) -> None:
    require(holds, reason, BAD_INPUT)


@contextmanager
def at(place: str) -> Iterator[None]:  # Names the line in any verdict that is reached inside.
    try:
        yield
    except Verdict as verdict:
        raise Verdict(verdict.args[0], f"{place}: {verdict.args[1]}") from None


def edge(u: int, v: int) -> Edge:
    return (u, v) if u <= v else (v, u)


def sides(corners: Iterable[int]) -> list[Edge]:
    return list(combinations(sorted(corners), 2))


@dataclass
class Graph:
    n: int = 0
    weight: dict[Edge, int] = field(default_factory=dict)  # In whole units.
    listed: set[frozenset[int]] | None = None  # None forbids every triangle.
    labels: dict[bytes, int] = field(default_factory=dict)
    exact: dict[Edge, Fraction] = field(default_factory=dict)  # The weights as written.
    unit: Fraction = Fraction(1)

    def forbids(self, *corners: int) -> bool:
        return (len(set(corners)) == 3 and all(e in self.weight for e in sides(corners))
                and (self.listed is None or frozenset(corners) in self.listed))


@dataclass
class Row:  # The inequality sum(left[e] * x[e]) <= right, and its price.
    left: dict[Edge, int]
    right: int
    price: int = 0


@dataclass
class Certificate:
    matching: list[Edge] = field(default_factory=list)
    claim: Fraction | None = None
    budget: int | None = None
    scale: Fraction | None = None
    tour: tuple[int, int | None] | None = None  # B and C in units. `one-two` has no C.
    prices: dict[int, int] = field(default_factory=dict)
    rows: list[tuple[str, str, int, Terms]] = field(default_factory=list)
    pieces: list[tuple[str, int, list[int]]] = field(default_factory=list)


def lines(name: str, text: str) -> Iterator[tuple[str, str, list[str]]]:
    for count, line in enumerate(re.split(r"\r\n?|\n", text.removeprefix("\ufeff")), 1):
        if words := re.findall(QUOTED + r"(?![^ \t])|[^ \t]+", line):
            yield f"{name} line {count}", words[0].lower(), words[1:]


def take(words: list[str]) -> str:
    expect(words, "the line ends too early")
    return words.pop(0)


def number(word: str) -> Fraction:
    expect(len(word) < 4000 and NUMBER.fullmatch(word), f"{word!r} is not a number in range")
    return Fraction(word)


def whole(word: str, low: int, high: int) -> int:
    value = int(word) if re.fullmatch("[0-9]{1,99}", word) else -1
    expect(low <= value <= high, f"{word!r} is not a whole number from {low} to {high}")
    return value


def label(word: str) -> bytes:
    raw, bare = word.encode("utf-8", "surrogateescape"), word[0] != '"'
    expect(bare or re.fullmatch(QUOTED, word), f"the label {word} is badly quoted")
    return raw if bare else raw[1:-1].decode("unicode_escape").encode("latin-1")


def choose_unit(weights: set[Fraction]) -> Fraction:  # The power of ten that they are held in.
    for held in (weights, {w for w in weights if w > 0}):  # The negative ones give way first.
        unit = Fraction(1)
        while any(w % unit for w in held):
            unit /= 10
        if all(abs(w) <= LARGEST * unit for w in held):
            return unit
    while max(held) // unit > LARGEST or not any(w % (10 * unit) for w in held):
        unit *= 10
    return unit


def read_graph(text: str) -> Graph:
    g, header, promised, forbid = Graph(), "", 0, ""
    triangles, written = dict[frozenset[int], str](), list[str]()
    for place, key, words in lines("graph", text):
        with at(place):
            if key == "c" and [w.lower() for w in words[:2]] == ["tf2m", "label"]:
                v = len(g.labels) + 1
                expect(len(words) == 4 and words[2] == str(v), f"the label of {v} should be here")
                expect(g.labels.setdefault(label(words[3]), v) == v, "two vertices have this label")
            if key[0] in "c#%" or key in ("n", "v", "d", "x"):
                continue
            words = words[:next((i for i, w in enumerate(words) if w[0] in "#%"), len(words))]
            if key == "p":
                expect(not header, "a second 'p' line")
                expect(take(words).lower() in ("edge", "col", "sp", "band", "max"), "not 'p edge'")
                g.n, promised = whole(take(words), 0, 2 * 10**8), whole(take(words), 0, 10**9)
                header = place
            elif key == "forbid":
                earlier, forbid = forbid, take(words).lower()
                expect(forbid in ("all", "none", "listed"), "forbid all, none or listed")
                expect(earlier in ("", forbid), "this contradicts an earlier 'forbid'")
            else:
                expect(key in ("e", "a", "t"), f"no line starts with {key!r}")
                expect(header, "this comes before the line 'p edge VERTICES EDGES'")
                ends = [whole(take(words), 1, g.n) for _ in range(3 if key == "t" else 2)]
                if key == "t":
                    triangles[frozenset(ends)] = place
                else:
                    written.append(take(words) if words else "1")
                    w = number(re.sub("[dD]", "e", written[-1]).replace(",", "."))
                    expect(w == 0 or 1 <= abs(w) * 10**400 <= 10**800, "a weight out of range")
                    expect(g.exact.setdefault(edge(*ends), w) == w, "the pair has another weight")
            expect(not words, "the line has too many words")
    expect(header, "graph: no line 'p edge VERTICES EDGES'")
    expect(len(written) >= promised, f"{header}: only {len(written)} edges follow")
    expect(len(g.labels) in (0, g.n), f"{header}: {len(g.labels)} vertices have labels")
    commas = [re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", w) for w in written if "," in w]
    expect(not commas or not all(commas) and "." not in "".join(written),
           "graph: the commas in the weights may mark thousands")
    g.unit = choose_unit(set(g.exact.values()))
    g.weight = {e: max(w // g.unit, -LARGEST) for e, w in g.exact.items()}
    for corners, place in triangles.items():
        expect(g.forbids(*corners), f"{place}: not a triangle of the graph")
    if forbid != "all" and (forbid or triangles):
        g.listed = set() if forbid == "none" else set(triangles)
    return g


def read_certificate(text: str, g: Graph) -> Certificate:
    c, version, unit, seen = Certificate(), "", g.unit, set[str]()

    def vertex() -> int:
        name = label(word := take(words))
        numbered = not g.labels and re.fullmatch(rb"[1-9]\d{0,9}", name)
        v = int(name) if numbered else g.labels.get(name, 0)
        require(1 <= v <= g.n, f"the graph has no vertex {word}")
        return v

    def price() -> int:
        expect(abs(value := number(take(words)) * FINE // unit) < 2**127, "the price is too large")
        return value

    for place, key, words in lines("certificate", text):
        if key == "c" or key[0] == "#":
            continue
        with at(place):
            expect(key not in seen & {"claim", "budget"}, f"a second {key}")
            if key in ("scale", "tour-bound"):
                expect(seen <= {"tf2m-certificate", "m", "claim", "budget"},
                       f"{key} may not follow a price, a piece, a scale or a tour-bound")
            seen.add(key)
            expect(not {"claim", "tour-bound"} <= seen, "a tour-bound goes with no claim")
            if not version:
                version = take(words) if key == "tf2m-certificate" else ""
                expect(version in ("1", "2"), "this should be 'tf2m-certificate 1' or 2")
            elif key == "m":
                c.matching.append(edge(vertex(), vertex()))
            elif key == "claim":
                expect(0 <= (ratio := number(take(words))) <= 1, "a claim is from 0 to 1")
                c.claim = Fraction(ceil(ratio * 10**18), 10**18)
            elif key == "budget":
                c.budget = whole(take(words), 0, 2**64 - 2)
            elif key == "scale":
                c.scale, unit = number(take(words)), Fraction(1)
                expect(0 < c.scale < 1 and c.scale * 10**18 % 1 == 0, "the scale is out of range")
            elif key == "tour-bound":
                length, form = number(take(words)), take(words).lower()
                expect(form in ("shift", "one-two"), "'shift' or 'one-two' should follow")
                unit = unit if form == "shift" else Fraction(1)
                shift, rest = divmod(number(take(words)), unit) if form == "shift" else (None, 0)
                c.tour = ceil(length / unit), shift
                expect(not rest and abs(shift or 0) <= LARGEST, "the shift is too fine or large")
                expect(abs(c.tour[0]) < 2**127, "the length is too large")
            elif key == "vertex":
                value, v = price(), vertex()
                expect(not c.prices.get(v), "a second price for this vertex")
                c.prices[v] = value
            elif key == "triangle":
                c.rows.append((place, key, price(), ([vertex(), vertex(), vertex()], [], [])))
            elif key in ("blossom", "half"):
                c.rows.append((place, key, price(), ([], [], [])))
                vertices, edges, rows = c.rows[-1][3]
                while words:
                    if (term := take(words).lower()) == "v":
                        vertices.append(vertex())
                    elif term == "e":
                        edges.append(edge(vertex(), vertex()))
                    else:
                        expect(term == "r" and key == "half", f"no term starts with {term!r}")
                        rows.append(whole(take(words), 1, 2**32 - 1))
            else:
                expect(key == "piece", f"no line starts with {key!r}")
                expect(version == "2", "a piece needs 'tf2m-certificate 2'")
                c.pieces.append((place, price(), [vertex() for _ in range(len(words))]))
            expect(not words, "the line has too many words")
    expect(version, "certificate: no line 'tf2m-certificate 1'")
    return c


def incident(edges: Iterable[Edge]) -> dict[int, list[int]]:
    """The neighbours of each vertex. A loop is listed twice, so the length is the degree."""
    near: dict[int, list[int]] = defaultdict(list)
    for u, v in edges:
        near[u].append(v)
        near[v].append(u)
    return near


def flaw(g: Graph, near: dict[int, list[int]]) -> str:
    """What makes a set infeasible, given its neighbours of some vertices, or else ''."""
    for v, others in near.items():
        if len(others) > 2:
            return f"has degree {len(others)} at vertex {v}"
        if len(others) == 2 and others[1] in near.get(others[0], []) and g.forbids(v, *others):
            return f"has the forbidden triangle {v} {others[0]} {others[1]}"
    return ""


def build_row(g: Graph, kind: str, terms: Terms, stars: dict[int, Row], earlier: list[Row]) -> Row:
    vertices, edges, rows = terms
    require(len(inside := set(vertices)) == len(vertices), "the row repeats a vertex")
    if kind == "triangle":
        require(g.forbids(*inside), "not a forbidden triangle of the graph")
        return Row(dict.fromkeys(sides(inside), 1), 2)
    require(all(e in g.weight for e in edges), "the row has a pair that is no edge")
    require(all(r <= len(earlier) for r in rows), "the row names one that is not earlier")
    if kind == "blossom":  # With these conditions it is the half row of the same terms.
        require(len(set(edges)) == len(edges) and len(edges) % 2
                and all((u in inside) != (v in inside) for u, v in edges),
                "a blossom needs an odd number of distinct edges, each with one end in it")
    parts = [stars[v] for v in inside] + [Row({e: 1}, 1) for e in edges]
    parts += [earlier[r - 1] for r in rows]
    left = sum((Counter(part.left) for part in parts), Counter[Edge]())
    require((right := sum(part.right for part in parts)) < 2**64 - 1, "the row is too large")
    return Row({e: k // 2 for e, k in left.items() if k > 1}, right // 2)


def piece_holds(claim: int, share: dict[Edge, int], rules: list[Row], owned: list[Row]) -> bool:
    """Whether every set of the edges that obeys the rules has defects of at least the claim."""
    rows = rules + owned  # The rules imply the owned rows, which only add their defects.
    # An edge whose defect alone would reach the claim is decided. The others are in `uses`.
    uses = {e: Counter[int]() for e, r in share.items() if abs(r) < claim}
    room = [r.right - sum(k for e, k in r.left.items() if share.get(e, 0) >= claim) for r in rows]
    total, shift = [sum(k for e, k in r.left.items() if e in uses) for r in rows], [0]
    for i, row in enumerate(rows):
        claim -= row.price * max(0, room[i] - total[i])  # No set can fill this slack.
        room[i] = min(room[i], total[i])
        matters = row.price > 0 or room[i] < total[i]
        shift.append(shift[i] + total[i].bit_length() * matters)  # Uses are packed in one integer.
        for e in uses.keys() & row.left.keys() if matters else ():
            uses[e][i] = row.left[e]
    mask = [(1 << high) - (1 << low) for low, high in zip(shift, shift[1:])]

    def join(a: Table, b: Table) -> Table:
        most, best = a[0] + b[0], dict[int, State]()
        changed = [i for i in b[0] if i in a[0] or b[0][i] == total[i]]
        of_changed, of_rules = sum(mask[i] for i in changed), (1 << shift[len(rules)]) - 1

        @cache
        def settle(use: int) -> tuple[int, int]:
            """Pay for the slack that no other edges can fill, and then count it as used."""
            cost = change = 0
            for i in changed:
                used, rest = (use & mask[i]) >> shift[i], total[i] - most[i]
                if (slack := max(0, room[i] - used - rest)) or used > room[i] or not rest:
                    cost += rows[i].price * slack if used <= room[i] else claim
                    change += (slack if rest else -used) << shift[i]
            return cost, change

        @cache
        def partners(use_a: int) -> list[State]:
            return sorted((cost + extra, worth, use + change) for cost, worth, use in b[1]
                          for extra, change in [settle(use_a + (use & of_changed))]
                          if cost + extra < claim)

        for cost_a, worth_a, use_a in a[1]:
            for cost, worth, use in partners(use_a & of_changed):
                if cost_a + cost >= claim:  # No defect is negative, so it can only grow.
                    break
                # Choices that look the same to the rules can go on alike, so the best will do.
                if (key := (use_a + use) & of_rules) not in best or worth_a + worth > best[key][1]:
                    best[key] = cost_a + cost, worth_a + worth, use_a + use
            require(len(best) <= 2**22, "the piece needs too many states", UNDECIDED)
        return Counter({i: k for i, k in most.items() if k < total[i]}), list(best.values())

    tables: list[Table] = []
    for e, use in uses.items():  # A set's defects are a constant less the worth of its edges.
        worth = share[e] + sum(rows[i].price * k for i, k in use.items())
        taken = max(-share[e], 0), worth, sum(k << shift[i] for i, k in use.items())
        tables.append((use, [taken, (max(share[e], 0), 0, 0)]))
    for step in range(len(rules) + 1):  # Join the tables at each rule in turn, and then all.
        bucket = [t for t in reversed(tables) if step in t[0] or step == len(rules)]
        most, states = reduce(join, bucket, (Counter[int](), [(0, 0, 0)]))
        if not states:
            return True
        claim -= (sure := min(states)[0])  # Every set pays this, so less is left to prove.
        tables = [t for t in tables if step not in t[0]]
        tables += [(most, [(cost - sure, w, u) for cost, w, u in states])] if most else []
    return claim <= 0 or min(room, default=0) < 0


def check_piece(g: Graph, claim: int, order: list[int], stars: dict[int, Row], rows: list[Row],
                reduced: dict[Edge, int]) -> None:
    require(0 <= claim < 2**90, "the defect is negative or too large")
    inside = set(order)
    share = {e: reduced[e] if inside.issuperset(e) else int(Fraction(reduced[e], 2))
             for v in order for e in stars[v].left if g.weight[e] > 0}
    near = incident(e for e in share if inside.issuperset(e))
    triangles = [Row(dict.fromkeys(sides((u, v, w)), 1), 2) for u in near
                 for v, w in sides(near[u]) if u < v and w in near[v] and g.forbids(u, v, w)]
    owned = [row for row in rows if row.left and all(map(inside.issuperset, row.left))]
    rules = [stars[v] for v in order] + triangles
    require(piece_holds(claim, share, rules, owned), "some set has less defect than is claimed")


def check_budget(g: Graph, matching: set[Edge], budget: int, reduced: dict[Edge, int],
                 gap: int) -> None:
    """Try the alternating trails. A heavier set must have defects of at most `gap`."""
    mates, free = incident(matching), incident(g.weight.keys() - matching)
    steps = {(v, adding): [(u, edge(u, v), g.weight[edge(u, v)] * (1 if adding else -1),
                            3 if u == v else 1) for u in set((free if adding else mates)[v])]
             for v in {*mates, *free} for adding in (False, True)}

    @cache
    def hope(v: int, adding: bool, left: int) -> int:
        """A bound on what going on from v gains: that of walks, which may repeat edges."""
        # To stop after adding an edge needs room, which only the start can have gained.
        return max([0 if adding or v == start or len(mates[v]) < 2 else -2**200] + [
            gain + hope(u, not adding, left - cost)
            for u, _, gain, cost in steps[v, adding] if cost <= left])

    for start in sorted({*mates, *free}):
        hope.cache_clear()
        # A trail that starts by adding at a full vertex must end by removing there: it is reversed.
        stack = [([start], adding, budget, 0, 0) for adding in {False, len(mates[start]) < 2}]
        while stack:
            walk, adding, left, gained, defect = stack.pop()
            if defect > gap or left < 64 and gained + hope(walk[-1], adding, left) <= 0:
                continue
            trail = set(map(edge, walk, walk[1:]))
            if gained > 0:  # A new triangle has a new edge, so two steps from the trail suffice.
                around = {edge(u, v) for w in walk for u in (w, *mates[w]) for v in mates[u]}
                require(flaw(g, incident(around ^ trail)), f"budget {budget} does not hold: "
                        f"the trail {' '.join(map(str, walk))} is augmenting")
            for u, e, gain, cost in steps[walk[-1], adding]:
                if cost <= left and e not in trail:  # A flipped edge keeps its new defect.
                    stack.append((walk + [u], not adding, left - cost, gained + gain,
                                  defect + max(0, -reduced[e] if adding else reduced[e])))


def upper_bound(g: Graph, c: Certificate) -> int:
    """Check the matching and each proof, and return the least bound on OPT, in units."""
    require(len(matching := set(c.matching)) == len(c.matching), "the matching repeats an edge")
    require(not (pairs := matching - g.weight.keys()), f"these matched pairs are no edges: {pairs}")
    require(not (problem := flaw(g, incident(matching))), f"the matching {problem}")
    stars: dict[int, Row] = defaultdict(lambda: Row({}, 2))  # The rows of the vertices.
    for v, others in incident(g.weight).items():
        stars[v].left = Counter(edge(u, v) for u in others)
    for v, price in c.prices.items():
        require(price >= 0, f"the price of vertex {v} is negative")
        stars[v].price = price
    rows: list[Row] = []
    for place, kind, price, terms in c.rows:
        with at(place):
            require(price >= 0, "the price is negative")
            rows.append(replace(build_row(g, kind, terms, stars, rows), price=price))
    reduced, dual = {e: w * FINE for e, w in g.weight.items()}, 0
    for row in [*stars.values(), *rows]:
        dual += row.price * row.right
        for e, coefficient in row.left.items():
            reduced[e] -= row.price * coefficient
    require(dual < 2**122, "the prices are too large")
    dual += sum(max(0, r) for r in reduced.values())
    times = Counter(v for _, _, order in c.pieces for v in order)
    for place, claim, order in c.pieces:
        with at(place):
            require(all(times[v] == 1 for v in order), "a vertex is in pieces twice")
            check_piece(g, claim, order, stars, rows, reduced)
    bound = min((dual - sum(claim for _, claim, _ in c.pieces)) // FINE,
                sum(max(0, w) for w in g.weight.values()))
    weight = sum(g.weight[e] for e in matching)
    if c.budget is not None and weight < bound:  # An optimal matching has no augmenting trail.
        check_budget(g, matching, c.budget, reduced, dual - (weight + 1) * FINE)
        longest = min(len(g.weight), 2 * len(matching) + 1) + 2 * sum(u == v for u, v in g.weight)
        if (k := (c.budget + 1) // 4) > 1 or c.budget >= longest:
            return weight if c.budget >= longest else min(bound, weight * k // (k - 1))
    return bound


def check_tour(g: Graph, c: Certificate, claimed: int, given: int | None) -> str:
    shift, unit = (2, Fraction(1)) if given is None else (given, g.unit)
    shifted = {(u, v): 1 if given is None else shift - w // unit
               for (u, v), w in g.exact.items() if u != v}
    heaviest = max([0, *shifted.values()])
    require(g.n >= 3 and heaviest <= LARGEST, "a tour needs 3 vertices, and weights of 63 bits")
    h = Graph(g.n, {e: w for e, w in shifted.items() if w > 0}, set() if g.n == 3 else g.listed)
    proved = g.n * shift - min(upper_bound(h, c), g.n * heaviest)
    require(claimed <= proved, f"the tour bound is not proved, only {proved * unit}")
    return f"no tour is shorter than {proved * unit}"


def check_claim(g: Graph, c: Certificate) -> str:
    weight = sum(g.weight.get(e, 0) for e in c.matching)
    if c.scale is None:
        bound = upper_bound(g, c)
    else:
        require(g.n / c.scale < 2**63, "the scale is too small for this graph")
        factor = g.n / (c.scale * top) if (top := max([0, *g.weight.values()])) else Fraction(1)
        h = Graph(g.n, {e: floor(w * factor) for e, w in g.weight.items()}, g.listed)
        scaled_bound, scaled = upper_bound(h, c), sum(h.weight[e] for e in c.matching)
        bound = sum(max(0, w) for w in g.weight.values())
        if scaled > 0 and (ratio := (1 - c.scale) * 10**18 * scaled // max(scaled, scaled_bound)):
            bound = min(bound, weight * 10**18 // ratio)
    # A feasible set has at most n edges, and rounding took less than a unit from each.
    bound += min(g.n, sum(w > 0 and w % g.unit != 0 for w in g.exact.values()))
    if c.claim is not None:
        require(all(g.weight[e] > -LARGEST for e in c.matching), "a matched edge is too negative")
        require(weight >= c.claim * bound,
                f"the weight {weight * g.unit} is below {c.claim} of the bound {bound * g.unit}")
    return f"the matching weighs at least {weight * g.unit}, and OPT at most {bound * g.unit}"


def check(graph_text: str, certificate_text: str) -> tuple[int, str]:
    """Return the exit status and its reason."""
    try:
        c = read_certificate(certificate_text, g := read_graph(graph_text))
        return VERIFIED, check_claim(g, c) if c.tour is None else check_tour(g, c, *c.tour)
    except Verdict as verdict:
        return verdict.args[0], verdict.args[1]


def main(paths: list[str]) -> int:
    try:
        texts = [Path(path).read_text("utf-8", "surrogateescape") for path in paths]
        status, reason = check(*texts) if len(texts) == 2 else (BAD_INPUT, "give GRAPH.tf2m CERT")
    except OSError as error:
        status, reason = BAD_INPUT, str(error)
    except (KeyboardInterrupt, MemoryError):
        status, reason = UNDECIDED, "interrupted, or out of memory"
    verdict = ("verified", "refuted", "bad input", "undecided")[status]
    print(f"{verdict}: {reason}".encode("ascii", "backslashreplace").decode())
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
