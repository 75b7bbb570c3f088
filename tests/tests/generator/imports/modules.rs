//! A crate's root file goes in; for each of its files, the files whose items it names come out.
//!
//! A name is followed through re-exports to its definition. To declare a module or to re-export a
//! name is not to import it. A grammar that lies beside its `include_parser!` is a file too, and
//! imports what its prologue does.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use super::items::{Item, Kind, Name, items};

/// Globs can lead round in a circle, so a name is followed no further than this.
const MOST_RE_EXPORTS: usize = 8;

/// The root comes first.
pub(super) struct Modules(Vec<Module>);

#[derive(Default)]
struct Module {
    file: PathBuf,
    parent: Option<usize>,
    children: BTreeMap<String, usize>,
    defined: BTreeSet<String>,
    /// What each `use` brings in, under its name here. That of a glob is `*`.
    used: Vec<(String, Name)>,
    /// Its private `use`s, and all that looks like a path in its other items.
    mentions: Vec<Name>,
}

/// What a path can stand for. A module and an item may have the same name.
#[derive(Clone, Copy)]
enum Meaning {
    Module(usize),
    ItemOf(usize),
}

/// A module that is yet to be read.
struct Unread {
    module: usize,
    /// Where the files of its children are.
    folder: PathBuf,
    items: Vec<Item>,
}

impl Modules {
    pub(super) fn of_crate(root: &Path) -> Self {
        let mut this = Self(vec![Module { file: root.to_owned(), ..Module::default() }]);
        let folder = root.parent().unwrap().to_owned();
        let mut unread = vec![Unread { module: 0, folder, items: items_in(root) }];
        while let Some(Unread { module, folder, items }) = unread.pop() {
            for item in items {
                let Some((name, file, items)) = this.0[module].add(item, &folder) else {
                    continue;
                };
                let id = this.0.len();
                unread.push(Unread { module: id, folder: folder.join(&name), items });
                this.0[module].children.insert(name, id);
                this.0.push(Module { file, parent: Some(module), ..Module::default() });
            }
        }
        this
    }

    pub(super) fn imports(&self) -> BTreeMap<PathBuf, BTreeSet<PathBuf>> {
        let mut imports = BTreeMap::<_, BTreeSet<_>>::new();
        for (id, module) in self.0.iter().enumerate() {
            let imported = imports.entry(module.file.clone()).or_default();
            for meaning in module.mentions.iter().flat_map(|name| self.resolve(id, name, 0)) {
                if let Meaning::ItemOf(owner) = meaning {
                    imported.insert(self.0[owner].file.clone());
                }
            }
            imported.remove(&module.file);
        }
        imports
    }

    fn resolve(&self, from: usize, name: &[String], depth: usize) -> Vec<Meaning> {
        let mut meanings = vec![Meaning::Module(from)];
        for (at, segment) in name.iter().enumerate() {
            let Some(module) = meanings.iter().find_map(|meaning| meaning.module()) else { break };
            meanings = match segment.as_str() {
                "crate" => vec![Meaning::Module(0)],
                "self" => vec![Meaning::Module(module)],
                "super" => Vec::from_iter(self.0[module].parent.map(Meaning::Module)),
                _ => self.look_up(module, segment, depth),
            };
            // It is a glob, or a macro or the generator has made it.
            if meanings.is_empty() && at > 0 {
                return vec![Meaning::ItemOf(module)];
            }
        }
        meanings
    }

    fn look_up(&self, id: usize, word: &str, depth: usize) -> Vec<Meaning> {
        let module = &self.0[id];
        let mut meanings = Vec::from_iter(module.children.get(word).copied().map(Meaning::Module));
        meanings.extend(module.defined.contains(word).then_some(Meaning::ItemOf(id)));
        if depth == MOST_RE_EXPORTS {
            return meanings;
        }
        let used_as = |wanted| module.used.iter().filter(move |(alias, _)| alias == wanted);
        meanings.extend(used_as(word).flat_map(|(_, name)| self.resolve(id, name, depth + 1)));
        if meanings.is_empty() {
            for (_, glob) in used_as("*") {
                // The glob's own module is not sought among the globs.
                let sources = self.resolve(id, &glob[..glob.len() - 1], MOST_RE_EXPORTS);
                let sources = sources.into_iter().filter_map(Meaning::module);
                meanings.extend(sources.flat_map(|source| self.look_up(source, word, depth + 1)));
            }
        }
        meanings
    }
}

impl Meaning {
    fn module(self) -> Option<usize> {
        match self {
            Self::Module(module) => Some(module),
            Self::ItemOf(_) => None,
        }
    }
}

impl Module {
    /// If the item declares a module, gives its name, file and items.
    fn add(&mut self, item: Item, folder: &Path) -> Option<(String, PathBuf, Vec<Item>)> {
        self.mentions.extend(item.mentions);
        let (file, name) = match item.kind {
            Kind::Module(name, Some(body)) => return Some((name, self.file.clone(), items(body))),
            Kind::Module(name, None) => (folder.join(format!("{name}.rs")), name),
            Kind::Parser(name) => {
                let grammar = self.file.with_file_name(format!("{name}.y"));
                (grammar.exists().then_some(grammar)?, name)
            }
            Kind::Use(used) => {
                self.used.extend(used);
                return None;
            }
            Kind::Other(name) => {
                self.defined.extend(name);
                return None;
            }
        };
        let items = items_in(&file);
        Some((name, file, items))
    }
}

fn items_in(file: &Path) -> Vec<Item> {
    let text = fs::read_to_string(file).unwrap_or_else(|error| panic!("{file:?}: {error}"));
    let rust = if file.extension().is_some_and(|extension| extension == "y") {
        text.split("%{").skip(1).filter_map(|block| block.split("%}").next()).collect()
    } else {
        text
    };
    items(rust.parse().unwrap_or_else(|error| panic!("{file:?}: {error}")))
}
