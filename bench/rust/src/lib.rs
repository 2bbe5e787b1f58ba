//! The memchr crate, and those for sets, behind the C interface of ../peers.hpp.
//! Whole loops run on this side, so the crates are inlined as they would be for a Rust caller.

mod sets;
mod words;

use memchr::memmem;

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Slice {
    data: *const u8,
    size: usize,
}

impl Slice {
    /// The benchmark keeps every slice alive until it exits.
    unsafe fn bytes(self) -> &'static [u8] {
        std::slice::from_raw_parts(self.data, self.size)
    }
}

#[repr(C)]
#[derive(Default)]
pub struct Answer {
    count: u64,
    checksum: u64,
}

impl Answer {
    fn add(&mut self, value: usize) {
        self.count += 1;
        self.checksum += value as u64;
    }
}

#[no_mangle]
unsafe extern "C" fn memchr_compile(pattern: Slice) -> Box<memmem::Finder<'static>> {
    Box::new(memmem::Finder::new(pattern.bytes()))
}

#[no_mangle]
extern "C" fn memchr_free(_finder: Box<memmem::Finder<'static>>) {}

/// `find_iter` keeps what its prefilter has learnt, but skips overlaps: it serves where there are none.
#[no_mangle]
unsafe extern "C" fn memchr_find_all(
    finder: &memmem::Finder,
    text: Slice,
    overlaps: bool,
) -> Answer {
    let mut answer = Answer::default();
    if overlaps {
        let mut from = 0;
        while let Some(offset) = finder.find(&text.bytes()[from..]) {
            answer.add(from + offset);
            from += offset + 1;
        }
    } else {
        finder.find_iter(text.bytes()).for_each(|offset| answer.add(offset));
    }
    answer
}

#[no_mangle]
unsafe extern "C" fn memchr_find_each(pairs: *const [Slice; 2], count: usize) -> Answer {
    let mut answer = Answer::default();
    for [text, pattern] in std::slice::from_raw_parts(pairs, count) {
        answer.add(memmem::find(text.bytes(), pattern.bytes()).map_or(0, |offset| offset + 1));
    }
    answer
}

#[no_mangle]
unsafe extern "C" fn memchr_compile_and_drop(pattern: Slice) {
    std::hint::black_box(&memmem::Finder::new(pattern.bytes()));
}
