//! The value of a statement in one world.

use super::literal::{self, Literals};
use super::node::{Node, Op};
use super::question::{self, Verdict};
use super::statement::Statement;
use super::types::{Checked, Scope, Type};
use crate::enums::{Enum, World};
use automata_runtime::alphabet::{Alphabet, Code, Domain};
use automata_runtime::construct::{self, Constructed, regular};
use automata_runtime::limit::{IN_MACRO, LimitError};
use automata_runtime::machine::Machine;
use automata_runtime::table::{Kind, Problem, run_word};
use std::collections::HashMap;
use std::rc::Rc;

/// An item's machine, or `None` for a claim that holds. A statement that uses a refused item is
/// refused without a problem.
pub type Outcome = Result<Option<Rc<Machine>>, Vec<Problem>>;

enum Value {
    Machine(Rc<Machine>),
    Claim(Verdict),
    Number(usize),
}

pub struct Evaluator<'a> {
    pub scope: &'a Scope,
    /// Each item's machine, by its statement and by whether the world is open.
    items: HashMap<(usize, bool), Option<Rc<Machine>>>,
}

impl<'a> Evaluator<'a> {
    pub fn new(scope: &'a Scope) -> Self {
        Self { scope, items: HashMap::new() }
    }

    /// Runs the statement at `index`, where only the enum `open` has unnamed variants.
    pub fn run(
        &mut self,
        index: usize,
        statement: &Statement,
        checked: &Checked,
        open: Option<&Enum>,
    ) -> Outcome {
        let nodes: &[Node] = statement.nodes.as_deref().unwrap_or_default();
        let mut values: Vec<Option<Value>> = Vec::with_capacity(nodes.len());
        let mut problems: Vec<Problem> = Vec::new();
        for (at, node) in nodes.iter().enumerate() {
            let operands: Option<Vec<Value>> =
                node.operands.iter().map(|&operand| values[operand].take()).collect();
            let domain: Domain = self.domain(&checked.types[at], open);
            let value = match (operands, checked.items.get(&at)) {
                (_, Some(&item)) => {
                    self.item(item, open.is_some(), domain).map(Value::Machine).ok_or_else(Vec::new)
                }
                (Some(operands), None) => {
                    let are_dfas: bool =
                        node.operands.iter().all(|&operand| checked.types[operand].is_dfa());
                    evaluate(node, &operands, &operand_names(node, nodes), are_dfas, domain)
                }
                (None, None) => Err(Vec::new()),
            };
            values.push(value.map_err(|more| problems.extend(more)).ok());
        }
        let outcome: Outcome = match values.pop().flatten() {
            Some(Value::Machine(machine)) => Ok(Some(machine)),
            Some(Value::Claim(Verdict { holds: false, why })) => {
                let message: &str = statement.message.as_deref().unwrap_or("this claim is false");
                Err(vec![statement.place.problem(format!("{message}: {why}"))])
            }
            Some(_) => Ok(None),
            None => Err(problems),
        };
        self.items.insert((index, open.is_some()), outcome.clone().ok().flatten());
        outcome
    }

    fn domain(&self, of: &Type, open: Option<&Enum>) -> Domain {
        let symbols = self.scope.symbols(of.kind().unwrap_or(&Kind::Char));
        symbols.map_or(Domain::Char, |symbols| {
            symbols.domain(symbols.enumeration().map_or(World::Closed, |own| world_of(own, open)))
        })
    }

    /// An item that does not depend on the world was only run in the closed one. In the open one it
    /// is the same machine, over a domain with one more variant.
    fn item(&self, index: usize, is_open: bool, domain: Domain) -> Option<Rc<Machine>> {
        let machine: &Rc<Machine> = self
            .items
            .get(&(index, is_open))
            .or_else(|| self.items.get(&(index, false)))?
            .as_ref()?;
        if !matches!(domain, Domain::Enum { .. }) || domain == *machine.domain() {
            return Some(Rc::clone(machine));
        }
        let alphabet = Alphabet::new(domain, machine.alphabet.spans().to_vec());
        Some(Rc::new(Machine { alphabet, ..Machine::clone(machine) }))
    }
}

/// How a message names the operands. Two whose shortened texts are the same go by their sides.
fn operand_names(node: &Node, nodes: &[Node]) -> Vec<String> {
    match node.operands[..] {
        [a, b] if nodes[a].text == nodes[b].text => {
            vec!["the left side".into(), "the right side".into()]
        }
        ref all => all.iter().map(|&operand| format!("`{}`", nodes[operand].text)).collect(),
    }
}

/// The value of a node whose symbols, if it is a machine, are those of `domain`.
fn evaluate(
    node: &Node,
    operands: &[Value],
    names: &[String],
    are_dfas: bool,
    domain: Domain,
) -> Result<Value, Vec<Problem>> {
    let machines: Vec<&Machine> = operands
        .iter()
        .filter_map(
            |operand| if let Value::Machine(machine) = operand { Some(&**machine) } else { None },
        )
        .collect();
    let too_large = |error: LimitError| {
        vec![node.place.problem(format!(
            "`{}` is too large to work out while compiling: {error}; make it smaller, or leave it \
             to run time",
            node.text
        ))]
    };
    let claim = |holds: bool, why: String| Ok(Value::Claim(Verdict { holds, why }));
    match (&node.op, operands) {
        (Op::Written(written), _) => written.machine(&domain).map(Rc::new).map(Value::Machine),
        (Op::Number(number), _) => Ok(Value::Number(*number)),
        (Op::StateCount, _) => Ok(Value::Number(machines[0].graph.state_count())),
        (Op::Not, [Value::Claim(only)]) => claim(!only.holds, only.why.clone()),
        (Op::And | Op::Or, [Value::Claim(a), Value::Claim(b)]) => {
            let deciding: bool = matches!(node.op, Op::Or);
            match [a, b].into_iter().find(|side| side.holds == deciding) {
                Some(side) => claim(deciding, side.why.clone()),
                None => claim(!deciding, format!("{}; and {}", a.why, b.why)),
            }
        }
        (Op::Equal, [Value::Number(a), Value::Number(b)]) => {
            claim(a == b, format!("the left side is {a}, and the right side is {b}"))
        }
        (Op::Equal, _) => question::equal(&machines, names).map(Value::Claim).map_err(too_large),
        (Op::Ask(question), _) => {
            (question.answer)(&machines, names).map(Value::Claim).map_err(too_large)
        }
        (Op::Accepts(word), _) => {
            let codes: Vec<Code> =
                literal::word_codes(word, machines[0].domain()).map_err(|problem| vec![problem])?;
            let (holds, why): (bool, String) = run_word(machines[0], &word.value, &codes);
            claim(
                holds,
                format!(
                    "{} {} this word: {why}",
                    names[0],
                    if holds { "accepts" } else { "rejects" }
                ),
            )
        }
        _ => {
            let machine: Constructed =
                construct(node, &machines, are_dfas, domain).map_err(|problem| vec![problem])?;
            machine.map(Rc::new).map(Value::Machine).map_err(too_large)
        }
    }
}

fn construct(
    node: &Node,
    machines: &[&Machine],
    are_dfas: bool,
    domain: Domain,
) -> Result<Constructed, Problem> {
    let (_, literals) = Literals::of(&node.op);
    let domain: Domain = literals.domain(domain);
    if literals.has_wildcard() && matches!(domain, Domain::Names(_)) {
        return Err(node.place.problem(
            "`..` cannot stand for every `Name`, because there is no end to them: list them",
        ));
    }
    Ok(match &node.op {
        Op::Construct(construction) => (construction.run)(machines, are_dfas),
        Op::Repeat(least, most) => regular::repeat(machines[0], *least, *most, IN_MACRO),
        Op::Words(words) => {
            let words: Vec<Vec<Code>> = words
                .iter()
                .map(|word| literal::word_codes(word, &domain))
                .collect::<Result<_, _>>()?;
            construct::from_words(domain, &words, IN_MACRO)
        }
        Op::OneOf(set) => Ok(construct::one_of(domain.clone(), &literal::set_codes(set, &domain)?)),
        Op::WithAlphabet(set) => construct::with_alphabet(
            machines[0],
            &domain,
            &literal::set_codes(set, &domain)?,
            IN_MACRO,
        ),
        Op::Map(arms) => literal::map(machines[0], arms, domain, node.place)?,
        _ => construct::complement(machines[0], IN_MACRO),
    })
}

/// The world in which `enumeration` is, while that of `open` is the open one.
fn world_of(enumeration: &Enum, open: Option<&Enum>) -> World {
    if open.is_some_and(|open| std::ptr::eq(open, enumeration)) {
        World::Open
    } else {
        World::Closed
    }
}
