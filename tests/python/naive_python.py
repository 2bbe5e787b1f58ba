"""The plainest definitions of each search, over str or bytes, and inputs to compare them on."""

# One for each way that Python stores a str. The characters share UTF-8 bytes with each other.
ALPHABETS = [b"ab\0\xff", "ab", "aé©", "aЖж–", "aé€😀😁", "a\ud83d\ude00😀"]


def random_text(rng, alphabet, shortest, longest):
    places = rng.choices(range(len(alphabet)), k=rng.randint(shortest, longest))
    return alphabet[:0].join(alphabet[i : i + 1] for i in places)


def random_patterns(rng, alphabet):
    return [random_text(rng, alphabet, 1, 5) for _ in range(rng.randint(1, 4))]


def random_chunks(rng, text):
    cuts = sorted(rng.choices(range(len(text) + 1), k=rng.randint(0, len(text))))
    return [text[a:b] for a, b in zip([0, *cuts], [*cuts, len(text)], strict=True)]


def occurrences(text, patterns):
    """(offset, length, pattern), by end and then the longer first."""
    found = {
        (offset, len(pattern), patterns.index(pattern))
        for pattern in patterns
        for offset in range(len(text) + 1)
        if text.startswith(pattern, offset)
    }
    return sorted(found, key=lambda match: (match[0] + match[1], match[0]))


def without_overlap(matches):
    kept, end = [], 0
    for match in matches:
        if match[0] >= end:
            kept.append(match)
            end = match[0] + match[1]
    return kept


def leftmost_longest(text, patterns):
    return without_overlap(sorted(occurrences(text, patterns), key=lambda m: (m[0], -m[1])))


def matches(text, patterns, overlap):
    return occurrences(text, patterns) if overlap else leftmost_longest(text, patterns)


def pending(text, patterns):
    lengths = (n for p in patterns for n in range(len(p)) if text.endswith(p[:n]))
    return max(lengths)


def substitute(text, spans, replacements):
    for offset, length, pattern in reversed(spans):
        text = text[:offset] + replacements[pattern] + text[offset + length :]
    return text


def redact(text, patterns, mask):
    spans = []
    for offset, length, _ in sorted(occurrences(text, patterns)):
        if spans and offset < spans[-1][0] + spans[-1][1]:
            spans[-1][1] = max(spans[-1][1], offset + length - spans[-1][0])
        else:
            spans.append([offset, length, 0])
    return substitute(text, spans, [mask])
