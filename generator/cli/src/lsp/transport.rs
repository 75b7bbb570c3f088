//! Bytes go in; messages come out. `lsp_server`'s own reader ends at the first that is malformed.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

const LONGEST_MESSAGE: u64 = 256 << 20;
const LONGEST_HEADER: u64 = 1 << 20;

/// What to answer to something that is no message.
pub(super) struct Malformed(Value);

/// Nothing at the end of the input.
pub(super) fn read(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let mut body = Vec::new();
    let length = length(input)?;
    input.take(length).read_to_end(&mut body).ok().filter(|&count| count as u64 == length)?;
    let refusal = |id: &Value, code: ErrorCode, why: serde_json::Error| {
        let error = json!({ "code": code as i32, "message": why.to_string() });
        Malformed(json!({ "jsonrpc": "2.0", "id": id, "error": error }))
    };
    let value: Value = match serde_json::from_slice(&body) {
        Ok(value) => value,
        Err(why) => return Some(Err(refusal(&Value::Null, ErrorCode::ParseError, why))),
    };
    let id = value["id"].clone();
    Some(serde_json::from_value(value).map_err(|why| refusal(&id, ErrorCode::InvalidRequest, why)))
}

/// Passes over all up to the end of a header that states a length. What is left of a damaged
/// message has no line end, so it stands before the next one's first line.
fn length(input: &mut impl BufRead) -> Option<u64> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.take(LONGEST_HEADER).read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match line.rsplit_once("content-length:") {
            Some((_, number)) => {
                length = number.trim().parse().ok().filter(|&it| it <= LONGEST_MESSAGE);
            }
            None if line.trim().is_empty() && length.is_some() => return length,
            None => {}
        }
    }
}

impl Malformed {
    pub(super) fn write(&self, output: &mut impl Write) -> io::Result<()> {
        let body = self.0.to_string();
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        output.flush()
    }
}
