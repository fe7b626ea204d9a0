//! From a regex to an NFA, by structural induction: machines for ∅, ε and single symbols, joined by
//! union, concatenation and repetition.

use super::class::codes_of;
use super::{MAX_NESTING, RegexError};
use crate::alphabet::{Alphabet, CodeSet, Domain, char_code};
use crate::construct::regular::{Operator, Term, evaluate, repeated};
use crate::construct::{lone_state, one_of};
use crate::limit::{Budget, Grouped, Limit, LimitError, Size};
use crate::machine::Machine;
use alloc::{format, string::String, vec, vec::Vec};
use core::fmt::Display;
use hashbrown::HashMap;
use regex_syntax::ast::{self, AssertionKind, Ast, RepetitionKind, RepetitionRange, Span};
use regex_syntax::hir::{Class, Hir, HirKind, translate::TranslatorBuilder};

const MAX_BYTES: usize = 1 << 20;
/// Each of these takes kilobytes, and with `(?i)` milliseconds, before any limit can see it.
const MAX_CLASSES: usize = 10_000;

/// The machine of `pattern`, whose Σ is all of `domain`.
pub fn from_regex(pattern: &str, domain: &Domain, limit: Limit) -> Result<Machine, RegexError> {
    if !domain.has_ranges() {
        let kind: &str = domain.type_name();
        return Err(RegexError::new(format!(
            "a regex reads `char` or `u8`, and this machine reads `{kind}`"
        )));
    }
    let hir: Hir = parse(pattern, *domain == Domain::Char)?;
    let epsilon: Machine = lone_state(Alphabet::new(domain.clone(), Vec::new()), true);
    let mut program = Program {
        domain,
        terms: Vec::new(),
        operands: vec![epsilon],
        sets: HashMap::new(),
        budget: Budget::new(limit),
    };
    program.operands.push(one_of(domain.clone(), &domain.all()));
    program.add(&hir).map_err(RegexError::too_large)?;
    evaluate(&program.terms, &program.operands.iter().collect::<Vec<_>>(), limit)
        .map_err(RegexError::too_large)
}

fn parse(pattern: &str, is_unicode: bool) -> Result<Hir, RegexError> {
    if pattern.len() > MAX_BYTES {
        return Err(RegexError::new(format!("the regex is over the limit of {}", Size(MAX_BYTES))));
    }
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING).build();
    let ast: Ast = parser.parse(pattern).map_err(|e| fault(pattern, e.span(), e.kind()))?;
    let classes: usize = pattern
        .as_bytes()
        .windows(2)
        .filter(|pair| matches!(pair, [b'\\', b'w' | b'W' | b'p' | b'P']))
        .count();
    if classes > MAX_CLASSES {
        return Err(RegexError::new(format!(
            "the regex is over the limit of {} Unicode classes",
            Grouped(MAX_CLASSES)
        )));
    }
    check_assertions(&ast, true, true).map_err(|(span, why)| fault(pattern, &span, why))?;
    let mut translator = TranslatorBuilder::new().unicode(is_unicode).utf8(is_unicode).build();
    let hir: Hir =
        translator.translate(pattern, &ast).map_err(|e| fault(pattern, e.span(), e.kind()))?;
    if !is_unicode && has_unicode_class(&hir) {
        return Err(RegexError::new(
            "the machine reads bytes, so its regex can have no Unicode class",
        ));
    }
    Ok(hir)
}

fn has_unicode_class(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Class(class @ Class::Unicode(_)) if codes_of(class).ranges().iter().any(|range| range.last > 0x7f))
        || hir.kind().subs().iter().any(has_unicode_class)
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

/// An expression for [`evaluate`]. Operand 0 is {ε}, and operand 1 only brings in Σ.
struct Program<'a> {
    domain: &'a Domain,
    terms: Vec<Term>,
    operands: Vec<Machine>,
    sets: HashMap<CodeSet, usize>,
    budget: Budget,
}

impl Program<'_> {
    fn add(&mut self, hir: &Hir) -> Result<(), LimitError> {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => self.terms.push(Term::Operand(0)),
            HirKind::Capture(group) => self.add(&group.sub)?,
            HirKind::Class(class) => self.symbol(codes_of(class)),
            HirKind::Literal(literal) => {
                let codes: Vec<u32> = match self.domain {
                    Domain::Char => {
                        String::from_utf8_lossy(&literal.0).chars().map(char_code).collect()
                    }
                    _ => literal.0.iter().map(|&byte| byte.into()).collect(),
                };
                self.join(Operator::Concat, codes.len());
                codes.into_iter().for_each(|code| self.symbol(CodeSet::single(code)));
            }
            HirKind::Concat(parts) | HirKind::Alternation(parts) => {
                let is_concat: bool = matches!(hir.kind(), HirKind::Concat(_));
                self.join(if is_concat { Operator::Concat } else { Operator::Union }, parts.len());
                parts.iter().try_for_each(|part| self.add(part))?;
            }
            // The parser has made x{0} the empty word.
            HirKind::Repetition(repetition) => {
                let begin: usize = self.terms.len();
                self.add(&repetition.sub)?;
                let body: Vec<Term> = self.terms.split_off(begin);
                let most: Option<usize> = repetition.max.map(|most| most as usize);
                self.terms.extend(repeated(
                    &body,
                    repetition.min as usize,
                    most,
                    &mut self.budget,
                )?);
            }
        }
        Ok(())
    }

    /// Applies `operator` to the next `count` expressions, from the left.
    fn join(&mut self, operator: Operator, count: usize) {
        self.terms.extend((1..count).map(|_| Term::Apply(operator)));
    }

    fn symbol(&mut self, set: CodeSet) {
        let operand: usize = *self.sets.entry(set).or_insert_with_key(|set| {
            self.operands.push(one_of(self.domain.clone(), set));
            self.operands.len() - 1
        });
        self.terms.push(Term::Operand(operand));
    }
}
