//! Lowers calls of parameterised rules: one nonterminal for each rule and list of arguments.

use super::expand::Scope;
use super::lists::STANDARD;
use super::lowering::Lowering;
use super::{NonterminalId, Symbol};
use crate::diagnostic::{Diagnostic, Span, closest, counted};
use crate::limits;
use crate::syntax::{Definition, Text};

/// Arguments that double at each call would fill the memory long before the nesting limit.
const LONGEST_NAME_OR_TYPE: usize = 50_000;

/// A call whose rules are still to be made.
pub(super) struct Instance<'f> {
    id: NonterminalId,
    definitions: Vec<&'f Definition>,
    arguments: Vec<Symbol>,
    depth: usize,
}

impl<'f> Lowering<'f> {
    pub(super) fn call(
        &mut self,
        rule: &Text,
        arguments: &[Symbol],
        span: Span,
        scope: &Scope<'f>,
    ) -> Symbol {
        if let Some(&undefined) = arguments.iter().find(|&&symbol| self.is_undefined(symbol)) {
            return undefined;
        }
        let name = self.call_name(&rule.text, arguments);
        let definitions = self.templates.get(rule.text.as_str()).cloned();
        let standard = STANDARD.iter().find(|standard| standard.0 == rule.text);
        let signatures: Vec<Vec<&str>> = match (&definitions, standard) {
            (Some(own), _) => own
                .iter()
                .map(|one| one.parameters.iter().map(|name| name.text.as_str()).collect())
                .collect(),
            (None, Some(standard)) => vec![standard.1.to_vec()],
            (None, None) => return self.refuse(rule, self.unknown_rule(rule)),
        };
        if let Some(parameters) =
            signatures.iter().find(|parameters| parameters.len() != arguments.len())
        {
            let (takes, given) = (counted(parameters.len(), "argument"), arguments.len());
            let error =
                Diagnostic::error(span, format!("`{}` takes {takes}, not {given}", rule.text));
            return self.refuse(
                rule,
                error.help(format!("write `{}({})`", rule.text, parameters.join(", "))),
            );
        }
        let Some(definitions) = definitions else {
            return self.standard(&rule.text, name, arguments, span);
        };

        let depth = scope.depth + 1;
        let typed = definitions
            .iter()
            .find(|definition| definition.ty.is_some())
            .unwrap_or(&definitions[0]);
        let ty = self.type_in(typed.ty.as_ref(), &bind(typed, arguments, depth));
        if depth > limits::NESTING
            || name.len().max(self.type_text(ty).len()) > LONGEST_NAME_OR_TYPE
        {
            // Its other calls would only say the same, as many times over.
            self.instances.clear();
            self.size += limits::RULE_SYMBOLS + 1;
            let error =
                Diagnostic::error(span, format!("the expansion of `{}` never ends", rule.text));
            let error = error.here("the arguments grow with each call");
            return self.refuse(
                rule,
                error.help("a `%rule` may call itself only with the same arguments"),
            );
        }
        self.shared(name, span, ty, |this, id| {
            if definitions.iter().any(|definition| definition.is_inline) {
                this.inlines.insert(id);
            }
            this.instances.push(Instance { id, definitions, arguments: arguments.to_vec(), depth });
        })
    }

    /// Depth first, so that an endless expansion meets the nesting limit early.
    pub(super) fn expand_instances(&mut self) {
        self.instances.reverse();
        while let Some(Instance { id, definitions, arguments, depth }) = self.instances.pop() {
            for definition in definitions {
                self.expand_definition(id, definition, &bind(definition, &arguments, depth));
            }
        }
    }

    pub(super) fn call_name(&self, rule: &str, arguments: &[Symbol]) -> String {
        let names: Vec<_> = arguments.iter().map(|&argument| self.grammar.name(argument)).collect();
        format!("{rule}({})", names.join(", "))
    }

    fn refuse(&mut self, rule: &Text, error: Diagnostic) -> Symbol {
        if !self.file.is_damaged {
            self.reject(error);
        }
        self.placeholder(&rule.text, rule.span)
    }

    fn unknown_rule(&self, Text { text: name, span }: &Text) -> Diagnostic {
        let error = Diagnostic::error(*span, format!("no parameterised rule is called `{name}`"));
        if self.symbols.contains_key(name) {
            return error
                .help(format!("for `{name}` and then a group, put a space before the `(`"));
        }
        let repeats = [("option", '?'), ("ioption", '?'), ("list", '*'), ("nonempty_list", '+')];
        if let Some((_, mark)) = repeats.iter().find(|repeat| repeat.0 == name) {
            return error.help(format!("for `{name}(x)`, write `x{mark}`"));
        }
        let known = self.templates.keys().copied().chain(STANDARD.map(|standard| standard.0));
        error.suggest(closest(name, known), format!("define it with `%rule {name}(…): … ;`"))
    }
}

fn bind<'f>(definition: &'f Definition, arguments: &[Symbol], depth: usize) -> Scope<'f> {
    let names = definition.parameters.iter().map(|name| name.text.as_str());
    Scope { arguments: names.zip(arguments.iter().copied()).collect(), depth }
}
