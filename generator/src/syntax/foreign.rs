//! Reads past the directives of other generators, and notes what to say of each to someone who
//! wants a Rust parser.

use super::ForeignDirective;
use super::cursor::{Cursor, Read};
use super::lexer::Kind;
use crate::diagnostic::Span;

/// What follows a directive.
#[derive(Clone, Copy)]
enum Arguments {
    Nothing,
    /// Perhaps a string or a word, perhaps after `=`.
    Word,
    /// Perhaps a name, then blocks.
    Code,
    /// Perhaps a block, then symbols and tags.
    Symbols,
    Line,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Weight {
    /// It can be left out, and says nothing of the file's language.
    Harmless,
    /// It can be left out, and shows that the actions are for another generator.
    Telltale,
    /// A parser without it would mean something else.
    Essential,
}

use Arguments::{Code, Line, Nothing, Symbols, Word};
use Weight::{Essential, Harmless, Telltale};

const REMOVE: &str = "remove it";
const GLR: &str =
    "Anoa's parsers are deterministic: settle the conflicts, or try `%define lr.type ielr`";

/// Names, separated by spaces, and what they share.
const DIRECTIVES: &[(&str, Arguments, Weight, &str)] = &[
    ("%verbose %yacc %token-table %no-lines %fixed-output-files", Nothing, Harmless, REMOVE),
    ("%nondeterministic-parser", Nothing, Harmless, REMOVE),
    ("%locations", Nothing, Harmless, "remove it: `@1` and `@$` always work"),
    ("%pure-parser", Nothing, Harmless, "remove it: a parser has no global state"),
    ("%error-verbose", Nothing, Harmless, "remove it: errors always list the expected tokens"),
    ("%glr-parser", Nothing, Essential, GLR),
    ("%require %output %file-prefix %name-prefix %header %defines %ident", Word, Harmless, REMOVE),
    ("%skeleton %language", Word, Telltale, REMOVE),
    ("%code", Code, Essential, "put Rust items in `%{ … %}`, or after a second `%%`"),
    (
        "%union",
        Code,
        Essential,
        "give each symbol its Rust type: `%token <i64> NUM`, `%type <Expr> expr`",
    ),
    ("%initial-action", Code, Essential, "run that code before you call `parse`"),
    ("%param", Code, Essential, "write `%parse-param { name: Type }`, and give the lexer its own"),
    (
        "%lex-param",
        Code,
        Telltale,
        "remove it: the lexer is an iterator, which holds its own state",
    ),
    ("%destructor", Symbols, Telltale, "remove it: a value that is discarded is dropped"),
    ("%printer", Symbols, Telltale, REMOVE),
];

const GRMTOOLS: &[(&str, Arguments, Weight, &str)] = &[
    ("%grmtools", Code, Telltale, REMOVE),
    ("%epp", Symbols, Telltale, "give the token an alias: `%token INT \"integer\"`"),
    (
        "%avoid-insert",
        Symbols,
        Telltale,
        "remove it: a token with a value is inserted only if it has an `%insert`",
    ),
    ("%expect-unused", Symbols, Telltale, "write `%allow unused-token unreachable-nonterminal`"),
    ("%implicit-tokens", Symbols, Essential, "let the lexer skip these tokens"),
    ("%actiontype", Line, Essential, "give the rules their type with `%type <T>` or `-> T`"),
    ("%parse-generics", Line, Essential, "write `%generics { … }`"),
];

pub(super) fn names<'a>() -> impl Iterator<Item = &'a str> {
    DIRECTIVES.iter().chain(GRMTOOLS).flat_map(|row| row.0.split(' '))
}

pub(super) fn is_known(name: &str) -> bool {
    names().any(|known| known == name)
}

/// Reads the arguments of a directive that `is_known`.
pub(super) fn directive(cursor: &mut Cursor<'_>, name: &str, span: Span) -> Read<()> {
    let is_named =
        |row: &&(&str, Arguments, Weight, &str)| row.0.split(' ').any(|known| known == name);
    cursor.file.is_grmtools |= GRMTOOLS.iter().any(|row| is_named(&row));
    for &(_, arguments, weight, advice) in DIRECTIVES.iter().chain(GRMTOOLS).filter(is_named) {
        note(cursor, name, span, weight, advice);
        skip_arguments(cursor, arguments)?;
    }
    Ok(())
}

/// A `%define` that says nothing of the tables.
pub(super) fn variable(cursor: &mut Cursor<'_>, variable: &str, span: Span) {
    let (weight, advice) = match variable {
        "api.value.type" => {
            (Essential, "give each symbol its Rust type with `%token <T>` and `%type <T>`")
        }
        "api.push-pull" => (Harmless, "remove it: `Parser::push` is always there"),
        "parse.error" => (Harmless, "remove it: errors always list exactly the expected tokens"),
        "parse.lac" => (Harmless, "write `none` or `full` after it"),
        "lr.default-reduction" => (Harmless, "write `most`, `consistent` or `accepting` after it"),
        _ if variable.starts_with("api.") || variable.starts_with("parse.") => (Harmless, REMOVE),
        _ => (Harmless, "remove it, or write `lr.type` if that is what you meant"),
    };
    note(cursor, &format!("%define {variable}"), span, weight, advice);
}

/// `%dprec`, `%merge`, `%expect` or `%?` in a rule.
pub(super) fn in_rule(cursor: &mut Cursor<'_>, name: &str, span: Span) {
    match name {
        "%expect" | "%expect-rr" => {
            note(cursor, name, span, Harmless, "state the grammar's total among the declarations");
        }
        _ => note(cursor, name, span, Essential, GLR),
    }
}

fn note(cursor: &mut Cursor<'_>, name: &str, span: Span, weight: Weight, advice: &'static str) {
    cursor.file.foreign_directives.push(ForeignDirective {
        name: name.to_owned(),
        span,
        changes_meaning: weight == Essential,
        is_telltale: weight != Harmless,
        advice,
    });
}

fn skip_arguments(cursor: &mut Cursor<'_>, arguments: Arguments) -> Read<()> {
    match arguments {
        Nothing => {}
        Word => {
            cursor.skip(Kind::Equals);
            if cursor.at_symbol() {
                cursor.advance();
            }
        }
        Code => {
            cursor.skip(Kind::Name);
            cursor.expect(Kind::Code, "code in braces")?;
            while cursor.skip(Kind::Code) {}
        }
        Symbols => {
            cursor.skip(Kind::Code);
            while cursor.at_symbol() || matches!(cursor.kind(), Kind::Tag | Kind::Comma) {
                cursor.advance();
            }
        }
        Line => {
            cursor.expect(Kind::Line, "the rest of the line")?;
        }
    }
    Ok(())
}
