//! A random grammar that uses all that steers a driver, and sentences for it.

use anoa::internals::pipeline::Analysis;
use anoa_tests::check;
use anoa_tests::random::Dice;

pub const INSERTED: u64 = 7;
pub const FALLEN_BACK: u64 = 9;

/// The kinds of loop that the generator writes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Inlined,
    Array,
    CodeOnVariants,
    CodeOnColumns,
}

impl Form {
    pub const ALL: [Self; 4] =
        [Self::Inlined, Self::Array, Self::CodeOnVariants, Self::CodeOnColumns];

    /// Text that a parser of this form has.
    pub fn mark(self) -> &'static str {
        match self {
            Self::Inlined => "inline(always))]\n        fn reduce_",
            Self::Array => "let __all",
            Self::CodeOnVariants => "__run.read()",
            Self::CodeOnColumns => "__run.read_split()",
        }
    }
}

/// What an action does when it has made its value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Effect {
    None,
    Errok,
    Clearin,
    Fail,
    Error,
}

pub struct Rule {
    lhs: char,
    pub rhs: Vec<&'static str>,
    /// `None` for a rule with no action, which passes its value up.
    pub effect: Option<Effect>,
}

pub struct Case {
    declarations: String,
    pub rules: Vec<Rule>,
    pub keeps_spans: bool,
    pub sentences: Vec<String>,
}

pub fn has_value(symbol: &str) -> bool {
    matches!(symbol, "X" | "a" | "b" | "c" | "d")
}

impl Rule {
    fn random(dice: &mut Dice, lhs: char, symbols: &[&'static str], can_fail: bool) -> Self {
        let length = [0, 1, 1, 2, 2, 3, 3][dice.below(7)];
        let rhs: Vec<_> = (0..length).map(|_| symbols[dice.below(symbols.len())]).collect();
        let effect = match dice.below(16) {
            ..12 if length == 1 && has_value(rhs[0]) => None,
            0 | 1 => Some(Effect::Errok),
            2 => Some(Effect::Clearin),
            3 if can_fail => Some(Effect::Fail),
            4 if can_fail => Some(Effect::Error),
            _ => Some(Effect::None),
        };
        Self { lhs, rhs, effect }
    }

    /// What the log calls it.
    pub fn title(&self) -> String {
        let effect = format!("{:?}", self.effect.unwrap()).to_lowercase();
        format!("{}: {} ${effect}", self.lhs, self.rhs.join(" "))
    }

    fn text(&self, keeps_spans: bool) -> String {
        let head = format!("{}: {}", self.lhs, self.rhs.join(" "));
        let Some(effect) = self.effect else { return format!("{head};\n") };
        let valued = self.rhs.iter().enumerate().filter(|(_, symbol)| has_value(symbol));
        let values: String = valued.map(|(at, _)| format!("${}, ", at + 1)).collect();
        let span = if keeps_spans { "@$" } else { "0..0" };
        let effect = match effect {
            Effect::None => "",
            Effect::Errok => "$errok;",
            Effect::Clearin => "$clearin;",
            Effect::Fail => "if it % 3 == 0 { $fail }",
            Effect::Error => "if it % 3 == 0 { return Err(it) }",
        };
        let title = self.title();
        format!("{head} {{ let it = log.note({title:?}, &[{values}], {span}); {effect} it }};\n")
    }
}

impl Case {
    pub fn random(dice: &mut Dice) -> Self {
        loop {
            let mut case = Self::draft(dice);
            let (analysis, _) = check(case.text(Form::Inlined), None);
            let is_whole = |one: &Analysis| one.grammar.rule_count() == case.rules.len();
            let Some(Analysis { grammar, table, .. }) =
                analysis.filter(|one| one.is_runnable && is_whole(one))
            else {
                continue;
            };
            let (shift_reduce, reduce_reduce) = table.conflict_counts();
            if reduce_reduce > 0 || table.rows.len() < 12 {
                continue;
            }
            case.declarations += &format!("%expect {shift_reduce}");
            case.sentences.extend((0..60).map(|number| {
                let sentence = dice.sentence(&grammar, number % 12).into_iter();
                let names = sentence.map(|token| grammar.tokens[token].name.to_lowercase());
                let mut letters: Vec<char> =
                    names.filter(|name| name.len() == 1).collect::<String>().chars().collect();
                for _ in 0..number % 3 {
                    dice.damage(&mut letters, &['x', 'y', 'z', 'k', 'k', '?', '#']);
                }
                letters.into_iter().collect()
            }));
            return case;
        }
    }

    fn draft(dice: &mut Dice) -> Self {
        let keeps_spans = dice.below(3) > 0;
        let mut declarations = String::new();
        for token in ["X", "Y", "Z"] {
            let kind = ["%token", "%left", "%right", "%nonassoc"][dice.below(4)];
            declarations += &format!("{kind} {token} ");
        }
        let options = [
            format!("%insert X {{ {INSERTED} }} "),
            format!("%fallback X {{ {FALLEN_BACK} }} K "),
            format!("%max-depth {} ", 3 + dice.below(4)),
        ];
        declarations.extend(options.into_iter().filter(|_| dice.below(2) == 0));
        let recovery = ["", "", "%define parse.lac full ", "%define parse.recovery nearest "];
        declarations += recovery[dice.below(recovery.len())];
        if keeps_spans {
            declarations += "%error-type { u64 } ";
        }

        let mut symbols = vec!["X", "Y", "Z", "K", "X", "Y", "Z", "a", "b", "c", "d", "b", "c"];
        let has_error_rules = dice.below(2) == 0;
        let mut rules = Vec::new();
        for lhs in 'a'..='d' {
            // The first alternatives have no `error`, so there are sentences without it.
            rules.push(Rule::random(dice, lhs, &symbols[..7], keeps_spans));
        }
        symbols.extend(["error", "error"].into_iter().filter(|_| has_error_rules));
        for lhs in "aabbcd".chars() {
            rules.push(Rule::random(dice, lhs, &symbols, keeps_spans));
        }
        if dice.below(4) == 0 {
            rules.push(Rule { lhs: 'a', rhs: vec!["Z", "b", "END"], effect: Some(Effect::None) });
        }
        Self { declarations, rules, keeps_spans, sentences: Vec::new() }
    }

    pub fn text(&self, form: Form) -> String {
        let (setting, filler) = match form {
            Form::Inlined => ("", String::new()),
            // More reductions than are inlined, under a start symbol of their own.
            Form::Array => {
                ("%start a filler", format!("filler: {} Y;", "{ drop(log.text()) } ".repeat(50)))
            }
            Form::CodeOnVariants => ("%define parse.backend code", String::new()),
            Form::CodeOnColumns => {
                ("%define parse.backend code %pattern K { Token::K }", String::new())
            }
        };
        let rules: String = self.rules.iter().map(|rule| rule.text(self.keeps_spans)).collect();
        format!(
            "%{{ use crate::transcript::{{Log, Token}}; %}} %token-type {{ Token }} \
             %parse-param {{ log: &Log }} %token <u64> X %token Y Z K END 0 %type <u64> a b c d\n\
             {setting} {} %%\n{rules}{filler}",
            self.declarations
        )
    }
}
