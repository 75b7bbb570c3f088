//! A Rust file goes in; its `#[derive(Logos)]` enums come out.
//!
//! Any text will do: what is not valid Rust is passed over, and left for rustc to report. Macros
//! are not expanded, and no `cfg` is decided.

mod attributes;
mod generics;
mod options;
mod patterns;
mod string;
#[cfg(test)]
mod tests;
mod trees;
mod variants;

use indexmap::IndexSet;

use attributes::Attributes;
use generics::Generics;
use options::Options;
pub use options::Patterns;
pub use patterns::LogosPattern;
use trees::{Node, Trees};
pub use variants::{Value, Variant};

pub struct LogosEnum {
    /// Without any `r#`.
    pub name: String,
    /// The type as a grammar must write it: `Token<'src>`, or `Token<&'src str>` for
    /// `#[logos(type S = &str)] enum Token<S>`.
    pub ty: String,
    /// Whether it names an error type other than `()`.
    pub(crate) has_own_error: bool,
    /// `#[logos(crate = path)]`, else `::logos`.
    pub(crate) logos_path: String,
    /// Whether its lexer can always be made of a text and any extras, and gives `Result`s.
    pub(crate) takes_text: bool,
    pub(crate) has_extras: bool,
    pub(crate) patterns: Patterns,
    /// Two of them have one name if their `cfg`s exclude each other.
    pub variants: Vec<Variant>,
}

/// Every enum that derives `Logos`, however deep in the file.
///
/// One that a macro names, such as `enum $name`, counts only if there is no other. Its name and
/// type are then no Rust, and the grammar must give a `%token-type`.
pub fn read(rust: &str) -> Vec<LogosEnum> {
    let nodes = trees::nodes(rust);
    let derives = names_of_logos(&nodes);
    let mut rest = Trees::new(&nodes);
    let mut enums = Vec::new();
    while !rest.is_empty() {
        let attributes = Attributes::take(&mut rest);
        skip_visibility(&mut rest);
        if !rest.skip("enum") {
            rest.step_in();
        } else if derives_logos(&attributes, &derives) {
            enums.extend(take_enum(&mut rest, &attributes));
        }
    }
    let is_named = |found: &LogosEnum| !found.name.starts_with('$');
    if enums.iter().any(is_named) {
        enums.retain(is_named);
    }
    enums
}

/// `Logos`, and the `Lexer` of any `use logos::Logos as Lexer`.
fn names_of_logos<'a>(nodes: &[Node<'a>]) -> IndexSet<&'a str> {
    let renames = nodes.windows(3).filter(|run| run[0].text() == "Logos" && run[1].text() == "as");
    renames.map(|run| run[2].text()).chain(["Logos"]).collect()
}

fn derives_logos(attributes: &Attributes<'_>, names: &IndexSet<&str>) -> bool {
    let mut paths = attributes.named("derive").flat_map(Trees::split_at_commas);
    paths.any(|path| path.pieces().last().is_some_and(|last| names.contains(last.text)))
}

/// `pub`, `pub(crate)`, or a macro's `$visibility`.
fn skip_visibility(rest: &mut Trees<'_>) {
    if rest.skip("pub") {
        rest.take_group("(");
    } else if rest.skip("$") {
        rest.take_word();
    }
}

/// What follows the word `enum`.
fn take_enum(rest: &mut Trees<'_>, attributes: &Attributes<'_>) -> Option<LogosEnum> {
    let sigil = if rest.skip("$") { "$" } else { "" };
    let name = format!("{sigil}{}", rest.take_word()?.text);
    let parameters = rest.take_angled().unwrap_or_default();
    // A `where` clause can have braces only in angle brackets.
    while !matches!(rest.peek()?, "{" | ";" | "}") {
        rest.skip_tree_or_angled();
    }
    let body = rest.take_group("{")?;
    let options = Options::read(attributes);
    let generics = Generics::new(&name, parameters, &options);
    let variants = variants::read(body, &generics, &options.logos_path);
    let mut patterns = options.patterns;
    patterns.all.extend(variants.iter().flat_map(|variant| variant.patterns.iter().cloned()));
    let is_unusual = options.has_own_source
        || attributes.is_derive_conditional
        || options.lifetime == Some("none")
        || variants.iter().any(|variant| variant.is_error);
    Some(LogosEnum {
        takes_text: !is_unusual,
        has_extras: options.has_extras,
        patterns,
        name: name.trim_start_matches("r#").to_owned(),
        variants,
        ty: generics.enum_type,
        has_own_error: options.has_own_error,
        logos_path: options.logos_path,
    })
}
