//! A program without `std`, which knows the library as `fsm`. If anything brought `std` in, its
//! panic handler would clash with this one.
#![no_std]
#![no_main]

use core::alloc::{GlobalAlloc, Layout};
use core::ffi::{c_int, c_void};
use fsm::{Dfa, Nfa, Symbol, automata, dfa, nfa};

#[derive(Symbol, Clone, Copy)]
enum Event {
    Open,
    Read,
    Close,
}

static FILE: Dfa<Event> = dfa! {
    alphabet: Event;
    -> * closed { Open => open }
         open   { Close => closed, _ => open }
};

const ENDS_01: Nfa = nfa! {
    |       | 0        | 1  |
    | -> q0 | {q0, q1} | q0 |
    |    q1 | -        | q2 |
    |  * q2 | -        | -  |
};

automata! {
    /// Any number of zero bytes.
    const ZEROS: Dfa<u8> = Nfa::symbol(0x00).star().minimize();
    assert!(!ZEROS.is_finite());
}

#[unsafe(no_mangle)]
extern "C" fn main() -> c_int {
    assert!(FILE.accepts([Event::Open, Event::Read, Event::Close]));
    assert!((!(ENDS_01 & ENDS_01.rev())).minimize().accepts("01"));
    assert!(ZEROS.accepts([0; 1000]) && !ZEROS.accepts([1]));
    0
}

#[link(name = "c")]
unsafe extern "C" {
    safe fn aligned_alloc(align: usize, size: usize) -> *mut c_void;
    safe fn abort() -> !;
    fn free(memory: *mut c_void);
}

struct FromC;

#[global_allocator]
static ALLOCATOR: FromC = FromC;

// SAFETY: C's allocator gives memory of the size and alignment that it is asked for, or null.
unsafe impl GlobalAlloc for FromC {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        aligned_alloc(layout.align(), layout.pad_to_align().size()).cast()
    }

    unsafe fn dealloc(&self, memory: *mut u8, _: Layout) {
        // SAFETY: the caller had it from `alloc`.
        unsafe { free(memory.cast()) }
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    abort()
}

// The `alloc` that comes with Rust names these two, though nothing unwinds here.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}

#[unsafe(no_mangle)]
extern "C" fn _Unwind_Resume() -> ! {
    abort()
}
