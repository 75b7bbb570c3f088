//! A grammar and its packed tables go in; the Rust of its parser comes out.
//!
//! The modules here make plain views, and the templates only lay those out.

mod actions;
mod api;
mod author_code;
mod names;
mod reductions;
mod statics;
mod tokens;
mod types;

use askama::Template;

use crate::diagnostic::Source;
use crate::grammar::Grammar;
use crate::table::Packed;

#[derive(Template)]
#[template(path = "parser.txt", escape = "none")]
struct ParserView<'a> {
    file_name: String,
    /// Whether the author's code says `super`, meaning the module that includes the parser.
    reaches_out: bool,
    prologue: Vec<String>,
    epilogue: Vec<String>,
    types: &'a types::Types<'a>,
    tokens: tokens::TokensView,
    actions: Vec<actions::ActionView>,
    reductions: reductions::ReductionsView,
    tables: statics::TablesView<'a>,
    api: api::ApiView,
}

/// The whole file. The same grammar always gives the same bytes.
pub fn parser(source: &Source, grammar: &Grammar, packed: &Packed) -> String {
    let routines = reductions::routines(grammar, packed);
    let types = types::Types::new(source, grammar, &routines);
    let block = |code| author_code::lines(source, code, 1);
    let view = ParserView {
        file_name: names::comment(&source.file_name()),
        reaches_out: crate::syntax::code::mentions(&source.text, "super"),
        prologue: grammar.code.prologue.iter().flat_map(block).collect(),
        epilogue: grammar.code.epilogue.iter().flat_map(block).collect(),
        tokens: tokens::view(&types),
        actions: actions::views(&types, &routines),
        reductions: reductions::view(&types, &routines),
        tables: statics::view(grammar, packed, &routines),
        api: api::view(&types, packed),
        types: &types,
    };
    view.to_string() + "\n"
}
