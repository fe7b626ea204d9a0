//! From a `.mata` file to a table.

use super::SECTION;
use super::token::{Token, statements};
use crate::format::listing::Listing;
use crate::format::{Parsed, check_size};
use crate::sort;
use crate::table::{Kind, Pattern, Place, Placed, Problem, Spelled};
use alloc::{format, string::String, vec, vec::Vec};
use hashbrown::{HashMap, HashSet};

/// Reads the file as a machine whose symbols are `kind`.
pub fn parse(text: &str, kind: &Kind) -> Result<Parsed, Problem> {
    check_size(text.len())?;
    let mut reader = Reader { kind, listing: Listing::default(), states: HashMap::new() };
    let section: Place = read_section(text)?;
    // `%Epsilon` may come after the transitions that use it.
    let mut epsilons: HashSet<String> = HashSet::new();
    if text.contains("%Epsilon") {
        for statement in statements(text) {
            if let [key, names @ ..] = &statement?.value[..]
                && key.text == "%Epsilon"
                && !key.is_quoted
            {
                epsilons.extend(names.iter().map(|name| String::from(&*name.text)));
            }
        }
    }

    let (mut initial, mut accepting): (Vec<Chosen>, Vec<Chosen>) = (Vec::new(), Vec::new());
    for statement in statements(text).skip(1) {
        let Placed { value: tokens, place } = statement?;
        let (key, values): (&str, &[Token<'_>]) =
            (if tokens[0].is_quoted { "" } else { &tokens[0].text }, &tokens[1..]);
        match (key, values) {
            ("%Initial", _) => initial.push(reader.chosen(values, place)?),
            ("%Final", _) => accepting.push(reader.chosen(values, place)?),
            ("%States-enum" | "%States", _) => {
                values.iter().try_for_each(|name| reader.state(&name.text, place).map(drop))?
            }
            ("%Alphabet-enum" | "%Alphabet", _) => {
                for name in values.iter().filter(|name| !epsilons.contains(&*name.text)) {
                    let symbol: Pattern = reader.symbol(name, place)?;
                    reader
                        .listing
                        .alphabet
                        .get_or_insert_with(|| place.of(Vec::new()))
                        .value
                        .push(place.of(symbol));
                }
            }
            ("%Epsilon" | "%Name", _)
            | (
                "%Alphabet-auto" | "%Alphabet-numbers" | "%Alphabet-chars" | "%States-auto"
                | "%States-marked",
                [],
            ) => {}
            _ if key.starts_with('%') => {
                return Err(place.problem(format!(
                    "`{key}` is not supported here: the keys are `%Initial`, `%Final`, \
                     `%Alphabet-auto`, `%Alphabet-enum`, `%States-enum` and `%Epsilon`"
                )));
            }
            _ if key.starts_with('@') => {
                return Err(place.problem(format!(
                    "`{key}` begins a second section, and a file may hold one machine: split the \
                     file"
                )));
            }
            (_, [symbol, target]) => {
                let on: Pattern = if epsilons.contains(&*symbol.text) {
                    Pattern::Epsilon
                } else {
                    reader.symbol(symbol, place)?
                };
                let (from, to): (usize, usize) =
                    (reader.state(&tokens[0].text, place)?, reader.state(&target.text, place)?);
                reader.listing.add_transition(from, vec![on], to, place)?;
            }
            _ => {
                return Err(place.problem(format!(
                    "a transition is `source symbol target`, but this line has {} tokens",
                    tokens.len()
                )));
            }
        }
    }

    let mut listing: Listing = reader.listing;
    let count: usize = listing.states.len();
    for (state, (start, accepting)) in listing
        .states
        .iter_mut()
        .zip(resolve(&initial, count).into_iter().zip(resolve(&accepting, count)))
    {
        (state.start, state.is_accepting) = (start, accepting.is_some());
    }
    if listing.states.iter().all(|state| state.start.is_none()) {
        return Err(section.problem("there is no initial state: add a line such as `%Initial q0`"));
    }
    Ok(listing.finish())
}

fn read_section(text: &str) -> Result<Place, Problem> {
    let Placed { value: tokens, place } = statements(text).next().transpose()?.unwrap_or_default();
    match tokens.as_slice() {
        [only] if only.text == SECTION => Ok(place),
        [other, ..] if other.text.starts_with('@') && other.text != SECTION => Err(place.problem(
            format!("the section `{}` is not supported: only `{SECTION}` is", other.text),
        )),
        _ => Err(place.problem(format!("a `.mata` file begins with the line `{SECTION}`"))),
    }
}

/// Some states, or all the others.
struct Chosen {
    states: Vec<usize>,
    is_negated: bool,
    place: Place,
}

/// For each state, a line that chooses it.
fn resolve(lines: &[Chosen], count: usize) -> Vec<Option<Place>> {
    let mut chosen: Vec<Option<Place>> = vec![None; count];
    let mut exclusions: Vec<usize> = vec![0; count];
    let negated: Vec<&Chosen> = lines.iter().filter(|line| line.is_negated).collect();
    for line in lines {
        for &state in &line.states {
            if line.is_negated {
                exclusions[state] += 1;
            } else {
                chosen[state] = Some(line.place);
            }
        }
    }
    for state in (0..count).filter(|&state| exclusions[state] < negated.len()) {
        chosen[state] = Some(negated[0].place);
    }
    chosen
}

struct Reader<'a> {
    kind: &'a Kind,
    listing: Listing,
    states: HashMap<String, usize>,
}

impl Reader<'_> {
    fn state(&mut self, name: &str, place: Place) -> Result<usize, Problem> {
        if let Some(&state) = self.states.get(name) {
            return Ok(state);
        }
        let state: usize = self.listing.add_state(place.of(name.into()), false)?;
        Ok(*self.states.entry(name.into()).or_insert(state))
    }

    fn symbol(&self, token: &Token<'_>, place: Place) -> Result<Pattern, Problem> {
        let text: &str = &token.text;
        if *self.kind != Kind::Byte {
            return Ok(Pattern::Symbol(Spelled::Quoted(text.into())));
        }
        let byte: Option<u8> = text.parse().ok().filter(|byte: &u8| format!("{byte}") == text);
        byte.map(|byte| Pattern::Symbol(Spelled::Byte(byte))).ok_or_else(|| {
            place.problem(format!(
                "`{text}` is not a `u8`: in a `.mata` file, bytes are the numbers 0 to 255"
            ))
        })
    }

    /// `q0 q1`, `q0 | q1`, `!q0 & !q1`, `\true` or `\false`.
    fn chosen(&mut self, values: &[Token<'_>], place: Place) -> Result<Chosen, Problem> {
        const SIGNS: [char; 5] = ['!', '&', '|', '(', ')'];
        let mut states: Vec<usize> = Vec::new();
        // The formula's shape, with `s` for each state.
        let mut shape = String::new();
        for token in values {
            let parts: Vec<&str> = if token.is_quoted {
                vec![&token.text]
            } else {
                token.text.split_inclusive(SIGNS).collect()
            };
            for part in parts {
                let name: &str = if token.is_quoted { part } else { part.trim_end_matches(SIGNS) };
                match name {
                    r"\true" | r"\false" if !token.is_quoted => shape += name,
                    "" if !token.is_quoted => {}
                    _ => {
                        states.push(self.state(name, place)?);
                        shape.push('s');
                    }
                }
                shape += &part[name.len()..];
            }
        }
        let shape: &str =
            shape.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).unwrap_or(&shape);
        let is_negated: bool = shape == r"\true" || shape.split('&').all(|term| term == "!s");
        if !(is_negated
            || shape == r"\false"
            || shape.chars().all(|c| c == 's')
            || shape.split('|').all(|term| term == "s"))
        {
            return Err(place.problem(
                "this formula is not supported: list the states, or write `q0 | q1`, `!q0 & !q1`, \
                 `\\true` or `\\false`",
            ));
        }
        sort::by(&mut states, Ord::cmp);
        states.dedup();
        Ok(Chosen { states, is_negated, place })
    }
}
