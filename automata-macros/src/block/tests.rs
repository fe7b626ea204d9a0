use super::*;
use crate::testing::{config, damaged};
use proptest::prelude::*;

const BLOCK: &str = r#"
    pub const A : Nfa = nfa ! { -> p { a => p , b => q } * q { } } ;
    static B : Dfa = ( ! A & Nfa :: word ( "ab" ) . repeat ( 1 ..= 2 ) ) . minimize ( ) ;
    const C : Nfa < E > = A . map ( | c | match c { 'a' => E :: X , _ => E :: Y } ) ;
    assert ! ( A . is_subset ( & A . star ( ) ) && ! C . accepts ( [ E :: X ] ) , "why" ) ;
    assert_ne ! ( textbook :: single_start ( & A ) , B ) ;"#;

const STRAYS: [&str; 20] = [
    "|", "!", "&", ".", ",", ";", ":", "::", "<", ">", "=", "==", "#", "()", "{}", "[]", "A",
    "const", "3", "\"\"",
];

fn expansion(block: &str) -> Option<String> {
    Some(expand(format!("automata_dsl {block}").parse().ok()?).to_string())
}

#[test]
fn the_block_is_sound_before_it_is_damaged() {
    assert!(!expansion(BLOCK).unwrap().contains("compile_error"));
}

#[test]
fn size_and_nesting_are_bounded() {
    let refusal = |value: String| expansion(&format!("{BLOCK} const D: Nfa = {value};")).unwrap();
    assert!(refusal("(".repeat(65) + "A" + &")".repeat(65)).contains("limit of 64 levels"));
    assert!(refusal("A".to_owned() + &".opt()".repeat(2000)).contains("limit of 2,000 operands"));
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn a_damaged_block_gives_all_its_items_or_an_error(block in damaged(&[BLOCK], &STRAYS)) {
        if let Some(output) = expansion(&block) {
            let items = output.matches("NFA of ").count() + output.matches("DFA of ").count();
            prop_assert!(items == 3 || output.contains("compile_error"), "{}", block);
        }
    }
}
