//! The lines around the transitions, such as `start: q0;`.

use super::tokens::{after, group, inside, is_punct, items, string, text, word};
use super::{Parser, state, symbol};
use automata_runtime::table::{Claim, Header, KEYS, Place, SpelledWord, nearest};
use proc_macro2::{Delimiter, TokenTree};

const MAX_LOOKAHEAD: usize = 64;

impl Parser<'_> {
    /// Reads the directives, wherever they stand, and returns all the other tokens.
    pub(super) fn take_directives(&mut self, mut tokens: &[TokenTree]) -> Vec<TokenTree> {
        let mut body: Vec<TokenTree> = Vec::new();
        while let Some((first, rest)) = tokens.split_first() {
            if !begins_directive(tokens) {
                body.push(first.clone());
                tokens = rest;
                continue;
            }
            let end: usize = value_end(tokens);
            let line: &[TokenTree];
            (line, tokens) = tokens.split_at(end);
            match after(tokens, ";") {
                Some(rest) => tokens = rest,
                None if tokens.is_empty() => {}
                None => self.remark(&line[end - 1..], "expected `;` after this, to end the line"),
            }
            self.directive(line);
        }
        body
    }

    fn directive(&mut self, line: &[TokenTree]) {
        let (key, value): (String, &[TokenTree]) = (word(&line[0]).unwrap_or_default(), &line[2..]);
        match key.as_str() {
            key if !KEYS.contains(&key) => {
                let meant: Option<&str> = match key {
                    "final" | "finals" | "accepting" => Some("accept"),
                    "initial" => Some("start"),
                    _ => nearest(key, KEYS.into_iter()).map(|index| KEYS[index]),
                };
                let help: String = meant.map_or_else(
                    || format!("the lines are `{}:`", KEYS.join(":`, `")),
                    |meant| format!("did you mean `{meant}:`?"),
                );
                self.damage(&line[..1], format!("a table has no `{key}:` line: {help}"));
            }
            _ if value.is_empty() => {
                self.damage(line, format!("expected something after `{key}:`"))
            }
            "start" | "accept" => {
                let cell = state::cell(value, self.source);
                let states = self.or_damage(cell).into_iter().flat_map(|cell| cell.targets);
                match key.as_str() {
                    "start" => self.parsed.table.starts.extend(states),
                    _ => self.parsed.table.accepting.get_or_insert_default().extend(states),
                }
            }
            "equals" => match string(value) {
                Some(regex) => {
                    self.parsed.table.claims.push(self.source.place(value).of(Claim::Equals(regex)))
                }
                None => self.remark(value, "`equals:` takes one regex, in quotes"),
            },
            "alphabet" => self.alphabet(line, value),
            "allow" if text(value) == "unreachable" => self.parsed.table.allows_unreachable = true,
            "allow" => self.damage(
                value,
                "the one thing to allow is `unreachable`: write `allow: unreachable;`",
            ),
            _ => self.words(if key == "accepts" { Claim::Accepts } else { Claim::Rejects }, value),
        }
    }

    fn alphabet(&mut self, line: &[TokenTree], value: &[TokenTree]) {
        if self.parsed.table.alphabet.is_some() {
            return self.damage(line, "there is already an `alphabet:` line: merge the two");
        }
        let place: Place = self.source.place(value);
        let members: Option<Vec<TokenTree>> = inside(value, Delimiter::Brace);
        let items = symbol::patterns(members.as_deref().unwrap_or(value), ',', self.source);
        let alphabet: Option<Header> = self.or_damage(items).map(|items| place.of(items));
        self.parsed.table.alphabet = alphabet;
    }

    fn words(&mut self, claim: fn(SpelledWord) -> Claim, value: &[TokenTree]) {
        for item in items(value) {
            match symbol::spelled_word(item, self.source) {
                Ok(word) => self.parsed.table.claims.push(self.source.place(item).of(claim(word))),
                Err(problem) => self.parsed.problems.push(problem),
            }
        }
    }
}

/// `key:`, which is neither a path, nor a corner's caption, nor a row's name before its arms.
fn begins_directive(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Ident(_), colon, rest @ ..] if is_punct(colon, ':')
    && match rest {
        [next, ..] if is_punct(next, '|') => false,
        // `alphabet: ::events::Event` has three colons in a row.
        [next, ..] if is_punct(next, ':') => after(rest, "::").is_some(),
        _ => true,
    })
}

/// Where a directive ends: at its `;`, or without one where something else begins.
fn value_end(tokens: &[TokenTree]) -> usize {
    let ends_at = |at: usize| -> bool {
        let rest: &[TokenTree] = &tokens[at..];
        let is_row: bool = rest.get(1).is_some_and(|next| group(next, Delimiter::Brace).is_some());
        let follows_item: bool = at > 2 && !matches!(tokens[at - 1], TokenTree::Punct(_));
        is_punct(&rest[0], ';')
            || follows_item
                && (begins_directive(rest)
                    || state::is_marked(rest)
                    || is_row && !matches!(rest[0], TokenTree::Punct(_))
                    || is_punct(&rest[0], '|') && !is_pipe_list(rest))
    };
    (2..tokens.len()).find(|&at| ends_at(at)).unwrap_or(tokens.len())
}

/// Whether `tokens` begin with `| a | b;`, which is a list with the wrong separator and no grid.
fn is_pipe_list(tokens: &[TokenTree]) -> bool {
    let mut pairs = tokens.chunks(2).take(MAX_LOOKAHEAD).skip_while(
        |pair| matches!(pair, [pipe, item] if is_punct(pipe, '|') && !is_punct(item, '|')),
    );
    pairs.next().is_some_and(|pair| is_punct(&pair[0], ';'))
}
