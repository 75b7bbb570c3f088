//! The thread that finds a grammar's problems. Of the texts that wait for it, it takes the newest.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::mpsc::Receiver;

use anoa::internals::diagnostic::{Lint, Severity, Source};
use indexmap::IndexMap;
use lsp_types::{
    CodeAction, CodeActionKind, Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity,
    DiagnosticTag, NumberOrString,
};

use super::places::{Spot, spotted, workspace_edit};
use super::workspace::Workspace;
use crate::editor::problems::{Problem, problems};
use crate::editor::project::Project;

pub(super) struct Job {
    pub(super) root: PathBuf,
    pub(super) revision: u64,
    pub(super) source: Source,
}

pub(super) struct Checked {
    pub(super) root: PathBuf,
    pub(super) revision: u64,
    pub(super) findings: Vec<Finding>,
}

pub(super) struct Finding {
    pub(super) spot: Spot,
    diagnostic: Diagnostic,
    related: Vec<(Spot, String)>,
    fixes: Vec<(String, Vec<(Spot, String)>)>,
}

pub(super) fn run(jobs: &Receiver<Job>, report: impl Fn(Checked)) {
    let mut waiting = IndexMap::new();
    loop {
        waiting.extend(jobs.try_iter().map(|job| (job.root.clone(), job)));
        let next = waiting.pop().map(|(_, job)| job);
        let Some(Job { root, revision, source }) = next else {
            let Ok(job) = jobs.recv() else { return };
            waiting.insert(job.root.clone(), job);
            continue;
        };
        let check = || {
            let project = Project::new(source);
            problems(&project).iter().map(|problem| Finding::of(&project, problem)).collect()
        };
        // A fault of ours in one text must not end the help with the next.
        report(Checked {
            root,
            revision,
            findings: catch_unwind(AssertUnwindSafe(check)).unwrap_or_default(),
        });
    }
}

impl Finding {
    fn of(project: &Project, problem: &Problem) -> Self {
        let (spot, lint) = (Spot::of(problem.place(project)), problem.diagnostic.lint);
        let is_unused = matches!(lint, Some(Lint::UnusedToken | Lint::UnreachableNonterminal));
        let diagnostic = Diagnostic {
            range: spot.range,
            severity: Some(match problem.diagnostic.severity {
                Severity::Error => DiagnosticSeverity::ERROR,
                Severity::Warning => DiagnosticSeverity::WARNING,
                Severity::Note => DiagnosticSeverity::INFORMATION,
            }),
            code: lint.map(|lint| NumberOrString::String(lint.name().to_owned())),
            source: Some("anoa".to_owned()),
            message: problem.message(),
            tags: is_unused.then(|| vec![DiagnosticTag::UNNECESSARY]),
            ..Diagnostic::default()
        };
        let related = problem.related(project).map(|(place, text)| (place, text.to_owned()));
        let fixes = problem.fixes.iter().map(|fix| {
            (
                fix.title.clone(),
                spotted(fix.edits.iter().map(|(span, text)| (project.place(*span), text.clone()))),
            )
        });
        Self { spot, diagnostic, related: spotted(related), fixes: fixes.collect() }
    }

    pub(super) fn diagnostic(&self, workspace: &Workspace) -> Diagnostic {
        let related = self.related.iter().filter_map(|(spot, message)| {
            Some(DiagnosticRelatedInformation {
                location: spot.location(workspace)?,
                message: message.clone(),
            })
        });
        let related_information = Some(related.collect::<Vec<_>>()).filter(|all| !all.is_empty());
        Diagnostic { related_information, ..self.diagnostic.clone() }
    }

    /// Whether it is about this part of a file, if only by a related place.
    pub(super) fn touches(&self, wanted: &Spot) -> bool {
        let related =
            self.related.iter().filter(|_| self.diagnostic.code.is_none()).map(|one| &one.0);
        [&self.spot].into_iter().chain(related).any(|Spot { file, range }| {
            *file == wanted.file
                && range.start <= wanted.range.end
                && wanted.range.start <= range.end
        })
    }

    pub(super) fn actions(&self, workspace: &Workspace) -> impl Iterator<Item = CodeAction> {
        self.fixes.iter().enumerate().map(|(at, (title, edits))| CodeAction {
            title: title.clone(),
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![self.diagnostic(workspace)]),
            edit: Some(workspace_edit(workspace, edits)),
            is_preferred: Some(at == 0 && self.fixes.len() > 1),
            ..CodeAction::default()
        })
    }
}
