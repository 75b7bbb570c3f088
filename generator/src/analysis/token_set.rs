//! The set in which FIRST, FOLLOW and lookaheads are kept.

use crate::containers::BitSet;
use crate::grammar::TokenId;

pub type TokenSet = BitSet<TokenId>;
