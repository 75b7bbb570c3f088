//! A small editor. In a text that it opens, `‸` is the cursor.

use std::collections::{BTreeMap, VecDeque};
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

pub struct Client {
    pub server: Child,
    output: BufReader<ChildStdout>,
    folder: TempDir,
    /// The text of each file, whether it is open or not.
    pub texts: BTreeMap<String, String>,
    pub cursor: Value,
    pub version: u64,
    notifications: VecDeque<Value>,
}

impl Client {
    /// Writes the files, and opens the one with the cursor, or else the first.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_anoa"));
        let mut server =
            command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let output = BufReader::new(server.stdout.take().unwrap());
        let folder = tempfile::Builder::new().prefix("é 1").tempdir().unwrap();
        let (texts, cursor, version, notifications) = Default::default();
        let mut client = Self { server, output, folder, texts, cursor, version, notifications };
        client.request("initialize", json!({ "capabilities": {} }));
        for (name, text) in files {
            let (path, text) = (client.folder.path().join(name), text.replace('‸', ""));
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, &text).unwrap();
            client.texts.insert((*name).to_owned(), text);
        }
        let (name, text) = files.iter().find(|file| file.1.contains('‸')).unwrap_or(&files[0]);
        let before = text.split('‸').next().unwrap();
        let character = before.rsplit('\n').next().unwrap().encode_utf16().count();
        let position = json!({ "line": before.matches('\n').count(), "character": character });
        client.cursor =
            json!({ "textDocument": { "uri": client.uri(name) }, "position": position });
        client.open(name);
        client
    }

    pub fn of(text: &str) -> Self {
        Self::with(&[("g.y", text)])
    }

    pub fn uri(&self, name: &str) -> String {
        let folder = self.folder.path().canonicalize().unwrap().display().to_string();
        format!("file://{}/{name}", folder.replace("é ", "%C3%A9%20"))
    }

    pub fn name(&self, uri: &str) -> String {
        uri.strip_prefix(&self.uri("")).unwrap().to_owned()
    }

    pub fn open(&mut self, name: &str) {
        let document = json!({ "uri": self.uri(name), "languageId": "yacc", "version": self.version, "text": self.texts[name] });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub fn change(&mut self, name: &str, changes: Value) {
        self.version += 1;
        let document = json!({ "uri": self.uri(name), "version": self.version });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": changes }),
        );
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) {
        self.server.stdin.as_mut().unwrap().write_all(bytes.as_ref()).unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()));
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert_ne!(self.output.read_line(&mut header).unwrap(), 0, "the server has ended");
        }
        let mut body = vec![0; header["Content-Length:".len()..].trim().parse().unwrap()];
        self.output.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }

    pub fn response(&mut self) -> Value {
        loop {
            match self.receive() {
                message if message.get("method").is_some() => self.notifications.push_back(message),
                response => return response,
            }
        }
    }

    pub fn try_request(&mut self, method: &str, params: Value) -> Value {
        self.send(
            &json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params }).to_string(),
        );
        self.response()
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let response = self.try_request(method, params);
        response.get("result").unwrap_or_else(|| panic!("{method}: {response}")).clone()
    }

    /// The response to a request at the cursor, with any `more` parameters.
    pub fn ask(&mut self, method: &str, more: Value) -> Value {
        let mut params = self.cursor.clone();
        params.as_object_mut().unwrap().extend(more.as_object().cloned().unwrap_or_default());
        self.try_request(&format!("textDocument/{method}"), params)
    }

    /// The next that are published for the file.
    pub fn published(&mut self, name: &str) -> Value {
        loop {
            let message = self.notifications.pop_front().unwrap_or_else(|| self.receive());
            if message["params"]["uri"] == self.uri(name) {
                return message["params"].clone();
            }
        }
    }

    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        self.published(name)["diagnostics"].as_array().unwrap().clone()
    }

    fn offset(&self, name: &str, position: &Value) -> usize {
        let [line, units] =
            ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
        let start: usize = self.texts[name].split_inclusive('\n').take(line).map(str::len).sum();
        let before: Vec<_> = self.texts[name][start..].encode_utf16().take(units).collect();
        start + String::from_utf16(&before).unwrap().len()
    }

    /// `g.y:2 text`.
    pub fn shown(&self, name: &str, range: &Value) -> String {
        let text =
            &self.texts[name][self.offset(name, &range["start"])..self.offset(name, &range["end"])];
        format!("{name}:{} {text}", range["start"]["line"].as_u64().unwrap() + 1)
    }

    pub fn locations(&self, locations: &Value) -> Vec<String> {
        let shown = |it: &Value| self.shown(&self.name(it["uri"].as_str().unwrap()), &it["range"]);
        locations.as_array().unwrap().iter().map(shown).collect()
    }

    /// Changes the texts, and does not tell the server.
    pub fn apply(&mut self, edit: &Value) {
        for (uri, edits) in edit["changes"].as_object().unwrap() {
            let name = self.name(uri);
            let at = |edit: &Value, end: &str| self.offset(&name, &edit["range"][end]);
            let edits = edits.as_array().unwrap().iter();
            let mut edits: Vec<_> = edits
                .map(|it| (at(it, "start"), at(it, "end"), it["newText"].as_str().unwrap()))
                .collect();
            edits.sort();
            for (start, end, text) in edits.into_iter().rev() {
                self.texts.get_mut(&name).unwrap().replace_range(start..end, text);
            }
        }
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        self.server.wait().unwrap();
    }
}
