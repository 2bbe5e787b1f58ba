# Types of the extension module. A class is generic in str or bytes; bytes stands for any buffer.
# With a dtype, it is generic in list[int], which stands for any sequence or array of integers.
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import (
    Any,
    Generic,
    Literal,
    Protocol,
    SupportsIndex,
    TypeAlias,
    TypedDict,
    TypeVar,
    final,
    overload,
)

from typing_extensions import Buffer, Self, Unpack

_T = TypeVar("_T", str, bytes, list[int])

_Case: TypeAlias = bool | Literal["unicode"]
_Words: TypeAlias = bool | Literal["by_script"]
_Index: TypeAlias = SupportsIndex | None
_StrPatterns: TypeAlias = Pattern[str] | PatternSet[str] | Iterable[str]
_BytesPatterns: TypeAlias = Pattern[bytes] | PatternSet[bytes] | Buffer | Iterable[Buffer]
_StrReplacements: TypeAlias = str | Iterable[str] | Mapping[str, str]
_BytesReplacements: TypeAlias = Buffer | Iterable[Buffer] | Mapping[bytes, Buffer]
_Ints: TypeAlias = Iterable[SupportsIndex]
_IntsPatterns: TypeAlias = _Ints | Iterable[_Ints]
_IntsReplacements: TypeAlias = _Ints | Iterable[_Ints] | Mapping[tuple[int, ...], _Ints]
_IntsCompiled: TypeAlias = Pattern[list[int]] | PatternSet[list[int]]

class _NamedType(Protocol):
    @property
    def name(self) -> str: ...

_DType: TypeAlias = str | type[SupportsIndex] | _NamedType

class _Options(TypedDict, total=False):
    ignore_case: _Case | None
    whole_words: _Words | None
    normalize: Literal["NFC", "NFKC", False] | None
    ignore_accents: bool | None
    any_space: bool | None
    skip: str | None
    equate: Iterable[str] | None
    word_characters: str | None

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
def find(
    text: _Ints, pattern: _Ints, start: _Index = 0, end: _Index = None, *, dtype: _DType
) -> int: ...
@overload
def rfind(text: str, pattern: str, start: _Index = 0, end: _Index = None) -> int: ...
@overload
def rfind(text: Buffer, pattern: Buffer, start: _Index = 0, end: _Index = None) -> int: ...
@overload
def rfind(
    text: _Ints, pattern: _Ints, start: _Index = 0, end: _Index = None, *, dtype: _DType
) -> int: ...
@overload
def contains(text: str, pattern: str, start: _Index = 0, end: _Index = None) -> bool: ...
@overload
def contains(text: Buffer, pattern: Buffer, start: _Index = 0, end: _Index = None) -> bool: ...
@overload
def contains(
    text: _Ints, pattern: _Ints, start: _Index = 0, end: _Index = None, *, dtype: _DType
) -> bool: ...
@overload
def count(
    text: str, pattern: str, start: _Index = 0, end: _Index = None, *, overlap: bool = True
) -> int: ...
@overload
def count(
    text: Buffer, pattern: Buffer, start: _Index = 0, end: _Index = None, *, overlap: bool = True
) -> int: ...
@overload
def count(
    text: _Ints,
    pattern: _Ints,
    start: _Index = 0,
    end: _Index = None,
    *,
    overlap: bool = True,
    dtype: _DType,
) -> int: ...
@overload
def replace(
    text: str,
    patterns: _StrPatterns,
    replacements: _StrReplacements | Callable[[str, Match], str] | None = None,
    *,
    count: _Index = None,
    **options: Unpack[_Options],
) -> str: ...
@overload
def replace(
    text: Buffer,
    patterns: _BytesPatterns,
    replacements: _BytesReplacements | Callable[[bytes, Match], Buffer] | None = None,
    *,
    count: _Index = None,
    **options: Unpack[_Options],
) -> bytes: ...
@overload
def replace(
    text: _Ints,
    patterns: _IntsCompiled,
    replacements: _IntsReplacements | Callable[[list[int], Match], _Ints] | None = None,
    *,
    count: _Index = None,
) -> list[int]: ...
@overload
def replace(
    text: _Ints,
    patterns: _IntsPatterns,
    replacements: _IntsReplacements | Callable[[list[int], Match], _Ints] | None = None,
    *,
    count: _Index = None,
    dtype: _DType,
) -> list[int]: ...
@overload
def redact(
    text: str, patterns: _StrPatterns, mask: str | None = None, **options: Unpack[_Options]
) -> str: ...
@overload
def redact(
    text: Buffer, patterns: _BytesPatterns, mask: Buffer | None = None, **options: Unpack[_Options]
) -> bytes: ...
@overload
def redact(text: _Ints, patterns: _IntsCompiled, mask: _Ints | None = None) -> list[int]: ...
@overload
def redact(
    text: _Ints, patterns: _IntsPatterns, mask: _Ints | None = None, *, dtype: _DType
) -> list[int]: ...
@overload
def split(text: str, patterns: _StrPatterns, **options: Unpack[_Options]) -> list[str]: ...
@overload
def split(text: Buffer, patterns: _BytesPatterns, **options: Unpack[_Options]) -> list[bytes]: ...
@overload
def split(text: _Ints, patterns: _IntsCompiled) -> list[list[int]]: ...
@overload
def split(text: _Ints, patterns: _IntsPatterns, *, dtype: _DType) -> list[list[int]]: ...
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
    def whole_words(self) -> _Words: ...
    @property
    def normalize(self) -> Literal["NFC", "NFKC"] | None: ...
    @property
    def ignore_accents(self) -> bool: ...
    @property
    def any_space(self) -> bool: ...
    @property
    def skip(self) -> str: ...
    @property
    def equate(self) -> tuple[str, ...]: ...
    @property
    def word_characters(self) -> str: ...
    @property
    def dtype(self) -> str | None: ...
    @property
    def _options(self) -> dict[str, Any]: ...
    def max_match_length(self) -> int: ...
    def memory_usage(self) -> int: ...
    @overload
    def extract(
        self: _Compiled[str, _Found], text: str, start: _Index = 0, end: _Index = None
    ) -> list[Any]: ...
    @overload
    def extract(
        self: _Compiled[bytes, _Found], text: Buffer, start: _Index = 0, end: _Index = None
    ) -> list[Any]: ...
    @overload
    def extract(
        self: _Compiled[list[int], _Found], text: _Ints, start: _Index = 0, end: _Index = None
    ) -> list[Any]: ...
    @overload
    def contains(
        self: _Compiled[str, _Found], text: str, start: _Index = 0, end: _Index = None
    ) -> bool: ...
    @overload
    def contains(
        self: _Compiled[bytes, _Found], text: Buffer, start: _Index = 0, end: _Index = None
    ) -> bool: ...
    @overload
    def contains(
        self: _Compiled[list[int], _Found], text: _Ints, start: _Index = 0, end: _Index = None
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
    def count(
        self: _Compiled[list[int], _Found],
        text: _Ints,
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
    def find_all(
        self: _Compiled[list[int], _Found],
        text: _Ints,
        start: _Index = 0,
        end: _Index = None,
        *,
        overlap: bool = True,
    ) -> list[_Found]: ...
    @overload
    def replace(
        self: _Compiled[str, _Found],
        text: str,
        replacements: _StrReplacements | Callable[[str, Match], str],
        count: _Index = None,
    ) -> str: ...
    @overload
    def replace(
        self: _Compiled[bytes, _Found],
        text: Buffer,
        replacements: _BytesReplacements | Callable[[bytes, Match], Buffer],
        count: _Index = None,
    ) -> bytes: ...
    @overload
    def replace(
        self: _Compiled[list[int], _Found],
        text: _Ints,
        replacements: _IntsReplacements | Callable[[list[int], Match], _Ints],
        count: _Index = None,
    ) -> list[int]: ...
    @overload
    def redact(self: _Compiled[str, _Found], text: str, mask: str | None = None) -> str: ...
    @overload
    def redact(
        self: _Compiled[bytes, _Found], text: Buffer, mask: Buffer | None = None
    ) -> bytes: ...
    @overload
    def redact(
        self: _Compiled[list[int], _Found], text: _Ints, mask: _Ints | None = None
    ) -> list[int]: ...
    @overload
    def split(self: _Compiled[str, _Found], text: str) -> list[str]: ...
    @overload
    def split(self: _Compiled[bytes, _Found], text: Buffer) -> list[bytes]: ...
    @overload
    def split(self: _Compiled[list[int], _Found], text: _Ints) -> list[list[int]]: ...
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
    def extract_each(self, column: object) -> Any: ...
    @overload
    def redact_each(self, column: list[_T], mask: _T | None = None) -> list[_T]: ...
    @overload
    def redact_each(self, column: object, mask: _T | None = None) -> Any: ...

class Pattern(_Compiled[_T, int]):
    @overload
    def __init__(self: Pattern[str], pattern: str, **options: Unpack[_Options]) -> None: ...
    @overload
    def __init__(self: Pattern[bytes], pattern: Buffer, **options: Unpack[_Options]) -> None: ...
    @overload
    def __init__(self: Pattern[list[int]], pattern: _Ints, *, dtype: _DType) -> None: ...
    @property
    def pattern(self) -> _T: ...
    @overload
    def find(self: Pattern[str], text: str, start: _Index = 0, end: _Index = None) -> int: ...
    @overload
    def find(self: Pattern[bytes], text: Buffer, start: _Index = 0, end: _Index = None) -> int: ...
    @overload
    def find(
        self: Pattern[list[int]], text: _Ints, start: _Index = 0, end: _Index = None
    ) -> int: ...
    @overload
    def rfind(self: Pattern[str], text: str, start: _Index = 0, end: _Index = None) -> int: ...
    @overload
    def rfind(self: Pattern[bytes], text: Buffer, start: _Index = 0, end: _Index = None) -> int: ...
    @overload
    def rfind(
        self: Pattern[list[int]], text: _Ints, start: _Index = 0, end: _Index = None
    ) -> int: ...

class PatternSet(_Compiled[_T, Match]):
    @overload
    def __init__(
        self: PatternSet[str], patterns: Iterable[str] = (), **options: Unpack[_Options]
    ) -> None: ...
    @overload
    def __init__(
        self: PatternSet[bytes], patterns: Iterable[Buffer] = (), **options: Unpack[_Options]
    ) -> None: ...
    @overload
    def __init__(
        self: PatternSet[list[int]], patterns: Iterable[_Ints] = (), *, dtype: _DType
    ) -> None: ...
    @property
    def patterns(self) -> tuple[_T, ...]: ...
    @property
    def labels(self) -> tuple[Any, ...] | None: ...
    @property
    def _is_hex(self) -> bool: ...
    @classmethod
    def from_hex(cls, signatures: Iterable[str | bytes]) -> PatternSet[bytes]: ...
    @overload
    def tally(
        self: PatternSet[str],
        text: str,
        start: _Index = 0,
        end: _Index = None,
        *,
        overlap: bool = True,
    ) -> list[int]: ...
    @overload
    def tally(
        self: PatternSet[bytes],
        text: Buffer,
        start: _Index = 0,
        end: _Index = None,
        *,
        overlap: bool = True,
    ) -> list[int]: ...
    @overload
    def tally(
        self: PatternSet[list[int]],
        text: _Ints,
        start: _Index = 0,
        end: _Index = None,
        *,
        overlap: bool = True,
    ) -> list[int]: ...
    def tally_column(self, column: object, *, overlap: bool = True) -> list[int]: ...
    @overload
    def __getitem__(self, index: SupportsIndex) -> _T: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[_T, ...]: ...
    def __iter__(self) -> Iterator[_T]: ...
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
    @overload
    def find(
        self: PatternSet[list[int]], text: _Ints, start: _Index = 0, end: _Index = None
    ) -> Match | None: ...

class Stream(Generic[_T]):
    @overload
    def __init__(
        self: Stream[str],
        patterns: _StrPatterns,
        *,
        overlap: bool = True,
        **options: Unpack[_Options],
    ) -> None: ...
    @overload
    def __init__(
        self: Stream[bytes],
        patterns: _BytesPatterns,
        *,
        overlap: bool = True,
        **options: Unpack[_Options],
    ) -> None: ...
    @overload
    def __init__(
        self: Stream[list[int]], patterns: _IntsCompiled, *, overlap: bool = True
    ) -> None: ...
    @overload
    def __init__(
        self: Stream[list[int]], patterns: _IntsPatterns, *, overlap: bool = True, dtype: _DType
    ) -> None: ...
    @overload
    def feed(self: Stream[str], chunk: str) -> list[Match]: ...
    @overload
    def feed(self: Stream[bytes], chunk: Buffer) -> list[Match]: ...
    @overload
    def feed(self: Stream[list[int]], chunk: _Ints) -> list[Match]: ...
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
        kind: type[str] | None = None,
        **options: Unpack[_Options],
    ) -> None: ...
    @overload
    def __init__(
        self: Replacer[bytes],
        patterns: _BytesPatterns,
        replacements: _BytesReplacements | None = None,
        *,
        kind: type[bytes] | None = None,
        **options: Unpack[_Options],
    ) -> None: ...
    @overload
    def __init__(
        self: Replacer[list[int]],
        patterns: _IntsCompiled,
        replacements: _IntsReplacements | None = None,
    ) -> None: ...
    @overload
    def __init__(
        self: Replacer[list[int]],
        patterns: _IntsPatterns,
        replacements: _IntsReplacements | None = None,
        *,
        dtype: _DType,
    ) -> None: ...
    @overload
    def feed(self: Replacer[str], chunk: str) -> str: ...
    @overload
    def feed(self: Replacer[bytes], chunk: Buffer) -> bytes: ...
    @overload
    def feed(self: Replacer[list[int]], chunk: _Ints) -> list[int]: ...
    def finish(self) -> _T: ...
    def reset(self) -> None: ...

class Redactor(Generic[_T]):
    @overload
    def __init__(
        self: Redactor[str],
        patterns: _StrPatterns,
        mask: str | None = None,
        *,
        kind: type[str] | None = None,
        **options: Unpack[_Options],
    ) -> None: ...
    @overload
    def __init__(
        self: Redactor[bytes],
        patterns: _BytesPatterns,
        mask: Buffer | None = None,
        *,
        kind: type[bytes] | None = None,
        **options: Unpack[_Options],
    ) -> None: ...
    @overload
    def __init__(
        self: Redactor[list[int]], patterns: _IntsCompiled, mask: _Ints | None = None
    ) -> None: ...
    @overload
    def __init__(
        self: Redactor[list[int]],
        patterns: _IntsPatterns,
        mask: _Ints | None = None,
        *,
        dtype: _DType,
    ) -> None: ...
    @overload
    def add(self: Redactor[str], secret: str) -> None: ...
    @overload
    def add(self: Redactor[bytes], secret: Buffer) -> None: ...
    @overload
    def add(self: Redactor[list[int]], secret: _Ints) -> None: ...
    @overload
    def feed(self: Redactor[str], chunk: str) -> str: ...
    @overload
    def feed(self: Redactor[bytes], chunk: Buffer) -> bytes: ...
    @overload
    def feed(self: Redactor[list[int]], chunk: _Ints) -> list[int]: ...
    def finish(self) -> _T: ...
    def reset(self) -> None: ...

class Splitter(Generic[_T]):
    @overload
    def __init__(
        self: Splitter[str],
        patterns: _StrPatterns,
        *,
        kind: type[str] | None = None,
        **options: Unpack[_Options],
    ) -> None: ...
    @overload
    def __init__(
        self: Splitter[bytes],
        patterns: _BytesPatterns,
        *,
        kind: type[bytes] | None = None,
        **options: Unpack[_Options],
    ) -> None: ...
    @overload
    def __init__(self: Splitter[list[int]], patterns: _IntsCompiled) -> None: ...
    @overload
    def __init__(self: Splitter[list[int]], patterns: _IntsPatterns, *, dtype: _DType) -> None: ...
    @overload
    def feed(self: Splitter[str], chunk: str, *, final: bool = False) -> list[str | Match]: ...
    @overload
    def feed(
        self: Splitter[bytes], chunk: Buffer, *, final: bool = False
    ) -> list[bytes | Match]: ...
    @overload
    def feed(
        self: Splitter[list[int]], chunk: _Ints, *, final: bool = False
    ) -> list[list[int] | Match]: ...
    @overload
    def partition(self: Splitter[str], chunk: str) -> tuple[str, Match | None, str]: ...
    @overload
    def partition(self: Splitter[bytes], chunk: Buffer) -> tuple[bytes, Match | None, bytes]: ...
    @overload
    def partition(
        self: Splitter[list[int]], chunk: _Ints
    ) -> tuple[list[int], Match | None, list[int]]: ...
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
