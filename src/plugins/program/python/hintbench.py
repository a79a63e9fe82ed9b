"""Makes a Python program an objective or a method of hintbench. docs/guides/programs.md has examples.

Every program that hintbench starts can import this module. It needs only the standard library. Points arrive as
NumPy arrays if the program has imported NumPy, and as lists otherwise; either may be returned.
From the import on, all that the program or its libraries print goes to standard error.
"""

from __future__ import annotations

import base64
import functools
import json
import math
import os
import struct
import sys
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

__all__ = ["Stop", "Task", "method", "objective"]

Vector = Any
Message = dict[str, Any]

# Raised by f, these point to a slip in its code and fail the run. Any other exception fails one query.
_SLIPS = (AttributeError, ImportError, LookupError, NameError, NotImplementedError, SyntaxError, TypeError)

# The protocol moves to descriptors of its own, out of reach of C libraries and child processes too.
_input = os.fdopen(os.dup(0), encoding="utf-8")
_output = os.fdopen(os.dup(1), "w", encoding="utf-8")
with open(os.devnull) as _nothing:
    os.dup2(_nothing.fileno(), 0)
os.dup2(2, 1)
# Ends a line that an earlier print left open.
print(file=_output, flush=True)


def _send(message: Message) -> None:
    try:
        _output.write(json.dumps(message, default=_plain) + "\n")
        _output.flush()
    except BrokenPipeError:
        sys.exit()


def _plain(value: Any) -> Any:
    """Arrays, tensors, generators and other kinds of number, as JSON holds them."""
    if hasattr(value, "tolist"):
        return value.tolist()
    return list(value) if isinstance(value, Iterable) else float(value)


def _requests() -> Iterator[Message]:
    return (json.loads(line) for line in iter(_input.readline, ""))


def _vector(numbers: list[Any]) -> Vector:
    numpy = sys.modules.get("numpy")
    return numpy.array(numbers, dtype=float) if numpy else numbers


def _failure(error: Exception) -> Message:
    traceback.print_exc()
    return {"error": f"{type(error).__name__}: {error}"}


# Objectives


class _Problem:
    """Answers the requests about one problem, from the fields that `setup` returned."""

    def __init__(self, fields: Mapping[str, Any]) -> None:
        if not isinstance(fields, Mapping):
            raise TypeError("setup must return a dict, as dict(dimension=2, start=..., value=...)")
        self.fields = {_camel_case(name): field for name, field in fields.items() if field is not None}
        self.reported: set[type] = set()
        has = self.fields.__contains__
        if not has("instance") and not (
            has("dimension") and has("start") and (has("value") or has("values"))
        ):
            raise TypeError("a problem needs dimension, start, and value or values")

    def describe(self) -> Message:
        facts = {name: True if callable(field) else field for name, field in self.fields.items()}
        for name in ("start", "value", "values"):
            facts.pop(name, None)
        if facts.pop("instance", False):
            facts["instances"] = True
        return facts

    def answer(self, request: Message) -> Any:
        kind, fields = request["type"], self.fields
        if kind == "start":
            return fields["start"](request["seed"]) if callable(fields["start"]) else fields["start"]
        if kind == "values":
            if "values" in fields:
                return fields["values"](_vector(request["points"]))
            return [self.value(_vector(x)) for x in request["points"]]
        return fields[kind](*(_vector(request[name]) for name in ("x", "start") if name in request))

    def value(self, x: Vector) -> Any:
        try:
            return self.fields["value"](x)
        except _SLIPS:
            raise
        except Exception as error:  # noqa: BLE001
            if type(error) not in self.reported:
                self.reported.add(type(error))
                print(f"a query failed, and more like it go unreported: {error!r}", file=sys.stderr)
            return None


def _camel_case(name: str) -> str:
    first, *rest = name.split("_")
    return first + "".join(word.capitalize() for word in rest)


def objective(setup: Callable[..., Mapping[str, Any]]) -> None:
    """Serves the problem that `setup(**options)` returns, until hintbench is done. It also works as a decorator.

    The problem is a dict with `dimension`, `start(seed)`, and `value(x)` or `values(points)`. It may add
    `hints(x)`, `surrogate_values(x)`, `gradient(x)`, `pictures()`, `review(x, start)`, and facts such as `bounds`.
    Where the seed picks the problem, return `dict(instance=...)`: a function from the seed to such a dict.
    """

    @functools.lru_cache(maxsize=2)
    def instance(seed: int) -> _Problem:
        return _Problem(whole.fields["instance"](seed))

    for request in _requests():
        kind = request["type"]
        try:
            if kind == "describe":
                whole = _Problem(setup(**request["options"]))
            problem = instance(request["instance"]) if "instance" in request else whole
            _send(problem.describe() if kind in ("describe", "instance") else {kind: problem.answer(request)})
        except Exception as error:  # noqa: BLE001
            _send(_failure(error))


# Methods


class Stop(Exception):
    """The budget is spent. Let it pass: the run then ends well."""


class Task:
    """One run of a method."""

    def __init__(self, opening: Message) -> None:
        self.start: Vector = _vector(opening["start"])
        self.dimension: int = len(opening["start"])
        self.budget: int = opening["budget"]
        self.hint_budget: int = opening["hintBudget"]
        self.seed: int = opening["seed"]
        #: None, or (low, high) for each coordinate, with an infinity where there is no limit.
        self.bounds: list[tuple[float, float]] | None = opening["bounds"] and [
            (-math.inf if low is None else float(low), math.inf if high is None else float(high))
            for low, high in opening["bounds"]
        ]
        #: Whether the budget is spent.
        self.stopped: bool = False

    def values(self, points: Iterable[Vector]) -> list[float]:
        """f at each point, for one query each; NaN where it failed. Raises Stop once the budget is spent."""
        reply = self._ask({"type": "values", "points": [self._packed(x) for x in points]})
        if reply.get("stop"):
            self.stopped = True
            raise Stop
        return _floats(reply["values"])

    def value(self, x: Vector) -> float:
        """f at one point."""
        return self.values([x])[0]

    def surrogates(self, x: Vector) -> tuple[list[Vector], list[float] | None]:
        """The surrogates' gradients (none if no hint call is left) and values (None if not offered) at x."""
        reply = self._ask({"type": "surrogates", "x": x})
        return [_vector(hint) for hint in reply["gradients"]], reply["values"] and _floats(reply["values"])

    def recommend(self, x: Vector) -> None:
        """Names the point to be scored from now on. Until the first call, that is the best one queried."""
        self._ask({"type": "recommend", "x": x})

    def _packed(self, x: Vector) -> str:
        """Writing the digits of a point can take longer than f does."""
        numbers = _plain(x)
        if not isinstance(numbers, list) or len(numbers) != self.dimension:
            raise ValueError(f"a point needs {self.dimension} numbers (got {numbers!r:.80})")
        return base64.b64encode(struct.pack(f"<{self.dimension}d", *numbers)).decode()

    def _ask(self, request: Message) -> Message:
        if self.stopped and request["type"] != "recommend":
            raise Stop
        _send(request)
        reply = next(_requests(), None)
        if reply is None:
            sys.exit()
        return reply


def _floats(numbers: list[float | None]) -> list[float]:
    return [math.nan if number is None else number for number in numbers]


def method(solve: Callable[..., object]) -> None:
    """Calls `solve(task, **options)` for each run, until hintbench is done. It also works as a decorator."""
    for opening in _requests():
        task = Task(opening)
        try:
            solve(task, **opening["options"])
        except Exception as error:  # noqa: BLE001
            # A solver may hand Stop on as an error of its own kind.
            if not task.stopped:
                _send(_failure(error))
                continue
        _send({"type": "done"})
