//! The names of warnings, as `%allow` takes them.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    DuplicateAlias,
    IgnoredDirective,
    InlinedFailure,
    MissingPattern,
    ShadowedPattern,
    SharedVariant,
    TwoPrecedences,
    UnproductiveNonterminal,
    UnreachableNonterminal,
    UnreachableRule,
    UnusedToken,
    UselessPrecedence,
    WrongExpect,
}

impl Lint {
    pub const ALL: [Self; 13] = [
        Self::DuplicateAlias,
        Self::IgnoredDirective,
        Self::InlinedFailure,
        Self::MissingPattern,
        Self::ShadowedPattern,
        Self::SharedVariant,
        Self::TwoPrecedences,
        Self::UnproductiveNonterminal,
        Self::UnreachableNonterminal,
        Self::UnreachableRule,
        Self::UnusedToken,
        Self::UselessPrecedence,
        Self::WrongExpect,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::DuplicateAlias => "duplicate-alias",
            Self::IgnoredDirective => "ignored-directive",
            Self::InlinedFailure => "inlined-failure",
            Self::MissingPattern => "missing-pattern",
            Self::ShadowedPattern => "shadowed-pattern",
            Self::SharedVariant => "shared-variant",
            Self::TwoPrecedences => "two-precedences",
            Self::UnproductiveNonterminal => "unproductive-nonterminal",
            Self::UnreachableNonterminal => "unreachable-nonterminal",
            Self::UnreachableRule => "unreachable-rule",
            Self::UnusedToken => "unused-token",
            Self::UselessPrecedence => "useless-precedence",
            Self::WrongExpect => "wrong-expect",
        }
    }
}
