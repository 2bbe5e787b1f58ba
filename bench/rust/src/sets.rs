//! The aho-corasick and daachorse crates.

use aho_corasick::{AhoCorasick, AhoCorasickKind};
use daachorse::{
    CharwiseDoubleArrayAhoCorasick, CharwiseDoubleArrayAhoCorasickBuilder, DoubleArrayAhoCorasick,
    DoubleArrayAhoCorasickBuilder,
};

use crate::{Answer, Slice};

#[repr(u8)]
#[derive(PartialEq)]
#[allow(dead_code)] // Only the C++ side makes these.
enum Kind {
    AhoCorasick,
    AhoCorasickDfa,
    Daachorse,
    DaachorseCharwise,
}

enum Automaton {
    AhoCorasick(AhoCorasick),
    Daachorse(DoubleArrayAhoCorasick<u32>),
    DaachorseCharwise(CharwiseDoubleArrayAhoCorasick<u32>),
}

struct Set {
    automaton: Automaton,
    leftmost: bool,
}

#[no_mangle]
unsafe extern "C" fn rust_set_compile(
    words: *const Slice,
    count: usize,
    kind: Kind,
    leftmost: bool,
    prefilter: bool,
) -> Box<Set> {
    const FITS: &str = "the set is within the crate's limits";
    let words = std::slice::from_raw_parts(words, count).iter().map(|word| word.bytes());
    let (aho_corasick_kind, daachorse_kind) = if leftmost {
        (aho_corasick::MatchKind::LeftmostLongest, daachorse::MatchKind::LeftmostLongest)
    } else {
        (aho_corasick::MatchKind::Standard, daachorse::MatchKind::Standard)
    };
    let automaton = match kind {
        Kind::AhoCorasick | Kind::AhoCorasickDfa => Automaton::AhoCorasick(
            AhoCorasick::builder()
                .match_kind(aho_corasick_kind)
                .kind((kind == Kind::AhoCorasickDfa).then_some(AhoCorasickKind::DFA))
                .prefilter(prefilter)
                .build(words)
                .expect(FITS),
        ),
        Kind::Daachorse => Automaton::Daachorse(
            DoubleArrayAhoCorasickBuilder::new()
                .match_kind(daachorse_kind)
                .use_prefilter(prefilter)
                .build(words)
                .expect(FITS),
        ),
        Kind::DaachorseCharwise => Automaton::DaachorseCharwise(
            CharwiseDoubleArrayAhoCorasickBuilder::new()
                .match_kind(daachorse_kind)
                .use_prefilter(prefilter)
                .build(words.map(|word| std::str::from_utf8(word).expect("a word is UTF-8")))
                .expect(FITS),
        ),
    };
    Box::new(Set { automaton, leftmost })
}

#[no_mangle]
extern "C" fn rust_set_free(_set: Box<Set>) {}

/// Sums the end and the pattern index of what `find` gives for each string of `call_size` bytes.
fn in_calls<Found: Iterator<Item = usize>>(
    text: &'static [u8],
    call_size: usize,
    find: impl Fn(&'static [u8]) -> Found,
) -> Answer {
    let mut answer = Answer::default();
    for string in text.chunks(call_size) {
        find(string).for_each(|value| answer.add(value));
    }
    answer
}

#[no_mangle]
unsafe extern "C" fn rust_set_find_all(set: &Set, text: Slice, call_size: usize) -> Answer {
    let text = text.bytes();
    let aho_corasick = |found: aho_corasick::Match| found.end() + found.pattern().as_usize();
    let daachorse = |found: daachorse::Match<u32>| found.end() + found.value() as usize;
    // A Rust caller has a str already, so checking it is no part of the work.
    let as_str = |string| std::str::from_utf8_unchecked(string);
    match (&set.automaton, set.leftmost) {
        (Automaton::AhoCorasick(a), true) => {
            in_calls(text, call_size, |s| a.find_iter(s).map(aho_corasick))
        }
        (Automaton::AhoCorasick(a), false) => {
            in_calls(text, call_size, |s| a.find_overlapping_iter(s).map(aho_corasick))
        }
        (Automaton::Daachorse(a), true) => {
            in_calls(text, call_size, |s| a.leftmost_find_iter(s).map(daachorse))
        }
        (Automaton::Daachorse(a), false) => {
            in_calls(text, call_size, |s| a.find_overlapping_iter(s).map(daachorse))
        }
        (Automaton::DaachorseCharwise(a), true) => {
            in_calls(text, call_size, |s| a.leftmost_find_iter(as_str(s)).map(daachorse))
        }
        (Automaton::DaachorseCharwise(a), false) => {
            in_calls(text, call_size, |s| a.find_overlapping_iter(as_str(s)).map(daachorse))
        }
    }
}
