//! A grammar and its packed tables go in; the Rust of its parser comes out.
//!
//! The modules here make plain views, and the templates only lay those out.

mod api;
mod author;
mod function;
mod gotos;
mod lexer;
mod positions;
mod reductions;
mod routines;
mod spelling;
mod states;
mod statics;
mod steps;
mod tokens;
mod tree;

use askama::Template;

pub use self::author::surroundings::stand_as_fields;
pub use self::states::refuse_as_code;

use self::author::{actions, lines};
use self::spelling::generics::Generics;
use self::spelling::{names, types};
use crate::diagnostic::Source;
use crate::grammar::Grammar;
use crate::messages::Messages;
use crate::syntax::code;
use crate::table::Packed;
use crate::tree::Tree;

#[derive(Template)]
#[template(path = "parser.txt", escape = "none")]
struct ParserView<'a> {
    file_name: String,
    /// Whether the author's code says `super`, meaning the module that includes the parser.
    reaches_out: bool,
    /// The prologue and the epilogue. Both come first, so that every action sees their macros.
    items: Vec<Vec<String>>,
    types: &'a types::Types<'a>,
    /// The generics of the parser and of a call together, and the call's types alone.
    all_generics: Generics,
    call_types: Generics,
    tokens: tokens::TokensView,
    actions: Vec<function::FunctionView>,
    reductions: reductions::ReductionsView,
    tables: statics::TablesView<'a>,
    states: Option<states::StatesView>,
    gotos: Vec<gotos::GotoView>,
    lexer: Option<lexer::LexerView>,
    positions: Option<positions::PositionsView>,
    tree: Option<tree::TreeView>,
    api: api::ApiView,
}

impl ParserView<'_> {
    fn has_own_lexer(&self) -> bool {
        self.types.grammar.written.host.own_lexer.is_some()
    }

    fn token_generics(&self) -> Generics {
        self.types.token_generics()
    }

    fn reads_gotos(&self) -> bool {
        self.gotos.iter().any(|goto| matches!(goto.exceptions, gotos::Exceptions::Listed(_)))
    }
}

/// The whole file. The same grammar always gives the same bytes.
pub fn parser(
    source: &Source,
    grammar: &Grammar,
    packed: &Packed,
    messages: &Messages,
    tree: Option<&Tree>,
) -> String {
    let routines = routines::Routines::new(grammar, packed);
    let types = types::Types::new(source, grammar, &routines);
    let host = &grammar.written.host;
    let items =
        host.prologue.iter().chain(&host.epilogue).map(|code| lines::lines(source, code, 1));
    let (all_generics, call_types) = types.parameters.with_bounds(&types.generics);
    let tables = statics::view(grammar, packed, messages, &routines);
    let gotos = gotos::views(grammar, packed);
    let lexer = lexer::view(&types, tree.map(|tree| &tree.kinds));
    let reaches_out = code::mentions(&source.text, "super")
        || types.aliases.values().any(|alias| code::mentions(&alias.ty, "super"));
    let view = ParserView {
        file_name: names::comment(&source.file_name()),
        reaches_out,
        items: items.filter(|lines| !lines.is_empty()).collect(),
        all_generics,
        call_types,
        tokens: tokens::view(&types),
        actions: actions::views(&types, &routines),
        reductions: reductions::view(&types, &routines, &gotos, tables.keeps_spans),
        tables,
        states: states::view(&types, packed),
        gotos,
        api: api::view(&types, packed, lexer.as_ref()),
        lexer,
        positions: positions::view(&types),
        tree: tree.map(|tree| tree::view(grammar, packed, tree)),
        types: &types,
    };
    view.to_string() + "\n"
}
