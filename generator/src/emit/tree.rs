//! The kinds, the tables and the `ast` of a `%tree` grammar.

use super::spelling::names::{comment, doc_code, raw};
use super::statics::wrapped;
use crate::grammar::Grammar;
use crate::table::Packed;
use crate::tree::{self, Enum, Field, FieldType, Finder, Kind, Kinds, Pattern, Struct, Tree};

const LONGEST_SUMMARY: usize = 80;

pub(super) struct TreeView {
    pub(super) first_token: Kind,
    /// Each variant of `SyntaxKind`, and what its docs say.
    pub(super) kinds: Vec<(String, String)>,
    pub(super) token_kinds: Vec<String>,
    /// Each reduction's.
    pub(super) marks: Vec<String>,
    pub(super) keep_places: Vec<Kind>,
    pub(super) roots: Vec<Kind>,
    /// Each under the number of its kind.
    pub(super) patterns: Vec<(Kind, PatternView)>,
    pub(super) structs: Vec<StructView>,
    pub(super) enums: Vec<EnumView>,
}

pub(super) struct PatternView {
    pub(super) slots: Vec<String>,
    pub(super) moves: Vec<String>,
    pub(super) ends: Vec<u32>,
}

pub(super) struct StructView {
    pub(super) name: String,
    pub(super) kind: String,
    pub(super) docs: Vec<String>,
    /// What each method's docs say, and the rest of it.
    pub(super) methods: Vec<(String, String)>,
}

pub(super) struct EnumView {
    pub(super) name: String,
    pub(super) docs: Vec<String>,
    pub(super) variants: Vec<String>,
}

pub(super) fn view(grammar: &Grammar, packed: &Packed, tree: &Tree) -> TreeView {
    let Tree { kinds, structs, enums, roots } = tree;
    let struct_of = |kind: Kind| &structs[usize::from(kind - kinds.first_node)];
    let described = |(kind, (name, spelling)): (Kind, &(String, Option<String>))| {
        let docs = match spelling {
            _ if kind == Kinds::ERROR => {
                "Text that the parser passed over, or the place of what is missing.".to_owned()
            }
            _ if kind == Kinds::TRIVIA => "Text between tokens.".to_owned(),
            Some(name) if kind < kinds.first_token => {
                format!("Text between tokens: {}.", doc_code(name))
            }
            Some(spelling) => format!("The token {}.", doc_code(spelling)),
            None => format!("The node [`ast::{}`].", struct_of(kind).name),
        };
        (name.clone(), docs)
    };
    let of_enum = |Enum { name, rules, kinds: all }: &Enum| EnumView {
        name: name.clone(),
        docs: docs(rules),
        variants: all
            .iter()
            .map(|&it| format!("{}({})", kinds.name(it), struct_of(it).name))
            .collect(),
    };
    let marks =
        packed.reductions.iter().map(|one| format!("&{:?}", tree::steps(grammar, kinds, one)));
    TreeView {
        first_token: kinds.first_token,
        kinds: (0..).zip(&kinds.all).map(described).collect(),
        token_kinds: wrapped(kinds.of_tokens.iter()),
        marks: wrapped(marks),
        keep_places: tree.keep_places(),
        roots: roots.clone(),
        patterns: structs
            .iter()
            .filter_map(|it| Some((it.kind, pattern(it.pattern.as_ref()?))))
            .collect(),
        structs: structs.iter().map(|one| of_struct(one, kinds)).collect(),
        enums: enums.iter().map(of_enum).collect(),
    }
}

fn pattern(Pattern { slots, moves, ends, .. }: &Pattern) -> PatternView {
    PatternView {
        slots: wrapped(slots.iter().map(|kinds| format!("&{kinds:?}"))),
        moves: wrapped(moves.iter().map(|row| format!("&{row:?}"))),
        ends: ends.clone(),
    }
}

fn of_struct(Struct { name, kind, rules, fields, .. }: &Struct, kinds: &Kinds) -> StructView {
    let method = |Field { name, symbols, is_list, ty, finder, .. }: &Field| {
        let (ty, function) = match ty {
            FieldType::Token => ("super::SyntaxToken", "tokens"),
            FieldType::Typed(name) => (name.as_str(), "nodes"),
            FieldType::Node => ("super::SyntaxNode", "untyped"),
            FieldType::Element => ("super::SyntaxElement", "elements"),
        };
        let field = match finder {
            Finder::Kinds(kinds) => format!("__Field::Kinds(&{kinds:?})"),
            Finder::Slots(slots) => format!("__Field::Slots(&super::_PATTERN_{kind}, &{slots:?})"),
        };
        let (count, article) = if *is_list { ("many", "Each") } else { ("one", "The") };
        let symbols: Vec<String> = symbols.iter().map(|symbol| doc_code(symbol)).collect();
        let docs = format!("{article} {}.", symbols.join(" or "));
        (docs, format!("{}: {count} {ty} = {function}({field});", raw(name)))
    };
    StructView {
        name: name.clone(),
        kind: kinds.name(*kind).to_owned(),
        docs: docs(rules),
        methods: fields.iter().map(method).collect(),
    }
}

/// The first line is all that a list of types shows, so it has as much of the rules as fits.
fn docs(rules: &[String]) -> Vec<String> {
    let Some(first) = rules.first() else {
        return vec!["No rule that is in use makes it.".to_owned()];
    };
    let joined = rules.iter().map(|rule| rule.trim()).collect::<Vec<_>>().join(" ");
    let is_one_rule = rules[1..].iter().all(|rule| rule.starts_with(' '));
    if rules.len() == 1 || (is_one_rule && joined.len() <= LONGEST_SUMMARY) {
        return vec![doc_code(&joined)];
    }
    let summary = format!("{}, the first of {} alternatives.", doc_code(first), rules.len());
    // A literal has its quotes, so no line of a rule can be taken for the fence.
    let lines = rules.iter().map(|rule| comment(rule));
    [summary, "```text".to_owned()].into_iter().chain(lines).chain(["```".to_owned()]).collect()
}
