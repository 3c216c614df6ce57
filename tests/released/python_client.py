"""Prints what a program may rely on in the Python package, one fact on each line.

It runs among the stored files of a release. A later package may only add lines.
"""
import inspect

import tf2m
import tf2m.fuzz

# A triangle, and a tour through a fourth vertex. Each problem has one best answer on it.
EDGES = [("a", "b", 9.5), ("b", "c", 8), ("a", "c", 7), ("c", "d", 2), ("a", "d", 1)]


def public_names(thing):
    return [name for name in dir(thing) if not name.startswith("_")]


def print_signature(name, function):
    parameters = inspect.signature(function).parameters.values()
    print(name, "requires", [each.name for each in parameters if each.default is each.empty])
    for place, each in enumerate(parameters):
        if each.kind != each.KEYWORD_ONLY:
            print(name, "takes", each.name, "at", place)
        if each.kind != each.POSITIONAL_ONLY:
            print(name, "takes", each.name, "by name")
        if each.default is not each.empty:
            print(name, "has", each.name, "=", repr(each.default))


def print_interface(name, thing):
    if not inspect.isclass(thing):
        print_signature(name, thing)
        return
    print(name, "is a class")
    for base in thing.__mro__:
        if base.__module__ == "builtins":
            print(name, "extends", base.__name__)
    for member in public_names(thing):
        if inspect.isfunction(getattr(thing, member)):
            print_signature(f"{name}.{member}", getattr(thing, member))


def print_fields(name, result, *fixed):
    """Of the fields that are not `fixed`, a better solver may change the value."""
    print(name, "gives", type(result).__name__)
    for field in public_names(result):
        if not callable(getattr(result, field)):
            print(name, "has", field)
    for field in fixed:
        print(name, field, "=", repr(getattr(result, field)))


def print_results():
    result = tf2m.solve(EDGES, 0)
    print_fields("solve", result, "status", "reason", "weight", "edges", "weighted_edges", "cycles", "paths")
    print_fields("tsp_bound", tf2m.tsp_bound(EDGES, 0), "status", "ceiling", "no_tour", "distances", "edges")
    print_fields("cover", tf2m.cover(EDGES, 0), "status", "size", "lower_bound", "edges")
    print_fields("verify", tf2m.verify(EDGES, result.certificate), "status", "weight", "witness")
    refuted = tf2m.verify(EDGES, "tf2m-certificate 1\nm a b\nm b c\nm a c\n")
    print_fields("refuted", refuted, "status", "witness_kind", "witness")
    print("verdicts are", bool(tf2m.verify("masts.tf2m", "masts.local.cert")), bool(refuted))
    print_fields("read", tf2m.fuzz.read("loops.tf2m"), "vertices", "edges", "forbid")
    for place, field in enumerate(tf2m.Progress._fields):
        print("Progress has", field, "at", place)
    try:
        tf2m.solve(EDGES, eps=2)
    except tf2m.Error as error:
        print_fields("error", error, "status")


def main():
    for name in tf2m.__all__:
        print_interface(name, getattr(tf2m, name))
    print_signature("Solver", tf2m.Solver)
    for name in ("Graph", "read", "serve"):
        print_interface(f"fuzz.{name}", getattr(tf2m.fuzz, name))
    print_results()


if __name__ == "__main__":
    main()
