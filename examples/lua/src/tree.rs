//! The syntax tree, in the words of Lua's manual.
//!
//! Expressions and blocks lie side by side in the [`Tree`] and refer to each other by id. So
//! however deep a program nests, dropping, cloning and comparing its tree never recurse.

#![allow(missing_docs, reason = "a field's or an operator's name says all that a comment would")]

use std::{
    borrow::Cow,
    ops::{Index, Range},
};

/// A parsed file. Index it with an [`ExpId`] or a [`BlockId`]; `Display` shows it as an outline.
#[derive(Clone, Debug, PartialEq)]
pub struct Tree<'src> {
    exps: Vec<Spanned<Exp<'src>>>,
    blocks: Vec<Spanned<Block<'src>>>,
}

impl<'src> Tree<'src> {
    /// The file's outermost block.
    pub fn root(&self) -> BlockId {
        // A parser that works bottom up finishes it last.
        BlockId(self.blocks.len() - 1)
    }

    /// Every statement at any depth, block by block.
    pub fn stats(&self) -> impl Iterator<Item = &Spanned<Stat<'src>>> {
        self.blocks.iter().flat_map(|block| &block.node)
    }

    pub(crate) fn new() -> Self {
        Self { exps: Vec::new(), blocks: Vec::new() }
    }

    pub(crate) fn exp(&mut self, span: Range<usize>, node: Exp<'src>) -> ExpId {
        self.exps.push(Spanned { node, span });
        ExpId(self.exps.len() - 1)
    }

    pub(crate) fn block(&mut self, span: Range<usize>, node: Block<'src>) -> BlockId {
        self.blocks.push(Spanned { node, span });
        BlockId(self.blocks.len() - 1)
    }
}

/// An expression in a [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExpId(usize);

impl<'src> Index<ExpId> for Tree<'src> {
    type Output = Spanned<Exp<'src>>;

    fn index(&self, id: ExpId) -> &Self::Output {
        &self.exps[id.0]
    }
}

/// A block in a [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BlockId(usize);

impl<'src> Index<BlockId> for Tree<'src> {
    type Output = Spanned<Block<'src>>;

    fn index(&self, id: BlockId) -> &Self::Output {
        &self.blocks[id.0]
    }
}

/// A node, and the bytes of the source that it came from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spanned<T> {
    pub node: T,
    pub span: Range<usize>,
}

/// An identifier.
pub type Name<'src> = Spanned<&'src str>;

/// Statements, of which only the last can be a `return`.
pub type Block<'src> = Vec<Spanned<Stat<'src>>>;

/// A statement.
#[derive(Clone, Debug, PartialEq)]
#[rustfmt::skip]
pub enum Stat<'src> {
    /// `;`
    Empty,
    /// `a, b.c, d[1] = 1, 2, 3`
    Assign { targets: Vec<ExpId>, values: Vec<ExpId> },
    /// An [`Exp::Call`] whose results are dropped.
    Call(ExpId),
    /// `::name::`
    Label(Name<'src>),
    /// `break`
    Break,
    /// `goto name`
    Goto(Name<'src>),
    /// `do … end`
    Do(BlockId),
    /// `while condition do body end`
    While { condition: ExpId, body: BlockId },
    /// `repeat body until condition`
    Repeat { body: BlockId, condition: ExpId },
    /// The branches are the `if` and each `elseif`, with their conditions.
    If { branches: Vec<(ExpId, BlockId)>, otherwise: Option<BlockId> },
    /// `for name = start, limit, step do body end`
    For { name: Name<'src>, start: ExpId, limit: ExpId, step: Option<ExpId>, body: BlockId },
    /// `for names in values do body end`
    ForIn { names: Vec<Name<'src>>, values: Vec<ExpId>, body: BlockId },
    /// `function a.b:c() … end`
    Function { name: FuncName<'src>, function: Function<'src> },
    /// `local function name() … end`
    LocalFunction { name: Name<'src>, function: Function<'src> },
    /// `local a, b <const> = values`. A name may have an attribute: `const` or `close`.
    Local { names: Vec<(Name<'src>, Option<Name<'src>>)>, values: Vec<ExpId> },
    /// `return values`
    Return(Vec<ExpId>),
}

/// An expression.
#[derive(Clone, Debug, PartialEq)]
#[rustfmt::skip]
pub enum Exp<'src> {
    /// `nil`
    Nil,
    /// `true` or `false`
    Bool(bool),
    /// A numeral's value.
    Number(Number),
    /// A string's bytes, its escapes resolved.
    String(Cow<'src, [u8]>),
    /// `...`
    Vararg,
    /// `function() … end`
    Function(Function<'src>),
    /// A variable.
    Name(&'src str),
    /// `table[key]`
    Index { table: ExpId, key: ExpId },
    /// `table.name`
    Member { table: ExpId, name: Name<'src> },
    /// `callee(args)` or `callee:method(args)`
    Call { callee: ExpId, method: Option<Name<'src>>, args: Vec<ExpId> },
    /// Brackets have a meaning in Lua: they keep only the first of several values.
    Paren(ExpId),
    /// `{ fields }`
    Table(Vec<Field<'src>>),
    /// An operator between its operands.
    Binary(ExpId, BinOp, ExpId),
    /// An operator before its operand.
    Unary(UnOp, ExpId),
}

/// The value of a numeral.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Integer(i64),
    Float(f64),
}

/// `a.b.c`, or `a.b:method`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FuncName<'src> {
    pub path: Vec<Name<'src>>,
    pub method: Option<Name<'src>>,
}

/// All of a function but its name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Function<'src> {
    pub parameters: Parameters<'src>,
    pub body: BlockId,
}

/// A function's parameters, and whether `...` ends them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Parameters<'src> {
    pub names: Vec<Name<'src>>,
    pub vararg: bool,
}

/// An entry of a table constructor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Field<'src> {
    /// `[key] = value`
    Keyed(ExpId, ExpId),
    /// `name = value`
    Named(Name<'src>, ExpId),
    /// `value`
    Positional(ExpId),
}

/// A binary operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum BinOp {
    Add, Sub, Mul, Div, FloorDiv, Mod, Pow,
    BitAnd, BitXor, BitOr, Shl, Shr,
    Lt, Le, Gt, Ge, Eq, Ne,
    Concat, And, Or,
}

/// A unary operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnOp {
    Neg,
    Not,
    Len,
    BitNot,
}
