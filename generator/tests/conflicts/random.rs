//! Random grammars as text, which a fix is typed into as an author would type it.

use anoa::internals::explain::{Edit, Level, Ranked};
use anoa::internals::grammar::{Algorithm, Associativity, Grammar};

const NONTERMINALS: [&str; 4] = ["a", "b", "c", "d"];
const TOKENS: [&str; 4] = ["'x'", "'y'", "'z'", "'+'"];
const ACTION: &str = "{}";

/// SplitMix64.
struct Dice(u64);

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % limit as u64) as usize
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}

#[derive(Clone)]
pub struct Draft {
    algorithm: Algorithm,
    declarations: Vec<String>,
    levels: Vec<String>,
    alternatives: Vec<Alternative>,
}

#[derive(Clone)]
struct Alternative {
    lhs: &'static str,
    /// Each a symbol or an action, and its `?`, `*` or `+`.
    elements: Vec<(String, &'static str)>,
    precedence: Option<String>,
}

impl Draft {
    pub fn new(seed: u64) -> Self {
        let dice = &mut Dice(seed);
        let nonterminals = &NONTERMINALS[..2 + dice.below(NONTERMINALS.len() - 1)];
        let mut alternatives: Vec<Alternative> = Vec::new();
        for &lhs in nonterminals {
            if lhs != nonterminals[0] && dice.below(2) == 0 {
                alternatives.extend(idiom(dice, lhs));
                continue;
            }
            for index in 0..1 + dice.below(3) {
                let mut elements = Vec::new();
                // Alternatives that begin alike are where conflicts come from.
                if index > 0 && dice.below(6) == 0 {
                    elements.clone_from(&alternatives[alternatives.len() - 1].elements);
                }
                elements.extend((0..dice.below(4)).flat_map(|_| element(dice, nonterminals)));
                alternatives.push(Alternative { lhs, elements, precedence: None });
            }
        }
        let mut levels = Vec::new();
        for token in TOKENS {
            if dice.below(8) == 0 {
                let directive = dice.pick(&["%left", "%right", "%nonassoc", "%precedence"]);
                levels.push(format!("{directive} {token}"));
            }
        }
        let starts = if dice.below(5) == 0 { nonterminals } else { &nonterminals[..1] };
        let mut declarations = vec![format!("%token END 0\n%start {}", starts.join(" "))];
        declarations.extend((dice.below(8) == 0).then(|| "%fallback 'x' 'y'".to_owned()));
        let algorithm =
            if dice.below(2) == 0 { Algorithm::Lalr } else { dice.pick(&Algorithm::ALL) };
        Self { algorithm, declarations, levels, alternatives }
    }

    pub fn text(&self) -> String {
        self.layout().0
    }

    /// The text, and where each element of each alternative ends in it; the last is its `;`.
    fn layout(&self) -> (String, Vec<Vec<usize>>) {
        let lines = [self.declarations.join("\n"), self.levels.join("\n")].join("\n");
        let mut text = format!("%define lr.type {}\n{lines}\n%%\n", self.algorithm.keyword());
        let mut ends = Vec::new();
        for Alternative { lhs, elements, precedence } in &self.alternatives {
            text += &format!("{lhs}:{}", if elements.is_empty() { " %empty" } else { "" });
            let mut own = Vec::new();
            for (symbol, repeat) in elements {
                text += &format!(" {symbol}{repeat}");
                own.push(text.len());
            }
            text.extend(precedence.iter().map(|name| format!(" %prec {name}")));
            text += " ;\n";
            own.push(text.len());
            ends.push(own);
        }
        (text, ends)
    }

    /// The alternative and the element at a place in the text.
    fn locate(&self, at: usize) -> (usize, usize) {
        let (_, ends) = self.layout();
        let alternative = ends.iter().position(|own| own.iter().any(|&end| at < end)).unwrap();
        (alternative, ends[alternative].partition_point(|&end| end <= at))
    }

    /// `grammar` is what this draft reads as.
    pub fn edited(&self, grammar: &Grammar, edits: &[Edit]) -> Self {
        let mut new = self.clone();
        let name = |id| grammar.nonterminals[id].name.as_str();
        // From the end, so that the places of actions stay as they are.
        let mut edits: Vec<&Edit> = edits.iter().collect();
        edits.sort_by_key(|edit| match edit {
            Edit::DelayAction(id) | Edit::MergeAction(id) => u32::MAX - id.0,
            _ => 0,
        });
        for edit in edits {
            match *edit {
                Edit::Declare(ref level) => {
                    let at = if level.is_loosest { 0 } else { new.levels.len() };
                    new.levels.insert(at, precedence_line(grammar, level));
                }
                Edit::Associate(token) => {
                    let name = &grammar.tokens[token].name;
                    let line = new.levels.iter_mut().find(|line| line.ends_with(name)).unwrap();
                    *line = line.replace("%precedence", "%left");
                }
                Edit::Prec(rule, ref name) => {
                    let (at, _) = self.locate(grammar.rules[rule].span.start);
                    new.alternatives[at].precedence = Some(name.clone());
                }
                Edit::Inline(id) => new.declarations.push(format!("%inline {}", name(id))),
                Edit::Repeat(id, ref symbols) => {
                    let names = grammar.names(symbols);
                    let item = if symbols.len() == 1 { names } else { format!("({names})") };
                    new.alternatives.retain(|one| one.lhs != name(id));
                    new.replace(name(id), &format!("({item}*)"));
                }
                Edit::Optional(id) => {
                    new.alternatives.retain(|one| one.lhs != name(id) || !one.elements.is_empty());
                    new.replace(name(id), &format!("({}?)", name(id)));
                }
                Edit::Remove(rule) => {
                    new.alternatives.remove(self.locate(grammar.rules[rule].span.start).0);
                }
                Edit::DelayAction(id) => {
                    let (alternative, at) = self.locate(grammar.nonterminals[id].span.start);
                    new.alternatives[alternative].elements.swap(at, at + 1);
                }
                Edit::MergeAction(id) => {
                    let (alternative, at) = self.locate(grammar.nonterminals[id].span.start);
                    new.alternatives[alternative].elements.remove(at);
                }
                Edit::Algorithm(algorithm) => new.algorithm = algorithm,
            }
        }
        new
    }

    fn replace(&mut self, old: &str, new: &str) {
        for (symbol, _) in self.alternatives.iter_mut().flat_map(|one| &mut one.elements) {
            if symbol == old {
                *symbol = new.to_owned();
            }
        }
    }
}

/// Rules of a shape that real grammars are full of, and chance seldom makes.
fn idiom(dice: &mut Dice, lhs: &'static str) -> Vec<Alternative> {
    let [x, y, z] = [(); 3].map(|()| dice.pick(&TOKENS));
    let sides: &[&[&str]] = match dice.below(6) {
        0 => &[&[], &[x]],
        1 => &[&[], &[lhs, x]],
        2 => &[&[], &[lhs, x], &[lhs, y, z]],
        3 => &[&[x], &[lhs, y, lhs], &[z, lhs]],
        4 => &[&[x], &[y, lhs], &[y, lhs, z, lhs]],
        _ => &[&[x], &[y]],
    };
    let elements = |side: &[&str]| side.iter().map(|&symbol| (symbol.to_owned(), "")).collect();
    sides
        .iter()
        .map(|side| Alternative { lhs, elements: elements(side), precedence: None })
        .collect()
}

/// A symbol, now and then with an action before it.
fn element(dice: &mut Dice, nonterminals: &[&'static str]) -> Vec<(String, &'static str)> {
    let symbol = match dice.below(60) {
        0 => "error",
        1 => "END",
        2..24 => dice.pick(&nonterminals[1..]),
        24..28 => dice.pick(nonterminals),
        _ => dice.pick(&TOKENS),
    };
    let repeat = if dice.below(12) == 0 { dice.pick(&["?", "*", "+"]) } else { "" };
    let action = (dice.below(20) == 0).then(|| (ACTION.to_owned(), ""));
    action.into_iter().chain([(symbol.to_owned(), repeat)]).collect()
}

fn precedence_line(grammar: &Grammar, level: &Level) -> String {
    let mut line = String::from(match level.associativity {
        Associativity::Left => "%left",
        Associativity::Right => "%right",
        Associativity::None => "%nonassoc",
        Associativity::Unstated => "%precedence",
    });
    for member in &level.members {
        line += " ";
        line += match member {
            Ranked::Token(token) => &grammar.tokens[*token].name,
            Ranked::New(name) => name,
        };
    }
    line
}
