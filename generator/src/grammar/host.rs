//! Takes over the Rust around the rules, and faults what only another generator could use.

use super::lowering::Lowering;
use crate::diagnostic::{Diagnostic, Lint, Span};
use crate::syntax::Text;
use crate::syntax::code::{self, Kind};

/// Common types that are not `Copy`. Rustc would fault them in the runtime's terms.
const OWNING_TYPES: [&str; 8] =
    ["Arc", "BTreeMap", "Box", "HashMap", "Rc", "RefCell", "String", "Vec"];

impl Lowering<'_> {
    pub(super) fn read_host(&mut self) {
        self.grammar.code.is_foreign = self.file.is_foreign;
        if self.file.is_foreign {
            return;
        }
        let host = &self.file.host;
        let on_one_line = |ty: &Text| Text { text: code::one_line(&ty.text), span: ty.span };
        let code = &mut self.grammar.code;
        code.prologue.clone_from(&host.prologue);
        code.epilogue.clone_from(&host.epilogue);
        code.token_type = host.token_type.as_ref().map(on_one_line);
        code.error_type = host.error_type.as_ref().map(on_one_line);
        code.generics = host.generics.iter().flat_map(list_items).collect();
        for parameter in host.parameters.iter().flat_map(list_items) {
            self.read_parameter(parameter);
        }
        for Text { text, span } in self.grammar.code.generics.clone() {
            if has_default(&text) {
                self.report(
                    Diagnostic::error(span, "a parser's type parameter cannot have a default")
                        .help("remove the `= …`"),
                );
            }
        }
        for block in host.prologue.iter().chain(&host.epilogue) {
            self.check_block(block);
        }
        for directive in &self.file.foreign_directives {
            let (name, span) = (&directive.name, directive.span);
            let diagnostic = if directive.changes_meaning {
                Diagnostic::error(span, format!("`{name}` has no meaning in a Rust parser"))
            } else {
                Diagnostic::warning(Lint::IgnoredDirective, span, format!("`{name}` is ignored"))
            };
            self.report(diagnostic.help(directive.advice));
        }
    }

    fn read_parameter(&mut self, Text { text, span }: Text) {
        let parts = text.split_once(':').map(|(name, ty)| (name.trim(), ty.trim()));
        let is_name = |name: &str| {
            name.starts_with(|first: char| !first.is_numeric())
                && name.chars().all(code::is_word_character)
        };
        match parts.filter(|&(name, ty)| is_name(name) && !ty.is_empty() && !ty.starts_with(':')) {
            Some((name, _)) if self.grammar.code.parameters.iter().any(|known| known.0 == name) => {
                self.report(Diagnostic::error(span, format!("two parameters are called `{name}`")));
            }
            Some((name, ty)) if OWNING_TYPES.contains(&ty.split('<').next().unwrap_or(ty)) => {
                let error =
                    Diagnostic::error(span, "a parameter must be a reference or a `Copy` value");
                self.report(error.help(format!("write `{name}: &{ty}` or `{name}: &mut {ty}`")));
            }
            Some((name, ty)) => {
                let ty = Text { text: reborrowable(ty), span };
                self.grammar.code.parameters.push((name.to_owned(), ty));
            }
            None => {
                let error = Diagnostic::error(span, "this is not a Rust parameter");
                self.report(
                    error.help("write `%parse-param { name: Type }`, such as `{ env: &mut Env }`"),
                );
            }
        }
    }

    /// Catches what would spill out of the module that a prologue or epilogue is put in.
    fn check_block(&mut self, block: &Text) {
        let at = |start: usize| Span::new(block.span.start + start, block.span.start + start + 1);
        let mut open = Vec::new();
        for piece in code::pieces(&block.text, self.file.dialect) {
            let after = &block.text[piece.end()..];
            let error = match piece.text {
                "#" if after.starts_with("include") || after.starts_with("define") => {
                    Diagnostic::error(at(piece.start), "this is C, not Rust")
                        .help("write the prologue and the actions in Rust: `use crate::ast::Expr;`")
                }
                "{" => {
                    open.push(piece.start);
                    continue;
                }
                "}" if open.pop().is_none() => {
                    Diagnostic::error(at(piece.start), "this `}` closes nothing")
                }
                _ if piece.is_closed => continue,
                _ if piece.kind == Kind::Comment => {
                    Diagnostic::error(at(piece.start), "unclosed comment")
                }
                _ => Diagnostic::error(at(piece.start), "unclosed string"),
            };
            return self.report(error);
        }
        if let Some(&start) = open.first() {
            self.report(Diagnostic::error(at(start), "unclosed block"));
        }
    }
}

fn list_items(list: &Text) -> impl Iterator<Item = Text> {
    code::split_list(&list.text).into_iter().map(|part| Text {
        span: Span::new(list.span.start + part.start, list.span.start + part.end),
        text: code::one_line(&list.text[part]),
    })
}

/// `&mut T` for `&'a mut T`: each action borrows it anew, for less than all of `'a`.
fn reborrowable(ty: &str) -> String {
    match ty.strip_prefix("&'").and_then(|rest| rest.split_once(' ')) {
        Some((_, rest)) if rest.starts_with("mut ") => format!("&{rest}"),
        _ => ty.to_owned(),
    }
}

/// Whether a generic parameter has an `=` outside its angle brackets.
fn has_default(parameter: &str) -> bool {
    parameter.match_indices('=').any(|(at, _)| {
        let before = parameter[..at].replace("->", "");
        before.matches('<').count() == before.matches('>').count()
    })
}
