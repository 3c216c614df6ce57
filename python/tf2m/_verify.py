"""Checking a certificate with the C verifier."""
from __future__ import annotations

import os
from ctypes import byref, c_size_t
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from typing import Any, Hashable

from ._calls import options_for, run
from ._columns import Vertex
from ._instance import Instance
from ._library import MISMATCH, Error, Handle, Number, exact, get, make, numbers_at
from ._results import Certificate
from ._solver import instance_of

VERDICTS = ("verified", "refuted", "undecided")
WITNESSES = (None, "edge", "vertex", "triangle", "trail", "price", "bound")


@dataclass(frozen=True)
class Verification:
    """True only if the status is "verified", and not "refuted" or "undecided".

    `witness` has the vertices that show a refutation, and `witness_kind` says what they are. The
    figures are those that the verifier itself has established, or None.
    """

    status: str
    reason: str
    witness_kind: str | None = None
    witness: list[Vertex] = field(default_factory=list)
    weight: Number | None = None
    upper_bound: Number | None = None
    guarantee: int | Decimal | None = None
    lower_bound: Number | None = None

    def __bool__(self) -> bool:
        return self.status == "verified"


def verification_of(instance: Instance, found: Handle) -> Verification:
    count = c_size_t()
    address = get("verification_vertices", found, byref(count))
    witness = [instance.vertices[index] for index in numbers_at(address, count.value)
               if index < len(instance.vertices)]
    result, tour_bound = get("verification_result", found), get("verification_tour_bound", found)
    weight, bound, guarantee = (exact(get("result_text", result, i)) if result else None for i in range(3))
    return Verification(VERDICTS[get("verification_verdict", found)],
                        get("verification_reason", found).decode(errors="replace"),
                        WITNESSES[get("verification_witness", found)], witness, weight, bound, guarantee,
                        exact(tour_bound) if tour_bound else None)


def verify(graph: Any, certificate: Certificate | str | os.PathLike[str], *, weight: Hashable = "weight",
           forbid: Any = None, duplicates: str | None = None,
           time_limit: float | None = None) -> Verification:
    """Checks a Certificate, its text, or the file at a path. Give the graph as solve() was given it."""
    if not isinstance(certificate, (Certificate, str, os.PathLike)):
        raise TypeError(f"a {type(certificate).__name__} is no certificate; give result.certificate")
    is_path = os.path.isfile(certificate) if isinstance(certificate, str) else isinstance(
        certificate, os.PathLike)
    text = Path(str(certificate)).read_bytes() if is_path else str(certificate).encode()
    with instance_of(graph, weight, forbid, duplicates) as instance:
        try:
            parsed = make("certificate", "certificate_parse", instance.handle, text, len(text),
                          b"the certificate")
        except Error as error:
            if error.status != MISMATCH:
                raise
            return Verification("refuted", str(error))
        options = options_for(0, time_limit, 0)
        found = run("verification", "verify", (instance.handle, parsed), options, None)
        return verification_of(instance, found)
