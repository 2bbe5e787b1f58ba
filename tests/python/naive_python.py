"""The plainest definitions of each search, over str or bytes, and inputs to compare them on."""

# One for each way that Python stores a str. The characters share UTF-8 bytes with each other.
ALPHABETS = [b"ab\0\xff", "ab", "aé©", "aЖж–", "aé€😀😁", "a\ud83d\ude00😀"]

# Letters whose cases differ in their number of bytes, and characters that end a word.
CASED_ALPHABETS = [b"aA ", "aA_ ", "éÉa -", "kK\N{KELVIN SIGN}жЖ –", "ßẞsſ𐐀𐐨 😀"]
RULES = [
    {"ignore_case": "unicode"},
    {"whole_words": True},
    {"ignore_case": "unicode", "whole_words": True},
]


def random_text(rng, alphabet, shortest, longest):
    places = rng.choices(range(len(alphabet)), k=rng.randint(shortest, longest))
    return alphabet[:0].join(alphabet[i : i + 1] for i in places)


def random_patterns(rng, alphabet):
    return [random_text(rng, alphabet, 1, 5) for _ in range(rng.randint(1, 4))]


def random_chunks(rng, text):
    cuts = sorted(rng.choices(range(len(text) + 1), k=rng.randint(0, len(text))))
    return [text[a:b] for a, b in zip([0, *cuts], [*cuts, len(text)], strict=True)]


def folded(text, ignore_case):
    """Right for the letters that the tests use."""
    if not ignore_case:
        return text
    if isinstance(text, bytes):
        return text.lower()
    if ignore_case == "unicode":
        return "".join(c.casefold() if len(c.casefold()) == 1 else c.lower() for c in text)
    return "".join(c.lower() if c.isascii() else c for c in text)


def is_word(text, at):
    return at >= 0 and (text[at : at + 1].isalnum() or text[at : at + 1] in ("_", b"_"))


def occurrences(text, patterns, ignore_case=False, whole_words=False):
    """(offset, length, pattern), by end and then the longer first."""
    text, patterns = folded(text, ignore_case), [folded(p, ignore_case) for p in patterns]
    found = {
        (offset, len(pattern), patterns.index(pattern))
        for pattern in patterns
        for offset in range(len(text) + 1)
        if text.startswith(pattern, offset)
        and not (
            whole_words and (is_word(text, offset - 1) or is_word(text, offset + len(pattern)))
        )
    }
    return sorted(found, key=lambda match: (match[0] + match[1], match[0]))


def without_overlap(matches):
    kept, end = [], 0
    for match in matches:
        if match[0] >= end:
            kept.append(match)
            end = match[0] + match[1]
    return kept


def leftmost_of(found):
    return without_overlap(sorted(found, key=lambda match: (match[0], -match[1])))


def leftmost_longest(text, patterns, **rules):
    return leftmost_of(occurrences(text, patterns, **rules))


def matches(text, patterns, overlap, **rules):
    return (occurrences if overlap else leftmost_longest)(text, patterns, **rules)


def split(text, patterns, **rules):
    cuts = leftmost_longest(text, patterns, **rules)
    starts, ends = [0, *(m[0] + m[1] for m in cuts)], [*(m[0] for m in cuts), len(text)]
    return [text[start:end] for start, end in zip(starts, ends, strict=True)]


def pending(text, patterns):
    lengths = (n for p in patterns for n in range(len(p)) if text.endswith(p[:n]))
    return max(lengths)


def substitute(text, spans, replacements):
    for offset, length, pattern in reversed(spans):
        text = text[:offset] + replacements[pattern] + text[offset + length :]
    return text


def redact(text, patterns, mask, **rules):
    return masked(text, occurrences(text, patterns, **rules), mask)


def masked(text, found, mask):
    spans = []
    for offset, length, _ in sorted(found):
        if spans and offset < spans[-1][0] + spans[-1][1]:
            spans[-1][1] = max(spans[-1][1], offset + length - spans[-1][0])
        else:
            spans.append([offset, length, 0])
    return substitute(text, spans, [mask])
