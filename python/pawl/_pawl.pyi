# Types of the extension module. A class is generic in str or bytes; bytes stands for any buffer.
from collections.abc import Iterable, Mapping
from typing import Any, Generic, Literal, SupportsIndex, TypeAlias, TypeVar, final, overload

from typing_extensions import Buffer, Self

_T = TypeVar("_T", str, bytes)

_Case: TypeAlias = bool | Literal["unicode"]
_Index: TypeAlias = SupportsIndex | None
_StrPatterns: TypeAlias = Pattern[str] | PatternSet[str] | Iterable[str]
_BytesPatterns: TypeAlias = Pattern[bytes] | PatternSet[bytes] | Buffer | Iterable[Buffer]
_StrReplacements: TypeAlias = str | Iterable[str] | Mapping[str, str]
_BytesReplacements: TypeAlias = Buffer | Iterable[Buffer] | Mapping[bytes, Buffer]

__version__: str

def backend() -> str: ...
def backends() -> list[str]: ...
def prefix_table(pattern: Iterable[object]) -> list[int]: ...
def failure_table(pattern: Iterable[object]) -> list[int]: ...
@overload
def find(text: str, pattern: str, start: _Index = 0, end: _Index = None) -> int: ...
@overload
def find(text: Buffer, pattern: Buffer, start: _Index = 0, end: _Index = None) -> int: ...
@overload
def rfind(text: str, pattern: str, start: _Index = 0, end: _Index = None) -> int: ...
@overload
def rfind(text: Buffer, pattern: Buffer, start: _Index = 0, end: _Index = None) -> int: ...
@overload
def contains(text: str, pattern: str, start: _Index = 0, end: _Index = None) -> bool: ...
@overload
def contains(text: Buffer, pattern: Buffer, start: _Index = 0, end: _Index = None) -> bool: ...
@overload
def count(
    text: str, pattern: str, start: _Index = 0, end: _Index = None, *, overlap: bool = True
) -> int: ...
@overload
def count(
    text: Buffer, pattern: Buffer, start: _Index = 0, end: _Index = None, *, overlap: bool = True
) -> int: ...
@overload
def replace(
    text: str,
    patterns: _StrPatterns,
    replacements: _StrReplacements | None = None,
    *,
    ignore_case: _Case | None = None,
    whole_words: bool | None = None,
) -> str: ...
@overload
def replace(
    text: Buffer,
    patterns: _BytesPatterns,
    replacements: _BytesReplacements | None = None,
    *,
    ignore_case: _Case | None = None,
    whole_words: bool | None = None,
) -> bytes: ...
@overload
def redact(
    text: str,
    patterns: _StrPatterns,
    mask: str | None = None,
    *,
    ignore_case: _Case | None = None,
    whole_words: bool | None = None,
) -> str: ...
@overload
def redact(
    text: Buffer,
    patterns: _BytesPatterns,
    mask: Buffer | None = None,
    *,
    ignore_case: _Case | None = None,
    whole_words: bool | None = None,
) -> bytes: ...
@overload
def split(
    text: str,
    patterns: _StrPatterns,
    *,
    ignore_case: _Case | None = None,
    whole_words: bool | None = None,
) -> list[str]: ...
@overload
def split(
    text: Buffer,
    patterns: _BytesPatterns,
    *,
    ignore_case: _Case | None = None,
    whole_words: bool | None = None,
) -> list[bytes]: ...
@overload
def encoded_forms(secret: str) -> list[str]: ...
@overload
def encoded_forms(secret: Buffer) -> list[bytes]: ...

@final
class Match(tuple[int, int, int]):
    __match_args__ = ("offset", "length", "pattern")
    def __new__(cls, sequence: Iterable[int]) -> Self: ...
    @property
    def offset(self) -> int: ...
    @property
    def length(self) -> int: ...
    @property
    def pattern(self) -> int: ...
    @property
    def end(self) -> int: ...

_Found = TypeVar("_Found", int, Match)

# What Pattern and PatternSet have in common. This class exists only here.
class _Compiled(Generic[_T, _Found]):
    @property
    def ignore_case(self) -> _Case: ...
    @property
    def whole_words(self) -> bool: ...
    @overload
    def contains(
        self: _Compiled[str, _Found], text: str, start: _Index = 0, end: _Index = None
    ) -> bool: ...
    @overload
    def contains(
        self: _Compiled[bytes, _Found], text: Buffer, start: _Index = 0, end: _Index = None
    ) -> bool: ...
    @overload
    def count(
        self: _Compiled[str, _Found],
        text: str,
        start: _Index = 0,
        end: _Index = None,
        *,
        overlap: bool = True,
    ) -> int: ...
    @overload
    def count(
        self: _Compiled[bytes, _Found],
        text: Buffer,
        start: _Index = 0,
        end: _Index = None,
        *,
        overlap: bool = True,
    ) -> int: ...
    @overload
    def find_all(
        self: _Compiled[str, _Found],
        text: str,
        start: _Index = 0,
        end: _Index = None,
        *,
        overlap: bool = True,
    ) -> list[_Found]: ...
    @overload
    def find_all(
        self: _Compiled[bytes, _Found],
        text: Buffer,
        start: _Index = 0,
        end: _Index = None,
        *,
        overlap: bool = True,
    ) -> list[_Found]: ...
    @overload
    def replace(self: _Compiled[str, _Found], text: str, replacements: _StrReplacements) -> str: ...
    @overload
    def replace(
        self: _Compiled[bytes, _Found], text: Buffer, replacements: _BytesReplacements
    ) -> bytes: ...
    @overload
    def redact(self: _Compiled[str, _Found], text: str, mask: str | None = None) -> str: ...
    @overload
    def redact(
        self: _Compiled[bytes, _Found], text: Buffer, mask: Buffer | None = None
    ) -> bytes: ...
    @overload
    def split(self: _Compiled[str, _Found], text: str) -> list[str]: ...
    @overload
    def split(self: _Compiled[bytes, _Found], text: Buffer) -> list[bytes]: ...
    @overload
    def contains_each(self, column: list[_T]) -> list[bool]: ...
    @overload
    def contains_each(self, column: object) -> Any: ...
    @overload
    def count_each(self, column: list[_T], *, overlap: bool = True) -> list[int]: ...
    @overload
    def count_each(self, column: object, *, overlap: bool = True) -> Any: ...
    @overload
    def find_all_each(self, column: list[_T], *, overlap: bool = True) -> list[list[_Found]]: ...
    @overload
    def find_all_each(self, column: object, *, overlap: bool = True) -> Any: ...
    @overload
    def replace_each(
        self, column: list[_T], replacements: _T | Iterable[_T] | Mapping[_T, _T]
    ) -> list[_T]: ...
    @overload
    def replace_each(
        self, column: object, replacements: _T | Iterable[_T] | Mapping[_T, _T]
    ) -> Any: ...

class Pattern(_Compiled[_T, int]):
    @overload
    def __init__(
        self: Pattern[str], pattern: str, *, ignore_case: _Case = False, whole_words: bool = False
    ) -> None: ...
    @overload
    def __init__(
        self: Pattern[bytes],
        pattern: Buffer,
        *,
        ignore_case: _Case = False,
        whole_words: bool = False,
    ) -> None: ...
    @property
    def pattern(self) -> _T: ...
    @overload
    def find(self: Pattern[str], text: str, start: _Index = 0, end: _Index = None) -> int: ...
    @overload
    def find(self: Pattern[bytes], text: Buffer, start: _Index = 0, end: _Index = None) -> int: ...
    @overload
    def rfind(self: Pattern[str], text: str, start: _Index = 0, end: _Index = None) -> int: ...
    @overload
    def rfind(self: Pattern[bytes], text: Buffer, start: _Index = 0, end: _Index = None) -> int: ...

class PatternSet(_Compiled[_T, Match]):
    @overload
    def __init__(
        self: PatternSet[str],
        patterns: Iterable[str],
        *,
        ignore_case: _Case = False,
        whole_words: bool = False,
    ) -> None: ...
    @overload
    def __init__(
        self: PatternSet[bytes],
        patterns: Iterable[Buffer],
        *,
        ignore_case: _Case = False,
        whole_words: bool = False,
    ) -> None: ...
    @property
    def patterns(self) -> tuple[_T, ...]: ...
    def __len__(self) -> int: ...
    def __bool__(self) -> bool: ...
    @overload
    def find(
        self: PatternSet[str], text: str, start: _Index = 0, end: _Index = None
    ) -> Match | None: ...
    @overload
    def find(
        self: PatternSet[bytes], text: Buffer, start: _Index = 0, end: _Index = None
    ) -> Match | None: ...

class Stream(Generic[_T]):
    @overload
    def __init__(
        self: Stream[str],
        patterns: _StrPatterns,
        *,
        overlap: bool = True,
        ignore_case: _Case | None = None,
        whole_words: bool | None = None,
    ) -> None: ...
    @overload
    def __init__(
        self: Stream[bytes],
        patterns: _BytesPatterns,
        *,
        overlap: bool = True,
        ignore_case: _Case | None = None,
        whole_words: bool | None = None,
    ) -> None: ...
    @overload
    def feed(self: Stream[str], chunk: str) -> list[Match]: ...
    @overload
    def feed(self: Stream[bytes], chunk: Buffer) -> list[Match]: ...
    def finish(self) -> list[Match]: ...
    def pending(self) -> int: ...
    def reset(self) -> None: ...

class Replacer(Generic[_T]):
    @overload
    def __init__(
        self: Replacer[str],
        patterns: _StrPatterns,
        replacements: _StrReplacements | None = None,
        *,
        ignore_case: _Case | None = None,
        whole_words: bool | None = None,
        kind: type[str] | None = None,
    ) -> None: ...
    @overload
    def __init__(
        self: Replacer[bytes],
        patterns: _BytesPatterns,
        replacements: _BytesReplacements | None = None,
        *,
        ignore_case: _Case | None = None,
        whole_words: bool | None = None,
        kind: type[bytes] | None = None,
    ) -> None: ...
    @overload
    def feed(self: Replacer[str], chunk: str) -> str: ...
    @overload
    def feed(self: Replacer[bytes], chunk: Buffer) -> bytes: ...
    def finish(self) -> _T: ...
    def reset(self) -> None: ...

class Redactor(Generic[_T]):
    @overload
    def __init__(
        self: Redactor[str],
        patterns: _StrPatterns,
        mask: str | None = None,
        *,
        ignore_case: _Case | None = None,
        whole_words: bool | None = None,
        kind: type[str] | None = None,
    ) -> None: ...
    @overload
    def __init__(
        self: Redactor[bytes],
        patterns: _BytesPatterns,
        mask: Buffer | None = None,
        *,
        ignore_case: _Case | None = None,
        whole_words: bool | None = None,
        kind: type[bytes] | None = None,
    ) -> None: ...
    @overload
    def add(self: Redactor[str], secret: str) -> None: ...
    @overload
    def add(self: Redactor[bytes], secret: Buffer) -> None: ...
    @overload
    def feed(self: Redactor[str], chunk: str) -> str: ...
    @overload
    def feed(self: Redactor[bytes], chunk: Buffer) -> bytes: ...
    def finish(self) -> _T: ...
    def reset(self) -> None: ...

class Splitter(Generic[_T]):
    @overload
    def __init__(
        self: Splitter[str],
        patterns: _StrPatterns,
        *,
        ignore_case: _Case | None = None,
        whole_words: bool | None = None,
        kind: type[str] | None = None,
    ) -> None: ...
    @overload
    def __init__(
        self: Splitter[bytes],
        patterns: _BytesPatterns,
        *,
        ignore_case: _Case | None = None,
        whole_words: bool | None = None,
        kind: type[bytes] | None = None,
    ) -> None: ...
    @overload
    def feed(self: Splitter[str], chunk: str, *, final: bool = False) -> list[str | Match]: ...
    @overload
    def feed(
        self: Splitter[bytes], chunk: Buffer, *, final: bool = False
    ) -> list[bytes | Match]: ...
    @overload
    def partition(self: Splitter[str], chunk: str) -> tuple[str, Match | None, str]: ...
    @overload
    def partition(self: Splitter[bytes], chunk: Buffer) -> tuple[bytes, Match | None, bytes]: ...
    def finish(self) -> _T: ...
    def reset(self) -> None: ...

class _Results:
    def to_list(self) -> list[Any]: ...
    def values(self) -> bytearray: ...
    def missing(self) -> bytearray: ...
    def __arrow_c_array__(self, requested_schema: object = None) -> tuple[object, object]: ...

def _search_column(
    patterns: object, task: str, argument: object, rows: object, missing: tuple[object, ...]
) -> _Results: ...
