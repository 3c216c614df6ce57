"""The functions of tf2m.h, through ctypes, which releases the interpreter's lock for each call."""
from __future__ import annotations

import ctypes
import functools
import weakref
from ctypes import (POINTER, Structure, byref, c_bool, c_char_p, c_double, c_int, c_size_t, c_uint32,
                    c_uint64, c_void_p)
from decimal import Decimal
from pathlib import Path
from typing import Any, Callable, Union

Number = Union[int, Decimal]

NO_VERTEX = 2**32 - 1
TEXT_SIZE = 64
NO_MEMORY, IO_ERROR, MISMATCH = 1, 4, 5


class Error(ValueError):
    """The graph, a certificate or an option is not valid. The message names the cause."""

    status = 0  # of the C library


class EdgeTable(Structure):
    _fields_ = [("vertex_count", c_size_t), ("edge_count", c_size_t), ("edges", c_void_p),
                ("integers", c_void_p), ("doubles", c_void_p), ("decimals", c_void_p),
                ("labels", c_void_p), ("duplicates", c_int)]


class BoundFacts(Structure):
    _fields_ = [("outcome", c_int), ("stop", c_int), ("distances", c_int), ("lower_bound", c_char_p),
                ("ceiling", c_char_p), ("has_no_tour", c_bool), ("certificate", c_void_p),
                ("cover", c_void_p), ("cover_count", c_size_t), ("factor", c_void_p),
                ("factor_count", c_size_t)]


class Watch(Structure):
    _fields_ = [("weight", c_double), ("upper_bound", c_double), ("gap", c_double), ("seconds", c_double),
                ("is_cancelled", c_int)]


class Pair(Structure):
    _fields_ = [("u", c_uint32), ("v", c_uint32)]


# The result and then the arguments of each function, a letter each.
TYPES: dict[str, Any] = {"-": None, "p": c_void_p, "s": c_char_p, "i": c_int, "b": c_bool, "d": c_double,
                         "v": c_uint32, "z": c_size_t, "q": c_uint64, "e": Pair, "f": POINTER(BoundFacts)}
SIGNATURES = """
    instance_from_table ipppp  instance_read isppp  instance_free -p  instance_reset -p  instance_note spz
    instance_vertex_count zp  instance_edge_count zp  instance_edge epz  instance_label spvp
    instance_weight_text spvvp  instance_coordinates bpvpp  instance_write ipspp
    instance_set_edge_decimal ipvvsp  instance_remove_edge ipvvp  instance_add_vertex ipspp
    instance_find_vertex vps  instance_set_forbidden ipvvvbp  instance_forbid_all -pb
    instance_certificate ippp
    read_options_new p  read_options_free -p  read_options_set_duplicates -pi
    read_options_set_unweighted -pb  read_options_set_weight_column ips
    options_new p  options_free -p  options_set_eps_decimal ipsp  options_set_time_limit ipdp
    options_set_solver -pi  options_set_proof -pi  options_set_budget -pq  options_set_threads -pv
    options_set_callback -ppp
    solve ipppp  result_free -p  result_outcome ip  result_stop ip  result_proof ip  result_text spi
    result_note spz
    certificate_free -p  certificate_matching ppp  certificate_write ipppp  certificate_parse ipszspp
    verify ippppp  verification_free -p  verification_verdict ip  verification_reason sp
    verification_witness ip  verification_vertices ppp  verification_result pp  verification_tour_bound sp
    bound_tours ipippp  cover ipppp  bound_free -p  bound_get fp
    python_mirror zzzpppppp
""".split()


@functools.cache
def library() -> ctypes.CDLL:
    """It is loaded on first use, since tf2m.check and tf2m.fuzz do without it."""
    path = next(Path(__file__).parent.glob("libtf2m*.so"), None)
    if path is None:
        raise ImportError("this copy of tf2m lacks its C library; install it with pip")
    loaded = ctypes.CDLL(str(path))
    for name, letters in zip(SIGNATURES[::2], SIGNATURES[1::2]):
        function = getattr(loaded, f"tf2m_{name}")
        function.restype, *function.argtypes = (TYPES[letter] for letter in letters)
    loaded.open_memstream.restype = c_void_p
    return loaded


def get(name: str, *arguments: object) -> Any:
    """Calls a function that takes no error."""
    return getattr(library(), f"tf2m_{name}")(*arguments)


def call(name: str, *arguments: object) -> None:
    """Calls a function whose last argument is the error, and raises that."""
    message = ctypes.create_string_buffer(1024)
    status = get(name, *arguments, message)
    if status == 0:
        return
    text = message.value.decode(errors="replace")
    error = Error(text)
    error.status = status
    raise MemoryError(text) if status == NO_MEMORY else OSError(text) if status == IO_ERROR else error


class Handle:
    """Owns a handle of the C library, and stands for it as an argument."""

    def __init__(self, kind: str, address: int | None) -> None:
        if not address:
            raise MemoryError
        self._as_parameter_ = c_void_p(address)
        weakref.finalize(self, get, f"{kind}_free", address).atexit = False


def make(kind: str, name: str, *arguments: object) -> Handle:
    """Calls a function that gives a new handle."""
    address = c_void_p()
    call(name, *arguments, byref(address))
    return Handle(kind, address.value)


def written(write: Callable[[c_void_p], None]) -> str:
    """What the function writes to a C stream."""
    start, size = c_void_p(), c_size_t()
    stream = c_void_p(library().open_memstream(byref(start), byref(size)))
    if not stream:
        raise MemoryError
    try:
        write(stream)
        return bytes((ctypes.c_char * size.value).from_address(start.value or 0)).decode()
    finally:
        library().fclose(stream)
        library().free(start)


def numbers_at(address: int | None, count: int) -> list[int]:
    """A C array of vertices."""
    return list((c_uint32 * count).from_address(address)[:]) if address else []


def lines_of(name: str, handle: object) -> list[str]:
    """What a function gives for the indices from 0, until it gives NULL."""
    lines: list[str] = []
    while (line := get(name, handle, len(lines))) is not None:
        lines.append(line.decode(errors="replace"))
    return lines


def exact(text: bytes) -> Number:
    """An int if it is whole, and else a Decimal."""
    number = Decimal(text.decode())
    return int(number) if number == number.to_integral_value() else number


def choice(name: str, value: object, choices: dict[Any, int]) -> int:
    if value not in list(choices):
        raise Error(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
    return choices[value]
