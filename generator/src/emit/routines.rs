//! A grammar and its tables go in; out comes the code that the parser can reach, and what each
//! piece of it needs.

use super::spelling::names::{Namer, snake_case};
use crate::containers::{BitSet, Id, IdVec};
use crate::diagnostic::Span;
use crate::grammar::{
    Action, ActionId, DeferredId, Grammar, Meaning, Operation, Routine, Rule, Step,
};
use crate::syntax::code;
use crate::table::{Packed, Work};

pub(crate) struct Routines<'g> {
    grammar: &'g Grammar,
    /// The reductions, then the makers of `%insert` values.
    pub(crate) reductions: Vec<Numbered<'g>>,
    /// Nothing for those that no reduction reaches.
    pub(crate) actions: IdVec<ActionId, Option<Function>>,
    pub(crate) deferred: IdVec<DeferredId, Option<Function>>,
}

/// A reduction, or the maker of an `%insert` value.
pub(crate) struct Numbered<'g> {
    pub(crate) number: usize,
    /// How many symbols it pops, and the row of GOTO for the one that it pushes. A maker has none.
    pub(crate) shape: Option<(usize, usize)>,
    pub(crate) name: String,
    pub(crate) title: String,
    pub(crate) span: Span,
    pub(crate) routine: &'g Routine,
}

#[derive(Clone)]
pub(crate) struct Function {
    pub(crate) name: String,
    pub(crate) needs: Needs,
}

/// What some code takes beyond its operands, and how it can end.
#[derive(Clone, Default)]
pub(crate) struct Needs {
    pub(crate) context: bool,
    /// The parse parameters, by their positions.
    pub(crate) parameters: BitSet<usize>,
    pub(crate) can_fail: bool,
}

impl<'g> Routines<'g> {
    pub(crate) fn new(grammar: &'g Grammar, packed: &Packed) -> Self {
        let code = &grammar.code;
        let mut namer = Namer::without(&["new", "reduce"]);
        let reductions = reductions(grammar, packed, &mut namer);

        let (mut actions, mut deferred) = (BitSet::new(), BitSet::new());
        let mut unread: Vec<&Routine> = reductions.iter().map(|one| one.routine).collect();
        while let Some(routine) = unread.pop() {
            for step in &routine.steps {
                match step.operation {
                    Operation::Action(id) => actions.extend([id]),
                    Operation::Resume(id) if deferred.insert(id) => {
                        unread.extend(&code.deferred[id].routines);
                    }
                    _ => {}
                }
            }
        }

        let (none, nothing) = (code.actions.map(|_| None), code.deferred.map(|_| None));
        let mut all = Self { grammar, reductions, actions: none, deferred: nothing };
        for id in actions.iter() {
            let action = &code.actions[id];
            let name = namer.name(snake_case(&action.stem, "rule"));
            all.actions[id] = Some(Function { name, needs: action_needs(action, grammar) });
        }
        for id in deferred.iter() {
            let deferred = &code.deferred[id];
            let name = namer.name(snake_case(&format!("resume {}", deferred.name), ""));
            all.deferred[id] = Some(Function { name, needs: all.needs(&deferred.routines) });
        }
        all
    }

    /// The function that a step calls, if it runs the author's code.
    pub(crate) fn callee(&self, step: &Step) -> Option<&Function> {
        match step.operation {
            Operation::Action(id) => self.actions[id].as_ref(),
            Operation::Resume(id) => self.deferred[id].as_ref(),
            _ => None,
        }
    }

    pub(crate) fn needs(&self, routines: &[Routine]) -> Needs {
        let mut needs =
            Needs { context: routines.iter().any(Routine::reads_spans), ..Needs::default() };
        for step in routines.iter().flat_map(|routine| &routine.steps) {
            if let Some(Function { needs: more, .. }) = self.callee(step) {
                needs.context |= more.context || step.blame.is_some();
                needs.parameters.union_with(&more.parameters);
                needs.can_fail |= more.can_fail;
            }
        }
        needs
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &'g Routine> {
        let deferred =
            self.grammar.code.deferred.enumerate().filter(|(id, _)| self.deferred[*id].is_some());
        self.reductions
            .iter()
            .map(|one| one.routine)
            .chain(deferred.flat_map(|(_, one)| &one.routines))
    }

    pub(crate) fn reached_actions(&self) -> impl Iterator<Item = (&'g Action, &Function)> {
        let actions = self.grammar.code.actions.iter().zip(self.actions.iter());
        actions.filter_map(|(action, function)| Some((action, function.as_ref()?)))
    }
}

fn action_needs(action @ Action { block, .. }: &Action, grammar: &Grammar) -> Needs {
    let parameters = grammar.written.host.parameters.iter().enumerate();
    let named = parameters
        .filter(|(_, (name, _))| code::mentions(&block.code.text, name.trim_start_matches("r#")));
    Needs {
        context: block.says(Meaning::Errok) || block.says(Meaning::Clearin) || action.names_error(),
        parameters: named.map(|(at, _)| at).collect(),
        can_fail: block.can_fail(),
    }
}

fn reductions<'g>(grammar: &'g Grammar, packed: &Packed, namer: &mut Namer) -> Vec<Numbered<'g>> {
    let mut all = Vec::new();
    let mut add = |number: usize, stem: &str, title, span, routine: &'g Routine| {
        let name = namer.name(format!("reduce_{}", snake_case(stem, "rule")));
        let row = packed.nonterminals.0.get(number);
        let shape = row.map(|&row| (packed.reductions[number].length, row as usize));
        all.push(Numbered { number, shape, name, title, span, routine });
    };
    for (number, reduction) in packed.reductions.iter().enumerate() {
        let routine = reduction.routine(grammar);
        match reduction.work {
            Work::Rule(id) => {
                let rule = &grammar.rules[id];
                add(number, &stem(grammar, rule), grammar.display_rule(id), rule.span, routine);
            }
            Work::Fallback(index) => {
                let keyword = &grammar.tokens[grammar.fallbacks[index].keyword];
                let title = format!("%fallback {}", keyword.name);
                add(number, &title, title.clone(), keyword.span, routine);
            }
        }
    }
    for (id, token) in grammar.tokens.enumerate() {
        if let Some(routine) = &token.insert {
            let title = format!("%insert {}", token.name);
            add(packed.reductions.len() + id.index(), &title, title.clone(), token.span, routine);
        }
    }
    all
}

fn stem(grammar: &Grammar, rule: &Rule) -> String {
    match rule.alternative {
        Some(id) => grammar.written.alternatives[id].stem.clone(),
        None => grammar.nonterminals[rule.lhs].display_name.replace('+', " list"),
    }
}
