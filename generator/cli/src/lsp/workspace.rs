//! The texts that the editor has open, and the grammars that they are parts of.

use std::io;
use std::path::{Component, Path, PathBuf};

use anoa::internals::diagnostic::Source;
use anoa::internals::syntax::{open_plain_file, with_includes_from};
use indexmap::{IndexMap, IndexSet};
use lsp_types::Uri;

/// How many folders, from a file's own upwards, are searched for a grammar that includes it.
const FOLDERS: usize = 4;

pub(super) struct Document {
    pub(super) uri: Uri,
    pub(super) version: i32,
    /// With `\n` for line ends, which moves no position.
    pub(super) text: String,
    pub(super) has_crlf: bool,
}

/// Each by its [`identity`].
#[derive(Default)]
pub(super) struct Workspace {
    pub(super) documents: IndexMap<PathBuf, Document>,
    /// For each open file, the grammars that it is a part of.
    pub(super) groups: IndexMap<PathBuf, Vec<PathBuf>>,
}

/// One path for all that lead to a file, whether or not it has been saved.
pub(super) fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| {
        let mut plain = PathBuf::new();
        for part in path.components() {
            if part != Component::ParentDir || !plain.pop() {
                plain.push(part);
            }
        }
        let folder = plain.parent().and_then(|folder| folder.canonicalize().ok());
        folder
            .zip(plain.file_name())
            .map_or_else(|| plain.clone(), |(folder, name)| folder.join(name))
    })
}

impl Workspace {
    /// One file, from the editor if that has it.
    pub(super) fn open(&self, path: &Path) -> io::Result<Source> {
        let Some(document) = self.documents.get(&identity(path)) else {
            return open_plain_file(path);
        };
        let mut source = Source::verbatim(path, document.text.clone());
        source.had_crlf = document.has_crlf;
        Ok(source)
    }

    /// A grammar with all that it includes.
    pub(super) fn load(&self, root: &Path) -> Option<Source> {
        Some(with_includes_from(self.open(root).ok()?, &|path| self.open(path)))
    }

    /// The outermost grammars that include this file, or else the file itself. Never empty.
    pub(super) fn roots(&self, file: &Path) -> Vec<PathBuf> {
        self.groups.get(file).cloned().unwrap_or_else(|| self.search_roots(file))
    }

    pub(super) fn regroup(&mut self) {
        self.groups =
            self.documents.keys().map(|file| (file.clone(), self.search_roots(file))).collect();
    }

    fn search_roots(&self, file: &Path) -> Vec<PathBuf> {
        let folders = file.ancestors().skip(1).take(FOLDERS).filter_map(|it| it.read_dir().ok());
        let nearby = folders.flatten().flatten().map(|entry| entry.path());
        let nearby =
            nearby.filter(|path| path.extension().is_some_and(|it| it == "y" || it == "yy"));
        let mut nearby: Vec<_> = nearby.map(|path| identity(&path)).collect();
        nearby.sort();
        let mut includers = IndexMap::new();
        for path in self.documents.keys().cloned().chain(nearby).collect::<IndexSet<_>>() {
            let source = (path != file).then(|| self.load(&path)).flatten();
            let inclusions = source.iter().flat_map(|source| &source.inclusions);
            let included: IndexSet<_> = inclusions.map(|one| identity(&one.path)).collect();
            includers.extend(included.contains(file).then_some((path, included)));
        }
        let is_outermost = |path: &&PathBuf| includers.values().all(|all| !all.contains(*path));
        let roots: Vec<_> = includers.keys().filter(is_outermost).cloned().collect();
        if roots.is_empty() { vec![file.to_owned()] } else { roots }
    }
}
