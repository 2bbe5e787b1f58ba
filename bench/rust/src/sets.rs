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

/// Bytes outside ASCII count as letters. There is no word before or after the text.
fn is_word(byte: Option<&u8>) -> bool {
    byte.is_some_and(|&byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte >= 0x80)
}

struct Calls {
    text: &'static [u8],
    size: usize,
    lowercase: bool,
    whole_words: bool,
}

impl Calls {
    /// Sums the end and the pattern index of each (start, end, index) that `find` gives.
    fn sum<Found: Iterator<Item = (usize, usize, usize)>>(
        &self,
        find: impl Fn(&'static [u8]) -> Found,
    ) -> Answer {
        let mut answer = Answer::default();
        let mut buffer = Vec::new();
        for mut string in self.text.chunks(self.size) {
            if self.lowercase {
                buffer.clear();
                buffer.extend(string.iter().map(u8::to_ascii_lowercase));
                // The search below is over before the buffer next changes.
                string = unsafe { std::slice::from_raw_parts(buffer.as_ptr(), buffer.len()) };
            }
            if self.whole_words {
                find(string).for_each(|(start, end, index)| {
                    if !is_word(string.get(start.wrapping_sub(1))) && !is_word(string.get(end)) {
                        answer.add(end + index);
                    }
                });
            } else {
                find(string).for_each(|(_, end, index)| answer.add(end + index));
            }
        }
        answer
    }
}

#[no_mangle]
unsafe extern "C" fn rust_set_find_all(
    set: &Set,
    text: Slice,
    call_size: usize,
    lowercase: bool,
    whole_words: bool,
) -> Answer {
    let calls = Calls { text: text.bytes(), size: call_size, lowercase, whole_words };
    let aho_corasick = |m: aho_corasick::Match| (m.start(), m.end(), m.pattern().as_usize());
    let daachorse = |m: daachorse::Match<u32>| (m.start(), m.end(), m.value() as usize);
    // A Rust caller has a str already, so checking it is no part of the work.
    let as_str = |string| std::str::from_utf8_unchecked(string);
    match (&set.automaton, set.leftmost) {
        (Automaton::AhoCorasick(a), true) => calls.sum(|s| a.find_iter(s).map(aho_corasick)),
        (Automaton::AhoCorasick(a), false) => {
            calls.sum(|s| a.find_overlapping_iter(s).map(aho_corasick))
        }
        (Automaton::Daachorse(a), true) => calls.sum(|s| a.leftmost_find_iter(s).map(daachorse)),
        (Automaton::Daachorse(a), false) => {
            calls.sum(|s| a.find_overlapping_iter(s).map(daachorse))
        }
        (Automaton::DaachorseCharwise(a), true) => {
            calls.sum(|s| a.leftmost_find_iter(as_str(s)).map(daachorse))
        }
        (Automaton::DaachorseCharwise(a), false) => {
            calls.sum(|s| a.find_overlapping_iter(as_str(s)).map(daachorse))
        }
    }
}

#[no_mangle]
unsafe extern "C" fn rust_set_replace(
    set: &Set,
    text: Slice,
    call_size: usize,
    replacements: *const Slice,
    count: usize,
) -> Answer {
    let Automaton::AhoCorasick(automaton) = &set.automaton else {
        panic!("only aho-corasick replaces")
    };
    let replacements: Vec<_> =
        std::slice::from_raw_parts(replacements, count).iter().map(|r| r.bytes()).collect();
    let mut answer = Answer::default();
    for string in text.bytes().chunks(call_size) {
        let output = automaton.replace_all_bytes(string, &replacements);
        answer.count += output.len() as u64;
        answer.checksum += output.iter().step_by(61).map(|&byte| u64::from(byte)).sum::<u64>();
    }
    answer
}
