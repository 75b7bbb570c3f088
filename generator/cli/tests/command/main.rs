//! Tests of the `anoa` command, run as a user runs it.

mod basics;
mod bottom_up;
mod docs;
mod escaping;
mod fmt;
mod harness;
mod import;
mod large;
mod oracle;
mod properties;
mod reference;
mod report;
mod text;
mod textbook;
mod top_down;
