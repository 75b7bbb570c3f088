//! Words go in; a box of a railroad diagram comes out, in which each word may be a link.

use railroad::Node;
use railroad::svg::{Element, HDir};
use unicode_width::UnicodeWidthStr;

use super::spelling::Shown;

/// Sizes in pixels, for the font of the style sheet.
const COLUMN: i64 = 8;
const PADDING: i64 = 10;
const HEIGHT: i64 = 22;
const BASELINE: i64 = 15;

/// A call with longer arguments is cut short.
const MOST_COLUMNS: usize = 70;

pub(super) struct Station {
    words: Vec<Shown>,
    columns: usize,
}

impl Station {
    /// The first word gives the box its shape.
    pub(super) fn new(all: impl IntoIterator<Item = Shown>) -> Self {
        let (mut words, mut columns) = (Vec::new(), 0);
        for word in all {
            if columns > MOST_COLUMNS {
                words.push(Shown::new("…", "mark", None));
                return Self { words, columns: columns + 1 };
            }
            columns += word.text.width();
            words.push(word);
        }
        Self { words, columns }
    }
}

impl Node for Station {
    fn entry_height(&self) -> i64 {
        HEIGHT / 2
    }

    fn height(&self) -> i64 {
        HEIGHT
    }

    fn width(&self) -> i64 {
        self.columns as i64 * COLUMN + 2 * PADDING
    }

    fn draw(&self, x: i64, y: i64, _: HDir) -> Element {
        let kind = self.words.first().map_or("mark", |word| word.kind);
        let radius = if matches!(kind, "literal" | "token" | "recovery") { HEIGHT / 2 } else { 2 };
        let frame = Element::new("rect").set("x", &x).set("y", &y).set("rx", &radius);
        let frame = frame.set("width", &self.width()).set("height", &HEIGHT);
        let line = Element::new("text").set("x", &(x + self.width() / 2)).set("y", &(y + BASELINE));
        let (group, line) = match &self.words[..] {
            [only] => (link_or("g", only), line.text(&only.text)),
            words => {
                let words = words.iter().map(|word| link_or("tspan", word).text(&word.text));
                (Element::new("g"), words.fold(line, Element::add))
            }
        };
        group.set("class", kind).add(frame).add(line)
    }
}

fn link_or(tag: &str, word: &Shown) -> Element {
    match &word.anchor {
        Some(anchor) => Element::new("a").set("href", &format!("#{anchor}")),
        None => Element::new(tag),
    }
}
