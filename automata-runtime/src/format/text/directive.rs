//! The lines around a text's table, such as `start: q0;`.

use super::header::{bytes, spelled, symbols};
use super::literal::{inside, split_list, unquote};
use super::split::PIPES;
use super::state::RowNames;
use super::undress::undress;
use crate::table::{Claim, KEYS, Place, Placed, Problem, SpelledWord, Table, nearest};
use alloc::{format, string::String, vec::Vec};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Key {
    Start,
    Accept,
    Alphabet,
    Allow,
    Accepts,
    Rejects,
    Equals,
}

/// Parts the directives from the other lines.
pub fn separate<'a>(
    lines: &mut dyn Iterator<Item = (Place, &'a str)>,
    has_pipes: bool,
) -> (Vec<Placed<String>>, Vec<(Place, &'a str)>) {
    let mut directives: Vec<Placed<String>> = Vec::new();
    let mut others: Vec<(Place, &str)> = Vec::new();
    // The key of a directive whose list is not finished.
    let mut open: Option<Key> = None;
    for (place, line) in lines.filter(|(_, line)| !line.trim().is_empty()) {
        let text: &str = line.trim();
        let directive: Option<String> = as_directive(text);
        // A spreadsheet pads its lines with commas, so a comma alone does not say that one goes on.
        let goes_on: bool = match open {
            Some(Key::Accepts | Key::Rejects) => {
                text.starts_with(['"', '[']) || text.starts_with("b\"")
            }
            Some(_) if directive.is_some() || text.starts_with("```") => false,
            Some(_) if has_pipes => !text.contains(PIPES),
            Some(_) => text.ends_with(';') && text.matches(';').count() == 1,
            None => false,
        };
        if let Some(last) = directives.last_mut().filter(|_| goes_on) {
            last.value.push_str(text);
        } else if let Some(directive) = directive {
            open = key_and_value(&directive).map(|(key, _)| key);
            directives.push(place.of(directive));
        } else {
            others.push((place, line));
            open = None;
        }
        open = open.filter(|_| text.ends_with([',', ':']));
    }
    (directives, others)
}

/// The line without a list's bullet or a spreadsheet's quotes, if it is a directive.
fn as_directive(line: &str) -> Option<String> {
    line.find(':')?;
    let line: &str = line.strip_prefix("- ").or(line.strip_prefix("* ")).unwrap_or(line);
    let padding: [char; 3] = [',', ';', '\t'];
    let text: String = match inside(line.trim_matches(padding), '"', '"') {
        Some(quoted) => undress(&quoted.replace("\"\"", "\"")),
        None => undress(line.trim_start_matches(padding)),
    };
    (key_and_value(&text).is_some() || misspelled_key(&text).is_some()).then_some(text)
}

/// The word before the colon and the key that it is near to, if the line looks like a directive.
fn misspelled_key(text: &str) -> Option<(&str, &'static str)> {
    let (word, value) = text.split_once(':')?;
    let is_like_one: bool =
        !text.contains(PIPES) && value.ends_with(';') || value.starts_with(" \"");
    let meant: usize = is_like_one.then(|| nearest(word, KEYS.into_iter()))??;
    (!value.starts_with(':')).then_some((word, KEYS[meant]))
}

fn key_and_value(text: &str) -> Option<(Key, &str)> {
    let (key, value) = text.split_once(':').filter(|(_, value)| !value.starts_with(':'))?;
    let key: String = key.trim().to_lowercase();
    let key: Key = match key.trim_end_matches(" states").trim_end_matches(" state") {
        "start" | "initial" => Key::Start,
        "accept" | "accepting" | "final" => Key::Accept,
        "alphabet" => Key::Alphabet,
        "allow" => Key::Allow,
        "accepts" => Key::Accepts,
        "rejects" => Key::Rejects,
        "equals" => Key::Equals,
        _ => return None,
    };
    Some((key, value.trim_matches([',', ' '])))
}

/// Adds what a line says to the table.
pub fn apply(line: &Placed<String>, names: &RowNames, table: &mut Table) -> Result<(), Problem> {
    let place: Place = line.place;
    if key_and_value(&line.value).is_none()
        && let Some((word, meant)) = misspelled_key(&line.value)
    {
        return Err(place.problem(format!("there is no line `{word}:`: did you mean `{meant}:`?")));
    }
    let mut last_key: Option<Key> = None;
    for part in
        split_list(&line.value, ';').into_iter().filter(|part| !part.trim_matches(',').is_empty())
    {
        // A spreadsheet may put the value in cells of its own.
        let Some((key, value)) = key_and_value(part).or(last_key.map(|key| (key, part))) else {
            continue;
        };
        last_key = Some(key);
        match key {
            _ if value.is_empty() => {}
            Key::Start => table.starts.extend(names.cell(value, place)?.targets),
            Key::Accept => {
                table.accepting.get_or_insert_default().extend(names.cell(value, place)?.targets)
            }
            Key::Alphabet => {
                let items = symbols(value, place)?;
                table.alphabet.get_or_insert_with(|| place.of(Vec::new())).value.extend(items);
            }
            Key::Allow if value == "unreachable" => table.allows_unreachable = true,
            Key::Allow => {
                return Err(place.problem(format!("`allow:` takes `unreachable`, not `{value}`")));
            }
            Key::Equals => {
                let regex = unquote(value, "\"").or_else(|| unquote(value, "r\""));
                let regex =
                    regex.unwrap_or_else(|| Err("the regex after `equals:` goes in quotes".into()));
                table
                    .claims
                    .push(place.of(Claim::Equals(regex.map_err(|why| place.problem(why))?)));
            }
            Key::Accepts | Key::Rejects => {
                let claim = if key == Key::Accepts { Claim::Accepts } else { Claim::Rejects };
                for item in split_list(value, ',') {
                    table.claims.push(
                        place.of(claim(word(item, place).map_err(|why| place.problem(why))?)),
                    );
                }
            }
        }
    }
    Ok(())
}

fn word(text: &str, place: Place) -> Result<SpelledWord, String> {
    if let Some(value) = unquote(text, "\"") {
        return value.map(SpelledWord::Text);
    }
    if let Some(value) = unquote(text, "b\"") {
        return bytes(&value?, text).map(SpelledWord::Bytes);
    }
    let list: &str = inside(text, '[', ']').ok_or_else(|| {
        format!("`{text}` is not a word: write it in quotes, or as a list in `[ ]`")
    })?;
    let items = split_list(list, ',').into_iter().filter(|item| !item.is_empty());
    items
        .map(|item| spelled(item).map(|symbol| place.of(symbol)))
        .collect::<Result<_, _>>()
        .map(SpelledWord::List)
}
