//! A limit in bytes is true to the memory that an operation takes, whatever shape its blow-up has.

mod shapes;

use automata_dsl::{Limit, LimitError, Nfa};
use shapes::{
    clique, cycle, cycles, distinct_characters, kth_from_the_end, kth_from_the_end_among,
};

/// Measures the most memory that the operation asks for at once, and holds the limit to that. The
/// margins are wide because a vector that doubles counts here with its old and its new buffer.
#[track_caller]
fn assert_limit_is_true<T>(operation: impl Fn(Limit) -> Result<T, LimitError>) {
    // The first run builds the operands.
    assert!(operation(Limit::default()).is_ok());
    let peak = allocation_counter::measure(|| _ = operation(Limit::default())).bytes_max as usize;
    assert!(operation(Limit::bytes(peak * 2 / 7)).is_err(), "it took {peak} bytes");
    assert!(operation(Limit::bytes(peak * 3)).is_ok(), "it took only {peak} bytes");
}

#[test]
fn subsets() {
    let small = kth_from_the_end(10).remove_epsilon();
    let symbols: Vec<[char; 1]> =
        distinct_characters(20).chars().chain(['1']).map(|c| [c]).collect();
    let wide = kth_from_the_end_among(&Nfa::from_words(&symbols).minimize(), 8).remove_epsilon();
    for nfa in [small, wide] {
        assert_limit_is_true(|limit| nfa.try_determinize(limit));
        assert_limit_is_true(|limit| nfa.try_complement(limit));
        assert_limit_is_true(|limit| nfa.try_minimize(limit));
        #[cfg(feature = "count")]
        assert_limit_is_true(|limit| nfa.try_count_words(14, limit));
    }
}

#[test]
fn pairs() {
    for (a, b) in [(cycle(53), cycle(59)), (clique(12), clique(12))] {
        assert_limit_is_true(|limit| a.try_intersection(&b, limit));
        assert_limit_is_true(|limit| a.try_shuffle(&b, limit));
        assert_limit_is_true(|limit| a.try_left_quotient(&b, limit));
    }
    let (a, b) = (cycle(53), cycle(59) * Nfa::word("b"));
    assert_limit_is_true(|limit| a.try_difference(&b, limit));
    assert_limit_is_true(|limit| a.try_is_disjoint(&b, limit));
    let chain = Nfa::word(distinct_characters(150));
    assert_limit_is_true(|limit| chain.try_complement(limit));
    assert_limit_is_true(|limit| chain.try_difference(&chain, limit));
}

#[test]
fn inclusion() {
    let primes = cycles(&[2, 3, 5, 7, 11]);
    let same = &primes | cycle(6);
    assert_limit_is_true(|limit| primes.try_eq(&same, limit));
    assert_limit_is_true(|limit| primes.try_counterexample(&same, limit));
}

#[test]
fn copies() {
    for nfa in [Nfa::word("a"), cycle(50), clique(10)] {
        assert_limit_is_true(|limit| nfa.try_repeat(..=200, limit));
    }
    let (long, optional) = (cycle(50), Nfa::word("a").opt().repeat(100..=100));
    assert_limit_is_true(|limit| long.try_map(|c| [c; 50], limit));
    assert_limit_is_true(|limit| optional.try_remove_epsilon(limit));
    let any = Nfa::<char>::range('\0'..='\u{7ff}');
    assert_limit_is_true(|limit| any.try_map(|c| c, limit));
    assert_limit_is_true(|limit| any.try_map(|c| [c; 4], limit));
}
