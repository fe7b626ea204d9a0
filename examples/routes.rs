//! Finds the URL routes that overlap, and a path that both match.
//!
//! Try your own: `cargo run --example routes -- '/a/{x}' '/{y:[a-c]}/b'`

use automata_dsl::{Nfa, RegexError};

const ROUTES: [&str; 5] = [
    "/users/{id:[0-9]+}",
    "/users/me",
    "/users/{name}/posts",
    "/{org}/settings/{page}",
    "/{all:.*}/me",
];

/// `{name}` is any one segment, and `{name:regex}` is what the regex matches.
fn paths(route: &str) -> Result<Nfa, RegexError> {
    let mut paths = Nfa::epsilon();
    for segment in route.split('/').skip(1) {
        paths *= Nfa::symbol('/');
        paths *= match segment.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) {
            Some(hole) => {
                Nfa::from_regex(hole.split_once(':').map_or("[^/]+", |(_, regex)| regex))?
            }
            None => Nfa::word(segment),
        };
    }
    Ok(paths)
}

fn main() -> Result<(), RegexError> {
    let mut routes: Vec<String> = std::env::args().skip(1).collect();
    if routes.is_empty() {
        routes = ROUTES.map(String::from).into();
    }
    for (index, first) in routes.iter().enumerate() {
        for second in &routes[index + 1..] {
            if let Some(path) = (paths(first)? & paths(second)?).shortest_word() {
                println!("{first} and {second} both match {path}");
            }
        }
    }
    Ok(())
}
