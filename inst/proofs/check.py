"""Check a proof of a nonnegative rank, in exact arithmetic.

    python3 check.py PROOF.json [SECONDS]

The nonnegative rank of X is the fewest nonnegative matrices of rank one, called terms here, that
add up to X. The exit status is 0 if all bounds in the file are proved; 2 if the file itself marks
a bound as not proved, and all else in it holds; and 1 if it is refused or could not be checked.
SECONDS limits the time. This needs Python 3.8 and nothing else, and uses no floating point.

To referee a proof, read the sections marked KERNEL, and then only the section marked RULE for each
rule that the verdict names. A heading says which sections marked SHARED it needs. Each rule gives
its hypotheses, which it tests, and the argument from them. The help page ?proof_format of the R
package exactnmf lists the fields of the file.
"""

from __future__ import annotations

import json
import os
import re
import sys
import threading
from collections import defaultdict
from fractions import Fraction
from functools import cached_property, cmp_to_key, lru_cache, partial, reduce, total_ordering
from itertools import accumulate, chain, combinations, permutations, product, zip_longest
from math import comb, gcd, isqrt, prod
from operator import and_, mul, or_
from random import Random
from typing import Any, Callable, FrozenSet, Iterable, Iterator, List, NamedTuple, Sequence, Tuple

# ==== KERNEL: rules and the verdict ===============================================================

Table = List[List[Any]]  # The rows of a matrix of exact numbers. None is a free entry.
Vector = Tuple[Any, ...]
Cell = Tuple[int, int]  # A row and a column.


class Refusal(Exception):
    """The file does not prove what it claims."""


class Undecided(Exception):
    """The file is past a limit of this program, and may be right or wrong."""


def require(condition: object, problem: str) -> None:
    if not condition:
        raise Refusal(problem)


def within_limit(condition: object, problem: str) -> None:
    if not condition:
        raise Undecided(problem)


class Rule(NamedTuple):
    function: Callable[..., Any]
    names: str  # The fields of a witness beside its kind, in the order of the function's arguments.
    version: int  # The first version of the format that has it.


rules: dict[tuple[str, str], Rule] = {}
rules_used: dict[str, Rule] = {}
rests_on: set[str] = set()  # The theorems and the enumerations that the check has relied on.


def rule(side: str, kind: str, names: str = "", version: int = 1) -> Callable[[Any], Any]:
    """Name a function as the rule for a kind of witness. It gets the witness's fields last.

    A "lower" rule f(x, r, ...) returns only if x is not a sum of r terms or fewer, where r >= 0.
    An "upper" rule f(x, r, ...) returns only if x is a sum of r terms or fewer.
    A "subject" rule f(x, field, ...) returns a Subject. Its x is None if the file has no matrix.
    """
    return lambda function: rules.setdefault((side, kind), Rule(function, names, version)).function


def apply(side: str, witness: Any, *arguments: Any) -> Any:
    require((side, kind_of(witness)) in rules, f"the kind of {side} witness is unknown")
    found = rules_used[witness["kind"]] = rules[side, witness["kind"]]
    return found.function(*arguments, *fields(witness, "kind " + found.names)[1:])


class Subject(NamedTuple):
    """What a file is about, and the words for the quantity that its bounds are on."""

    given: Any  # A Matrix, whose nonnegative rank is that quantity; or else a Graph.
    quantity: str
    notes: Sequence[str] = ()
    prefix: str = ""  # A Graph has its own rules, on the sides "graph lower" and "graph upper".


def check(path: str) -> tuple[list[str], bool]:
    """Returns the lines of the verdict, and whether all that the file claims is proved."""
    rules_used.clear()
    rests_on.clear()
    proof, version = read_document(path)
    field = None if proof["field"] is None else Field(*fields(proof["field"], FIELD_NAMES))
    if proof["subject"] is None:
        subject = plain_subject(read_matrix(proof["matrix"], field))
    else:
        given = None if proof["matrix"] is None else read_matrix(proof["matrix"], field)
        subject = apply("subject", proof["subject"], given, field)
    x = subject.given

    low, below = fields(proof["lower"], "value witness")
    high, above = fields(proof["upper"], "value witness")
    high = whole(high, 0, min(x.m, x.n))
    low = whole(low, 0, high)
    upper_proved = version > 1 or kind_of(above) != "numerical"
    if upper_proved:
        apply(subject.prefix + "upper", above, x, high)
        unproved = unproved_bounds(x, proof["unchecked_lower"], proof["unchecked_upper"], low, high)
    else:
        unproved = [numerical_bound(x, high, above)]
        unproved += unproved_bounds(x, proof["unchecked_lower"], None, low, high)
    if low == 0:
        require(below is None, "the lower bound 0 takes no witness")
    else:
        apply(subject.prefix + "lower", below, x, low - 1)
    require(all(used.version <= version for used in rules_used.values()), "a kind is too new")

    claim = str(low) if low == high else f"between {low} and {high}"
    lines = [f"Proved: {subject.quantity} is {claim if upper_proved else f'at least {low}'}."]
    lines += [*subject.notes, *unproved]
    if field:
        lines.append(f"The numbers are polynomials in {field.name}.")
    lines.append(f"Rules used: {', '.join(rules_used) or 'none'}.")
    lines.append(
        f"Beside their own arguments, they rest on: {'; '.join(sorted(rests_on)) or 'nothing'}."
    )
    return lines, not unproved


def plain_subject(x: Matrix) -> Subject:
    quantity = f"the nonnegative rank of the {x.m} x {x.n} matrix in this file"
    if len(x.positive) + len(x.zero) < x.m * x.n:
        quantity += ", at its least over all nonnegative values of the free entries,"
    note = (
        f"That holds for every matrix whose entries are within a relative {x.tolerance} of these."
    )
    return Subject(x, quantity, [note] if x.tolerance else [])


def unproved_bounds(x: Matrix, lower: Any, upper: Any, low: int, high: int) -> list[str]:
    """The lines on the bounds that the file reports, and does not claim to prove."""
    lines = []
    if upper is not None:
        value, witness = fields(upper, "value witness")
        high = whole(value, low, high - 1)
        lines.append(numerical_bound(x, high, witness))
    if lower is not None:
        value, assumption = fields(lower, "value assumption")
        require(isinstance(assumption, str), "the assumption must be text")
        low = whole(value, low + 1, high)
        lines.append(f"Not proved: that it is at least {low}. The file has no witness for that.")
    return lines


def numerical_bound(x: Matrix, r: int, witness: Any) -> str:
    kind, w, h, error = fields(witness, "kind W H error")
    require(isinstance(x, Matrix), "only a matrix has numerical factors")
    require(kind == "numerical", "an unchecked upper bound must be numerical")
    require_product(x, r, table(w), table(h), fraction(error))
    return f"Not proved: that it is at most {r}. The factors are only numerical."


# ==== KERNEL: reading the file ====================================================================

MAX_BYTES, MAX_DEPTH, MAX_DIGITS = 2**25, 8, 4000
DIGITS = f"[1-9][0-9]{{0,{MAX_DIGITS - 1}}}"


def read_document(path: str) -> tuple[dict[str, Any], int]:
    """The fields of the file, with None for those that its version lacks, and that version."""

    def distinct(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        require(len(dict(pairs)) == len(pairs), "a field is given twice")
        return dict(pairs)

    with open(path, "rb") as file:
        data = file.read(MAX_BYTES + 1)
    within_limit(len(data) <= MAX_BYTES, f"the file has more than {MAX_BYTES} bytes")
    data = re.sub(rb"\A\xef\xbb\xbf", b"", data)  # An editor may have added a byte order mark.
    require(re.fullmatch(rb"[\t\n\r -\[\]-~]*", data), "the file must be ASCII, with no backslash")
    brackets = data.translate(None, bytes(set(range(256)) - set(b'[]{}"'))).replace(b'""', b"")
    require(b'"' not in brackets, "a string has a bracket, or no end")
    depths = accumulate(1 if bracket in b"[{" else -1 for bracket in brackets)
    within_limit(all(abs(depth) <= MAX_DEPTH for depth in depths), "it is nested too deeply")
    try:
        # A number without quotes becomes False, which fails the test of any field.
        proof = json.loads(data, object_pairs_hook=distinct, parse_int=lambda digits: False)
    except json.JSONDecodeError as problem:
        raise Refusal(f"it is not JSON: {problem}") from None
    require(isinstance(proof, dict) and proof.get("format") == "exactnmf proof", "it is no proof")
    version = proof.get("version")
    require(version in ("1", "2"), "this program reads versions 1 and 2 only")
    added = "field subject unchecked_upper" if version == "2" else ""
    fields(proof, "format version matrix lower upper unchecked_lower " + added)
    return {"field": None, "subject": None, "unchecked_upper": None, **proof}, int(version)


def fields(item: Any, names: str) -> list[Any]:
    require(isinstance(item, dict) and set(item) == set(names.split()), f"expected fields {names}")
    return [item[name] for name in names.split()]


def kind_of(item: Any) -> str:
    require(isinstance(item, dict) and isinstance(item.get("kind"), str), "a kind is missing")
    return str(item["kind"])


def items(item: Any) -> list[Any]:
    require(isinstance(item, list), "expected a list")
    return list(item)


def whole(text: Any, least: int = 0, most: int = 2**31 - 1) -> int:
    is_whole = isinstance(text, str) and re.fullmatch(f"0|-?{DIGITS}", text)
    require(is_whole and least <= int(text) <= most, f"expected a number from {least} to {most}")
    return int(text)


def fraction(text: Any) -> Fraction:
    is_number = isinstance(text, str) and re.fullmatch(f"0|-?{DIGITS}(/{DIGITS})?", text)
    require(is_number, 'expected a number in quotes, such as "3" or "3/4"')
    return Fraction(text)


def number(text: Any, field: Field | None) -> Any:
    """A Fraction, or else a Number of the file's field."""
    return fraction(text) if field is None else field.read(text)


def places(texts: Any, count: int, repeats: bool = False) -> list[int]:
    """Places in a list of `count` things. The file counts from 1, and this program from 0."""
    found = [whole(text, 1, count) - 1 for text in items(texts)]
    require(repeats or len(set(found)) == len(found), "a list of places has a repeat")
    return found


def read_pairs(pairs: Any, m: int, n: int) -> list[Cell]:
    require(all(len(items(pair)) == 2 for pair in items(pairs)), "expected a row and a column")
    return [(whole(i, 1, m) - 1, whole(j, 1, n) - 1) for i, j in pairs]


def table(rows: Any, read: Callable[[Any], Any] = fraction) -> Table:
    found = [[read(text) for text in items(row)] for row in items(rows)]
    require(found and found[0] and len(set(map(len, found))) == 1, "a matrix is empty or ragged")
    return found


def is_rows(side: Any) -> bool:
    require(side in ("rows", "columns"), "the side must be rows or columns")
    return bool(side == "rows")


# ==== KERNEL: matrices ============================================================================


class Matrix:
    """It stands for every nonnegative matrix whose known entries are within a relative tolerance
    of these. The tolerance is below 1, so all of them have the same known zeros. A lower bound must
    hold for all. An upper bound must hold for all, at the best choice of the free entries."""

    def __init__(self, entries: Table, tolerance: Any = 0, field: Field | None = None) -> None:
        self.entries, self.tolerance, self.field = entries, Fraction(tolerance), field
        self.m, self.n = len(entries), len(entries[0])
        known = [(i, j) for i, j in self.all_cells() if entries[i][j] is not None]
        self.positive = {(i, j) for i, j in known if entries[i][j] > 0}
        self.zero = {(i, j) for i, j in known if entries[i][j] == 0}
        require(len(self.positive) + len(self.zero) == len(known), "X has a negative entry")

    def all_cells(self) -> Iterator[Cell]:
        return product(range(self.m), range(self.n))

    def number(self, text: Any) -> Any:
        return number(text, self.field)

    def part(self, rows: Any, columns: Any) -> Matrix:
        """A submatrix. It needs no more terms than the whole does."""
        rows, columns = places(rows, self.m), places(columns, self.n)
        require(rows and columns, "a submatrix is empty")
        entries = [[self.entries[i][j] for j in columns] for i in rows]
        return Matrix(entries, self.tolerance, self.field)

    def exact(self) -> Table:
        require(self.tolerance == 0, "this step needs exact entries")
        require(len(self.positive) + len(self.zero) == self.m * self.n, "an entry is free")
        return self.entries

    def cells(self, pairs: Any) -> list[Cell]:
        """Positive entries, each given by its row and its column."""
        found = read_pairs(pairs, self.m, self.n)
        require(self.positive.issuperset(found), "an entry that must be positive is not")
        return found


def read_matrix(matrix: Any, field: Field | None) -> Matrix:
    entries, text = fields(matrix, "entries tolerance")
    tolerance = fraction(text)
    require(0 <= tolerance < 1, "the tolerance must be at least 0, and below 1")
    require(tolerance == 0 or field is None, "a matrix with a tolerance must be rational")
    return Matrix(
        table(entries, lambda v: None if v == "*" else number(v, field)), tolerance, field
    )


def opposite(e: Cell, f: Cell) -> tuple[Cell, Cell]:
    """The other diagonal of the submatrix that two entries span."""
    return (e[0], f[1]), (f[0], e[1])


def transpose(rows: Iterable[Sequence[Any]]) -> Table:
    return [list(column) for column in zip(*rows)]


def dot(u: Iterable[Any], v: Iterable[Any]) -> Any:
    return sum(a * b for a, b in zip(u, v) if a and b)


def eliminate(rows: Table) -> tuple[list[int], Table]:
    """Gauss-Jordan elimination: the first independent columns, and the coordinates of every column
    in terms of those."""
    rest = [list(row) for row in rows]
    pivots: list[int] = []
    done: Table = []
    for j in range(len(rows[0]) if rows else 0):
        at = next((i for i, row in enumerate(rest) if row[j]), None)
        if at is not None:
            inverse = Fraction(1) / rest[at][j]
            top = [v * inverse for v in rest.pop(at)]
            for row in rest + done:
                if row[j]:
                    row[:] = [u - row[j] * v if v else u for u, v in zip(row, top)]
            done.append(top)
            pivots.append(j)
    return pivots, done


def require_product(x: Matrix, r: int, w: Table, h: Table, error: Fraction) -> None:
    """W and H are nonnegative, and W H is within `error` of each known entry."""
    require((len(w), len(w[0]), len(h), len(h[0])) == (x.m, r, r, x.n), "W or H has a wrong size")
    require(all(v >= 0 for v in chain(*w, *h)), "W or H has a negative entry")
    columns = transpose(h)
    for i, j in x.positive | x.zero:
        require(abs(dot(w[i], columns[j]) - x.entries[i][j]) <= error, "W H is not X")


# ==== KERNEL, only for a file that has a field: real algebraic numbers ============================
# A polynomial is the list of its coefficients, the constant first, with no trailing zero.

FIELD_NAMES = "polynomial interval"
MAX_DEGREE, MAX_FIELD_TEXT = 32, 100
ROOT_BITS = (128, 512, 2048, 8192)


def trimmed(polynomial: Iterable[Any]) -> list[Any]:
    found = list(polynomial)
    while found and found[-1] == 0:
        found.pop()
    return found


def remainder(dividend: Iterable[Any], monic: Sequence[Any]) -> list[Any]:
    rest = list(dividend)
    while len(rest) >= len(monic):
        top = rest.pop()
        if top:
            for k, coefficient in enumerate(monic[:-1], len(rest) + 1 - len(monic)):
                rest[k] -= top * coefficient
    return trimmed(rest)


def sign_at(polynomial: Sequence[Any], point: Fraction) -> int:
    """Horner's rule, times a power of the point's denominator."""
    value, scale = 0, 1
    for coefficient in reversed(polynomial):
        value, scale = value * point.numerator + coefficient * scale, scale * point.denominator
    return (value > 0) - (value < 0)


def count_roots(polynomial: list[int], low: Fraction, high: Fraction) -> int:
    """Sturm's theorem, for ends that are not roots. Its sequence ends in a constant just if no root
    is repeated."""
    sequence: Table = [polynomial, [k * c for k, c in enumerate(polynomial)][1:]]
    while len(sequence[-1]) > 1:
        monic = [Fraction(c, sequence[-1][-1]) for c in sequence[-1]]
        sequence.append([-c for c in remainder(sequence[-2], monic)])
    require(sequence[-1], "the polynomial has a repeated root")

    def changes(point: Fraction) -> int:
        signs = [sign for sign in (sign_at(p, point) for p in sequence) if sign]
        return sum(a != b for a, b in zip(signs, signs[1:]))

    rests_on.add("Sturm's theorem on real roots")
    return changes(low) - changes(high)


class Field:
    """The polynomials in t, which is the only root of a monic polynomial f in an interval.

    Nothing assumes that f is irreducible. A number is zero if its remainder by f is. Any other
    number counts as nonzero only once an interval round its value has shown its sign."""

    def __init__(self, polynomial: Any, interval: Any) -> None:
        require(len(items(interval)) == 2, "an interval must have two ends")
        self.low, self.high = map(fraction, interval)
        require([str(self.low), str(self.high)] == interval, "an end is not in lowest terms")
        self.f = [int(fraction(text)) for text in items(polynomial)]
        require(list(map(str, self.f)) == polynomial, "a coefficient is not a whole number")
        self.degree = len(self.f) - 1
        require(
            self.degree >= 2 and self.f[-1] == 1, "the polynomial must be monic, and not linear"
        )
        is_short = all(len(text) <= MAX_FIELD_TEXT for text in polynomial + interval)
        within_limit(self.degree <= MAX_DEGREE and is_short, "the field is too large")
        self.low_sign = sign_at(self.f, self.low)
        require(self.low_sign * sign_at(self.f, self.high) < 0, "the ends do not enclose a root")
        require(count_roots(self.f, self.low, self.high) == 1, "the interval must isolate a root")
        self.known_powers: dict[int, list[int]] = {}
        self.name = f"the root between {self.low} and {self.high} of the file's polynomial"

    def read(self, text: Any) -> Any:
        require(isinstance(text, str) and not text.endswith(" 0"), "a number is badly spelled")
        require(text.count(" ") < self.degree, "a number has too many coefficients")
        coefficients = [fraction(part) for part in text.split(" ")]
        require(" ".join(map(str, coefficients)) == text, "a number is not in lowest terms")
        return self.from_fractions(coefficients)

    def from_fractions(self, coefficients: list[Fraction]) -> Any:
        bottom = common_denominator(coefficients)
        return self.make([int(c * bottom) for c in coefficients], bottom)

    def make(self, top: Iterable[int], bottom: int) -> Any:
        """The number top(t) / bottom, for a positive bottom. A constant becomes a Fraction."""
        top = remainder(top, self.f)
        if len(top) < 2:
            return Fraction(sum(top), bottom)
        divisor = reduce(gcd, top, bottom)
        return Number(self, tuple(c // divisor for c in top), bottom // divisor)

    def powers(self, bits: int) -> list[int]:
        """Whole numbers that are within 2 of t^k 2^bits, for each k below the degree. Bisection
        brings `low` so near to t that none of these, with at most this `slope`, is off by 1."""
        if bits not in self.known_powers:
            slope = self.degree * (1 + max(-self.low, self.high)) ** self.degree
            for _ in range(int((self.high - self.low) * slope * 2**bits).bit_length()):
                middle = (self.low + self.high) / 2
                if sign_at(self.f, middle) == self.low_sign:
                    self.low = middle
                else:
                    self.high = middle
            self.known_powers[bits] = [int(self.low**k * 2**bits) for k in range(self.degree)]
        return self.known_powers[bits]


def common_denominator(values: Iterable[Any]) -> int:
    return int(reduce(lambda a, b: a * b // gcd(a, b), (v.denominator for v in values), 1))


def parts(value: Any) -> tuple[Vector, int]:
    """The whole coefficients and the denominator of a Number, a Fraction or an int."""
    if isinstance(value, Number):
        return value.top, value.bottom
    return (value.numerator,), value.denominator


@total_ordering
class Number:
    """The number top(t) / bottom, where top is not constant. It computes as a Fraction does."""

    def __init__(self, field: Field, top: Vector, bottom: int) -> None:
        self.field, self.top, self.bottom = field, top, bottom

    @cached_property
    def sign(self) -> int:
        """A number that is zero at t has no inverse, and is refused before the slow precisions."""
        for bits in ROOT_BITS:
            require(bits <= 512 or self.inverse is not None, "a number cannot be told from zero")
            value = dot(self.top, self.field.powers(bits))
            if abs(value) > 2 * sum(map(abs, self.top)):
                return 1 if value > 0 else -1
        raise Undecided("a number of the field is too near to zero")

    @cached_property
    def inverse(self) -> Any:
        """Solve top(t) y(t) = bottom, modulo f, for the coefficients of y. It may be None."""
        degree = self.field.degree
        columns = [remainder((0,) * k + self.top, self.field.f) for k in range(degree)]
        columns.append([self.bottom] + [0] * (degree - 1))
        pivots, solved = eliminate([list(row) for row in zip_longest(*columns, fillvalue=0)])
        if pivots != list(range(degree)):
            return None
        return self.field.from_fractions([row[-1] for row in solved])

    def __add__(self, other: Any) -> Any:
        top, bottom = parts(other)
        pairs = zip_longest(self.top, top, fillvalue=0)
        return self.field.make(
            [a * bottom + b * self.bottom for a, b in pairs], self.bottom * bottom
        )

    def __mul__(self, other: Any) -> Any:
        top, bottom = parts(other)
        result = [0] * (len(self.top) + len(top) - 1)
        for i, a in enumerate(top):
            for k, b in enumerate(self.top if a else (), i):
                result[k] += a * b
        return self.field.make(result, self.bottom * bottom)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Number:
        return Number(self.field, tuple(-c for c in self.top), self.bottom)

    def __sub__(self, other: Any) -> Any:
        return self + -other

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    def __truediv__(self, other: Any) -> Any:
        return self * (Fraction(1) / other)

    def __rtruediv__(self, other: Any) -> Any:
        require(self.inverse is not None, "a divisor shares a factor with the polynomial")
        return self.inverse * other

    def __abs__(self) -> Number:
        return self if self.sign > 0 else -self

    def __bool__(self) -> bool:
        return self.sign != 0

    def __eq__(self, other: Any) -> bool:
        return other is not None and not self.minus(other)

    def __lt__(self, other: Any) -> bool:
        difference = self.minus(other)
        return bool((difference.sign if isinstance(difference, Number) else difference) < 0)

    def minus(self, other: Any) -> Any:
        """The difference, which is this very object, with its known sign, if `other` is zero."""
        return self - other if other else self


# ==== RULE size (upper) ===========================================================================


@rule("upper", "size")
def size_rule(x: Matrix, r: int) -> None:
    """Hypothesis: at most r rows, or at most r columns, have a positive entry.

    Set the free entries to zero, and take each such row, or each such column, as a term."""
    used = min(len({cell[side] for cell in x.positive}) for side in (0, 1))
    require(used <= r, "more rows, and more columns, have a positive entry")


# ==== RULE factors (upper) ========================================================================


@rule("upper", "factors", "W H")
def factors_rule(x: Matrix, r: int, w: Any, h: Any) -> None:
    """Hypotheses: there is no tolerance; W and H are nonnegative, with r columns and r rows; and
    W H has the known entries of X.

    Each column of W, times its row of H, is a term."""
    require(x.tolerance == 0, "factors prove nothing of a rounded matrix")
    require_product(x, r, table(w, x.number), table(h, x.number), Fraction(0))


# ==== RULE low_rank (upper) =======================================================================


@rule("upper", "low_rank", version=2)
def low_rank_rule(x: Matrix, r: int) -> None:
    """Hypotheses: X is exact, with no free entry; and its ordinary rank is at most r <= 2.

    The columns span a cone of at most 2 dimensions that holds no line. It has as many extreme rays
    as dimensions, and each column is a nonnegative combination of those."""
    require(r <= 2, "the ordinary rank bounds the terms only up to 2")
    require(len(eliminate(x.exact())[0]) <= r, "the ordinary rank is higher")


# ==== RULE existence (upper) ======================================================================

UNIT = 2**49
MAX_LIFT_ENTRIES, MAX_LIFT_TERMS, MAX_FACTOR_ENTRIES, MAX_LENGTH = 2**20, 2**22, 2**23, 2**57
LIFT_NAMES = "near_A W M Z free_W free_M free_Z zeros kept_WM kept_MZ"


class Lift(NamedTuple):
    """The centre of a ball, in whole multiples of 1 / UNIT, and then tables of marks."""

    near_a: Table
    w: Table
    m: Table
    z: Table
    free_w: Table
    free_m: Table
    free_z: Table
    zeros: Table
    kept_wm: Table
    kept_mz: Table


@rule(
    "upper",
    "existence",
    f"row_scales column_scales A B stages radius singular_bound {LIFT_NAMES}",
    version=2,
)
def existence_rule(x: Matrix, r: int, *witness: Any) -> None:
    """Hypotheses: X is exact; M has at most r rows; and those numbered 1 to 5 below.

    Put the true B in the top rows of Z, and let the free entries of W, M and the rest of Z move by
    a step no longer than the radius t. By 2 and 5, some such step meets the kept equations among
    W M = [A, 0] and (M Z)[zeros] = 0. By 4, it meets the dropped ones too. So W and H = M Z have
    the product A B. By 1, the top left corner of that is X but for scales, and by 3 the rows of W
    and the columns of H that give that corner are nonnegative."""
    row_scales, column_scales, a, b, stages, radius, bound, *tables = witness
    a, b, t = table(a, x.number), table(b, x.number), whole(radius, 1, 10**15 - 1)
    lift = Lift(*(table(rows, lambda v: whole(v, 1 - 10**15, 10**15 - 1)) for rows in tables))
    stages = [whole(stage, 1 - 10**15, 10**15 - 1) for stage in items(stages)]
    require_lift_shapes(lift, a, b, stages)
    require(len(lift.m) <= r, "there are too many factors")
    ab = multiply(a, b)
    m, n = require_corner(x, ab, row_scales, column_scales)

    # 2. The centre is within a unit of A and B. No row of M and no column of Z is longer than 1.
    for exact, near in zip(chain(*a, *b), chain(*lift.near_a, *lift.z)):
        require(near - 1 <= exact * UNIT <= near + 1, "the centre is not near A and B")
    lengths = (dot(v, v) for v in lift.m + transpose(lift.z))
    require(max(lengths) <= UNIT**2, "a row of M or a column of Z is too long")

    # 3. The move to the true B is no longer than t either. So a row of M moves by at most t, and a
    # column of Z by at most 2 t. The positive entries of W and H have room for that.
    require(t * t >= len(b) * len(b[0]), "the radius is too small")
    for value, free in zip(chain(*lift.w[:m]), chain(*lift.free_w)):
        require(value >= t * free, "an entry of W may be negative")
    for values, zeros in zip(multiply(lift.m, lift.z), lift.zeros):
        has_room = (zero or v >= (3 * UNIT + 2 * t) * t for v, zero in zip(values[:n], zeros))
        require(all(has_room), "an entry of H may be negative")

    require_dropped_follow(lift, ab, stages, t)
    require_solution(lift, t, whole(bound, 1, 10**15 - 1))
    rests_on.add("Brouwer's fixed-point theorem")


def multiply(left: Table, right: Table) -> Table:
    columns = transpose(right)
    return [[dot(row, column) for column in columns] for row in left]


def support(values: list[int]) -> set[int]:
    return {place for place, value in enumerate(values) if value}


def marked(marks: Table) -> list[Cell]:
    return [(i, j) for i, row in enumerate(marks) for j, mark in enumerate(row) if mark]


def require_lift_shapes(lift: Lift, a: Table, b: Table, stages: list[int]) -> None:
    """The tables have the sizes that their parts need, the marks are 0 or 1, and B is not free."""
    m, k, n, r, p = len(a), len(a[0]), len(b[0]), len(lift.m), len(lift.m[0])
    sizes = [(m, k), (m, r), (r, p), (p, n), (m, r), (r, p), (p, n), (r, n), (m, p), (r, n)]
    require([(len(rows), len(rows[0])) for rows in lift] == sizes, "a table has a wrong size")
    require(len(b) == k <= p and len(stages) == m + n, "a table has a wrong size")
    is_small = m * n <= MAX_LIFT_ENTRIES and (m + n) * r * p <= MAX_LIFT_TERMS
    within_limit(is_small, "the lift is too large")
    require(set(chain(*chain(*lift[4:]))) <= {0, 1}, "a mark must be 0 or 1")
    require(not marked(lift.free_z[:k]), "an entry of B is free")


def require_corner(x: Matrix, ab: Table, row_scales: Any, column_scales: Any) -> tuple[int, int]:
    """1. The top left corner of A B is X, without its rows and columns of zeros, and with positive
    scales on the others. Returns the size of that corner."""
    rows, columns = (sorted({cell[side] for cell in x.positive}) for side in (0, 1))
    down, across = ([x.number(v) for v in items(side)] for side in (row_scales, column_scales))
    require(0 < len(rows) == len(down) <= len(ab), "a table has a wrong size")
    require(len(columns) == len(across) <= len(ab[0]), "a table has a wrong size")
    require(all(scale > 0 for scale in down + across), "a scale is not positive")
    entries = x.exact()
    for i, scale, values in zip(rows, down, ab):
        scaled = [entries[i][j] * (scale * other) for j, other in zip(columns, across)]
        require(scaled == values[: len(columns)], "A B differs from the scaled matrix")
    return len(rows), len(columns)


def require_dropped_follow(lift: Lift, ab: Table, stages: list[int], t: int) -> None:
    """4. Row i of W and column j of Z are partners if (A B)[i, j] = 0, and each entry of the row is
    fixed at zero or meets one of the zeros of column j of H. Let e be the errors of the equations
    of the row, and g those of the column, with 0 away from its zeros. Then

        e . Z[, j] = W[i, ] M Z[, j] = W[i, ] . g.

    Take the rows and columns by their stages. The earlier partners of each have no error, so its
    own errors are at right angles to their vectors. It has errors only at its dropped equations.
    There those vectors have full rank, anywhere in the ball. So it has none."""
    z = transpose(lift.z)
    supports = [support(row) | support(free) for row, free in zip(lift.w, lift.free_w)]
    zeros = [support(marks) for marks in transpose(lift.zeros)]
    row_stages, column_stages = stages[: len(ab)], stages[len(ab) :]

    def are_partners(i: int, j: int) -> bool:
        return supports[i] <= zeros[j] and ab[i][j] == 0

    def require_full_rank(vectors: Table, dropped: list[int]) -> None:
        block = [dict(enumerate(vector[c] for c in dropped)) for vector in vectors]
        require(stretches(block, len(dropped), 2 * t), "a dropped equation does not follow")

    for i, kept in enumerate(lift.kept_wm):
        earlier = (j for j, stage in enumerate(column_stages) if stage < row_stages[i])
        dropped = [c for c, mark in enumerate(kept) if not mark]
        require_full_rank([z[j] for j in earlier if are_partners(i, j)], dropped)
    for j, kept in enumerate(transpose(lift.kept_mz)):
        earlier = (i for i, stage in enumerate(row_stages) if stage < column_stages[j])
        dropped = [c for c in sorted(zeros[j]) if not kept[c]]
        require_full_rank([lift.w[i] for i in earlier if are_partners(i, j)], dropped)


def require_solution(lift: Lift, t: int, s: int) -> None:
    """5. After a step d, the kept equations have the errors F + J d + Q(d), with a square J that
    stretches every vector by more than s. F is their errors at the centre, but with the true A and
    B, which change each by at most sqrt(k) UNIT. Q holds the products of the move of M with those
    of W and Z. So its length is at most half the sum of the squares of all moves, which is t^2.

    If |F| <= (s - t) t, then d -> -inverse(J) (F + Q(d)) maps the ball into itself. Its fixed point
    is a solution. The unknowns of M come last, so that the test of J has short rows."""
    z, k = transpose(lift.z), len(lift.near_a[0])
    free = {"W": lift.free_w, "Z": transpose(lift.free_z), "M": lift.free_m}
    names = [(name, *cell) for name, marks in free.items() for cell in marked(marks)]
    unknowns = {name: place for place, name in enumerate(names)}
    jacobian, errors = [], []

    def add_equation(products: Iterable[tuple[Any, int, Any, int]], target: int) -> None:
        """The sum of some products is the target. Each factor comes with its name."""
        slopes, error = {}, -target
        for left_name, left, right_name, right in products:
            slopes.update({left_name: right, right_name: left})
            error += left * right
        jacobian.append({unknowns[name]: v for name, v in slopes.items() if v and name in unknowns})
        errors.append(error)

    for i, c in marked(lift.kept_wm):
        products = ((("W", i, e), v, ("M", e, c), lift.m[e][c]) for e, v in enumerate(lift.w[i]))
        add_equation(products, lift.near_a[i][c] * UNIT if c < k else 0)
    for e, j in marked(lift.kept_mz):
        add_equation(((("M", e, c), v, ("Z", j, c), z[j][c]) for c, v in enumerate(lift.m[e])), 0)
    require(len(errors) == len(unknowns), "the system is not square")
    squared_error = 2 * (dot(errors, errors) + len(errors) * k * UNIT**2)
    require(s >= t and ((s - t) * t) ** 2 >= squared_error, "the centre is too far from a solution")
    require(stretches(jacobian, len(unknowns), s), "the Jacobian is too near to singular")


def stretches(rows: list[dict[int, int]], n: int, bound: int) -> bool:
    """True only if |J v| > bound |v| for each nonzero v. J has n columns, and these sparse rows.

    Multiply J and the bound by 16, which makes rounding count for less. Let G = J'J, and let b be
    over the root of each of its diagonal entries. Run Cholesky's method on G - (bound^2 + n b) I,
    and round each quotient and root down. If it ends, that matrix is L L' + R. The diagonal of R is
    not negative, and its other entries are remainders, below b. So R + n b I is positive definite
    by Gershgorin's theorem, and so is G - bound^2 I. A row of L begins where that row of G does."""
    first, lengths = list(range(n)), [0] * n
    meeting: list[list[dict[int, int]]] = [[] for _ in range(n)]
    for row in rows:
        least = min(row, default=0)
        for a, value in row.items():
            first[a] = min(first[a], least)
            lengths[a] += value * value
            meeting[a].append(row)
    longest, entries = max([bound**2, *lengths]), sum(a - b + 1 for a, b in enumerate(first))
    within_limit(
        longest <= MAX_LENGTH**2 and entries <= MAX_FACTOR_ENTRIES, "a system is too large"
    )
    shift = 256 * bound**2 + n * (isqrt(256 * longest) + 1)
    factor: Table = []
    for a in range(n):
        gram: dict[int, int] = defaultdict(int)
        for row in meeting[a]:
            for b, value in row.items():
                gram[b] += 256 * row[a] * value
        new: list[int] = []
        rest = gram[a] - shift
        for b in range(first[a], a):
            start = max(first[a], first[b])
            known = sum(map(mul, new[start - first[a] :], factor[b][start - first[b] :]))
            new.append((gram[b] - known) // factor[b][-1])
            rest -= new[-1] ** 2
            if rest <= 0:
                return False
        if rest <= 0:
            return False
        factor.append([*new, isqrt(rest)])
    return True


# ==== SHARED: the ordinary rank ===================================================================

PRIME = 2**61 - 1


def has_rank(x: Matrix, least: int) -> bool:
    """Whether it is shown that all matrices that x stands for have at least this ordinary rank."""
    if least <= 1:
        return least <= len(x.positive)
    if x.tolerance:
        return least <= x.m == x.n and stays_invertible(x)
    entries = x.exact()
    if x.field is None and modular_rank(entries, PRIME) >= least:
        return True
    return len(eliminate(entries)[0]) >= least


def modular_rank(entries: Table, prime: int) -> int:
    """The rank of a rational matrix modulo a prime, which is quick and never more than its rank."""
    scales = map(common_denominator, entries)
    rows = [[int(v * scale) % prime for v in row] for row, scale in zip(entries, scales)]
    rank = 0
    while rows:
        top = rows.pop()
        if any(top):
            j = top.index(max(top))
            rows = [[(u * top[j] - v * row[j]) % prime for u, v in zip(row, top)] for row in rows]
            rank += 1
    return rank


def stays_invertible(x: Matrix) -> bool:
    """If A + E is singular and |E| <= t A, some u has |u| <= B |u|, for B = t |inverse of A| A.
    That is impossible if B v < v for a positive v. This tries the row sums of B for v."""
    a, n = Matrix(x.entries).exact(), x.n
    pivots, solved = eliminate([row + [int(i == j) for j in range(n)] for i, row in enumerate(a)])

    def times_b(v: list[Any]) -> list[Any]:
        image = [x.tolerance * dot(row, v) for row in a]
        return [dot(map(abs, row[n:]), image) for row in solved]

    sums = times_b([1] * n)
    return pivots == list(range(n)) and all(u < v for u, v in zip(times_b(sums), sums))


# ==== RULE rank (lower). It needs: the ordinary rank ==============================================


@rule("lower", "rank", "rows columns")
def rank_rule(x: Matrix, r: int, rows: Any, columns: Any) -> None:
    """Hypothesis: a submatrix has an ordinary rank above r.

    A sum of r terms has an ordinary rank of at most r."""
    require(has_rank(x.part(rows, columns), r + 1), "the rank is not shown to be so high")


# ==== RULE fooling (lower) ========================================================================


@rule("lower", "fooling", "entries")
def fooling_rule(x: Matrix, r: int, entries: Any) -> None:
    """Hypotheses: more than r entries are positive, and any two of them, (i, j) and (k, l), have a
    zero at (i, l) or at (k, j).

    A term that is positive at both is positive at those two as well. So each needs its own."""
    cells = x.cells(entries)
    require(len(cells) > r, "the fooling set is too small")
    require_fooling(x, cells)


def require_fooling(x: Matrix, cells: list[Cell]) -> None:
    for e, f in combinations(cells, 2):
        require(not x.zero.isdisjoint(opposite(e, f)), "two entries of a fooling set fit one term")


# ==== RULE antichain (lower) ======================================================================


@rule("lower", "antichain", "side members")
def antichain_rule(x: Matrix, r: int, side: Any, members: Any) -> None:
    """Hypotheses: of more than comb(r, r // 2) rows, each is positive at a zero of each other one.
    The same will do for columns.

    If row a is positive where row b is zero, some term is positive in a and not in b. So the rows'
    sets of terms are subsets of r things, of which none holds another. There are not so many."""
    rows = x.entries if is_rows(side) else transpose(x.entries)
    rows = [rows[i] for i in places(members, len(rows))]
    require(len(rows) > comb(r, r // 2), "the antichain is too small")
    for a, b in permutations(rows, 2):
        require(any(u and v == 0 for u, v in zip(a, b)), "the antichain has nested members")
    rests_on.add("Sperner's theorem on antichains")


# ==== RULE weights (lower) ========================================================================


@rule("lower", "weights", "rows columns entries weights", version=2)
def weights_rule(x: Matrix, r: int, rows: Any, columns: Any, entries: Any, weights: Any) -> None:
    """Hypotheses: some positive entries of a submatrix, at least one, have positive weights; and r
    times the weight of any submatrix with no zero is below the total.

    Each term is positive on such a submatrix, and those r hold all positive entries."""
    x = x.part(rows, columns)
    cells, weights = x.cells(entries), [whole(weight, 1) for weight in items(weights)]
    require(len(cells) == len(weights) > 0, "each entry must have one weight")
    total, weight = sum(weights), [[0] * x.n for _ in range(x.m)]
    for (i, j), added in zip(cells, weights):
        weight[i][j] += added
    zeros = [{j for j in range(x.n) if (i, j) in x.zero} for i in range(x.m)]
    # Every such submatrix that is too heavy lies in one of these.
    pending = [({i for i, _ in cells}, {j for _, j in cells})]
    while pending:
        down, across = pending.pop()
        in_row = {i: sum(map(weight[i].__getitem__, across)) for i in down}
        if r * sum(in_row.values()) >= total:
            down = {i for i in down if in_row[i]}
            row = max(down, key=lambda i: in_row[i] * len(zeros[i] & across))
            require(zeros[row] & across, "a rectangle is too heavy")
            pending += [(down - {row}, across), (down, across - zeros[row])]


# ==== RULE self_scaled (lower) ====================================================================


@rule("lower", "self_scaled", "rows columns gram_factor")
def self_scaled_rule(x: Matrix, r: int, rows: Any, columns: Any, gram_factor: Any) -> None:
    """Hypotheses: G has a first row, and a row for each positive entry of a submatrix, taken down
    the columns; and with M = G G', the `total` below exceeds r M[0, 0].

    Divide a term by X at each positive entry e. Its shares u[e] lie in [0, 1], and each sums to 1
    over the terms. So each product u[e] u[f] sums to at most 1. The quadratic form of M is
    nonnegative at (1, u). Summing it over the terms gives r M[0, 0] >= total."""
    x = x.part(rows, columns)
    cells = sorted(x.positive, key=lambda cell: cell[::-1])
    factor = table(gram_factor, lambda text: whole(text, -(2**20), 2**20))
    require(len(factor) == len(cells) + 1, "the Gram factor has the wrong number of rows")
    first, g = factor[0], dict(zip(cells, factor[1:]))
    value = {(i, j): x.entries[i][j] for i, j in cells}
    total = -sum(2 * dot(first, g[e]) + dot(g[e], g[e]) for e in cells)
    spread = ((1 + x.tolerance) / (1 - x.tolerance)) ** 2
    for e, f in combinations(cells, 2):
        c, d = opposite(e, f)
        if c in x.zero or d in x.zero:
            continue  # No term is positive at both.
        weight = dot(g[e], g[f])
        if c not in (e, f) and c in g and d in g:
            # The product of shares on the other diagonal is `ratio` times the one on this diagonal.
            # Count both at once, from the diagonal that has the larger product of shares.
            ratio = value[e] * value[f] / value[c] / value[d]
            if ratio > 1 or (ratio == 1 and e[0] > f[0]):
                continue
            other = dot(g[c], g[d])
            weight += other * (ratio * spread if other > 0 else ratio / spread)
        total -= 2 * max(0, weight)
    require(total > r * dot(first, first), "the sum of squares gives a lower bound than claimed")


# ==== SHARED: rectangles ==========================================================================
# A term is positive on a rectangle (some rows times some columns) that holds no zero of X. Let X
# have a positive entry. If r terms or fewer are enough, then so are exactly r that are each
# positive at a positive entry: drop the others, and split terms in two. Give each a maximal
# rectangle that holds it. These r rectangles, of which some may be the same, are a "solution".


def require_heavy(x: Matrix, cells: list[Cell]) -> None:
    """Show that two positive entries meet at least two rectangles of every solution.

    A term has equal products on the two diagonals of a 2 x 2 submatrix, and nowhere exceeds X. So
    the diagonal on which X has the larger product cannot come from one term alone."""
    require(len(cells) == 2, "a pair must have two entries")
    a, b, c, d = (x.entries[i][j] for i, j in (*cells, *opposite(*cells)))
    require(c is not None and d is not None, "a pair has a free entry opposite")
    is_heavy = a * b * (1 - x.tolerance) ** 2 > c * d * (1 + x.tolerance) ** 2
    require(is_heavy, "a pair does not have the larger product")


# ==== RULE tree (lower). It needs: the ordinary rank, rectangles ==================================

MAX_RECTANGLES, MAX_GROUP = 10**6, 5000
Rectangle = Tuple[FrozenSet[int], FrozenSet[int]]  # A set of rows and a set of columns.
Demand = Tuple[List[Rectangle], int]


@rule("lower", "tree", "rows columns symmetries rectangles demands steps")
def tree_rule(x: Matrix, r: int, rows: Any, columns: Any, *witness: Any) -> None:
    """Hypotheses: a submatrix has a positive entry; its symmetries and its demands hold; and the
    steps close every case of a search for a solution.

    A case is closed only when it has no solution, and the first case stands for all solutions."""
    symmetries, listed, demands, steps = map(items, witness)
    x = x.part(rows, columns)
    require(x.positive, "the submatrix has no positive entry")
    kinds = [kind_of(item) for item in demands + steps]
    demands = [read_demand(x, demand, r) for demand in demands]
    of_values = "equations" in kinds or any(
        need > 1 and kind != "any" for kind, (_, need) in zip(kinds, demands)
    )
    generators = [tuple(places(p, x.m + x.n)) for p in symmetries]
    for p in generators:
        require_symmetry(x, p, of_values)
    search = Search(x, r, generated_group(generators, x.m + x.n), demands)
    by_rows = {rectangle[0]: k for k, rectangle in enumerate(search.rectangles)}
    listed = [by_rows.get(frozenset(places(down, x.m))) for down in listed]
    require(None not in listed, "a listed rectangle is not maximal")
    for step in steps:
        require(search.cases, "there are steps after the end")
        if step["kind"] == "choose":
            search.choose(listed[whole(fields(step, "kind rectangle")[1], 1, len(listed)) - 1])
        elif step["kind"] == "weights":
            _, used, weights = fields(step, "kind demands weights")
            search.weigh(places(used, len(demands), True), [whole(w) for w in items(weights)])
        else:
            kind, equations = fields(step, "kind equations")
            require(kind == "equations" and search.left == 0, "a step is unknown, or too early")
            require_contradiction(x, [search.rectangles[k] for k in search.chosen], equations)
            search.close()
    require(not search.cases, "the steps leave a case open")


class Search:
    """A stack of cases. Each stands for the solutions that hold the rectangles `chosen` so far. It
    has the rectangles that are still possible for the `left` other terms, and the symmetries that
    fix the chosen ones. A rectangle is struck from a case, with its images, only when no solution
    holds it beside the chosen ones."""

    def __init__(self, x: Matrix, r: int, group: list[Vector], demands: list[Demand]) -> None:
        self.left, self.needs = r, [need for _, need in demands]
        self.rectangles = maximal_rectangles(x)
        self.members = [down | {x.m + j for j in across} for down, across in self.rectangles]
        self.by_members = {held: k for k, held in enumerate(self.members)}
        self.cases = [(set(range(len(self.rectangles))), group)]
        self.chosen: list[int] = []
        # For each rectangle, the demands that it serves: it meets one of their submatrices.
        self.serves: list[list[int]] = [[] for _ in self.rectangles]
        holding = [
            {k for k, held in enumerate(self.members) if i in held} for i in range(x.m + x.n)
        ]
        for d, (submatrices, _) in enumerate(demands):
            serving: set[int] = set()
            for down, across in submatrices:
                in_rows = set().union(*(holding[i] for i in down))
                serving |= in_rows & set().union(*(holding[x.m + j] for j in across))
            for k in serving:
                self.serves[k].append(d)

    def image(self, g: Vector, k: int) -> int:
        return self.by_members[frozenset([g[i] for i in self.members[k]])]

    def strike(self, k: int) -> None:
        possible, fixing = self.cases[-1]
        if k in possible:
            possible.difference_update(self.image(g, k) for g in fixing)

    def choose(self, k: int) -> None:
        require(self.left > 0, "too many rectangles are chosen")
        possible, fixing = self.cases[-1]
        self.cases.append((set(possible), [g for g in fixing if self.image(g, k) == k]))
        self.chosen.append(k)
        self.left -= 1

    def close(self) -> None:
        self.cases.pop()
        if self.cases:
            self.strike(self.chosen.pop())
            self.left += 1

    def weigh(self, used: list[int], weights: list[int]) -> None:
        """The load of a rectangle is the weight of the demands that it serves. The loads of the
        other rectangles of a solution add up to at least `total`."""
        require(len(used) == len(weights), "lists differ in length")
        weight = [0] * len(self.needs)
        for d, added in zip(used, weights):
            weight[d] += added

        def load_of(k: int) -> int:
            return sum([weight[d] for d in self.serves[k]])

        total = dot(weight, self.needs) - sum(map(load_of, self.chosen))
        load = {k: load_of(k) for k in self.cases[-1][0]}
        top = max(load.values(), default=0)
        if total > self.left * top:
            self.close()
            return
        require(self.left > 0, "the weights do not rule out a full cover")
        for k in load:
            if load[k] + (self.left - 1) * top < total:
                self.strike(k)


def maximal_rectangles(x: Matrix) -> list[Rectangle]:
    """Those that hold a positive entry. The columns of each are all that some rows allow."""
    allowed = [frozenset(j for j in range(x.n) if (i, j) not in x.zero) for i in range(x.m)]
    meets = {frozenset(range(x.n))}
    for row in allowed:
        meets |= {row & columns for columns in meets}
        within_limit(len(meets) <= MAX_RECTANGLES, "there are too many rectangles")
    found = [(frozenset(i for i in range(x.m) if held <= allowed[i]), held) for held in meets]
    return [rectangle for rectangle in found if not x.positive.isdisjoint(product(*rectangle))]


def read_demand(x: Matrix, demand: Any, r: int) -> Demand:
    """Some submatrices, and how many rectangles of every solution meet at least one of them."""
    if kind_of(demand) == "pair":
        cells = x.cells(fields(demand, "kind entries")[1])
        require_heavy(x, cells)
        return [(frozenset([i]), frozenset([j])) for i, j in cells], 2
    if kind_of(demand) == "any":
        need = whole(fields(demand, "kind need")[1], 1, r)
        return [(frozenset(range(x.m)), frozenset(range(x.n)))], need
    kind, rows, columns, text = fields(demand, "kind rows columns need")
    need = whole(text, 1)
    require(kind == "submatrix" and has_rank(x.part(rows, columns), need), "a demand does not hold")
    return [(frozenset(places(rows, x.m)), frozenset(places(columns, x.n)))], need


def require_symmetry(x: Matrix, p: Vector, of_values: bool) -> None:
    """The permutation p moves row i and column m + j. It must keep the zeros and the free entries.
    If `of_values`, it must keep X but for scales of rows and columns. Then it maps solutions to
    solutions. Otherwise it maps covers to covers, which is enough where only covering is used."""
    require(len(p) == x.m + x.n, "a symmetry has the wrong length")
    ratios = {}
    for i, j in x.all_cells():
        row, column = sorted((p[i], p[x.m + j]))
        require(row < x.m <= column, "a symmetry mixes rows with columns")
        old, new = x.entries[i][j], x.entries[row][column - x.m]
        require((old and new) or old == new, "a symmetry moves a zero or a free entry")
        if old and of_values:
            ratios[i, x.m + j] = ratios[x.m + j, i] = new / old
    scale: dict[int, Any] = {}
    for start in range(len(p)):
        queue = [] if start in scale else [start]
        scale.setdefault(start, Fraction(1))
        for a in queue:
            for b in range(len(p)):
                if (a, b) in ratios and b not in scale:
                    scale[b] = ratios[a, b] / scale[a]
                    queue.append(b)
    require(all(scale[a] * scale[b] == v for (a, b), v in ratios.items()), "a symmetry changes X")


def generated_group(generators: list[Vector], degree: int) -> list[Vector]:
    group = [tuple(range(degree))]
    seen = set(group)
    for g in group:
        for new in {tuple(p[i] for i in g) for p in generators} - seen:
            seen.add(new)
            group.append(new)
        within_limit(len(group) <= MAX_GROUP, "there are too many symmetries")
    return group


def require_contradiction(x: Matrix, chosen: list[Rectangle], equations: Any) -> None:
    """Term t lies in chosen[t]. If a submatrix meets only as many terms as its rank, a linear
    relation among its rows holds for the rows of each of those terms. A combination of such
    relations says that the sum of weight[t, i, j] * term_t[i, j] is 0. But the terms are
    nonnegative and add up to X, and the end of this function shows that the sum is positive."""
    weight: dict[tuple[int, ...], Any] = defaultdict(int)
    for equation in items(equations):
        side, basis, row, columns, terms, at, multipliers = fields(
            equation, "side basis member across terms at multipliers"
        )
        turn = 1 if is_rows(side) else -1  # For columns, reverse each pair of a row and a column.
        m, n = (x.m, x.n)[::turn]
        block = x.part(*(items(basis) + [row], columns)[::turn]).exact()
        pivots, coordinates = eliminate(transpose(block) if turn == 1 else block)
        require(pivots == list(range(len(basis))), "a relation does not follow from its basis")
        rows, columns = places(basis + [row], m), places(columns, n)
        relation = [-c[-1] for c in coordinates] + [1]
        sides = [rectangle[::turn] for rectangle in chosen]
        meeting = [t for t, (a, b) in enumerate(sides) if a & set(rows) and b & set(columns)]
        if len(meeting) < len(basis):
            return  # Fewer terms than its rank cannot add up to the submatrix.
        require(len(meeting) == len(basis), "a submatrix meets more terms than its rank")
        terms, at = places(terms, len(chosen), True), places(at, n, True)
        require(len(terms) == len(at) == len(items(multipliers)), "lists differ in length")
        require(set(terms) <= set(meeting), "a term does not meet its submatrix")
        for t, j, multiplier in zip(terms, at, map(x.number, multipliers)):
            for i, c in zip(rows, relation):
                weight[(t, *(i, j)[::turn])] += multiplier * c
    total = 0
    for i, j in x.all_cells():
        weights = [weight[t, i, j] for t, (a, b) in enumerate(chosen) if i in a and j in b]
        if x.entries[i][j] is None:
            require(min(weights, default=0) >= 0, "a free entry has a negative weight")
        elif x.entries[i][j]:
            require(weights, "the chosen rectangles are not a cover")
            total += x.entries[i][j] * min(weights)
    require(total > 0, "the equations give no contradiction")


# ==== RULE sat (lower). It needs: rectangles, and the rule fooling ================================

MAX_LITERALS = 10**7


@rule("lower", "sat", "rows columns entries fixed pairs side order drat")
def sat_rule(x: Matrix, r: int, rows: Any, columns: Any, *witness: Any) -> None:
    """Hypotheses: r > 0; some entries of a submatrix, at least one, are positive; those that are
    `fixed` are a fooling set; each of the `pairs` meets two rectangles; and the DRAT proof refutes
    the formula below.

    If there were a solution, then one would satisfy the formula."""
    entries, fixed, pairs, side, order, drat = witness
    x = x.part(rows, columns)
    cells = x.cells(entries)
    fixed, pairs = places(fixed, len(cells)), [places(pair, len(cells)) for pair in items(pairs)]
    order = places(order, x.m) if is_rows(side) else [x.m + j for j in places(order, x.n)]
    require(r > 0 and cells and order and len(fixed) <= r, "the formula is not defined")
    size = r * (4 * x.m * x.n + (8 + r) * len(cells) + 2 * len(pairs))
    within_limit(size < MAX_LITERALS, "the formula is too large")
    require_fooling(x, [cells[e] for e in fixed])
    for pair in pairs:
        require_heavy(x, [cells[e] for e in pair])
    require_refutation(cover_formula(x, r, cells, fixed, pairs, order), drat)


def cover_formula(
    x: Matrix, r: int, cells: list[Cell], fixed: list[int], pairs: Table, order: list[int]
) -> Iterator[list[int]]:
    """Clauses that some solution satisfies, if there is one. In `order` and in `member`, column j
    is m + j. The variables are numbered in the order in which they are made."""
    numbers = iter(range(1, MAX_LITERALS))

    def variables(count: int, each: int) -> Table:
        return [[next(numbers) for _ in range(each)] for _ in range(count)]

    member = [rows + columns for rows, columns in zip(variables(r, x.m), variables(r, x.n))]
    covers, tied = variables(r, len(cells)), variables(r - len(fixed) - 1, len(order))
    alone = variables(r, len(cells))
    for k, has in enumerate(member):
        # Rectangle k holds no zero, and leaves out a row or a column only because of a zero.
        yield from ([-has[i], -has[x.m + j]] for i, j in sorted(x.zero))
        for i in range(x.m):
            yield [has[i]] + [has[x.m + j] for j in range(x.n) if (i, j) in x.zero]
        for j in range(x.n):
            yield [has[x.m + j]] + [has[i] for i in range(x.m) if (i, j) in x.zero]
        for c, (i, j) in zip(covers[k], cells):
            yield from ([has[i], -c], [has[x.m + j], -c], [-has[i], -has[x.m + j], c])
        # It is not alone on both entries of a pair.
        for e in range(len(cells) if pairs else 0):
            yield [alone[k][e]] + [covers[other][e] for other in range(r) if other != k]
        yield from ([-alone[k][e], -alone[k][f]] for e, f in pairs)
    yield from transpose(covers)
    # The entries of a fooling set lie in different rectangles, which we may take as the first ones.
    yield from ([covers[k][e]] for k, e in enumerate(fixed))
    # The others are sorted. same[p] says that two neighbours agree before order[p].
    for same, a, b in zip(tied, member[len(fixed) :], member[len(fixed) + 1 :]):
        yield same[:1]
        yield from ([-t, a[i], -b[i]] for t, i in zip(same, order))
        for t, following, i in zip(same, same[1:], order):
            yield from ([-t, a[i], following], [-t, -b[i], following])


def require_refutation(formula: Iterable[list[int]], proof: Any) -> None:
    """Check a DRAT proof. Each new clause C must follow by unit propagation. Or else, with p its
    first literal, the resolvent of C with each clause that has -p must follow: then a solution of
    the formula that misses C can be mended by making p true."""
    steps = []
    for line in items(proof):
        is_step = isinstance(line, str) and re.fullmatch("(d )?(-?[1-9][0-9]{0,6} )*0", line)
        require(is_step, "a line of the DRAT proof is malformed")
        steps.append((line[0] == "d", [int(word) for word in line.lstrip("d").split()[:-1]]))
    clauses = Clauses()
    if any(map(clauses.add, formula)):
        return
    for deleted, new in steps:
        if deleted:
            clauses.delete(new)
            continue
        is_sound = clauses.imply(new) or clauses.imply_resolvents(new)
        require(is_sound, "a clause of the DRAT proof does not follow")
        if clauses.add(new):
            return
    raise Refusal("the DRAT proof does not reach the empty clause")


class Clauses:
    """Clauses with unit propagation. Each is watched at its first two literals."""

    def __init__(self) -> None:
        self.copies: dict[frozenset[int], Table] = defaultdict(list)
        self.watching: dict[int, Table] = defaultdict(list)
        self.true: set[int] = set()  # Between checks, the literals that count as unit clauses.

    def add(self, clause: list[int]) -> bool:
        """Returns whether the formula is now refuted."""
        rest = [literal for literal in dict.fromkeys(clause) if -literal not in self.true]
        if len(rest) < 2:
            return not rest or self.propagate(rest, [])
        self.copies[frozenset(clause)].append(rest)
        for literal in rest[:2]:
            self.watching[literal].append(rest)
        return False

    def delete(self, clause: list[int]) -> None:
        if self.copies[frozenset(clause)]:
            self.copies[frozenset(clause)].pop().clear()

    def imply(self, clause: Iterable[int]) -> bool:
        added: list[int] = []
        conflict = self.propagate([-literal for literal in clause], added)
        self.true.difference_update(added)
        return conflict

    def imply_resolvents(self, clause: list[int]) -> bool:
        if not clause or -clause[0] in self.true:
            return False
        others = (c for c in chain(*self.copies.values()) if -clause[0] in c)
        return all(self.imply(clause + [v for v in c if v != -clause[0]]) for c in others)

    def propagate(self, queue: list[int], added: list[int]) -> bool:
        """Make literals true, and all that they force. Returns whether there is a conflict."""
        true, watching = self.true, self.watching
        for literal in queue:
            if -literal in true:
                return True
            if literal in true:
                continue
            true.add(literal)
            added.append(literal)
            for c in filter(None, watching.pop(-literal, [])):
                if c[0] == -literal:
                    c[0], c[1] = c[1], c[0]
                if c[0] not in true:
                    for k in range(2, len(c)):
                        if -c[k] not in true:
                            c[1], c[k] = c[k], c[1]
                            break
                    else:
                        queue.append(c[0])
                watching[c[1]].append(c)
        return False


# ==== SHARED: counting vertices ===================================================================
# Let X be exact, of rank k, with no free entry and no row or column of zeros. Scale its columns to
# sum to 1. They span the inner polytope, and the nonnegative points of its affine hull form the
# outer polytope. Let X = W H have the fewest terms, r, and let W and H have the ranks p and q, so
# that p + q <= r + k. The nonnegative vectors in the span of H, scaled likewise, form the "lift":
# a polytope of dimension q - 1 with at most r facets. Its image under W, the "shadow", lies between
# the inner and the outer polytope. So does a section of the hull of the columns of W, which has no
# more vertices than that hull has faces of dimension p - k. The same holds for the transpose, X'.


def full_part(x: Matrix, rows: Any, columns: Any) -> Table:
    entries = x.part(rows, columns).exact()
    require(all(map(any, entries + transpose(entries))), "a row or a column is zero")
    rests_on.add("Sylvester's rank inequality")
    return entries


def most_faces(vertices: int, dimension: int, face: int) -> int:
    """The faces of a cyclic polytope, which has the most for its vertices and its dimension."""
    rests_on.add("the upper bound theorem for polytopes (McMullen)")
    halves = enumerate(min(i, dimension - i) for i in range(face + 2))
    spare = vertices - dimension - 1
    return sum(comb(dimension - i, face + 1 - i) * comb(spare + half, half) for i, half in halves)


def require_too_many(k: int, for_columns: int, for_rows: int, most_terms: int) -> None:
    """Show that so few terms cannot do, if every polytope between the inner and the outer has
    `for_columns` vertices, and `for_rows` for X'. At rank 3 the two counts are the same, since the
    polar of a polygon has as many vertices."""
    if k == 3:
        for_columns = for_rows = max(for_columns, for_rows)

    def least_rank(r: int, shadow: int, section: int) -> int:
        for rank in range(k, r + 1):
            most_in_shadow = most_faces(r, rank - 1, rank - 2)
            if shadow <= most_in_shadow and section <= most_faces(r, rank - 1, rank - k):
                return rank
        return r + 1

    for r in range(k, most_terms + 1):
        if least_rank(r, for_rows, for_columns) + least_rank(r, for_columns, for_rows) <= r + k:
            # At rank 3 and with 7 or 8 terms, one lift has at most 4 dimensions. Only one with
            # just 4 dimensions and r facets can have as many vertices as the theorem allows. The
            # section on outlines, which only this case needs, shows that its shadow has fewer.
            is_special = k == 3 and (r, for_columns) in ((7, 14), (8, 20))
            problem = f"{r} terms can give so many vertices"
            require(is_special and not any(outlines(r, for_columns)), problem)


def forced_vertices(entries: Table, k: int, columns: list[int]) -> int:
    """At any rank, a column whose zero rows have rank k - 1 is a vertex of the outer polytope, and
    so of all between. At rank 3 it is enough that the columns lie on faces of which none holds
    another: a polygon through them has a vertex inside each face, or at its clockwise end."""
    zeros = [frozenset(i for i, row in enumerate(entries) if row[j] == 0) for j in columns]
    require(all(zeros) and not any(a <= b for a, b in permutations(zeros, 2)), "zeros are nested")
    for rows in zeros if k > 3 else []:
        require(len(eliminate([entries[i] for i in rows])[0]) == k - 1, "a column is no vertex")
    return len(columns)


# ==== RULE vertices (lower). It needs: counting vertices, and sometimes outlines ==================


@rule("lower", "vertices", "rows columns vertex_rows vertex_columns")
def vertices_rule(
    x: Matrix, r: int, rows: Any, columns: Any, by_rows: Any, by_columns: Any
) -> None:
    """Hypotheses: a submatrix is exact, of rank k >= 3, with no free entry and no row or column of
    zeros; the zeros of the listed columns, and of the listed rows, force as many vertices; and r
    terms cannot give so many."""
    entries = full_part(x, rows, columns)
    k = len(eliminate(entries)[0])
    require(k >= 3, "the rank is below 3")
    for_columns = forced_vertices(entries, k, places(by_columns, len(columns)))
    for_rows = forced_vertices(transpose(entries), k, places(by_rows, len(rows)))
    require_too_many(k, for_columns, for_rows, r)


# ==== SHARED: the plane ===========================================================================
# Points and lines have three homogeneous coordinates. A positive multiple is the same point.


def cross(u: Vector, v: Vector) -> Vector:
    return (u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0])


def det(u: Vector, v: Vector, w: Vector) -> Any:
    return dot(cross(u, v), w)


def simplified(u: Sequence[Any]) -> Vector:
    """For a rational vector, its positive multiple with coprime whole entries, which is quicker."""
    if any(isinstance(v, Number) for v in u):
        return tuple(u)
    scale = common_denominator(u)
    divisor = reduce(gcd, (int(v * scale) for v in u), 0) or 1
    return tuple(int(v * scale) // divisor for v in u)


def plane(entries: Table) -> tuple[list[Vector], list[Vector]]:
    """A line for each row and a point for each column. Their product has the sign of the entry."""
    pivots, coordinates = eliminate(entries)
    require(len(pivots) == 3, "the rank is not 3")
    lines = [simplified([row[j] for j in pivots]) for row in entries]
    return lines, [simplified(point) for point in transpose(coordinates)]


# ==== RULE polygons (lower). It needs: counting vertices, the plane, and sometimes outlines =======


@rule("lower", "polygons", "rows columns vertices")
def polygons_rule(x: Matrix, r: int, rows: Any, columns: Any, count: Any) -> None:
    """Hypotheses: a submatrix is exact, of rank 3, with no free entry and no row or column of
    zeros; r terms cannot give j + 1 = `vertices` vertices, with j >= 3; and from no special start
    do j steps get all the way round.

    A step goes from a point on the outer boundary, along the tangent to the inner polygon, until it
    meets that boundary again. No edge of a polygon between the two gets further, and a later start
    never ends earlier. So if a polygon with j vertices fits, then some start is "good": j steps get
    round. The good starts form a closed set, which holds every step from one of them. A start is
    special if it is an outer corner, or the end of a step along an inner edge.

    Suppose that no special start is good. Then a walk from a good start meets no corner and no
    inner edge, and walks from nearby meet the same outer edges and inner vertices. Take an arc of
    good starts that cannot be extended. At its ends the walk closes exactly, on j outer edges. In
    coordinates where those bound a polygon, each step projects one side onto the next from a point
    inside. That map is increasing and convex, so the gain of the whole walk is convex, on the arc
    and a little beyond. It cannot be negative on both sides of the arc. So no start is good."""
    lines, points = plane(full_part(x, rows, columns))
    vertices = whole(count, 4, min(len(lines), len(points)))
    require_too_many(3, vertices, vertices, r)
    centre = tuple(map(sum, zip(*points)))

    def step(p: Vector) -> Vector:
        b = tangent_point(points, p)
        # Of the points b - (top / bottom) p on the tangent, take the last that every line allows.
        top, bottom = 1, 0
        for line in lines:
            at_p, at_b = dot(line, p), dot(line, b)
            if at_p > 0 and at_b * bottom < top * at_p:
                top, bottom = at_b, at_p
        return simplified([bottom * u - top * v for u, v in zip(b, p)])

    # Lines form a polygon as points do. Each that is an outer edge crosses the next at a corner.
    crossings = [cross(line, tangent_point(lines, line)) for line in off_centre(lines)]
    corners = [c for c in crossings if all(dot(line, c) >= 0 for line in lines)]
    for start in corners + [step(point) for point in off_centre(points)]:
        p = start
        for _ in range(vertices - 1):
            p, before = step(p), p
            gets_round = det(centre, before, start) > 0 and det(centre, start, p) >= 0
            require(not gets_round, "a polygon with fewer vertices fits")


def off_centre(points: list[Vector]) -> list[Vector]:
    centre = tuple(map(sum, zip(*points)))
    return [point for point in points if any(cross(centre, point))]


def tangent_point(points: list[Vector], p: Vector) -> Vector:
    """Of the points that are less than a half turn ahead of p, the rightmost as seen from p."""
    through_centre = cross(tuple(map(sum, zip(*points))), p)
    ahead = [point for point in points if dot(through_centre, point) > 0]
    return reduce(lambda best, point: point if det(p, best, point) < 0 else best, ahead)


# ==== SHARED: outlines of polytopes of dimension 4 ================================================
# A check has used this section only if its verdict names a list of outlines.
#
# A small change of its facets makes a polytope and its projection to a plane generic. Each vertex
# then lies on a "quad" of four facets, and each edge on a triple. The outline is a cycle of these.

Facets = FrozenSet[int]
Sphere = FrozenSet[Facets]  # The quads of all vertices of a polytope.


def outlines(r: int, least: int) -> Iterator[list[Facets]]:
    """Every outline of `least` or more vertices that a generic 4-polytope with at most r facets can
    have, as its quads in order. Some more do no harm. Each comes once, for all its labellings.

    An edge is on the outline if the normals of its facets, restricted to the two hidden dimensions,
    positively span them. A vertex is on it if one of its edges is."""
    rests_on.add(f"this program's own list of outlines of 4-polytopes with up to {r} facets")
    spans, seen = spanning_triples(r), set()
    for sphere in spheres(r):
        reaching = [-1] + [
            0
        ] * least  # The projections that have 0, 1, ... vertices on the outline.
        for quad in sphere:
            on_outline = reduce(or_, (spans[quad - {f}] for f in quad))
            reaching[1:] = [b | (a & on_outline) for a, b in zip(reaching, reaching[1:])]
        left, triples = reaching[least], {quad - {f} for quad in sphere for f in quad}
        while left:
            # Take one projection, and pass over all that have these edges. A true outline is one
            # cycle, so it cannot have more.
            edges = {t for t in triples if spans[t] >> (left.bit_length() - 1) & 1}
            left ^= reduce(and_, (spans[t] for t in edges), left)
            cycle = single_cycle(sphere, edges)
            words = ["".join(str(int(f in quad)) for quad in cycle) for f in range(r)]
            turns = product(range(len(cycle)), (1, -1))
            forms = (tuple(sorted((w[i:] + w[:i])[::way] for w in words)) for i, way in turns)
            if cycle and (form := min(forms)) not in seen:
                seen.add(form)
                yield cycle


def single_cycle(sphere: Sphere, edges: set[Facets]) -> list[Facets]:
    """The quads on some edges, in order. It is empty if they form several cycles."""
    rest = [quad for quad in sphere if any(quad - {f} in edges for f in quad)]
    cycle = [rest.pop()]
    while rest:
        neighbours = [quad for quad in rest if quad & cycle[-1] in edges]
        if not neighbours:
            return []
        cycle.append(neighbours[0])
        rest.remove(neighbours[0])
    return cycle


@lru_cache(maxsize=None)
def spanning_triples(r: int) -> dict[Facets, int]:
    """For each triple, the projections in which it spans, as a whole number with a bit for each.

    Turn and mirror the hidden plane so that normal 0 has the angle 0, and normal 1 less than a half
    turn. All that matters is then the order of the angles modulo a half turn, and which are past
    it. Three normals span if, in a cycle through them, all steps turn left or all turn right."""
    orders = [(0, *order) for order in permutations(range(1, r))]
    halves = [(0, 0, *half) for half in product((0, 1), repeat=r - 2)]
    turns_left = {}
    for a, b in combinations(range(r), 2):
        bits = ["".join(str(half[a] ^ half[b] ^ first) for half in halves) for first in (0, 1)]
        turns_left[a, b] = int("".join(bits[o.index(a) < o.index(b)] for o in orders), 2)
    return {
        frozenset((a, b, c)): (turns_left[a, c] ^ turns_left[a, b])
        & (turns_left[a, c] ^ turns_left[b, c])
        for a, b, c in combinations(range(r), 3)
    }


@lru_cache(maxsize=None)
def spheres(r: int) -> list[Sphere]:
    """The quads of every generic 4-polytope with at most r facets, in at least one labelling.

    They are the facets of the polar. Move its vertices along generic paths until all but five lie
    inside a simplex. Each change on the way is a flip: where five vertices lie in one hyperplane,
    those of their quads that are facets give way to the rest. So flips from a simplex reach all."""
    found = [frozenset(map(frozenset, combinations(range(5), 4)))]
    for sphere in found:
        for five in map(frozenset, combinations(range(r), 5)):
            new_face = {f for f in five if five - {f} in sphere}
            on_old_face = sum(five - new_face <= quad for quad in sphere)
            if 0 < len(new_face) == on_old_face < 5 and not any(new_face <= q for q in sphere):
                flipped = relabelled(sphere ^ {five - {f} for f in five}, r)
                if flipped not in found:
                    found.append(flipped)
    return found


def relabelled(sphere: Sphere, r: int) -> Sphere:
    """Any new labels would be right. These make most spheres of the same shape equal."""
    shared = [[sum(a in quad and b in quad for quad in sphere) for b in range(r)] for a in range(r)]
    order: list[int] = []
    for _ in range(r):
        rest = (f for f in range(r) if f not in order)
        order.append(max(rest, key=lambda f: (sorted(shared[f]), [shared[f][g] for g in order])))
    return frozenset(frozenset(map(order.index, quad)) for quad in sphere)


# ==== RULE shadow (lower). It needs: counting vertices, the plane, outlines, the ordinary rank ====


@rule("lower", "shadow", "rows columns contact_rows contact_columns")
def shadow_rule(x: Matrix, r: int, rows: Any, columns: Any, by_rows: Any, by_columns: Any) -> None:
    """Hypotheses: a submatrix is exact, of rank 3, with no free entry and no row or column of
    zeros; r is 7 or 8; more than 2 r - 4 columns, the contacts, have zeros of which none holds
    another's; and they fit on no outline. For r = 7 the same for rows will do instead, and for
    r = 8 both must hold.

    A polytope of at most 3 dimensions with r facets has at most 2 r - 4 vertices, so both lifts
    need 4 dimensions. As p + q <= r + 3, with r = 7 both have just 4, and with r = 8 one has."""
    entries = full_part(x, rows, columns)
    sides = [
        (entries, sorted(places(by_columns, len(columns)))),
        (transpose(entries), sorted(places(by_rows, len(rows)))),
    ]
    sides = [side for side in sides if side[1]]
    require(r in (7, 8) and len(sides) >= r - 6, "the contacts do not suit the claim")
    for matrix, contacts in sides:
        require(forced_vertices(matrix, 3, contacts) > 2 * r - 4, "there are too few contacts")
    rests_on.add("Euler's relation for polytopes")
    figures = []
    for matrix, contacts in sides[:1] if sides[0] == sides[-1] else sides:
        lines, points = plane(matrix)
        figures.append(contact_figures(lines, [points[j] for j in contacts], x.field))
    for outline in outlines(r, min(map(len, figures))):
        for of_side in figures:
            require_no_placement(outline, r, of_side)


class Figure:
    """A point or a line, in each of the 2 n ways to number n contacts in cyclic order. It is given,
    or is the cross product of two others: the line through two points, or the point on two lines.
    If those are the same it is zero, and passes every test.

    Coordinates are residues, which stay short. What is not zero there is not zero in truth. The
    `sample` is the same construction from arbitrary data. It only serves to skip idle work."""

    def __init__(self, sample: Vector, modulus: int, parents: tuple[Figure, ...] = ()) -> None:
        self.sample, self.modulus, self.parents = sample, modulus, parents
        self.known_values: list[Vector] = []

    def values(self) -> list[Vector]:
        if not self.known_values:
            crosses, m = map(cross, *(parent.values() for parent in self.parents)), self.modulus
            self.known_values = [(u % m, v % m, w % m) for u, v, w in crosses]
        return self.known_values

    def cross(self, other: Figure) -> Figure:
        (u, v, w), m = cross(self.sample, other.sample), self.modulus
        return Figure((u % m, v % m, w % m), m, (self, other))

    def incident(self, other: Figure, numberings: list[int]) -> list[int]:
        """Those of some numberings in which the point may lie on the line."""
        if sum(map(mul, self.sample, other.sample)) % self.modulus == 0:
            return numberings
        a, b = self.values(), other.values()
        return [k for k in numberings if sum(map(mul, a[k], b[k])) % self.modulus == 0]


class Contact(NamedTuple):
    point: Figure
    line: Figure  # A row that is zero at the point.
    on_one_line: set[int]  # The numberings in which no other line is.


def contact_figures(
    lines: list[Vector], points: list[Vector], field: Field | None
) -> list[Contact]:
    turn: Callable[[Vector, Vector], int] = partial(det, points[0])
    points, n = [points[0], *sorted(points[1:], key=cmp_to_key(turn))], len(points)
    through = [[line for line in lines if dot(line, p) == 0] for p in points]
    is_corner = [any(any(cross(line, rows[0])) for line in rows) for rows in through]
    (root, modulus), arbitrary = residue_ring(field), Random(1)

    def given(vectors: list[Vector]) -> Figure:
        figure = Figure(tuple(arbitrary.randrange(modulus) for _ in range(3)), modulus)
        figure.known_values = [substituted(vector, root) for vector in vectors]
        return figure

    contacts = []
    for j in range(n):
        at = [(start + way * j) % n for start in range(n) for way in (1, -1)]
        point, line = given([points[i] for i in at]), given([through[i][0] for i in at])
        contacts.append(Contact(point, line, {k for k, i in enumerate(at) if not is_corner[i]}))
    return contacts


def residue_ring(field: Field | None) -> tuple[int, int]:
    """A large modulus, and a root of the field's polynomial f modulo it. If f is irreducible, every
    whole polynomial that is zero at t is a multiple of f, and so is zero at that root."""
    if field is None:
        return 0, PRIME
    primes = (p for p in range(37, 500) if all(p % d for d in range(2, p)))
    is_shown = any(is_irreducible(field.f, p) for p in primes)
    within_limit(is_shown, "the polynomial is not shown to be irreducible")
    candidates = ((2**k, sum(c << k * i for i, c in enumerate(field.f))) for k in range(1, 500))
    return next((root, modulus) for root, modulus in candidates if modulus > PRIME)


def is_irreducible(f: list[int], p: int) -> bool:
    """Modulo p and f, the p-th power is a linear map. It is invertible if no factor of f is
    repeated, and the space that it fixes has a dimension for each factor (Berlekamp)."""
    degree, images = len(f) - 1, [[1]]
    for _ in range(degree - 1):
        images.append([c % p for c in remainder([0] * p + images[-1], f)])
    power = [image + [0] * (degree - len(image)) for image in images]
    moved = [[c - (i == j) for j, c in enumerate(row)] for i, row in enumerate(power)]
    return modular_rank(power, p) == degree and modular_rank(moved, p) == degree - 1


def substituted(u: Vector, root: int) -> Vector:
    """Clear the denominators of a vector, and put a whole number in place of t."""
    tops, bottoms = zip(*map(parts, u))
    values = [sum(c * root**k for k, c in enumerate(top)) for top in tops]
    return tuple(value * (prod(bottoms) // bottom) for value, bottom in zip(values, bottoms))


def require_no_placement(outline: list[Facets], r: int, contacts: list[Contact]) -> None:
    """Show that the lift is no limit of generic polytopes that have this outline.

    If it is, each contact is the image of the limit of a vertex (an even position), or else lies
    inside that of an edge (an odd one), which then runs along its only zero line. No contact is on
    such a line of another, so positions differ by 2 or more. ?geometric_bounds has the details.

    In homogeneous coordinates any three facets are independent, so each triple meets in a line of
    the lift's space. For each quad take a point on all four facets: the limit vertex, if it is one.
    It lies on the lines of its four triples, and so it does in the image. Two distinct points give
    the image of a line, and two distinct lines that of a point. This makes all such constructions
    as it places the contacts, and drops a numbering once a point is off one of its lines."""
    n, positions = len(contacts), 2 * len(outline)
    facets_at = [s for a, b in zip(outline, outline[1:] + outline[:1]) for s in (a, a & b)]
    near = incidences(r)

    def construct(known: dict[Facets, Figure], first: Facets, alive: list[int]) -> list[int]:
        queue = [first]
        for new in queue:
            for other in near[new]:
                if other in known:
                    alive = known[new].incident(known[other], alive)
                    if not alive:
                        return alive
                    continue
                for second in near[other]:
                    if second in known and second != new:
                        figure = known[new].cross(known[second])
                        if any(figure.sample):
                            known[other] = figure
                            queue.append(other)
                            break
        return alive

    def place(j: int, at: int, end: int, known: dict[Facets, Figure], alive: list[int]) -> None:
        """Put contact j at a position, and the later ones at least 2 before `end`."""
        point, line, on_one_line = contacts[j]
        known = {**known, facets_at[at]: line if at % 2 else point}
        alive = [k for k in alive if k in on_one_line] if at % 2 else alive
        if alive and (alive := construct(known, facets_at[at], alive)):
            require(j + 1 < n, "one shadow is not ruled out")
            for following in range(at + 2, end - 2 * (n - j - 1) + 1):
                place(j + 1, following, end, known, alive)

    for first in range(positions - 2 * (n - 1)):
        place(0, first, positions + min(first, 1), {}, list(range(2 * n)))


@lru_cache(maxsize=None)
def incidences(r: int) -> dict[Facets, list[Facets]]:
    """The triples in each quad, and the quads that hold each triple."""
    sets = [frozenset(s) for size in (3, 4) for s in combinations(range(r), size)]
    return {a: [b for b in sets if a < b or b < a] for a in sets}


# ==== RULE polytope (subject) =====================================================================

MAX_RAYS = 2**13
Ray = Tuple[Vector, FrozenSet[int]]  # A vector, and the inequalities that it meets.


def crossing(row: Vector, p: Vector, q: Vector) -> Vector:
    """A positive multiple of (row p) q - (row q) p, on which the row is zero. Its first entry other
    than zero is 1 or -1, which keeps the numbers short. The vectors p and q are independent."""
    at_p, at_q = dot(row, p), dot(row, q)
    if not at_q:
        return q
    found = [at_p * v - at_q * u for u, v in zip(p, q)]
    inverse = Fraction(1) / abs(next(v for v in found if v))
    return tuple(v * inverse for v in found)


def cut_rays(rays: list[Ray], row: Vector, index: int, least: int) -> list[Ray]:
    """The extreme rays of a cone after a cut by an inequality that is zero on its lines.

    Each is an old one, or lies inside an old face that has just two extreme rays, one on each side.
    The least face that holds two rays is the set that meets all the rows that both meet. So they
    span a face just if no third ray meets those rows, of which there are then `least` or more."""
    valued = [(dot(row, y), y, met) for y, met in rays]
    kept = [(y, met if value else met | {index}) for value, y, met in valued if value >= 0]
    for q, below in [(y, met) for value, y, met in valued if value < 0]:
        near = [(value, p, met & below) for value, p, met in valued if len(met & below) >= least]
        for value, p, shared in near:
            if value > 0 and sum(shared <= other for _, _, other in near) == 2:
                kept.append((crossing(row, p, q), shared | {index}))
        within_limit(len(kept) <= MAX_RAYS, f"a step of the hull has more than {MAX_RAYS} rays")
    return kept


def cone_generators(inequalities: Table, equations: Table) -> tuple[list[Vector], list[Ray]]:
    """A basis of the lines of the cone of the y with `inequalities` y >= 0 and `equations` y = 0,
    and its extreme rays modulo those lines: the double description method.

    Start from the whole space, and add a row at a time. If the row is positive on one side of a
    line, move the other generators along that line until the row is zero on them. They then
    generate the part on which it is zero, and an inequality keeps that side as a ray."""
    width = len(inequalities[0])
    lines: list[Vector] = [tuple(int(i == j) for j in range(width)) for i in range(width)]
    rays: list[Ray] = []
    spanned = 0  # The dimension of the space of the equations, less that of the lines.
    for index, row in enumerate(map(tuple, equations + inequalities), -len(equations)):
        at = next((k for k, line in enumerate(lines) if dot(row, line)), None)
        if at is None:
            rays = cut_rays(rays, row, index, spanned - 2)
            continue
        side = lines.pop(at)
        side = side if dot(row, side) > 0 else tuple(-v for v in side)
        lines = [crossing(row, side, line) for line in lines]
        rays = [(crossing(row, side, y), met | {index}) for y, met in rays]
        if index >= 0:
            rays.append((side, frozenset(range(index))))
            spanned += 1
    return lines, rays


@rule("subject", "polytope", "points inequalities equations", version=2)
def polytope_rule(
    x: Matrix | None, field: Field | None, points: Any, inequalities: Any, equations: Any
) -> Subject:
    """V has a row (1, v) for each point. A row (b, a) of I or E says b + a x >= 0 or b + a x = 0.
    M is V, or I if that has fewer rows, and C is the cone of the y with M y >= 0 and E y = 0.

    Hypotheses: X is exact, and is I V'; E V' = 0; C has no line, and at least two extreme rays; and
    each of those meets just the rows of M that some row of the other matrix meets.

    The rows allow just the hull P of the points. A vector of C that meets just the rows that an
    extreme ray does is a positive multiple of it. So if M is I, the rows of V generate C, which
    holds (1, x) for each x that the rows allow. If M is V, its rows span the kernel of E, as C has
    no line. Then C holds the valid inequalities of P, and the projections of the rows of I to that
    kernel generate it; by Farkas's lemma no x outside P meets them. A single point has one ray.

    The nonnegative rank of X is the fewest inequalities of a polyhedron that an affine map takes
    onto P. If X = W H, take the (x, y) with I (1, x) = W y, E (1, x) = 0 and y >= 0. Conversely, by
    duality an affine function with the least value m on P is m plus a nonnegative combination of
    the slacks of a lift. The distances of a coordinate from its two ends have m = 0, and for some
    coordinate their sum is a positive constant. So each row of I is such a combination, a row of W;
    and the slacks above each point are a column of H."""
    if x is None:
        raise Refusal("a polytope needs its slack matrix")
    v = [[1, *point] for point in table(points, x.number)]
    rows = table(inequalities, x.number)
    flat = [[x.number(text) for text in items(row)] for row in items(equations)]
    require(all(len(row) == len(v[0]) for row in rows + flat), "a row has a wrong length")
    slacks = [[dot(row, point) for point in v] for row in rows]
    require(slacks == x.exact(), "the matrix is not the slack matrix of the polytope")
    require(not any(dot(row, point) for row in flat for point in v), "a point fails an equation")
    given, others = (v, slacks) if len(v) <= len(rows) else (rows, transpose(slacks))
    lines, rays = cone_generators(given, flat)
    listed = {frozenset(k for k, slack in enumerate(other) if not slack) for other in others}
    is_hull = not lines and all(met in listed for _, met in rays)
    require(is_hull, "the rows of the polytope allow more than the hull of its points")
    require(len(rays) >= 2, "the polytope is a single point")
    rests_on.add("Farkas's lemma, and the duality of linear programs")
    note = f"The polytope is the hull of the file's {len(v)} points in {len(v[0]) - 1}-space."
    return Subject(x, "the extension complexity of the polytope in this file", [note])


# ==== RULE graph (subject) ========================================================================


class Graph:
    """A bipartite graph. A biclique is a set of rows and a set of columns of which each pair is an
    edge or is free. The biclique cover number is the fewest bicliques that hold all the edges."""

    def __init__(self, neighbours: Any, free: Any) -> None:
        self.edges = [set(places(row, 2**31 - 1)) for row in items(neighbours)]
        columns = set(chain(*self.edges))
        self.m, self.n = len(self.edges), len(columns)
        require(all(self.edges) and all(j < self.n for j in columns), "a vertex has no edge")
        self.allowed = [set(row) for row in self.edges]
        for i, j in read_pairs(free, self.m, self.n):
            require(j not in self.allowed[i], "a free pair is an edge, or comes twice")
            self.allowed[i].add(j)


@rule("subject", "graph", "neighbours free", version=2)
def graph_rule(x: Matrix | None, field: Field | None, neighbours: Any, free: Any) -> Subject:
    """Hypothesis: the file has no matrix and no field. The bounds are on covers of the graph."""
    require(x is None and field is None, "a graph takes no matrix and no field")
    graph = Graph(neighbours, free)
    edges = sum(map(len, graph.edges))
    quantity = f"the biclique cover number of the {graph.m} x {graph.n} graph in this file"
    notes = [f"Edges: {edges}. Free pairs, which a biclique may hold but need not: {len(free)}."]
    return Subject(graph, quantity, notes, "graph ")


# ==== RULE bicliques (upper, of a graph). It needs: graph =========================================


@rule("graph upper", "bicliques", "rows columns", version=2)
def bicliques_rule(graph: Graph, r: int, rows: Any, columns: Any) -> None:
    """Hypotheses: there are r sets of rows and r of columns; the columns that they join to a row
    include its neighbours, and beside those only free pairs. That is what a cover is."""
    require(len(items(rows)) == len(items(columns)) == r, "the number of bicliques is wrong")
    covered: list[set[int]] = [set() for _ in range(graph.m)]
    for its_rows, its_columns in zip(rows, columns):
        joined = set(places(its_columns, graph.n))
        for i in places(its_rows, graph.m):
            require(joined <= graph.allowed[i], "a biclique holds a pair that is no edge")
            covered[i] |= joined
    require(all(a <= b for a, b in zip(graph.edges, covered)), "an edge is not covered")


# ==== RULE parts (lower, of a graph). It needs: graph, and the rule of each part's witness ========

MAX_PART_ENTRIES = 2**22
ZERO, ONE = Fraction(0), Fraction(1)


@rule("graph lower", "parts", "fooling parts witnesses", version=2)
def parts_rule(graph: Graph, r: int, fooling: Any, parts: Any, witnesses: Any) -> None:
    """Hypotheses: each part is a set of edges, and each edge of `fooling` is a part with the value
    1; no biclique holds edges of two parts; the values add up to more than r; and each other part
    has a witness for its value that reads only which entries of its pattern are zero or positive.

    The pattern of a part has some rows and columns of the graph. It is 1 at the part's edges, free
    at other edges and at free pairs, and 0 elsewhere. Take a cover, and in it the k bicliques that
    hold an edge of the part. On those rows and columns they are k terms of zeros and ones. Their
    sum is positive where the pattern is 1 and zero where it is 0. The witness holds for that sum
    as for the pattern, so k is at least the value. No biclique is counted for two parts."""
    require(len(items(parts)) == len(items(witnesses)), "each part must have one witness")
    groups = [[edge] for edge in read_pairs(fooling, graph.m, graph.n)]
    total = len(groups)
    for part, witness in zip(parts, witnesses):
        rows, columns, edges, value = fields(part, "rows columns edges value")
        rows, columns = places(rows, graph.m), places(columns, graph.n)
        within_limit(len(rows) * len(columns) <= MAX_PART_ENTRIES, "a part is too large")
        own = {(rows[i], columns[j]) for i, j in read_pairs(edges, len(rows), len(columns))}
        value = whole(value, 1, min(len(rows), len(columns)))
        pattern: Table = [
            [ONE if (i, j) in own else None if j in graph.allowed[i] else ZERO for j in columns]
            for i in rows
        ]
        require(reads_only_zeros(witness), "a witness of a part must use only the zeros")
        apply("lower", witness, Matrix(pattern), value - 1)
        groups.append(list(own))
        total += value
    require(total > r, "the parts do not add up to the bound")
    require_independent(graph, groups)


def reads_only_zeros(witness: Any) -> bool:
    """The rules read the values of entries only for pairs, equations and ranks above 1."""
    kind = kind_of(witness)
    if kind == "tree":
        return all(
            kind_of(demand) == "any" or (demand["kind"], demand.get("need")) == ("submatrix", "1")
            for demand in items(witness.get("demands"))
        ) and all(kind_of(step) != "equations" for step in items(witness.get("steps")))
    return kind in ("fooling", "antichain", "weights") or (kind, witness.get("pairs")) == (
        "sat",
        [],
    )


def require_independent(graph: Graph, groups: list[list[Cell]]) -> None:
    """Edges with a common end lie in a biclique, so a vertex must belong to one group at most. Then
    a biclique holds the edges (i, j) and (k, l) of two groups just if (i, l) and (k, j) cross: they
    are edges or free pairs from one group to another."""
    row_group: dict[int, int] = {}
    column_group: dict[int, int] = {}
    columns_at: dict[int, set[int]] = defaultdict(set)
    rows_at: dict[int, set[int]] = defaultdict(set)
    for group, edges in enumerate(groups):
        for i, j in edges:
            require(j in graph.edges[i], "a part has a pair that is no edge")
            owners = row_group.setdefault(i, group), column_group.setdefault(j, group)
            require(owners == (group, group), "a biclique holds edges of two parts")
            columns_at[i].add(j)
            rows_at[j].add(i)
    crossing = {
        i: [j for j in graph.allowed[i] if column_group.get(j, group) != group]
        for i, group in row_group.items()
    }
    crossing_to: dict[int, set[int]] = defaultdict(set)
    for i, columns in crossing.items():
        for j in columns:
            crossing_to[j].add(i)
    for i, columns in crossing.items():
        far_rows = set().union(*(crossing_to[j] for j in columns_at[i]))
        is_apart = all(far_rows.isdisjoint(rows_at[far]) for far in columns)
        require(is_apart, "a biclique holds edges of two parts")


# ==== KERNEL: the command line ====================================================================

DEFAULT_SECONDS = 3600


def main(arguments: list[str]) -> int:
    def undecided(problem: object) -> int:
        print(f"Not checked: {problem}. That says nothing for or against the proof.", flush=True)
        return 1

    def stop() -> None:
        os._exit(undecided("the time limit has passed; give more SECONDS"))

    try:
        require(len(arguments) in (1, 2), "the call is: python3 check.py PROOF.json [SECONDS]")
        seconds = whole(arguments[1], 1, 10**6) if arguments[1:] else DEFAULT_SECONDS
        timer = threading.Timer(seconds, stop)
        timer.daemon = True
        timer.start()
        lines, complete = check(arguments[0])
        timer.cancel()
    except (Refusal, OSError) as problem:
        print(f"Refused: {problem}.")
        return 1
    except Undecided as problem:
        return undecided(problem)
    except MemoryError:
        return undecided("the memory is full")
    print("\n".join(lines))
    return 0 if complete else 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
