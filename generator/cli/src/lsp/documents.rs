//! The notifications by which the editor opens, changes and closes a text.

use std::path::PathBuf;

use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
};
use serde_json::{Value, from_value};

use super::places::{offset, path};
use super::workspace::{Document, Workspace};

pub(super) struct Change {
    pub(super) file: PathBuf,
    /// Whether it may change which files make up which grammars.
    pub(super) may_regroup: bool,
}

/// Nothing for another notification, or one that is malformed.
pub(super) fn update(workspace: &mut Workspace, method: &str, params: Value) -> Option<Change> {
    let (file, may_regroup) = match method {
        "textDocument/didOpen" => {
            let opened = from_value::<DidOpenTextDocumentParams>(params).ok()?.text_document;
            let (file, text) = (path(&opened.uri), String::new());
            let mut document =
                Document { uri: opened.uri, version: opened.version, text, has_crlf: false };
            replace(&mut document, 0..0, &opened.text);
            workspace.documents.insert(file.clone(), document);
            (file, true)
        }
        "textDocument/didChange" => {
            let changed = from_value::<DidChangeTextDocumentParams>(params).ok()?;
            let file = path(&changed.text_document.uri);
            let document = workspace.documents.get_mut(&file)?;
            let included = inclusions(&document.text);
            for change in changed.content_changes {
                let ends =
                    change.range.map(|it| [it.start, it.end].map(|at| offset(&document.text, at)));
                let [start, end] = ends.unwrap_or([0, document.text.len()]);
                replace(document, start..end.max(start), &change.text);
            }
            document.version = changed.text_document.version;
            (file, included != inclusions(&document.text))
        }
        "textDocument/didClose" => {
            let file =
                path(&from_value::<DidCloseTextDocumentParams>(params).ok()?.text_document.uri);
            workspace.documents.shift_remove(&file)?;
            (file, true)
        }
        _ => return None,
    };
    Some(Change { file, may_regroup })
}

fn inclusions(text: &str) -> Vec<String> {
    text.lines().filter(|line| line.contains("%include")).map(str::to_owned).collect()
}

fn replace(document: &mut Document, range: std::ops::Range<usize>, text: &str) {
    document.has_crlf =
        text.contains("\r\n") || (document.has_crlf && range.len() < document.text.len());
    document.text.replace_range(range, &text.replace("\r\n", "\n").replace('\r', "\n"));
}
