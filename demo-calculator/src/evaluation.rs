//! The arithmetic that the grammar's actions call: operands and their place in, a number out.
//!
//! An action that returned `Err` would end the parse and hide the syntax errors further on. So an
//! operation that fails notes the fault and yields NaN, and the parse goes on.

use std::{collections::HashMap, fmt::Display, ops::Range};

use crate::{builtins, fault::Fault};

type Span = Range<usize>;

/// The evaluation of one line.
pub(crate) struct Evaluation<'vars> {
    variables: &'vars HashMap<String, f64>,
    /// Only the first: later ones may be its consequences.
    fault: Option<Fault>,
}

impl<'vars> Evaluation<'vars> {
    pub(crate) fn new(variables: &'vars HashMap<String, f64>) -> Self {
        Self { variables, fault: None }
    }

    pub(crate) fn into_fault(self) -> Option<Fault> {
        self.fault
    }

    /// Passes on the result of an operation, which must be an ordinary number.
    pub(crate) fn finite(&mut self, result: f64, span: Span) -> f64 {
        if result.is_nan() {
            self.fail(span, "the result is not a real number")
        } else if result.is_infinite() {
            self.fail(span, "the result is out of range")
        } else {
            result
        }
    }

    pub(crate) fn divide(&mut self, dividend: f64, divisor: f64, span: Span) -> f64 {
        let divisor = self.divisor(divisor, span.clone());
        self.finite(dividend / divisor, span)
    }

    pub(crate) fn remainder(&mut self, dividend: f64, divisor: f64, span: Span) -> f64 {
        dividend % self.divisor(divisor, span)
    }

    pub(crate) fn power(&mut self, base: f64, exponent: f64, span: Span) -> f64 {
        let base = if exponent < 0.0 { self.divisor(base, span.clone()) } else { base };
        self.finite(base.powf(exponent), span)
    }

    pub(crate) fn variable(&mut self, name: &str, span: Span) -> f64 {
        match builtins::constant(name).or_else(|| self.variables.get(name).copied()) {
            Some(value) => value,
            None if builtins::function(name).is_some() => {
                self.fail(span, format_args!("'{name}' is a function: write {name}(...)"))
            }
            None => self.fail(span, format_args!("unknown name '{name}'")),
        }
    }

    /// Passes on the name that an assignment sets, which must not be a constant's.
    pub(crate) fn assignable<'src>(&mut self, name: &'src str, span: Span) -> &'src str {
        if builtins::constant(name).is_some() {
            self.fail(span, format_args!("'{name}' is a constant"));
        }
        name
    }

    pub(crate) fn call(
        &mut self,
        name: &str,
        name_span: Span,
        arguments: &[f64],
        span: Span,
    ) -> f64 {
        let Some(function) = builtins::function(name) else {
            return self.fail(name_span, format_args!("unknown function '{name}'"));
        };
        match function.apply(arguments) {
            Some(result) => self.finite(result, span),
            None => {
                let (arity, given) = (function.arity(), arguments.len());
                self.fail(span, format_args!("'{name}' takes {arity}, not {given}"))
            }
        }
    }

    fn divisor(&mut self, value: f64, span: Span) -> f64 {
        if value == 0.0 { self.fail(span, "division by zero") } else { value }
    }

    fn fail(&mut self, span: Span, message: impl Display) -> f64 {
        self.fault.get_or_insert_with(|| Fault { span, message: message.to_string() });
        f64::NAN
    }
}
