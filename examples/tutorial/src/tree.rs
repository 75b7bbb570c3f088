//! What the parser builds.

use std::ops::Range;

#[derive(Debug)]
pub enum Statement<'src> {
    Let(&'src str, Expr<'src>),
    Print(Vec<Expr<'src>>),
    Repeat(Expr<'src>, Vec<Self>),
}

#[derive(Debug)]
pub enum Expr<'src> {
    Number(f64),
    Variable(&'src str, Range<usize>),
    Negate(Box<Self>),
    Binary(Box<Self>, char, Box<Self>),
}

impl Expr<'_> {
    pub fn binary(left: Self, operator: char, right: Self) -> Result<Self, &'static str> {
        let expr = Self::Binary(Box::new(left), operator, Box::new(right));
        if expr.height() > 100 { Err("this expression is too long") } else { Ok(expr) }
    }

    fn height(&self) -> usize {
        match self {
            Self::Number(_) | Self::Variable(..) => 1,
            Self::Negate(operand) => 1 + operand.height(),
            Self::Binary(left, _, right) => 1 + left.height().max(right.height()),
        }
    }
}
