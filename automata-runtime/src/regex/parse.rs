//! From a regex's text to regex-syntax's tree, within bounds, and without look-around.

use super::{MAX_NESTING, RegexError};
use crate::limit::{Budget, Grouped, Limit, Size};
use alloc::{format, string::String};
use core::{convert::Infallible, fmt::Display};
use regex_syntax::ast::{self, AssertionKind, Ast, RepetitionKind, RepetitionRange, Span};
use regex_syntax::ast::{ClassSetBinaryOp, ClassSetItem, Flag};
use regex_syntax::hir::{Hir, translate::TranslatorBuilder};

const MAX_BYTES: usize = 1 << 20;
/// Each takes kilobytes before any limit can see it.
const MAX_CLASSES: usize = 10_000;

pub fn parse(pattern: &str, is_unicode: bool, limit: Limit) -> Result<Hir, RegexError> {
    if pattern.len() > MAX_BYTES {
        return Err(RegexError::new(format!("the regex is over the limit of {}", Size(MAX_BYTES))));
    }
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING).build();
    let ast: Ast = parser.parse(pattern).map_err(|e| fault(pattern, e.span(), e.kind()))?;
    check_assertions(&ast, true, true).map_err(|(span, why)| fault(pattern, &span, why))?;

    let Ok(cost) = ast::visit(&ast, Cost::default());
    if cost.classes > MAX_CLASSES {
        return Err(RegexError::new(format!(
            "the regex is over the limit of {} Unicode classes",
            Grouped(MAX_CLASSES)
        )));
    }
    Budget::new(limit).steps(cost.folded).map_err(RegexError::too_large)?;
    let mut translator = TranslatorBuilder::new().unicode(is_unicode).utf8(is_unicode).build();
    translator.translate(pattern, &ast).map_err(|e| fault(pattern, e.span(), e.kind()))
}

/// What the translation of a tree will take, at most.
#[derive(Default)]
struct Cost {
    /// How often a Unicode class is named.
    classes: usize,
    /// With `(?i)`, each pair of brackets and each operator in them visits every character inside.
    folded: usize,
    ignores_case: bool,
    depth: usize,
}

impl Cost {
    const ALL: usize = char::MAX as usize;
    /// Somewhat more than `\w` has.
    const WORD: usize = 200_000;

    fn fold(&mut self, characters: usize) {
        let visits: usize = usize::from(self.ignores_case) * (self.depth + 1);
        self.folded = self.folded.saturating_add(characters * visits);
    }
}

impl ast::Visitor for Cost {
    type Output = Self;
    type Err = Infallible;

    fn finish(self) -> Result<Self, Infallible> {
        Ok(self)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        let sets_it = |flags: &ast::Flags| flags.flag_state(Flag::CaseInsensitive) == Some(true);
        match ast {
            Ast::Flags(set) => self.ignores_case |= sets_it(&set.flags),
            Ast::Group(group) => self.ignores_case |= group.flags().is_some_and(sets_it),
            Ast::ClassPerl(class) => self.classes += usize::from(is_word(class)),
            Ast::ClassUnicode(_) => {
                self.classes += 1;
                self.fold(Self::ALL);
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        self.classes += match item {
            ClassSetItem::Perl(class) => usize::from(is_word(class)),
            _ => usize::from(matches!(item, ClassSetItem::Unicode(_))),
        };
        self.fold(match item {
            ClassSetItem::Range(range) => range.end.c as usize - range.start.c as usize,
            ClassSetItem::Perl(class) if !class.negated => Self::WORD,
            ClassSetItem::Ascii(class) if class.negated => Self::ALL,
            ClassSetItem::Bracketed(class) if class.negated => Self::ALL,
            ClassSetItem::Perl(_) | ClassSetItem::Unicode(_) => Self::ALL,
            _ => 1,
        });
        self.depth += usize::from(matches!(item, ClassSetItem::Bracketed(_)));
        Ok(())
    }

    fn visit_class_set_item_post(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        self.depth -= usize::from(matches!(item, ClassSetItem::Bracketed(_)));
        Ok(())
    }

    fn visit_class_set_binary_op_pre(&mut self, _: &ClassSetBinaryOp) -> Result<(), Infallible> {
        self.depth += 1;
        Ok(())
    }

    fn visit_class_set_binary_op_post(&mut self, _: &ClassSetBinaryOp) -> Result<(), Infallible> {
        self.depth -= 1;
        Ok(())
    }
}

fn is_word(class: &ast::ClassPerl) -> bool {
    class.kind == ast::ClassPerlKind::Word
}

fn fault(pattern: &str, span: &Span, cause: impl Display) -> RegexError {
    let position: usize = span.start.offset;
    let quoted: String = pattern[position..span.end.offset].chars().take(40).collect();
    let message: String = match quoted.as_str() {
        "" => format!("{cause}, at byte {position} of the regex"),
        _ => format!("{cause}, at `{quoted}` (byte {position} of the regex)"),
    };
    RegexError { message, position: Some(position) }
}

/// Refuses all look-around but `^` and `$` where nothing can be read before or after them.
fn check_assertions(ast: &Ast, at_start: bool, at_end: bool) -> Result<(), (Span, &'static str)> {
    match ast {
        Ast::Assertion(assertion) => match assertion.kind {
            AssertionKind::StartLine | AssertionKind::StartText if at_start => Ok(()),
            AssertionKind::EndLine | AssertionKind::EndText if at_end => Ok(()),
            AssertionKind::StartLine | AssertionKind::StartText => {
                Err("a start anchor is look-around, unless it begins the regex")
            }
            AssertionKind::EndLine | AssertionKind::EndText => {
                Err("an end anchor is look-around, unless it ends the regex")
            }
            _ => Err("a word boundary is look-around, which is not supported"),
        }
        .map_err(|why| (assertion.span, why)),
        Ast::Group(group) => check_assertions(&group.ast, at_start, at_end),
        Ast::Repetition(repetition) => {
            use RepetitionRange::{Bounded, Exactly};
            let once: bool = matches!(
                repetition.op.kind,
                RepetitionKind::ZeroOrOne | RepetitionKind::Range(Exactly(..=1) | Bounded(_, ..=1))
            );
            check_assertions(&repetition.ast, at_start && once, at_end && once)
        }
        Ast::Alternation(choice) => {
            choice.asts.iter().try_for_each(|ast| check_assertions(ast, at_start, at_end))
        }
        Ast::Concat(concat) => {
            let first: usize = concat.asts.iter().position(reads).unwrap_or(usize::MAX);
            let last: usize = concat.asts.iter().rposition(reads).unwrap_or(0);
            let mut parts = concat.asts.iter().enumerate();
            parts.try_for_each(|(at, ast)| {
                check_assertions(ast, at_start && at <= first, at_end && at >= last)
            })
        }
        _ => Ok(()),
    }
}

/// Whether a part of a regex may read a symbol.
fn reads(ast: &Ast) -> bool {
    match ast {
        Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => false,
        Ast::Group(group) => reads(&group.ast),
        _ => true,
    }
}
