//! The regex crate, for literal words and for expressions that stand for one.

use crate::{Answer, Slice};
use regex::bytes::Regex;

/// Longer words come first, which makes the crate's first match the longest.
#[no_mangle]
unsafe extern "C" fn regex_compile(words: *const Slice, count: usize, whole: bool) -> Box<Regex> {
    let mut words = std::slice::from_raw_parts(words, count).to_vec();
    words.sort_by_key(|word| std::cmp::Reverse(word.size));
    let escape = |word: &Slice| regex::escape(&String::from_utf8_lossy(word.bytes()));
    let any = words.iter().map(escape).collect::<Vec<_>>().join("|");
    let pattern = if whole { format!(r"(?i)\b(?:{any})\b") } else { format!("(?i){any}") };
    Box::new(Regex::new(&pattern).unwrap())
}

#[no_mangle]
unsafe extern "C" fn regex_compile_expression(expression: Slice) -> Box<Regex> {
    Box::new(Regex::new(&String::from_utf8_lossy(expression.bytes())).unwrap())
}

#[no_mangle]
unsafe extern "C" fn regex_find_all(regex: &Regex, text: Slice) -> Answer {
    let mut answer = Answer::default();
    regex.find_iter(text.bytes()).for_each(|found| answer.add(found.start() + found.end()));
    answer
}

#[no_mangle]
extern "C" fn regex_free(_regex: Box<Regex>) {}

#[no_mangle]
unsafe extern "C" fn regex_find(regex: &Regex, text: Slice, from: usize) -> Slice {
    match regex.find_at(text.bytes(), from) {
        Some(found) => Slice { data: found.as_bytes().as_ptr(), size: found.len() },
        None => Slice { data: std::ptr::null(), size: 0 },
    }
}
