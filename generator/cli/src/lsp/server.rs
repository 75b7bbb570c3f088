//! The main loop: it keeps the texts up to date, has them checked, and tells the editor.

use std::io::{self, Write};
use std::mem::take;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::mpsc::{self, Sender};
use std::thread;

use indexmap::{IndexMap, IndexSet};
use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::{CodeActionParams, PublishDiagnosticsParams};
use serde_json::{Value, from_value, json};

use super::checker::{self, Checked, Finding, Job};
use super::documents;
use super::places::{self, Spot};
use super::requests::{self, Answer, refusal};
use super::transport::{self, Malformed};
use super::workspace::Workspace;

/// As much as the main thread has, for which the limits on nesting are made.
const STACK_BYTES: usize = 8 << 20;

enum Event {
    Read(Result<Message, Malformed>),
    Checked(Checked),
    Closed,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Serving,
    ShutDown,
}

/// Serves on standard input and output. Says whether the editor shut it down before the end.
pub(crate) fn serve() -> io::Result<bool> {
    let ((sender, events), (jobs, queue)) = (mpsc::channel(), mpsc::channel());
    let reader = sender.clone();
    thread::Builder::new().spawn(move || {
        let mut input = io::stdin().lock();
        let messages = std::iter::from_fn(|| transport::read(&mut input)).map(Event::Read);
        messages.chain([Event::Closed]).all(|event| reader.send(event).is_ok())
    })?;
    let report = move |checked| drop(sender.send(Event::Checked(checked)));
    thread::Builder::new().stack_size(STACK_BYTES).spawn(move || checker::run(&queue, report))?;

    let (workspace, grammars, waiting, revision) = Default::default();
    let (output, phase) = (io::stdout().lock(), Phase::Starting);
    let mut server = Server { output, phase, jobs, workspace, grammars, waiting, revision };
    for event in events {
        match event {
            Event::Closed => break,
            Event::Read(Ok(Message::Notification(it))) if it.method == "exit" => break,
            Event::Read(Ok(Message::Notification(it))) => server.notification(it)?,
            Event::Read(Ok(Message::Request(it))) => server.request(it)?,
            Event::Read(Ok(Message::Response(_))) => {}
            Event::Read(Err(malformed)) => malformed.write(&mut server.output)?,
            Event::Checked(checked) => server.checked(checked)?,
        }
    }
    Ok(server.phase == Phase::ShutDown)
}

struct Server<W> {
    output: W,
    phase: Phase,
    jobs: Sender<Job>,
    workspace: Workspace,
    grammars: IndexMap<PathBuf, State>,
    /// The requests for code actions whose grammars are being checked.
    waiting: Vec<(RequestId, Spot)>,
    revision: u64,
}

#[derive(Default)]
struct State {
    /// The revision that is being checked. Until it is, the findings are stale.
    awaited: Option<u64>,
    findings: Vec<Finding>,
}

impl<W: Write> Server<W> {
    fn respond(&mut self, id: RequestId, response_result: Answer) -> io::Result<()> {
        Message::from(Response { id, response_result }).write(&mut self.output)
    }

    fn request(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        let answer = match (self.phase, method.as_str()) {
            (Phase::Starting, "initialize") => {
                self.phase = Phase::Serving;
                let info = json!({ "name": "anoa", "version": env!("CARGO_PKG_VERSION") });
                Ok(json!({ "capabilities": requests::capabilities(), "serverInfo": info }))
            }
            (Phase::Starting, _) => {
                Err(refusal(ErrorCode::ServerNotInitialized, "`initialize` comes first"))
            }
            (Phase::ShutDown, _) | (_, "initialize") => {
                Err(refusal(ErrorCode::InvalidRequest, "this comes too late"))
            }
            (_, "shutdown") => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (_, "textDocument/codeAction") => match from_value::<CodeActionParams>(params) {
                Ok(it) => {
                    self.waiting.push((
                        id,
                        Spot { file: places::path(&it.text_document.uri), range: it.range },
                    ));
                    return self.offer_actions();
                }
                Err(why) => Err(refusal(ErrorCode::InvalidParams, why.to_string())),
            },
            _ => catch_unwind(AssertUnwindSafe(|| {
                requests::answer(&self.workspace, &method, params)
            }))
            .unwrap_or_else(|_| Err(refusal(ErrorCode::InternalError, "this is a bug in Anoa"))),
        };
        self.respond(id, answer)
    }

    fn notification(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        match method.as_str() {
            _ if self.phase != Phase::Serving => Ok(()),
            "$/cancelRequest" => {
                let id = from_value::<RequestId>(params["id"].clone()).ok();
                self.give_up(|it| Some(it) == id.as_ref(), ErrorCode::RequestCanceled)
            }
            // A file that no editor has open may have changed.
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => self.check(None),
            _ => match documents::update(&mut self.workspace, &method, params) {
                Some(change) => {
                    self.give_up(|_| true, ErrorCode::ContentModified)?;
                    self.check(Some(change))
                }
                None => Ok(()),
            },
        }
    }

    fn give_up(
        &mut self,
        is_meant: impl Fn(&RequestId) -> bool,
        code: ErrorCode,
    ) -> io::Result<()> {
        let (meant, others): (Vec<_>, _) =
            take(&mut self.waiting).into_iter().partition(|it| is_meant(&it.0));
        self.waiting = others;
        meant
            .into_iter()
            .try_for_each(|(id, _)| self.respond(id, Err(refusal(code, "no longer wanted"))))
    }

    /// Has the grammars checked that a change bears on, or else all.
    fn check(&mut self, change: Option<documents::Change>) -> io::Result<()> {
        let of_file = |roots: &IndexMap<_, Vec<_>>| {
            change.as_ref().and_then(|it| roots.get(&it.file).cloned())
        };
        let before = of_file(&self.workspace.groups);
        if change.as_ref().is_none_or(|it| it.may_regroup) {
            self.workspace.regroup();
        }
        let changed: Vec<PathBuf> =
            before.into_iter().chain(of_file(&self.workspace.groups)).flatten().collect();
        let wanted: IndexSet<PathBuf> = self.workspace.groups.values().flatten().cloned().collect();
        let gone = self.grammars.extract_if(.., |root, _| !wanted.contains(root));
        let cleared = gone.flat_map(|(_, state)| state.findings).map(|it| it.spot.file).collect();
        self.publish(cleared)?;
        for root in wanted {
            let is_due =
                change.is_none() || changed.contains(&root) || !self.grammars.contains_key(&root);
            if let Some(source) = is_due.then(|| self.workspace.load(&root)).flatten() {
                self.revision += 1;
                self.grammars.entry(root.clone()).or_default().awaited = Some(self.revision);
                self.jobs
                    .send(Job { root, revision: self.revision, source })
                    .map_err(io::Error::other)?;
            }
        }
        self.offer_actions()
    }

    fn checked(&mut self, Checked { root, revision, findings }: Checked) -> io::Result<()> {
        let Some(state) = self.grammars.get_mut(&root).filter(|it| it.awaited == Some(revision))
        else {
            return Ok(());
        };
        let old = std::mem::replace(state, State { awaited: None, findings });
        let open =
            self.workspace.groups.iter().filter(|(_, roots)| roots.contains(&root)).map(|it| it.0);
        let found = old.findings.iter().chain(&state.findings).map(|it| &it.spot.file);
        let files = open.chain(found).cloned().collect();
        self.publish(files)?;
        self.offer_actions()
    }

    fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.grammars.values().flat_map(|state| &state.findings)
    }

    fn publish(&mut self, files: IndexSet<PathBuf>) -> io::Result<()> {
        for file in files {
            let Some(uri) = places::uri(&self.workspace, &file) else { continue };
            let mut diagnostics = Vec::new();
            for finding in self.findings().filter(|finding| finding.spot.file == file) {
                // Two grammars may say the same of a file that they share.
                diagnostics.extend(
                    Some(finding.diagnostic(&self.workspace))
                        .filter(|it| !diagnostics.contains(it)),
                );
            }
            let version = self.workspace.documents.get(&file).map(|document| document.version);
            let params = PublishDiagnosticsParams { uri, diagnostics, version };
            Message::from(Notification::new("textDocument/publishDiagnostics".to_owned(), params))
                .write(&mut self.output)?;
        }
        Ok(())
    }

    /// Answers the requests for code actions, unless the findings are stale.
    fn offer_actions(&mut self) -> io::Result<()> {
        if self.grammars.values().any(|state| state.awaited.is_some()) {
            return Ok(());
        }
        for (id, spot) in take(&mut self.waiting) {
            let findings = self.findings().filter(|finding| finding.touches(&spot));
            let mut actions: Vec<_> =
                findings.flat_map(|finding| finding.actions(&self.workspace)).collect();
            let mut titles = IndexSet::new();
            actions.retain(|action| titles.insert(action.title.clone()));
            self.respond(id, Ok(json!(actions)))?;
        }
        Ok(())
    }
}
