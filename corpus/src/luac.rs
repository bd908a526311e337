//! The verdict of Lua's own compiler.

use std::io::{self, Write};
use std::process::{Command, Stdio};

/// What the header of `grammars/lua.ron` admits to accepting, by a piece of `luac`'s message.
const DOCUMENTED: [(&str, &str); 9] = [
    ("malformed number", "a numeral that touches a name"),
    ("break outside loop", "`break` outside a loop"),
    ("no visible label", "`goto` with no visible label"),
    ("jumps into the scope", "`goto` into the scope of a local"),
    ("already defined on line", "a repeated label"),
    ("outside a vararg", "`...` outside a vararg function"),
    ("assign to const", "assignment to a constant"),
    ("unknown attribute", "an unknown attribute"),
    ("multiple to-be-closed", "two `<close>` in one statement"),
];

/// Why `luac5.4 -p` refuses `source`, if it does.
pub fn refusal(source: &str) -> io::Result<Option<String>> {
    let mut luac = Command::new("luac5.4")
        .args(["-p", "-"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .map_err(|error| io::Error::other(format!("cannot run luac5.4: {error}")))?;
    let mut input = luac.stdin.take().expect("it is piped");
    match input.write_all(source.as_bytes()) {
        // It stops reading at the first error.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => return Err(error),
        _ => drop(input),
    }
    let output = luac.wait_with_output()?;
    let message = String::from_utf8_lossy(&output.stderr);
    Ok((!output.status.success()).then(|| message.trim().to_owned()))
}

/// The documented kind of over-acceptance that `refusal` is, if any.
pub fn documented_kind(refusal: &str) -> Option<&'static str> {
    let found = DOCUMENTED.iter().find(|(sign, _)| refusal.contains(sign));
    found.map(|&(_, kind)| kind)
}
