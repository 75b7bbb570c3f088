//! A quoted token, with C's escapes, goes in; its text and its spelling in Bison come out.

use std::iter::Peekable;
use std::str::Chars;

/// `'+'` or `"while"`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Literal {
    /// As Bison prints it, which also tells literals apart: a string as it was written, and a
    /// character in one standard form.
    pub quoted: String,
    /// What it stands for.
    pub value: String,
}

const ESCAPES: [(char, char); 9] = [
    ('a', '\x07'),
    ('b', '\x08'),
    ('f', '\x0c'),
    ('n', '\n'),
    ('r', '\r'),
    ('t', '\t'),
    ('v', '\x0b'),
    ('\\', '\\'),
    ('\'', '\''),
];

impl Literal {
    /// Reads a literal with its quotes, or says what is wrong with it.
    pub fn parse(written: &str) -> Result<Self, &'static str> {
        let mut value = String::new();
        let mut rest = written[1..written.len() - 1].chars().peekable();
        while let Some(character) = rest.next() {
            value.push(match character {
                '\\' => {
                    unescape(&mut rest).ok_or("this literal has an escape that is not valid")?
                }
                _ => character,
            });
        }
        let mut characters = value.chars();
        match (written.starts_with('\''), characters.next(), characters.next()) {
            (true, None, _) => Err("this character literal is empty"),
            (true, Some(character), None) => Ok(Self::character(character)),
            _ => Ok(Self { quoted: written.to_owned(), value }),
        }
    }

    pub fn character(character: char) -> Self {
        let quoted = match ESCAPES.iter().find(|(_, meaning)| *meaning == character) {
            Some((letter, _)) => format!("'\\{letter}'"),
            None if character.is_control() => format!("'\\{:03o}'", u32::from(character)),
            None => format!("'{character}'"),
        };
        Self { quoted, value: character.into() }
    }

    /// The character literal for one character, else the string.
    pub fn of_text(value: &str) -> Self {
        let mut characters = value.chars();
        match (characters.next(), characters.next()) {
            (Some(character), None) => Self::character(character),
            _ => Self { quoted: format!("{value:?}"), value: value.to_owned() },
        }
    }

    pub fn is_string(&self) -> bool {
        self.quoted.starts_with('"')
    }
}

/// The character that the text after a backslash stands for.
fn unescape(rest: &mut Peekable<Chars<'_>>) -> Option<char> {
    if rest.peek()?.is_digit(8) {
        return number(rest, 8, 3);
    }
    match rest.next()? {
        'x' => number(rest, 16, 2),
        'u' if rest.next_if_eq(&'{').is_some() => {
            number(rest, 16, 6).filter(|_| rest.next() == Some('}'))
        }
        'u' => number(rest, 16, 4),
        'U' => number(rest, 16, 8),
        same if same.is_ascii_punctuation() => Some(same),
        letter => ESCAPES.iter().find(|escape| escape.0 == letter).map(|escape| escape.1),
    }
}

fn number(rest: &mut Peekable<Chars<'_>>, radix: u32, most_digits: usize) -> Option<char> {
    let digits = std::iter::from_fn(|| rest.next_if(|digit| digit.is_digit(radix)));
    let digits: String = digits.take(most_digits).collect();
    char::from_u32(u32::from_str_radix(&digits, radix).ok()?)
}
