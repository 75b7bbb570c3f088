//! A draft goes in; the token that gives it its precedence comes out.
//!
//! That is the last `%prec`, where a production's own comes after those of what is inlined in it.
//! With none, it is the last token; but an inlined token counts only if it has a precedence.

use super::draft::Part;
use crate::grammar::{Place, Symbol, Symbols, TokenId};

#[derive(Clone, Copy, Debug)]
pub(super) struct Claim {
    pub(super) token: TokenId,
    pub(super) is_stated: bool,
    pub(super) place: Place,
}

#[derive(Clone, Copy)]
pub(super) struct Judge<'a> {
    pub(super) symbols: &'a Symbols,
    /// False under `%no-default-prec`.
    pub(super) tokens_count: bool,
}

impl Judge<'_> {
    /// The claim that holds after `parts`, if `earlier` held before them.
    pub(super) fn claim(self, earlier: Option<Claim>, parts: &[Part]) -> Option<Claim> {
        parts.iter().fold(earlier, |holding, part| match *part {
            Part::Stated(token, place) => Some(Claim { token, is_stated: true, place }),
            Part::Symbol { symbol: Symbol::Token(token), place, .. }
                if self.tokens_count
                    && (place.within.is_none() || self.is_ranked(token))
                    && holding.is_none_or(|claim| !claim.is_stated) =>
            {
                Some(Claim { token, is_stated: false, place })
            }
            _ => holding,
        })
    }

    /// The precedence of a rule with these symbols. If it has none, that is its last token, which a
    /// report of a conflict can ask to be given one.
    pub(super) fn token(self, claim: Option<Claim>, rhs: &[Symbol]) -> Option<TokenId> {
        match claim {
            Some(claim) if claim.is_stated || self.is_ranked(claim.token) => Some(claim.token),
            _ => self.last_token(rhs).or(claim.map(|claim| claim.token)),
        }
    }

    pub(super) fn last_token(self, rhs: &[Symbol]) -> Option<TokenId> {
        rhs.iter().rev().find_map(|symbol| symbol.token()).filter(|_| self.tokens_count)
    }

    pub(super) fn is_ranked(self, token: TokenId) -> bool {
        self.symbols.tokens[token].precedence.is_some()
    }
}
