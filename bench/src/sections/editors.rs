//! The language servers: the time from a keystroke to its diagnostics, and memory over many edits.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use harness::inputs::lua;
use harness::table::{self, Table};
use harness::target::Goal::AtMost;
use serde_json::{Value, json};

use super::run::Run;
use crate::programs;

const URI: &str = "untitled:bench";
const KEYSTROKES: usize = 51;

/// A file in an editor, and a character to type at the start of a line in its middle.
struct Scene {
    name: &'static str,
    /// The grammar of the file's language, unless the file is a grammar itself.
    language: Option<&'static str>,
    text: String,
    key: char,
    /// Whether the key makes the text wrong.
    breaks: bool,
}

impl Scene {
    /// A space leaves a grammar readable, so every check runs. That is the slow case.
    fn grammar(name: &'static str) -> Result<Self> {
        Ok(Self {
            name,
            language: None,
            text: fs::read_to_string(programs::in_repository(name))?,
            key: ' ',
            breaks: false,
        })
    }

    fn lua(name: &'static str, text: String) -> Self {
        Self {
            name,
            language: Some("grammars/lua.ron"),
            text,
            key: '?',
            breaks: true,
        }
    }
}

pub fn measure(run: &mut Run) -> Result<()> {
    let llgen = programs::build_command()?;
    latency(run, &llgen)?;
    memory(run, &llgen)
}

fn latency(run: &mut Run, llgen: &Path) -> Result<()> {
    let mut table = Table::new(["File"], ["Typing", "Deleting"]);
    let scenes = [
        Scene::grammar("grammars/java.ron")?,
        Scene::lua("10,000 lines of Lua", lua::ten_thousand_lines()),
    ];
    for scene in &scenes {
        let mut session = Session::start(llgen, scene)?;
        let mut times = [Vec::new(), Vec::new()];
        for edit in 0..2 * KEYSTROKES {
            let start = Instant::now();
            session.edit()?;
            times[edit % 2].push(start.elapsed());
        }
        let medians = times.map(|mut times| *times.select_nth_unstable(KEYSTROKES / 2).1);
        table.row([scene.name], medians.map(table::time));
        let what = format!("Keystroke to diagnostics, {}", scene.name);
        let slower = medians[0].max(medians[1]);
        run.targets.time(&what, slower, Duration::from_millis(50));
    }
    println!("The median time from a keystroke to its diagnostics.\n\n{table}");
    Ok(())
}

fn memory(run: &mut Run, llgen: &Path) -> Result<()> {
    if !cfg!(target_os = "linux") {
        println!("The servers' memory is measured only on Linux.\n");
        return Ok(());
    }
    let mut table = Table::new(["File"], ["After 100 edits", "After 10,000"]);
    let scenes = [
        Scene::grammar("grammars/lua.ron")?,
        Scene::lua("1,000 lines of Lua", lua::thousand_lines()),
    ];
    for scene in &scenes {
        let mut session = Session::start(llgen, scene)?;
        let mut after = |edits| {
            (0..edits).try_for_each(|_| session.edit())?;
            session.resident_bytes()
        };
        let (early, late) = (after(100)?, after(9_900)?);
        table.row([scene.name], [early, late].map(table::size));
        let what = format!("Server memory, 10,000 edits over 100, {}", scene.name);
        (run.targets).ratio(&what, late as f64 / early as f64, AtMost(1.2));
    }
    println!("The resident memory of the server.\n\n{table}");
    Ok(())
}

/// A running server that has the scene's file open.
struct Session<'a> {
    scene: &'a Scene,
    server: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    line: usize,
    version: usize,
}

impl<'a> Session<'a> {
    fn start(llgen: &Path, scene: &'a Scene) -> Result<Self> {
        let mut command = Command::new(llgen);
        command
            .arg("lsp")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        if let Some(grammar) = scene.language {
            command
                .arg("--grammar")
                .arg(programs::in_repository(grammar));
        }
        let mut server = command.spawn()?;
        let mut session = Self {
            scene,
            input: server.stdin.take().context("no pipe to the server")?,
            output: BufReader::new(server.stdout.take().context("no pipe from the server")?),
            server,
            line: scene.text.lines().count() / 2,
            version: 0,
        };
        session
            .send(json!({ "id": 1, "method": "initialize", "params": { "capabilities": {} } }))?;
        session.receive()?;
        session.send(json!({ "method": "initialized", "params": {} }))?;
        let item = json!({ "uri": URI, "languageId": "", "version": 0, "text": scene.text });
        let params = json!({ "textDocument": item });
        session.send(json!({ "method": "textDocument/didOpen", "params": params }))?;
        session.await_diagnostics(false)?;
        Ok(session)
    }

    /// Types the key, or deletes it again, and waits for the diagnostics.
    fn edit(&mut self) -> Result<()> {
        self.version += 1;
        let is_typing = self.version % 2 == 1;
        let at = |character: usize| json!({ "line": self.line, "character": character });
        let change = match is_typing {
            true => json!({ "range": { "start": at(0), "end": at(0) }, "text": self.scene.key }),
            false => json!({ "range": { "start": at(0), "end": at(1) }, "text": "" }),
        };
        let id = json!({ "uri": URI, "version": self.version });
        let params = json!({ "textDocument": id, "contentChanges": [change] });
        self.send(json!({ "method": "textDocument/didChange", "params": params }))?;
        self.await_diagnostics(is_typing && self.scene.breaks)
    }

    fn await_diagnostics(&mut self, expects_errors: bool) -> Result<()> {
        let message = self.receive()?;
        let params = &message["params"];
        let is_clean = params["diagnostics"] == json!([]);
        ensure!(
            params["version"] == self.version && is_clean != expects_errors,
            "the server did not send the right diagnostics: {message}"
        );
        Ok(())
    }

    fn send(&mut self, mut message: Value) -> Result<()> {
        message["jsonrpc"] = "2.0".into();
        let body = message.to_string();
        let frame = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        Ok(self.input.write_all(frame.as_bytes())?)
    }

    fn receive(&mut self) -> Result<Value> {
        let mut header = String::new();
        self.output.read_line(&mut header)?;
        let (_, length) = header.split_once(' ').context("the server has stopped")?;
        // The blank line after the header is white space to JSON.
        let mut body = vec![0; "\r\n".len() + length.trim().parse::<usize>()?];
        self.output.read_exact(&mut body)?;
        Ok(serde_json::from_slice(&body)?)
    }

    fn resident_bytes(&self) -> Result<u64> {
        let status = fs::read_to_string(format!("/proc/{}/status", self.server.id()))?;
        let mut words = status
            .split_whitespace()
            .skip_while(|&word| word != "VmRSS:");
        Ok(words.nth(1).context("no VmRSS")?.parse::<u64>()? * 1024)
    }
}

impl Drop for Session<'_> {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}
