//! A grammar goes in; what `anoa check` says of it comes out, each place with its own fixes.

use std::sync::Arc;

use anoa::internals::diagnostic::{Diagnostic, Footer, Source, Span};
use anoa::internals::explain::Detail;
use anoa::internals::pipeline::{self, Options};
use anoa::internals::syntax::Reading;

use super::project::{Place, Project};
use super::remedies::{self, Fix};

pub(crate) struct Problem {
    pub(crate) diagnostic: Arc<Diagnostic>,
    span: Span,
    pub(crate) fixes: Vec<Fix>,
}

/// One warning for several names is a problem at each of them.
pub(crate) fn problems(project: &Project) -> Vec<Problem> {
    let (reading, detail) = (Reading::AnyLanguage, Detail::FirstFew);
    let options = Options { reading, algorithm: None, detail, deny_warnings: false };
    let mut all = Vec::new();
    for diagnostic in pipeline::analyse(&project.source, options).1.into_iter().map(Arc::new) {
        let is_own =
            |at: usize, text: &str| at == 0 || (text.is_empty() && diagnostic.lint.is_some());
        for (_, &(span, _)) in
            diagnostic.labels.iter().enumerate().filter(|(at, it)| is_own(*at, &it.1))
        {
            let fixes = remedies::fixes(project, &diagnostic, span);
            all.push(Problem { diagnostic: Arc::clone(&diagnostic), span, fixes });
        }
    }
    all
}

impl Problem {
    fn source<'p>(&'p self, project: &'p Project) -> &'p Source {
        self.diagnostic.file.as_deref().unwrap_or(&project.source)
    }

    pub(crate) fn place<'p>(&'p self, project: &'p Project) -> Place<'p> {
        Place { source: self.source(project), span: self.span }
    }

    /// With what a terminal shows under the source, a conflict's example included.
    pub(crate) fn message(&self) -> String {
        let Diagnostic { message, labels, footers, .. } = &*self.diagnostic;
        let here = Some(labels[0].1.clone()).filter(|text| !text.is_empty());
        let footers = footers.iter().map(|footer| match footer {
            Footer::Note(text) => format!("note: {text}"),
            Footer::Help(text) => format!("help: {text}"),
        });
        [message.clone()].into_iter().chain(here).chain(footers).collect::<Vec<_>>().join("\n")
    }

    pub(crate) fn related<'p>(
        &'p self,
        project: &'p Project,
    ) -> impl Iterator<Item = (Place<'p>, &'p str)> {
        let others = self.diagnostic.labels.iter().filter(|(span, _)| *span != self.span);
        others.map(|(span, text)| {
            (
                Place { source: self.source(project), span: *span },
                if text.is_empty() { "here too" } else { text },
            )
        })
    }
}
