//! The attributes of a logos enum go in; their automaton comes out, with logos's own priorities.

use std::cmp::Reverse;
use std::sync::Arc;

use anoa::internals::diagnostic::{Diagnostic, Severity, Span, counted, short_list};
use anoa::internals::grammar::{Grammar, Lexer, TokenId};
use anoa::internals::lexicon;
use anoa::internals::syntax::{LogosPattern, Patterns, code};
use indexmap::IndexSet;
use regex_automata::dfa::dense::DFA;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind};

/// Subpatterns that name one another could double at each.
const LONGEST_PATTERN: usize = 1 << 20;
const MOST_NAMED: usize = 12;

type Compiled = (DFA<Vec<u32>>, Vec<Option<TokenId>>, Vec<Diagnostic>);

/// The automaton, the token of each of its patterns, and what it cannot do.
pub(super) fn compile(grammar: &Grammar, lexer: &Lexer) -> Result<Compiled, Diagnostic> {
    let in_lexer =
        |found: Diagnostic| Diagnostic { file: Some(Arc::clone(&lexer.source)), ..found };
    let Patterns { all, subpatterns, is_of_bytes } = &lexer.patterns;
    let mut known = Vec::new();
    for (name, pattern) in subpatterns {
        let flag = if pattern.is_bytes { "-u" } else { "u" };
        known.push((format!("(?&{name})"), format!("(?{flag}:{})", regex(pattern, &known))));
    }
    let mut ranked = Vec::new();
    for pattern in all {
        let tree = parse(pattern, &known).map_err(|why| {
            in_lexer(Diagnostic::error(pattern.span, format!("this pattern cannot be run: {why}")))
        })?;
        let own = if pattern.is_regex { complexity(&tree) } else { 2 * pattern.text.len() };
        ranked.push((pattern.priority.unwrap_or(own), tree, token(grammar, pattern)));
    }
    ranked.sort_by_key(|one| Reverse(one.0));
    let (trees, tokens): (Vec<_>, Vec<_>) = ranked.into_iter().map(|one| (one.1, one.2)).unzip();
    let automaton = lexicon::automaton(&trees, !is_of_bytes).ok_or_else(|| {
        let span = all.first().map_or(Span::default(), |first| first.span);
        in_lexer(Diagnostic::error(span, "no automaton can be built of this enum's patterns"))
    })?;
    let caveats = callbacks(all).map(in_lexer).into_iter().chain(unmatched(grammar));
    Ok((automaton, tokens, caveats.collect()))
}

fn regex(pattern: &LogosPattern, subpatterns: &[(String, String)]) -> String {
    let escape =
        |text: &str| if pattern.is_regex { text.to_owned() } else { regex_syntax::escape(text) };
    let byte = |&byte: &u8| match byte {
        ..0x80 => escape(&char::from(byte).to_string()),
        _ => format!("\\x{byte:02X}"),
    };
    let text = match pattern.is_bytes {
        true => pattern.text.iter().map(byte).collect(),
        false => escape(&String::from_utf8_lossy(&pattern.text)),
    };
    subpatterns.iter().fold(text, |text, (name, inside)| {
        let fits = text.len() + text.matches(name).count() * inside.len() <= LONGEST_PATTERN;
        if fits { text.replace(name, inside) } else { text }
    })
}

fn parse(pattern: &LogosPattern, subpatterns: &[(String, String)]) -> Result<Hir, String> {
    let mut parser = ParserBuilder::new();
    parser.utf8(false).unicode(!pattern.is_bytes).case_insensitive(pattern.ignores_case);
    let tree = parser.build().parse(&regex(pattern, subpatterns)).map_err(|error| match error {
        regex_syntax::Error::Parse(error) => error.kind().to_string(),
        regex_syntax::Error::Translate(error) => error.kind().to_string(),
        other => other.to_string(),
    })?;
    match tree.properties() {
        it if it.minimum_len() == Some(0) => Err("it matches the empty text".to_owned()),
        _ if lexicon::looks_back(&tree) => Err("it looks at the text before it".to_owned()),
        _ => Ok(tree),
    }
}

/// Two for each character of the shortest match. The parser's limit of nesting bounds the recursion.
fn complexity(tree: &Hir) -> usize {
    match tree.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(bytes) => {
            2 * str::from_utf8(&bytes.0).map_or(bytes.0.len(), |it| it.chars().count())
        }
        HirKind::Class(_) => 2,
        HirKind::Repetition(it) => (it.min as usize).saturating_mul(complexity(&it.sub)),
        HirKind::Capture(it) => complexity(&it.sub),
        HirKind::Concat(parts) => parts.iter().map(complexity).fold(0, usize::saturating_add),
        HirKind::Alternation(parts) => parts.iter().map(complexity).min().unwrap_or(0),
    }
}

/// A variant that has no token of its own is that of the first `%pattern` that names it.
fn token(grammar: &Grammar, pattern: &LogosPattern) -> Option<TokenId> {
    let variant = pattern.variant.as_deref()?;
    let own =
        grammar.tokens.ids().find(|&id| grammar.tokens[id].variant.as_deref() == Some(variant));
    let mut patterns = grammar.written.host.patterns.iter();
    let named =
        || patterns.find(|it| code::mentions(&it.block.code.text, variant)).map(|it| it.token);
    Some(own.or_else(named).unwrap_or(TokenId::UNKNOWN))
}

fn callbacks(patterns: &[LogosPattern]) -> Option<Diagnostic> {
    let with_callback = || patterns.iter().filter(|pattern| pattern.callback.is_some());
    let name = |pattern: &LogosPattern| match (pattern.callback.as_deref(), &pattern.variant) {
        (Some(path), _) if !path.contains('|') => format!("`{path}`"),
        (_, Some(variant)) => format!("the closure of `{variant}`"),
        (_, None) => "the closure of a `skip`".to_owned(),
    };
    let names: IndexSet<String> = with_callback().map(name).collect();
    let count = counted(names.len(), "callback");
    let message = format!(
        "{count} of the lexer cannot be run here: {}",
        short_list(names, "and", MOST_NAMED)
    );
    let note = Diagnostic::new(Severity::Note, with_callback().next()?.span, message);
    Some(note.note("each token is just the text that its pattern matches"))
}

fn unmatched(grammar: &Grammar) -> Option<Diagnostic> {
    let span = grammar.written.host.patterns.first()?.block.code.span;
    let note = Diagnostic::new(Severity::Note, span, "a `%pattern` cannot be run here");
    Some(
        note.note(
            "a variant with no token of its own is taken for the first `%pattern` that names it",
        ),
    )
}
