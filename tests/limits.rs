//! Budgets hold, nothing recurses over states, and threads and runs agree.

use automata_dsl::{Dfa, Limit, LimitError, Name, Nfa, nfa, textbook};
use std::thread;

fn kth_from_the_end(k: usize) -> Nfa {
    let bit = Nfa::range('0'..='1');
    bit.star() * Nfa::symbol('1') * bit.repeat(k - 1..=k - 1)
}

fn cycle(length: usize) -> Nfa {
    Nfa::word("a".repeat(length)).star()
}

fn chain(states: usize, symbol: Option<char>) -> Nfa {
    let mut builder = Nfa::builder();
    let all: Vec<usize> = (0..states).map(|_| builder.add_state()).collect();
    for pair in all.windows(2) {
        match symbol {
            Some(symbol) => builder.transition(pair[0], symbol, pair[1]),
            None => builder.epsilon(pair[0], pair[1]),
        };
    }
    builder.start(0).accept(states - 1).build().unwrap()
}

fn distinct_characters(count: u32) -> String {
    (0x4e00..0x4e00 + count).filter_map(char::from_u32).collect()
}

fn on_a_stack_of(bytes: usize, work: impl FnOnce() + Send + 'static) {
    thread::Builder::new().stack_size(bytes).spawn(work).unwrap().join().unwrap();
}

#[test]
fn whatever_explodes_is_refused() {
    let (l40, twos, threes) = (kth_from_the_end(40), cycle(1009), cycle(1013));
    let primes =
        [2, 3, 5, 7, 11, 13, 17, 19, 23].map(cycle).into_iter().reduce(|a, b| a | b).unwrap();
    for limit in [Limit::states(5000), Limit::bytes(1 << 19)] {
        let results: [Result<(), LimitError>; 15] = [
            l40.try_determinize(limit).map(drop),
            l40.try_minimize(limit).map(drop),
            l40.try_complement(limit).map(drop),
            twos.try_difference(&l40, limit).map(drop),
            l40.try_symmetric_difference(&twos, limit).map(drop),
            twos.try_intersection(&threes, limit).map(drop),
            twos.minimize().try_union(&threes.minimize(), limit).map(drop),
            twos.try_shuffle(&threes, limit).map(drop),
            twos.try_left_quotient(&threes, limit).map(drop),
            twos.try_right_quotient(&threes, limit).map(drop),
            twos.try_is_disjoint(&(&threes * Nfa::word("b")), limit).map(drop),
            primes.try_eq(&(&primes | cycle(6)), limit).map(drop),
            twos.try_repeat(..=1_000_000_000, limit).map(drop),
            (0..40).try_fold(cycle(1), |a, _| a.try_concat(&a, limit)).map(drop),
            Nfa::<char>::range(..).try_map(|c| [c, c], Limit::bytes(1000)).map(drop),
        ];
        for (index, result) in results.into_iter().enumerate() {
            assert!(result.is_err_and(|error| error.to_string().contains("limit")), "{index}");
        }
    }
}

#[test]
fn a_result_that_took_no_work_is_held_to_the_limit_too() {
    let (word, limit) = (Nfa::word("aaa"), Limit::states(3));
    assert!(word.try_minimize(limit).is_err() && word.try_remove_epsilon(limit).is_err());
    assert!(word.minimize().complete().try_complement(limit).is_err());
    assert!(word.try_minimize(Limit::states(4)).is_ok());
}

#[test]
fn transitions_that_a_finer_alphabet_splits_count_against_the_limit() {
    let (any, word) = (Nfa::range(..).repeat(300..=300), Nfa::word(distinct_characters(300)));
    assert!(any.try_union(&word, Limit::bytes(1 << 20)).is_err());
    assert!(word.try_concat(&any, Limit::bytes(1 << 20)).is_err());
    assert!(any.try_union(&word, Limit::bytes(1 << 22)).unwrap().accepts("x".repeat(300)));

    let mut builder = Nfa::builder();
    let start = builder.add_state();
    for last in distinct_characters(1000).chars() {
        let state = builder.add_state();
        builder.transition(start, '\0'..=last, state);
    }
    assert!(builder.start(start).try_build(Limit::bytes(1 << 20)).is_err());
}

#[test]
fn a_fold_gives_one_machine_whatever_the_limit_that_it_fits() {
    let fold = |limit: Limit| {
        let mut parts = distinct_characters(40).chars().map(Nfa::symbol).collect::<Vec<_>>();
        parts.extend(vec![Nfa::range('a'..='\u{9fff}'); 40]);
        let all = parts.iter().try_fold(Nfa::empty(), |all, part| all.try_union(part, limit));
        all.map(|all| all.transitions().collect::<Vec<_>>())
    };
    let fits: Vec<_> = (14..21).filter_map(|bits| fold(Limit::bytes(1 << bits)).ok()).collect();
    assert!((3..7).contains(&fits.len()));
    assert!(fits.iter().all(|transitions| *transitions == fits[fits.len() - 1]));
}

#[test]
fn following_epsilon_counts_as_work() {
    let mut builder = Nfa::builder();
    let all: Vec<usize> = (0..120).map(|_| builder.add_state()).collect();
    for &from in &all {
        builder.transition(from, 'a', from);
        all.iter().for_each(|&to| _ = builder.epsilon(from, to));
    }
    let error = builder.start(0).build().unwrap().try_remove_epsilon(Limit::bytes(1 << 18));
    assert!(error.unwrap_err().to_string().starts_with("the work"));
}

#[cfg(feature = "regex")]
#[test]
fn regexes_have_budgets() {
    let limit = Limit::bytes(1 << 20);
    assert!(Nfa::from_regex("((a{1000}){1000}){1000}").is_err());
    assert!(Nfa::try_from_regex(&r"(?i)[ -\u{10ffff}]".repeat(40), limit).is_err());
    assert!(Nfa::try_from_regex(&r"[ -\u{10ffff}]".repeat(40), limit).is_ok());
    assert!(Nfa::try_from_regex(r"(?i)[\w-]+", limit).is_ok());
    assert!(Nfa::from_regex(&r"\w".repeat(10_001)).is_err());
    assert!(cycle(1000).try_to_regex(Limit::bytes(1000)).is_err());
}

#[cfg(feature = "regex")]
#[test]
fn eliminating_a_tangle_counts_as_work() {
    let mut builder = Nfa::builder();
    let all: Vec<usize> = (0..1009).map(|_| builder.add_state()).collect();
    for &from in &all {
        for (symbol, factor) in [('0', 2), ('0', 37), ('1', 3), ('1', 101)] {
            builder.transition(from, symbol, all[(from * factor + 1) % all.len()]);
        }
    }
    let tangle = builder.start(0).accept(0).build().unwrap();
    let error = tangle.try_to_regex(Limit::bytes(1 << 22)).unwrap_err();
    assert!(error.to_string().contains("the work"), "{error}");
}

/// Takes a machine that accepts `word`, and no shorter one, through every operation.
fn through_everything(nfa: Nfa, word: &str) {
    let (x, twice) = (Nfa::word("x"), word.repeat(2));
    let same = [
        &nfa | &x,
        &nfa & Nfa::range(..).star(),
        &nfa - &x,
        &nfa ^ &x,
        nfa.rev().rev(),
        nfa.determinize().complete().into(),
        nfa.minimize().into(),
        nfa.remove_epsilon(),
        nfa.trim(),
        nfa.prefixes(),
        nfa.map(|c| c),
        nfa.with_alphabet('a'..='z'),
        (&x * &nfa).left_quotient(&x),
        (&nfa * &x).right_quotient(&x),
        textbook::union_without_epsilon(&nfa, &x),
        nfa.to_string().parse().unwrap(),
        Nfa::from_mata(&nfa.to_mata().unwrap()).unwrap(),
    ];
    assert!(same.into_iter().all(|same| same.accepts(word)));
    assert!([&nfa * &nfa, nfa.star(), nfa.repeat(1..=2)].iter().all(|more| more.accepts(&twice)));
    // All its states are starts, so a long word would take quadratic time.
    assert!(nfa.suffixes().accepts(""));
    assert!(!(!&nfa).accepts(word) && nfa.shuffle(&x).accepts(format!("x{word}")));
    assert!(nfa.is_finite() && !nfa.is_empty() && nfa.is_subset(&nfa.opt()) && nfa == nfa.trim());
    assert!(nfa.is_disjoint(&x) && nfa.counterexample(&(&nfa | &x)).unwrap().word == "x");
    assert_eq!(nfa.shortest_word().unwrap().len(), word.len());
    assert_eq!(nfa.words().next().unwrap().len(), word.len());
    assert!(nfa.trace(word).is_accepted() && nfa.longest_prefix(word) == Some(word.len()));
    #[cfg(feature = "count")]
    assert!(nfa.count_words(word.len()) > 0u8.into());
    #[cfg(feature = "svg")]
    for picture in [Nfa::to_dot, Nfa::to_mermaid, Nfa::to_tikz, Nfa::to_svg] {
        assert!(picture(&nfa).len() > nfa.state_count());
    }
}

fn chains_and_folds(states: usize, operations: usize) {
    for (symbol, word) in [(Some('a'), "a".repeat(states - 1)), (None, String::new())] {
        let chain = chain(states, symbol);
        assert!(!chain.is_disjoint(&chain) && chain.left_quotient(&chain).accepts(""));
        #[cfg(feature = "regex")]
        assert!(chain.to_regex().is_ok());
        through_everything(chain, &word);
    }
    let fold = (0..operations).fold(Nfa::word("a"), |all, step| match step % 3 {
        0 if step % 100 == 0 => all | Nfa::word("b"),
        0 => all | Nfa::empty(),
        1 => Nfa::epsilon() * all,
        _ => all * Nfa::epsilon(),
    });
    through_everything(fold, "a");
}

/// A stack frame for each state, however small, would not fit.
#[test]
fn nothing_recurses() {
    on_a_stack_of(128 << 10, || chains_and_folds(6000, 4000));
}

#[test]
#[ignore = "slow without --release"]
fn a_million_states_fit_a_small_stack() {
    on_a_stack_of(2 << 20, || chains_and_folds(1_000_000, 20_000));
}

#[test]
fn threads_share_a_static_machine_while_it_changes_engines() {
    static THIRD_FROM_THE_END: Nfa = nfa! {
        -> p { 0 | 1 => p, 1 => q }  q { 0 | 1 => r }  r { 0 | 1 => s }  * s {}
    };
    let deferred = &THIRD_FROM_THE_END | Nfa::empty();
    thread::scope(|scope| {
        for first in 0..4 {
            let deferred = &deferred;
            scope.spawn(move || {
                for number in (first..4000u32).step_by(4) {
                    let word = format!("{number:b}");
                    assert_eq!(THIRD_FROM_THE_END.accepts(&word), number & 4 != 0);
                    assert_eq!(deferred.accepts(&word), number & 4 != 0);
                }
            });
        }
    });
}

/// Each hash table has a seed of its own, so an order that leaked from one would differ here.
#[test]
fn results_are_the_same_each_time() {
    let results = || {
        let names: Nfa<Name> = kth_from_the_end(4).map(|c| Name::from(format!("bit {c}")));
        let dfa: Dfa<Name> = (&names ^ names.rev().shuffle(&Nfa::symbol("x"))).minimize();
        let mut texts = vec![dfa.to_string(), format!("{:?}", dfa.counterexample(&names))];
        texts.push(dfa.to_mata().unwrap());
        #[cfg(feature = "regex")]
        texts.push(kth_from_the_end(4).minimize().to_regex().unwrap());
        #[cfg(feature = "svg")]
        texts.push(names.minimize().to_svg());
        texts
    };
    let first = results();
    assert!((0..3).all(|_| results() == first));
}
