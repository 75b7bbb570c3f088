//! tree-sitter, with its own grammars of Lua and JSON.

use std::ops::Range;

use tree_sitter::{Language, Parser, Tree};

pub struct Sitter(Parser);

impl Sitter {
    pub fn lua() -> Option<Self> {
        Self::new(&tree_sitter_lua::LANGUAGE.into())
    }

    pub fn json() -> Option<Self> {
        Self::new(&tree_sitter_json::LANGUAGE.into())
    }

    fn new(language: &Language) -> Option<Self> {
        let mut parser = Parser::new();
        parser.set_language(language).ok()?;
        Some(Self(parser))
    }

    /// The tree of a correct text.
    pub fn accept(&mut self, text: &str) -> Option<Tree> {
        self.0.parse(text, None).filter(|tree| !tree.root_node().has_error())
    }

    /// Each statement of any Lua text, with its tree as words.
    pub fn statements(&mut self, text: &str) -> Vec<(Range<usize>, String)> {
        let tree = self.0.parse(text, None);
        let (mut found, mut unread) =
            (Vec::new(), Vec::from_iter(tree.as_ref().map(Tree::root_node)));
        while let Some(node) = unread.pop() {
            let kind = node.kind();
            let is_call_alone = kind == "function_call"
                && node.parent().is_some_and(|it| matches!(it.kind(), "chunk" | "block" | "ERROR"));
            let is_part = matches!(kind, "else_statement" | "elseif_statement")
                || node.parent().is_some_and(|it| it.kind() == "variable_declaration");
            if is_call_alone
                || (!is_part && (kind.ends_with("_statement") || kind.ends_with("_declaration")))
            {
                found.push((node.byte_range(), node.to_sexp()));
            }
            unread.extend(node.named_children(&mut node.walk()));
        }
        found
    }
}
