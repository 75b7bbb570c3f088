//! A grammar with `%tree` goes in; the types of its tree come out, with all that is wrong with them.
//!
//! What the children of a kind can be is an automaton (`content`). A method that no other child could
//! answer for goes by kind. Any other needs that automaton at run time, so it must read each row of
//! children in one way only (`pattern`).

mod automaton;
mod content;
mod fields;
mod kinds;
mod marks;
mod model;
pub(crate) mod names;
mod notation;
mod pattern;
mod types;

pub use marks::{Step, steps};
pub use model::{Enum, Field, FieldType, Finder, Kind, Kinds, Pattern, Struct, Tree};
pub use notation::{Notation, Word};

use self::content::Contents;
use self::types::Types;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;

/// `None` without `%tree`.
pub fn tree(grammar: &Grammar) -> Option<Result<Tree, Vec<Diagnostic>>> {
    let (nodes, span) = (grammar.written.nodes.as_ref()?, grammar.settings.tree?);
    let build = || {
        let kinds = kinds::number(grammar, nodes, span).map_err(|error| vec![error])?;
        let types = Types::new(&grammar.written, nodes, &kinds);
        let contents = Contents::find(grammar, nodes, &kinds).map_err(|error| vec![error])?;
        let (mut structs, mut errors) = (Vec::new(), Vec::new());
        for (id, content) in contents.enumerate() {
            match fields::of(content, &types, kinds.first_token, nodes.kinds[id].1) {
                Ok((fields, pattern)) => structs.push(Struct {
                    name: types.structs[id].clone(),
                    kind: kinds.of_node(id),
                    rules: notation::rules(&grammar.written, &content.alternatives),
                    fields,
                    pattern,
                }),
                Err(error) => errors.push(error),
            }
        }
        errors.dedup_by_key(|error| error.span());
        let starts =
            grammar.written.starts.iter().map(|&start| match nodes.stands_for[start].as_deref() {
                Some(&[only]) => kinds.of_node(only),
                _ => Kinds::ERROR,
            });
        let roots = starts.collect();
        if errors.is_empty() {
            Ok(Tree { kinds, structs, enums: types.enums, roots })
        } else {
            Err(errors)
        }
    };
    Some(build())
}
