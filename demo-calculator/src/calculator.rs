//! A line of text in; its value, or all that is wrong with it, out.

use std::collections::HashMap;

use crate::{calc, evaluation::Evaluation, fault::Failure, line::Line};

/// The variables that lines have set.
#[derive(Default)]
pub(crate) struct Calculator {
    variables: HashMap<String, f64>,
}

impl Calculator {
    /// The value of `text`, or `None` if it is blank. A failure changes no variable.
    pub(crate) fn evaluate(&mut self, text: &str) -> Result<Option<f64>, Failure> {
        let mut evaluation = Evaluation::new(&self.variables);
        let (line, errors) = calc::recover_text(text, &mut evaluation);

        // After a syntax error the actions ran on a repaired line, which nobody typed. What they
        // found wrong with it is no news to the user.
        let Some(line) = line.filter(|_| errors.is_empty()) else {
            return Err(Failure::Syntax(errors));
        };
        if let Some(fault) = evaluation.into_fault() {
            return Err(Failure::Arithmetic(fault));
        }

        Ok(match line {
            Line::Blank => None,
            Line::Value(value) => Some(value),
            Line::Assignment(name, value) => {
                self.variables.insert(name.to_owned(), value);
                Some(value)
            }
        })
    }
}
