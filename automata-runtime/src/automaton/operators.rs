//! The operators, which only forward to their `try_` methods.

use super::fallible::or_panic;
use super::{Dfa, Nfa};
use crate::alphabet::Symbol;
use crate::limit::Limit;
use core::ops::{
    BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Mul, MulAssign, Not, Sub,
    SubAssign,
};

/// Implements an operator for `$left` and `$right`, by value and by reference, through the
/// method `$fallible` of `$output`.
macro_rules! binary {
    (
        $trait:ident::$method:ident, $fallible:ident,
        $($left:ident, $right:ident => $output:ident;)*
    ) => {$(
        binary!(@one $trait::$method, $fallible, $left<S>, $right<S>, $output);
        binary!(@one $trait::$method, $fallible, $left<S>, &$right<S>, $output);
        binary!(@one $trait::$method, $fallible, &$left<S>, $right<S>, $output);
        binary!(@one $trait::$method, $fallible, &$left<S>, &$right<S>, $output);
    )*};
    (@one $trait:ident::$method:ident, $fallible:ident, $left:ty, $right:ty, $output:ident) => {
        impl<S: Symbol> $trait<$right> for $left {
            type Output = $output<S>;

            #[track_caller]
            fn $method(self, other: $right) -> $output<S> {
                let name: &str = concat!(stringify!($output), "::", stringify!($fallible));
                or_panic($output::$fallible(&self, &other, Limit::default()), name)
            }
        }
    };
}

/// Implements the assigning form of an operator, whose result has the type of its left side.
macro_rules! assigning {
    ($trait:ident::$method:ident, $fallible:ident, $($left:ident, $right:ty;)*) => {$(
        impl<S: Symbol> $trait<$right> for $left<S> {
            #[track_caller]
            fn $method(&mut self, other: $right) {
                *self = or_panic(self.$fallible(&other, Limit::default()), stringify!($fallible));
            }
        }
    )*};
}

/// Implements an operator and its assigning form. On two `Dfa`s it gives `$of_dfas`.
macro_rules! operator {
    (
        $trait:ident::$method:ident, $assign:ident::$assign_method:ident,
        $fallible:ident, $of_dfas:ident
    ) => {
        binary! {
            $trait::$method, $fallible,
            Nfa, Nfa => Nfa; Nfa, Dfa => Nfa; Dfa, Nfa => Nfa; Dfa, Dfa => $of_dfas;
        }
        assigning! {
            $assign::$assign_method, $fallible,
            Nfa, Nfa<S>; Nfa, &Nfa<S>; Nfa, Dfa<S>; Nfa, &Dfa<S>;
        }
    };
}

operator!(Mul::mul, MulAssign::mul_assign, try_concat, Nfa);
operator!(BitOr::bitor, BitOrAssign::bitor_assign, try_union, Dfa);
operator!(BitAnd::bitand, BitAndAssign::bitand_assign, try_intersection, Dfa);
operator!(Sub::sub, SubAssign::sub_assign, try_difference, Dfa);
operator!(BitXor::bitxor, BitXorAssign::bitxor_assign, try_symmetric_difference, Dfa);

assigning! { BitOrAssign::bitor_assign, try_union, Dfa, Dfa<S>; Dfa, &Dfa<S>; }
assigning! { BitAndAssign::bitand_assign, try_intersection, Dfa, Dfa<S>; Dfa, &Dfa<S>; }
assigning! { SubAssign::sub_assign, try_difference, Dfa, Dfa<S>; Dfa, &Dfa<S>; }
assigning! { BitXorAssign::bitxor_assign, try_symmetric_difference, Dfa, Dfa<S>; Dfa, &Dfa<S>; }

macro_rules! not {
    ($($operand:ty => $output:ident;)*) => {$(
        impl<S: Symbol> Not for $operand {
            type Output = $output<S>;

            #[track_caller]
            fn not(self) -> $output<S> {
                or_panic(self.try_complement(Limit::default()), "try_complement")
            }
        }
    )*};
}

not! { Nfa<S> => Nfa; &Nfa<S> => Nfa; Dfa<S> => Dfa; &Dfa<S> => Dfa; }
