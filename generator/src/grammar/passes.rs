//! The order of the passes.

use super::Grammar;
use super::expand::expand;
use super::findings::Findings;
use super::inline::inline;
use super::nodes::nodes;
use super::number::number;
use super::resolve::resolve;
use super::variants::choose_variants;
use crate::diagnostic::{Diagnostic, Source};
use crate::syntax::File;

/// The grammar, if its rules are sound, and all that is wrong with it.
pub fn lower(file: &File, source: &Source) -> (Option<Grammar>, Vec<Diagnostic>) {
    let mut findings = Findings::new(file.is_damaged);
    let grammar = run(file, source, &mut findings).unwrap_or_else(|error| {
        findings.reject(error);
        None
    });
    (grammar, findings.finish())
}

/// A pass fails with an error that it cannot go on from, such as a limit.
fn run(
    file: &File,
    source: &Source,
    findings: &mut Findings,
) -> Result<Option<Grammar>, Diagnostic> {
    let mut resolved = resolve(file, source, findings);
    if !findings.is_sound() {
        return Ok(None);
    }
    resolved.nodes = nodes(&resolved, findings)?;
    let expanded = expand(&resolved, findings)?;
    let plain = inline(expanded, &resolved.settings)?;
    let grammar = number(plain, resolved)?;
    Ok(Some(choose_variants(grammar, findings)))
}
