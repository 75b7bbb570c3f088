//! Random `%tree` grammars. The oracle derives a text from the rules as written, and with it the tree
//! that the docs promise; it shares no code with the generator.

use anoa::internals::diagnostic::has_errors;
use anoa::internals::table::{self, Packed};
use anoa_cli::algorithms::lossless::{Element, Grower};
use anoa_cli::algorithms::{interpreter::Interpreter, scanner::Scanner};
use anoa_tests::{check, random::Dice};

const RULES: usize = 5;

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Plain,
    Hidden,
    Inline,
    List,
}

enum Term {
    Keyword(usize),
    /// With the number of its label.
    Number(Option<usize>),
    Rule(usize, Option<usize>),
    Group(Vec<Alternative>, &'static str),
    /// A `%rule` that makes a node.
    Boxed(Box<Term>),
}

struct Alternative {
    terms: Vec<Term>,
    node: Option<usize>,
}

struct Grammar {
    rules: Vec<(Form, Vec<Alternative>)>,
}

struct Author {
    dice: Dice,
    names: usize,
}

impl Author {
    fn fresh(&mut self) -> usize {
        self.names += 1;
        self.names
    }

    fn maybe(&mut self) -> Option<usize> {
        (self.dice.below(2) == 0).then(|| self.fresh())
    }

    /// A rule uses only later ones, so every derivation ends.
    fn term(&mut self, rule: usize, depth: usize) -> Term {
        match self.dice.below(6) {
            0 | 1 if rule + 1 < RULES => {
                Term::Rule(rule + 1 + self.dice.below(RULES - rule - 1), self.maybe())
            }
            2 | 3 if depth < 2 => self.group(rule, depth, None),
            4 if depth < 2 => Term::Boxed(Box::new(Term::Number(None))),
            _ => Term::Number(self.maybe()),
        }
    }

    fn group(&mut self, rule: usize, depth: usize, mark: Option<&'static str>) -> Term {
        let all = (0..=self.dice.below(2)).map(|_| self.alternative(rule, depth + 1)).collect();
        Term::Group(all, mark.unwrap_or(["", "?", "*", "+"][self.dice.below(4)]))
    }

    /// Some have enough optional parts to be split.
    fn alternative(&mut self, rule: usize, depth: usize) -> Alternative {
        let mut terms = vec![Term::Keyword(self.fresh())];
        terms.extend((0..self.dice.below(3)).map(|_| self.term(rule, depth)));
        if depth == 0 && self.dice.below(4) == 0 {
            terms.extend((0..6).map(|_| self.group(rule, 1, Some("?"))));
        }
        Alternative { terms, node: self.maybe() }
    }

    fn grammar(&mut self) -> Grammar {
        let rule = |rule: usize| {
            let form = [Form::Plain, Form::Hidden, Form::List, Form::Inline]
                [self.dice.below(3 + usize::from(rule > 0))];
            let mut all: Vec<_> =
                (0..=self.dice.below(2)).map(|_| self.alternative(rule, 0)).collect();
            if form == Form::List {
                all.iter_mut().for_each(|one| one.node = None);
            } else if rule + 1 < RULES && self.dice.below(2) == 0 {
                all.push(Alternative { terms: vec![Term::Rule(rule + 1, None)], node: None });
            }
            (form, all)
        };
        Grammar { rules: (0..RULES).map(rule).collect() }
    }
}

impl Grammar {
    fn name(&self, rule: usize) -> String {
        format!("{}r{rule}", if self.rules[rule].0 == Form::Hidden { "_" } else { "" })
    }

    fn text(&self) -> String {
        let mut text =
            "%tree %regex NUM r\"[0-9]+\" %skip r\" +\" %skip NOTE r\"#[a-z]*\" %%\n".to_owned();
        for (rule, (form, all)) in self.rules.iter().enumerate() {
            let name = self.name(rule);
            text += &match form {
                Form::List => format!("{name}: %empty | {};\n", self.spell(all, &name)),
                Form::Inline => format!("%inline {name}: {};\n", self.spell(all, "")),
                _ => format!("{name}: {};\n", self.spell(all, "")),
            };
        }
        text + "%rule boxed(x): '<' x[inside] '>' %node Boxed;"
    }

    fn spell(&self, all: &[Alternative], lead: &str) -> String {
        let one = |Alternative { terms, node }: &Alternative| {
            let terms: String = terms.iter().map(|term| self.spell_term(term) + " ").collect();
            format!("{lead} {terms}{}", node.map_or(String::new(), |it| format!("%node N{it}")))
        };
        all.iter().map(one).collect::<Vec<_>>().join(" | ")
    }

    fn spell_term(&self, term: &Term) -> String {
        let label = |it: &Option<usize>| it.map_or(String::new(), |it| format!("[l{it}]"));
        match term {
            Term::Keyword(number) => format!("\"k{number}\""),
            Term::Number(own) => format!("NUM{}", label(own)),
            Term::Rule(rule, own) => {
                self.name(*rule) + &label(&own.filter(|_| self.is_one_node(*rule)))
            }
            Term::Group(all, mark) => format!("({}){mark}", self.spell(all, "")),
            Term::Boxed(inner) => format!("boxed({})", self.spell_term(inner)),
        }
    }

    fn passes(&self, alternative: &Alternative) -> bool {
        matches!(alternative.terms[..], [Term::Rule(only, _)] if self.is_one_node(only))
    }

    fn is_one_node(&self, rule: usize) -> bool {
        let (form, all) = &self.rules[rule];
        matches!(form, Form::Plain | Form::List)
            || all.iter().all(|one| one.node.is_some() || self.passes(one))
    }

    /// The children that the rule gives its parent. The words of the text go in `words`.
    fn derive(&self, rule: usize, dice: &mut Dice, words: &mut Vec<String>) -> String {
        let (form, all) = &self.rules[rule];
        let count = if *form == Form::List { dice.below(3) } else { 1 };
        let (mut inside, mut makes_node) = (String::new(), true);
        for _ in 0..count {
            let one = &all[dice.below(all.len())];
            inside += &self.derive_alternative(one, dice, words);
            let is_bare = matches!(form, Form::Hidden | Form::Inline) || self.passes(one);
            makes_node = one.node.is_none() && (rule == 0 || !is_bare);
        }
        if makes_node { format!("R{rule}({inside})") } else { inside }
    }

    fn derive_alternative(
        &self,
        one: &Alternative,
        dice: &mut Dice,
        words: &mut Vec<String>,
    ) -> String {
        let inside: String =
            one.terms.iter().map(|term| self.derive_term(term, dice, words)).collect();
        one.node.map_or(inside.clone(), |node| format!("N{node}({inside})"))
    }

    fn derive_term(&self, term: &Term, dice: &mut Dice, words: &mut Vec<String>) -> String {
        let label = |it: Option<usize>| it.map_or(String::new(), |it| format!("l{it}:"));
        let mut word = |word: String| {
            words.push(word.clone());
            word + " "
        };
        match term {
            Term::Keyword(number) => word(format!("k{number}")),
            Term::Number(own) => label(*own) + &word(dice.below(100).to_string()),
            Term::Rule(rule, own) => {
                label(own.filter(|_| self.is_one_node(*rule))) + &self.derive(*rule, dice, words)
            }
            Term::Group(all, mark) => {
                let count = match *mark {
                    "" => 1,
                    "+" => 1 + dice.below(2),
                    _ => dice.below(2 + usize::from(*mark == "*")),
                };
                (0..count)
                    .map(|_| self.derive_alternative(&all[dice.below(all.len())], dice, words))
                    .collect()
            }
            Term::Boxed(inner) => {
                words.push("<".into());
                let inner = self.derive_term(inner, dice, words);
                words.push(">".into());
                format!("Boxed(< inside:{inner}> )")
            }
        }
    }
}

fn is_trivia(element: &Element<'_>) -> bool {
    matches!(element.kind, "Trivia" | "Note")
}

fn outline(all: &[Element<'_>], at: usize, text: &str) -> String {
    let Element { kind, labels, range, children } = &all[at];
    let labels: String = labels.iter().map(|label| format!("{label}:")).collect();
    let Some(children) = children.clone() else {
        return format!("{labels}{} ", &text[range.clone()]);
    };
    let children = children.filter(|&child| !is_trivia(&all[child]));
    format!(
        "{labels}{kind}({})",
        children.map(|child| outline(all, child, text)).collect::<String>()
    )
}

fn assert_well_formed(all: &[Element<'_>], text: &str) {
    assert_eq!(all[0].range, 0..text.len());
    for children in all[1..].iter().filter_map(|one| one.children.clone()) {
        let ends = [all[children.clone()].first(), all[children].last()];
        assert!(!ends.into_iter().flatten().any(is_trivia), "{text}");
    }
}

#[test]
fn trees_are_as_the_rules_say_and_hold_any_text() {
    let (mut author, mut dice) = (Author { dice: Dice(15), names: 0 }, Dice(51));
    let (mut tried, mut split) = (0, 0);
    for _ in 0..120 {
        let written = author.grammar();
        let (analysis, diagnostics) = check(written.text(), None);
        let Some(analysis) = analysis.filter(|_| !has_errors(&diagnostics)) else {
            let is_conflict =
                |it: &anoa::internals::diagnostic::Diagnostic| it.message.contains("conflict");
            assert!(diagnostics.iter().any(is_conflict), "{}\n{diagnostics:?}", written.text());
            continue;
        };
        let grammar = &analysis.grammar;
        let packed = Packed::new(grammar, &table::compact(grammar, &analysis.table));
        let (interpreter, scanner) =
            (Interpreter::new(grammar, &packed), Scanner::new(grammar).unwrap());
        let grower = Grower::new(grammar, analysis.tree.as_ref().unwrap(), &packed);
        tried += 1;
        split += usize::from(grammar.nonterminals.iter().any(|it| it.name.contains(")? (")));
        for round in 0..12 {
            let mut words = Vec::new();
            let expected = written.derive(0, &mut dice, &mut words);
            let text: String =
                words.iter().map(|word| [" ", " #x "][dice.below(2)].to_owned() + word).collect();
            let (all, errors) = grower.grow(&interpreter, &scanner, &text);
            assert_eq!((outline(&all, 0, &text), errors), (expected, vec![]), "{}", written.text());
            assert_well_formed(&all, &text);

            words.extend(["é", "7", ">"].map(String::from));
            let garbage: String =
                (0..round).map(|_| words[dice.below(words.len())].clone() + " ").collect();
            let damaged = text[..dice.below(text.len() + 1)].to_owned() + &garbage;
            assert_well_formed(&grower.grow(&interpreter, &scanner, &damaged).0, &damaged);
        }
    }
    assert!(tried >= 40 && split >= 10, "{tried} {split}");
}
