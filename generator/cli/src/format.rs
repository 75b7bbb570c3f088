//! A grammar file goes in; it comes out with the same lexemes and comments, in the one style.
//!
//! Only the white space between them changes. Each stage imports only those above it:
//!
//! | Stage | Does |
//! |---|---|
//! | `words` | Cuts the text into lexemes and comments |
//! | `page` | Writes words into lines, and wraps them |
//! | `declaration` | Lays out a directive |
//! | `alternative`, `columns`, `rule` | Lay out a rule |
//! | `outline` | Lays out the file, and its blank lines |
//! | `encoding` | Gives the new text the bytes and line ends of the old |

mod alternative;
mod columns;
mod declaration;
mod encoding;
mod outline;
mod page;
mod rule;
mod words;

use anoa::internals::diagnostic::{Diagnostic, Source, Span};
use anoa::internals::{limits, syntax};

use self::encoding::Move;
use self::words::Word;

/// The file's own text, formatted, with `\n` for line ends. It may be an included file.
pub fn format(source: &Source) -> Result<String, Vec<Diagnostic>> {
    lay_out(source).map(|(text, _)| text)
}

/// The same in the encoding and line ends of `saved`, the bytes that `source` was made from.
pub fn format_saved(source: &Source, saved: &[u8]) -> Result<Vec<u8>, Vec<Diagnostic>> {
    let (text, moves) = lay_out(source)?;
    let bytes = encoding::restore(saved, &text, &moves);
    match Source::new("", &bytes) {
        reread if reread.is_cut => {
            let what = "MiB of formatted text";
            Err(vec![Diagnostic::too_large(Span::default(), limits::FILE_BYTES >> 20, what)])
        }
        reread if reread.text != text => Err(would_change(Span::default())),
        _ => Ok(bytes),
    }
}

/// The new text, and where each word went. It is read again, so that no mistake here harms a file.
fn lay_out(source: &Source) -> Result<(String, Vec<Move>), Vec<Diagnostic>> {
    let (file, errors) = syntax::read_alone(source);
    if !errors.is_empty() {
        return Err(errors);
    }
    let mut old = words::cut(&source.text[source.own_text().range()], file.dialect);
    let text = outline::write(&mut old, &file.item_starts);
    let new = words::cut(&text, file.dialect);
    let differs = |&at: &usize| old.get(at).map(Word::meaning) != new.get(at).map(Word::meaning);
    if let Some(at) = (0..old.len().max(new.len())).find(differs) {
        return Err(would_change(old.get(at).map_or(Span::default(), |word| word.span)));
    }
    let moves = old.iter().zip(&new).map(|(old, new)| Move { from: old.span, to: new.span });
    let moves = moves.collect();
    Ok((text, moves))
}

fn would_change(place: Span) -> Vec<Diagnostic> {
    let error = Diagnostic::error(place, "formatting would change how this is read");
    vec![error.help("the file is left as it is; this is a bug in `anoa fmt`")]
}
