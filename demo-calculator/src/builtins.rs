//! A name in, the constant or function that it stands for out. `help.txt` lists them.

use std::f64::consts;

pub(crate) fn constant(name: &str) -> Option<f64> {
    match name {
        "pi" => Some(consts::PI),
        "e" => Some(consts::E),
        _ => None,
    }
}

pub(crate) fn function(name: &str) -> Option<Function> {
    use Function::{Binary, Fold, Unary};

    Some(match name {
        "abs" => Unary(f64::abs),
        "sqrt" => Unary(f64::sqrt),
        "cbrt" => Unary(f64::cbrt),
        "exp" => Unary(f64::exp),
        "ln" => Unary(f64::ln),
        "log2" => Unary(f64::log2),
        "log10" => Unary(f64::log10),
        "floor" => Unary(f64::floor),
        "ceil" => Unary(f64::ceil),
        "round" => Unary(f64::round),
        "sin" => Unary(f64::sin),
        "cos" => Unary(f64::cos),
        "tan" => Unary(f64::tan),
        "asin" => Unary(f64::asin),
        "acos" => Unary(f64::acos),
        "atan" => Unary(f64::atan),
        "atan2" => Binary(f64::atan2),
        "hypot" => Binary(f64::hypot),
        "min" => Fold(f64::min),
        "max" => Fold(f64::max),
        _ => return None,
    })
}

#[derive(Clone, Copy)]
pub(crate) enum Function {
    Unary(fn(f64) -> f64),
    Binary(fn(f64, f64) -> f64),
    Fold(fn(f64, f64) -> f64),
}

impl Function {
    /// The result, or `None` for a wrong number of arguments.
    pub(crate) fn apply(self, arguments: &[f64]) -> Option<f64> {
        match (self, arguments) {
            (Self::Unary(f), &[x]) => Some(f(x)),
            (Self::Binary(f), &[x, y]) => Some(f(x, y)),
            (Self::Fold(f), [_, _, ..]) => arguments.iter().copied().reduce(f),
            _ => None,
        }
    }

    /// How many arguments it takes, in words.
    pub(crate) fn arity(self) -> &'static str {
        match self {
            Self::Unary(_) => "1 argument",
            Self::Binary(_) => "2 arguments",
            Self::Fold(_) => "2 or more arguments",
        }
    }
}
