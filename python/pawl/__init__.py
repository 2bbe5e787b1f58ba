"""Fast exact substring search, linear on any input, for buffers, str and streams."""

from ._pawl import (
    Match,
    Pattern,
    PatternSet,
    Redactor,
    Replacer,
    Splitter,
    Stream,
    __version__,
    backend,
    backends,
    contains,
    count,
    failure_table,
    find,
    prefix_table,
    rfind,
)

__all__ = [
    "Match",
    "Pattern",
    "PatternSet",
    "Redactor",
    "Replacer",
    "Splitter",
    "Stream",
    "__version__",
    "backend",
    "backends",
    "contains",
    "count",
    "failure_table",
    "find",
    "prefix_table",
    "rfind",
]
