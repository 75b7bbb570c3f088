//! A module's tokens go in; its items come out, with the names that each defines and mentions.
//!
//! Tokens, unlike a syntax tree, show the paths in the arguments of macros too.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

const DEFINING: [&str; 8] =
    ["const", "enum", "fn", "macro_rules", "static", "struct", "trait", "type"];

/// The segments of a path.
pub(super) type Name = Vec<String>;

pub(super) struct Item {
    pub(super) kind: Kind,
    /// All that looks like a path. A `mod` and a re-export have none.
    pub(super) mentions: Vec<Name>,
}

pub(super) enum Kind {
    /// With its body, unless that is in a file.
    Module(String, Option<TokenStream>),
    /// `include_parser!`.
    Parser(String),
    /// Each path, after the name that it goes by. That of a glob is `*`.
    Use(Vec<(String, Name)>),
    Other(Option<String>),
}

pub(super) fn items(tokens: TokenStream) -> Vec<Item> {
    let tokens = Vec::from_iter(tokens);
    let is_last =
        |token: &TokenTree| is_mark(token, ';') || inside(token, Delimiter::Brace).is_some();
    tokens.split_inclusive(is_last).map(item).collect()
}

fn item(tokens: &[TokenTree]) -> Item {
    // Attributes and the `crate` of `pub(crate)` are in brackets, so they are not among these.
    let words: Vec<String> = tokens.iter().filter_map(word).collect();
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let is_public = words.first() == Some(&"pub");
    // As in `define_id!(StateId)`.
    let last_argument = || {
        let arguments = tokens.iter().rev().find_map(|token| {
            inside(token, Delimiter::Parenthesis).or(inside(token, Delimiter::Brace))
        });
        word(&arguments?.into_iter().last()?)
    };
    let is_call =
        || tokens.windows(2).any(|pair| word(&pair[0]).is_some() && is_mark(&pair[1], '!'));
    let kind = match &words[usize::from(is_public)..] {
        ["mod", name] => {
            let body = inside(&tokens[tokens.len() - 1], Delimiter::Brace);
            return Item { kind: Kind::Module(name.to_string(), body), mentions: Vec::new() };
        }
        ["use", ..] => {
            let tree = tokens.iter().skip_while(|token| word(token).is_none_or(|it| it != "use"));
            let used = flattened(tree.skip(1).cloned().collect());
            let mentions = used.iter().filter(|_| !is_public).map(|one| one.1.clone()).collect();
            return Item { kind: Kind::Use(used), mentions };
        }
        [first, rest @ ..] if DEFINING.contains(first) => {
            Kind::Other(rest.iter().find(|it| !DEFINING.contains(it)).map(|name| name.to_string()))
        }
        [.., "include_parser"] => Kind::Parser(last_argument().unwrap()),
        _ => Kind::Other(last_argument().filter(|_| is_call())),
    };
    Item { kind, mentions: paths(tokens.iter().cloned().collect()) }
}

fn flattened(tree: TokenStream) -> Vec<(String, Name)> {
    let (mut used, mut unread) = (Vec::new(), vec![(Name::new(), tree)]);
    while let Some((prefix, trees)) = unread.pop() {
        let tokens = Vec::from_iter(trees);
        for tree in tokens.split(|token| is_mark(token, ',')).filter(|tree| !tree.is_empty()) {
            let mut name = prefix.clone();
            name.extend(tree.iter().filter_map(word).filter(|segment| segment != "self"));
            name.extend(tree.iter().any(|token| is_mark(token, '*')).then(|| "*".to_owned()));
            match (inside(&tree[tree.len() - 1], Delimiter::Brace), &name[..]) {
                (Some(trees), _) => unread.push((name, trees)),
                (None, [path @ .., keyword, alias]) if keyword == "as" => {
                    used.push((alias.clone(), path.to_vec()));
                }
                (None, _) => used.push((name[name.len() - 1].clone(), name)),
            }
        }
    }
    used
}

/// Each `a::b::c` and lone word, fields and methods aside.
fn paths(tokens: TokenStream) -> Vec<Name> {
    // In `use a::{b, c}` within a function, each path in the braces starts with the one before them.
    let (mut paths, mut unread) = (Vec::new(), vec![(Name::new(), tokens)]);
    while let Some((prefix, tokens)) = unread.pop() {
        let tokens = Vec::from_iter(tokens);
        let mut path = Name::new();
        for (at, token) in tokens.iter().enumerate() {
            let before = |mark| leading_marks(tokens[..at].iter().rev(), mark);
            let colons_after = leading_marks(tokens[at + 1..].iter(), ':');
            let goes_on = before(':') == 2;
            if let TokenTree::Group(group) = token {
                unread.push((if goes_on { path.clone() } else { Name::new() }, group.stream()));
            } else if let Some(word) = word(token) {
                if !goes_on {
                    path.clone_from(&prefix);
                }
                path.push(word);
                let is_field = before('.') == 1 || colons_after == 1;
                let has_more =
                    colons_after == 2 && tokens.get(at + 3).is_some_and(|next| !is_mark(next, '<'));
                paths.extend((!is_field && !has_more).then(|| path.clone()));
            } else if !is_mark(token, ':') {
                path.clear();
            }
        }
    }
    paths
}

fn word(token: &TokenTree) -> Option<String> {
    matches!(token, TokenTree::Ident(_)).then(|| token.to_string())
}

fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

fn leading_marks<'a>(tokens: impl Iterator<Item = &'a TokenTree>, mark: char) -> usize {
    tokens.take_while(|token| is_mark(token, mark)).count()
}

fn inside(token: &TokenTree, brackets: Delimiter) -> Option<TokenStream> {
    match token {
        TokenTree::Group(group) if group.delimiter() == brackets => Some(group.stream()),
        _ => None,
    }
}
