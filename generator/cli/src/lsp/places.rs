//! Between paths and spans of bytes, and the protocol's URIs and positions in UTF-16.

use std::path::{Path, PathBuf};

use anoa::internals::diagnostic::{Source, Span};
use indexmap::IndexMap;
use lsp_types::{Location, Position, Range, TextEdit, Uri, WorkspaceEdit};

use super::workspace::{Workspace, identity};
use crate::editor::project::{Edit, Place};

/// A text that is in no file has its URI for a path.
pub(super) fn path(uri: &Uri) -> PathBuf {
    if !uri.scheme().is_some_and(|scheme| scheme.eq_lowercase("file")) {
        return uri.as_str().into();
    }
    let path = uri.path().as_estr().decode().into_string_lossy();
    // `/C:/folder`.
    identity(Path::new(if cfg!(windows) { path.trim_start_matches('/') } else { &path }))
}

/// The editor's own spelling, for a file that it has open.
pub(super) fn uri(workspace: &Workspace, file: &Path) -> Option<Uri> {
    if let Some(document) = workspace.documents.get(file) {
        return Some(document.uri.clone());
    }
    let path = file.to_str()?.trim_start_matches(r"\\?\").replace(std::path::MAIN_SEPARATOR, "/");
    let escaped = |byte: u8| match byte {
        _ if byte.is_ascii_alphanumeric() || b"/-._~:".contains(&byte) => {
            char::from(byte).to_string()
        }
        _ => format!("%{byte:02X}"),
    };
    format!("file:///{}", path.trim_start_matches('/').bytes().map(escaped).collect::<String>())
        .parse()
        .ok()
}

/// A position past the end of a line or of the text is at that end.
pub(super) fn offset(text: &str, Position { line, character }: Position) -> usize {
    let start: usize = text.split_inclusive('\n').take(line as usize).map(str::len).sum();
    let (line, mut units) = (text[start..].split('\n').next().unwrap_or_default(), 0);
    let past = line.char_indices().find(|(_, it)| {
        units += it.len_utf16();
        units > character as usize
    });
    start + past.map_or(line.len(), |(at, _)| at)
}

pub(super) fn position(source: &Source, at: usize) -> Position {
    let units = source.text[source.line_start(at)..at].encode_utf16().count();
    Position::new(source.line(at) as u32 - 1, units as u32)
}

pub(super) fn range(Place { source, span: Span { start, end } }: Place<'_>) -> Range {
    Range::new(position(source, start), position(source, end))
}

/// A place that needs its source no more.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Spot {
    pub(super) file: PathBuf,
    pub(super) range: Range,
}

impl Spot {
    pub(super) fn of(place: Place<'_>) -> Self {
        Self { file: identity(place.source.part(place.span.start).path), range: range(place) }
    }

    pub(super) fn location(&self, workspace: &Workspace) -> Option<Location> {
        Some(Location::new(uri(workspace, &self.file)?, self.range))
    }
}

pub(super) fn spotted<'p>(edits: impl IntoIterator<Item = Edit<'p>>) -> Vec<(Spot, String)> {
    edits.into_iter().map(|(place, text)| (Spot::of(place), text)).collect()
}

/// With each file's own line ends, and each edit once.
pub(super) fn workspace_edit(workspace: &Workspace, edits: &[(Spot, String)]) -> WorkspaceEdit {
    let mut files = IndexMap::<&Path, IndexMap<Range, &str>>::new();
    for (Spot { file, range }, text) in edits {
        files.entry(file).or_default().insert(*range, text);
    }
    let of_file = |(file, edits): (&Path, IndexMap<Range, &str>)| {
        let line_end = if workspace.open(file).is_ok_and(|it| it.had_crlf) { "\r\n" } else { "\n" };
        let edits = edits
            .into_iter()
            .map(|(range, text)| TextEdit::new(range, text.replace('\n', line_end)));
        Some((uri(workspace, file)?, edits.collect()))
    };
    WorkspaceEdit::new(files.into_iter().filter_map(of_file).collect())
}
