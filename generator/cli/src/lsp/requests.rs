//! The requests that are answered at once, each by a call of `editor`.

use std::path::Path;

use anoa::internals::diagnostic::Span;
use indexmap::IndexSet;
use lsp_server::{ErrorCode, ResponseError};
use lsp_types::request::{self as methods, Request};
use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionTextEdit, DocumentSymbol, GotoDefinitionResponse,
    Hover, HoverContents, InlayHint, InlayHintLabel, MarkupContent, MarkupKind, Position,
    PrepareRenameResponse, Range, SymbolKind, TextDocumentPositionParams, TextEdit, Uri,
};
use serde_json::{Value, json};

use super::places::{self, Spot, range, spotted, workspace_edit};
use super::workspace::{Workspace, identity};
use crate::editor::completion::{Sort, complete};
use crate::editor::project::{Place, Project};
use crate::editor::{hover, navigation, outline};
use crate::format::format;

pub(super) type Answer = Result<Value, ResponseError>;

pub(super) fn refusal(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}

pub(super) fn capabilities() -> Value {
    json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": 2, "save": true },
        "codeActionProvider": { "codeActionKinds": ["quickfix"] },
        "completionProvider": { "triggerCharacters": ["$", "@", "%"] },
        "definitionProvider": true,
        "documentFormattingProvider": true,
        "documentSymbolProvider": true,
        "hoverProvider": true,
        "inlayHintProvider": true,
        "referencesProvider": true,
        "renameProvider": { "prepareProvider": true },
    })
}

pub(super) fn answer(workspace: &Workspace, method: &str, params: Value) -> Answer {
    match method {
        methods::GotoDefinition::METHOD => call::<methods::GotoDefinition>(params, |it| {
            let (project, at) = cursor(workspace, &it.text_document_position_params)?;
            let spots = navigation::definitions(&project, at).into_iter().map(Spot::of);
            Some(GotoDefinitionResponse::Array(
                spots.filter_map(|it| it.location(workspace)).collect(),
            ))
        }),
        methods::References::METHOD => call::<methods::References>(params, |it| {
            let mut spots = IndexSet::new();
            for (project, at) in everywhere(workspace, &it.text_document_position) {
                let places = navigation::references(&project, at, it.context.include_declaration);
                spots.extend(places.into_iter().map(Spot::of));
            }
            Some(spots.iter().filter_map(|spot| spot.location(workspace)).collect())
        }),
        methods::PrepareRenameRequest::METHOD => {
            try_call::<methods::PrepareRenameRequest>(params, |it| {
                let Some((project, at)) = cursor(workspace, &it) else { return Ok(None) };
                Ok(Some(PrepareRenameResponse::Range(range(
                    project.place(navigation::renamable(&project, at)?),
                ))))
            })
        }
        methods::Rename::METHOD => try_call::<methods::Rename>(params, |it| {
            let mut edits = Vec::new();
            for (project, at) in everywhere(workspace, &it.text_document_position) {
                edits.extend(spotted(navigation::rename(&project, at, &it.new_name)?));
            }
            Ok(Some(workspace_edit(workspace, &edits)))
        }),
        methods::HoverRequest::METHOD => call::<methods::HoverRequest>(params, |it| {
            let (project, at) = cursor(workspace, &it.text_document_position_params)?;
            let (value, span) = hover::hover(&project, at)?;
            let contents =
                HoverContents::Markup(MarkupContent { kind: MarkupKind::Markdown, value });
            Some(Hover { contents, range: Some(range(project.place(span))) })
        }),
        methods::Completion::METHOD => call::<methods::Completion>(params, |it| {
            Some(completions(workspace, &it.text_document_position)?.into())
        }),
        methods::DocumentSymbolRequest::METHOD => {
            call::<methods::DocumentSymbolRequest>(params, |it| {
                Some(symbols(workspace, &it.text_document.uri)?.into())
            })
        }
        methods::InlayHintRequest::METHOD => call::<methods::InlayHintRequest>(params, |it| {
            hints(workspace, &it.text_document.uri, it.range)
        }),
        methods::Formatting::METHOD => {
            call::<methods::Formatting>(params, |it| formatting(workspace, &it.text_document.uri))
        }
        _ => Err(refusal(ErrorCode::MethodNotFound, format!("unknown method `{method}`"))),
    }
}

fn call<R: Request>(params: Value, answer: impl FnOnce(R::Params) -> R::Result) -> Answer {
    try_call::<R>(params, |params| Ok(answer(params)))
}

fn try_call<R: Request>(
    params: Value,
    answer: impl FnOnce(R::Params) -> Result<R::Result, String>,
) -> Answer {
    let params = serde_json::from_value(params)
        .map_err(|why| refusal(ErrorCode::InvalidParams, why.to_string()))?;
    answer(params).map(|result| json!(result)).map_err(|why| refusal(ErrorCode::RequestFailed, why))
}

/// The grammar at `root`, and the part of its text that is this file's.
fn project(workspace: &Workspace, root: &Path, file: &Path) -> Option<(Project, Span)> {
    let source = workspace.load(root)?;
    let part = source.parts().find(|part| identity(part.path) == file)?.text;
    Some((Project::new(source), part))
}

fn document(workspace: &Workspace, uri: &Uri) -> Option<(Project, Span)> {
    let file = places::path(uri);
    project(workspace, &workspace.roots(&file)[0], &file)
}

fn offset(project: &Project, part: Span, position: Position) -> usize {
    part.start + places::offset(&project.source.text[part.range()], position)
}

fn cursor(workspace: &Workspace, place: &TextDocumentPositionParams) -> Option<(Project, usize)> {
    let (project, part) = document(workspace, &place.text_document.uri)?;
    let at = offset(&project, part, place.position);
    Some((project, at))
}

/// The cursor, and the definition under it in each other grammar that includes that.
fn everywhere(workspace: &Workspace, place: &TextDocumentPositionParams) -> Vec<(Project, usize)> {
    let Some((own, at)) = cursor(workspace, place) else { return Vec::new() };
    let is_in_grammar = |place: &Place<'_>| place.source.path == own.source.path;
    let defined = navigation::definitions(&own, at).into_iter().find(is_in_grammar).map(Spot::of);
    let here = Spot {
        file: places::path(&place.text_document.uri),
        range: Range::new(place.position, place.position),
    };
    let (mut seen, mut all) = (IndexSet::from([own.source.path.clone()]), vec![(own, at)]);
    for Spot { file, range } in [here].into_iter().chain(defined) {
        for root in workspace.roots(&file).into_iter().filter(|root| seen.insert(root.clone())) {
            all.extend(project(workspace, &root, &file).map(|(project, part)| {
                let at = offset(&project, part, range.start);
                (project, at)
            }));
        }
    }
    all
}

fn completions(
    workspace: &Workspace,
    place: &TextDocumentPositionParams,
) -> Option<Vec<CompletionItem>> {
    let (project, at) = cursor(workspace, place)?;
    let (choices, typed) = complete(&project, at);
    let typed = range(project.place(typed));
    let item = |(label, sort): (String, Sort)| CompletionItem {
        kind: Some(match sort {
            Sort::Keyword => CompletionItemKind::KEYWORD,
            Sort::Token => CompletionItemKind::CONSTANT,
            Sort::Rule => CompletionItemKind::FUNCTION,
            Sort::Value => CompletionItemKind::VARIABLE,
        }),
        text_edit: Some(CompletionTextEdit::Edit(TextEdit::new(typed, label.clone()))),
        label,
        ..CompletionItem::default()
    };
    Some(choices.into_iter().map(item).collect())
}

fn symbols(workspace: &Workspace, uri: &Uri) -> Option<Vec<DocumentSymbol>> {
    let (project, part) = document(workspace, uri)?;
    #[expect(deprecated, reason = "the struct cannot be made without the field")]
    let symbol = |entry: outline::Entry<'_>| DocumentSymbol {
        name: entry.name.to_owned(),
        detail: entry.ty.map(str::to_owned),
        kind: if entry.is_token { SymbolKind::CONSTANT } else { SymbolKind::FUNCTION },
        range: range(project.place(entry.extent)),
        selection_range: range(project.place(entry.span)),
        tags: None,
        deprecated: None,
        children: None,
    };
    Some(outline::outline(&project, part).into_iter().map(symbol).collect())
}

fn hints(workspace: &Workspace, uri: &Uri, wanted: Range) -> Option<Vec<InlayHint>> {
    let (project, part) = document(workspace, uri)?;
    let within =
        Span::new(offset(&project, part, wanted.start), offset(&project, part, wanted.end));
    let hint = |(at, name): (usize, String)| InlayHint {
        position: places::position(&project.source, at),
        label: InlayHintLabel::String(name),
        padding_left: Some(true),
        padding_right: None,
        kind: None,
        text_edits: None,
        tooltip: None,
        data: None,
    };
    Some(outline::hints(&project, within).into_iter().map(hint).collect())
}

/// Nothing for a text with syntax errors, which has its diagnostics.
fn formatting(workspace: &Workspace, uri: &Uri) -> Option<Vec<TextEdit>> {
    let source = workspace.open(&places::path(uri)).ok()?;
    let text = format(&source).ok()?;
    let whole = range(Place { source: &source, span: source.own_text() });
    let line_end = if source.had_crlf { "\r\n" } else { "\n" };
    Some(Vec::from_iter(
        (text != source.text).then(|| TextEdit::new(whole, text.replace('\n', line_end))),
    ))
}
