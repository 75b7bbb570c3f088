//! A tree in, printed lines out.

use std::{collections::HashMap, io::Write, ops::Range};

use crate::tree::{Expr, Statement};

pub enum Stop {
    Undefined(Range<usize>),
    Output(std::io::Error),
}

#[derive(Default)]
pub struct Machine<'src> {
    variables: HashMap<&'src str, f64>,
}

impl<'src> Machine<'src> {
    pub fn run(&mut self, block: &[Statement<'src>]) -> Result<(), Stop> {
        block.iter().try_for_each(|statement| match statement {
            Statement::Let(name, expr) => {
                self.variables.insert(name, self.value(expr)?);
                Ok(())
            }
            Statement::Print(exprs) => {
                let words = exprs.iter().map(|expr| Ok(self.value(expr)?.to_string()));
                let line = words.collect::<Result<Vec<_>, _>>()?.join(" ");
                writeln!(std::io::stdout(), "{line}").map_err(Stop::Output)
            }
            Statement::Repeat(count, body) => {
                (0..self.value(count)? as u64).try_for_each(|_| self.run(body))
            }
        })
    }

    fn value(&self, expr: &Expr<'src>) -> Result<f64, Stop> {
        Ok(match expr {
            Expr::Number(value) => *value,
            Expr::Variable(name, span) => {
                *self.variables.get(name).ok_or_else(|| Stop::Undefined(span.clone()))?
            }
            Expr::Negate(operand) => -self.value(operand)?,
            Expr::Binary(left, '+', right) => self.value(left)? + self.value(right)?,
            Expr::Binary(left, '-', right) => self.value(left)? - self.value(right)?,
            Expr::Binary(left, '*', right) => self.value(left)? * self.value(right)?,
            Expr::Binary(left, _, right) => self.value(left)? / self.value(right)?,
        })
    }
}
