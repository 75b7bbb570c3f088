//! A table of short cells goes in; aligned text, Markdown, CSV or JSON comes out.

use std::ops::Range;

use serde_json::{Map, Value};

use crate::notation::layout::{GAP, padded, page_width, width};

/// How far the last title may stick out past its columns.
const OVERHANG: &str = "   ";

pub(crate) struct Sheet {
    /// The heading over the rows' labels.
    pub(crate) corner: &'static str,
    pub(crate) columns: Vec<String>,
    /// The title of each run of columns, such as ACTION and GOTO.
    pub(crate) groups: Vec<(&'static str, Range<usize>)>,
    pub(crate) rows: Vec<Row>,
}

pub(crate) struct Row {
    pub(crate) label: String,
    /// Those that are not empty, by ascending column.
    pub(crate) cells: Vec<(usize, String)>,
}

impl Row {
    fn within(&self, columns: &Range<usize>) -> &[(usize, String)] {
        let place = |column| self.cells.partition_point(|cell| cell.0 < column);
        &self.cells[place(columns.start)..place(columns.end)]
    }

    /// The text in each of these columns, empty or not.
    pub(crate) fn texts(&self, columns: Range<usize>) -> impl Iterator<Item = &str> {
        let mut cells = self.within(&columns).iter().peekable();
        columns.map(move |column| cells.next_if(|cell| cell.0 == column).map_or("", |cell| &cell.1))
    }
}

impl Sheet {
    /// A table that is wider than the page is cut into bands, each without its empty rows.
    pub(crate) fn text(&self) -> String {
        let mut widths: Vec<usize> = self.columns.iter().map(|name| width(name)).collect();
        for (column, text) in self.rows.iter().flat_map(|row| &row.cells) {
            widths[*column] = widths[*column].max(width(text));
        }
        let labels = self.rows.iter().map(|row| width(&row.label));
        let margin = labels.fold(width(self.corner), usize::max);

        let mut bands = Vec::new();
        let (mut start, mut used) = (0, margin);
        for (column, width) in widths.iter().enumerate() {
            let needed = self.separator(column, start).chars().count() + width;
            if used + needed + OVERHANG.len() > page_width() && column > start {
                bands.push(start..column);
                (start, used) = (column, margin + 1);
            }
            used += needed;
        }
        bands.push(start..widths.len());
        let bands: Vec<_> =
            bands.into_iter().map(|band| self.band(band, margin, &widths)).collect();
        bands.join("\n")
    }

    fn separator(&self, column: usize, first: usize) -> &'static str {
        let starts_group = self.groups.iter().any(|group| group.1.start == column);
        if column == first || starts_group { " │ " } else { GAP }
    }

    fn band(&self, band: Range<usize>, margin: usize, widths: &[usize]) -> String {
        let line = |label: &str, texts: &mut dyn Iterator<Item = &str>| {
            let mut line = padded(label, margin);
            for (column, text) in band.clone().zip(texts) {
                line += self.separator(column, band.start);
                line += &padded(text, widths[column]);
            }
            line
        };
        let blank = line("", &mut std::iter::repeat(""));
        let rule = blank.replace(' ', "─").replace('│', "┼");
        let mut lines = Vec::new();
        if self.groups.len() > 1 {
            let shown = (self.groups.iter())
                .filter(|(_, columns)| columns.start < band.end && band.start < columns.end);
            let titles = [""].into_iter().chain(shown.map(|group| group.0));
            let rooms = blank.clone() + OVERHANG;
            let titled = rooms.split(" │ ").zip(titles).map(|(room, title)| {
                padded(if title.len() <= room.len() { title } else { "" }, room.len())
            });
            lines.push(titled.collect::<Vec<_>>().join(" │ "));
        }
        lines.push(line(self.corner, &mut self.columns[band.clone()].iter().map(String::as_str)));
        lines.push(rule);
        let is_whole = band.len() == self.columns.len();
        let rows = self.rows.iter().filter(|row| is_whole || !row.within(&band).is_empty());
        lines.extend(rows.map(|row| line(&row.label, &mut row.texts(band.clone()))));
        lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect()
    }

    pub(crate) fn markdown(&self) -> String {
        let mut lines =
            self.records(markdown_text).map(|cells| format!("| {} |\n", cells.join(" | ")));
        let heading = lines.next().unwrap_or_default();
        heading + &"|---".repeat(self.columns.len() + 1) + "|\n" + &lines.collect::<String>()
    }

    pub(crate) fn csv(&self) -> String {
        self.records(csv_field).map(|cells| cells.join(",") + "\n").collect()
    }

    /// The headings and then each row, with every field escaped.
    fn records(&self, escape: fn(&str) -> String) -> impl Iterator<Item = Vec<String>> {
        let headings = [self.corner].into_iter().chain(self.columns.iter().map(String::as_str));
        let rows = self.rows.iter().map(move |row| {
            let cells = row.texts(0..self.columns.len());
            [row.label.as_str()].into_iter().chain(cells).map(escape).collect()
        });
        [headings.map(escape).collect()].into_iter().chain(rows)
    }

    /// An object for each row, in which each group maps its columns to their cells.
    pub(crate) fn json(&self) -> Value {
        let object = |row: &Row| {
            let label = row.label.parse::<u64>().map_or(row.label.as_str().into(), Value::from);
            let mut object = Map::from_iter([(self.corner.to_owned(), label)]);
            for (title, columns) in &self.groups {
                let cells = row.within(columns).iter();
                let mut cells = cells.map(|(column, text)| (&self.columns[*column], text.as_str()));
                match title {
                    // A column that stands alone.
                    &"" => {
                        object.extend(cells.next().map(|(name, text)| (name.clone(), text.into())));
                    }
                    _ => object.extend([(title.to_lowercase(), cells.collect())]),
                }
            }
            Value::Object(object)
        };
        self.rows.iter().map(object).collect()
    }
}

pub(crate) fn markdown_text(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '&' => escaped += "&amp;",
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' => {
                escaped.extend(['\\', character]);
            }
            _ => escaped.push(character),
        }
    }
    escaped
}

fn csv_field(text: &str) -> String {
    // A spreadsheet takes these for the start of a formula, and `@1` names a mid-rule action.
    let guard = if text.starts_with(['=', '+', '-', '@']) { " " } else { "" };
    if text.contains([',', '"', '\n']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}
